"""Recognise mazes whose walls are drawn with `+-|`, `o-|`, `*`, `W`, box-drawing lines or emoji.

These symbols have no fixed meaning (`-` is usually free), so the maze's shape has to decide.
"""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from anyangle.core.notices import endpoint_notice
from anyangle.maps.formats import cells
from anyangle.maps.formats.row import LABEL, SIZE, Row

if TYPE_CHECKING:
    from anyangle.maps.text import TextFile

SQUARE = "⬛"
MICROMOUSE = "o-|"
WALL_ALPHABETS = ("+-|", MICROMOUSE, "*", "W", "─│┌┐└┘├┤┬┴┼╴╵╶╷", SQUARE)
MARKS = cells.STARTS + cells.GOALS + cells.FALLBACK_STARTS + cells.FALLBACK_GOALS + "B"
EMOJI_SELECTOR = "\N{VARIATION SELECTOR-16}"
NON_WALL_SYMBOLS = MARKS + " .⬜" + EMOJI_SELECTOR


def normalise_walls(text: TextFile, rows: list[Row], raw_lines: list[str]) -> list[Row]:
    """Replace such wall symbols with `#`, in the returned rows and in `raw_lines`."""
    for walls in WALL_ALPHABETS:
        if not any(symbol in text.content for symbol in walls if symbol not in cells.FREE):
            continue
        allowed = set(walls + NON_WALL_SYMBOLS)
        drawn = {row.line.number: row.line.text for row in rows if set(row.line.text) <= allowed}
        lines = [line for line in drawn.values() if line]
        used = set().union(*lines)
        if not (
            used & set(walls) - set(cells.FREE)
            and (walls == SQUARE or _forms_outer_wall(lines, walls))
        ):
            continue
        if not all(row.line.number in drawn or _is_caption(row) for row in rows):
            continue
        translation = str.maketrans(walls + "⬜", "#" * len(walls) + ".", EMOJI_SELECTOR)
        for number in drawn:
            raw_lines[number - 1] = raw_lines[number - 1].translate(translation)
        if walls == MICROMOUSE:
            _mark_micromouse_endpoints(text, raw_lines, [n - 1 for n in drawn if drawn[n]])
        symbols = " and ".join(repr(symbol) for symbol in walls if symbol in used)
        each = ", and each character as a cell" if len(walls) > 1 else ""
        text.notices.append(f"took {symbols} as blocked{each}")
        return [
            Row.of(replace(row.line, text=raw_lines[row.line.number - 1].strip()))
            if row.line.number in drawn
            else row
            for row in rows
        ]
    return rows


def _mark_micromouse_endpoints(text: TextFile, raw_lines: list[str], rows: list[int]) -> None:
    """Leave one start and one goal. A contest runs from bottom left to an area in the centre."""

    def put(row: int, column: int, letter: str) -> None:
        raw_lines[row] = raw_lines[row][:column] + letter + raw_lines[row][column + 1 :]

    marks = [(y, x, mark) for y in rows for x, mark in enumerate(raw_lines[y]) if mark in MARKS]
    goals = [(y, x) for y, x, mark in marks if mark in cells.GOALS]
    for y, x in goals[1:]:
        put(y, x, " ")
    if goals[1:]:
        cause = f"of {len(goals)} goal cells, took the first; --goal X,Y chooses another"
        text.notices.append(endpoint_notice(cause, "goal"))
    left, width = raw_lines[rows[0]].find("#"), len(raw_lines[rows[0]].strip())
    if not marks and width % 4 == 1 and len(rows) % 2 and min(width // 4, len(rows) // 2) > 2:
        start = rows[-2], left + 2
        goal = rows[(len(rows) - 3) // 4 * 2 + 1], left + (width - 5) // 8 * 4 + 2
        if all(raw_lines[y][x : x + 1] == " " for y, x in (start, goal)):
            put(*start, "S")
            put(*goal, "G")
            cause = "no endpoints are marked; going from bottom left to the centre, as a mouse does"
            text.notices.append(endpoint_notice(cause))


def _forms_outer_wall(lines: list[str], walls: str) -> bool:
    """Return whether the symbols form an outer wall around some free cells.

    Without that evidence, the symbols could just as well be the free cells.
    """
    if len(lines) < 3:
        return False
    has_free_cells = any("." in line or " " in line for line in lines)
    if all(not line[1::2].strip() for line in lines):  # The spaces are separators.
        has_free_cells = any("." in line or "  " in line for line in lines)
        lines = [line[::2] for line in lines]
    sides = "".join(line[0] + line[-1] for line in lines)
    return has_free_cells and all(
        2 * sum(map(edge.count, walls)) > len(edge) for edge in (lines[0], lines[-1], sides)
    )


def _is_caption(row: Row) -> bool:
    return row.has_words or bool(SIZE.fullmatch(row.line.text) or LABEL.fullmatch(row.line.text))
