"""Jump Point Search (Harabor and Grastien, 2011), for moves that may not cut corners.

Of the many equally short grid paths it follows only the one that goes diagonally first. It runs
along each line without using the open list, and stops only where a wall has just ended, since
only there can that path turn. It finds a shortest path along edges.

>>> result = solve(load("fog-figure-2"), algo="jps", graph="cell8")
>>> round(result.length, 3) == round(solve(load("fog-figure-2"), graph="cell8").length, 3)
True
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from anyangle.core.search.best_first import BestFirst
from anyangle.core.search.support.jump_stops import EXPONENT, JumpStops
from anyangle.core.support.compiled import user_overrides

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.problem import Point
    from anyangle.core.spaces.cells import CellSpace
    from anyangle.core.step import Namer, Step, Update


class JumpPointSearch(BestFirst):
    """A `step` is a difference of cell numbers: 1 is east, and `width` is south."""

    def __init__(self, space: CellSpace, options: Options) -> None:
        BestFirst.__init__(self, space, options)
        self.free, self.width = space.free, space.stride
        self.height = space.size // space.stride
        self.exponent = EXPONENT
        self.map_changes = options.agent is not None
        self.has_own_route = user_overrides(type(self), "route")
        self.span = 0

    def begin(self, start: int, goal: int) -> None:
        """The bit maps are kept for the next search, unless an agent may add walls before it."""
        if self.map_changes:
            self.read_stops(JumpStops(self.space.size))
        elif self.span == 0:
            self.read_stops(self.workspace.extra("stops", JumpStops))
        BestFirst.begin(self, start, goal)

    def read_stops(self, stops: JumpStops) -> None:
        self.stops, self.span = stops.of(self.free, self.width), stops.span

    def expand(self, vertex: int) -> None:
        self.edges.count = 0
        self.find_jump_points(vertex)
        x, y = vertex % self.width, vertex // self.width
        for edge in range(self.edges.count):
            point = self.edges.to[edge]
            dx, dy = point % self.width - x, point // self.width - y
            self.relax(point, via=vertex, g=self.g[vertex] + math.sqrt(dx * dx + dy * dy))

    def find_jump_points(self, vertex: int) -> None:
        parent = self.parent[vertex]
        dx, dy = self.step_x(parent, vertex), self.step_y(parent, vertex)
        if dx and dy:
            self.offer(self.jump_straight(vertex, dx))
            self.offer(self.jump_straight(vertex, dy))
            self.offer(self.jump_diagonally(vertex, dx, dy))
        elif dx or dy:
            self.go_on(vertex, dx + dy, self.width if dx else 1)
        else:
            self.fan_out(vertex, -1)
            self.fan_out(vertex, 1)

    def fan_out(self, start: int, sign: int) -> None:
        """Make four of the eight jumps from the start. The opposite sign gives the other four."""
        self.offer(self.jump_straight(start, sign))
        self.offer(self.jump_straight(start, sign * self.width))
        self.offer(self.jump_diagonally(start, sign, self.width))
        self.offer(self.jump_diagonally(start, sign, -self.width))

    def go_on(self, vertex: int, step: int, across: int) -> None:
        """Continue a straight jump, and try the forced neighbours on both sides."""
        self.offer(self.jump_straight(vertex, step))
        self.turn(vertex, step, -across)
        self.turn(vertex, step, across)

    def turn(self, vertex: int, step: int, side: int) -> None:
        """Jump towards the forced neighbours, if a wall has just ended on this side."""
        if self.free[vertex + side] > self.free[vertex + side - step]:
            self.offer(self.jump_straight(vertex, side))
            self.offer(self.jump_diagonally(vertex, step, side))

    def jump_straight(self, cell: int, step: int) -> int:
        """Return the next jump point on the line, or -1 if a wall comes first."""
        return self.scan_line(cell, step, self.bit_of(cell, step), self.bit_of(self.goal, step))

    def scan_line(self, cell: int, step: int, bit: int, goal_bit: int) -> int:
        """Jump straight, given the positions of the cell and the goal in the step's bit map."""
        distance = self.scan_words(bit)
        if (bit < goal_bit) & (goal_bit < bit + distance):
            return self.goal
        stop = cell + step * distance
        return (stop + 1) * self.free[stop] - 1  # This gives -1 at a wall without branching.

    def scan_words(self, bit: int) -> int:
        """Return the distance to the next stop. One always exists, as walls surround the map."""
        at = bit + 1
        word = self.stops[at // 64] >> at % 64
        while word == 0:
            at += 64 - at % 64
            word = self.stops[at // 64]
        lowest_bit = word & ~(word - 1)
        return at + self.exponent[lowest_bit % 67] - bit

    def bit_of(self, cell: int, step: int) -> int:
        """Return the cell's position in the bit map for jumps in this direction."""
        first = 0
        if abs(step) > 1:
            first, cell = 2 * self.span, cell % self.width * self.height + cell // self.width
        return first + (cell if step > 0 else self.span + self.width * self.height - 1 - cell)

    def jump_diagonally(self, cell: int, a: int, b: int) -> int:
        """Return the next cell on the diagonal from which a straight jump succeeds, or -1."""
        if not self.can_cross(cell, a, b):
            return -1
        cell += a + b
        bit_a, goal_a = self.bit_of(cell, a), self.bit_of(self.goal, a)
        bit_b, goal_b = self.bit_of(cell, b), self.bit_of(self.goal, b)
        # Every step moves the bits equally far, which saves the division in `bit_of`.
        shift_a, shift_b = (
            self.bit_of(cell + a + b, a) - bit_a,
            self.bit_of(cell + a + b, b) - bit_b,
        )
        while True:
            along_a = self.scan_line(cell, a, bit_a, goal_a)
            along_b = self.scan_line(cell, b, bit_b, goal_b)
            if (cell == self.goal) | (along_a >= 0) | (along_b >= 0):
                return cell
            if not self.can_cross(cell, a, b):
                return -1
            cell, bit_a, bit_b = cell + a + b, bit_a + shift_a, bit_b + shift_b

    def can_cross(self, cell: int, a: int, b: int) -> int:
        """Return 1 if the diagonal move neither ends in a wall nor cuts a corner, and else 0."""
        return self.free[cell + a] & self.free[cell + b] & self.free[cell + a + b]

    def offer(self, point: int) -> None:
        """Append a jump point to `edges`, unless it is -1 or closed.

        Like `drop_closed`, it counts instead of branching.
        """
        self.edges.to[self.edges.count] = point
        self.edges.count += (point >= 0) & (self.mark[max(point, 0)] != self.closed_mark)

    def step_x(self, a: int, b: int) -> int:
        return (b % self.width > a % self.width) - (b % self.width < a % self.width)

    def step_y(self, a: int, b: int) -> int:
        rows = b // self.width - a // self.width
        return self.width * ((rows > 0) - (rows < 0))

    def route(self) -> list[int]:
        """Return the route, including the cells between the jump points."""
        return self.cells_passed(False)

    def path(self) -> list[Point]:
        """Return the route as points, without first making a Python int for each of its cells."""
        return BestFirst.path(self) if self.has_own_route else self.cells_passed(True)

    def cells_passed(self, as_points: bool) -> list[Any]:
        jump_points = BestFirst.route(self)
        cell = jump_points[0]
        cells = [self.space.point(cell) if as_points else cell]
        for jump_point in jump_points:
            step = self.step_x(cell, jump_point) + self.step_y(cell, jump_point)
            while cell != jump_point:
                cell += step
                cells.append(self.space.point(cell) if as_points else cell)
        return cells

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        if self.space.vertex(update.vertex) == self.goal:
            return "a jump lands on the goal"
        is_straight = update.vertex[0] == step.vertex[0] or update.vertex[1] == step.vertex[1]
        if is_straight:
            return "a straight jump stops here, just past the end of a wall"
        return "a diagonal jump stops here, because a straight jump from here finds something"
