"""`solve_many` against `solve`, one pair at a time."""

from dataclasses import fields, replace

import numpy as np
import pytest

from anyangle.core import (
    Grid,
    InputError,
    Mesh,
    Options,
    Problem,
    Result,
    Volume,
    solve,
    solve_many,
)
from anyangle.core.catalog.algorithms import ALGORITHMS
from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.search.astar import AStar

ROOMS = Problem(Grid(["..#.", "..#."]), (9, 9), (9, 9), graph="cell4")
NO_COUNTS = {"expansions": 0, "reexpansions": 0, "generated": 0, "los_checks": 0}


def world_and_points(graph, random):
    if graph.world == "triangles":
        points = [(x, y) for y in range(5) for x in range(5)]
        firsts = [y * 5 + x for y in range(4) for x in range(4)]
        cells = [each for a in firsts for each in ([a, a + 1, a + 5], [a + 1, a + 6, a + 5])]
        return Mesh(points, cells, random.rand(32) < 0.55, kind="triangles"), points
    if graph.world == "volume":
        return Volume(random.rand(3, 3, 3) < 0.7), list(np.ndindex(3, 3, 3))
    return Grid(random.rand(6, 6) < 0.5), list(np.ndindex(6, 6))


def assert_as_solve(problem, pairs, **options):
    results = solve_many(problem, pairs, **options)
    for (start, goal), result in zip(pairs, results, strict=True):
        alone = replace(solve(problem, start=start, goal=goal, **options), seconds=result.seconds)
        assert result == alone or (not alone.found and result == replace(alone, **NO_COUNTS))


@pytest.mark.parametrize("algo", ALGORITHMS)
def test_each_result_is_that_of_solve(algo, seed=0):
    random, row = np.random.RandomState(seed), ALGORITHMS[algo]
    for graph in map(GRAPHS.get, row.graphs):
        if graph.world not in ("grid", "volume", "triangles"):
            continue
        rules = [{"gaps": "open"}, {"gaps": "closed"}] if graph.on_corners else [{}]
        if graph.name == "cell8" and row.cuts_corners:
            rules += [{"diagonals": "any"}, {"diagonals": "one-side"}]
        world, points = world_and_points(graph, random)
        pairs = np.array(points)[random.randint(len(points), size=(12, 2))]
        for rule in rules:
            assert_as_solve(Problem(world, *pairs[0], graph=graph.name), pairs, algo=algo, **rule)


@pytest.mark.parametrize("graph", ["corner8", "cell8"])
def test_traversal_costs(graph):
    random = np.random.RandomState(0)
    problem = Problem(Grid.from_costs(random.randint(-1, 4, (6, 6))), (0, 0), (0, 0), graph=graph)
    for row in ALGORITHMS.values():
        if row.costs and graph in row.graphs:
            assert_as_solve(problem, random.randint(6, size=(8, 2, 2)), algo=row.name)


@pytest.mark.parametrize("options", [{"clear_endpoints": True}, {"radius": 0.6}, {"seed": 3}])
def test_options_that_change_the_map_or_the_order(options):
    assert_as_solve(ROOMS, [((0, 0), (2, 0)), ((2, 1), (3, 0)), ("0,0", "3,1")], **options)


def test_an_unreachable_goal_has_no_expansions_however_often_it_is_asked():
    for _ in range(2):
        for result in solve_many(ROOMS, iter([((0, 0), (3, 0)), ((3, 1), (1, 1))])):
            assert (result.found, result.expansions) == (False, 0)
            assert result.reason == "walls separate the start from the goal"


def moving_point():
    point = [0, 0]
    for point[0] in 1, 2, 3:
        yield point


def test_a_generator_may_reuse_its_list():
    row = Problem(Grid(["....."]), (0, 0), (0, 0), graph="cell4")
    results = solve_many(row, (((0, 0), goal) for goal in moving_point()))
    assert [each.length for each in results] == [1, 2, 3]
    assert row.world.with_cells(moving_point(), blocked=True).blocked.sum() == 3
    assert Options(prefer=moving_point()).prefer == ((1, 0), (2, 0), (3, 0))


def test_a_users_class_is_made_for_each_pair():
    made = []

    class Counted(AStar):
        def __init__(self, space, options):
            super().__init__(space, options)
            made.append(self)

    near, apart = solve_many(ROOMS, [((0, 0), (1, 1)), ((0, 0), (3, 0))], algo=Counted)
    assert (len(made), near.length, apart.expansions) == (2, 2, 4)


@pytest.mark.parametrize("bad", [5, "ab", [(0, 0)], (0, 0), [(0, 0), (7, 7)], [(0, 0), ""]])
@pytest.mark.parametrize("index", [0, 2])
def test_a_bad_pair_is_named(bad, index):
    with pytest.raises(InputError, match=f"^pair {index}: "):
        solve_many(ROOMS, [((0, 0), (1, 1))] * index + [bad])


def test_options_are_checked_and_warned_of_once():
    assert solve_many(ROOMS, []) == []
    for options in {"algo": "nothing"}, {"start": (0, 0)}:
        with pytest.raises(InputError):
            solve_many(ROOMS, [], **options)
    with pytest.warns(UserWarning, match="sight") as caught:
        results = solve_many(ROOMS, [((0, 0), (1, 1))] * 3, sight=2)
    assert [each.filename for each in caught] == [__file__]
    assert [len(each.notices) for each in results] == [1, 1, 1]


def test_a_result_has_every_field():
    result = solve(ROOMS, start=(0, 0), goal=(1, 1))
    assert list(vars(result)) == [field.name for field in fields(Result)]
