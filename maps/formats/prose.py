"""Telling titles and comments from rows. A line that could be a row of the map is kept."""

from __future__ import annotations

from collections import Counter
from itertools import takewhile
from typing import TYPE_CHECKING

from anyangle.maps.formats.row import ROW_LETTERS, SIZE, VALUE, Row
from anyangle.maps.text import SEPARATORS, quoted

if TYPE_CHECKING:
    from anyangle.maps.text import TextFile


class Likeness:
    """What the lines that are surely rows have in common."""

    def __init__(self, rows: list[Row]) -> None:
        plain = [row for row in rows if len(row.cells) and not (row.is_prose or row.has_words)]
        plain = _without_header(plain)
        unmarked = [row for row in plain if not row.has_comment_mark]
        sure = unmarked or plain
        self.shapes = {shape for shape, _ in Counter(r.shape for r in sure[::-1]).most_common(1)}
        self.letters = frozenset[str]().union(*(row.letters for row in sure))
        self.is_numeric = bool(unmarked) and all(row.is_numeric for row in unmarked)
        self.has_ones = self.is_numeric and any(row.numbers().any() for row in unmarked)
        self.has_floor = not self.letters.isdisjoint(".-_0")
        self.lengths = set() if self.is_numeric else {len(row.line.text) for row in plain}

    def fits(self, row: Row) -> bool:
        return row.shape in self.shapes

    def could_be_row(self, row: Row) -> bool:
        if not row.has_words:
            return self.fits(row) or (len(row.line.text) in self.lengths and "#" in row.letters)
        strange = row.strangers - self.letters
        is_mostly_cells = 2 * sum(cell in strange for cell in row.cells) < len(row.cells)
        is_walled = row.line.text[0] == row.line.text[-1] == "#"
        fits = self.fits(row) or (is_walled and len(row.line.text) in self.lengths)
        return fits and is_mostly_cells and bool(row.letters & self.letters)

    def is_comment(self, row: Row) -> bool:
        """Of a line that begins with a comment mark."""
        mark = row.line.text[0]
        if self.is_numeric and self.has_ones and len(row.letters) == 1:
            return True  # A rule of # above a map whose walls are 1.
        if self.could_be_row(row):
            return False
        if row.has_words or mark == "/":
            return True
        if self.is_numeric:
            return not (row.letters == {mark} and "," in row.line.text)
        if row.strangers - self.letters:
            return row.line.text.count(mark) < 2
        is_rule = row.line.text == mark or (mark == "%" and mark not in self.letters)
        return is_rule and self.has_floor and "P" not in self.letters


def _without_header(rows: list[Row]) -> list[Row]:
    """A size above a maze must not make its rows of `#` look like comments on a row of numbers."""
    header = list(takewhile(lambda row: SIZE.fullmatch(row.line.text), rows[:3]))
    below = rows[len(header) :]
    is_maze = len(below) > 2 and not any(row.is_numeric for row in below)
    return below if is_maze else rows


def without_prose(text: TextFile, rows: list[Row], costs: bool) -> list[Row]:
    _refuse_spoilt_rows(text, rows, costs)
    likeness = Likeness(rows)
    kept: list[Row] = []
    titles: list[Row] = []
    doubts: list[Row] = []
    has_begun, comment_above = False, False
    for row in rows:
        if row.has_comment_mark:
            is_bare = comment_above and len(row.line.text) == 1 and not likeness.fits(row)
            comment_above = is_bare or likeness.is_comment(row)
            if not comment_above:
                kept.append(row)
            elif likeness.fits(row) or not (row.has_words or likeness.is_numeric or is_bare):
                doubts.append(row)
        elif not has_begun and _is_title(row, likeness):
            titles.append(row)
        else:
            has_begun, comment_above = has_begun or bool(len(row.cells)), False
            kept.append(row)
    _note(text, titles, "a title")
    _note(text, doubts, "a comment")
    return kept


def _is_title(row: Row, likeness: Likeness) -> bool:
    if likeness.could_be_row(row):
        return False
    return row.has_words or (row.is_prose and "#" not in row.letters)


def _note(text: TextFile, skipped: list[Row], role: str) -> None:
    if skipped:
        line, last = skipped[0].line, skipped[-1].line
        more = f", and {len(skipped) - 1} more up to line {last.number}" if skipped[1:] else ""
        text.notices.append(f"line {line.number}: took {quoted(line.text)} as {role}{more}")


def _refuse_spoilt_rows(text: TextFile, rows: list[Row], costs: bool) -> None:
    """A row of numbers with `N/A` in it must not pass for a title or a comment."""
    width = next((len(row.cells) for row in reversed(rows) if row.is_numeric and row.separated), 0)
    for row in rows:
        if width > 2 and not (row.is_numeric or row.has_comment_mark) and row.pieces != width:
            _refuse_spoilt_field(text, row, width)
        if row.is_numeric or row.pieces != width or not (costs or row.letters - ROW_LETTERS):
            continue
        tokens = row.line.text.translate(SEPARATORS).split()
        words = [token for token in tokens if not VALUE.fullmatch(token)]
        is_comment = words[:1] in (["#"], ["%"], ["//"]) and (row.has_words or not costs)
        is_mark = all(len(word) == 1 for word in words) and not costs
        is_spoilt = len(set(words)) == 1 or 2 * len(words) < width
        if is_spoilt and not (is_comment or is_mark) and (width > 2 or costs):
            raise text.error(row.line, f"{quoted(words[0])} is not a number")


def _refuse_spoilt_field(text: TextFile, row: Row, width: int) -> None:
    """A field of several words hides that the line has as many fields as the rest."""
    for separator in ",;\t":
        fields = [each.strip(' "') for each in row.line.text.split(separator)]
        words = [each for each in fields if not VALUE.fullmatch(each)]
        if len(fields) == width > 2 * len(words) > 0 and words[0]:
            raise text.error(row.line, f"{quoted(words[0])} is not a number")
