"""Finds walls: in a table of cells, and on a canvas that is already painted."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.tui.painters.characters.canvas import SPACE, Canvas, codes
from anyangle.tui.painters.characters.layout import Detail, Layout
from anyangle.tui.painters.theme import Ink

if TYPE_CHECKING:
    from numpy.typing import NDArray


COST_GLYPHS = " wWmM"
MARGIN_GLYPH = "▞"
IS_WALL = np.isin(np.arange(256), (Ink.WALL, Ink.WALL_DOT, Ink.CULPRIT))
HALF_BLOCKS = codes(" ▀▄█")


def cells_at(
    cells: NDArray[Any], columns: NDArray[np.intp], rows: NDArray[np.intp]
) -> NDArray[np.bool_]:
    """Return `cells[rows, columns]` as a 2D mask that is False outside the map."""
    height, width = cells.shape
    inside = ((rows >= 0) & (rows < height))[:, None] & ((columns >= 0) & (columns < width))
    table = cells[np.ix_(rows.clip(0, height - 1), columns.clip(0, width - 1))]
    return np.asarray(np.logical_and(table, inside))


def walls_on(canvas: Canvas) -> NDArray[np.bool_]:
    """Return a mask of the characters that show part of a wall."""
    return np.asarray((IS_WALL[canvas.ink] & (canvas.glyph != SPACE)) | IS_WALL[canvas.ground])


def wall_pixels(canvas: Canvas) -> NDArray[np.bool_]:
    """Return a mask of the pixels that show a wall, with two rows for each row of the canvas."""
    is_inked, is_ground = IS_WALL[canvas.ink] & (canvas.glyph != SPACE), IS_WALL[canvas.ground]
    halves = [is_ground | (is_inked & (canvas.glyph != ord(other))) for other in "▄▀"]
    return np.stack(halves, axis=1).reshape(-1, canvas.width)


def beside_walls(
    canvas: Canvas, layout: Layout, places: NDArray[np.float64]
) -> tuple[NDArray[np.intp], NDArray[np.intp], NDArray[np.bool_]]:
    """Return the column and row of a character for each position, and whether it has no wall.

    A corner of the grid lies between characters. Its glyph may go in any of them, so it goes in one
    that shows no wall. A figure has its corners in the middle of characters, and they stay there.
    """
    x, y = np.floor(places).astype(np.intp).T
    if layout.detail is Detail.FIGURE or layout.detail < Detail.GLYPHS:
        return x, y, np.ones(len(x), bool)
    walls = np.pad(walls_on(canvas), 1)
    on_edge = places[:, 0] % 1 < 0.1
    is_halfway = places[:, 1] % 1 > 0.4
    columns, rows, found = x.copy(), y.copy(), np.zeros(len(x), bool)
    for across, down in (0, 0), (-1, 0), (-1, -1), (0, -1), (0, 1), (-1, 1):
        column, row = x + across, y + down
        is_free = ~walls[
            (row - canvas.top + 1).clip(0, canvas.height + 1),
            (column - canvas.left + 1).clip(0, canvas.width + 1),
        ]
        is_free &= (column >= 0) & (row >= 0) & (column < layout.width) & (row < layout.height)
        take = is_free & ~found & (on_edge | (across == 0)) & (is_halfway | (down < 1))
        columns[take], rows[take] = column[take], row[take]
        found |= take
    return columns, rows, found
