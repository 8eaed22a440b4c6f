"""Read ASCII-art mazes, in which a space is a free cell rather than a separator."""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.labels import counted
from anyangle.maps.formats import cells
from anyangle.maps.formats.row import Row
from anyangle.maps.text import Line

if TYPE_CHECKING:
    from anyangle.maps.text import TextFile

WALLS = frozenset(cells.BLOCKED) - {"1"}
FREE_LETTERS = frozenset(cells.FREE) - {" "}


def is_ascii_art(rows: list[Row]) -> bool:
    """Return whether the spaces in these rows are cells rather than separators."""
    if not rows or any(not isinstance(row.cells, str) or row.has_words for row in rows):
        return False
    used = set().union(*(row.line.text for row in rows))
    if not used.isdisjoint("\t,;\"'()[]"):
        return False
    has_equal_rows = len({row.shape for row in rows}) == 1
    if {"%", "P"} <= used:
        return not (has_equal_rows and all(row.token_count == len(row.cells) for row in rows))
    if not used.isdisjoint("0123456789"):
        return False
    if used & FREE_LETTERS:
        is_rectangle = len({len(row.line.text) for row in rows}) == 1
        has_runs = any(row.token_count < len(row.cells) for row in rows)
        return is_rectangle and has_runs and " " in used and bool(used & WALLS)
    marks = set(cells.STARTS + cells.GOALS + cells.FALLBACK_STARTS + cells.FALLBACK_GOALS + " ")
    # If the rows are equally long, an unknown letter is the free cell and spaces are separators.
    # Otherwise spaces are cells, and `cells.from_letters` reports the unknown letter.
    return used <= WALLS | marks or (" " in used and not has_equal_rows and bool(used & WALLS))


def read_ascii_art(text: TextFile, rows: list[Row], raw_lines: list[str]) -> list[Row]:
    """Re-read the rows from the unstripped lines, padding short lines with free cells."""
    lines = {}
    for row in rows:
        raw = raw_lines[row.line.number - 1]
        lines[row.line.number] = " " * (len(raw) - len(raw.lstrip())) + row.line.text
    indent = min(len(line) - len(line.lstrip()) for line in lines.values())
    width = max(map(len, lines.values()))
    spacing = 1 if any(line[indent + 1 :: 2].strip() for line in lines.values()) else 2
    if spacing == 2 and width - indent > 1:
        text.notices.append("every second column is blank; took those as spacing, not as cells")
    if indent or all(raw_lines[number - 1][width:].startswith(" ") for number in lines):
        text.notices.append("took the blank columns beside the maze as a margin, not as cells")
    lines |= dict.fromkeys(_blank_rows(text, lines, raw_lines, width), "")
    text.check_size(rows[0].line, len(range(indent, width, spacing)), len(lines))
    return [
        Row(Line(number, 0, line), line.ljust(width)[indent::spacing])
        for number, line in sorted(lines.items())
    ]


def _blank_rows(
    text: TextFile, lines: dict[int, str], raw_lines: list[str], width: int
) -> list[int]:
    """Return the numbers of the blank lines that are rows of free cells."""
    first, last = min(lines), max(lines)
    while first > 1 and _is_full_of_spaces(raw_lines[first - 2], width):
        first -= 1
    while last < len(raw_lines) and _is_full_of_spaces(raw_lines[last], width):
        last += 1
    blank = [number for number in range(first, last + 1) if not raw_lines[number - 1].strip()]
    full = [number for number in blank if _is_full_of_spaces(raw_lines[number - 1], width)]
    is_walled = all(
        len(line) == width and {line.lstrip()[0], line[-1]} <= WALLS for line in lines.values()
    )
    is_double_spaced = len(lines) > 2 and not any(number + 1 in lines for number in lines)
    # An editor may have trimmed a row of spaces down to nothing.
    kept = full if is_walled or is_double_spaced else blank
    if skipped := sorted(set(blank) - set(kept)):
        text.notices.append(f"line {skipped[0]}: skipped {counted(len(skipped), 'blank line')}")
    if guessed := [
        n for n in kept if not (min(lines) < n < max(lines) and raw_lines[n - 1][width - 1 :])
    ]:
        text.notices.append(
            f"line {guessed[0]}: took {counted(len(guessed), 'blank line')} as free cells"
        )
    return kept


def _is_full_of_spaces(line: str, width: int) -> bool:
    return len(line) >= width and not line.strip(" ")
