"""The rows of a matrix in a text, without its comments, titles and rulers."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import islice, pairwise, takewhile
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.notices import (
    endpoint_notice,
)
from anyangle.core.problem import MAX_CELLS, MAX_SIDE
from anyangle.maps.formats.drawing import drawn_rows, is_drawing
from anyangle.maps.formats.empty_fields import without_empty_fields
from anyangle.maps.formats.other_walls import with_usual_walls
from anyangle.maps.formats.prose import without_prose
from anyangle.maps.formats.row import SIZE, Row
from anyangle.maps.formats.underline import without_underlines
from anyangle.maps.formats.words import spell_as_cells
from anyangle.maps.text import Line, TextFile, quoted

if TYPE_CHECKING:
    from numpy.typing import NDArray

NAMED_ENDPOINT = re.compile(r"(start|goal|target|end)\W+[0-9]+\W+[0-9]+\W*", re.I)
FILLED_LINE = re.compile(r"\S.*")
MAX_FILLED_LINES = MAX_SIDE + 1000
TOO_WIDE_FOR_CHANCE = 8
MAX_LINES = 4 * MAX_SIDE
MAX_LINE_LENGTH = 32 * MAX_SIDE


def rows_of(text: TextFile, costs: bool) -> list[Row]:
    _check_line_count(text)
    page = text.content.split("\n")
    _check_line_lengths(text, page)
    spell_as_cells(text, page)
    rows = without_underlines(text, _candidates(text, page))
    rows = without_prose(text, with_usual_walls(text, rows, page), costs)
    filled = [row for row in rows if row.line.text]
    if is_drawing(filled):
        return drawn_rows(text, filled, page)
    sizes = list(takewhile(lambda row: SIZE.fullmatch(row.line.text), filled[:3]))
    below = filled[len(sizes) :]
    if sizes and below and "###" in below[0].line.text and is_drawing(below):
        return sizes + drawn_rows(text, below, page)
    rows = without_empty_fields(text, rows, page, costs)
    _note_parting(text, rows, page)
    return _without_rulers(text, rows, costs)


def _check_line_count(text: TextFile) -> None:
    count = text.content.count("\n")
    surplus = islice(FILLED_LINE.finditer(text.content), MAX_FILLED_LINES, None)
    if count > MAX_LINES or (count >= MAX_FILLED_LINES and any(surplus)):
        raise text.error(None, f"{count} lines are too large a map: it may have {MAX_SIDE} rows")


def _check_line_lengths(text: TextFile, page: list[str]) -> None:
    for number, raw in enumerate(page, 1):
        if len(raw) > MAX_LINE_LENGTH:
            raise text.error(number, f"this row is too large: it may have {MAX_SIDE} cells")


def _candidates(text: TextFile, page: list[str]) -> list[Row]:
    """A line of nothing but tabs is among them, since it may be a spreadsheet's empty row."""
    rows, cell_count = [], 0
    for number, raw in enumerate(page, 1):
        line = Line(number, 0, raw.strip())
        if (line.text or "\t" in raw) and not _names_an_endpoint(text, line):
            rows.append(Row.of(line))
            cell_count += len(rows[-1].cells)
            if cell_count > MAX_CELLS + MAX_LINE_LENGTH:
                raise text.error(number, f"this map is too large: it may have {MAX_CELLS} cells")
    return rows


def _names_an_endpoint(text: TextFile, line: Line) -> bool:
    if named := NAMED_ENDPOINT.fullmatch(line.text):
        role = "start" if named[1].lower() == "start" else "goal"
        notice = (
            f"line {line.number}: skipped {quoted(line.text)}, which could be x, y or "
            f"row, column; give --{role} X,Y"
        )
        text.notices.append(endpoint_notice(notice, role))
    return bool(named)


def _note_parting(text: TextFile, rows: list[Row], page: list[str]) -> None:
    """A blank line after every row means nothing, but one now and then may part two maps."""
    alike = [(a.line, b.line) for a, b in pairwise(rows) if len(a.cells) == len(b.cells)]
    parted = [b for a, b in alike if not all(map(str.strip, page[a.number : b.number]))]
    if 0 < len(parted) < len(alike) / 2:
        text.notices.append(
            f"line {parted[0].number}: took the rows after the blank line as more of the same map"
        )


def _without_rulers(text: TextFile, rows: list[Row], costs: bool) -> list[Row]:
    """Column numbers above the rows, and perhaps a number before each row, as pandas writes."""
    if len(rows) < 2 or not (rows[0].is_numeric and _counts_up(rows[0].numbers())):
        return rows
    ruler, *body = rows
    width = len(ruler.cells)
    has_index = all(row.is_numeric and len(row.cells) == width + 1 for row in body)
    if has_index and _counts_up(np.array([row.numbers()[0] for row in body])) and width > 2:
        text.notices.append(f"line {ruler.line.number}: took it and the first column as numbering")
        return [replace(row, cells=row.cells[1:]) for row in body]
    # Four numbers that count up are a row with a start and a goal in it.
    is_ruler = _is_unlike_costs(ruler, body) if costs else width > 4
    if is_ruler and len(body[0].cells) == width:
        text.notices.append(f"line {ruler.line.number}: took it as column numbers")
        return body
    if ruler.line.text.lstrip('"').startswith((",", ";")):
        raise text.error(ruler.line, "field 1 is empty, but the first column is no numbering")
    if costs and width > (3 if ruler.numbers()[0] == 0 else 4):
        text.notices.append(
            f"line {ruler.line.number}: took it as costs, not as column numbers; "
            "delete it if it is a header"
        )
    return rows


def _is_unlike_costs(ruler: Row, body: list[Row]) -> bool:
    """It is long, or it alone is written in whole numbers."""
    if ruler.numbers()[0] != 0 or any(row.is_numeric and _counts_up(row.numbers()) for row in body):
        return False
    is_alone_whole = "." not in ruler.line.text and all(
        "." in row.line.text or "inf" in row.line.text.lower() for row in body
    )
    return len(ruler.cells) >= (3 if is_alone_whole else TOO_WIDE_FOR_CHANCE)


def _counts_up(numbers: NDArray[np.float64] | NDArray[np.uint8]) -> bool:
    return numbers[0] in (0, 1) and np.array_equal(numbers, numbers[0] + np.arange(len(numbers)))
