"""Agents that discover costs, held against SciPy's Dijkstra on what they believe."""

import math
from itertools import pairwise

import numpy as np
import pytest
from scipy.sparse import coo_array
from scipy.sparse.csgraph import dijkstra

from anyangle.core import Grid, InputError, Options, Problem, navigate, solve
from anyangle.core.replay.walk_timeline import WalkTimeline
from anyangle.core.solving.query import Query
from anyangle.maps import load

SIDE = 8
STEPS = [(1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (-1, 1), (-1, -1), (1, -1)]


def terrain(seed, graph, scale=1.0):
    random = np.random.default_rng(seed)
    costs = scale * random.choice([0.25, 0.5, 1, 1, 2, 2, 2, 3, 7.5], (SIDE, SIDE))
    costs[random.random(costs.shape) < 0.17] = math.inf
    costs[0, 0] = costs[-1, -1] = 2 * scale
    return costs, Problem(Grid.from_costs(costs), (0, 0), (SIDE - 1, SIDE - 1), graph=graph)


def move_cost(costs, graph, a, b):
    def at(x, y):
        return costs[y, x] if 0 <= x < SIDE and 0 <= y < SIDE else math.inf

    (x, y), (u, v) = a, b
    if graph != "corner8":
        is_clear = max(at(x, v), at(u, y)) < math.inf
        return math.dist(a, b) * (at(x, y) + at(u, v)) / 2 if is_clear else math.inf
    left, top = min(x, u), min(y, v)
    return math.dist(a, b) * min(at(left, top), at(left - (x == u), top - (y == v)))


def cheapest_to(goal, costs, graph):
    side = SIDE + (graph == "corner8")
    edges = [
        (cost, y * side + x, (y + dy) * side + x + dx)
        for x, y in np.ndindex(side, side)
        for dx, dy in STEPS[: 4 if graph == "cell4" else 8]
        if (cost := move_cost(costs, graph, (x, y), (x + dx, y + dy))) < math.inf
    ]
    weights, tails, heads = zip(*edges, strict=True)
    matrix = coo_array((weights, (tails, heads)), (side * side, side * side)).tocsr()
    return dijkstra(matrix, indices=goal[1] * side + goal[0]).reshape(side, side).T


def beliefs(costs, graph, trajectory, presume):
    believed, (rows, columns) = np.full(costs.shape, float(presume)), np.indices(costs.shape)
    for x, y in trajectory:
        half = 0.5 * (graph == "corner8")
        dx, dy = abs(columns + half - x), abs(rows + half - y)
        seen = dx + dy <= 1 if graph == "cell4" else np.maximum(dx, dy) <= 1 + half
        believed[seen] = costs[seen]
        yield believed.copy()


def check_walk(seed, graph, agent, scale=1.0, **options):
    costs, problem = terrain(seed, graph, scale)
    presume = scale * (0.25, 1, 2, 9)[seed % 4]
    journey = navigate(problem, agent=agent, presume=presume, **options)
    walked, searches = journey.trajectory, {each.move: each for each in journey.searches}
    for move, believed in enumerate(beliefs(costs, graph, walked, presume)):
        left, here = cheapest_to(problem.goal, believed, graph), walked[move]
        if move in searches:
            assert (searches[move].cost or math.inf) == pytest.approx(left[here])
        if move < journey.moves:  # Between searches too, each move begins a cheapest path.
            there = walked[move + 1]
            assert move_cost(believed, graph, here, there) + left[there] == pytest.approx(
                left[here]
            )
    assert journey.found == (cheapest_to(problem.goal, costs, graph)[0, 0] < math.inf)
    paid = sum(move_cost(costs, graph, *leg) for leg in pairwise(walked))
    assert journey.to_json()["cost"] == pytest.approx(paid)


@pytest.mark.parametrize("graph", ["cell4", "cell8", "corner8"])
@pytest.mark.parametrize("agent", ["forward", "backward", "adaptive", "dstar-lite"])
def test_every_plan_and_move_is_the_cheapest_that_the_agent_knows(agent, graph):
    for seed in range(24 if agent == "dstar-lite" else 8):
        check_walk(seed, graph, agent)


def check_field_d(seed, scale=1.0):
    costs, problem = terrain(seed, "corner8", scale)
    presume = scale * (0.25, 1, 2, 9)[seed % 4]
    journey, best = navigate(problem, agent="field-d", presume=presume), solve(problem)
    assert journey.found == best.found
    believed = list(beliefs(costs, "corner8", journey.trajectory, presume))
    for search in journey.searches:
        on_edges = cheapest_to(problem.goal, believed[search.move], "corner8")
        left = on_edges[journey.trajectory[search.move]]
        # Interpolation only estimates, so a plan may be a little dearer than the grid's best.
        assert 0.7 * left <= (search.cost or math.inf) <= 1.1 * left


def test_field_d_plans_about_as_cheaply_as_the_grid_allows():
    for seed in range(16):
        check_field_d(seed)


def test_a_rise_off_the_plan_starts_no_search():
    problem = Problem(Grid.from_costs([[1] * 6, [1, 1, 9, 9, 9, 1]]), (0, 0), (5, 0), graph="cell4")
    assert len(navigate(problem).searches) == 1


def test_presuming_works_on_a_plain_map():
    journey = navigate(Problem(Grid([[0] * 4]), (0, 0), (3, 0), graph="cell4"), presume=3)
    assert (journey.searches[0].cost, journey.cost) == (1 + 2 + 3, 3)


@pytest.mark.parametrize("agent", ["forward", "adaptive", "dstar-lite", "field-d"])
def test_going_back_shows_the_plans_that_were_made(agent):
    run = WalkTimeline(Query(terrain(2, "corner8")[1], Options(agent=agent, presume=2)))
    run.seek(10**9)
    assert len(run.walk.searches) > 3
    for number, search in reversed(list(enumerate(run.walk.searches))):
        run.seek(run.first_steps[number] + search.steps)
        assert run.playback.expansions == search.expansions
        assert sum(math.dist(*leg) for leg in pairwise(run.plan())) == pytest.approx(search.length)


@pytest.mark.parametrize("agent", ["compact", "theta", "incremental-phi"])
def test_the_other_agents_say_that_they_cannot(agent):
    with pytest.raises(InputError, match="traversal costs; those that do: forward"):
        navigate(load("marsh"), agent=agent)
    with pytest.warns(UserWarning, match="presume is ignored"):
        navigate(load("figure-1"), agent=agent, presume=2)


@pytest.mark.parametrize("cost", [0, -1, math.inf, math.nan, "dear"])
def test_a_presumed_cost_must_be_a_cost(cost):
    with pytest.raises(InputError, match="the presumed cost"):
        Options(presume=cost)
