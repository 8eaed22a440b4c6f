"""The rules that are drawn under and over a title."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from anyangle.maps.formats import cells
from anyangle.maps.text import MAX_TITLE_LINES, quoted

if TYPE_CHECKING:
    from anyangle.maps.formats.row import Row
    from anyangle.maps.text import TextFile

RULE = re.compile(r"-{2,}|={2,}|_{3,}|~{3,}|\*{3,}")
WALLS_AND_ENDPOINTS = frozenset(cells.BLOCKED + cells.STARTS + cells.GOALS)


def without_underlines(text: TextFile, rows: list[Row]) -> list[Row]:
    top = 0
    while top < min(len(rows), MAX_TITLE_LINES) and (_is_rule(rows[top]) or _is_text(rows[top])):
        top += 1
    head, body = rows[:top], rows[top:]
    if not body or not any(map(_is_rule, head)):
        return rows
    plain = [row for row in body if not row.has_words]
    letters = frozenset[str]().union(*(row.letters for row in plain))
    widths = {len(row.line.text) for row in plain}
    has_floor = bool(letters - WALLS_AND_ENDPOINTS) or any(
        row.is_numeric or row.separated for row in plain
    )
    titles = {row.line.number: row for row in head if _is_text(row) and row.strangers - letters}

    def is_underline(row: Row) -> bool:
        line = row.line
        title = titles.get(line.number - 1) or titles.get(line.number + 1)
        if title is None or not _is_rule(row):
            return False
        if line.text[0] in letters:
            return len(line.text) not in widths and len(line.text) == len(title.line.text)
        return has_floor or line.text[0] not in cells.FREE or len(line.text) not in widths

    kept = []
    for row in head:
        if is_underline(row):
            line = row.line
            text.notices.append(f"line {line.number}: took {quoted(line.text)} as a title's rule")
        else:
            kept.append(row)
    return kept + body


def _is_rule(row: Row) -> bool:
    return RULE.fullmatch(row.line.text) is not None


def _is_text(row: Row) -> bool:
    return row.has_words or (row.is_prose and row.line.text.replace(" ", "").isalnum())
