"""Following one printed A* search on the four-connected cells that an agent believes free."""

from __future__ import annotations

import heapq
import math
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass

from anyangle.checker.judging.cases import Case
from anyangle.checker.judging.walks.mistakes import Slip
from anyangle.checker.parsing.output import PrintedVertex, prints_as
from anyangle.core.problem import Point

DECIMALS = 9
"""Keys that agree this far are tied."""


def around(cell: Point) -> tuple[Point, ...]:
    x, y = cell
    return (x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)


@dataclass(frozen=True)
class Rules:
    h: Callable[[Point, Point], float]
    """Of a cell, and the goal of the search."""
    weight: float
    reads_values: bool
    strict_ties: bool
    allows_repeats: bool


class OneSearch:
    def __init__(
        self, case: Case, rules: Rules, root: Point, goal: Point, walls: Container[Point]
    ) -> None:
        self.rules, self.root, self.goal, self.walls = rules, root, goal, walls
        self.name, self.ties, grid = case.name, case.query.options.ties, case.query.problem.grid
        self.columns, self.rows = (
            range(grid.origin, grid.origin + n) for n in grid.blocked.T.shape
        )
        self.truth = grid
        self.g: dict[Point, int] = {}
        self.closed: set[Point] = set()
        self.improved: set[Point] = set()
        self.open: list[tuple[float, int, Point]] = []
        self.broken_tie: Slip | None = None
        self._reach(root, 0)

    @property
    def found(self) -> bool:
        return self.goal in self.g

    def follow(self, claims: Sequence[PrintedVertex], first: int) -> Slip | None:
        """`first` is the step of the first claim."""
        for at, claim in enumerate(claims):
            cell = claim.point
            if cell in self.closed and self.rules.allows_repeats:
                continue
            fault = self._absence(cell) or self._wrong_value(claim)
            if fault := fault or self._out_of_turn(claims, at, first + at):
                reason, kind = fault
                walls = [cell] if cell in self.walls else []
                return Slip(first + at, f"it expands {reason}", kind, claim.line, walls)
            self.closed.add(cell)
            for each in around(cell) if cell != self.goal else ():
                is_free = each not in self.walls and self._is_on_map(each)
                if is_free and each not in self.closed:
                    self._reach(each, self.g[cell] + 1)
        best = None if self.goal in self.closed else self._best()
        if best is None or (self.found and self._f(self.goal) <= self._f(best)):
            return None
        reason = f"its search ends while {self.name(best)} is waiting with f = {self._f(best):g}"
        return Slip(first + len(claims), reason, line=claims[-1].line)

    def parents(self, cell: Point) -> Iterator[Point]:
        """Any of them may be the one that the program kept."""
        return (n for n in around(cell) if n in self.closed and self.g[n] == self.g[cell] - 1)

    def _is_on_map(self, cell: Point) -> bool:
        return cell[0] in self.columns and cell[1] in self.rows

    def _f(self, cell: Point) -> float:
        return round(self.g[cell] + self.rules.weight * self.rules.h(cell, self.goal), DECIMALS)

    def _rank(self, cell: Point) -> int:
        return self.g[cell] if self.ties == "smaller-g" else -self.g[cell]

    def _reach(self, cell: Point, g: int) -> None:
        if g < self.g.get(cell, math.inf):
            if cell in self.g:
                self.improved.add(cell)
            self.g[cell] = g
            heapq.heappush(self.open, (self._f(cell), self._rank(cell), cell))

    def _best(self) -> Point | None:
        while self.open and self.open[0][2] in self.closed:
            heapq.heappop(self.open)
        return self.open[0][2] if self.open else None

    def _absence(self, cell: Point) -> tuple[str, str] | None:
        if cell in self.g and cell not in self.closed:
            return None
        kind = "unknown"
        if not self.closed:
            why = f"first, but the search begins at {self.name(self.root)}"
        elif cell in self.closed:
            why = "again in the same search"
        elif cell in self.walls:
            why = "though it has seen that this cell is blocked"
        elif len(cell) != 2 or self._is_on_map(cell):
            why = "though no neighbour of it has been expanded"
        else:
            why = "off the map"
            kind = "border" if self.closed.intersection(around(cell)) else kind
        return f"{self.name(cell)} {why}", kind

    def _wrong_value(self, claim: PrintedVertex) -> tuple[str, str] | None:
        if not (claim.values and self.rules.reads_values):
            return None
        cell = claim.point
        right = {"g": self.g[cell], "h": self.rules.h(cell, self.goal), "f": self._f(cell)}
        for key, value in right.items():
            given = claim.values.get(key)
            if given is not None and given != value and not prints_as(value, given):
                is_h = key == "h" and self.root != self.goal
                said = f"{self.name(cell)} with {key} = {given}, which should be {value:g}"
                return said, "heuristic" if is_h else "unknown"
        return None

    def _out_of_turn(
        self, claims: Sequence[PrintedVertex], at: int, step: int
    ) -> tuple[str, str] | None:
        cell, best = claims[at].point, self._best()
        if best is None or best == cell:
            return None
        f, least = self._f(cell), self._f(best)
        if f > least:
            # Only its own values show that it had the smaller key, and had it in the open list.
            later = next((each for each in claims[at:] if each.point == best), None)
            is_sure = later and "f" in later.values and prints_as(least, later.values["f"])
            kind = "queue-order" if is_sure and best not in self.improved else "unknown"
            waiting = f"{self.name(best)} is waiting with f = {least:g}"
            if self.truth.blocked[self.truth.index(best)]:
                waiting += " (that cell is blocked, but the agent has not seen it yet)"
            return f"{self.name(cell)} with f = {f:g}, while {waiting}", kind
        if self._rank(cell) == self._rank(best) or cell == self.goal or self.broken_tie:
            return None
        said = (
            f"{self.name(cell)} with g = {self.g[cell]} before {self.name(best)} with "
            f"g = {self.g[best]} and the same f, against the tie rule {self.ties}"
        )
        self.broken_tie = Slip(step, f"it expands {said}")
        return (said, "unknown") if self.rules.strict_ties else None
