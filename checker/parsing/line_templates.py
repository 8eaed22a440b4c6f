"""Reading quickly the many lines that differ from one line only in their numbers."""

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
MAX_SLOTS = 16
SLOT = re.compile(r"(?:(?<==)-)?(?<![\w.])[0-9]+(?:\.[0-9]+)?(?![\w.])")
WHOLE = "0|[1-9][0-9]{0,5}"
REAL = r"(?:0|[1-9][0-9]{0,19})(?:\.[0-9]{1,60})?"
FIRST_MARK = 701


def literals(line: str) -> list[str] | None:
    """What stands between the numbers of a line."""
    pieces = SLOT.split(line) if len(line) <= MAX_LINE else []
    return pieces if 2 < len(pieces) <= MAX_SLOTS else None


@dataclass(frozen=True)
class Shape:
    """Which of a line's numbers is which."""

    pattern: re.Pattern[str]
    point: list[int]
    values: dict[str, int]
    parent: list[int]
    search: int | None

    def claims(self, lines: Iterable[str], first: int, search: int | None) -> list[PrintedVertex]:
        """One for each line, as far as they have this shape."""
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


def shape_of(
    line: str, pieces: list[str], read: Callable[[str], ParsedLine | None]
) -> Shape | None:
    """Put a mark for each number, and see where the general reader puts the marks."""
    marks = range(FIRST_MARK, FIRST_MARK + len(pieces) - 1)
    entry = read(_joined(pieces, map(str, marks)))
    if entry is None or len(entry.claims) != 1:
        return None
    claim = entry.claims[0]
    try:
        point, parent = (
            [marks.index(int(at)) for at in p] for p in (claim.point, claim.parent or ())
        )
        values = {letter: marks.index(int(value)) for letter, value in claim.values.items()}
        search = None if claim.search is None else marks.index(claim.search)
    except (ValueError, ArithmeticError):  # Such as a sign, or an infinite value.
        return None
    numbers = SLOT.findall(line)
    # A number of no known use may be a step's, which is dropped only while it is whole.
    kinds = [
        REAL if "." in number and at not in {*point, *parent} else WHOLE
        for at, number in enumerate(numbers)
    ]
    for at in values.values():  # A faulty h can be negative.
        kinds[at] = f"-?{REAL}" if pieces[at].endswith("=") else REAL
    pattern = _joined(list(map(re.escape, pieces)), (f"({kind})" for kind in kinds))
    return Shape(re.compile(pattern), point, values, parent, search)


def _joined(pieces: list[str], slots: Iterable[str]) -> str:
    return "".join(map(str.__add__, pieces, [*slots, ""]))
