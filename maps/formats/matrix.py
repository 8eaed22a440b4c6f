"""Read and write text matrices, which have one row of numbers or letters on each line.

This is the fallback format. `row_extraction.py` finds the rows and `cells.py` interprets them.
"""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.labels import counted
from anyangle.maps.formats import cells, marked_costs
from anyangle.maps.formats.decimal_commas import convert_decimal_commas
from anyangle.maps.formats.row_extraction import extract_rows
from anyangle.maps.formats.table_names import note_row_numbers
from anyangle.maps.text import TextFile, quoted

if TYPE_CHECKING:
    from anyangle.core.errors import InputError
    from anyangle.core.problem import Problem
    from anyangle.maps.formats.row import Row
    from anyangle.maps.formats.source import Loader, Source


def read(source: Source) -> list[Loader]:
    text = source.text
    if source.reading.costs:
        convert_decimal_commas(text)
        if marked := marked_costs.read(text):
            return source.only(marked)
    rows = extract_rows(text, source.reading.costs)
    if not rows:
        raise text.error(next(text.raw_lines(), None), "this is no kind of map: found no cells")
    rows, extras = _split_off_extras(text, rows)
    text.check_size(rows[0].line, len(rows[0].cells), len(rows))

    def row_error(row: int, cause: str) -> InputError:
        return text.error(rows[row].line, cause)

    if all(row.is_numeric for row in rows):
        table = np.array([row.numbers() for row in rows])
        if rows[0].has_separators:
            note_row_numbers(text, table)
        is_csv = "," in rows[0].line.text and not any(mark in text.content for mark in "[{(")
        problem = cells.from_numbers(table, row_error, source.reading, is_csv)
    else:
        for number, row in enumerate(rows):
            if not isinstance(row.cells, str):
                raise row_error(number, "this row holds numbers, but others hold letters")
        problem = cells.from_letters([str(row.cells) for row in rows], row_error, source.reading)
    for extra in extras:
        _check_extra_line(text, extra, problem, rows[0])
    return source.only(problem)


def _split_off_extras(text: TextFile, rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """Split the rows into those of the map and the extra lines above or below it.

    The map's width is the row length that accounts for the most cells.
    """
    widths: Counter[int] = Counter()
    for row in rows:
        widths[len(row.cells)] += len(row.cells)
    width = widths.most_common(1)[0][0]
    fits = [at for at, row in enumerate(rows) if len(row.cells) == width]
    extras = rows[: fits[0]] + rows[fits[-1] + 1 :]
    for row in rows:
        is_extra = any(row is extra for extra in extras[:5])
        is_known = is_extra and (_pair(row, width) or _is_count(row, rows[fits[0]]))
        if len(row.cells) != width and not is_known:
            raise _row_length_error(text, row, rows[fits[0]])
    return rows[fits[0] : fits[-1] + 1], extras


def _is_count(row: Row, reference: Row) -> bool:
    """Return whether a line is one number above a maze of letters, so it cannot be a short row."""
    is_above = row.line.number < reference.line.number
    has_digits = reference.is_numeric or any(map(str.isdigit, reference.letters))
    return is_above and row.line.text.isdecimal() and not has_digits


def _row_length_error(text: TextFile, row: Row, reference: Row) -> InputError:
    """Return the error for a row whose length differs from that of the reference row."""
    has = counted(len(row.cells), "cell")
    cause = f"this row has {has}, but line {reference.line.number} has {len(reference.cells)}"
    if _may_have_blank_cells(row) or _may_have_blank_cells(reference):
        cause += ", not counting spaces; if those are cells, write . for free and # for blocked"
    return text.error(row.line, cause)


def _may_have_blank_cells(row: Row) -> bool:
    line = row.line.text
    is_spaced_out = row.token_count == len(row.cells) and "  " not in line
    return not row.is_numeric and " " in line and not is_spaced_out


def _pair(row: Row, width: int) -> list[float]:
    """Return the row's two numbers in sorted order, or an empty list if it is not a pair.

    A single number equal to the width is the size of a square map, and counts as a pair.
    """
    if row.line.text == str(width):
        return [width, width]
    return sorted(row.numbers().tolist()) if row.is_numeric and row.shape == (2, 2) else []


def _check_extra_line(text: TextFile, extra: Row, problem: Problem, reference: Row) -> None:
    """Skip an extra line with a notice, or raise if it holds numbers that would be lost.

    A pair of numbers may be skipped only if it repeats the size, the start or the goal.
    """
    known = {
        "the size": problem.grid.blocked.shape,
        "the start": problem.start,
        "the goal": problem.goal,
    }
    given = _pair(extra, len(reference.cells))
    meaning = next((name for name, pair in known.items() if sorted(pair) == given), None)
    if meaning is None and not _is_count(extra, reference):
        if not extra.has_separators or max(given) <= 1:
            raise _row_length_error(text, extra, reference)
        raise text.error(
            extra.line,
            f"{quoted(extra.line.text)} is not a row, the size, or a marked start or goal",
        )
    role = f"repeats {meaning}" if meaning else "is a count, not a row"
    text.notices.append(f"line {extra.line.number}: {quoted(extra.line.text)} {role}; skipped it")


def write_numbers(problem: Problem, separator: str = " ") -> bytes:
    return cells.format_table(cells.to_numbers(problem), "0123", separator)


def write_csv(problem: Problem) -> bytes:
    return write_numbers(problem, ",")


def write_letters(problem: Problem) -> bytes:
    return cells.format_table(cells.to_numbers(problem), ".#AT")
