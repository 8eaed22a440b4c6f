"""The grid of most games: vertices are the centres of cells.

A line needs every cell that it touches to be free, so a diagonal move needs both side cells.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.spaces.square import SquareSpace

if TYPE_CHECKING:
    from anyangle.core.problem import Grid


class CellSpace(SquareSpace):
    def __init__(self, grid: Grid, neighbours: int) -> None:
        SquareSpace.__init__(self, grid, neighbours, on_corners=False)

    def is_free(self, vertex: int) -> bool:
        return not self.is_wall(vertex)

    def moves(self, vertex: int) -> int:
        below, above = vertex + self.stride, vertex - self.stride
        east, south = self.free[vertex + 1], self.free[below]
        west, north = self.free[vertex - 1], self.free[above]
        return (
            (east | south << 1 | west << 2 | north << 3)
            | (south & east & self.free[below + 1]) << 4
            | (south & west & self.free[below - 1]) << 5
            | (north & west & self.free[above - 1]) << 6
            | (north & east & self.free[above + 1]) << 7
        )

    def obstacle(self, a: int, b: int) -> int:
        dx = b % self.stride - a % self.stride
        dy = b // self.stride - a // self.stride
        step_x = 1 if dx >= 0 else -1
        step_y = self.stride if dy >= 0 else -self.stride
        dx, dy = abs(dx), abs(dy)
        cell = a
        error = dx - dy  # Positive if the line leaves the cell sideways, 0 if by its corner.
        while self.free[cell]:
            if cell == b:
                return -1
            if error == 0 and not self.free[cell + step_x]:
                return cell + step_x
            if error > 0:
                cell += step_x
                error -= 2 * dy
            else:
                cell += step_y
                error += 2 * dx
        return cell
