"""Writes g, h and f next to each vertex, as in a textbook's trace."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.recording.events import Status
from anyangle.tui.painters.characters.canvas import SPACE, codes
from anyangle.tui.painters.characters.terrain import COST_GLYPHS, walls_on
from anyangle.tui.painters.theme import Ink

if TYPE_CHECKING:
    from anyangle.tui.painters.characters.vertices import VertexPainter

Piece = tuple[int, int, str]
"""The column and row offsets from a vertex, and the text to write there."""
OVER_A_LINE, OVER_A_WALL, OVER_A_MARK = 3, 30, 300
"""The penalty for each character that a label covers."""
ON_TWO_LINES = 16
"""The penalty for splitting a label. Hiding a few dots of a line is easier on the reader."""


def fitted(value: float, room: int) -> str:
    """Format a value with up to two decimals, as `room` allows. The integer part is never cut."""
    for decimals in 2, 1, 0:
        if len(text := f"{value:.{decimals}f}".replace("nan", "?")) <= room:
            return text
    return text if value < 1e7 else f"{value:.0e}"


def draw_below(painter: VertexPainter) -> None:
    """Write `g+h` under each generated vertex, at a fixed offset so that figures compare easily."""
    for x, y, g, h, ink in _values(painter):
        painter.canvas.write(x - len(g), y + 1, f"{g}+{h}" if h else g, ink)


def _values(painter: VertexPainter) -> Iterator[tuple[int, int, str, str, Ink]]:
    room = int(painter.layout.spacing) // 2 - 1
    for at in np.flatnonzero(painter.status).tolist():
        state = painter.vertices.values(int(painter.ids[at]))
        ink = Ink.TEXT if state.status is Status.OPEN else Ink.CLOSED
        yield (
            int(painter.x[at]),
            int(painter.y[at]),
            fitted(state.g or 0, room),
            fitted(state.h, room) if painter.vertices.has_h else "",
            ink,
        )


def draw_beside(painter: VertexPainter) -> None:
    """Write `g+h` near each generated vertex, where it covers the fewest walls and lines."""
    canvas, reach = painter.canvas, int(painter.layout.spacing) // 2
    is_backdrop = (canvas.glyph == SPACE) | np.isin(canvas.glyph, codes("│─░▚" + COST_GLYPHS))
    is_backdrop |= canvas.ink == Ink.GRID
    penalty = np.where(is_backdrop, 0, OVER_A_LINE)
    penalty[np.isin(canvas.glyph, codes("·o●•◆[]")) | (canvas.ink == Ink.ON_BRIGHT)] = OVER_A_MARK
    penalty[walls_on(canvas)] = OVER_A_WALL
    rows: list[list[int]] = penalty.tolist()

    def total_penalty(pieces: list[Piece], x: int, y: int) -> int:
        total = ON_TWO_LINES if len(pieces) > 1 else 0
        for across, down, text in pieces:
            first, row = x + across, y + down
            covered = (
                rows[row][max(first, 0) : max(first + len(text), 0)] if 0 <= row < len(rows) else []
            )
            total += sum(covered) + OVER_A_MARK * (len(text) - len(covered))
        return total

    for column, row, g, h, ink in _values(painter):
        x, y = column - canvas.left, row - canvas.top
        if not (0 <= x < canvas.width and 0 <= y < canvas.height):
            continue
        best, least = list[Piece](), OVER_A_MARK
        for pieces in _places(g, h, reach):
            if (done := total_penalty(pieces, x, y)) < least:
                best, least = pieces, done
            if least == 0:
                break
        for across, down, text in best:
            canvas.write(column + across, row + down, text.removesuffix("+"), ink)
            for taken in range(
                max(x + across - 1, 0), min(x + across + len(text) + 1, canvas.width)
            ):
                # A space is reserved on each side, or two numbers would read as one.
                rows[y + down][taken] = OVER_A_MARK


def _places(g: str, h: str, reach: int) -> Iterator[list[Piece]]:
    """Yield candidate positions, best first: centred on the vertex, then on two lines beside it.

    A label steps aside only within `reach` columns, or it would seem to belong to a neighbour.
    """
    for down in 1, -1:
        yield [(-len(g), down, f"{g}+{h}")]
    for first in 1, -2:
        yield [(1, first, f" {g}"), (1, first + 1, f"+{h}")]
        yield [(-len(g), first, g), (-len(h) - 1, first + 1, f"+{h}")]
    for first in 0, -1:
        yield [(3, first, f" {g}"), (3, first + 1, f"+{h}")]
        yield [(-len(g) - 1, first, g), (-len(h) - 2, first + 1, f"+{h}")]
    for first in 1, -2:
        yield [(-len(g) // 2 + 1, first, g), (-len(h) // 2, first + 1, f"+{h}")]
    for shift in range(1, reach - len(g) - len(h) + 1):
        for down in 1, -1, 2, -2:
            yield [(shift, down, f"{g}+{h}")]
            yield [(-shift - len(g) - len(h), down, f"{g}+{h}")]


def draw_in_cells(painter: VertexPainter) -> None:
    """Write g and f in each cell's upper corners, and h and the learned h in its lower corners."""
    layout, vertices = painter.layout, painter.vertices
    half, height = int(layout.cell_width) // 2, int(layout.cell_height)
    for vertex, x, y in np.column_stack([painter.ids, painter.x, painter.y])[
        ~painter.buried
    ].tolist():
        state, top = vertices.values(vertex), y - y % height
        ink = Ink.CLOSED if state.status is Status.CLOSED else Ink.TEXT
        for value, row, left, value_ink in (
            (state.g, top + 1, True, ink),
            (state.f if vertices.has_f else None, top + 1, False, ink),
            (state.h if vertices.has_h else None, top + height - 1, True, Ink.FAINT),
            (vertices.learned_h(state), top + height - 1, False, Ink.ROUTE),
        ):
            if value is not None and not math.isnan(value):
                text = f"{value:.0f}" if value % 1 == 0 else fitted(value, half - 2)
                column = x - half + 1 if left else x + half + 1 - len(text)
                painter.canvas.write(column, row, text, value_ink)
