"""Waypoints: the centres of circles. Two are joined if their circles overlap or touch.

A line is clear if it stays inside the circles all the way.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.spaces.plane import PlaneSpace
from anyangle.core.support.buffers import Floats, view
from anyangle.core.support.tolerances import TOUCHING

if TYPE_CHECKING:
    from anyangle.core.planes import Waypoints

MAX_EDGES = 5_000_000
"""A limit on directed edges, since their number can grow with the square of the circles."""


class WaypointSpace(PlaneSpace):
    def __init__(self, world: Waypoints) -> None:
        PlaneSpace.__init__(self, world)
        self.radius: Floats = view(world.radii.copy())
        successors, edges = [], 0
        for vertex, centre in enumerate(world.vertices):
            touching = np.hypot(*(world.vertices - centre).T) <= world.radii + world.radii[vertex]
            touching[vertex] = False
            successors.append(np.flatnonzero(touching).tolist())
            edges += len(successors[vertex])
            if edges > MAX_EDGES:
                raise InputError(f"more than {MAX_EDGES // 2:,} pairs of circles overlap")
        self.connect(successors)

    def obstacle(self, a: int, b: int) -> int:
        """Return the last circle before the line leaves all circles, or -1 if it never does.

        Each step moves to the neighbouring circle that covers the line farthest.
        """
        length = self.distance(a, b)
        circle, covered = a, self.radius[a]
        while covered < length:
            best, farthest = -1, covered
            for at in range(self.first_head[circle], self.first_head[circle + 1]):
                other = self.heads[at]
                aside, ahead = self.aside(a, b, other) / length, self.ahead(a, b, other) / length
                if abs(aside) < self.radius[other]:
                    half_chord = math.sqrt(self.radius[other] * self.radius[other] - aside * aside)
                    if ahead - half_chord <= covered + TOUCHING and ahead + half_chord > farthest:
                        best, farthest = other, ahead + half_chord
            if best < 0:
                return circle
            circle, covered = best, farthest
        return -1

    def name_wall(self, name: str) -> str:
        return f"the ground beyond {name}"
