"""A program's expansions, made ready to be gone through many times."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from anyangle.checker.parsing.output import printing_tolerance
from anyangle.core.errors import InputError

if TYPE_CHECKING:
    from anyangle.checker.parsing.output import PrintedVertex
    from anyangle.core.problem import Point
    from anyangle.core.solving.query import Query

Range = tuple[float, float]
"""The least and the most that a value can be."""
NO_VERTEX = -1


class Expansion(NamedTuple):
    vertex: int
    parent: int | None
    g: Range | None
    h: Range | None
    f: Range | None
    claim: PrintedVertex


class Transcript:
    """Entries are made as they are reached, since most readings stop early."""

    def __init__(self, query: Query, claims: Sequence[PrintedVertex]) -> None:
        self.query, self.claims = query, claims
        self._entries: list[Expansion] = []

    def __len__(self) -> int:
        return len(self.claims)

    def entry(self, step: int) -> Expansion:
        while len(self._entries) < step:
            claim = self.claims[len(self._entries)]
            parent = self._vertex(claim.parent) if claim.parent else None
            g, h, f = (_range(claim, letter) for letter in "ghf")
            self._entries.append(Expansion(self._vertex(claim.point), parent, g, h, f, claim))
        return self._entries[step - 1]

    def _vertex(self, point: Point) -> int:
        try:
            return self.query.space.vertex(point)
        except InputError:
            return NO_VERTEX


def _range(claim: PrintedVertex, letter: str) -> Range | None:
    if (given := claim.values.get(letter)) is None:
        return None
    value, slack = float(given), printing_tolerance(given)
    return value - slack, value + slack


def overlap(a: Range, b: Range) -> bool:
    return a[0] <= b[1] and b[0] <= a[1]
