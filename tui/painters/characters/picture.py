"""Paints a `Drawing` on a `Canvas`, layer by layer: terrain, lines, vertices, marks and labels."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.support.tolerances import NEGLIGIBLE
from anyangle.tui.painters.characters import labels
from anyangle.tui.painters.characters.canvas import Canvas
from anyangle.tui.painters.characters.layout import Detail, Layout
from anyangle.tui.painters.characters.lines import LINE_STYLES, draw_segments
from anyangle.tui.painters.characters.pixels import draw_cells
from anyangle.tui.painters.characters.shapes import draw_shapes
from anyangle.tui.painters.characters.terrain import draw_terrain, walls_on
from anyangle.tui.painters.characters.vertices import VertexPainter, arrows_replace_dots
from anyangle.tui.painters.theme import Ink, Theme, symbol_of
from anyangle.tui.view.elements import Role, Segments

if TYPE_CHECKING:
    from anyangle.tui.view.drawing import Drawing

Window = tuple[int, int, int, int]
"""The visible part of a picture in characters: width, height, left and top."""


def paint(drawing: Drawing, layout: Layout, theme: Theme, window: Window | None = None) -> Canvas:
    """Paint the part of a drawing inside `window`, or all of it if there is no window."""
    canvas = Canvas(theme, *(window or (layout.width, layout.height, 0, 0)))
    if not canvas.glyph.size:
        return canvas
    raster = drawing.raster
    if raster and layout.detail <= Detail.PIXELS:
        _draw_lines(canvas, draw_cells(canvas, drawing, layout), layout)
        _draw_marks(canvas, drawing, layout)
        return canvas
    if raster:
        draw_terrain(canvas, raster, drawing.blockers, layout)
    if drawing.shapes:
        draw_shapes(canvas, drawing.shapes, drawing.blockers, layout)
    vertices = VertexPainter(canvas, drawing, layout)
    vertices.draw_unseen()

    def goes_over(segments: Segments) -> bool:
        """Lines cover one-character vertices, which would otherwise break them up."""
        return arrows_replace_dots(layout) and not LINE_STYLES[segments.role].under

    _draw_lines(canvas, (each for each in drawing.segments if not goes_over(each)), layout)
    vertices.draw_generated()
    vertices.draw_heat()
    _draw_lines(canvas, filter(goes_over, drawing.segments), layout)
    _draw_marks(canvas, drawing, layout)
    if layout.detail is Detail.FIGURE and drawing.vertices.has_search:
        in_cells = raster is not None and not raster.lattice.on_corners
        by_corners = labels.draw_beside if window else labels.draw_below
        (labels.draw_in_cells if in_cells else by_corners)(vertices)
        canvas.has_value_labels = True
    return canvas


def _draw_lines(canvas: Canvas, segments: Iterable[Segments], layout: Layout) -> None:
    for each in segments:
        # Where walls are dots or half blocks, lines all over the ground would hide them.
        if each.starts and not (each.is_terrain and layout.detail < Detail.GLYPHS):
            keeps_off_walls = layout.detail is Detail.GLYPHS or each.role is Role.OFF_LAYER
            starts, ends = map(layout.places, each.places)
            spared = walls_on(canvas) if keeps_off_walls else None
            draw_segments(canvas, each.role, starts, ends, spared, layout.detail)


def _draw_marks(canvas: Canvas, drawing: Drawing, layout: Layout) -> None:
    for each in drawing.segments:
        if each.role is Role.PATH and each.starts and layout.detail >= Detail.GLYPHS:
            starts, ends = each.places
            x, y = (ends - starts).T
            turns = np.abs(x[:-1] * y[1:] - y[:-1] * x[1:]) > NEGLIGIBLE
            turns &= (ends[:-1] == starts[1:]).all(axis=1)
            columns, rows = layout.places(starts[1:][turns]).astype(int).T
            canvas.put(columns, rows, ord("◆"), Ink.PATH)
    marked = {layout.character(mark.point): mark for mark in drawing.marks}
    for (column, row), mark in marked.items():
        canvas.write(column, row, *symbol_of(mark))
        if 0 <= column - canvas.left < canvas.width and 0 <= row - canvas.top < canvas.height:
            canvas.notes.add(mark)
    if drawing.cursor is not None:
        column, row = layout.character(drawing.cursor)
        is_bare = layout.detail <= Detail.PIXELS and (column, row) not in marked
        canvas.put(column, row, ord("+") if is_bare else None, Ink.ON_BRIGHT, Ink.CURSOR)
        on_corners = drawing.raster is None or drawing.raster.lattice.on_corners
        if layout.detail is Detail.FIGURE and on_corners:
            canvas.write(column - 1, row, "[", Ink.TEXT)
            canvas.write(column + 2, row, "]", Ink.TEXT)
