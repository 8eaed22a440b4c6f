"""An agent's planned path, split into moves.

The agent senses after every move, so a plan must list each stop and check quickly whether a newly
seen wall blocks the rest of the path.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import islice, pairwise, product
from typing import TYPE_CHECKING

from anyangle.core.support.polyline import path_length

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.spaces.square import SquareSpace


class Plan:
    """The base class of plans. `belief` is the agent's map, which changes as it learns."""

    belief: SquareSpace
    length: float

    def points(self) -> Iterator[Point]:
        """Yield the agent's position before its first move and after each move."""
        raise NotImplementedError

    def holds(self, move: int, walls: list[int]) -> bool:
        """Return whether the plan is still clear from `move` on, given newly seen `walls`."""
        raise NotImplementedError

    def cost_from(self, move: int) -> float:
        """Return the cost of the rest of the plan after `move` moves, on the agent's map."""
        return self.belief.path_cost(list(islice(self.points(), move, None)))

    def exits(self, stop: Point) -> list[Point]:
        """Return the vertices from which the agent could replan if the plan fails at `stop`."""
        return [stop]


class GridPlan(Plan):
    """A plan in which each move follows one edge of the grid."""

    def __init__(self, belief: SquareSpace, route: list[int]) -> None:
        self.belief, self.route = belief, route
        self.length = sum(map(belief.distance, route, route[1:]))

    def points(self) -> Iterator[Point]:
        return map(self.belief.point, self.route)

    def holds(self, move: int, walls: list[int]) -> bool:
        ahead = self.route[move:]
        clear = all(map(self.belief.line_of_sight, ahead, islice(ahead, 1, None)))
        return clear and all(map(self.belief.may_pass, ahead[1:-1]))


class AnyAnglePlan(Plan):
    """An any-angle plan. Each move crosses one cell, so the agent may stop between corners."""

    def __init__(self, belief: SquareSpace, path: list[Point]) -> None:
        self.belief, self.length = belief, path_length(path)
        self.stops = path[:1] + [stop for leg in pairwise(path) for stop in stops_on(*leg)]

    def points(self) -> Iterator[Point]:
        return iter(self.stops)

    def holds(self, move: int, walls: list[int]) -> bool:
        for wall_x, wall_y in map(self.belief.point, walls):
            for a, b in pairwise(self.stops[move:]):
                if not (-1 <= b[0] - wall_x <= 2 and -1 <= b[1] - wall_y <= 2):
                    continue
                if not self.free_cells_at(((a[0] + b[0]) / 2, (a[1] + b[1]) / 2)):
                    return False
                is_corner = b[0] % 1 == b[1] % 1 == 0 and b != self.stops[-1]
                if is_corner and not self.belief.may_pass(self.belief.vertex(b)):
                    return False
        return True

    def free_cells_at(self, point: Point) -> list[int]:
        shift, belief = 1 - self.belief.origin, self.belief
        columns, rows = (range(math.ceil(at) - 1 + shift, int(at) + 1 + shift) for at in point)
        cells = (row * belief.stride + column for row, column in product(rows, columns))
        return [cell for cell in cells if not belief.is_wall(cell)]

    def exits(self, stop: Point) -> list[Point]:
        """Return the passable corners of the free cells that touch `stop`."""
        steps = 0, 1, self.belief.stride, self.belief.stride + 1
        corners = [cell + step for cell in self.free_cells_at(stop) for step in steps]
        return list(map(self.belief.point, filter(self.belief.may_pass, corners)))


def stops_on(a: Point, b: Point) -> list[Point]:
    """Return the points where a segment crosses grid lines, followed by its end `b`.

    A segment that is longer than one cell must join two corners.
    """
    dx, dy = b[0] - a[0], b[1] - a[1]
    across, down = max(int(abs(dx)), 1), max(int(abs(dy)), 1)
    whole = across * down
    parts = sorted({*range(across, whole, across), *range(down, whole, down)})

    def along(start: float, change: float, part: int) -> float:
        place = start + change * part / whole
        return int(place) if place % 1 == 0 else place

    return [(along(a[0], dx, part), along(a[1], dy, part)) for part in parts] + [b]
