"""Extract the rows of a matrix from a text file.

`extract_rows` runs the clean-up steps in order. They remove titles, comments, headers and row and
column numbers, and they handle ASCII art and empty fields. Several steps take `raw_lines`, the list
of every line of the file with its whitespace intact.
"""

from __future__ import annotations

import re
from itertools import islice, pairwise, takewhile

from anyangle.core.notices import endpoint_notice
from anyangle.core.problem import MAX_CELLS, MAX_SIDE
from anyangle.maps.formats.ascii_art import is_ascii_art, read_ascii_art
from anyangle.maps.formats.cell_words import replace_cell_words
from anyangle.maps.formats.empty_fields import resolve_empty_fields
from anyangle.maps.formats.row import SIZE, Row
from anyangle.maps.formats.table_names import drop_numbering
from anyangle.maps.formats.titles import drop_titles_and_comments, drop_underlines
from anyangle.maps.formats.wall_symbols import normalise_walls
from anyangle.maps.text import Line, TextFile, quoted

NAMED_ENDPOINT = re.compile(r"(start|goal|target|end)\W+[0-9]+\W+[0-9]+\W*", re.I)
WALL_RUN = re.compile("[#%xX@█]{3}")
NON_BLANK_LINE = re.compile(r"\S.*")
MAX_NON_BLANK_LINES = MAX_SIDE + 1000
"""This allows for the tallest map, plus 1,000 lines of titles and comments."""
MAX_LINES = 4 * MAX_SIDE
MAX_LINE_LENGTH = 32 * MAX_SIDE


def extract_rows(text: TextFile, costs: bool) -> list[Row]:
    _check_line_count(text)
    raw_lines = text.content.split("\n")
    _check_line_lengths(text, raw_lines)
    replace_cell_words(text, raw_lines)
    rows = drop_underlines(text, _candidate_rows(text, raw_lines))
    rows = drop_titles_and_comments(text, normalise_walls(text, rows, raw_lines), costs)
    filled = [row for row in rows if row.line.text]
    if is_ascii_art(filled):
        return read_ascii_art(text, filled, raw_lines)
    sizes = list(takewhile(lambda row: SIZE.fullmatch(row.line.text), filled[:3]))
    below = filled[len(sizes) :]
    if sizes and below and WALL_RUN.search(below[0].line.text) and is_ascii_art(below):
        return sizes + read_ascii_art(text, below, raw_lines)
    rows = resolve_empty_fields(text, rows, raw_lines, costs)
    _note_blank_lines(text, rows, raw_lines)
    return drop_numbering(text, rows, costs)


def _check_line_count(text: TextFile) -> None:
    count = text.content.count("\n")
    surplus = islice(NON_BLANK_LINE.finditer(text.content), MAX_NON_BLANK_LINES, None)
    if count > MAX_LINES or (count >= MAX_NON_BLANK_LINES and any(surplus)):
        raise text.error(
            None, f"{count} lines make this map too large: it may have {MAX_SIDE} rows"
        )


def _check_line_lengths(text: TextFile, raw_lines: list[str]) -> None:
    for number, raw in enumerate(raw_lines, 1):
        if len(raw) > MAX_LINE_LENGTH:
            raise text.error(number, f"this row is too large: it may have {MAX_SIDE} cells")


def _candidate_rows(text: TextFile, raw_lines: list[str]) -> list[Row]:
    """Return a `Row` for each line that is not blank and does not name an endpoint.

    A line of only tabs is included, because it may be an empty row of a spreadsheet.
    """
    rows, cell_count = [], 0
    for number, raw in enumerate(raw_lines, 1):
        line = Line(number, 0, raw.strip())
        if (line.text or "\t" in raw) and not _names_an_endpoint(text, line):
            rows.append(Row.of(line))
            cell_count += len(rows[-1].cells)
            if cell_count > MAX_CELLS + MAX_LINE_LENGTH:
                raise text.error(number, f"this map is too large: it may have {MAX_CELLS} cells")
    return rows


def _names_an_endpoint(text: TextFile, line: Line) -> bool:
    """Return whether a line is like `start: 3, 4`, and if so add a notice that it is skipped."""
    if named := NAMED_ENDPOINT.fullmatch(line.text):
        role = "start" if named[1].lower() == "start" else "goal"
        notice = (
            f"line {line.number}: skipped {quoted(line.text)}, which could be x, y or "
            f"row, column; give --{role} X,Y"
        )
        text.notices.append(endpoint_notice(notice, role))
    return bool(named)


def _note_blank_lines(text: TextFile, rows: list[Row], raw_lines: list[str]) -> None:
    """Add a notice if occasional blank lines may separate several maps.

    Blank lines between half or more of the rows are only double spacing.
    """
    alike = [(a.line, b.line) for a, b in pairwise(rows) if len(a.cells) == len(b.cells)]
    after_blank = [b for a, b in alike if not all(map(str.strip, raw_lines[a.number : b.number]))]
    if 0 < len(after_blank) < len(alike) / 2:
        number = after_blank[0].number
        text.notices.append(
            f"line {number}: took the rows after the blank line as more of the same map"
        )
