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


def on_pixel_corners(places: NDArray[np.float64]) -> NDArray[np.float64]:
    """Round (column, row) positions to whole pixels, as the edges of walls are rounded."""
    return np.asarray(np.ceil(places * (1, 2) - 0.51) / (1, 2))


def beside_thin_walls(
    canvas: Canvas, layout: Layout, places: NDArray[np.float64]
) -> NDArray[np.intp]:
    """Return the columns and rows in which to mark corners, where a wall may be one pixel thick.

    A mark goes on a free pixel that touches its corner, so it never changes sides. If that pixel
    shares its character with a wall, the mark moves on to the next free character.
    """
    walls = np.pad(wall_pixels(canvas), 1)
    x, y = (on_pixel_corners(places) * (1, 2)).astype(np.intp).T

    def is_free(x: NDArray[np.intp], y: NDArray[np.intp]) -> NDArray[np.bool_]:
        rows = (y - 2 * canvas.top + 1).clip(0, 2 * canvas.height + 1)
        is_wall = walls[rows, (x - canvas.left + 1).clip(0, canvas.width + 1)]
        inside = (x >= 0) & (y >= 0) & (x < layout.width) & (y < 2 * layout.height)
        return np.asarray(inside & ~is_wall)

    spots, least = np.stack([x, y // 2]), np.full(len(x), 3)
    for column, pixel in (x, y), (x, y - 1), (x - 1, y), (x - 1, y - 1):
        beyond = pixel + np.where(pixel % 2, 1, -1)
        is_whole = is_free(column, pixel ^ 1)
        moves = ~is_whole & is_free(column, beyond) & is_free(column, beyond ^ 1)
        penalty = np.select([~is_free(column, pixel), is_whole, moves], [3, 0, 1], 2)
        spots = np.where(penalty < least, [column, np.where(moves, beyond, pixel) // 2], spots)
        least = np.minimum(least, penalty)
    return spots
