"""Mazes whose walls are lines, stars or other signs that have no fixed meaning as cells."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from anyangle.maps.formats import cells
from anyangle.maps.formats.row import LABEL, SIZE, Row

if TYPE_CHECKING:
    from anyangle.maps.text import TextFile

SQUARE = "⬛"
KINDS_OF_WALL = ("+-|", "*", "W", "─│┌┐└┘├┤┬┴┼╴╵╶╷", SQUARE)
MARKS = cells.STARTS + cells.GOALS + cells.LONE_STARTS + cells.LONE_GOALS + "B"
AS_EMOJI = "\N{VARIATION SELECTOR-16}"
BESIDE_WALLS = MARKS + " .⬜" + AS_EMOJI


def with_usual_walls(text: TextFile, rows: list[Row], page: list[str]) -> list[Row]:
    """Such walls become `#`, in the rows and on the page."""
    for walls in KINDS_OF_WALL:
        if not any(sign in text.content for sign in walls.replace("-", "")):
            continue
        allowed = set(walls + BESIDE_WALLS)
        drawn = {row.line.number: row.line.text for row in rows if set(row.line.text) <= allowed}
        lines = [line for line in drawn.values() if line]
        used = set().union(*lines)
        if not (used & set(walls) and (walls == SQUARE or _is_walled(lines, walls))):
            continue
        if not all(row.line.number in drawn or _is_caption(row) for row in rows):
            continue
        usual = str.maketrans(walls + "⬜", "#" * len(walls) + ".", AS_EMOJI)
        for number in drawn:
            page[number - 1] = page[number - 1].translate(usual)
        signs = " and ".join(repr(sign) for sign in walls if sign in used)
        each = ", and each character as a cell" if len(walls) > 1 else ""
        text.notices.append(f"took {signs} as blocked{each}")
        return [
            Row.of(replace(row.line, text=page[row.line.number - 1].strip()))
            if row.line.number in drawn
            else row
            for row in rows
        ]
    return rows


def _is_walled(lines: list[str], walls: str) -> bool:
    """Only a wall round a floor shows that the sign is not itself the floor."""
    if len(lines) < 3:
        return False
    has_floor = any("." in line or " " in line for line in lines)
    if all(not line[1::2].strip() for line in lines):  # The spaces only separate.
        has_floor = any("." in line or "  " in line for line in lines)
        lines = [line[::2] for line in lines]
    sides = "".join(line[0] + line[-1] for line in lines)
    return has_floor and all(
        2 * sum(map(edge.count, walls)) > len(edge) for edge in (lines[0], lines[-1], sides)
    )


def _is_caption(row: Row) -> bool:
    return row.has_words or bool(SIZE.fullmatch(row.line.text) or LABEL.fullmatch(row.line.text))
