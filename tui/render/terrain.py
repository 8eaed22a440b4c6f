"""Walls and grid lines, for the map and figure zooms."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from anyangle.tui.render.canvas import SPACE, Canvas, codes
from anyangle.tui.render.layout import Layout, Zoom
from anyangle.tui.render.look import Ink

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.tui.render.scene import Scene

HALF_BLOCKS = codes(" ▀▄█")


def cells_at(
    cells: NDArray[np.bool_], columns: NDArray[np.intp], rows: NDArray[np.intp]
) -> NDArray[np.bool_]:
    """`cells[rows, columns]` as a table, with False outside the map."""
    height, width = cells.shape
    inside = ((rows >= 0) & (rows < height))[:, None] & ((columns >= 0) & (columns < width))
    table: NDArray[np.bool_] = cells[np.ix_(rows.clip(0, height - 1), columns.clip(0, width - 1))]
    table &= inside
    return table


def draw_terrain(canvas: Canvas, scene: Scene, layout: Layout) -> None:
    """Corners lie in the middle of a character, so a cell ends half way through a line."""
    across, down = int(layout.cell_width), int(layout.cell_height)
    x, y = canvas.columns - int(layout.left), canvas.rows - int(layout.top)
    east, west, south, north = x // across, (x - 1) // across, y // down, (y - 1) // down
    if layout.zoom is Zoom.FIGURE:
        inside = ((y >= 0) & (north < scene.world.height))[:, None]
        inside = inside & (x >= 0) & (west < scene.world.width)
        canvas.fill(inside & (east != west), ord("│"), Ink.GRID)
        canvas.fill(inside & (south != north)[:, None], ord("─"), Ink.GRID)

    # A column of corners is filled only inside a wall, so that no wall covers its own corners.
    upper = cells_at(scene.walls, east, north) & cells_at(scene.walls, west, north)
    lower = cells_at(scene.walls, east, south) & cells_at(scene.walls, west, south)
    halves = upper + 2 * lower
    if canvas.look.ascii and down > 1:
        halves[halves < 3] = 0
    canvas.fill(halves > 0, HALF_BLOCKS[halves], Ink.WALL)
    if canvas.look.colours and not canvas.look.ascii:
        canvas.fill(halves == 3, SPACE, None, Ink.WALL)

    for cell in {sight.blocked_by for sight in scene.sights if sight.blocked_by}:
        column, row = (int(value) - layout.origin for value in cell)
        columns = (east == column) & (west == column)
        halves = ((north == row) + 2 * (south == row))[:, None] * columns
        if canvas.look.colours == 0 or canvas.look.ascii:
            canvas.fill(halves == 3 if down > 1 else halves > 0, ord("▒"), Ink.BLOCKED)
        else:
            canvas.fill(halves == 3, SPACE, None, Ink.CULPRIT)
            other_half = np.where(canvas.ground == Ink.WALL, Ink.WALL, Ink.PAPER)
            canvas.fill((halves == 1) | (halves == 2), HALF_BLOCKS[halves], Ink.CULPRIT, other_half)
