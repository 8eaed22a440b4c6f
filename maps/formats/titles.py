"""Account for every line of a text matrix: it is a row, or it is clearly not data.

The rule compares each line with the pattern of the lines that are certainly rows.

1. A line that could be a row is kept. A wrong row is refused later, but a lost one goes unseen.
2. Text is skipped if it has a comment mark, or lies above or below the map. So is its underline.
3. The file is refused if such text holds a row's worth of cells, changes what the cells mean, or
   outweighs them.
"""

from __future__ import annotations

import re
from collections import Counter
from itertools import groupby
from typing import TYPE_CHECKING

from anyangle.core.labels import counted
from anyangle.maps.formats import cells
from anyangle.maps.formats.row import SIZE, VALUE, Row
from anyangle.maps.text import MAX_TITLE_LINES, quoted

if TYPE_CHECKING:
    from anyangle.maps.text import Line, TextFile

UNDERLINE = re.compile(r"-{2,}|={2,}|_{3,}|~{3,}|\*{3,}")
ORNAMENT = re.compile(r"(?:[#%][ \[\]]?)?([^\w\s.]|_)\1*[\[\]]?")
TOKEN = re.compile(r"""[^\s,;"'()\[\]{}=:]+""")
MEANING = r"\b(?:(?P<wall>wall|blocked|obstacle|no_?data(?:_value)?)|free|open|passable|walkable)\b"
SYMBOL = r"(?<![\w.-])(?P<value>-?[0-9]{1,9})(?![\w%]|\.[0-9])"
SETTINGS = (
    re.compile(rf"{SYMBOL} ?(?:[=:]| is | means ) ?(?:an? )?{MEANING}(?! ?[=:])", re.IGNORECASE),
    re.compile(rf"{MEANING}(?: ?[=:]|(?<=_value))\s*{SYMBOL}(?! ?[=:])", re.IGNORECASE),
)
"""These match `0 = wall` and `wall = 0`."""
WALLS_AND_ENDPOINTS = frozenset(cells.BLOCKED + cells.STARTS + cells.GOALS)
CELLS_PER_LINE_OF_TEXT = 2
"""A file with fewer cells than this for each skipped line of text is not a map."""


class RowPattern:
    """The shape and alphabet shared by the lines that are certainly rows of the map."""

    def __init__(self, rows: list[Row]) -> None:
        plain = [row for row in rows if len(row.cells) and not row.is_text]
        drawn = [row for row in plain if not row.is_numeric]
        if len(drawn) > 2 and all(SIZE.fullmatch(row.line.text) for row in plain[: -len(drawn)]):
            plain = drawn  # Sizes above a maze do not make it numeric.
        unmarked = [row for row in plain if not row.has_comment_mark]
        certain = unmarked or plain
        shapes = Counter(row.shape for row in reversed(certain))
        self.shape = shapes.most_common(1)[0][0] if shapes else (0, 0)
        self.letters = frozenset[str]().union(*(row.letters for row in certain))
        self.is_numeric = bool(unmarked) and all(row.is_numeric for row in unmarked)
        self.has_ones = self.is_numeric and any(row.numbers().any() for row in unmarked)
        self.lengths = set() if self.is_numeric else {len(row.line.text) for row in plain}

    def could_be_row(self, row: Row) -> bool:
        """Return whether a line is as wide as the map, and mostly made of cells."""
        line = row.line.text
        if self.has_ones and row.has_comment_mark and len(row.letters) == 1:
            return False  # A line of # is decoration in a map whose walls are 1.
        is_walled = line[:1] == line[-1:] == "#" if row.has_words else "#" in row.letters
        if row.shape != self.shape and not (is_walled and len(line) in self.lengths):
            return False
        unknown = row.unknown_letters - self.letters
        is_mostly_cells = 2 * sum(cell in unknown for cell in row.cells) < len(row.cells)
        return not row.has_words or (is_mostly_cells and bool(row.letters & self.letters))

    def is_comment(self, row: Row, follows_comment: bool) -> bool:
        """Return whether a line that begins with `#`, `%` or `//` is no row, even a short one."""
        line = row.line.text
        if len(line) == 1 and follows_comment and row.shape != self.shape:
            return True
        if self.could_be_row(row):
            return False
        if row.has_words or line[0] == "/" or self.is_numeric:
            return self.has_ones or not (len(row.letters) == 1 and "," in line)
        if row.unknown_letters - self.letters:
            return line.count(line[0]) < 2
        # Where spaces are the floor, a short line of walls is a row.
        is_divider = len(line) == 1 or (line[0] == "%" and "%" not in self.letters)
        return is_divider and not self.letters.isdisjoint(".-_0") and "P" not in self.letters

    def stray_word(self, row: Row) -> str | None:
        """If a line holds a row's worth of cells among other words, return the first such word."""
        width, token_count = self.shape
        tokens = TOKEN.findall(row.line.text)
        if width < 3:
            return None
        if token_count == 1:
            letters = self.letters | set("SGAT")
            words = [each for each in tokens if len(each) != width or set(each) - letters]
            return words[0] if 0 < len(words) < len(tokens) else None

        def is_cell(token: str) -> bool:
            return token in self.letters or bool(self.is_numeric and VALUE.fullmatch(token))

        if any(key and len(list(run)) >= width for key, run in groupby(tokens, is_cell)):
            return next((each for each in tokens if not is_cell(each)), row.line.text)
        for fields in tokens, re.split(r"[,;\t]", row.line.text):
            words = [each.strip(' "') for each in fields if not is_cell(each.strip(' "'))]
            if len(fields) == width and words and (2 * len(words) < width or len(set(words)) == 1):
                return str(words[0])
        return None


