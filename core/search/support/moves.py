"""A reusable buffer for the candidate moves from one point of a Field D* path.

Coordinates are those of the padded grid, which includes the border of walls. In 2D, z is 0.
"""

from __future__ import annotations

import math

from anyangle.core.support.buffers import floats

MAX_MOVES = 8 * 3 * 9
"""The worst case is a corner in 3D: 8 cubes, 3 far faces of each, and 9 points on each face."""


class Moves:
    def __init__(self) -> None:
        self.count = 0
        self.cost, self.g = floats(MAX_MOVES), floats(MAX_MOVES)
        self.x, self.y, self.z = floats(MAX_MOVES), floats(MAX_MOVES), floats(MAX_MOVES)
        self.bend_x, self.bend_y = floats(MAX_MOVES), floats(MAX_MOVES)

    def add(self, cost: float, g: float, x: float, y: float, z: float) -> None:
        """Append a straight move to (x, y, z), where the interpolated g is `g`."""
        move = self.count
        self.cost[move], self.g[move] = cost, g
        self.x[move], self.y[move], self.z[move] = x, y, z
        self.bend_x[move] = -1
        self.count += 1

    def bend_last(self, x: float, y: float) -> None:
        """Make the last move turn at (x, y) on its way."""
        self.bend_x[self.count - 1], self.bend_y[self.count - 1] = x, y

    def bends(self, move: int) -> bool:
        return self.bend_x[move] >= 0

    def ends_at_corner(self, move: int) -> bool:
        return is_whole(self.x[move]) and is_whole(self.y[move]) and is_whole(self.z[move])

    def side(self, move: int) -> tuple[float, float, float]:
        """Return the centre of the edge or face in which the move ends, to identify that side."""
        return middle(self.x[move]), middle(self.y[move]), middle(self.z[move])


def is_whole(value: float) -> bool:
    return value == math.floor(value)


def middle(value: float) -> float:
    return value if is_whole(value) else math.floor(value) + 0.5
