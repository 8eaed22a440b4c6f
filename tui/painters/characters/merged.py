"""Draws a grid whose cells are smaller than a pixel, as braille dots or as shades."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.recording.events import Status
from anyangle.tui.painters.characters.canvas import Canvas, codes
from anyangle.tui.painters.characters.layout import Detail, Layout
from anyangle.tui.painters.characters.lines import BRAILLE, DOT_BITS
from anyangle.tui.painters.characters.pixels import (
    RUN_AREAS,
    draw_pixels,
    fill_with_glyphs,
    paste_part,
)
from anyangle.tui.painters.theme import SHADE_LEVELS, Ink

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.tui.view.drawing import Raster

    Inks = NDArray[np.uint8]

SHADE_GLYPHS, ASCII_SHADE_GLYPHS = "⠂⠢⠪⠵⡷⣿", ',,""##'
SHADE_THRESHOLDS = (0, 0.06, 0.15, 0.3, 0.5, 0.8)
"""A pixel gets a shade if its fraction of walls exceeds that value, so even one wall shows."""
WITH_WALLS = {Ink.OPEN_AREA: Ink.OPEN_WITH_WALLS, Ink.CLOSED_AREA: Ink.CLOSED_WITH_WALLS}


def draw_merged(canvas: Canvas, raster: Raster, layout: Layout) -> None:
    """Draw the cells and the search."""
    cells = round(1 / layout.cell_width)
    whole_characters = layout.detail is Detail.DOTS or not canvas.theme.has_shades
    window = CellWindow(canvas, raster, cells, 2 * cells if whole_characters else cells)
    if not window.shape[0] or not window.shape[1]:
        return
    ground = _ground(window, raster)
    if whole_characters:
        _draw_walls_over(canvas, window, raster, ground, layout.detail is Detail.DOTS)
    else:
        draw_pixels(canvas, _shaded(ground, window.share(raster.walls)), *window.corner)


class CellWindow:
    """The cells that a canvas shows, grouped into pixels of `columns` by `rows` cells."""

    def __init__(self, canvas: Canvas, raster: Raster, columns: int, rows: int) -> None:
        self.pixel = rows, columns
        self.corner = left, top = max(canvas.left, 0), max(canvas.top, 0)
        right = min((canvas.left + canvas.width) * columns, raster.lattice.columns)
        bottom = min((canvas.top + canvas.height) * 2 * columns, raster.lattice.rows)
        self.columns = np.arange(left * columns, right, columns)
        self.rows = np.arange(top * 2 * columns, bottom, rows)
        self.shape = len(self.rows), len(self.columns)
        self.part = np.s_[top * 2 * columns : bottom, left * columns : right]

    def merged(self, table: NDArray[Any], how: np.ufunc, dtype: type) -> NDArray[Any]:
        """Reduce each pixel's cells with `how`. Slicing is ten times faster than `reduceat`."""
        values = table[self.part]
        for count, step in zip(self.shape, self.pixel, strict=True):
            merged: NDArray[Any] = np.zeros((count, values.shape[1]), dtype)
            for offset in range(step):
                some = values[offset::step]
                how(merged[: len(some)], some, out=merged[: len(some)], casting="unsafe")
            values = merged.T
        return values

    def share(self, table: NDArray[Any]) -> NDArray[np.float64]:
        """Return the mean of `table` over the cells of each pixel."""
        rows, columns = (
            (side - firsts).clip(1, step)
            for side, firsts, step in zip(
                table.shape, (self.rows, self.columns), self.pixel, strict=True
            )
        )
        return np.asarray(self.merged(table, np.add, np.float32) / np.outer(rows, columns))


