"""Remove the lines of dashes or similar symbols that underline or overline a matrix's title."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from anyangle.maps.formats import cells
from anyangle.maps.text import MAX_TITLE_LINES, quoted

if TYPE_CHECKING:
    from anyangle.maps.formats.row import Row
    from anyangle.maps.text import TextFile

DIVIDER = re.compile(r"-{2,}|={2,}|_{3,}|~{3,}|\*{3,}")
WALLS_AND_ENDPOINTS = frozenset(cells.BLOCKED + cells.STARTS + cells.GOALS)


def drop_underlines(text: TextFile, rows: list[Row]) -> list[Row]:
    """Return the rows without the title's underlines.

    `-` and `_` also mean free cells, so a line that could be a row of the map is kept.
    """
    top = 0
    while top < min(len(rows), MAX_TITLE_LINES) and (_is_divider(rows[top]) or _is_text(rows[top])):
        top += 1
    head, body = rows[:top], rows[top:]
    if not body or not any(map(_is_divider, head)):
        return rows
    plain = [row for row in body if not row.has_words]
    letters = frozenset[str]().union(*(row.letters for row in plain))
    widths = {len(row.line.text) for row in plain}
    has_free_cells = bool(letters - WALLS_AND_ENDPOINTS) or any(
        row.is_numeric or row.has_separators for row in plain
    )
    titles = {
        row.line.number: row for row in head if _is_text(row) and row.unknown_letters - letters
    }

    def is_underline(row: Row) -> bool:
        line = row.line
        title = titles.get(line.number - 1) or titles.get(line.number + 1)
        if title is None or not _is_divider(row):
            return False
        if line.text[0] in letters:
            return len(line.text) not in widths and len(line.text) == len(title.line.text)
        return has_free_cells or line.text[0] not in cells.FREE or len(line.text) not in widths

    kept = []
    for row in head:
        if is_underline(row):
            line = row.line
            text.notices.append(
                f"line {line.number}: took {quoted(line.text)} as a title's underline"
            )
        else:
            kept.append(row)
    return kept + body


def _is_divider(row: Row) -> bool:
    return DIVIDER.fullmatch(row.line.text) is not None


def _is_text(row: Row) -> bool:
    return row.has_words or (row.is_prose and row.line.text.replace(" ", "").isalnum())
