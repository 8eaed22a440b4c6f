"""Measures of a path, in two or three dimensions."""

from __future__ import annotations

import math
from collections.abc import Sequence

from anyangle.core.support.tolerances import NEGLIGIBLE


class Polyline:
    def __init__(self, path: Sequence[Sequence[float]]) -> None:
        self.length = 0.0
        self.turns = 0
        self.walk(path)

    def walk(self, path: Sequence[Sequence[float]]) -> None:
        x = y = z = heading_x = heading_y = heading_z = 0.0
        last_dx = last_dy = last_dz = leg = 0.0
        is_first = True
        for each in path:
            point = tuple(each)
            if len(point) < 2:  # Compiled code would read past its end.
                raise IndexError("a point has two or three coordinates")
            next_x, next_y = float(point[0]), float(point[1])
            next_z = float(point[2]) if len(point) > 2 else 0.0
            dx, dy, dz = next_x - x, next_y - y, next_z - z
            x, y, z = next_x, next_y, next_z
            if is_first:
                is_first = False
                continue
            if dx != last_dx or dy != last_dy or dz != last_dz:  # On a grid most legs repeat.
                last_dx, last_dy, last_dz = dx, dy, dz
                leg = math.sqrt(dx * dx + dy * dy + dz * dz)
                if leg > 0:
                    dx, dy, dz = dx / leg, dy / leg, dz / leg
                    change = abs(dx - heading_x) + abs(dy - heading_y) + abs(dz - heading_z)
                    self.turns += self.length > 0 and change > NEGLIGIBLE
                    heading_x, heading_y, heading_z = dx, dy, dz
            if leg > 0:
                self.length += leg


def path_length(path: Sequence[Sequence[float]]) -> float:
    return Polyline(path).length
