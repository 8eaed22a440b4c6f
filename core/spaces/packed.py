"""A four-neighbour grid stored at one bit per cell, for the compact agent."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from anyangle.core.spaces.cells import CellSpace
from anyangle.core.support.buffers import uint8s

if TYPE_CHECKING:
    from anyangle.core.problem import Grid


class PackedCells(CellSpace):
    """The map starts with no walls, as an agent's map does, and `block` adds them."""

    def store(self, grid: Grid) -> Any:
        self.walls = uint8s(self.size // 8 + 1)
        for cell in range(self.stride):
            self.block(cell)
            self.block(self.size - 1 - cell)
        for cell in range(self.stride, self.size, self.stride):
            self.block(cell - 1)
            self.block(cell)
        return uint8s(0)

    def is_wall(self, cell: int) -> bool:
        return self.walls[cell >> 3] >> (cell & 7) & 1 == 1

    def block(self, cell: int) -> None:
        self.walls[cell >> 3] |= 1 << (cell & 7)

    def moves(self, vertex: int) -> int:
        moves = 0
        for direction in range(4):
            if not self.is_wall(vertex + self.offsets[direction]):
                moves |= 1 << direction
        return moves

    def obstacle(self, a: int, b: int) -> int:
        """An agent on this map asks only about its next moves, so b is a neighbour of a."""
        return a if self.is_wall(a) else b if self.is_wall(b) else -1
