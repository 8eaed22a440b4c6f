"""The moves that Field D*'s path could make from one point, in arrays that are used again.

Places are counted as the space numbers its cells, shell included. In the plane, z is 0.
"""

from __future__ import annotations

import math

from anyangle.core.support.buffers import floats

MOST_MOVES = 8 * 3 * 9
"""At a corner in 3D: eight cubes, three far faces of each, and nine places on each face."""


class Moves:
    def __init__(self) -> None:
        self.count = 0
        self.cost, self.g = floats(MOST_MOVES), floats(MOST_MOVES)
        self.x, self.y, self.z = floats(MOST_MOVES), floats(MOST_MOVES), floats(MOST_MOVES)
        self.bend_x, self.bend_y = floats(MOST_MOVES), floats(MOST_MOVES)

    def add(self, cost: float, g: float, x: float, y: float, z: float) -> None:
        """A straight move to a place, with the interpolated g there."""
        move = self.count
        self.cost[move], self.g[move] = cost, g
        self.x[move], self.y[move], self.z[move] = x, y, z
        self.bend_x[move] = -1
        self.count += 1

    def bend_last(self, x: float, y: float) -> None:
        self.bend_x[self.count - 1], self.bend_y[self.count - 1] = x, y

    def bends(self, move: int) -> bool:
        return self.bend_x[move] >= 0

    def ends_at_corner(self, move: int) -> bool:
        return is_whole(self.x[move]) and is_whole(self.y[move]) and is_whole(self.z[move])

    def side(self, move: int) -> tuple[float, float, float]:
        """The same for all moves that end inside one edge or face."""
        return middle(self.x[move]), middle(self.y[move]), middle(self.z[move])


def is_whole(value: float) -> bool:
    return value == math.floor(value)


def middle(value: float) -> float:
    return value if is_whole(value) else math.floor(value) + 0.5
