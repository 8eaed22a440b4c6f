"""A row of cells on each line: numbers or letters, with or without separators."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.labels import counted
from anyangle.maps.formats import cells
from anyangle.maps.formats.rows import rows_of
from anyangle.maps.text import TextFile, quoted

if TYPE_CHECKING:
    from anyangle.core.errors import InputError
    from anyangle.core.problem import Problem
    from anyangle.maps.formats.row import Row
    from anyangle.maps.formats.source import Loader, Source


def read(source: Source) -> list[Loader]:
    text = source.text
    rows = rows_of(text, source.reading.costs)
    if not rows:
        raise text.error(next(text.raw_lines(), None), "this is no kind of map: found no cells")
    rows, extras = _body(text, rows)
    text.check_size(rows[0].line, len(rows[0].cells), len(rows))

    def complain(row: int, cause: str) -> InputError:
        return text.error(rows[row].line, cause)

    if all(row.is_numeric for row in rows):
        table = np.array([row.numbers() for row in rows])
        problem = cells.from_numbers(table, complain, source.reading)
    else:
        for number, row in enumerate(rows):
            if not isinstance(row.cells, str):
                raise complain(number, "this row holds numbers, but others hold letters")
        problem = cells.from_letters([str(row.cells) for row in rows], complain, source.reading)
    for extra in extras:
        _account_for(text, extra, problem, rows[0])
    return source.only(problem)


def _body(text: TextFile, rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """The rows of the map, and the pairs of numbers that stand above or below it."""
    widths: Counter[int] = Counter()
    for row in rows:
        widths[len(row.cells)] += len(row.cells)
    width = widths.most_common(1)[0][0]
    fits = [at for at, row in enumerate(rows) if len(row.cells) == width]
    extras = rows[: fits[0]] + rows[fits[-1] + 1 :]
    for row in rows:
        is_extra = any(row is extra for extra in extras[:5])
        if len(row.cells) != width and not (is_extra and (_pair(row, width) or _is_note(row))):
            raise _ragged(text, row, rows[fits[0]])
    return rows[fits[0] : fits[-1] + 1], extras


def _is_note(row: Row) -> bool:
    return row.has_words or (row.is_prose and row.strangers == row.letters)


def _ragged(text: TextFile, row: Row, model: Row) -> InputError:
    has = counted(len(row.cells), "cell")
    cause = f"this row has {has}, but line {model.line.number} has {len(model.cells)}"
    if _may_have_blank_cells(row) or _may_have_blank_cells(model):
        cause += ", not counting spaces; if those are cells, write . for free and # for blocked"
    return text.error(row.line, cause)


def _may_have_blank_cells(row: Row) -> bool:
    line = row.line.text
    is_spaced_out = row.pieces == len(row.cells) and "  " not in line
    return not row.is_numeric and " " in line and not is_spaced_out


def _pair(row: Row, width: int) -> list[float]:
    """One number may give the size of a square."""
    if row.line.text == str(width):
        return [width, width]
    return sorted(row.numbers().tolist()) if row.is_numeric and row.shape == (2, 2) else []


def _account_for(text: TextFile, extra: Row, problem: Problem, model: Row) -> None:
    """A line beside the map is skipped only if it says nothing new."""
    known = {
        "the size": problem.grid.blocked.shape,
        "the start": problem.start,
        "the goal": problem.goal,
    }
    given = _pair(extra, len(model.cells))
    meaning = next((name for name, pair in known.items() if sorted(pair) == given), None)
    if given and meaning is None:
        if not extra.separated or max(given) <= 1:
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
