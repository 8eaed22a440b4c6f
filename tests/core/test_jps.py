"""Jumps that read a word at a time, against the definition and against A*."""

import numpy as np
import pytest

from anyangle.core import Grid, Problem, navigate, solve
from anyangle.core.search.astar import AStar
from anyangle.core.search.best_first import BestFirst
from anyangle.core.search.jps import JumpPointSearch
from anyangle.core.solving.arguments import DEFAULTS
from anyangle.core.solving.query import Query

SHAPES = [(1, 1), (1, 200), (200, 1), (6, 62), (63, 5), (7, 150), (131, 9), (14, 14)]


def scattered_problem(shape, density, seed):
    random = np.random.RandomState(seed)
    blocked = random.random_sample(shape) < density
    start, goal = (tuple(each) for each in random.randint(shape[::-1], size=(2, 2)).tolist())
    blocked[start[::-1]] = blocked[goal[::-1]] = False
    return Problem(Grid(blocked), start, goal, graph="cell8")


def jump_cell_by_cell(free, cell, step, across, goal):
    while free[cell + step]:
        cell += step
        sides = cell - across, cell + across
        if cell == goal or any(free[side] and not free[side - step] for side in sides):
            return cell
    return -1


@pytest.mark.parametrize("density", [0, 0.01, 0.3])
@pytest.mark.parametrize("shape", SHAPES)
def test_every_straight_jump_ends_where_a_walk_would(shape, density):
    query = Query(scattered_problem(shape, density, seed=1), DEFAULTS.but(algo="jps"))
    space, width = query.space, query.space.stride
    search = JumpPointSearch(space, query.options)
    search.begin(space.vertex(query.start), space.vertex(query.goal))
    for cell in np.flatnonzero(space.free).tolist():
        for step, across in (1, width), (-1, width), (width, 1), (-width, 1):
            expected = jump_cell_by_cell(space.free, cell, step, across, search.goal)
            assert search.jump_straight(cell, step) == expected


@pytest.mark.parametrize("shape", SHAPES)
def test_its_paths_are_as_short_as_those_of_astar(shape):
    for seed, density in enumerate([0, 0.005, 0.02, 0.1, 0.3]):
        problem = scattered_problem(shape, density, seed)
        assert solve(problem, algo="jps").length == pytest.approx(solve(problem).length)


def test_an_agent_jumps_by_the_walls_that_it_has_seen_since():
    class JumpingAgent(JumpPointSearch, AStar):
        pass

    blocked = np.zeros((5, 12), bool)
    blocked[:4, 6] = True
    journey = navigate(Problem(Grid(blocked), (0, 0), (11, 0), graph="cell8"), agent=JumpingAgent)
    assert journey.found
    assert (6, 4) in journey.trajectory


def test_the_path_follows_a_route_that_a_subclass_overrides():
    class JumpPointsOnly(JumpPointSearch):
        def route(self):
            return BestFirst.route(self)

    problem = Problem(Grid(np.zeros((3, 6), bool)), (0, 0), (5, 2), graph="cell8")
    assert solve(problem, algo=JumpPointsOnly).path == ((0, 0), (2, 2), (5, 2))
    assert solve(problem, algo="jps").path == ((0, 0), (1, 1), (2, 2), (3, 2), (4, 2), (5, 2))
