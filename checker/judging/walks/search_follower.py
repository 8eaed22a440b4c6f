"""Check one of an agent's A* searches by following its printed expansions in order.

The search runs on four-connected cells, and only the walls that the agent knows are blocked.
"""

from __future__ import annotations

import heapq
import math
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass

from anyangle.checker.judging.cases import Case
from anyangle.checker.judging.simulation.arithmetic import FORMULAS
from anyangle.checker.judging.verdicts import CauseKind
from anyangle.checker.judging.walks.mistakes import AgentMistake
from anyangle.checker.parsing.output import PrintedVertex, prints_as
from anyangle.core.problem import Point

DECIMALS = 9
"""Keys are rounded to this many decimals, so that floating-point error does not break a tie."""


def neighbours(cell: Point) -> tuple[Point, ...]:
    x, y = cell
    return (x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)


def estimate(heuristic: str, cell: Point, goal: Point) -> float:
    return FORMULAS[heuristic](cell[0] - goal[0], cell[1] - goal[1], math.sqrt(2))


@dataclass(frozen=True)
class SearchRules:
    """The behaviour that a search is checked against."""

    h: Callable[[Point, Point], float]
    """The heuristic, as a function of a cell and the goal of the search."""
    weight: float
    checks_values: bool
    strict_ties: bool
    allows_repeats: bool


class SearchFollower:
    """Keeps the open and closed lists that a correct search would have after each expansion."""

    def __init__(
        self, case: Case, rules: SearchRules, root: Point, goal: Point, walls: Container[Point]
    ) -> None:
        self.rules, self.root, self.goal, self.walls = rules, root, goal, walls
        self.name, self.ties, grid = case.name, case.query.options.ties, case.query.problem.grid
        self.columns, self.rows = (
            range(grid.origin, grid.origin + n) for n in grid.blocked.T.shape
        )
        self.grid = grid
        self.g: dict[Point, int] = {}
        self.closed: set[Point] = set()
        self.open: list[tuple[float, int, Point]] = []
        self.broken_tie: AgentMistake | None = None
        self._relax(root, 0)

    @property
    def found(self) -> bool:
        return self.goal in self.g

    def follow(self, vertices: Sequence[PrintedVertex], first: int) -> AgentMistake | None:
        """Return the first mistake, if any. `first` is the step number of the first expansion."""
        for at, vertex in enumerate(vertices):
            cell = vertex.point
            # The root never has a second entry, unless closed cells are generated again.
            if cell in self.closed and cell != self.root and self.rules.allows_repeats:
                continue
            fault = self._check_is_open(cell) or self._check_values(vertex)
            if fault := fault or self._check_order(cell, first + at):
                reason, kind = fault
                walls = [cell] if cell in self.walls else []
                return AgentMistake(first + at, f"it expands {reason}", kind, vertex.line, walls)
            self.closed.add(cell)
            for each in neighbours(cell) if cell != self.goal else ():
                is_free = each not in self.walls and self._is_on_map(each)
                if is_free and each not in self.closed:
                    self._relax(each, self.g[cell] + 1)
        best = None if self.goal in self.closed else self._best()
        if best is None or (self.found and self._f(self.goal) <= self._f(best)):
            return None
        reason = f"its search ends while {self.name(best)} is waiting with f = {self._f(best):g}"
        return AgentMistake(first + len(vertices), reason, line=vertices[-1].line)

    def parents(self, cell: Point) -> Iterator[Point]:
        """Yield each possible parent of a cell. The program may have kept any of them."""
        return (n for n in neighbours(cell) if n in self.closed and self.g[n] == self.g[cell] - 1)

    def _is_on_map(self, cell: Point) -> bool:
        return cell[0] in self.columns and cell[1] in self.rows

    def _f(self, cell: Point) -> float:
        return round(self.g[cell] + self.rules.weight * self.rules.h(cell, self.goal), DECIMALS)

    def _tie_key(self, cell: Point) -> int:
        return self.g[cell] if self.ties == "smaller-g" else -self.g[cell]

    def _relax(self, cell: Point, g: int) -> None:
        if g < self.g.get(cell, math.inf):
            self.g[cell] = g
            heapq.heappush(self.open, (self._f(cell), self._tie_key(cell), cell))

    def _best(self) -> Point | None:
        while self.open and self.open[0][2] in self.closed:
            heapq.heappop(self.open)
        return self.open[0][2] if self.open else None

    def _check_is_open(self, cell: Point) -> tuple[str, CauseKind] | None:
        """Return a reason and a kind of bug if the cell is not in the open list."""
        if cell in self.g and cell not in self.closed:
            return None
        kind = CauseKind.UNKNOWN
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
            kind = CauseKind.BORDER if self.closed.intersection(neighbours(cell)) else kind
        return f"{self.name(cell)} {why}", kind

    def _check_values(self, vertex: PrintedVertex) -> tuple[str, CauseKind] | None:
        """Return a reason and a kind of bug if a printed g, h or f is wrong."""
        if not (vertex.values and self.rules.checks_values):
            return None
        cell = vertex.point
        right = {"g": self.g[cell], "h": self.rules.h(cell, self.goal), "f": self._f(cell)}
        for key, value in right.items():
            given = vertex.values.get(key)
            if given is not None and given != value and not prints_as(value, given):
                text = f"{self.name(cell)} with {key} = {given}, which should be {value:g}"
                return text, CauseKind.UNKNOWN
        return None

    def _check_order(self, cell: Point, step: int) -> tuple[str, CauseKind] | None:
        """Return a reason and a kind of bug if another cell should have been expanded first.

        The first broken tie is recorded, but it is a mistake only if ties are strict.
        """
        best = self._best()
        if best is None or best == cell:
            return None
        f, least = self._f(cell), self._f(best)
        if f > least:
            waiting = f"{self.name(best)} is waiting with f = {least:g}"
            if self.grid.blocked[self.grid.index(best)]:
                waiting += " (that cell is blocked, but the agent has not seen it yet)"
            return f"{self.name(cell)} with f = {f:g}, while {waiting}", CauseKind.UNKNOWN
        if self._tie_key(cell) == self._tie_key(best) or cell == self.goal or self.broken_tie:
            return None
        text = (
            f"{self.name(cell)} with g = {self.g[cell]} before {self.name(best)} with "
            f"g = {self.g[best]} and the same f, against the tie rule {self.ties}"
        )
        self.broken_tie = AgentMistake(step, f"it expands {text}")
        return (text, CauseKind.UNKNOWN) if self.rules.strict_ties else None
