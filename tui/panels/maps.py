"""The map panel: one map, or two that share a camera, with rulers set into the frame."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from anyangle.tui.painters.characters import legend
from anyangle.tui.painters.characters.boxes import Area, draw_box, draw_title
from anyangle.tui.painters.characters.camera import Camera, CameraTarget, Viewport
from anyangle.tui.painters.characters.canvas import Canvas, Line, Span
from anyangle.tui.painters.characters.layout import Detail, Layout, Size, largest_that_fits, layouts
from anyangle.tui.painters.characters.picture import paint
from anyangle.tui.painters.characters.rulers import gutter_width, ticks
from anyangle.tui.painters.theme import TITLE_INKS, Ink, Theme
from anyangle.tui.view.caption import Caption, caption_parts
from anyangle.tui.view.elements import Box, Role
from anyangle.tui.view.worlds import drawing_of

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.tui.view.drawing import Drawing
    from anyangle.tui.view.scene import Scene

MIN_WIDTH_FOR_TWO_MAPS = 100
"""From this many columns, an agent's map and the true map are shown together by default."""


class MapPanel:
    def __init__(self) -> None:
        self.camera = Camera()
        self.view_index = 0
        """How many times the user has switched to the next view."""
        self.panes: list[tuple[Drawing, Area]] = []
        self._layouts: list[Layout] = []
        self._view_count = 1

    @property
    def drawing(self) -> Drawing:
        return self.panes[0][0]

    @property
    def shot(self) -> Viewport:
        assert self.camera.shot is not None
        return self.camera.shot

    @property
    def has_other_views(self) -> bool:
        return self._view_count > 1

    def arrange(self, scenes: Sequence[Scene], first: Drawing, area: Area, theme: Theme) -> None:
        """Choose which scenes to show and where. `first` is the drawing of `scenes[0]`."""
        halves = _halves(first, area)
        views = [[at] for at in range(len(scenes))]
        if len(scenes) == 3:
            views.insert(1, [1, 2])
        elif len(scenes) == 2:
            whole, half = (
                largest_that_fits(first, theme, map_size(first, a)) for a in (area, halves[0])
            )
            if area.width >= MIN_WIDTH_FOR_TWO_MAPS or (
                half == whole and half.detail >= Detail.GLYPHS
            ):
                views.insert(0, [0, 1])
        view, self._view_count = views[self.view_index % len(views)], len(views)
        drawings = [drawing_of(scenes[at]) if at else first for at in view]
        self.panes = list(zip(drawings, halves if len(view) > 1 else [area], strict=True))
        self._area, self._layouts = area, layouts(self.drawing, theme, map_size(*self.panes[0]))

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


def _halves(drawing: Drawing, area: Area) -> list[Area]:
    """Split an area side by side or top and bottom, whichever shows the map larger."""
    width, height = area.width // 2, area.height // 2
    paired = [area._replace(left=left, width=width) for left in (area.left, area.right + 1 - width)]
    stacked = [
        area._replace(top=top, height=height) for top in (area.top, area.bottom + 1 - height)
    ]

    def scale(halves: list[Area]) -> float:
        room, bounds = map_size(drawing, halves[0]), drawing.bounds
        return min(room.width / (bounds.width or 1), 2 * room.height / (bounds.height or 1))

    return max(paired, stacked, key=scale)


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
