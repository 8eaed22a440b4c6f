"""Convert a program's expansions to vertex numbers and value ranges, for repeated simulation."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from anyangle.checker.parsing.output import printing_tolerance
from anyangle.core.errors import InputError

if TYPE_CHECKING:
    from anyangle.checker.parsing.output import PrintedVertex
    from anyangle.core.problem import Point
    from anyangle.core.solving.query import Query

Range = tuple[float, float]
"""The lowest and highest that a value can be. A printed value is a range, as it was rounded."""
NO_VERTEX = -1
"""Stands for a printed point that is not a vertex of the graph."""


class Expansion(NamedTuple):
    """One printed expansion. A field is None if the program did not print it."""

    vertex: int
    parent: int | None
    g: Range | None
    h: Range | None
    f: Range | None
    claim: PrintedVertex


class Transcript:
    """The expansions of one run. They are converted lazily, since most simulations stop early."""

    def __init__(
        self,
        query: Query,
        claims: Sequence[PrintedVertex],
        learned_h: Mapping[Point, float] | None = None,
    ) -> None:
        self.query, self.claims = query, claims
        self.learned_h = learned_h
        """The h-values that Adaptive A* learned before this search. They replace the heuristic."""
        self._entries: list[Expansion] = []

    def __len__(self) -> int:
        return len(self.claims)

    def entry(self, step: int) -> Expansion:
        """Return the expansion at a step, counting from 1."""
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
