"""Enlarges test maps to one size, for programs whose grid size is a constant."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.problem import Grid, Problem


class Size(NamedTuple):
    """The numbers of columns and rows of cells."""

    width: int
    height: int

    @classmethod
    def of(cls, problem: Problem) -> Size:
        return cls(problem.grid.width, problem.grid.height)

    def holds(self, problem: Problem) -> bool:
        return problem.grid.width <= self.width and problem.grid.height <= self.height

    def __str__(self) -> str:
        return f"{self.width}x{self.height}"


def enlarge(problem: Problem, size: Size, repeat_edges: bool = False) -> Problem:
    """Put the map in a corner of a larger grid, and fill the rest with walls.

    A correct search treats a wall like the outside of the map, so the answer does not change.
    The corner is the one nearest to the goal, which keeps a goal on the border if it was there.

    With `repeat_edges`, the filling repeats the outer row and column instead. A border trap needs
    that: a wall must still span the map, and the side that an index of -1 reads must stay free.
    """
    grid = problem.grid
    reach = 0 if GRAPHS[problem.graph].on_corners else 1
    padding = []
    for goal, side, wanted in zip(problem.goal, Size.of(problem), size, strict=True):
        is_near_end = 2 * (goal - grid.origin) > side - reach
        padding.append((wanted - side, 0) if is_near_end else (0, wanted - side))
    if repeat_edges:
        walls = np.pad(grid.blocked, padding[::-1], "edge")
    else:
        walls = np.pad(grid.blocked, padding[::-1], constant_values=True)
    (left, _), (top, _) = padding
    start, goal_point = ((x + left, y + top) for x, y in (problem.start, problem.goal))
    return replace(problem, world=Grid(walls, grid.origin), start=start, goal=goal_point)
