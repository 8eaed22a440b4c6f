"""Compute lengths and heuristics as a program with given bugs would."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from anyangle.checker.judging.simulation.bug_model import BugModel, Formula
from anyangle.core.heuristics import HEURISTICS
from anyangle.core.options import CustomHeuristic

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.solving.query import Query


def _octile(dx: float, dy: float, root: float) -> float:
    return root * min(dx, dy) + max(dx, dy) - min(dx, dy)


def _straight(dx: float, dy: float, root: float) -> float:
    return root * abs(dx) if abs(dx) == abs(dy) else math.hypot(dx, dy)


# Each function takes the signed differences in x and y, and the program's square root of 2.
# The keys are strings so that a heuristic can also be looked up by its name in the options.
FORMULAS: dict[str, Callable[[float, float, float], float]] = {
    Formula.ZERO: lambda dx, dy, root: 0.0,
    Formula.EUCLIDEAN: _straight,
    Formula.OCTILE: lambda dx, dy, root: _octile(abs(dx), abs(dy), root),
    Formula.MANHATTAN: lambda dx, dy, root: abs(dx) + abs(dy),
    Formula.CHEBYSHEV: lambda dx, dy, root: max(abs(dx), abs(dy)),
    Formula.SQUARED: lambda dx, dy, root: dx * dx + dy * dy,
    Formula.OCTILE_SIGNED: _octile,
    Formula.OCTILE_SIGNED_REVERSED: lambda dx, dy, root: _octile(-dx, -dy, root),
    Formula.OCTILE_SIGNED_X: lambda dx, dy, root: _octile(dx, abs(dy), root),
    Formula.OCTILE_SIGNED_Y: lambda dx, dy, root: _octile(abs(dx), dy, root),
    Formula.MANHATTAN_SIGNED: lambda dx, dy, root: dx + dy,
    Formula.MANHATTAN_SIGNED_REVERSED: lambda dx, dy, root: -dx - dy,
    Formula.OCTILE_NO_SUBTRACTION: lambda dx, dy, root: _octile(abs(dx), abs(dy), root + 1),
    Formula.DOUBLED: lambda dx, dy, root: 2 * _octile(abs(dx), abs(dy), root),
    Formula.ALWAYS_ONE: lambda dx, dy, root: 1.0,
    Formula.ALWAYS_ROOT_TWO: lambda dx, dy, root: root,
    Formula.SWAPPED: lambda dx, dy, root: 1.0 if dx and dy else root,
    Formula.DIAGONAL_ONE_AND_A_HALF: lambda dx, dy, root: _octile(abs(dx), abs(dy), 1.5),
    Formula.DIAGONAL_MOVE_ONE: lambda dx, dy, root: (
        1.0 if abs(dx * dy) == 1 else math.hypot(dx, dy)
    ),
    Formula.DIAGONAL_MOVE_TWO: lambda dx, dy, root: (
        2.0 if abs(dx * dy) == 1 else math.hypot(dx, dy)
    ),
}


def counts_moves(query: Query) -> bool:
    """Return whether the algorithm looks for the fewest moves, so that every move costs 1."""
    return query.algorithm.name == "bfs"


class Arithmetic:
    """The formulas and rounding of one bug model, on one query."""

    def __init__(
        self, query: Query, bugs: BugModel, learned_h: Mapping[Point, float] | None = None
    ) -> None:
        self._learned_h = learned_h
        self.bugs, self.space = bugs, query.space
        self.weight = bugs.weight or query.options.weight
        self._heuristic = query.options.heuristic
        self._goal, self._right_h = query.goal, str(query.options.heuristic)
        self._goal_vertex = query.space.vertex(query.goal)
        self._estimates: dict[int, tuple[float, float]] = {}
        self.has_right_lengths = bugs.length is None and bugs.root_two is None
        self.length = query.space.distance if self.has_right_lengths else self._length
        if counts_moves(query):
            self.has_right_lengths, self.length = False, lambda a, b: 1.0

    def estimates(self, vertex: int) -> tuple[float, float]:
        """Return the h that the program prints, and the amount that it adds to g for the key."""
        if (found := self._estimates.get(vertex)) is None:
            bugs = self.bugs
            learned = self._learned_h and self._learned_h.get(self.space.point(vertex))
            h = self.rounded(learned or self._estimate(vertex, bugs.h), bugs.h_decimals)
            in_key = self.weight * (self._estimate(vertex, bugs.key_h) if bugs.key_h else h)
            found = self._estimates[vertex] = h, in_key
        return found

    def _estimate(self, vertex: int, formula: Formula | None) -> float:
        if formula is None and isinstance(self._heuristic, CustomHeuristic):
            return self._heuristic.estimate(self.space.point(vertex), self._goal)
        if formula is None and self.bugs.h_root_two is None:
            return self.space.estimate(HEURISTICS[self._right_h], vertex, self._goal_vertex)
        x, y = self.space.point(vertex)
        root = self.bugs.h_root_two or math.sqrt(2)
        return FORMULAS[formula or self._right_h](x - self._goal[0], y - self._goal[1], root)

    def _length(self, a: int, b: int) -> float:
        (x, y), (to_x, to_y) = self.space.point(a), self.space.point(b)
        root = self.bugs.root_two or math.sqrt(2)
        return FORMULAS[self.bugs.length or Formula.EUCLIDEAN](to_x - x, to_y - y, root)

    def rounded(self, value: float, decimals: int | None) -> float:
        if decimals is None:
            return value
        if self.bugs.truncates:
            return float(math.floor(round(value * 10**decimals, 6)) / 10**decimals)
        return round(value, decimals)