def _ground(window: CellWindow, raster: Raster) -> Inks:
    """Return each pixel's ink, ignoring walls."""
    inks = np.full(window.shape, Ink.FLOOR, np.uint8)
    inks[window.rows >= raster.height] = inks[:, window.columns >= raster.width] = Ink.PAPER
    if raster.costs is not None:
        levels = raster.cost_levels(np.maximum(window.share(raster.costs), raster.cost_range[0]))
        inks[levels > 0] = Ink.COST + levels[levels > 0] - 1
    if raster.unknown is not None:
        inks[window.share(raster.unknown) == 1] = Ink.FOG
    if raster.known_margin is not None:
        margin = window.share(raster.known_margin)
        inks[(margin > 0) & (2 * margin >= 1 - window.share(raster.walls))] = Ink.MARGIN
    lattice = raster.lattice
    if lattice.colouring != "state":
        heat = lattice.heat(lattice.at(window.columns, window.rows[:, None]))
        inks[heat >= 0] = Ink.HEAT + heat[heat >= 0]
    elif lattice.is_difference:
        runs = window.merged(lattice.status_table(), np.bitwise_or, np.uint8)
        inks[runs > 0] = RUN_AREAS[runs[runs > 0]]
    elif lattice.has_search:
        statuses = window.merged(lattice.status_table(), np.bitwise_or, np.uint8)
        inks[statuses > 0] = Ink.EARLIER_AREA
        inks[statuses & Status.OPEN.value > 0] = Ink.OPEN_AREA
        inks[statuses & Status.CLOSED.value > 0] = Ink.CLOSED_AREA
        inks[statuses & Status.OPEN_FROM_GOAL.value > 0] = Ink.BACK_OPEN_AREA
        inks[statuses & Status.CLOSED_FROM_GOAL.value > 0] = Ink.BACK_CLOSED_AREA
    return inks


def _shade_levels(share: NDArray[np.float64]) -> NDArray[np.intp]:
    """Return each pixel's shade level, or -1 where it has no wall."""
    return np.searchsorted(SHADE_THRESHOLDS, share) - 1


def _shaded(ground: Inks, share: NDArray[np.float64]) -> Inks:
    """Shade pixels by their walls. The search shows through sparse walls in a paler colour."""
    levels, inks = _shade_levels(share), ground.copy()
    for plain, paler in WITH_WALLS.items():
        inks[(ground == plain) & (levels >= 0)] = paler
    is_bare = (ground == Ink.FLOOR) | (ground == Ink.FOG)
    at = (levels >= SHADE_LEVELS - 1) | (is_bare & (levels >= 0))
    at |= (ground == Ink.MARGIN) & (levels >= SHADE_LEVELS - 3)
    inks[at] = Ink.SHADE + levels[at]
    return inks


def _draw_walls_over(
    canvas: Canvas, window: CellWindow, raster: Raster, ground: Inks, dot_for_each: bool
) -> None:
    """Draw the walls as glyphs, and everything else as the background colour."""
    part = Canvas(canvas.theme, *window.shape[::-1], *window.corner)
    if canvas.theme.colours:
        part.ground = ground
    else:
        fill_with_glyphs(part, ground, ground)
    if canvas.theme.colours == 16:
        part.fill(ground == Ink.FOG, ord("░"), Ink.GRID)
    if dot_for_each:
        if raster.unseen_walls is not None and canvas.theme.has_shades:
            _fill_with_dots(part, raster.unseen_walls[window.part], Ink.GRID)
        _fill_with_dots(part, raster.walls[window.part], Ink.WALL_DOT)
    else:
        levels = _shade_levels(window.share(raster.walls))
        glyphs = codes(ASCII_SHADE_GLYPHS if canvas.theme.ascii else SHADE_GLYPHS)
        # Nearly every merged pixel has a wall, so without colour the search must come first.
        is_free = (part.ink < Ink.OPEN) | (levels >= SHADE_LEVELS - 2)
        part.fill((levels >= 0) & is_free, glyphs[levels], Ink.SHADE_DOT)
    paste_part(canvas, part)


def _fill_with_dots(canvas: Canvas, cells: NDArray[np.bool_], ink: Ink) -> None:
    padded = np.zeros((4 * canvas.height, 2 * canvas.width), bool)
    padded[: len(cells), : cells.shape[1]] = cells
    dots = (padded.reshape(canvas.height, 4, canvas.width, 2) * DOT_BITS[:, None]).sum(axis=(1, 3))
    canvas.fill(dots > 0, BRAILLE + dots, ink)
