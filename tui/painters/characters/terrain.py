"""Draws walls, fog, costs and grid lines at scales where a cell is at least one character."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.tui.painters.characters.canvas import SPACE, Canvas, codes
from anyangle.tui.painters.characters.layout import Detail, Layout
from anyangle.tui.painters.theme import Ink

if TYPE_CHECKING:
    from collections.abc import Sequence

    from numpy.typing import NDArray

    from anyangle.core.problem import Point
    from anyangle.tui.view.drawing import Raster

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


def draw_terrain(canvas: Canvas, raster: Raster, blockers: Sequence[Point], layout: Layout) -> None:
    if raster.lattice.on_corners:
        _draw_between_corners(canvas, raster, blockers, layout)
    else:
        _draw_cells(canvas, raster, blockers, layout)


def _draw_fog(canvas: Canvas, where: NDArray[np.bool_]) -> None:
    if canvas.theme.colours == 256:
        canvas.fill(where, None, None, Ink.FOG)
    else:
        canvas.fill(where, ord("░"), Ink.GRID)


def _draw_costs(
    canvas: Canvas,
    raster: Raster,
    where: NDArray[np.bool_],
    columns: NDArray[np.intp],
    rows: NDArray[np.intp],
) -> None:
    if raster.costs is not None:
        at = np.ix_(rows.clip(0, raster.height - 1), columns.clip(0, raster.width - 1))
        levels = raster.cost_levels(raster.costs[at])
        where = where & (levels > 0) & cells_at(raster.costs, columns, rows)
        if canvas.theme.colours == 256:
            canvas.fill(where, None, None, Ink.COST + levels - 1)
        else:
            canvas.fill(where, codes(COST_GLYPHS)[levels], Ink.FAINT)


def _draw_solid(canvas: Canvas, where: NDArray[np.bool_], glyph: str, ink: Ink) -> None:
    if canvas.theme.has_pixels:
        canvas.fill(where, SPACE, None, ink)
    else:
        canvas.fill(where, ord(glyph), ink)


def _draw_cells(canvas: Canvas, raster: Raster, blockers: Sequence[Point], layout: Layout) -> None:
    columns, x = np.divmod(canvas.columns, int(layout.cell_width))
    rows, y = np.divmod(canvas.rows, int(layout.cell_height))
    inner = np.ones(canvas.glyph.shape, bool)
    if layout.detail is Detail.FIGURE:
        inside = ((canvas.rows >= 0) & (canvas.rows < layout.height))[:, None]
        inside = inside & (canvas.columns >= 0) & (canvas.columns < layout.width)
        inner = (y > 0)[:, None] & (x > 0)
        lines = codes(" │─┼")[(x == 0) + 2 * (y == 0)[:, None]]
        canvas.fill(inside & ~inner, lines, Ink.GRID)
    _draw_costs(canvas, raster, inner, columns, rows)
    if raster.unknown is not None:
        fog = inner & cells_at(raster.unknown, columns, rows)
        if (
            layout.detail is Detail.FIGURE and canvas.theme.colours != 256
        ):  # Keep the numbers legible.
            fog &= (y == layout.cell_height - 1)[:, None] & (np.abs(x - layout.cell_width / 2) < 1)
        _draw_fog(canvas, fog)
    if raster.unseen_walls is not None and canvas.theme.has_shades:
        canvas.fill(
            inner & cells_at(raster.unseen_walls, columns, rows), None, None, Ink.UNSEEN_WALL
        )
    if raster.known_margin is not None:
        margin = inner & cells_at(raster.known_margin, columns, rows)
        canvas.fill(margin, ord(MARGIN_GLYPH), Ink.MARGIN)
    _draw_solid(canvas, inner & cells_at(raster.walls, columns, rows), "█", Ink.WALL)
    for cell in blockers:
        here = (rows == cell[1] - layout.origin)[:, None] & (columns == cell[0] - layout.origin)
        _draw_solid(canvas, inner & here, "▒", Ink.CULPRIT)


def _draw_between_corners(
    canvas: Canvas, raster: Raster, blockers: Sequence[Point], layout: Layout
) -> None:
    """Draw a corner grid. Vertices are mid-character, so cells end halfway through a row."""
    across, down = int(layout.cell_width), int(layout.cell_height)
    x, y = canvas.columns - int(layout.left), canvas.rows - int(layout.top)
    east, west, south, north = x // across, (x - 1) // across, y // down, (y - 1) // down
    _draw_costs(canvas, raster, (east == west) | (canvas.theme.colours == 256), east, south)
    if raster.unknown is not None:
        _draw_fog(canvas, cells_at(raster.unknown, east, south))
    if raster.unseen_walls is not None and canvas.theme.has_shades:
        canvas.fill(cells_at(raster.unseen_walls, east, south), None, None, Ink.UNSEEN_WALL)
    if raster.known_margin is not None:
        canvas.fill(cells_at(raster.known_margin, east, south), ord(MARGIN_GLYPH), Ink.MARGIN)
    if raster.half_walls is not None:
        inner = (east == west) & ((south == north) | (down == 1))[:, None]
        _draw_solid(canvas, inner & cells_at(raster.half_walls, east, south), "▚", Ink.SOME_WALL)
    if layout.detail is Detail.FIGURE:
        inside = ((y >= 0) & (north < raster.height))[:, None]
        inside = inside & (x >= 0) & (west < raster.width)
        canvas.fill(inside & (east != west), ord("│"), Ink.GRID)
        canvas.fill(inside & (south != north)[:, None], ord("─"), Ink.GRID)

    # A column of corners is filled only inside a wall, so that no wall covers its own corners.
    upper = cells_at(raster.walls, east, north) & cells_at(raster.walls, west, north)
    lower = cells_at(raster.walls, east, south) & cells_at(raster.walls, west, south)
    halves = upper + 2 * lower
    if canvas.theme.ascii and down > 1:
        halves[halves < 3] = 0
    canvas.fill(halves > 0, HALF_BLOCKS[halves], Ink.WALL)
    if canvas.theme.has_pixels:
        canvas.fill(halves == 3, SPACE, None, Ink.WALL)

    for cell in blockers:
        column, row = (int(value) - layout.origin for value in cell[:2])
        columns = (east == column) & (west == column)
        halves = ((north == row) + 2 * (south == row))[:, None] * columns
        if not canvas.theme.has_pixels:
            canvas.fill(halves == 3 if down > 1 else halves > 0, ord("▒"), Ink.CULPRIT)
        else:
            canvas.fill(halves == 3, SPACE, None, Ink.CULPRIT)
            other_half = np.where(canvas.ground == Ink.WALL, Ink.WALL, Ink.PAPER)
            canvas.fill((halves == 1) | (halves == 2), HALF_BLOCKS[halves], Ink.CULPRIT, other_half)
