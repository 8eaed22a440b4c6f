"""Enlarges test maps to one size, for programs whose grid size is a constant."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.problem import Grid, Problem

BORDER_TRAP_PREFIX = "border-"


class GridSize(NamedTuple):
    """The numbers of columns and rows of cells."""

    width: int
    height: int

    @classmethod
    def of(cls, problem: Problem) -> GridSize:
        return cls(problem.grid.width, problem.grid.height)

    def holds(self, problem: Problem) -> bool:
        return problem.grid.width <= self.width and problem.grid.height <= self.height

    def __str__(self) -> str:
        return f"{self.width}x{self.height}"


def fit_traps(traps: Iterable[Problem], size: GridSize) -> list[Problem]:
    """Enlarge each trap to the size, and leave out the traps that are larger than it."""
    return [
        (stretch if trap.name.startswith(BORDER_TRAP_PREFIX) else pad)(trap, size)
        for trap in traps
        if size.holds(trap)
    ]


def pad(problem: Problem, size: GridSize) -> Problem:
    """Put the map in a corner of a larger grid, and fill the rest with walls.

    A correct search treats a wall like the outside of the map, so the answer does not change.
    The corner is the one nearest to the goal, which keeps a goal on the border if it was there.
    """
    grid, padding = problem.grid, []
    for goal, side, wanted in zip(problem.goal, GridSize.of(problem), size, strict=True):
        is_near_end = 2 * (goal - grid.origin) > _last_vertex(problem, side)
        padding.append((wanted - side, 0) if is_near_end else (0, wanted - side))
    walls = np.pad(grid.blocked, padding[::-1], constant_values=True)
    (left, _), (top, _) = padding
    start, goal_point = ((x + left, y + top) for x, y in (problem.start, problem.goal))
    return replace(problem, world=Grid(walls, grid.origin), start=start, goal=goal_point)


def stretch(problem: Problem, size: GridSize) -> Problem:
    """Enlarge the map by repeating its emptiest row and column.

    Border traps need this: every wall and endpoint that touches a border still touches it, and
    the far side, which an index of -1 reads, stays free.
    """
    grid = problem.grid
    walls, ends = grid.blocked, np.array([problem.start, problem.goal], int) - grid.origin
    for axis, wanted in enumerate((size.height, size.width)):
        side, along = walls.shape[axis], ends[:, 1 - axis]
        emptiest = int(grid.blocked.sum(axis=1 - axis).argmin())
        repeats = np.ones(side, int)
        repeats[emptiest] += wanted - side
        walls = np.repeat(walls, repeats, axis)
        along[(along > emptiest) | (along == _last_vertex(problem, side))] += wanted - side
    start, goal = map(tuple, (ends + grid.origin).tolist())
    return replace(problem, world=Grid(walls, grid.origin), start=start, goal=goal)


def _last_vertex(problem: Problem, cells: int) -> int:
    """Return the index of the last vertex along a side with that many cells."""
    return cells if GRAPHS[problem.graph].on_corners else cells - 1
