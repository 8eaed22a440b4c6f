"""Empty fields in a spreadsheet's rows. Passing over one would shift the cells after it."""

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


def without_empty_fields(
    text: TextFile, rows: list[Row], page: list[str], costs: bool
) -> list[Row]:
    """`page` is every line of the file, unstripped. Rows with no cells are filled or left out."""
    filled = [row for row in rows if len(row.cells)]
    separator = next(
        (each for each in ",;\t" if 2 * sum(each in _raw(r, page) for r in filled) > len(filled)),
        None,
    )
    if separator is None:
        return filled
    rows = [row for row in rows if len(row.cells) or separator in _raw(row, page)]
    lines = [_raw(row, page).translate(PADDING) for row in rows]
    if separator != "\t":
        lines = [line.replace("\t", "") for line in lines]
    if not any(separator * 2 in f"{separator}{line}{separator}" for line in lines):
        return filled
    table = [line.split(separator) for line in lines]
    has_free = any(map(FREE_FIELD.fullmatch, set().union(*table)))
    if costs or has_free or len(set(map(len, table))) > 1:
        _refuse_holes(text, rows, table, separator)
        return filled
    if not any(fields[-1] or "" in fields[:-1] for fields in table):
        text.notices.append("took the empty last field of each row as no cell")
        return filled
    text.notices.append("took the empty fields as free")
    return [
        Row.of(replace(row.line, text=",".join(field or "0" for field in fields)))
        for row, fields in zip(rows, table, strict=True)
    ]


def _raw(row: Row, page: list[str]) -> str:
    """Tabs at the ends of a line count, and a comment after it does not."""
    line = page[row.line.number - 1]
    return line if line.strip() == row.line.text else row.line.text


def _refuse_holes(text: TextFile, rows: list[Row], table: list[list[str]], separator: str) -> None:
    """Empty fields may only lie around the map, or be tabs that line its columns up."""
    used = [at for at, fields in enumerate(table) if any(fields)]
    first, last = used[0], used[-1]
    columns = sorted({x for fields in table for x, field in enumerate(fields) if field})
    if separator != "\t":
        columns = list(range(columns[0], columns[-1] + 1))
    for at in range(first, last + 1):
        row, fields = rows[at], table[at]
        holes = [x for x in columns[: len(fields)] if x < len(fields) and not fields[x]]
        if holes and not (at in (first, last) and _is_beside_the_map(row, fields, holes)):
            raise text.error(
                row.line, f"field {holes[0] + 1} is empty: is that cell blocked or free? Fill it in"
            )
    has_empty_last = all(len(fields) > columns[-1] + 1 for fields in table)
    if separator != "\t" and (columns[0] or has_empty_last or len(used) < len(table)):
        text.notices.append("skipped the empty rows and columns around the map")


def _is_beside_the_map(row: Row, fields: list[str], holes: list[int]) -> bool:
    """A note, the size, or the column numbers that pandas writes."""
    if not row.is_numeric:
        return row.has_words
    numbers = row.numbers().tolist()
    is_ruler = holes == [0] and len(numbers) > 2 and numbers[0] in (0, 1)
    if is_ruler and numbers == [numbers[0] + x for x in range(len(numbers))]:
        return True
    return len(numbers) <= 2 and len(holes) > 1 and min(numbers) > 1 and bool(fields[0])
