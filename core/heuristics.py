"""Estimates of the distance to the goal, from how far away it is along each axis."""

from __future__ import annotations

import math

SQRT2 = math.sqrt(2)


class Heuristic:
    """No estimate at all: h = 0."""

    def estimate(self, dx: float, dy: float) -> float:
        return 0.0


class Euclidean(Heuristic):
    """The straight line. No path is shorter."""

    def estimate(self, dx: float, dy: float) -> float:
        return math.sqrt(dx * dx + dy * dy)


class Octile(Heuristic):
    """The shortest path on an empty eight-neighbour grid. An any-angle path can be shorter."""

    def estimate(self, dx: float, dy: float) -> float:
        diagonal = min(dx, dy)
        return SQRT2 * diagonal + (max(dx, dy) - diagonal)


class Manhattan(Heuristic):
    """The shortest path on an empty four-neighbour grid. A diagonal move can beat it."""

    def estimate(self, dx: float, dy: float) -> float:
        return float(dx + dy)


HEURISTICS = {
    "octile": Octile(),
    "euclidean": Euclidean(),
    "manhattan": Manhattan(),
    "zero": Heuristic(),
}
SMALLEST_FIRST = ("zero", "euclidean", "octile", "manhattan")
