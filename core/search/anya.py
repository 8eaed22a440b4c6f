"""Anya (Harabor, Grastien, Öz and Aksakalli, 2016): true shortest paths, with no preprocessing.

It searches intervals of grid rows, not vertices. Expanding an interval projects it from its root
onto the next row (observable successors). Where an end of it is the corner of a wall, that
corner becomes the root of what lies in the wall's shadow (non-observable successors).

>>> round(solve(load("figure-1"), algo="anya").length, 6)
3.650282
"""

from __future__ import annotations

import math

from anyangle.core.recording.events import Event
from anyangle.core.search.shared.intervals import IntervalSearch
from anyangle.core.search.support.base import Search
from anyangle.core.support.tolerances import ROUNDING_ERROR, TOUCHING

FAR = 1e9
"""An x offset beyond the edge of any map, for intervals that only a wall can end."""


class Anya(IntervalSearch):
    """Anya's successor rules. `IntervalSearch` stores the nodes.

    In the methods, `way` is 1 for down the rows and -1 for up. `side` is 1 for right and -1 for
    left.
    """

    def begin(self, start: int, goal: int) -> None:
        Search.begin(self, start, goal)
        self.forget_all()
        self.nodes = 0
        self.make_root(start, start)
        x, row = start % self.width, start // self.width
        if start == goal:
            self.push(start, row, x, x)
            return
        for sign in -1, 1:
            self.go_along_row(start, x, sign)
            self.observe(
                start,
                row + sign,
                self.clear_to(x, row, sign, -FAR),
                self.clear_to(x, row, sign, FAR),
            )

    def step(self) -> None:
        if self.open.size == 0:
            self.finish(found=False)
            return
        node = self.open.pop()
        root, row, left, right = self.root[node], self.row[node], self.left[node], self.right[node]
        if self.root_g[node] > self.g[root]:  # Its root has been reached by a shorter path.
            self.record_node(Event.DEFERRED, node)
        elif self.holds_goal(row, left, right):
            self.g[self.goal] = self.g[root] + self.grid.distance(root, self.goal)
            self.parent[self.goal] = root
            self.finish(found=True)
            self.record_node(Event.SETTLED, node)
        else:
            self.expansions += 1
            self.record_node(Event.EXPANDED, node)
            self.expand_interval(root, row, left, right)

    def expand_interval(self, root: int, row: int, left: float, right: float) -> None:
        if row == root // self.width:
            side = 1 if right > root % self.width else -1
            end = int(right if side > 0 else left)
            self.go_along_row(root, end, side)
            self.turn(root, end, row)
            return
        way = 1 if row > root // self.width else -1
        if self.is_free_ahead(int(left), row, way):
            self.observe(
                root,
                row + way,
                self.project(root, left, row, -1),
                self.project(root, right, row, 1),
            )
        self.turn(root, left, row)
        self.turn(root, right, row)

    def go_along_row(self, root: int, x: int, side: int) -> None:
        """Open a flat interval from x to the goal or the next useful corner, if there is one."""
        row, end = root // self.width, x
        while self.is_free_ahead(end + min(side, 0), row, -1) or self.is_free_ahead(
            end + min(side, 0), row, 1
        ):
            end += side
            if self.holds_goal(row, end, end) or self.may_turn(root, end, row):
                self.push(root, row, min(x, end), max(x, end))
                return
            if not self.grid.may_pass(row * self.width + end):
                return

    def observe(self, root: int, row: int, left: float, right: float) -> None:
        """Split an interval where the cells ahead of it change, and keep the useful pieces."""
        way = 1 if row > root // self.width else -1
        while right - left > TOUCHING:
            free, x = self.is_free_ahead(int(left), row, way), int(left) + 1
            while x < right and self.is_free_ahead(x, row, way) == free:
                x += 1
            end = min(x, right)
            turns = self.may_turn(root, left, row) or self.may_turn(root, end, row)
            if turns or self.holds_goal(row, left, end) or (free and end < right):
                self.push(root, row, left, end)
            elif free:  # An interval with only one successor is replaced by it.
                left, right = self.project(root, left, row, -1), self.project(root, right, row, 1)
                row += way
                continue
            left = end

    def project(self, root: int, x: float, row: int, side: int) -> float:
        """Return the x at which one end of an interval projects onto the next row.

        A wall in between cuts the projection short.
        """
        rise = row - root // self.width
        to = snapped(x + (x - root % self.width) / abs(rise))
        return self.clear_to(x, row, 1 if rise > 0 else -1, to) if (to - x) * side > 0 else to

    def clear_to(self, x: float, row: int, way: int, to: float) -> float:
        """Return how far from x towards `to` the cells ahead are free, as an x."""
        if to > x:
            cell = int(x)
            while cell < to and self.is_free_ahead(cell, row, way):
                cell += 1
            return min(cell, to)
        cell = int(math.ceil(x))  # noqa: RUF046 (C's ceil gives a double)
        while cell > to and self.is_free_ahead(cell - 1, row, way):
            cell -= 1
        return max(cell, to)

    def may_turn(self, root: int, x: float, row: int) -> bool:
        """Return whether a taut path from the root can turn here, and improves the corner's g."""
        corner = row * self.width + int(x)
        if x != math.floor(x) or not self.grid.is_corner(corner):
            return False
        g = self.g[root] + self.grid.distance(root, corner)
        sooner = not self.is_generated(corner) or g < self.g[corner] - ROUNDING_ERROR
        return sooner and corner != self.goal and self.grid.is_tangent(corner, root)

    def turn(self, root: int, x: float, row: int) -> None:
        """Make a corner the root of the shadow that each wall at it casts."""
        if not self.may_turn(root, x, row):
            return
        column = int(x)
        corner, dx, dy = row * self.width + column, x - root % self.width, row - root // self.width
        for quadrant in range(4):
            side, way = 2 * (quadrant & 1) - 1, (quadrant & 2) - 1
            if self.is_free_ahead(column + min(side, 0), row, way):
                continue
            # The path runs along the wall's top or bottom, and turns round its end.
            if dy == 0 and side * dx < 0:
                self.make_root(corner, root)
                self.shadow(corner, way, x, -side * FAR)
            # The path has passed the wall, and turns behind it.
            elif way * dy < 0 and side * dx >= 0:
                self.make_root(corner, root)
                self.go_along_row(corner, column, side)
                self.shadow(corner, -way, snapped(x + dx / abs(dy)), side * FAR)
            # The path grazes the wall's near corner, and follows its side.
            elif way * dy > 0 and side * dx < 0:
                self.make_root(corner, root)
                self.shadow(corner, way, x, snapped(x + dx / abs(dy)))

    def shadow(self, corner: int, way: int, near: float, far: float) -> None:
        """Open the part of the next row, from `near` towards `far`, that the corner can see."""
        row = corner // self.width
        end = self.clear_to(corner % self.width, row, way, far)
        if far > near:
            self.observe(corner, row + way, near, end)
        else:
            self.observe(corner, row + way, end, near)

    def make_root(self, corner: int, parent: int) -> None:
        self.g[corner] = (
            0 if corner == parent else self.g[parent] + self.grid.distance(parent, corner)
        )
        self.parent[corner], self.mark[corner] = parent, self.closed_mark
        self.record(Event.SETTLED, corner)

    def is_free_ahead(self, column: int, row: int, way: int) -> bool:
        return self.grid.free[(row + min(way, 0)) * self.width + column] == 1

    def holds_goal(self, row: int, left: float, right: float) -> bool:
        return row == self.goal // self.width and left <= self.goal % self.width <= right


def snapped(x: float) -> float:
    """Round x to a whole number if only floating-point error separates them."""
    whole = math.floor(x + 0.5)
    # An interval's ends are fractions with a denominator below the map's height, so an end that
    # is this near a whole number is that number.
    return float(whole) if abs(x - whole) < TOUCHING else x
