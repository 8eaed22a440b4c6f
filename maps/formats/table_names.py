"""Remove the row names and column names that R, pandas and spreadsheets write around a table.

`drop_names` handles names that the layout or their spelling gives away. `drop_numbering` handles
the doubtful case that is left: a first row of 0, 1, 2... that could also be cells.
"""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.maps.formats.row import COMMENT_MARKS, ROW_LETTERS, VALUE
from anyangle.maps.text import MAX_TITLE_LINES, NUMBER

if TYPE_CHECKING:
    from collections.abc import Container

    from numpy.typing import NDArray

    from anyangle.maps.formats.row import Row
    from anyangle.maps.text import TextFile

NAME = re.compile(r"[^\W\d][\w .:-]+|\[,?[0-9]+,?\]|\.\.\.[0-9]+")
SERIAL_NAME = re.compile(r"([^\W\d][^\d]*|\[,?|\.\.\.)([0-9]+)(,?\]|:?)")
"""Matches a name with a counter, such as `V1`, `row 2`, or R's `[,3]`."""
INDEX_NAME = re.compile(r"|unnamed: 0|index|id|rows?|[xy]|\.\.\.1|\w+ ?[/\\] ?\w+", re.IGNORECASE)
SPACED_FIELD = re.compile(r'"[^"]*"|\S+')
SIDE_NAMES = (
    {"n", "e", "s", "w"},
    {"north", "east", "south", "west"},
    {"up", "right", "down", "left"},
    {"top", "right", "bottom", "left"},
)
COORDINATE_NAMES = ({"x", "y"}, {"row", "col"}, {"row", "column"})
MIN_NUMBERED_COLUMNS = 8
"""A first row of costs that counts 0, 1, 2... for this many cells is taken as column numbers."""


