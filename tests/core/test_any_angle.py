import copy
import json
import math
from dataclasses import replace
from itertools import pairwise
from statistics import fmean

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize_scalar

from anyangle.core import COMPILED, Grid, InputError, Options, Problem, navigate, solve, steps
from anyangle.core.analysis.shortest import ShortestPathSearch
from anyangle.core.catalog import AGENTS, ALGORITHMS
from anyangle.core.search.field_d import crossing
from anyangle.core.solving.query import Query
from anyangle.maps import generate, load
from tests.maps.test_real_files import expected_rows
from tests.oracle import Geometry, crossings, middle
from tests.strategies import problems, seeded


def test_anya_and_the_visibility_graph_agree():
    for seed in range(4000 if COMPILED else 300):
        for gaps in "open", "closed":
            problem = seeded(seed, gaps=gaps, side=(6, 12, 24)[seed % 3])
            expected = solve(problem, algo="visibility").length
            assert solve(problem, algo="anya").length == pytest.approx(expected), (seed, gaps)


def test_anya_matches_the_published_lengths(data, cli):
    scenarios = sorted(data.glob("any-angle/*.scen"))
    assert len(scenarios) == 3
    for scenario in scenarios:
        out = cli("bench", scenario, "--algo", "anya", "--json", "--limit", 999 if COMPILED else 1)[
            1
        ]
        assert (json.loads(out)["mismatches"], json.loads(out)["must_match"]) == (0, True)


def test_the_real_assignment_files_have_their_any_angle_lengths(data):
    for name, _, shortest in expected_rows(data):
        if shortest[:1].isdigit():
            for algo in "anya", "visibility":
                assert solve(load(data / name), algo=algo).length == pytest.approx(
                    float(shortest), abs=1e-6
                )


@pytest.mark.skipif(not COMPILED, reason="slow interpreted")
def test_mean_excess_on_the_standard_grids():
    grids = [generate(number=number) for number in range(1, 51)]
    best = [solve(grid, algo="anya").length for grid in grids]
    limits = {"field-d": 0.02, "block-astar": 0.02, "astar-ps": 0.02, "lazy-theta-p": 0.01}
    for name, algorithm in ALGORITHMS.items():
        if algorithm.any_angle:
            ratios = (solve(g, algo=name).length / b for g, b in zip(grids, best, strict=True))
            assert fmean(ratios) - 1 < limits.get(name, 0.005), name


@pytest.mark.parametrize("algo", ["ap-theta", "phi", "lazy-theta-p", "accelerated-astar"])
def test_every_parent_that_is_offered_is_in_sight(algo):
    for seed in range(600 if COMPILED else 30):
        problem = seeded(seed, side=20)
        space = Query(problem, Options()).space
        for step in steps(problem, algo=algo, weight=seed % 2):
            for update in step.updates:
                assert space.line_of_sight(space.vertex(update.parent), space.vertex(update.vertex))


def test_lazy_theta_checks_once_for_each_vertex_that_it_takes():
    result = solve(load("rooms"), algo="lazy-theta", weight=1.3)
    assert result.los_checks == result.expansions + 1


@given(st.floats(1, 9), st.floats(1, 9), st.floats(0, 12), st.floats(0, 12))
def test_field_ds_closed_form_is_the_minimum_that_it_stands_for(cost, beside, g1, g2):
    def least(function):
        inner = minimize_scalar(function, bounds=(0, 1), method="bounded", options={"xatol": 1e-9})
        return min(inner.fun, function(0), function(1))

    across = least(lambda y: cost * math.hypot(1, y) + (1 - y) * g1 + y * g2)
    along = least(lambda x: beside * x + cost * math.hypot(1 - x, 1) + g2)
    # Going straight along the edge is also offered by the triangle in the cell beside it.
    found = min(crossing(cost, beside, g1, g2), beside + g1)
    assert found == pytest.approx(min(across, along, beside + g1), abs=1e-6)


