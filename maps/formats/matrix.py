"""A row of cells on each line: numbers or letters, with or without separators."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from anyangle.maps.formats import cells
from anyangle.maps.formats.text import NUMBER, SEPARATORS, Line, Text, quoted

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.errors import InputError
    from anyangle.core.problem import Problem
    from anyangle.maps.formats.source import Page, Source

ROW_LETTERS = cells.KNOWN_LETTERS | set("23456789")
TRAILING_COMMENT = re.compile(r"\s(?://|%|#).*")
NUMERALS = frozenset("0123456789.+-eE")


@dataclass
class Row:
    line: Line
    cells: str | NDArray[np.float64]
    separated: bool

    @property
    def is_numeric(self) -> bool:
        return not isinstance(self.cells, str) or (self.cells.isascii() and self.cells.isdigit())

    @property
    def strangers(self) -> set[str]:
        return set(self.cells) - ROW_LETTERS if isinstance(self.cells, str) else set()

    def numbers(self) -> NDArray[np.float64] | NDArray[np.uint8]:
        if isinstance(self.cells, str):
            return np.frombuffer(self.cells.encode(), np.uint8) - np.uint8(ord("0"))
        return self.cells


def read(source: Source) -> list[Page]:
    text = source.text
    rows = _rows(text)
    if not rows:
        raise text.error(next(text.raw_lines(), None), "this is no kind of map: found no cells")
    rows, extras = _body(text, _with_spaces_as_cells(text, rows))
    text.check_size(rows[0].line, len(rows[0].cells), len(rows))

    def complain(row: int, cause: str) -> InputError:
        return text.error(rows[row].line, cause)

    if all(row.is_numeric for row in rows):
        table = np.array([row.numbers() for row in rows])
        counts_up = table.shape[1] > 4 and (table[0] == np.arange(table.shape[1])).all()
        if counts_up and len(table) > 1 and not source.reading.costs:
            text.notices.append(f"line {rows.pop(0).line.number}: took it as column numbers")
            table = table[1:]
        problem = cells.from_numbers(table, complain, source.reading.costs)
    else:
        for number, row in enumerate(rows):
            if not isinstance(row.cells, str):
                raise complain(number, "this row holds numbers, but others hold letters")
        problem = cells.from_letters([str(row.cells) for row in rows], complain)
    for extra in extras:
        _account_for(text, extra, problem, rows[0])
    return source.only(problem)


def _row(line: Line) -> Row:
    tokens = line.text.translate(SEPARATORS).split()
    joined = "".join(tokens)
    if len(joined) > len(tokens) and not (len(tokens) == 1 and joined.isdigit()):
        if NUMERALS.issuperset(joined) and all(map(NUMBER.fullmatch, set(tokens))):
            return Row(line, np.array(tokens, float), separated=True)
        comment = TRAILING_COMMENT.search(line.text)
        if comment and set(comment[0].translate(SEPARATORS)) - ROW_LETTERS:
            return _row(replace(line, text=line.text[: comment.start()]))
    return Row(line, joined, separated=len(tokens) > 1)


def _rows(text: Text) -> list[Row]:
    """Without comments and titles. `#` begins a comment unless its line reads as a row."""
    rows = [_row(line) for line in text.raw_lines() if not line.text.startswith(("//", "%"))]
    rows = [row for row in rows if len(row.cells)]
    _refuse_spoilt_rows(text, rows)
    unmarked = [row for row in rows if not row.line.text.startswith("#")]
    title = 0
    while title < len(unmarked) and _is_prose(unmarked[title]):
        title += 1
    body = unmarked[title:]
    numeric = len(body) > 1 and all(row.is_numeric for row in body)
    own_letters = set().union(*(row.strangers for row in body))
    if title:
        line = unmarked[0].line
        text.notices.append(f"line {line.number}: took {quoted(line.text)} as a title")
    titles = {row.line.number for row in unmarked[:title]}

    def is_comment(row: Row) -> bool:
        if not row.line.text.startswith("#"):
            return row.line.number in titles
        is_lone = row.cells == "#" and any(len(other.cells) > 1 for other in rows[:9])
        return numeric or is_lone or _is_prose(row) or bool(row.strangers - own_letters and body)

    return [row for row in rows if not is_comment(row)]


def _refuse_spoilt_rows(text: Text, rows: list[Row]) -> None:
    """A row of numbers with one `N/A` in it must not pass for a title or a comment."""
    width = next((len(row.cells) for row in reversed(rows) if row.is_numeric and row.separated), 0)
    for row in rows:
        tokens = row.line.text.translate(SEPARATORS).split() if row.strangers else []
        words = [token for token in tokens if not NUMBER.fullmatch(token)]
        if len(tokens) == width > 2 and len(words) == 1 and words[0] != "#":
            raise text.error(row.line, f"{quoted(words[0])} is not a number")


def _is_prose(row: Row) -> bool:
    return len(row.strangers) > 1 or bool(row.strangers and re.search(r"\w\w \w", row.line.text))


def _with_spaces_as_cells(text: Text, rows: list[Row]) -> list[Row]:
    """A maze that is drawn with walls alone has spaces for its free cells."""
    drawn = set(cells.BLOCKED + cells.STARTS + cells.GOALS + " ") - {"1"}
    if not all(drawn.issuperset(row.line.text) for row in rows):
        return rows
    if len({len(row.cells) for row in rows}) == 1 and not any("  " in r.line.text for r in rows):
        return rows
    lines = text.content.split("\n")
    raw = [lines[row.line.number - 1].rstrip() for row in rows]
    indent, width = min(len(line) - len(line.lstrip()) for line in raw), max(map(len, raw))
    text.check_size(rows[0].line, width - indent, len(rows))
    return [
        Row(row.line, line.ljust(width)[indent:], False)
        for row, line in zip(rows, raw, strict=True)
    ]


def _body(text: Text, rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """The rows of the map, and the pairs of numbers that stand above or below it."""
    widths: Counter[int] = Counter()
    for row in rows:
        widths[len(row.cells)] += len(row.cells)
    width = widths.most_common(1)[0][0]
    fits = [at for at, row in enumerate(rows) if len(row.cells) == width]
    extras = rows[: fits[0]] + rows[fits[-1] + 1 :]
    for row in rows:
        is_extra = any(row is extra for extra in extras[:5])
        if len(row.cells) != width and not (is_extra and (_pair(row) or _is_prose(row))):
            raise _ragged(text, row, rows[fits[0]])
    return rows[fits[0] : fits[-1] + 1], extras


def _ragged(text: Text, row: Row, model: Row) -> InputError:
    return text.error(
        row.line,
        f"this row has {len(row.cells)} cells, but line {model.line.number} has {len(model.cells)}",
    )


def _pair(row: Row) -> list[float]:
    return sorted(row.numbers().tolist()) if row.is_numeric and len(row.cells) == 2 else []


def _account_for(text: Text, extra: Row, problem: Problem, model: Row) -> None:
    """A line beside the map is skipped only if it says nothing new."""
    known = {
        "the size": problem.grid.blocked.shape,
        "the start": problem.start,
        "the goal": problem.goal,
    }
    meaning = next((name for name, pair in known.items() if sorted(pair) == _pair(extra)), None)
    if _pair(extra) and meaning is None:
        if not extra.separated or max(_pair(extra)) <= 1:
            raise _ragged(text, extra, model)
        raise text.error(
            extra.line,
            f"{quoted(extra.line.text)} is not a row, the size, or a marked start or goal",
        )
    role = f"repeats {meaning}" if meaning else "is not a row"
    text.notices.append(f"line {extra.line.number}: {quoted(extra.line.text)} {role}; skipped it")


def write_numbers(problem: Problem, separator: str = " ") -> bytes:
    return cells.as_lines(cells.marked_numbers(problem), "0123", separator)


def write_csv(problem: Problem) -> bytes:
    return write_numbers(problem, ",")


def write_letters(problem: Problem) -> bytes:
    return cells.as_lines(cells.marked_numbers(problem), ".#AT")
