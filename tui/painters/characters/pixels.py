"""Draws cells that are smaller than a character, as half blocks, braille dots or shades."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.recording.events import Status
from anyangle.tui.painters.characters.canvas import SPACE, Canvas, codes
from anyangle.tui.painters.characters.layout import Detail, Layout
from anyangle.tui.painters.characters.lines import BRAILLE, DOT_BITS, LINE_STYLES
from anyangle.tui.painters.characters.terrain import COST_GLYPHS, HALF_BLOCKS, IS_WALL, MARGIN_GLYPH
from anyangle.tui.painters.theme import SHADE_LEVELS, Ink
from anyangle.tui.view.elements import Role

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.tui.view.drawing import Drawing, Raster
    from anyangle.tui.view.elements import Segments

    Inks = NDArray[np.uint8]

# Without colour a character shows one of its two pixels, and the later in this table wins.
GLYPHS = {
    **{Ink.COST + level: (glyph, Ink.FAINT) for level, glyph in enumerate(COST_GLYPHS[1:])},
    Ink.FOG: ("░", Ink.GRID),
    Ink.SOME_WALL: ("▚", Ink.FAINT),
    Ink.MARGIN: (MARGIN_GLYPH, Ink.MARGIN),
    Ink.EARLIER_AREA: ("•", Ink.EARLIER),
    Ink.OPEN_AREA: ("o", Ink.OPEN),
    Ink.CLOSED_AREA: ("●", Ink.CLOSED),
    Ink.BACK_OPEN_AREA: ("△", Ink.BACK_OPEN),
    Ink.BACK_CLOSED_AREA: ("▲", Ink.BACK_CLOSED),
    Ink.FIRST_AREA: ("1", Ink.FIRST),
    Ink.SECOND_AREA: ("2", Ink.SECOND),
    Ink.BOTH_AREA: ("◊", Ink.BOTH),
    Ink.CULPRIT: ("▒", Ink.CULPRIT),
}
SHADE_GLYPHS, ASCII_SHADE_GLYPHS = "⠂⠢⠪⠵⡷⣿", ',,""##'
SHADE_THRESHOLDS = (0, 0.06, 0.15, 0.3, 0.5, 0.8)
"""A pixel gets a shade if its fraction of walls exceeds that value, so even one wall shows."""
WITH_WALLS = {Ink.OPEN_AREA: Ink.OPEN_WITH_WALLS, Ink.CLOSED_AREA: Ink.CLOSED_WITH_WALLS}


def draw_cells(canvas: Canvas, drawing: Drawing, layout: Layout) -> list[Segments]:
    """Draw the cells and the search, and return the segments that still need drawing as lines."""
    raster, cells = drawing.raster, round(1 / layout.cell_width)
    assert raster is not None
    whole_characters = layout.detail is Detail.DOTS or (cells > 1 and not canvas.theme.has_shades)
    window = CellWindow(canvas, raster, cells, 2 * cells if whole_characters else cells)
    if not window.shape[0] or not window.shape[1]:
        return []
    ground = _ground(window, raster, canvas.theme.has_shades)
    if whole_characters:
        _draw_walls_over(canvas, window, raster, ground, layout.detail is Detail.DOTS)
    elif cells > 1:
        draw_pixels(canvas, _shaded(ground, window.share(raster.walls)), *window.corner)
    else:
        return _draw_pixel_per_cell(canvas, window, drawing, raster, ground)
    return list(drawing.segments)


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


def _ground(window: CellWindow, raster: Raster, has_shades: bool) -> Inks:
    """Return each pixel's ink, ignoring walls."""
    inks = np.full(window.shape, Ink.FLOOR, np.uint8)
    inks[window.rows >= raster.height] = inks[:, window.columns >= raster.width] = Ink.PAPER
    if raster.costs is not None:
        levels = raster.cost_levels(np.maximum(window.share(raster.costs), raster.cost_range[0]))
        inks[levels > 0] = Ink.COST + levels[levels > 0] - 1
    if raster.half_walls is not None and window.pixel == (1, 1):
        inks[window.share(raster.half_walls) > 0] = Ink.SOME_WALL
    if raster.unknown is not None:
        inks[window.share(raster.unknown) == 1] = Ink.FOG
    if raster.unseen_walls is not None and window.pixel == (1, 1) and has_shades:
        inks[window.share(raster.unseen_walls) > 0] = Ink.UNSEEN_WALL
    if raster.known_margin is not None:
        margin = window.share(raster.known_margin)
        inks[(margin > 0) & (2 * margin >= 1 - window.share(raster.walls))] = Ink.MARGIN
    lattice = raster.lattice
    if lattice.colouring != "state":
        heat = lattice.heat(lattice.at(window.columns, window.rows[:, None]))
        inks[heat >= 0] = Ink.HEAT + heat[heat >= 0]
    elif lattice.is_difference:
        runs = window.merged(lattice.status_table(), np.bitwise_or, np.uint8)
        inks[runs > 0] = np.array([0, Ink.FIRST_AREA, Ink.SECOND_AREA, Ink.BOTH_AREA])[
            runs[runs > 0]
        ]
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
        _fill_with_glyphs(part, ground, ground)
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
    _paste_part(canvas, part)


