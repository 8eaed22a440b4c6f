"""The vertices on one line of text, with their values and parents."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import TYPE_CHECKING

from anyangle.checker.parsing.line import ParsedLine, UnreadableError
from anyangle.checker.parsing.output import PrintedVertex
from anyangle.checker.parsing.patterns import ARROW, NUMBER, REAL, VERTEX, N, V
from anyangle.core.errors import InputError
from anyangle.core.labels import parse_point, tidy

if TYPE_CHECKING:
    from anyangle.core.problem import Point, Problem

VALUE = re.compile(
    rf"\b([ghf])(?:[-_ ]?(?:value|val|cost|score))?['\"]? ?(?:\(\w*\))? ?[=:] ?({REAL.pattern})",
    re.I | re.ASCII,
)
PARENT = re.compile(
    rf"\b(parent|from|via)\b['\"]? ?[=:]? ?(?:({V}|{N}[ ,]+{N})|{N}|\w+)", re.I | re.ASCII
)
RUN_OF_NUMBERS = re.compile(rf"(?<![\w.]){N}(?:[ ,;|\"']+{REAL.pattern})+", re.ASCII)
PAIR = re.compile(rf"{N},{N}")
PACKED = re.compile(rf" ?{N}(?:,{N}){{1,2}}[,;]?")
MAX_EXPONENT = 300


def values_of(given: Iterable[tuple[str, str | int | Decimal]]) -> dict[str, Decimal]:
    try:
        values = {letter.lower(): Decimal(value) for letter, value in given}
    except ArithmeticError:
        raise UnreadableError("a value is out of range") from None
    if any(abs(value.adjusted()) > MAX_EXPONENT for value in values.values()):
        raise UnreadableError("a value is out of range")
    return values


class VertexReader:
    def __init__(self, problem: Problem) -> None:
        self.world, self.dimensions = problem.world, len(problem.start)

    def point(self, said: str) -> Point:
        if not said[:1].isalpha():
            return self.coordinates(NUMBER.findall(said))
        try:
            return parse_point(said[:40], self.world)
        except InputError as error:
            raise UnreadableError(str(error)) from None

    def coordinates(self, numbers: Sequence[str]) -> Point:
        if len(numbers) != self.dimensions:
            raise UnreadableError(
                f"expected {self.dimensions} coordinates and perhaps g, h and f, "
                f"but found {len(numbers)} numbers"
            )
        if not all(abs(float(each)) <= 1e9 for each in numbers):
            raise UnreadableError("a coordinate is far too large")
        return tidy(tuple(map(float, numbers)))

    def read(self, said: str, entry: ParsedLine, is_alone: bool = False) -> None:
        """Fill in the entry's claims. A line that is alone may be `4 1 3 2 2 3`."""
        rest = PARENT.sub("", VALUE.sub("", said))
        claims = self.bracketed(rest, entry) or self.bare(rest, entry, is_alone)
        if len(claims) == 1:
            values = values_of(VALUE.findall(said))
            if values:
                entry.unnamed_values = 0
            claims = [
                replace(claims[0], values=values or claims[0].values, parent=self.parent(said))
            ]
        entry.claims, entry.is_list = claims, len(claims) > 1

    def parent(self, said: str) -> Point | None:
        """`from` may name the parent or just the vertex before, so it does not count."""
        named = [vertex for word, vertex in PARENT.findall(said) if word.lower() == "parent"]
        try:
            return self.point(named[0]) if len(named) == 1 and named[0] else None
        except UnreadableError:
            return None

    def bracketed(self, rest: str, entry: ParsedLine) -> list[PrintedVertex]:
        """A list of vertices, or one with its values. What follows those is not expanded."""
        found = list(VERTEX.finditer(rest))
        if not found:
            return []
        entry.by_labels = found[0][0][0].isalpha()
        values = REAL.findall(rest[found[0].end() : found[1].start() if found[1:] else None])
        if len(found) == 1 or (len(values) == 3 and entry.topic != "path"):
            return [self.valued(self.point(found[0][0]), values, entry)]
        return [PrintedVertex(self.point(each[0]), entry.line) for each in found]

    def bare(self, rest: str, entry: ParsedLine, is_alone: bool) -> list[PrintedVertex]:
        """`4 1`, `4,1 3,2`, `4 1 -> 3 2`, or `4 1` and then g, h and f."""
        entry.is_bare, size = True, self.dimensions
        pieces = ARROW.split(rest)
        if len(pieces) == 1 and len(PAIR.findall(rest)) > 1:
            listed = rest.rpartition(":")[2].strip()
            for split in listed.split(), listed.split(";"):
                if len(split) > 1 and all(map(PACKED.fullmatch, split)):
                    pieces = split
        runs = [REAL.findall(run) for piece in pieces for run in RUN_OF_NUMBERS.findall(piece)]
        if is_alone and len(runs) == 1 and len(runs[0]) % size == 0:
            runs = [runs[0][at : at + size] for at in range(0, len(runs[0]), size)]
        return [
            self.valued(
                self.coordinates(run[:size] if len(run) == size + 3 else run), run[size:], entry
            )
            for run in runs
        ]

    def valued(self, point: Point, numbers: list[str], entry: ParsedLine) -> PrintedVertex:
        entry.unnamed_values = len(numbers)
        if len(numbers) != 3:
            return PrintedVertex(point, entry.line)
        return PrintedVertex(point, entry.line, values_of(zip("ghf", numbers, strict=True)))


def order_of_values(claims: Sequence[PrintedVertex]) -> str:
    """Three values are g, h and f, unless the first two lines show another order."""
    rows = [[float(value) for value in claim.values.values()] for claim in claims[:2]]
    if rows[0][0] != 0:
        return "fgh" if rows[0][1] == 0 else "ghf"
    a, b, c = rows[-1]  # At the start, h and f are equal.
    return "gfh" if abs(a + c - b) < abs(a + b - c) else "ghf"
