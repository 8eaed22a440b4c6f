"""Divides the screen among the map, side panel, pseudocode and timeline, and paints them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from anyangle.tui.painters.characters import legend, readouts
from anyangle.tui.painters.characters.boxes import (
    EMPTY_AREA,
    Area,
    draw_box,
    draw_divider,
    draw_title,
)
from anyangle.tui.painters.characters.canvas import Canvas, Line, Span, canvas_from_lines
from anyangle.tui.painters.characters.layout import Size, smallest_figure
from anyangle.tui.painters.characters.projections import paint_projections
from anyangle.tui.painters.characters.rulers import gutter_width
from anyangle.tui.painters.theme import Ink, Theme
from anyangle.tui.panels import arrangement
from anyangle.tui.panels.maps import MapPanel, map_size, scale_of
from anyangle.tui.panels.side import SidePanel
from anyangle.tui.view.pair_presenter import PairPresenter
from anyangle.tui.view.pseudocode import pseudocode
from anyangle.tui.view.worlds import drawing_of

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.tui.view.drawing import Drawing
    from anyangle.tui.view.presenter import Presenter
    from anyangle.tui.view.scene import Scene

MIN_HEIGHT_FOR_TIMELINE_ROW = 26
"""From this many rows, the timeline gets a full-width row of its own."""
MIN_CODE_ROWS = 6
MIN_SIDE_WIDTH_FOR_CODE = 32
MIN_WIDTH_FOR_PROJECTIONS = 36


class Dashboard:
    """All the panels. Call `arrange`, then `maps.aim`, then `paint` for each frame."""

    def __init__(self) -> None:
        self.maps, self.side = MapPanel(), SidePanel()
        self.hides_side = self.shows_code = False
        self.side_area = self.timeline_area = EMPTY_AREA
        self.view_index = 0
        """How many times the user has switched to the next view."""
        self.runs: list[arrangement.RunAreas] = []
        """The areas of two compared runs, or an empty list unless each has a map of its own."""
        self._scenes: Sequence[Scene] = ()

    @property
    def has_other_views(self) -> bool:
        return len(self._scenes) > 1

    @property
    def shows_open_list(self) -> bool:
        return bool(self.side_area.width or (self.runs and not self.hides_side))

    def arrange(
        self, presenter: Presenter, scenes: Sequence[Scene], theme: Theme, room: Size
    ) -> None:
        if self._scenes and len(scenes) != len(self._scenes):  # The views are different ones.
            self.view_index = 0
        self._presenter, self._scenes, self._theme, self._room = presenter, scenes, theme, room
        self.runs = []
        self.side_area = self.timeline_area = self._views_area = self._code_area = EMPTY_AREA
        area = Area(0, 0, *room)
        if room.height >= MIN_HEIGHT_FOR_TIMELINE_ROW:
            area = area._replace(height=room.height - 1)
            self.timeline_area = Area(0, area.height, room.width, 1)
        # A comparison has three scenes: the shared map, and then a map for each run.
        if presenter.pair and len(scenes) == 3 and self.view_index % 2 == 0:
            self._arrange_runs([drawing_of(scene) for scene in scenes[1:]], area)
        else:
            self._arrange_with_side(scenes[:1] if presenter.pair else scenes, area)
        if presenter.hides_answers:
            self.timeline_area = EMPTY_AREA

    def _arrange_runs(self, drawings: list[Drawing], area: Area) -> None:
        area = self._make_room_for_code(drawings[0], area)
        scale_in = partial(scale_of, drawings[0], self._theme)
        self.runs = arrangement.compared_runs(area, scale_in, self.hides_side)
        panes = [(drawing, run.map) for drawing, run in zip(drawings, self.runs, strict=True)]
        self.maps.arrange(panes, self._theme)

    def _arrange_with_side(self, scenes: Sequence[Scene], whole: Area) -> None:
        drawing = drawing_of(scenes[0])
        scale_in = partial(scale_of, drawing, self._theme)
        area, side = arrangement.map_and_side(
            whole, lambda area: scale_in(_without_projections(drawing, area)), self.hides_side
        )
        self.side_area = Area(whole.width - side, 0, side, area.height)
        if side and not self.timeline_area.width:
            self.timeline_area = Area(self.side_area.left + 1, area.height - 2, side - 2, 1)
        rest = _without_projections(drawing, area)
        self._views_area = area._replace(left=rest.right + 1, width=area.width - rest.width)
        area = self._make_room_for_code(drawing, rest)

        views, areas = [[at] for at in range(len(scenes))], [area]
        if len(scenes) == 2:  # What an agent knows, and the true map.
            areas = max(
                arrangement.side_by_side(area),
                arrangement.stacked(area),
                key=lambda halves: scale_in(halves[0]),
            )
            views.insert(0 if scale_in(areas[0]) >= scale_in(area) else 2, [0, 1])
        view = views[self.view_index % len(views)]
        drawings = [drawing_of(scenes[at]) if at else drawing for at in view]
        panes = zip(drawings, areas if len(view) > 1 else [area], strict=True)
        self.maps.arrange(list(panes), self._theme)

    def _make_room_for_code(self, drawing: Drawing, area: Area) -> Area:
        """Place the pseudocode box at the bottom of an area, and return the rest of the area."""
        rows = min(self._rows_for_code(drawing, area), area.height) if self.shows_code else 0
        self._code_area = area._replace(top=area.height - rows, height=rows)
        return area._replace(height=area.height - rows)

    def _rows_for_code(self, drawing: Drawing, area: Area) -> int:
        """Return the height of the pseudocode box under the map, or 0 to use the side panel."""
        wanted, side = max(len(pseudocode(self._presenter)), 2), self.side_area
        if side.width >= MIN_SIDE_WIDTH_FOR_CODE and side.height >= wanted + 17:
            return 0
        room, figure = map_size(drawing, area), smallest_figure(drawing)
        spare = room.height - figure.height - 2
        if side.width and figure.fits(room) and spare >= MIN_CODE_ROWS:
            return min(spare, wanted) + 2
        if figure.fits(room) and side.width:  # The map would lose its value labels.
            return 0
        return min(max(area.height // 4, MIN_CODE_ROWS), wanted, max(area.height - 6, 1)) + 2

    def paint(self, point: Point) -> Canvas:
        canvas, presenter = Canvas(self._theme, *self._room), self._presenter
        entries = self.maps.paint(canvas)
        if self._views_area.width:
            self._paint_projections(canvas, self._views_area)
        if (code := self._code_area).height:
            draw_box(canvas, code)
            draw_title(canvas, code, code.top, [Span("Pseudocode", Ink.TITLE)])
            lines = readouts.pseudocode_lines(
                pseudocode(presenter), code.width - 2, code.height - 2
            )
            canvas.paste(canvas_from_lines(lines, self._theme), code.left + 1, code.top + 1)
        if self.runs:
            self._paint_runs(canvas, point)
        elif self.side_area.width:
            with_code = self.shows_code and not code.height
            spare = 1 if self.side_area.holds(*self.timeline_area[:2]) else 0
            self.side.paint(canvas, self.side_area, presenter, point, self.maps, with_code, spare)
        else:
            line = readouts.card_in_one_line(presenter.cards(point)[0], canvas.width - 1)
            canvas.write_line(1, self.side_area.height, line)
        # The legend may extend under the panels on the right, unless its row lies inside them.
        first, last = self.maps.panes[0][1], self.maps.panes[-1][1]
        left = first.left + gutter_width(self.maps.drawing)
        reaches_edge = self.side_area.width and not code.height
        edge = Area(left, 0, (canvas.width if reaches_edge else last.right + 1) - left, 0)
        draw_title(canvas, edge, last.bottom, legend.single_line(entries, edge.width - 5))
        bar = self.timeline_area
        if bar.width:
            canvas.write_line(bar.left, bar.top, _timeline(presenter, bar.width))
        return canvas

    def _paint_runs(self, canvas: Canvas, point: Point) -> None:
        pair = self._presenter
        assert isinstance(pair, PairPresenter)
        for at, (areas, scene) in enumerate(zip(self.runs, self._scenes[1:], strict=True)):
            below, presenter, own_point = areas.below, pair.presenters[at], scene.cursor or point
            gutter = max(gutter_width(self.maps.drawing), 1)
            below = below._replace(left=below.left + gutter, width=below.width - gutter)
            if below.height:
                line = readouts.figures_line(pair.figures(at), below.width)
                canvas.write_line(below.left, below.top, line)
            if areas.beside.width:
                self.side.paint(canvas, areas.beside, presenter, own_point, self.maps, run=at)
            else:
                below = below._replace(top=below.top + 1, height=below.height - 1)
                self.side.paint_under_map(canvas, below, presenter, own_point, self.maps, at)

    def _paint_projections(self, canvas: Canvas, box: Area) -> None:
        views = self.maps.drawing.projections
        room = Size(box.width - 2, max((box.height - 1) // len(views) - 1, 1))
        draw_box(canvas, box)
        for at, picture in enumerate(paint_projections(views, canvas.theme, room)):
            row = box.top + at * (room.height + 1)
            if at:
                draw_divider(canvas, box, row)
            draw_title(canvas, box, row, [Span(views[at].caption, Ink.TITLE)])
            across, down = (room.width - picture.width) // 2, (room.height - picture.height) // 2
            canvas.paste(picture, box.left + 1 + max(across, 0), row + 1 + max(down, 0))


def _without_projections(drawing: Drawing, area: Area) -> Area:
    """Return what is left of an area beside the side views of a 3D map."""
    if not drawing.projections or area.width < MIN_WIDTH_FOR_PROJECTIONS:
        return area
    return area._replace(width=area.width - min(area.width // 4 + 2, 34))


def _timeline(presenter: Presenter, width: int) -> Line:
    run = presenter.run
    more = "" if run.is_complete else "…"
    room = max(width - 1 - len(more), 1)
    done = round(room * min(run.step / max(run.recorded, 1), 1))
    marks = [Span("━", Ink.CLOSED)] * done + [Span("◆", Ink.CLOSED)]
    marks += [Span("─", Ink.FRAME)] * (room - done)
    if presenter.wrong_step is not None:
        at = round(room * presenter.wrong_step / run.recorded)
        marks[at] = Span("◆" if at == done else "X", Ink.BLOCKED)
    return [*marks, Span(more, Ink.FRAME)]
