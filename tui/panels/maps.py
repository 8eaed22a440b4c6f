"""The map panel: one map, or two that share a camera, with rulers set into the frame."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from anyangle.tui.painters.characters import legend
from anyangle.tui.painters.characters.boxes import Area, draw_box, draw_title
from anyangle.tui.painters.characters.camera import Camera, CameraTarget, Viewport
from anyangle.tui.painters.characters.canvas import Canvas, Line, Span
from anyangle.tui.painters.characters.layout import Layout, Size, largest_that_fits, layouts
from anyangle.tui.painters.characters.picture import paint
from anyangle.tui.painters.characters.rulers import gutter_width, ticks
from anyangle.tui.painters.theme import TITLE_INKS, Ink, Theme
from anyangle.tui.view.caption import Caption, caption_parts
from anyangle.tui.view.elements import Box, Role

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.tui.view.drawing import Drawing


class MapPanel:
    def __init__(self) -> None:
        self.camera = Camera()
        self.panes: list[tuple[Drawing, Area]] = []
        self._layouts: list[Layout] = []

    @property
    def drawing(self) -> Drawing:
        return self.panes[0][0]

    @property
    def shot(self) -> Viewport:
        assert self.camera.shot is not None
        return self.camera.shot

    def arrange(self, panes: list[tuple[Drawing, Area]], theme: Theme) -> None:
        """Set the drawings to show. Their areas must be of one size."""
        self.panes, self._layouts = panes, layouts(panes[0][0], theme, map_size(*panes[0]))

    def aim(
        self, focus: Point, is_running: bool, follows: bool, close_up: Sequence[Point] = ()
    ) -> None:
        """Point the camera at the run, or at the `close_up` points alone if any are given."""
        activity = [point for drawing, _ in self.panes for point in drawing.activity()]
        middle = focus if is_running or not follows else _middle_of_path(self.drawing) or focus
        ends, bounds = self.drawing.endpoints(), self.drawing.bounds
        if close_up:
            ends, activity, is_running = [], list(close_up), False
            self.camera.allow_zoom_in()
        self._subject = CameraTarget(bounds, ends, activity, focus, middle, is_running)
        self.camera.aim(self._subject, self._layouts, map_size(*self.panes[0]))

    def zoom(self, by: int) -> bool:
        return self.camera.zoom(by, self._subject, self._layouts)

    def point_at(self, column: int, row: int) -> Point | None:
        """Return the world point under a screen position, or None if it is outside the maps."""
        for drawing, area in self.panes:
            inner, shot = _inside(drawing, area), self.shot
            if inner.holds(column, row):
                return shot.layout.point_at(
                    column - inner.left + shot.left, row - inner.top + shot.top
                )
        return None

    def paint(self, canvas: Canvas) -> list[legend.LegendItem]:
        entries = []
        for drawing, area in self.panes:
            picture = paint(drawing, self.shot.layout, canvas.theme, self.shot.window)
            entries += legend.entries_for(drawing, self.shot.layout, picture)
            self._frame(canvas, picture, drawing, area)
        return entries

    def _frame(self, canvas: Canvas, picture: Canvas, drawing: Drawing, area: Area) -> None:
        gutter, inner = gutter_width(drawing), _inside(drawing, area)
        box = area._replace(left=area.left + gutter, width=area.width - gutter)
        draw_box(canvas, box)
        canvas.paste(picture, inner.left, inner.top)
        across, down = ticks(drawing, self.shot.layout, picture)
        for x, label in across:
            before = " " if x else ""
            after = " " if x + len(label) < inner.width else ""
            canvas.write(
                inner.left + x - len(before), inner.top - 1, before + label + after, Ink.FAINT
            )
        for y, label in down:
            canvas.write_line(
                area.left,
                inner.top + y,
                [Span(label.rjust(gutter), Ink.FAINT), Span("┤", Ink.FRAME)],
            )
        if drawing.caption or not drawing.raster:
            caption = _caption(drawing.caption or "Map")
            if (
                drawing.raster
                and drawing.raster.unseen_walls is not None
                and canvas.theme.has_shades
            ):
                caption.append(Span(", over the unseen walls", Ink.FAINT))
            draw_title(canvas, box, box.top, caption)


def _caption(caption: Caption) -> Line:
    first, *rest = (Span(part.text, TITLE_INKS[part.run]) for part in caption_parts(caption))
    return [first, *(span._replace(text=f"  {span.text}") for span in rest)]


def _inside(drawing: Drawing, area: Area) -> Area:
    """Return the area left for the map inside its frame and rulers.

    A caption occupies the top of the frame, so the column ruler then needs a row of its own.
    """
    left, top = gutter_width(drawing) + 1, 2 if drawing.caption and drawing.raster else 1
    size = max(area.width - left - 1, 1), max(area.height - top - 1, 1)
    return Area(area.left + left, area.top + top, *size)


def map_size(drawing: Drawing, area: Area) -> Size:
    return Size(*_inside(drawing, area)[2:])


def scale_of(drawing: Drawing, theme: Theme, area: Area) -> float:
    """Return the scale at which the whole of a drawing fits in an area, with its frame."""
    return largest_that_fits(drawing, theme, map_size(drawing, area)).scale


def _middle_of_path(drawing: Drawing) -> Point | None:
    """Return the point on the path that is nearest to the centre of its bounding box."""
    for each in drawing.segments:
        if each.starts and each.role in (Role.PATH, Role.TRAIL, Role.FIRST_PATH):
            starts, ends = each.places
            points = [
                tuple(point)
                for part in range(9)
                for point in (starts + (ends - starts) * part / 8).tolist()
            ]
            middle = Box.around(points).middle
            return min(points, key=lambda point: math.dist(point, middle))
    return None
