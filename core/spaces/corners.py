"""The any-angle grid: vertices are the corners of cells.

A line may run along a wall, but not through a blocked cell or between two that share an edge.
A gap is a corner at which two blocked cells touch diagonally and the other two are free. With
gaps closed, a path may start or end at one, but may not pass it.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.spaces.square import SquareSpace
from anyangle.core.support.buffers import Ints, ints, view

if TYPE_CHECKING:
    from anyangle.core.problem import Grid
    from anyangle.core.spaces.polygon_mesh import PolygonMesh


class CornerSpace(SquareSpace):
    def __init__(self, grid: Grid, neighbours: int, gaps_closed: bool) -> None:
        SquareSpace.__init__(self, grid, neighbours, on_corners=True)
        self.can_leap = type(self) is CornerSpace
        self.gaps_closed = gaps_closed
        self._corners: Ints | None = None
        self._polygon_mesh: PolygonMesh | None = None
        self.doorway = -1
        """A gap that stays open, or -1. An agent that started in a gap may return through it."""

    def keep_open(self, vertex: int) -> None:
        self.doorway = vertex

    def moves(self, vertex: int) -> int:
        nw, ne = self.free[vertex - self.stride - 1], self.free[vertex - self.stride]
        sw, se = self.free[vertex - 1], self.free[vertex]
        along_edges = (ne | se) | (sw | se) << 1 | (nw | sw) << 2 | (nw | ne) << 3
        return along_edges | se << 4 | sw << 5 | nw << 6 | ne << 7

    def is_closed_gap(self, vertex: int) -> bool:
        if not self.gaps_closed or vertex == self.doorway:
            return False
        nw, ne = self.free[vertex - self.stride - 1], self.free[vertex - self.stride]
        sw, se = self.free[vertex - 1], self.free[vertex]
        return nw == se and ne == sw and nw != ne

    def may_pass(self, vertex: int) -> bool:
        return not self.is_closed_gap(vertex)

    def is_corner(self, vertex: int) -> bool:
        """Return whether a taut path can turn round a wall at this vertex."""
        nw, ne = self.free[vertex - self.stride - 1], self.free[vertex - self.stride]
        sw, se = self.free[vertex - 1], self.free[vertex]
        return nw + ne + sw + se == 3 or (not self.gaps_closed and nw == se != ne == sw)

    def corners(self) -> Ints:
        if self._corners is None:
            found = ints(self.size)
            count = 0
            for vertex in range(self.stride + 1, self.size):
                found[count] = vertex
                count += self.is_corner(vertex)
            self._corners = view(np.array(found[:count]))
        return self._corners

    def forget_outlines(self) -> None:
        """Discard what was computed from the outlines of the walls, after they have changed."""
        self._corners = self._polygon_mesh = None

    def polygon_mesh(self) -> PolygonMesh:
        if self._polygon_mesh is None:
            from anyangle.core.spaces.grid_mesh import mesh_of_grid

            self._polygon_mesh = mesh_of_grid(self)
        return self._polygon_mesh

    def is_tangent(self, corner: int, other: int) -> bool:
        """Return whether the line to `other`, extended through the corner, only grazes its wall."""
        dx = other % self.stride - corner % self.stride
        dy = other // self.stride - corner // self.stride
        if dx == 0 or dy == 0:
            return True
        if (dx > 0) == (dy > 0):
            return self.free[corner] & self.free[corner - self.stride - 1] == 1
        return self.free[corner - 1] & self.free[corner - self.stride] == 1

    def obstacle(self, a: int, b: int) -> int:
        """Walk the cells that the line crosses, in integers, as Bresenham's algorithm does."""
        dx = b % self.stride - a % self.stride
        dy = b // self.stride - a // self.stride
        step_x = 1 if dx >= 0 else -1
        step_y = self.stride if dy >= 0 else -self.stride
        if dy == 0:
            return self.obstacle_along_edges(a, b, step_x, self.stride)
        if dx == 0:
            return self.obstacle_along_edges(a, b, step_y, 1)

        dx, dy = abs(dx), abs(dy)
        cell_ahead = min(step_x, 0) + min(step_y, 0)
        corner = a  # This is the corner nearest to a of the cell being crossed.
        error = dx - dy  # Positive if the line leaves that cell sideways, 0 if by its far corner.
        while corner != b:
            if not self.free[corner + cell_ahead]:
                return corner + cell_ahead
            if error > 0:
                corner += step_x
                error -= dy
            elif error < 0:
                corner += step_y
                error += dx
            else:
                corner += step_x + step_y
                error = dx - dy
                if corner != b and self.is_closed_gap(corner):
                    return self.wall_of_gap(corner)
        return -1

    def obstacle_along_edges(self, a: int, b: int, step: int, across: int) -> int:
        """A line along cell edges needs a free cell on one side or the other."""
        corner = a
        while corner != b:
            cell = min(corner, corner + step)
            if not (self.free[cell] or self.free[cell - across]):
                return cell
            corner += step
            if corner != b and self.is_closed_gap(corner):
                return self.wall_of_gap(corner)
        return -1

    def wall_of_gap(self, gap: int) -> int:
        """Return one of the two blocked cells that form a gap."""
        return gap - 1 if self.free[gap] else gap

    def is_clear_by_leaps(self, top: int, bottom: int) -> bool:
        dx = bottom % self.stride - top % self.stride
        dy = bottom // self.stride - top // self.stride
        if dy == 0:
            return self.obstacle_along_edges(top, bottom, 1, self.stride) < 0
        if dx == 0:
            return self.obstacle_along_edges(top, bottom, self.stride, 1) < 0
        step_x = 1 if dx > 0 else -1
        table = 0 if dx > 0 else self.size
        run, rise = max(abs(dx), dy), min(abs(dx), dy)
        along = self.stride if run == dy else step_x
        across = self.stride + step_x - along

        cell_ahead = min(step_x, 0)
        cell, left = top + cell_ahead, run
        # The line's height where it enters the cell, in units where a cell's side is `run`.
        height = 0
        while left > 0:
            # The leap ends strictly inside the free square, so it cannot land on a gap.
            leap = self.clearance[table + cell] - 1
            if leap >= left:
                return True
            if leap > 1:
                height += rise * leap
                cell += leap * along + height // run * across
                height %= run
                left -= leap
                continue
            if leap < 0:
                return False
            height += rise
            left -= 1
            if height >= run:
                height -= run
                cell += across
                if height > 0:
                    if not self.free[cell]:
                        return False
                elif left > 0 and self.is_closed_gap(cell + along - cell_ahead):
                    return False
            cell += along
        return True