def _fill_with_dots(canvas: Canvas, cells: NDArray[np.bool_], ink: Ink) -> None:
    padded = np.zeros((4 * canvas.height, 2 * canvas.width), bool)
    padded[: len(cells), : cells.shape[1]] = cells
    dots = (padded.reshape(canvas.height, 4, canvas.width, 2) * DOT_BITS[:, None]).sum(axis=(1, 3))
    canvas.fill(dots > 0, BRAILLE + dots, ink)


def _draw_pixel_per_cell(
    canvas: Canvas, window: CellWindow, drawing: Drawing, raster: Raster, inks: Inks
) -> list[Segments]:
    """Draw one pixel per cell. A cell-to-cell path fills its cells, as a line would hide walls."""
    first = np.array([window.columns[0], window.rows[0]]) + raster.lattice.origin

    def paint(cells: NDArray[np.float64], ink: Ink) -> None:
        x, y = (cells - first).astype(int).T
        inside = (x >= 0) & (x < inks.shape[1]) & (y >= 0) & (y < len(inks))
        inks[y[inside], x[inside]] = ink

    lines = []
    for each in drawing.segments:
        is_by_cell = each.starts and np.abs(each.places[1] - each.places[0]).max() <= 1
        is_by_cell = is_by_cell and each.role is not Role.SECOND_PATH  # It would hide path 1.
        if is_by_cell and canvas.theme.has_pixels and not raster.lattice.on_corners:
            paint(each.places.reshape(-1, 2), LINE_STYLES[each.role].ink)
            canvas.notes.add((each.role, "█"))
        else:
            lines.append(each)
    inks[window.share(raster.walls) > 0] = Ink.WALL
    paint(np.array([cell[:2] for cell in drawing.blockers], float).reshape(-1, 2), Ink.CULPRIT)
    draw_pixels(canvas, inks, *window.corner)
    return lines


def draw_pixels(canvas: Canvas, inks: Inks, left: int = 0, top: int = 0) -> None:
    """Draw an array of inks as half blocks, two pixels to a character."""
    pixels = np.pad(inks, ((0, len(inks) % 2), (0, 0)))
    upper, lower = pixels[::2], pixels[1::2]
    part = Canvas(canvas.theme, upper.shape[1], len(upper), left, top)
    if canvas.theme.has_pixels:
        # The background is what shows behind a line: the free half, and the searched one if any.
        is_bare = np.isin(lower, (Ink.PAPER, Ink.FLOOR, Ink.FOG, Ink.UNSEEN_WALL))
        flip = IS_WALL[lower] | (is_bare & ~IS_WALL[upper])
        part.glyph = np.where(upper == lower, SPACE, codes("▀▄")[flip.astype(int)])
        part.ink, part.ground = np.where(flip, lower, upper), np.where(flip, upper, lower)
        if canvas.theme.colours == 16:
            part.fill((upper == Ink.FOG) & (lower == Ink.FOG), ord("░"), Ink.GRID)
    else:
        _fill_with_glyphs(part, upper, lower)
        halves = (upper == Ink.WALL) + 2 * (lower == Ink.WALL)
        part.fill(halves > 0, HALF_BLOCKS[halves], Ink.WALL)
    _paste_part(canvas, part)


def _fill_with_glyphs(canvas: Canvas, upper: Inks, lower: Inks) -> None:
    for pixel, (glyph, ink) in GLYPHS.items():
        canvas.fill((upper == pixel) | (lower == pixel), ord(glyph), ink)
    level = np.maximum(upper, lower).astype(int) - Ink.HEAT
    canvas.fill(level >= 0, ord("0") + level, Ink.HEAT + level)


def _paste_part(canvas: Canvas, part: Canvas) -> None:
    canvas.paste(part, part.left - canvas.left, part.top - canvas.top)
