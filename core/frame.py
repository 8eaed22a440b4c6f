"""Convert between the pixels of a ROS map and positions in metres."""

from __future__ import annotations

import math
from dataclasses import dataclass

from anyangle.core.errors import InputError

Pair = tuple[float, ...]
DECIMALS = 9
"""Rounding to this many decimals makes 0.15 ÷ 0.05 exactly 3, and not just below 3."""


@dataclass(frozen=True)
class Frame:
    """The position and scale of a map.

    Pixels count down from the top left corner. Metres count up from the bottom left corner, whose
    pose is (x, y, yaw).
    """

    width: int
    height: int
    resolution: float
    """Metres for each pixel."""
    x: float = 0.0
    y: float = 0.0
    yaw: float = 0.0
    """In radians, anticlockwise."""

    def place(self, vertex: Pair, on_corners: bool) -> Pair:
        """Return the position in metres of a corner, or of the centre of a cell."""
        inset = 0 if on_corners else 0.5
        right = (vertex[0] + inset) * self.resolution
        up = (self.height - vertex[1] - inset) * self.resolution
        cos, sin = math.cos(self.yaw), math.sin(self.yaw)
        place = self.x + right * cos - up * sin, self.y + right * sin + up * cos
        return tuple(round(value, DECIMALS) + 0.0 for value in place)

    def vertex(self, place: Pair, on_corners: bool) -> Pair:
        """Return the corner nearest to a place in metres, or the cell that holds it."""
        if len(place) != 2:
            raise InputError(f"{in_metres(place)} needs 2 coordinates here")
        dx, dy = (place[0] - self.x) / self.resolution, (place[1] - self.y) / self.resolution
        cos, sin = math.cos(self.yaw), math.sin(self.yaw)
        right, up = round(dx * cos + dy * sin, DECIMALS), round(dy * cos - dx * sin, DECIMALS)
        if not (0 <= right <= self.width and 0 <= up <= self.height):
            first, last = (self.place(at, True) for at in ((0, self.height), (self.width, 0)))
            raise InputError(
                f"{in_metres(place)} is off the map, whose bottom left is at {in_metres(first)} "
                f"and top right at {in_metres(last)}"
            )
        if on_corners:
            return int(right + 0.5), self.height - int(up + 0.5)
        return min(int(right), self.width - 1), max(self.height - 1 - int(up), 0)

    def length(self, pixels: float | None) -> float | None:
        return None if pixels is None else pixels * self.resolution


def in_metres(place: Pair, with_unit: bool = True) -> str:
    numbers = ", ".join(f"{round(value, 4) + 0:.10g}" for value in place)
    return f"({numbers}) m" if with_unit else f"({numbers})"
