"""Shrinks a map on which a program fails, in the manner of delta debugging.

Each try runs the program, so the shrinker uses few tries and can be stopped after any of them.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.problem import Grid, Problem

MIN_SIDE = 2
"""A map with one row or column triggers unrelated bugs, and its format is hard to detect."""


def shrink(
    problem: Problem, still_fails: Callable[[Problem], bool], keep_size: bool = False
) -> Iterator[Problem]:
    """Yield the smallest failing problem so far, after each try.

    The largest cuts are tried first, so stopping early loses little.
    """
    tried, before = {_cache_key(problem)}, None
    passes = [*([] if keep_size else [_with_fewer_lines]), _with_fewer_walls, _with_nearer_ends]
    while problem is not before:
        before = problem
        for edits in passes:
            candidates = edits(problem)
            while candidate := next(candidates, None):
                if _has_valid_endpoints(candidate) and _cache_key(candidate) not in tried:
                    tried.add(_cache_key(candidate))
                    if still_fails(candidate):
                        problem, candidates = candidate, edits(candidate)
                    yield problem


def _cache_key(problem: Problem) -> tuple[object, ...]:
    return problem.grid.width, problem.grid.blocked.tobytes(), problem.start, problem.goal


def _has_valid_endpoints(problem: Problem) -> bool:
    """Return whether the endpoints differ and are outside walls, as a program may assume."""
    grid = problem.grid
    reach = 1 if GRAPHS[problem.graph].on_corners else 0
    for row, column in map(grid.index, (problem.start, problem.goal)):
        around = grid.blocked[max(row - reach, 0) : row + 1, max(column - reach, 0) : column + 1]
        if around.all():
            return False
    return problem.start != problem.goal


def _halvings(count: int) -> Iterator[int]:
    while count > 1:
        count = (count + 1) // 2
        yield count


def _with_fewer_lines(problem: Problem) -> Iterator[Problem]:
    shape = problem.grid.blocked.shape
    for count in _halvings(max(shape)):
        for axis in sorted((0, 1), key=lambda each: -shape[each]):
            if shape[axis] - count >= MIN_SIDE:
                last = shape[axis] - count
                for first in (last, *range(0, last, count)):
                    yield _delete_lines(problem, axis, first, count)


def _delete_lines(problem: Problem, axis: int, first: int, count: int) -> Problem:
    """Delete `count` rows (axis 0) or columns (axis 1), and move the endpoints to match."""
    grid = problem.grid
    walls = np.delete(grid.blocked, slice(first, first + count), axis)
    ends = np.array([problem.start, problem.goal], int) - grid.origin
    along = ends[:, 1 - axis]
    last = walls.shape[axis] - (0 if GRAPHS[problem.graph].on_corners else 1)
    ends[:, 1 - axis] = np.minimum(along - np.clip(along - first, 0, count), last)
    start, goal = map(tuple, (ends + grid.origin).tolist())
    return replace(problem, world=Grid(walls, grid.origin), start=start, goal=goal)


def _with_fewer_walls(problem: Problem) -> Iterator[Problem]:
    grid = problem.grid
    cells = (np.argwhere(grid.blocked)[:, ::-1] + grid.origin).tolist()
    for count in _halvings(2 * len(cells)):
        for first in range(0, len(cells), count):
            yield replace(problem, world=grid.with_cells(cells[first : first + count], False))


def _with_nearer_ends(problem: Problem) -> Iterator[Problem]:
    (x, y), (goal_x, goal_y) = problem.start, problem.goal
    across, down = int(np.sign(goal_x - x)), int(np.sign(goal_y - y))
    for dx, dy in (across, down), (across, 0), (0, down):
        yield replace(problem, start=(x + dx, y + dy))
        yield replace(problem, goal=(goal_x - dx, goal_y - dy))
