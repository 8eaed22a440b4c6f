"""Find a copy of the map in a program's output, so its numbers are not parsed as vertices."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.problem import Grid

if TYPE_CHECKING:
    from anyangle.core.problem import World

MAX_LINES_BEFORE_MAP = 25
"""A program prints its map before it searches, so the map must begin within this many lines."""
ROW = re.compile(r"[\[ \t]*[0-9][0-9 \t,.\]]*")
CELL = re.compile(r"\W*[0-9]{1,6}[ \t,]+[0-9]{1,6}[ \t,]+[01]\W*")
ENTRY = re.compile(r"[0-9][0-9.]*")
PAIR = re.compile(r"\W*[0-9]+\W+[0-9]+\W*")


def find_echoed_map(lines: list[str], world: World) -> range:
    """Return the indices of the lines that repeat the map, as a matrix or an assignment file."""
    if not isinstance(world, Grid) or world.dimensions != 2:
        return range(0)
    for at, line in enumerate(lines[:MAX_LINES_BEFORE_MAP]):
        if CELL.fullmatch(line):
            cells = lines[at : at + world.blocked.size]
            if len(cells) == world.blocked.size and all(map(CELL.fullmatch, cells)):
                # An assignment file begins with the start, the goal and the size.
                has_header = at >= 3 and all(map(PAIR.fullmatch, lines[at - 3 : at]))
                return range(at - 3 if has_header else at, at + len(cells))
        if world.width > 2 and ROW.fullmatch(line) and _is_matrix(lines, at, world):
            return range(at, at + world.height)
    return range(0)


def _is_matrix(lines: list[str], at: int, grid: Grid) -> bool:
    """Return whether the rows from `at` have the grid's size and mark exactly its walls."""
    if len(ENTRY.findall(lines[at])) != grid.width:
        return False
    rows = [ENTRY.findall(line) for line in lines[at : at + grid.height] if ROW.fullmatch(line)]
    if len(rows) != grid.height or any(len(row) != grid.width for row in rows):
        return False
    cells = np.array(rows)
    walls, free = set(cells[grid.blocked]), set(cells[~grid.blocked])
    return len(walls) <= 1 and not walls & free and all(len(cell.rstrip("0.")) < 2 for cell in free)
