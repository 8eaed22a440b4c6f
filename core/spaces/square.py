"""The base class of the 2D grid graphs, with their directions, distances and angles.

It also decides when a line-of-sight check should "leap": skip open ground by using the tables of
clearance.py. The tables take a pass over the map, so they are built only once they would pay.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.spaces.clearance import clearances
from anyangle.core.spaces.lattice import Lattice

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.heuristics import Heuristic
    from anyangle.core.problem import Grid, Point
    from anyangle.core.support.buffers import Ints

INFINITY = float("inf")
DEGREES = 57.29577951308232
SAMPLE = 32
"""One line-of-sight check in this many is sampled, to estimate what leaping would save."""
SHORT_LINE = 16
"""For a line of up to this many cells, leaping is no faster than walking."""
# East, south, west, north, south-east, south-west, north-west, north-east.
DIRECTIONS = ((1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (-1, 1), (-1, -1), (1, -1))


class SquareSpace(Lattice):
    def __init__(self, grid: Grid, neighbours: int, on_corners: bool) -> None:
        Lattice.__init__(self, grid, DIRECTIONS, neighbours, on_corners)
        self.can_leap = False
        """This is false in subclasses, which may redefine `obstacle` or write to `free`."""
        self.has_clearance = False
        self.until_sample, self.steps_wasted = SAMPLE, 0
        self.coordinates = tuple(range(self.origin - 1, self.origin + max(self.counts) + 1))
        """Cached int objects, so that the points of a long path allocate no new integers."""

    def block(self, cell: int) -> None:
        """Turn a cell into a wall. Only a planner's own copy of the map is ever changed."""
        self.free[cell] = 0
        self.has_clearance, self.steps_wasted = False, 0

    def unblock(self, cell: int) -> None:
        """Free a cell. On a map with costs, the caller must then `reprice` it."""
        self.free[cell] = 1
        self.has_clearance, self.steps_wasted = False, 0

    def line_of_sight(self, a: int, b: int) -> bool:
        if self.has_clearance:
            return self.is_clear_by_leaps(min(a, b), max(a, b))
        clear = self.obstacle(a, b) < 0
        self.until_sample -= 1
        if self.until_sample == 0:
            self.until_sample = SAMPLE
            if clear and self.can_leap:
                self.weigh_leaping(a, b)
        return clear

    def weigh_leaping(self, a: int, b: int) -> None:
        """Build the clearance tables once leaping would have saved about as much as they cost."""
        dx = a % self.stride - b % self.stride
        dy = a // self.stride - b // self.stride
        saved = SAMPLE * (max(abs(dx), abs(dy)) - SHORT_LINE)
        self.steps_wasted = max(self.steps_wasted + saved, 0)
        if self.steps_wasted > self.size:
            self.measure_clearance()

    def measure_clearance(self) -> None:
        self.clearance: Ints = clearances(self.free, self.stride)
        self.has_clearance = True

    def is_clear_by_leaps(self, top: int, bottom: int) -> bool:
        """Return whether `obstacle` would find nothing, using the clearance tables."""
        raise NotImplementedError

    def keep_open(self, vertex: int) -> None:
        """Let paths pass here even if it is a closed gap. Only corners can be gaps."""

    def point(self, vertex: int) -> Point:
        column, row = vertex % self.stride, vertex // self.stride
        if 0 <= vertex < self.size:
            return self.coordinates[column], self.coordinates[row]
        return column - 1 + self.origin, row - 1 + self.origin

    def vertices(self, columns: NDArray[np.intp], rows: NDArray[np.intp]) -> NDArray[np.intp]:
        """Return the vertex numbers for arrays of columns and rows, counted from 0."""
        return (rows + 1) * self.stride + columns + 1

    def places(self, vertices: NDArray[np.intp]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """Return the columns and rows of many vertices. This is the inverse of `vertices`."""
        return vertices % self.stride - 1, vertices // self.stride - 1

    def vertices_near(self, cell: int) -> list[int]:
        x, y, reach = cell % self.stride, cell // self.stride, 2 + self.on_corners
        return [
            row * self.stride + column
            for row in range(max(y - 1, 1), min(y + reach, self.rows + 1))
            for column in range(max(x - 1, 1), min(x + reach, self.columns + 1))
        ]

    def cell_cost(self, cell: int) -> float:
        return 1.0 if self.free[cell] else INFINITY

    def angle(self, a: int, apex: int, b: int) -> float:
        """Return the anticlockwise angle, in degrees, from the ray apex-a to the ray apex-b."""
        ax, ay = a % self.stride - apex % self.stride, a // self.stride - apex // self.stride
        bx, by = b % self.stride - apex % self.stride, b // self.stride - apex // self.stride
        # Adding zero turns C's -0.0 into 0.0, as the interpreter's integers have it.
        return math.atan2(ay * bx - ax * by + 0.0, ax * bx + ay * by + 0.0) * DEGREES

    def distance(self, a: int, b: int) -> float:
        dx = a % self.stride - b % self.stride
        dy = a // self.stride - b // self.stride
        return math.sqrt(dx * dx + dy * dy)

    def estimate(self, heuristic: Heuristic, a: int, b: int) -> float:
        dx = a % self.stride - b % self.stride
        dy = a // self.stride - b // self.stride
        return heuristic.estimate(abs(dx), abs(dy))
