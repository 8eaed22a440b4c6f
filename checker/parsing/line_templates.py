"""A fast path for consecutive lines that differ only in their numbers.

A long trace repeats one `print` statement many times. The general parser reads the first line, and
a regular expression built from that line reads the rest, with the same results.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import count, repeat, takewhile
from typing import TYPE_CHECKING, Any

from anyangle.checker.parsing.output import PrintedVertex

if TYPE_CHECKING:
    from anyangle.checker.parsing.line import ParsedLine

MAX_LINE = 400
"""Longer lines are left to the general parser, which keeps the regular expressions small."""
MAX_SLOTS = 16
"""A line with this many numbers is probably a list of vertices, so it gets no template."""
SLOT = re.compile(r"(?:(?<==)-)?(?<![\w.])[0-9]+(?:\.[0-9]+)?(?![\w.])")
WHOLE = "0|[1-9][0-9]{0,5}"
REAL = r"(?:0|[1-9][0-9]{0,19})(?:\.[0-9]{1,60})?"
FIRST_PLACEHOLDER = 701
"""The first placeholder number. It is arbitrary, but short enough to be valid in any slot."""


def literal_parts(line: str) -> list[str] | None:
    """Return the text around the numbers of a line, or None if the line suits no template."""
    pieces = SLOT.split(line) if len(line) <= MAX_LINE else []
    return pieces if 2 < len(pieces) <= MAX_SLOTS else None


@dataclass(frozen=True)
class LineTemplate:
    """A pattern with a group for each number of a line, and the indices of each field's groups."""

    pattern: re.Pattern[str]
    point: list[int]
    values: dict[str, int]
    parent: list[int]
    search: int | None

    def parse(self, lines: Iterable[str], first: int, search: int | None) -> list[PrintedVertex]:
        """Return a vertex for each line, until a line does not match. Lines count from `first`."""
        matches: Iterator[Any] = takewhile(bool, map(self.pattern.fullmatch, lines))
        # Working column by column keeps the loops out of the interpreter.
        slots = list(zip(*map(re.Match.groups, matches), strict=True))
        if not slots:
            return []

        def rows(kind: Callable[[str], Any], chosen: Iterable[int]) -> Iterator[tuple[Any, ...]]:
            return zip(*(map(kind, slots[at]) for at in chosen), strict=True)

        numbers = rows(Decimal, self.values.values())
        values: Iterator[dict[str, Decimal]] = repeat({})
        if list(self.values) == ["g", "h", "f"]:
            values = ({"g": g, "h": h, "f": f} for g, h, f in numbers)
        elif self.values:
            values = map(dict, map(zip, repeat(tuple(self.values)), numbers))
        parents = rows(int, self.parent) if self.parent else repeat(None)
        searches = repeat(search) if self.search is None else map(int, slots[self.search])
        return list(
            map(PrintedVertex, rows(int, self.point), count(first), values, parents, searches)
        )


def build_template(
    line: str, pieces: list[str], read: Callable[[str], ParsedLine | None]
) -> LineTemplate | None:
    """Build a template for a line, or return None if the line is not a single plain vertex.

    Each number is replaced with a distinct placeholder. The general parser `read` then shows which
    placeholder lands in which field.
    """
    placeholders = range(FIRST_PLACEHOLDER, FIRST_PLACEHOLDER + len(pieces) - 1)
    parsed = read(_interleave(pieces, map(str, placeholders)))
    if parsed is None or len(parsed.vertices) != 1:
        return None
    vertex = parsed.vertices[0]
    try:
        point, parent = (
            [placeholders.index(int(at)) for at in p] for p in (vertex.point, vertex.parent or ())
        )
        values = {letter: placeholders.index(int(value)) for letter, value in vertex.values.items()}
        search = None if vertex.search is None else placeholders.index(vertex.search)
    except (ValueError, ArithmeticError):  # A field is not a placeholder: it has a sign, say.
        return None
    numbers = SLOT.findall(line)
    # An unused integer may be a step number, which the general parser drops only if it is whole.
    kinds = [
        REAL if "." in number and at not in {*point, *parent} else WHOLE
        for at, number in enumerate(numbers)
    ]
    for at in values.values():  # A faulty h can be negative.
        kinds[at] = f"-?{REAL}" if pieces[at].endswith("=") else REAL
    pattern = _interleave(list(map(re.escape, pieces)), (f"({kind})" for kind in kinds))
    return LineTemplate(re.compile(pattern), point, values, parent, search)


def _interleave(pieces: list[str], slots: Iterable[str]) -> str:
    return "".join(map(str.__add__, pieces, [*slots, ""]))
