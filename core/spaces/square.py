"""What the graphs on square cells share: numbering, directions and distances.

A ring of blocked cells surrounds the map, so no move needs a bounds check. Cells are numbered
row by row, ring included, and a corner has the number of the cell to its south-east.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.buffers import view
from anyangle.core.errors import InputError
from anyangle.core.labels import coordinates_of
from anyangle.core.spaces.space import Edges, Space

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.buffers import Floats, Ints
    from anyangle.core.heuristics import Heuristic
    from anyangle.core.problem import Grid, Point

INFINITY = float("inf")
DEGREES = 57.29577951308232
# East, south, west, north, south-east, south-west, north-west, north-east.
DIRECTIONS = ((1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (-1, 1), (-1, -1), (1, -1))


class SquareSpace(Space):
    """A lattice of `columns` by `rows` vertices, with four or eight neighbours each."""

    def __init__(self, grid: Grid, neighbours: int, on_corners: bool) -> None:
        Space.__init__(self, (grid.width + 2) * (grid.height + 2), neighbours)
        self.stride = grid.width + 2
        self.origin = grid.origin
        self.on_corners = on_corners
        self.columns = grid.width + on_corners
        self.rows = grid.height + on_corners
        offsets = [dx + dy * self.stride for dx, dy in DIRECTIONS]
        self.offsets: Ints = view(np.array(offsets, np.int32))
        self.lengths: Floats = view(np.sqrt([dx * dx + dy * dy for dx, dy in DIRECTIONS]))
        self.free: Ints = self.store(grid)

    def store(self, grid: Grid) -> Any:
        """One byte a cell: 1 if it is free."""
        return view(np.pad(~grid.blocked, 1).view(np.uint8))

    def is_wall(self, cell: int) -> bool:
        return not self.free[cell]

    def block(self, cell: int) -> None:
        """Only an agent's own map ever changes."""
        self.free[cell] = 0

    def vertex(self, point: Point) -> int:
        low, right, bottom = self.origin, self.origin + self.columns, self.origin + self.rows
        if len(point) != 2:
            raise InputError(f"{coordinates_of(point)} needs two coordinates on this map")
        if not (low <= point[0] < right and low <= point[1] < bottom):
            raise InputError(
                f"{coordinates_of(point)} is off the map: "
                f"{'corners' if self.on_corners else 'cells'} run from "
                f"({low}, {low}) to ({right - 1}, {bottom - 1})"
            )
        if point[0] % 1 or point[1] % 1:
            raise InputError(f"{coordinates_of(point)} lies between vertices")
        return int((point[1] - low + 1) * self.stride + point[0] - low + 1)

    def point(self, vertex: int) -> Point:
        return vertex % self.stride - 1 + self.origin, vertex // self.stride - 1 + self.origin

    def nearest(self, point: Point) -> Point:
        return (
            min(max(round(point[0]), self.origin), self.origin + self.columns - 1),
            min(max(round(point[1]), self.origin), self.origin + self.rows - 1),
        )

    def vertices(self, columns: NDArray[np.intp], rows: NDArray[np.intp]) -> NDArray[np.intp]:
        """Many vertices at once, by column and row counted from 0."""
        return (rows + 1) * self.stride + columns + 1

    def places(self, vertices: NDArray[np.intp]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """The inverse of `vertices`."""
        return vertices % self.stride - 1, vertices // self.stride - 1

    def lattice(self, values: Ints) -> NDArray[Any]:
        """One value for each vertex, viewed as `[row, column]` without the ring."""
        table = np.asarray(values)[: self.size].reshape(-1, self.stride)
        return table[1 : self.rows + 1, 1 : self.columns + 1]

    def vertices_near(self, cell: int) -> list[int]:
        x, y, reach = cell % self.stride, cell // self.stride, 2 + self.on_corners
        return [
            row * self.stride + column
            for row in range(max(y - 1, 1), min(y + reach, self.rows + 1))
            for column in range(max(x - 1, 1), min(x + reach, self.columns + 1))
        ]

    def moves(self, vertex: int) -> int:
        """One bit for each of DIRECTIONS in which the way is free."""
        raise NotImplementedError

    def successors(self, vertex: int, goal: int, edges: Edges) -> None:
        moves = self.moves(vertex)
        edges.count = 0
        for direction in range(self.max_degree):
            if moves >> direction & 1:
                edges.add(vertex + self.offsets[direction], self.lengths[direction])

    def cell_cost(self, cell: int) -> float:
        return 1.0 if self.free[cell] else INFINITY

    def angle(self, a: int, apex: int, b: int) -> float:
        """In degrees, from the ray through a to the ray through b. Positive is clockwise."""
        ax, ay = a % self.stride - apex % self.stride, a // self.stride - apex // self.stride
        bx, by = b % self.stride - apex % self.stride, b // self.stride - apex // self.stride
        # Adding zero turns C's -0.0 into 0.0, as the interpreter's integers have it.
        return math.atan2(ax * by - ay * bx + 0.0, ax * bx + ay * by + 0.0) * DEGREES

    def distance(self, a: int, b: int) -> float:
        dx = a % self.stride - b % self.stride
        dy = a // self.stride - b // self.stride
        return math.sqrt(dx * dx + dy * dy)

    def estimate(self, heuristic: Heuristic, a: int, b: int) -> float:
        dx = a % self.stride - b % self.stride
        dy = a // self.stride - b // self.stride
        return heuristic.estimate(abs(dx), abs(dy))