def drop_names(text: TextFile, raw_lines: list[str], cell_words: Container[str]) -> None:
    """Edit `raw_lines` in place: blank a line of column names, and cut off the row names."""
    used = [at for at, line in enumerate(raw_lines) if line.strip(" \t,;") and not _is_note(line)]
    if len(used) < 2:
        return
    sample = raw_lines[used[(len(used) + 1) // 2]]
    separator = next((each for each in "\t;," if each in re.sub(r'".*?"|,\]', "", sample)), " ")
    width = len(_fields(sample, separator))
    if width < 2:
        return

    def is_cell(field: str) -> bool:
        return len(field) < 2 or field.lower() in cell_words or bool(VALUE.fullmatch(field))

    for position, at in enumerate(used[: min(MAX_TITLE_LINES, len(used) - 1)]):
        header = _fields(raw_lines[at], separator)
        if len(header) in (width - 1, width) and all(header[1:]):
            below = _fields(raw_lines[used[position + 1]], separator)
            if len(below) == width and all(map(is_cell, below[1:])):
                break
    else:
        return
    body = used[position + 1 :]
    labels = [_fields(raw_lines[each], separator, 1)[0] for each in body]
    is_numeric = all(map(VALUE.fullmatch, below[1:]))
    if is_numeric:
        _check_is_grid(text, at + 1, header)

    def are_words(names: list[str]) -> bool:
        is_spelled = all(NAME.fullmatch(name) and not is_cell(name) for name in names)
        return is_spelled and len(set(names)) == len(names)

    def are_names(names: list[str]) -> bool:
        return _is_series(names) or _is_axis(names) or are_words(names)

    columns = header[1 - width :]
    if len(header) < width:
        # A title or a size line can also have one field fewer than the rows.
        may_be_title = separator == " " and raw_lines[at][0] not in ' "' and len(body) < 5
        is_named = _is_series(columns) or (are_words(columns) and is_numeric and not may_be_title)
        is_header = (width > 2 and is_named) or (width > 3 and _is_count(columns))
        has_both = is_header and (_is_count(labels) or are_words(labels) or _is_series(labels))
    elif not header[0]:
        has_both = width > 2 and are_names(columns) and are_names(labels)
    else:
        is_index = INDEX_NAME.fullmatch(header[0]) and _is_count(labels)
        is_ordered = _is_series(columns) or _is_count(columns)
        has_both = width > 2 and bool(
            (is_index and are_names(columns))
            or (is_ordered and not is_cell(header[0]) and (_is_series(labels) or are_words(labels)))
            or (is_ordered and are_words(header[:1]) and _is_count(labels) and _is_count(columns))
        )
    if has_both and (len(body) > 1 or not _is_axis(columns)):
        role = "numbering" if _is_count(columns) and _is_count(labels) else "names"
        text.notices.append(f"line {at + 1}: took this line and the first column as {role}")
        raw_lines[at] = ""
    elif len(header) == width and is_cell(below[0]):
        is_named = are_words(header) and separator != " "
        if is_named or (is_numeric and VALUE.fullmatch(below[0]) and _is_header(header, below)):
            text.notices.append(f"line {at + 1}: took it as the names of the columns")
            raw_lines[at] = ""
        return
    elif len(header) == width and are_words(labels) and _is_series([header[0], *labels]):
        text.notices.append("took the first column as the names of the rows")
        body = [at, *body]
    else:
        return
    for each in body:
        raw_lines[each] = "".join(_split(raw_lines[each], separator, 1)[1:])


def _is_note(line: str) -> bool:
    """Return whether a line is a comment, or the size that pandas prints below a table."""
    is_comment = line.startswith(COMMENT_MARKS) and not ROW_LETTERS.issuperset(
        re.sub("[,;\t]", "", line)
    )
    return is_comment or bool(re.fullmatch(r"\[\d+ rows x \d+ columns\]", line))


def _split(line: str, separator: str, most: int = -1) -> list[str]:
    """Split a line at separators outside quotes. If `most` is 1, split off one field only."""
    if separator == " ":
        first = SPACED_FIELD.search(line)
        if most == 1 and first:
            return [first[0], line[first.end() :]]
        return SPACED_FIELD.findall(line)
    if '"' not in line:
        return line.split(separator, most)
    fields: list[str] = re.findall(f'((?:"[^"]*"|[^{separator}])*){separator}', line + separator)
    return [fields[0], separator.join(fields[1:])] if most == 1 else fields


def _fields(line: str, separator: str, most: int = -1) -> list[str]:
    return [field.strip(' "') for field in _split(line, separator, most)]


def _is_count(names: list[str]) -> bool:
    """Return whether the names count up from 0 or 1."""
    return any(names == [str(first + at) for at in range(len(names))] for first in (0, 1))


def _is_axis(names: list[str]) -> bool:
    """Return whether the names are numbers that only rise or only fall, as coordinates do."""
    if not all(map(NUMBER.fullmatch, names)):
        return False
    steps = list(pairwise(map(float, names)))
    return all(a < b for a, b in steps) or all(a > b for a, b in steps)


def _is_series(names: list[str]) -> bool:
    """Return whether the names are like `V1`, `V2`, `V3`, or like a spreadsheet's `A`, `B`, `C`."""
    parts = [found for name in names if (found := SERIAL_NAME.fullmatch(name))]
    if len(parts) == len(names):
        return len({each[1] for each in parts}) == 1 and _is_axis([each[2] for each in parts])
    return all(name.upper() == _column_letters(at) for at, name in enumerate(names))


def _is_header(names: list[str], below: list[str]) -> bool:
    """Return whether a series above numbers is a header. `A,B` above 0s and 1s may be cells."""
    return _is_series(names) and (len("".join(names)) > 2 or not set(below) <= {"0", "1"})


def _column_letters(index: int) -> str:
    return (_column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def _check_is_grid(text: TextFile, line: int, header: list[str]) -> None:
    """Raise if the column names show that each row describes one cell, not a row of cells."""
    names = {name.lower() for name in header}
    advice = "Write one line for each row of the map, with 1 for a blocked cell and 0 for a free"
    if any(sides <= names for sides in SIDE_NAMES):
        raise text.error(
            line,
            "this table lists the walls on the four sides of each cell, but a wall must be a "
            f"cell of its own, so n corridors need 2n + 1 cells. {advice} one",
        )
    if not _is_series(header[1:]) and any(pair <= names for pair in COORDINATE_NAMES):
        raise text.error(line, f"this table is a list of coordinates. {advice} one")


def drop_numbering(text: TextFile, rows: list[Row], costs: bool) -> list[Row]:
    """Drop a header of column numbers, and a first column of row numbers, as pandas writes them."""
    if len(rows) < 2 or not (rows[0].is_numeric and _counts_up(rows[0].numbers())):
        return rows
    header, *body = rows
    width = len(header.cells)
    has_index = all(row.is_numeric and len(row.cells) == width + 1 for row in body)
    if has_index and _counts_up(np.array([row.numbers()[0] for row in body])) and width > 2:
        text.notices.append(
            f"line {header.line.number}: took this line and the first column as numbering"
        )
        return [replace(row, cells=row.cells[1:]) for row in body]
    # `0 1 2 3` is a valid row with a start and a goal, so a header needs more than four columns.
    is_numbering = _is_cost_table_header(header, body) if costs else width > 4
    if is_numbering and len(body[0].cells) == width:
        text.notices.append(f"line {header.line.number}: took it as column numbers")
        return body
    if header.line.text.lstrip('"').startswith((",", ";")):
        raise text.error(
            header.line, "field 1 is empty, but the first column does not hold row numbers"
        )
    if costs and width > (3 if header.numbers()[0] == 0 else 4):
        text.notices.append(
            f"line {header.line.number}: took it as costs, not as column numbers; "
            "delete it if it is a header"
        )
    return rows


def note_row_numbers(text: TextFile, table: NDArray[Any]) -> None:
    """Add a notice if the first column counts up, as an index without a header does."""
    # Fewer rows count up by chance: 0 above 1 is a free cell above a wall.
    if len(table) > 2 and table.shape[1] > 1 and _counts_up(table[:, 0]):
        text.notices.append(
            f"the first column counts from {table[0, 0]:g} to {table[-1, 0]:g}, but took it as "
            "cells; delete that column if it numbers the rows"
        )


def _is_cost_table_header(header: Row, body: list[Row]) -> bool:
    """Return whether a first row of 0, 1, 2... is column numbers rather than costs.

    It is if no other row counts up, and it is either long or the only row without decimals.
    """
    if header.numbers()[0] != 0 or any(
        row.is_numeric and _counts_up(row.numbers()) for row in body
    ):
        return False
    is_only_integer_row = "." not in header.line.text and all(
        "." in row.line.text or "inf" in row.line.text.lower() for row in body
    )
    return len(header.cells) >= (3 if is_only_integer_row else MIN_NUMBERED_COLUMNS)


def _counts_up(numbers: NDArray[np.float64] | NDArray[np.uint8]) -> bool:
    return numbers[0] in (0, 1) and np.array_equal(numbers, numbers[0] + np.arange(len(numbers)))
