"""Whole calls, beside a C++ library. Above 1, ours is faster."""

import math
from functools import partial

from anyangle.core import Grid, Problem, solve, solve_many
from anyangle.core.support.polyline import path_length
from tests.benchmarks import adapters
from tests.benchmarks.peers import against_peer
from tests.benchmarks.tools import (
    CAVES,
    QUERIES,
    RANDOM,
    ROOMS,
    STANDARD,
    duel,
    far_queries,
    game_maps,
    row,
    scattered,
    standard_grids,
    workload,
)

W9 = "w9-pathfinding"
FAR_PAIRS = 200


def each_pair(search, pairs):
    return [search(start, goal) for start, goal in pairs]


def jps_paths(problem, pairs):
    return [list(solve(problem, algo="jps", start=start, goal=goal).path) for start, goal in pairs]


def jps_on_far_pairs(maps):
    """Each side answers every pair in turn and keeps the paths, so no query follows itself."""
    blocked = workload(maps)[0].world.blocked
    problems = far_queries(blocked, FAR_PAIRS, "cell8")
    pairs = [(each.start, each.goal) for each in problems]
    jobs = partial(jps_paths, problems[0], pairs), partial(each_pair, adapters.w9(blocked), pairs)
    (paths, own), (others, other) = duel(jobs, 5)
    for ours, theirs in zip(paths, others, strict=True):
        assert math.isclose(path_length(ours), path_length(theirs), rel_tol=1e-5)
    return f"jps against {W9}, {FAR_PAIRS} far pairs, {maps}", other / own, "x"


def many_against_w9():
    ours = theirs = 0
    for blocked in standard_grids():
        problems = far_queries(blocked, QUERIES, "cell8")
        pairs = [(each.start, each.goal) for each in problems]
        jobs = (
            partial(solve_many, problems[0], pairs, algo="astar"),
            partial(each_pair, adapters.w9(blocked), pairs),
        )
        (results, own), (paths, other) = duel(jobs, 5)
        for result, path in zip(results, paths, strict=True):
            assert math.isclose(result.length, path_length(path), rel_tol=1e-5)
        ours, theirs = ours + own, theirs + other
    return f"astar by solve_many against {W9}, {STANDARD}", theirs / ours, "x"


def first_calls():
    """Each side makes its grid from the array, and searches it once."""
    ours = theirs = 0
    for problem in workload(STANDARD):
        blocked, ends = problem.world.blocked, (problem.start, problem.goal)
        jobs = partial(ours_from_array, blocked, *ends), partial(w9_from_array, blocked, *ends)
        (_, own), (_, other) = duel(jobs, 3)
        ours, theirs = ours + own, theirs + other
    return f"astar against {W9}, with making the grid, {STANDARD}", theirs / ours, "x"


def ours_from_array(blocked, start, goal):
    return solve(Problem(Grid(blocked), start, goal, graph="cell8"))


def w9_from_array(blocked, start, goal):
    return adapters.w9(blocked)(start, goal)


def blocks_against_astar():
    blocks = plain = 0
    for problem in far_queries(scattered(500), QUERIES, "corner8"):
        jobs = [
            partial(solve, problem, algo=algo, heuristic="euclidean")
            for algo in ("block-astar", "astar")
        ]
        jobs[0]()  # It fills the table of local distances.
        (by_blocks, own), (by_edges, other) = duel(jobs, 3)
        assert by_blocks.length <= by_edges.length + 1e-9
        blocks, plain = blocks + own, plain + other
    return "block-astar against our astar, Euclidean h, 500x500 random, warm", plain / blocks, "x"


def measure():
    for maps in RANDOM, ROOMS, *game_maps():
        yield row(*against_peer("astar", W9, maps, rounds=3), least=2)
    yield row(*against_peer("astar", W9, STANDARD), least=1.3)
    yield row(*many_against_w9(), least=2)
    yield row(*first_calls())
    yield row(*against_peer("jps", W9, RANDOM, rounds=3), least=3)
    yield row(*against_peer("jps", W9, ROOMS, rounds=3), least=30)
    for maps in game_maps():
        # The target is for a real game map. Our caves need four times the expansions.
        yield row(*jps_on_far_pairs(maps), least=None if maps == CAVES else 80)
    yield row(*blocks_against_astar(), least=1)
