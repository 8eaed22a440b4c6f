"""Mazes that are drawn with spaces for their free cells."""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.labels import counted
from anyangle.maps.formats import cells
from anyangle.maps.formats.row import Row
from anyangle.maps.text import Line

if TYPE_CHECKING:
    from anyangle.maps.text import TextFile

WALLS = frozenset(cells.BLOCKED) - {"1"}
FLOORS = frozenset(cells.FREE) - {" "}


def is_drawing(rows: list[Row]) -> bool:
    """Whether the spaces are cells, and not separators."""
    if not rows or any(not isinstance(row.cells, str) or row.has_words for row in rows):
        return False
    used = set().union(*(row.line.text for row in rows))
    if not used.isdisjoint("\t,;\"'()[]"):
        return False
    is_even = len({row.shape for row in rows}) == 1
    if {"%", "P"} <= used:
        return not (is_even and all(row.pieces == len(row.cells) for row in rows))
    if not used.isdisjoint("0123456789"):
        return False
    if used & FLOORS:
        is_rectangle = len({len(row.line.text) for row in rows}) == 1
        has_runs = any(row.pieces < len(row.cells) for row in rows)
        return is_rectangle and has_runs and " " in used and bool(used & WALLS)
    marks = set(cells.STARTS + cells.GOALS + cells.LONE_STARTS + cells.LONE_GOALS + " ")
    # Another letter is the floor if the rows are even. If not, it is asked about later.
    return used <= WALLS | marks or (" " in used and not is_even and bool(used & WALLS))


def drawn_rows(text: TextFile, rows: list[Row], page: list[str]) -> list[Row]:
    """`page` is every line of the file, unstripped. Short lines are filled up with free cells."""
    lines = {}
    for row in rows:
        raw = page[row.line.number - 1]
        lines[row.line.number] = " " * (len(raw) - len(raw.lstrip())) + row.line.text
    indent = min(len(line) - len(line.lstrip()) for line in lines.values())
    width = max(map(len, lines.values()))
    spacing = 1 if any(line[indent + 1 :: 2].strip() for line in lines.values()) else 2
    if spacing == 2 and width - indent > 1:
        text.notices.append("every second column is blank; took those as spacing, not as cells")
    if indent or all(page[number - 1][width:].startswith(" ") for number in lines):
        text.notices.append("took the blank columns beside the maze as a margin, not as cells")
    lines |= dict.fromkeys(_blank_rows(text, lines, page, width), "")
    text.check_size(rows[0].line, len(range(indent, width, spacing)), len(lines))
    return [
        Row(Line(number, 0, line), line.ljust(width)[indent::spacing])
        for number, line in sorted(lines.items())
    ]


def _blank_rows(text: TextFile, lines: dict[int, str], page: list[str], width: int) -> list[int]:
    """The numbers of the blank lines that are rows of free cells."""
    first, last = min(lines), max(lines)
    while first > 1 and _is_full_of_spaces(page[first - 2], width):
        first -= 1
    while last < len(page) and _is_full_of_spaces(page[last], width):
        last += 1
    blank = [number for number in range(first, last + 1) if not page[number - 1].strip()]
    full = [number for number in blank if _is_full_of_spaces(page[number - 1], width)]
    is_walled = all(
        len(line) == width and {line.lstrip()[0], line[-1]} <= WALLS for line in lines.values()
    )
    is_double_spaced = len(lines) > 2 and not any(number + 1 in lines for number in lines)
    # An editor may have trimmed a row of spaces down to nothing.
    kept = full if is_walled or is_double_spaced else blank
    if skipped := sorted(set(blank) - set(kept)):
        text.notices.append(f"line {skipped[0]}: skipped {counted(len(skipped), 'blank line')}")
    if guessed := [
        n for n in kept if not (min(lines) < n < max(lines) and page[n - 1][width - 1 :])
    ]:
        text.notices.append(
            f"line {guessed[0]}: took {counted(len(guessed), 'blank line')} as free cells"
        )
    return kept


def _is_full_of_spaces(line: str, width: int) -> bool:
    return len(line) >= width and not line.strip(" ")
