"""The any-angle grid in three dimensions: vertices are the corners of cubes.

Every piece of a line must touch a free cube. A gap is a corner or an edge at which the free
cubes are not all joined by their faces. With gaps closed, a path may not pass one.
"""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.spaces.cubic import DIRECTIONS, CubicSpace
from anyangle.core.support.buffers import Ints, ints, uint8s, view

if TYPE_CHECKING:
    from anyangle.core.problem import Grid


def is_gap(free: int) -> bool:
    """Return whether the free cubes at a corner are not all joined by their faces.

    `free` has a bit for each of the 8 cubes. Two share a face if their numbers differ in one bit.
    """
    joined = free & -free
    for _ in range(7):
        for cube in range(8):
            if joined >> cube & 1:
                joined |= free & (1 << (cube ^ 1) | 1 << (cube ^ 2) | 1 << (cube ^ 4))
    return joined != free


@cache
def tables(gaps_closed: bool) -> tuple[Ints, Ints]:
    """Return two tables indexed by a pattern of 8 cubes: is it a closed gap, and its moves."""
    closed, moves = uint8s(256), ints(256)
    for pattern in range(256):
        closed[pattern] = gaps_closed and is_gap(pattern)
    for bit, direction in enumerate(DIRECTIONS):
        moving = sum([1 << axis for axis in range(3) if direction[axis]])
        behind = sum([1 << axis for axis in range(3) if direction[axis] < 0])
        for pattern in range(256):
            midway = sum([(pattern >> (cube & ~moving | behind) & 1) << cube for cube in range(8)])
            moves[pattern] |= (midway != 0 and not closed[midway]) << bit
    return closed, moves


class CubeSpace(CubicSpace):
    def __init__(self, grid: Grid, neighbours: int, gaps_closed: bool) -> None:
        CubicSpace.__init__(self, grid, DIRECTIONS, neighbours, True)
        self.gaps_closed = gaps_closed
        self.closed_gap, self.moves_of = tables(gaps_closed)
        self.walls = grid.blocked

    def moves(self, vertex: int) -> int:
        return self.moves_of[self.cells_around(vertex, 1, self.stride, self.plane)]

    def is_closed_at(self, cell: int, x: int, y: int, z: int) -> bool:
        """Return whether the box of cubes that `cells_around` reads forms a closed gap."""
        return self.is_closed_box(cell, x, y, z)

    def is_closed_box(self, cell: int, x: int, y: int, z: int) -> bool:
        """Do the work of `is_closed_at`. Compiled, this is inlined and hidden from Python."""
        return self.gaps_closed and self.closed_gap[self.cells_around(cell, x, y, z)] == 1

    def may_pass(self, vertex: int) -> bool:
        return not self.is_closed_box(vertex, 1, self.stride, self.plane)

    def corners(self) -> Ints:
        """Return the corners of blocked cubes through which a path may pass."""
        walls, free = np.pad(self.walls, 1).ravel(), np.asarray(self.free)
        at_a_wall, patterns = np.zeros(self.size, bool), np.zeros(self.size, np.uint8)
        steps = [x + y + z for z in (0, self.plane) for y in (0, self.stride) for x in (0, 1)]
        for bit, step in enumerate(steps):  # `cells_around`, for every corner at once.
            at_a_wall[step:] |= walls[: self.size - step]
            patterns[step:] |= free[: self.size - step] << bit
        usable = (np.asarray(self.moves_of) != 0) & (np.asarray(self.closed_gap) == 0)
        corners: Ints = view(np.flatnonzero(at_a_wall & usable[patterns]).astype(np.int32))
        return corners

    def obstacle(self, a: int, b: int) -> int:
        """Walk the cubes that the line crosses.

        The line's parameter runs from 0 to `whole`, so that each crossing falls on an integer.
        """
        dx, dy, dz = self.along(0, a, b), self.along(1, a, b), self.along(2, a, b)
        whole = max(abs(dx), 1) * max(abs(dy), 1) * max(abs(dz), 1)
        # Along an axis on which the line does not move, it runs between two layers of cubes.
        flat_x, flat_y, flat_z = 1 * (dx == 0), self.stride * (dy == 0), self.plane * (dz == 0)
        every_x = next_x = whole // abs(dx) if dx else whole + 1
        every_y = next_y = whole // abs(dy) if dy else whole + 1
        every_z = next_z = whole // abs(dz) if dz else whole + 1
        cell = a - (dx < 0) - self.stride * (dy < 0) - self.plane * (dz < 0)
        while a != b:
            if not self.free[cell] and not self.cells_around(cell, flat_x, flat_y, flat_z):
                return cell
            if self.is_closed_box(cell, flat_x, flat_y, flat_z):
                return self.wall_among(cell, flat_x, flat_y, flat_z)
            now = min(next_x, next_y, next_z)
            if now >= whole:
                break
            last, x, y, z = cell, flat_x, flat_y, flat_z
            if next_x == now:
                next_x, x = next_x + every_x, 1
                cell, last = cell + (1 if dx > 0 else -1), last + (dx > 0)
            if next_y == now:
                next_y, y = next_y + every_y, self.stride
                cell, last = cell + (y if dy > 0 else -y), last + y * (dy > 0)
            if next_z == now:
                next_z, z = next_z + every_z, self.plane
                cell, last = cell + (z if dz > 0 else -z), last + z * (dz > 0)
            if self.is_closed_box(last, x, y, z):
                return self.wall_among(last, x, y, z)
        return -1
