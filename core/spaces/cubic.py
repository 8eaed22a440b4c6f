"""The base class of the 3D grid graphs, with their directions and distances."""

from __future__ import annotations

import math
from itertools import product
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.spaces.lattice import Lattice

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.heuristics import Heuristic
    from anyangle.core.problem import Point

# The six straight moves, then the twelve across a face, then the eight across a cube.
DIRECTIONS = sorted(product((1, -1, 0), repeat=3), key=np.count_nonzero)[1:]


class CubicSpace(Lattice):
    dimensions = 3

    def point(self, vertex: int) -> Point:
        shift = self.origin - 1
        row, layer = vertex % self.plane // self.stride, vertex // self.plane
        return vertex % self.stride + shift, row + shift, layer + shift

    def places(self, vertices: NDArray[np.intp]) -> NDArray[np.intp]:
        """Return the columns, rows and layers of many vertices, counted from 0."""
        rows, layers = vertices % self.plane // self.stride, vertices // self.plane
        return np.array([vertices % self.stride, rows, layers]) - 1

    def along(self, axis: int, a: int, b: int) -> int:
        """Return the signed distance from a to b along x (axis 0), y (1) or z (2)."""
        if axis == 0:
            return b % self.stride - a % self.stride
        if axis == 1:
            return b % self.plane // self.stride - a % self.plane // self.stride
        return b // self.plane - a // self.plane

    def distance(self, a: int, b: int) -> float:
        dx, dy, dz = self.along(0, a, b), self.along(1, a, b), self.along(2, a, b)
        return math.sqrt(dx * dx + dy * dy + dz * dz)

    def estimate(self, heuristic: Heuristic, a: int, b: int) -> float:
        dx, dy, dz = self.along(0, a, b), self.along(1, a, b), self.along(2, a, b)
        return heuristic.estimate_3d(abs(dx), abs(dy), abs(dz))

    def cells_around(self, cell: int, x: int, y: int, z: int) -> int:
        """Return 8 bits that say which cells of the 2x2x2 box that ends at `cell` are free.

        x, y and z are each the stride of that axis, or 0 to flatten the box along it.
        """
        far = cell - z
        near_face = (
            self.free[cell]
            | self.free[cell - x] << 1
            | self.free[cell - y] << 2
            | self.free[cell - x - y] << 3
        )
        far_face = (
            self.free[far]
            | self.free[far - x] << 1
            | self.free[far - y] << 2
            | self.free[far - x - y] << 3
        )
        return near_face | far_face << 4

    def wall_among(self, cell: int, x: int, y: int, z: int) -> int:
        """Return the first blocked cell of the box that `cells_around` reads. One must exist."""
        cube, pattern = 0, self.cells_around(cell, x, y, z)
        while pattern >> cube & 1:
            cube += 1
        return cell - x * (cube & 1) - y * (cube >> 1 & 1) - z * (cube >> 2)
