"""Parse the vertices on one line of text, with their g, h and f values and their parents."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import TYPE_CHECKING

from anyangle.checker.parsing.line import ParsedLine, UnreadableError
from anyangle.checker.parsing.output import PrintedVertex
from anyangle.checker.parsing.patterns import (
    ARROW,
    NUMBER,
    NUMBER_PATTERN,
    REAL,
    VERTEX,
    VERTEX_PATTERN,
)
from anyangle.checker.parsing.topics import Topic
from anyangle.core.errors import InputError
from anyangle.core.labels import normalise_point, parse_point

if TYPE_CHECKING:
    from anyangle.core.problem import Point, Problem

VALUE = re.compile(
    rf"\b([ghf])(?:[-_ ]?(?:value|val|cost|score))?['\"]? ?(?:\(\w*\))? ?[=:] ?({REAL.pattern})",
    re.I | re.ASCII,
)
PARENT = re.compile(
    rf"\b(parent|from|via)\b['\"]? ?[=:]? ?"
    rf"(?:({VERTEX_PATTERN}|{NUMBER_PATTERN}[ ,]+{NUMBER_PATTERN})|{NUMBER_PATTERN}|\w+)",
    re.I | re.ASCII,
)
RUN_OF_NUMBERS = re.compile(rf"(?<![\w.]){NUMBER_PATTERN}(?:[ ,;|\"']+{REAL.pattern})+", re.ASCII)
PAIR = re.compile(rf"{NUMBER_PATTERN},{NUMBER_PATTERN}")
PACKED = re.compile(rf" ?{NUMBER_PATTERN}(?:,{NUMBER_PATTERN}){{1,2}}[,;]?")
MAX_EXPONENT = 300
"""Values with a larger decimal exponent are rejected, because a float overflows near 1e308."""
MAX_COORDINATE = 1e9
"""No map is this large, so a bigger number cannot be a coordinate."""


def parse_values(given: Iterable[tuple[str, str | int | Decimal]]) -> dict[str, Decimal]:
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

    def point(self, text: str) -> Point:
        if not text[:1].isalpha():
            return self.coordinates(NUMBER.findall(text))
        try:
            return parse_point(text[:40], self.world)
        except InputError as error:
            raise UnreadableError(str(error)) from None

    def coordinates(self, numbers: Sequence[str]) -> Point:
        if len(numbers) != self.dimensions:
            raise UnreadableError(
                f"expected {self.dimensions} coordinates and perhaps g, h and f, "
                f"but found {len(numbers)} numbers"
            )
        if not all(abs(float(each)) <= MAX_COORDINATE for each in numbers):
            raise UnreadableError("a coordinate is far too large")
        return normalise_point(tuple(map(float, numbers)))

    def read(self, text: str, parsed: ParsedLine, is_only_line: bool = False) -> None:
        """Store the vertices of the text in `parsed`.

        If this is the only line of vertices, it may be a flat list of coordinates: `4 1 3 2 2 3`.
        """
        rest = PARENT.sub("", VALUE.sub("", text))
        vertices = self.read_bracketed(rest, parsed) or self.read_bare(rest, parsed, is_only_line)
        if len(vertices) == 1:
            values = parse_values(VALUE.findall(text))
            if values:
                parsed.unnamed_values = 0
            vertices = [
                replace(vertices[0], values=values or vertices[0].values, parent=self.parent(text))
            ]
        parsed.vertices, parsed.is_list = vertices, len(vertices) > 1

    def parent(self, text: str) -> Point | None:
        """Return the vertex after `parent`. `from` is ignored: it may mean the previous vertex."""
        named = [vertex for word, vertex in PARENT.findall(text) if word.lower() == "parent"]
        try:
            return self.point(named[0]) if len(named) == 1 and named[0] else None
        except UnreadableError:
            return None

    def read_bracketed(self, rest: str, parsed: ParsedLine) -> list[PrintedVertex]:
        """Parse tuples or labels: either a list of vertices, or one vertex and its values.

        Vertices that follow three values are not expansions, so they are ignored.
        """
        found = list(VERTEX.finditer(rest))
        if not found:
            return []
        parsed.uses_labels = found[0][0][0].isalpha()
        values = REAL.findall(rest[found[0].end() : found[1].start() if found[1:] else None])
        if len(found) == 1 or (len(values) == 3 and parsed.topic is not Topic.PATH):
            return [self.with_values(self.point(found[0][0]), values, parsed)]
        return [PrintedVertex(self.point(each[0]), parsed.line) for each in found]

    def read_bare(self, rest: str, parsed: ParsedLine, is_only_line: bool) -> list[PrintedVertex]:
        """Parse coordinates without brackets: `4 1`, `4,1 3,2`, `4 1 -> 3 2` or `4 1 g h f`."""
        parsed.is_bare, size = True, self.dimensions
        pieces = ARROW.split(rest)
        if len(pieces) == 1 and len(PAIR.findall(rest)) > 1:
            vertex_list = rest.rpartition(":")[2].strip()
            for split in vertex_list.split(), vertex_list.split(";"):
                if len(split) > 1 and all(map(PACKED.fullmatch, split)):
                    pieces = split
        runs = [REAL.findall(run) for piece in pieces for run in RUN_OF_NUMBERS.findall(piece)]
        if is_only_line and len(runs) == 1 and len(runs[0]) % size == 0:
            runs = [runs[0][at : at + size] for at in range(0, len(runs[0]), size)]
        return [
            self.with_values(
                self.coordinates(run[:size] if len(run) == size + 3 else run), run[size:], parsed
            )
            for run in runs
        ]

    def with_values(self, point: Point, numbers: list[str], parsed: ParsedLine) -> PrintedVertex:
        """Make a vertex, and treat the numbers after it as g, h and f if there are three."""
        parsed.unnamed_values = len(numbers)
        if len(numbers) != 3:
            return PrintedVertex(point, parsed.line)
        return PrintedVertex(point, parsed.line, parse_values(zip("ghf", numbers, strict=True)))


def infer_value_order(vertices: Sequence[PrintedVertex]) -> str:
    """Return the order of three unnamed values: "ghf", "gfh" or "fgh".

    The first vertex is the start, where g is 0. There h equals f, so the second vertex is needed to
    tell those two apart.
    """
    rows = [[float(value) for value in vertex.values.values()] for vertex in vertices[:2]]
    if rows[0][0] != 0:
        return "fgh" if rows[0][1] == 0 else "ghf"
    a, b, c = rows[-1]
    return "gfh" if abs(a + c - b) < abs(a + b - c) else "ghf"
