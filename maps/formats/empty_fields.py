"""Handle empty fields in CSV and TSV files, where skipping a field would shift later cells."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import TYPE_CHECKING

from anyangle.maps.formats import cells
from anyangle.maps.formats.row import Row

if TYPE_CHECKING:
    from anyangle.maps.text import TextFile

PADDING = str.maketrans("", "", " \"'()[]")
FREE_FIELD = re.compile(rf"[{re.escape(cells.FREE)}]|-?0\.0*")


def resolve_empty_fields(
    text: TextFile, rows: list[Row], raw_lines: list[str], costs: bool
) -> list[Row]:
    """Return the rows with empty fields either read as free cells or dropped as a margin.

    Empty fields are free cells only if the table is rectangular, is not read as costs, and has no
    other symbol for free. Otherwise an empty field inside the map is an error.
    """
    filled = [row for row in rows if len(row.cells)]
    separator = next(
        (
            each
            for each in ",;\t"
            if 2 * sum(each in _raw_text(r, raw_lines) for r in filled) > len(filled)
        ),
        None,
    )
    if separator is None:
        return filled
    rows = [row for row in rows if len(row.cells) or separator in _raw_text(row, raw_lines)]
    lines = [_raw_text(row, raw_lines).translate(PADDING) for row in rows]
    if separator != "\t":
        lines = [line.replace("\t", "") for line in lines]
    if not any(separator * 2 in f"{separator}{line}{separator}" for line in lines):
        return filled
    table = [line.split(separator) for line in lines]
    has_free = any(map(FREE_FIELD.fullmatch, set().union(*table)))
    if costs or has_free or len(set(map(len, table))) > 1:
        _check_no_empty_cells(text, rows, table, separator)
        return filled
    if not any(fields[-1] or "" in fields[:-1] for fields in table):
        text.notices.append("ignored the empty last field of each row")
        return filled
    text.notices.append("took the empty fields as free")
    return [
        Row.of(replace(row.line, text=",".join(field or "0" for field in fields)))
        for row, fields in zip(rows, table, strict=True)
    ]


def _raw_text(row: Row, raw_lines: list[str]) -> str:
    """Return a row's text with its leading and trailing tabs, but without a trailing comment."""
    line = raw_lines[row.line.number - 1]
    return line if line.strip() == row.line.text else row.line.text


def _check_no_empty_cells(
    text: TextFile, rows: list[Row], table: list[list[str]], separator: str
) -> None:
    """Raise if a field inside the map is empty. Margins and tabs that align columns are allowed."""
    used = [at for at, fields in enumerate(table) if any(fields)]
    first, last = used[0], used[-1]
    columns = sorted({x for fields in table for x, field in enumerate(fields) if field})
    if separator != "\t":
        columns = list(range(columns[0], columns[-1] + 1))
    for at in range(first, last + 1):
        row, fields = rows[at], table[at]
        empty_columns = [x for x in columns[: len(fields)] if x < len(fields) and not fields[x]]
        if empty_columns and not (
            at in (first, last) and _is_header_or_footer(row, fields, empty_columns)
        ):
            # The line in the file may begin with a row name, which has been cut off since.
            written = text.content.split("\n")[row.line.number - 1]
            number = empty_columns[0] + 1 + (written.count(separator) == len(fields))
            raise text.error(
                row.line,
                f"field {number} is empty: is that cell blocked or free? Fill it in",
            )
    has_empty_last = all(len(fields) > columns[-1] + 1 for fields in table)
    if separator != "\t" and (columns[0] or has_empty_last or len(used) < len(table)):
        text.notices.append("skipped the empty rows and columns around the map")


def _is_header_or_footer(row: Row, fields: list[str], empty_columns: list[int]) -> bool:
    """Return whether a row is a note, the map's size, or the column numbers that pandas writes."""
    if not row.is_numeric:
        return row.has_words
    numbers = row.numbers().tolist()
    is_numbering = empty_columns == [0] and len(numbers) > 2 and numbers[0] in (0, 1)
    if is_numbering and numbers == [numbers[0] + x for x in range(len(numbers))]:
        return True
    return len(numbers) <= 2 and len(empty_columns) > 1 and min(numbers) > 1 and bool(fields[0])
