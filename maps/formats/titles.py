"""Remove titles and comments from the lines of a text matrix.

`#` and `%` are both comment marks and walls, so each doubtful line is compared with the lines that
are certainly rows. A line that could be a row is kept, because dropping it would change the map.
"""

from __future__ import annotations

from collections import Counter
from itertools import takewhile
from typing import TYPE_CHECKING

from anyangle.maps.formats.row import ROW_LETTERS, SIZE, VALUE, Row
from anyangle.maps.text import SEPARATORS, quoted

if TYPE_CHECKING:
    from anyangle.maps.text import TextFile


class RowProfile:
    """The shape and alphabet shared by the lines that are certainly rows of the map."""

    def __init__(self, rows: list[Row]) -> None:
        plain = [row for row in rows if len(row.cells) and not (row.is_prose or row.has_words)]
        plain = _without_header(plain)
        unmarked = [row for row in plain if not row.has_comment_mark]
        certain = unmarked or plain
        self.shapes = {shape for shape, _ in Counter(r.shape for r in certain[::-1]).most_common(1)}
        self.letters = frozenset[str]().union(*(row.letters for row in certain))
        self.is_numeric = bool(unmarked) and all(row.is_numeric for row in unmarked)
        self.has_ones = self.is_numeric and any(row.numbers().any() for row in unmarked)
        self.has_free_cells = not self.letters.isdisjoint(".-_0")
        self.lengths = set() if self.is_numeric else {len(row.line.text) for row in plain}

    def fits(self, row: Row) -> bool:
        """Return whether a line has the most common numbers of cells and tokens."""
        return row.shape in self.shapes

    def could_be_row(self, row: Row) -> bool:
        """Return whether a line resembles the map's rows too closely to be dropped."""
        if not row.has_words:
            return self.fits(row) or (len(row.line.text) in self.lengths and "#" in row.letters)
        unknown = row.unknown_letters - self.letters
        is_mostly_cells = 2 * sum(cell in unknown for cell in row.cells) < len(row.cells)
        is_walled = row.line.text[0] == row.line.text[-1] == "#"
        fits = self.fits(row) or (is_walled and len(row.line.text) in self.lengths)
        return fits and is_mostly_cells and bool(row.letters & self.letters)

    def is_comment(self, row: Row) -> bool:
        """Return whether a line that begins with a comment mark is a comment, not a row."""
        mark = row.line.text[0]
        if self.is_numeric and self.has_ones and len(row.letters) == 1:
            return True  # A line of # is decoration in a map whose walls are 1.
        if self.could_be_row(row):
            return False
        if row.has_words or mark == "/":
            return True
        if self.is_numeric:
            return not (row.letters == {mark} and "," in row.line.text)
        if row.unknown_letters - self.letters:
            return row.line.text.count(mark) < 2
        is_divider = row.line.text == mark or (mark == "%" and mark not in self.letters)
        return is_divider and self.has_free_cells and "P" not in self.letters


def _without_header(rows: list[Row]) -> list[Row]:
    """Drop size lines above a maze of letters.

    Otherwise the map would seem numeric, and its rows of `#` would be taken for comments.
    """
    header = list(takewhile(lambda row: SIZE.fullmatch(row.line.text), rows[:3]))
    below = rows[len(header) :]
    is_maze = len(below) > 2 and not any(row.is_numeric for row in below)
    return below if is_maze else rows


def drop_titles_and_comments(text: TextFile, rows: list[Row], costs: bool) -> list[Row]:
    """Return the rows without titles and comments. Titles and doubtful lines get a notice."""
    _check_numeric_rows(text, rows, costs)
    profile = RowProfile(rows)
    kept: list[Row] = []
    titles: list[Row] = []
    doubtful_comments: list[Row] = []
    has_begun, comment_above = False, False
    for row in rows:
        if row.has_comment_mark:
            is_bare = comment_above and len(row.line.text) == 1 and not profile.fits(row)
            comment_above = is_bare or profile.is_comment(row)
            if not comment_above:
                kept.append(row)
            elif profile.fits(row) or not (row.has_words or profile.is_numeric or is_bare):
                doubtful_comments.append(row)
        elif not has_begun and _is_title(row, profile):
            titles.append(row)
        else:
            has_begun, comment_above = has_begun or bool(len(row.cells)), False
            kept.append(row)
    _note_skipped(text, titles, "a title")
    _note_skipped(text, doubtful_comments, "a comment")
    return kept


def _is_title(row: Row, profile: RowProfile) -> bool:
    if profile.could_be_row(row):
        return False
    return row.has_words or (row.is_prose and "#" not in row.letters)


def _note_skipped(text: TextFile, skipped: list[Row], role: str) -> None:
    if skipped:
        line, last = skipped[0].line, skipped[-1].line
        more = f", and {len(skipped) - 1} more up to line {last.number}" if skipped[1:] else ""
        text.notices.append(f"line {line.number}: took {quoted(line.text)} as {role}{more}")


def _check_numeric_rows(text: TextFile, rows: list[Row], costs: bool) -> None:
    """Raise for a numeric row with a bad value such as `N/A`, so it is not dropped as a title."""
    width = next(
        (len(row.cells) for row in reversed(rows) if row.is_numeric and row.has_separators), 0
    )
    for row in rows:
        if width > 2 and not (row.is_numeric or row.has_comment_mark) and row.token_count != width:
            _check_numeric_fields(text, row, width)
        if row.is_numeric or row.token_count != width or not (costs or row.letters - ROW_LETTERS):
            continue
        tokens = row.line.text.translate(SEPARATORS).split()
        words = [token for token in tokens if not VALUE.fullmatch(token)]
        is_comment = words[:1] in (["#"], ["%"], ["//"]) and (row.has_words or not costs)
        is_mark = all(len(word) == 1 for word in words) and not costs
        has_bad_value = len(set(words)) == 1 or 2 * len(words) < width
        if has_bad_value and not (is_comment or is_mark) and (width > 2 or costs):
            raise text.error(row.line, f"{quoted(words[0])} is not a number")


def _check_numeric_fields(text: TextFile, row: Row, width: int) -> None:
    """Raise for a numeric row whose bad value contains spaces, such as `not known`.

    Such a row has more tokens than the others, so its fields are counted instead.
    """
    for separator in ",;\t":
        fields = [each.strip(' "') for each in row.line.text.split(separator)]
        words = [each for each in fields if not VALUE.fullmatch(each)]
        if len(fields) == width > 2 * len(words) > 0 and words[0]:
            raise text.error(row.line, f"{quoted(words[0])} is not a number")
