"""Draws the frames of panels, and the titles set into them."""

from __future__ import annotations

from typing import NamedTuple

from anyangle.tui.painters.characters.canvas import Canvas, Line, Span, length
from anyangle.tui.painters.theme import Ink


class Area(NamedTuple):
    left: int
    top: int
    width: int
    height: int

    @property
    def right(self) -> int:
        """The last column."""
        return self.left + self.width - 1

    @property
    def bottom(self) -> int:
        """The last row."""
        return self.top + self.height - 1

    def holds(self, column: int, row: int) -> bool:
        return self.left <= column <= self.right and self.top <= row <= self.bottom


EMPTY_AREA = Area(0, 0, 0, 0)


def draw_box(canvas: Canvas, area: Area, ink: Ink = Ink.FRAME, corners: str = "╭╮╰╯") -> None:
    """Draw a frame on the edge of an area, unless the area is too small to have corners."""
    if area.width < 2 or area.height < 2:
        return
    canvas.put(
        [area.left, area.right], [[row] for row in range(area.top, area.bottom + 1)], ord("│"), ink
    )
    rule = "─" * (area.width - 2)
    canvas.write(area.left, area.top, corners[0] + rule + corners[1], ink)
    canvas.write(area.left, area.bottom, corners[2] + rule + corners[3], ink)


def draw_divider(canvas: Canvas, box: Area, row: int) -> None:
    canvas.write(box.left, row, f"├{'─' * (box.width - 2)}┤", Ink.FRAME)


def draw_title(canvas: Canvas, box: Area, row: int, title: Line) -> None:
    """Write a title on a row of a frame, dropping its last spans if it is too long."""
    room = box.width - 5
    if room < 1:
        return
    while len(title) > 1 and length(title) > room:
        title = title[:-1]
    if title and length(title) > room:
        title = [title[0]._replace(text=title[0].text[:room].rpartition(" ")[0] + "…")]
    if title:
        canvas.write_line(box.left + 2, row, [Span(" "), *title, Span(" ")])