def drop_underlines(text: TextFile, rows: list[Row]) -> list[Row]:
    """Return the rows without the lines of dashes or the like that touch a title."""
    top = next((at for at, row in enumerate(rows) if not (row.is_text or _is_rule(row))), 0)
    head, body = rows[:top], rows[top:]
    if not any(map(_is_rule, head)):
        return rows
    plain = [row for row in body if not row.has_words]
    letters = frozenset[str]().union(*(row.letters for row in plain))
    if letters <= WALLS_AND_ENDPOINTS and not any(r.is_numeric or r.has_separators for r in plain):
        letters |= set(cells.FREE)  # The line may be the map's only floor.
    widths = {len(row.line.text) for row in plain}
    titles = {row.line.number for row in head if row.is_text and row.unknown_letters - letters}
    underlines = [
        line
        for line in (row.line for row in head if _is_rule(row))
        if titles & {line.number - 1, line.number + 1}
        and not (line.text[0] in letters and len(line.text) in widths)
    ]
    _note_skipped(text, underlines, "a title's underline")
    return [row for row in head if row.line not in underlines] + body


def _is_rule(row: Row) -> bool:
    return UNDERLINE.fullmatch(row.line.text) is not None


def drop_titles_and_comments(text: TextFile, rows: list[Row], costs: bool) -> list[Row]:
    """Return the rows without the text around them. All but plain comments get a notice."""
    pattern = RowPattern(rows)
    uncommented: list[Row] = []
    comments: list[Row] = []
    is_comment = False
    for row in rows:
        is_spaced_mark = row.line.text[1:2] in ("", " ", "/") or row.letters == {"#"}
        if pattern.is_numeric and not (row.is_numeric or (row.has_comment_mark and is_spaced_mark)):
            _check_no_cells(text, row, pattern, costs)
        is_comment = row.has_comment_mark and pattern.is_comment(row, is_comment)
        (comments if is_comment else uncommented).append(row)

    data: list[Row] = []
    for row in uncommented:
        # Without words, a line that holds walls, or any cell once the map has begun, is a bad row.
        cell_letters = row.letters - row.unknown_letters if data else row.letters & {"#"}
        is_text = row.has_words or (row.is_text and not cell_letters)
        if len(row.cells) and (not is_text or pattern.could_be_row(row)):
            data.append(row)
    if not data:
        return []
    first, last = data[0].line.number, data[-1].line.number
    above = [row for row in uncommented if row.line.number < first and len(row.cells)]
    below = [row for row in uncommented if row.line.number > last and len(row.cells)]
    _check_share(text, data, above + below, comments)
    for row in above + below:
        _check_no_cells(text, row, pattern, costs)
    for row in above + below + comments:
        check_no_setting(text, row.line, costs)
    doubtful = [
        row.line
        for row in comments
        if row.shape == pattern.shape
        or not (row.has_words or pattern.is_numeric or len(row.line.text) == 1)
    ]
    _note_skipped(text, [row.line for row in above], "a title")
    _note_skipped(text, [row.line for row in below], "a note")
    _note_skipped(text, doubtful, "a comment")
    return [row for row in uncommented if first <= row.line.number <= last or not len(row.cells)]


def _check_no_cells(text: TextFile, row: Row, pattern: RowPattern, costs: bool) -> None:
    """Raise for a row with a label or a bad value such as `N/A`, which would pass for text."""
    if (row.is_text or (costs and pattern.is_numeric)) and (word := pattern.stray_word(row)):
        kind = "number" if pattern.is_numeric else "cell"
        raise text.error(row.line, f"{quoted(word)} is not a {kind}")


def _check_share(text: TextFile, data: list[Row], titles: list[Row], comments: list[Row]) -> None:
    """Raise if the cells are a small part of the file. Lines such as `####` are no evidence."""
    telling = [row for row in data if not (row.is_text or ORNAMENT.fullmatch(row.line.text))]
    count = sum(len(row.cells) for row in telling)
    skipped = len(titles) + sum(row.is_text for row in comments)
    if count < CELLS_PER_LINE_OF_TEXT * skipped or len(titles) > max(MAX_TITLE_LINES, len(data)):
        raise text.error(
            min(row.line.number for row in titles + comments),
            f"this is no kind of map: found {counted(skipped, 'line')} of text, and too few cells",
        )


def check_no_setting(text: TextFile, line: Line, costs: bool) -> None:
    """Raise if a line to be skipped gives a number another meaning than it will be read with."""
    for found in (found for setting in SETTINGS for found in setting.finditer(line.text)):
        value = int(found["value"])
        is_wall, is_free = (value <= 0, value > 0) if costs else (value == 1, value == 0)
        if is_free if found["wall"] else is_wall:
            walls = "0 for a wall" if costs else "1 for a wall and 0 for a free cell"
            raise text.error(
                line,
                f"{quoted(found[0])} changes what the cells mean, and settings are not read. "
                f"Write {walls}, and delete this line",
            )


def _note_skipped(text: TextFile, lines: list[Line], role: str) -> None:
    if lines:
        more = f", and {len(lines) - 1} more up to line {lines[-1].number}" if lines[1:] else ""
        text.notices.append(f"line {lines[0].number}: took {quoted(lines[0].text)} as {role}{more}")
