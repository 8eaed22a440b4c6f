"""The lengths, estimates and keys of a program with some habits."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TYPE_CHECKING

from anyangle.core.heuristics import HEURISTICS

if TYPE_CHECKING:
    from anyangle.checker.judging.simulation.bug_model import BugModel
    from anyangle.core.solving.query import Query


def _octile(dx: float, dy: float, root: float) -> float:
    return root * min(dx, dy) + max(dx, dy) - min(dx, dy)


def _straight(dx: float, dy: float, root: float) -> float:
    return root * abs(dx) if abs(dx) == abs(dy) else math.hypot(dx, dy)


# Each takes the differences in x and y, with their signs, and the program's square root of two.
FORMULAS: dict[str, Callable[[float, float, float], float]] = {
    "zero": lambda dx, dy, root: 0.0,
    "euclidean": _straight,
    "octile": lambda dx, dy, root: _octile(abs(dx), abs(dy), root),
    "manhattan": lambda dx, dy, root: abs(dx) + abs(dy),
    "chebyshev": lambda dx, dy, root: max(abs(dx), abs(dy)),
    "squared": lambda dx, dy, root: dx * dx + dy * dy,
    "octile without abs": _octile,
    "octile without abs, from the goal": lambda dx, dy, root: _octile(-dx, -dy, root),
    "octile without abs on x": lambda dx, dy, root: _octile(dx, abs(dy), root),
    "octile without abs on y": lambda dx, dy, root: _octile(abs(dx), dy, root),
    "manhattan without abs": lambda dx, dy, root: dx + dy,
    "manhattan without abs, from the goal": lambda dx, dy, root: -dx - dy,
    "octile without its last term": lambda dx, dy, root: _octile(abs(dx), abs(dy), root + 1),
    "doubled": lambda dx, dy, root: 2 * _octile(abs(dx), abs(dy), root),
    "one": lambda dx, dy, root: 1.0,
    "root two": lambda dx, dy, root: root,
    "swapped": lambda dx, dy, root: 1.0 if dx and dy else root,
    "one and a half": lambda dx, dy, root: _octile(abs(dx), abs(dy), 1.5),
    "diagonal move one": lambda dx, dy, root: 1.0 if abs(dx * dy) == 1 else math.hypot(dx, dy),
    "diagonal move two": lambda dx, dy, root: 2.0 if abs(dx * dy) == 1 else math.hypot(dx, dy),
}


class Arithmetic:
    def __init__(self, query: Query, habits: BugModel) -> None:
        self.habits, self.space, self.weight = habits, query.space, query.options.weight
        self._goal, self._right_h = query.goal, str(query.options.heuristic)
        self._goal_vertex = query.space.vertex(query.goal)
        self._estimates: dict[int, tuple[float, float]] = {}
        self.has_right_lengths = habits.length is None and habits.root_two is None
        self.length = query.space.distance if self.has_right_lengths else self._length

    def estimates(self, vertex: int) -> tuple[float, float]:
        """The h that it prints, and what it adds to g for the key."""
        if (found := self._estimates.get(vertex)) is None:
            habits = self.habits
            h = self.rounded(self._estimate(vertex, habits.h), habits.h_decimals)
            in_key = self.weight * (self._estimate(vertex, habits.key_h) if habits.key_h else h)
            found = self._estimates[vertex] = h, in_key
        return found

    def _estimate(self, vertex: int, formula: str | None) -> float:
        if formula is None and self.habits.h_root_two is None:
            return self.space.estimate(HEURISTICS[self._right_h], vertex, self._goal_vertex)
        x, y = self.space.point(vertex)
        root = self.habits.h_root_two or math.sqrt(2)
        return FORMULAS[formula or self._right_h](x - self._goal[0], y - self._goal[1], root)

    def _length(self, a: int, b: int) -> float:
        (x, y), (to_x, to_y) = self.space.point(a), self.space.point(b)
        root = self.habits.root_two or math.sqrt(2)
        return FORMULAS[self.habits.length or "euclidean"](to_x - x, to_y - y, root)

    def rounded(self, value: float, decimals: int | None) -> float:
        if decimals is None:
            return value
        if self.habits.truncates:
            return float(math.floor(round(value * 10**decimals, 6)) / 10**decimals)
        return round(value, decimals)
