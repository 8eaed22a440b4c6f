import itertools
import math

import numpy as np
import pytest

from anyangle.core import Options, solve
from anyangle.core.problem import Grid, Problem
from anyangle.core.recording.log import Log
from anyangle.core.search.block_astar import lowest_bit
from anyangle.core.solving.query import Query
from anyangle.core.solving.timing import timed_advance
from anyangle.core.spaces.corners import CornerSpace


def scattered(seed: int, most: int) -> Problem:
    """Most sides are not multiples of 4, so that blocks overhang the map."""
    random = np.random.RandomState(seed)
    width, height = random.randint(1, most, 2).tolist()
    grid = Grid(random.rand(height, width) < 0.2)
    start, goal = (
        (random.randint(width + 1) + grid.origin, random.randint(height + 1) + grid.origin)
        for _ in range(2)
    )
    return Problem(grid, start, goal)


def shortest_through_blocks(problem: Problem) -> float:
    """Bellman and Ford's algorithm on the lines of sight within each block, with gaps open."""
    blocked, origin = problem.grid.blocked, problem.grid.origin
    edges = []
    for top, left in itertools.product(*(range(0, side, 4) for side in blocked.shape)):
        cells = blocked[top : top + 4, left : left + 4]
        space = CornerSpace(Grid(cells, origin=0), 8, False)
        corners = [(x, y) for y in range(space.rows) for x in range(space.columns)]
        for a, b in itertools.permutations(corners, 2):
            if space.line_of_sight(space.vertex(a), space.vertex(b)):
                ends = [(x + left + origin, y + top + origin) for x, y in (a, b)]
                edges.append((*ends, math.dist(a, b)))
    g, before = {problem.start: 0.0}, {}
    while g != before:
        before = dict(g)
        for a, b, length in edges:
            if a in g:
                g[b] = min(g.get(b, math.inf), g[a] + length)
    return g.get(problem.goal, math.inf)


def test_lowest_bit():
    for place in range(25):
        assert lowest_bit(1 << place) == lowest_bit(2**25 - 2**place) == place


def test_the_path_is_the_shortest_that_crosses_borders_at_corners():
    for seed in range(40):
        problem = scattered(seed, 14)
        if problem.start != problem.goal:
            result = solve(problem, algo="block-astar", gaps="open")
            length = result.length if result.found else math.inf
            assert length == pytest.approx(shortest_through_blocks(problem)), seed


@pytest.mark.parametrize("gaps", ["open", "closed"])
def test_a_log_changes_nothing(gaps):
    for seed in range(20):
        query = Query(scattered(seed, 30), Options(algo="block-astar", gaps=gaps))
        search = query.begin(Log(vertices=0))
        logged, plain = query.conclude(search, timed_advance(search)), query.run()
        for field in "path", "expansions", "reexpansions", "generated":
            assert getattr(logged, field) == getattr(plain, field), seed
