"""The 3D grid whose vertices are the centres of cubes.

A line is clear only if every cube that it touches is free.
"""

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
        """For each neighbour, a mask of the moves that it blocks if it is a wall."""

    def is_free(self, vertex: int) -> bool:
        return not self.is_wall(vertex)

    def moves(self, vertex: int) -> int:
        spoilt = 0
        for direction in range(26):
            spoilt |= self.spoils[direction] * (1 - self.free[vertex + self.offsets[direction]])
        return ~spoilt

    def obstacle(self, a: int, b: int) -> int:
        """Walk the cubes that the line crosses.

        The line's parameter runs from 0 to `2 * half`, so that each crossing falls on an integer.
        """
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
