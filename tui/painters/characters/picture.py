"""Paints a `Drawing` on a `Canvas`, layer by layer: terrain, lines, vertices, marks and labels."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.support.tolerances import NEGLIGIBLE
from anyangle.tui.painters.characters import labels
from anyangle.tui.painters.characters.canvas import Canvas
from anyangle.tui.painters.characters.fill import GridFill
from anyangle.tui.painters.characters.layout import Detail, Layout
from anyangle.tui.painters.characters.lines import LINE_STYLES, draw_segments
from anyangle.tui.painters.characters.merged import draw_merged
from anyangle.tui.painters.characters.regions import FILLED_ROLES, draw_regions
from anyangle.tui.painters.characters.shapes import draw_edges, draw_shapes
from anyangle.tui.painters.characters.terrain import (
    beside_thin_walls,
    beside_walls,
    on_pixel_corners,
    walls_on,
)
from anyangle.tui.painters.characters.vertices import VertexPainter, arrows_replace_dots
from anyangle.tui.painters.theme import Ink, Theme, symbol_of
from anyangle.tui.view.elements import Role, Segments

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.tui.view.drawing import Drawing

Window = tuple[int, int, int, int]
"""The visible part of a picture in characters: width, height, left and top."""


def paint(drawing: Drawing, layout: Layout, theme: Theme, window: Window | None = None) -> Canvas:
    """Paint the part of a drawing inside `window`, or all of it if there is no window."""
    canvas = Canvas(theme, *(window or (layout.width, layout.height, 0, 0)))
    if not canvas.glyph.size:
        return canvas
    raster, lines = drawing.raster, list(drawing.segments)
    is_filled = theme.has_pixels and raster is not None and layout.detail < Detail.FIGURE
    if raster and layout.detail < Detail.REDUCED:
        draw_merged(canvas, raster, layout)
    elif raster:
        fill = GridFill(canvas, drawing, raster, layout)
        if theme.has_pixels or layout.detail is Detail.PIXELS:
            fill.add_search()
        lines = fill.add_cell_paths()
        fill.draw()
    if drawing.shapes:
        draw_shapes(canvas, drawing, drawing.shapes, layout)
    if drawing.regions:
        draw_regions(canvas, drawing.regions, layout)
        lines = [each for each in lines if not (theme.has_pixels and each.role in FILLED_ROLES)]
    # Without colour, edges cannot be faint, and would pass for intervals.
    if drawing.shapes and (theme.has_pixels or not (drawing.regions or theme.ascii)):
        draw_edges(canvas, drawing.shapes, layout)
    spots = _mark_spots(canvas, drawing, layout)  # Without colour, lines cover parts of walls.
    if raster and layout.detail < (Detail.ARROWS if is_filled else Detail.GLYPHS):
        _draw_lines(canvas, lines, drawing, layout)
        _draw_marks(canvas, drawing, layout, spots)
        return canvas
    vertices = VertexPainter(canvas, drawing, layout)

    def goes_over(segments: Segments) -> bool:
        """Lines cover closely spaced vertices, which would otherwise break them up."""
        return (is_filled or arrows_replace_dots(layout)) and not LINE_STYLES[segments.role].under

    vertices.draw_unseen()
    _draw_lines(canvas, (each for each in lines if not goes_over(each)), drawing, layout)
    if is_filled:
        vertices.draw_arrows()
    else:
        vertices.draw_generated()
        vertices.draw_heat()
    _draw_lines(canvas, filter(goes_over, lines), drawing, layout)
    _draw_marks(canvas, drawing, layout, spots)
    if layout.detail is Detail.FIGURE and drawing.vertices.has_search and drawing.vertices.has_g:
        in_cells = raster is not None and not raster.lattice.on_corners
        by_corners = labels.draw_beside if window else labels.draw_below
        (labels.draw_in_cells if in_cells else by_corners)(vertices)
        canvas.has_value_labels = True
    return canvas


def _draw_lines(
    canvas: Canvas, segments: Iterable[Segments], drawing: Drawing, layout: Layout
) -> None:
    for each in segments:
        # Where walls are dots or half blocks, lines all over the ground would hide them.
        if each.starts and not (each.is_terrain and layout.detail < Detail.GLYPHS):
            starts, ends = map(layout.places, each.places)
            if drawing.raster and drawing.raster.lattice.on_corners and 1 < layout.scale < 2:
                # At a fractional scale, the walls' edges are rounded to whole pixels.
                starts, ends = on_pixel_corners(starts), on_pixel_corners(ends)
            spared = walls_on(canvas) if each.role is Role.OFF_LAYER else None
            draw_segments(canvas, each.role, starts, ends, spared, layout.detail)


def _characters(
    canvas: Canvas, drawing: Drawing, layout: Layout, points: NDArray[np.float64]
) -> NDArray[np.intp]:
    """Return the columns and the rows in which to mark some (x, y) points."""
    places = layout.places(points.reshape(-1, 2))
    if drawing.raster and drawing.raster.lattice.on_corners:
        spots = np.array(beside_walls(canvas, layout, places)[:2])
        if Detail.REDUCED <= layout.detail < Detail.GLYPHS:
            is_corner = (points.reshape(-1, 2) % 1 == 0).all(axis=1)
            spots[:, is_corner] = beside_thin_walls(canvas, layout, places[is_corner])
        return spots
    return np.floor(places).astype(np.intp).T


def _mark_spots(canvas: Canvas, drawing: Drawing, layout: Layout) -> list[tuple[int, int]]:
    """Return the character for each mark, and then for the cursor."""
    points = [mark.point[:2] for mark in drawing.marks]
    points += [] if drawing.cursor is None else [drawing.cursor[:2]]
    return list(zip(*_characters(canvas, drawing, layout, np.array(points)).tolist(), strict=True))


def _draw_marks(
    canvas: Canvas, drawing: Drawing, layout: Layout, spots: list[tuple[int, int]]
) -> None:
    marked = dict(zip(spots, drawing.marks, strict=False))
    for each in drawing.segments:
        if each.role is Role.PATH and each.starts and layout.detail >= Detail.ARROWS:
            starts, ends = each.places
            x, y = (ends - starts).T
            turns = np.abs(x[:-1] * y[1:] - y[:-1] * x[1:]) * layout.scale**2 > NEGLIGIBLE
            turns &= (ends[:-1] == starts[1:]).all(axis=1)
            columns, rows = _characters(canvas, drawing, layout, starts[1:][turns])
            canvas.put(columns, rows, ord("◆"), Ink.PATH)
    for (column, row), mark in marked.items():
        canvas.write(column, row, *symbol_of(mark))
        if 0 <= column - canvas.left < canvas.width and 0 <= row - canvas.top < canvas.height:
            canvas.notes.add(mark)
    if drawing.cursor is not None:
        column, row = spots[-1]
        least = Detail.ARROWS if canvas.theme.has_pixels else Detail.GLYPHS
        is_bare = layout.detail < least and (column, row) not in marked
        canvas.put(column, row, ord("+") if is_bare else None, Ink.ON_BRIGHT, Ink.CURSOR)
        on_corners = drawing.raster is None or drawing.raster.lattice.on_corners
        if layout.detail is Detail.FIGURE and on_corners:
            canvas.write(column - 1, row, "[", Ink.TEXT)
            canvas.write(column + 2, row, "]", Ink.TEXT)
