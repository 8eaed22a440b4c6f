"""A smaller map on which a program still fails, for when each try means running it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.problem import Grid, Problem

LEAST_SIDE = 2
"""A single row or column invites faults of its own, and a file of it is hard to recognise."""


def shrinking(problem: Problem, still_fails: Callable[[Problem], bool]) -> Iterator[Problem]:
    """The smallest so far, after each try. Bold cuts come first, so stopping early loses little."""
    tried, before = {_identity(problem)}, None
    while problem is not before:
        before = problem
        for edits in _with_fewer_lines, _with_fewer_walls, _with_nearer_ends:
            candidates = edits(problem)
            while candidate := next(candidates, None):
                if _is_fair(candidate) and _identity(candidate) not in tried:
                    tried.add(_identity(candidate))
                    if still_fails(candidate):
                        problem, candidates = candidate, edits(candidate)
                    yield problem


def _identity(problem: Problem) -> tuple[object, ...]:
    return problem.grid.width, problem.grid.blocked.tobytes(), problem.start, problem.goal


def _is_fair(problem: Problem) -> bool:
    """A program need not expect to start at its goal, or inside a wall."""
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
            if shape[axis] - count >= LEAST_SIDE:
                last = shape[axis] - count
                for first in (last, *range(0, last, count)):
                    yield _without(problem, axis, first, count)


def _without(problem: Problem, axis: int, first: int, count: int) -> Problem:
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