def test_field_d_turns_between_corners():
    path = solve(Problem(Grid(np.zeros((9, 20))), (0, 0), (20, 9)), algo="field-d").path
    assert any(y % 1 for _, y in path)
    assert sum(math.dist(*leg) for leg in pairwise(path)) < 1.005 * math.hypot(20, 9)


def exact_cost(geometry, costs, a, b):
    padded = np.pad(np.where(costs > 0, costs, np.inf).T, 1, constant_values=np.inf)
    return sum(
        math.dist(*piece)
        * padded[tuple(slice(math.ceil(v) - 1, math.floor(v) + 1) for v in middle(*piece))].min()
        for piece in pairwise(crossings(geometry.exact(a), geometry.exact(b)))
    )


@given(st.sampled_from(["corner8", "corner4", "cell8", "cell4"]).flatmap(problems), st.randoms())
def test_costs_are_honoured_even_below_one(plain, random):
    shape = plain.world.blocked.shape
    costs = (
        np.reshape(random.choices([0.2, 1, 1.5, 7], k=math.prod(shape)), shape)
        * ~plain.world.blocked
    )
    problem = replace(plain, world=Grid.from_costs(costs, plain.world.origin))
    geometry = Geometry(problem.world, problem.graph, problem.gaps)
    best = geometry.shortest(
        problem.start, problem.goal, cost=lambda a, b: exact_cost(geometry, costs, a, b)
    )
    for name, algorithm in ALGORITHMS.items():
        if algorithm.costs and problem.graph in algorithm.graphs:
            result = solve(problem, algo=name)
            assert result.found == (best is not None)
            if result.found:
                assert geometry.allows(result.path)
                legs = (exact_cost(geometry, costs, *leg) for leg in pairwise(result.path))
                assert result.cost == pytest.approx(sum(legs))
                assert algorithm.any_angle or result.cost == pytest.approx(best)


def test_any_angle_searches_beat_the_grid_on_the_marsh_and_others_refuse_it():
    marsh = load("marsh")
    assert max(solve(marsh, algo=a).cost for a in ("theta-costs", "field-d")) < solve(marsh).cost
    with pytest.raises(
        InputError, match=r"^theta does not run on a map with traversal costs.*field-d"
    ):
        solve(marsh, algo="theta")


@pytest.mark.parametrize("name", ["incremental-phi", "field-d", "dstar-lite"])
def test_repairing_expands_fewer_vertices_than_starting_again(name, monkeypatch):
    worlds = [generate(number=n, width=40, height=25, blocked=20) for n in range(1, 11)]
    repaired = sum(navigate(world, agent=name).expansions for world in worlds)
    monkeypatch.setitem(AGENTS, name, replace(AGENTS[name], repairs=False))
    worlds = copy.deepcopy(worlds)  # The old row is in each world's cache.
    assert repaired < sum(navigate(world, agent=name).expansions for world in worlds)


@given(problems("cell8"))
def test_the_bound_between_cell_centres_is_never_beaten(problem):
    query = Query(problem, Options(algo="theta"))
    result, shortest = query.run(), ShortestPathSearch(query).advance()
    if result.found:
        assert (
            math.dist(problem.start, problem.goal) - 1e-9 <= shortest.length <= result.length + 1e-9
        )


def test_a_corner_algorithm_switches_graph_unless_one_is_asked_for(cli):
    status, out, err = cli("solve", "fog-figure-9", "--algo", "anya", "--json", "--excess")
    assert (status, json.loads(out)["graph"], json.loads(out)["excess"]) == (0, "corner8", 0)
    assert "using corner8" in err
    status, _, err = cli("solve", "fog-figure-9", "--algo", "anya", "--graph", "cell4")
    assert status == 2 and "those that do: astar, theta" in err


def test_ap_theta_has_the_bounds_of_the_papers_trace():
    run = list(steps(load("figure-1"), algo="ap-theta", prefer=["B2"]))
    bounds = {step.vertex: [value for _, value in step.notes] for step in run}
    assert bounds[3, 2] == pytest.approx([0, 45]) and bounds[2, 2] == [0, math.inf]
