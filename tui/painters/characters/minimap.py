"""Draws the whole map in miniature, with a frame around the part that is in view."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from anyangle.tui.painters.characters.boxes import Area, draw_box
from anyangle.tui.painters.characters.layout import Layout, Size, overview_layout
from anyangle.tui.painters.characters.picture import paint
from anyangle.tui.painters.theme import Ink, Theme, symbol_of
from anyangle.tui.view.elements import ENDPOINTS, Role

if TYPE_CHECKING:
    from anyangle.tui.painters.characters.canvas import Canvas
    from anyangle.tui.view.drawing import Drawing
    from anyangle.tui.view.elements import Box

LINES = (Role.PATH, Role.TRAIL, Role.FIRST_PATH, Role.SECOND_PATH)


def minimap(drawing: Drawing, in_view: Box, theme: Theme, room: Size) -> tuple[Canvas, Layout]:
    layout = overview_layout(drawing, room)
    lines = [each for each in drawing.segments if each.role in LINES]
    canvas = paint(replace(drawing, segments=lines, marks=(), cursor=None), layout, theme)
    (left, top), (right, bottom) = (
        (min(max(x, 0), canvas.width - 1), min(max(y, 0), canvas.height - 1))
        for x, y in map(layout.character, in_view.corners)
    )
    top, bottom = sorted((top, bottom))
    # A frame needs two characters each way.
    left, top = max(min(left, canvas.width - 2), 0), max(min(top, canvas.height - 2), 0)
    frame = Area(left, top, max(right - left + 1, 2), max(bottom - top + 1, 2))
    draw_box(canvas, frame, Ink.TEXT, "┌┐└┘")
    for mark in drawing.marks:
        if mark.role in (*ENDPOINTS, Role.AGENT):
            column, row = layout.character(mark.point)
            canvas.write(column, row, *symbol_of(mark))
    return canvas, layout
