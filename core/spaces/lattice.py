"""The base class of 2D and 3D grids, which converts between points and vertex numbers.

The map is padded with a border of blocked cells, so no move needs a bounds check. Cells are
numbered row by row, including the border. A corner has the number of the cell whose top left corner
it is.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.labels import coordinates_of
from anyangle.core.spaces.space import Edges, Space
from anyangle.core.support.buffers import view

if TYPE_CHECKING:
    from collections.abc import Sequence

    from numpy.typing import NDArray

    from anyangle.core.problem import Grid, Point
    from anyangle.core.support.buffers import Floats, Ints


class Lattice(Space):
    def __init__(
        self, grid: Grid, directions: Sequence[Sequence[int]], neighbours: int, on_corners: bool
    ) -> None:
        cells = grid.blocked.shape[::-1]
        Space.__init__(self, math.prod([side + 2 for side in cells]), neighbours)
        self.stride: int = cells[0] + 2
        self.plane: int = self.stride * (cells[1] + 2)
        self.gaps_closed = False
        """Whether diagonal gaps are impassable. Only the graphs on corners have gaps."""
        self.origin, self.on_corners = grid.origin, on_corners
        self.counts: tuple[int, ...] = tuple([side + on_corners for side in cells])
        """How many vertices lie along x, y and perhaps z."""
        self.columns, self.rows = self.counts[0], self.counts[1]
        steps = np.array(directions)
        strides = np.array([1, self.stride, self.plane][: len(cells)])
        self.offsets: Ints = view((steps @ strides).astype(np.int32))
        self.lengths: Floats = view(np.sqrt((steps * steps).sum(axis=1)))
        self.free: Ints = self.store(grid)

    def store(self, grid: Grid) -> Any:
        """Return the padded map, with one byte for each cell: 1 if it is free."""
        free = np.zeros([side + 2 for side in grid.blocked.shape], bool)
        np.logical_not(grid.blocked, out=free[(slice(1, -1),) * free.ndim])
        return view(free.view(np.uint8))

    def is_wall(self, cell: int) -> bool:
        return not self.free[cell]

    def is_in_solid(self, vertex: int) -> bool:
        return self.moves(vertex) == 0 if self.on_corners else not self.is_free(vertex)

    def vertex(self, point: Point) -> int:
        if len(point) != len(self.counts):
            raise InputError(f"{coordinates_of(point)} needs {len(self.counts)} coordinates here")
        vertex = 0
        for axis in range(len(point) - 1, -1, -1):
            place = point[axis] - self.origin
            if not 0 <= place < self.counts[axis]:
                first = (self.origin,) * len(point)
                last = tuple([self.origin + count - 1 for count in self.counts])
                raise InputError(
                    f"{coordinates_of(point)} is off the map: "
                    f"{'corners' if self.on_corners else 'cells'} run from {first} to {last}"
                )
            if place % 1:
                raise InputError(f"{coordinates_of(point)} lies between vertices")
            vertex = vertex * (self.counts[axis] + 2 - self.on_corners) + int(place) + 1
        return vertex

    def nearest(self, point: Point) -> Point:
        return tuple(
            [
                min(max(round(point[axis]), self.origin), self.origin + count - 1)
                for axis, count in enumerate(self.counts)
            ]
        )

    def is_between_vertices(self, point: Point) -> bool:
        return any(value % 1 for value in point)

    def lattice(self, values: Ints) -> NDArray[Any]:
        """Reshape an array indexed by vertex number to the map's shape, without the border."""
        shape = [count + 2 - self.on_corners for count in self.counts]
        table = np.asarray(values)[: self.size].reshape(shape[::-1])
        return table[tuple([slice(1, count + 1) for count in self.counts[::-1]])]

    def moves(self, vertex: int) -> int:
        """Return a mask with one bit for each direction in which the move is free."""
        raise NotImplementedError

    def successors(self, vertex: int, goal: int, edges: Edges) -> None:
        """Fill `edges`. Every move is written but only free ones are counted, to avoid a branch."""
        moves, count = self.moves(vertex), 0
        for direction in range(self.max_degree):
            edges.to[count] = vertex + self.offsets[direction]
            edges.length[count] = self.lengths[direction]
            count += moves >> direction & 1
        edges.count = count
        if self.gaps_closed:
            self.drop_gaps(goal, edges)

    def drop_gaps(self, goal: int, edges: Edges) -> None:
        """Remove the edges that lead into a closed gap, unless that gap is the goal."""
        offered, edges.count = edges.count, 0
        for edge in range(offered):
            if edges.to[edge] == goal or self.may_pass(edges.to[edge]):
                edges.add(edges.to[edge], edges.length[edge])
