"""Voxels: vertices are the centres of cubes, and a line needs every cube that it touches free."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.spaces.cubic import DIRECTIONS, CubicSpace
from anyangle.core.support.buffers import Ints, view

if TYPE_CHECKING:
    from anyangle.core.problem import Grid


class VoxelSpace(CubicSpace):
    def __init__(self, grid: Grid) -> None:
        CubicSpace.__init__(self, grid, DIRECTIONS, 26, False)
        steps = np.array(DIRECTIONS)
        in_box = ((steps[:, None] == 0) | (steps[:, None] == steps)).all(axis=2)
        self.spoils: Ints = view((in_box @ (1 << np.arange(26))).astype(np.int32))
        """For each neighbour, the moves whose bounding boxes hold it."""

    def is_free(self, vertex: int) -> bool:
        return not self.is_wall(vertex)

    def moves(self, vertex: int) -> int:
        spoilt = 0
        for direction in range(26):
            spoilt |= self.spoils[direction] * (1 - self.free[vertex + self.offsets[direction]])
        return ~spoilt

    def obstacle(self, a: int, b: int) -> int:
        """Walk the cubes that the line crosses. Time is counted so that each crossing is whole."""
        dx, dy, dz = self.along(0, a, b), self.along(1, a, b), self.along(2, a, b)
        half = max(abs(dx), 1) * max(abs(dy), 1) * max(abs(dz), 1)
        first_x = next_x = half // abs(dx) if dx else 2 * half
        first_y = next_y = half // abs(dy) if dy else 2 * half
        first_z = next_z = half // abs(dz) if dz else 2 * half
        cell = a
        while cell != b:
            now, x, y, z = min(next_x, next_y, next_z), 0, 0, 0
            if next_x == now:
                next_x, x = next_x + 2 * first_x, 1 if dx > 0 else -1
            if next_y == now:
                next_y, y = next_y + 2 * first_y, self.stride if dy > 0 else -self.stride
            if next_z == now:
                next_z, z = next_z + 2 * first_z, self.plane if dz > 0 else -self.plane
            if self.cells_around(cell, -x, -y, -z) != 255:
                return self.wall_among(cell, -x, -y, -z)
            cell += x + y + z
        return -1 if self.free[b] else b
