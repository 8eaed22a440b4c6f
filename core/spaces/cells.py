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
        self.can_leap = type(self) is CellSpace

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

    def is_clear_by_leaps(self, top: int, bottom: int) -> bool:
        dx = bottom % self.stride - top % self.stride
        dy = bottom // self.stride - top // self.stride
        step_x = 1 if dx >= 0 else -1
        table = 0 if dx >= 0 else self.size
        run, rise = max(abs(dx), dy), min(abs(dx), dy)
        along = self.stride if run == dy else step_x
        across = self.stride + step_x - along

        cell, left = top, run
        # The line's height at the middle of the cell, in units where a cell's side is 2 * run.
        height = run
        while left > 0:
            leap = self.clearance[table + cell] - 1
            if leap >= left:
                return True
            if leap > 1:
                height += 2 * rise * leap
                cell += leap * along + height // (2 * run) * across
                height %= 2 * run
                left -= leap
                continue
            if leap < 0:
                return False
            height += 2 * rise
            if height >= 2 * run:
                height -= 2 * run
                # The line changed rows before changing columns, after it, or exactly at the corner.
                if height >= rise and not self.free[cell + across]:
                    return False
                if height <= rise and not self.free[cell + along]:
                    return False
                cell += across
            cell += along
            left -= 1
        return self.free[bottom] == 1
