"""Cutting corners, against exact geometry and SciPy's Dijkstra."""

import math
from itertools import product

import numpy as np
import pytest

from anyangle.core import Grid, InputError, Options, Problem, navigate, solve
from anyangle.core.analysis.shortest import ShortestPathSearch
from anyangle.core.catalog.algorithms import AGENTS, ALGORITHMS
from anyangle.core.solving.query import Query
from anyangle.core.spaces.space import Edges
from tests.oracle import Geometry

RULES = ("both-sides", "one-side", "any")


def scattered(seed):
    walls = np.random.default_rng(seed).random((5, 6)) < 0.35
    walls[0, 0] = walls[-1, -1] = False
    return Problem(Grid(walls), (0, 0), (5, 4), graph="cell8")


@pytest.mark.parametrize(("rule", "seed"), list(product(RULES, range(2))))
def test_lines_follow_the_geometry_and_moves_agree_with_them(rule, seed):
    problem, edges = scattered(seed), Edges(8)
    space = Query(problem, Options(diagonals=rule)).space
    truth = Geometry(problem.world, "cell8", "closed", rule)
    for a in filter(lambda point: truth.sees(point, point), truth.points):
        seen = {b for b in truth.points if space.line_of_sight(space.vertex(a), space.vertex(b))}
        assert seen == {b for b in truth.points if truth.sees(a, b)}
        space.successors(space.vertex(a), 0, edges)
        moves = set(map(space.point, edges.to[: edges.count]))
        assert moves == {b for b in seen if truth.is_edge(a, b)}


@pytest.mark.parametrize(("rule", "seed"), list(product(RULES[1:], range(8))))
def test_every_search_and_agent_honours_the_rule(rule, seed):
    problem = scattered(seed)
    truth = Geometry(problem.world, "cell8", "closed", rule)
    best = truth.shortest(problem.start, problem.goal)
    for name, row in ALGORITHMS.items():
        if "cell8" in row.graphs and row.cuts_corners:
            query = Query(problem, Options(algo=name, diagonals=rule))
            result = query.run()
            assert result.found == (best is not None) and truth.allows(result.path), name
            if result.found:
                assert ShortestPathSearch(query).advance().length <= result.length + 1e-9
                assert not query.finds_shortest or result.length == pytest.approx(best)
    for name, row in AGENTS.items():
        if "cell8" in row.graphs:
            journey = navigate(problem, agent=name, diagonals=rule)
            assert journey.found == (best is not None) and truth.allows(journey.trajectory), name
            if best is not None:
                knowing = navigate(problem, agent=name, diagonals=rule, sight=9)
                assert knowing.length == pytest.approx(best), name


@pytest.mark.parametrize(("rule", "seed"), list(product(RULES[1:], range(4))))
def test_a_diagonal_pays_for_its_two_ends_only(rule, seed):
    walls = scattered(seed).world.blocked
    costs = np.random.default_rng(seed).integers(1, 9, walls.shape) * ~walls
    problem = Problem(Grid.from_costs(costs), (0, 0), (5, 4), graph="cell8")
    best = Geometry(problem.world, "cell8", "closed", rule).shortest(
        (0, 0), (5, 4), cost=lambda a, b: math.dist(a, b) * (costs[a[::-1]] + costs[b[::-1]]) / 2
    )
    assert solve(problem, diagonals=rule).cost == pytest.approx(best)


def test_what_cannot_honour_a_rule_says_so():
    with pytest.raises(InputError, match="jps cannot honour diagonals any"):
        solve(scattered(0), algo="jps", diagonals="any")
    with pytest.warns(UserWarning, match="ignored on cell4"):
        solve(scattered(0), graph="cell4", diagonals="any")
