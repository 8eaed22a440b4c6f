"""Read and write Moving AI `.map` files: a header with the size, then a letter for each cell."""

from __future__ import annotations

from itertools import islice
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.labels import counted
from anyangle.core.problem import Grid, Problem
from anyangle.maps.formats import cells

if TYPE_CHECKING:
    from anyangle.maps.formats.source import Loader, Source
    from anyangle.maps.text import Line, TextFile

FREE, BLOCKED = ".GS", "@OTW"
WAREHOUSE = "EPDR"
"""Warehouse maps use these letters for free cells where robots load, pick up, deliver or rest."""
CELLS = frozenset(FREE + BLOCKED + WAREHOUSE + (FREE + BLOCKED + WAREHOUSE).lower() + "#")
HEADER_WORDS = ("type", "height", "width", "map")


def recognise(source: Source) -> bool:
    return source.text.keyword_line("height", "width") is not None


def read(source: Source) -> list[Loader]:
    return source.only(cells.with_far_endpoints(read_grid(source.text)))


def read_grid(text: TextFile) -> Grid:
    _refuse_other_types(text)
    header = [text.keyword_line(word) for word in ("width", "height")]
    if header[0] is None or header[1] is None:
        raise text.error(header[0] or header[1], "the header needs both a `height` and a `width`")
    (width,), (height,) = (text.integers(line.after(1), 1, "one size") for line in header if line)
    last = max(header[0], header[1], key=lambda line: line.number)
    text.check_size(last, width, height)
    text.note_title(text.first_line(lambda line: line.tokens[0].lower() in HEADER_WORDS) or last)

    rows = _read_rows(text, last, width, height)
    table = cells.letter_table(rows)
    used = "".join(letter for letter in sorted(CELLS) if any(letter in row for row in rows))
    return Grid(np.isin(table, list(_wall_letters(used, text.notices).encode())))


def _refuse_other_types(text: TextFile) -> None:
    line = text.first_line(lambda line: line.tokens[0].lower() == "type")
    kind = "".join(line.tokens[1:2]).lower() if line else ""
    if kind.startswith("hex"):
        raise text.error(
            line,
            "a Moving AI map of `type hex` has hexagonal cells, which are not read. Write "
            "`type octile` to take them as squares; `anyangle generate hexagons` makes hexagons",
        )
    if kind == "octile-corner":
        raise text.error(
            line,
            "a HOG2 map of `type octile-corner` holds heights at corners, which are not read. "
            "Save it as `type octile`, with a letter for each cell",
        )


def _read_rows(text: TextFile, header: Line, width: int, height: int) -> list[str]:
    """Read the rows below the header, raising at the first bad row however long the file is."""
    rows: list[str] = []
    last = header
    for line in islice(text.raw_lines(header), 1, None):
        if len(line.text) == width and CELLS.issuperset(line.text):
            row = line.text  # In a full row, # is a wall and does not start a comment.
        elif line.tokens and (rows or line.tokens[0].lower() not in HEADER_WORDS):
            row = "".join(line.tokens)
            if unknown_letters := set(row) - CELLS:
                cause = f"{min(unknown_letters)!r} is not a terrain: use {FREE} or {BLOCKED}"
                raise text.error(line, cause)
        else:
            continue
        if len(row) != width:
            raise text.error(
                line, f"this row has {counted(len(row), 'cell')}, but the width is {width}"
            )
        if len(rows) == height:
            raise text.error(line, f"this is row {height + 1}, but the height is {height}")
        rows.append(row)
        last = line
    if len(rows) < height:
        raise text.error(last, f"it has {counted(len(rows), 'row')}, but the height is {height}")
    return rows


def _wall_letters(letters: str, notices: list[str]) -> str:
    """Return those of the letters that are walls, adding a notice for each guess.

    Case is ignored, as in HOG2. The exception is a warehouse map (one with `e` and `@`), in which
    `w` is a workstation rather than water.
    """
    has_stations = "e" in letters and "@" in letters
    blocked = BLOCKED + "#ot" + ("" if has_stations else "w")
    walls = "".join(letter for letter in letters if letter in blocked)
    if "W" in letters:
        notices.append("took water as blocked")
    guessed = [letter for letter in letters if letter not in FREE + BLOCKED]
    for meaning, is_wall in ("blocked", True), ("free", False):
        if named := [repr(letter) for letter in guessed if (letter in walls) == is_wall]:
            notices.append(f"took {' and '.join(named)} as {meaning}")
    return walls


def write(problem: Problem) -> bytes:
    grid = problem.grid
    header = f"type octile\nheight {grid.height}\nwidth {grid.width}\nmap\n"
    return header.encode() + cells.format_table(grid.blocked, ".@")
