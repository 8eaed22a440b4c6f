"""Divides the screen among the map, side panel, pseudocode and timeline, and paints them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from anyangle.tui.painters.characters import legend, readouts
from anyangle.tui.painters.characters.boxes import Area, draw_box, draw_divider, draw_title
from anyangle.tui.painters.characters.canvas import Canvas, Line, Span, canvas_from_lines, length
from anyangle.tui.painters.characters.layout import Size, smallest_figure
from anyangle.tui.painters.characters.projections import paint_projections
from anyangle.tui.painters.characters.rulers import gutter_width
from anyangle.tui.painters.theme import Ink, Theme
from anyangle.tui.panels.maps import MapPanel, map_size
from anyangle.tui.panels.side import SidePanel
from anyangle.tui.view.pseudocode import pseudocode
from anyangle.tui.view.worlds import drawing_of

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.replay.run import Run
    from anyangle.tui.view.drawing import Drawing
    from anyangle.tui.view.presenter import Presenter
    from anyangle.tui.view.scene import Scene

# Maps a minimum terminal width to the side panel's width. At 80 columns, a 100x50 grid just fits.
SIDE_WIDTHS = {140: 42, 100: 32, 64: 25, 0: 0}
MIN_HEIGHT_FOR_TIMELINE_ROW = 26
"""From this many rows, the timeline gets a full-width row of its own."""
MIN_CODE_ROWS = 5
EMPTY_AREA = Area(0, 0, 0, 0)


class Dashboard:
    """All the panels. Call `arrange`, then `maps.aim`, then `paint` for each frame."""

    def __init__(self) -> None:
        self.maps, self.side = MapPanel(), SidePanel()
        self.hides_side = self.shows_code = False
        self.side_area = self.timeline_area = EMPTY_AREA

    def arrange(
        self, presenter: Presenter, scenes: Sequence[Scene], theme: Theme, room: Size
    ) -> None:
        self._presenter, self._theme, self._room = presenter, theme, room
        side = next(width for least, width in SIDE_WIDTHS.items() if room.width >= least)
        side = 0 if self.hides_side else side
        is_roomy = room.height >= MIN_HEIGHT_FOR_TIMELINE_ROW
        height = room.height - (1 if is_roomy else 0) - (0 if side else 1)
        self.side_area = Area(room.width - side, 0, side, height)
        self.timeline_area = Area(self.side_area.left + 1, height - 2, max(side - 2, 0), 1)
        if is_roomy:
            self.timeline_area = Area(0, room.height - 1, room.width, 1)

        drawing, area = drawing_of(scenes[0]), Area(0, 0, room.width - side, height)
        views = min(area.width // 4 + 2, 34) if drawing.projections and area.width >= 48 else 0
        self._views_area = Area(area.width - views, 0, views, height)
        area = area._replace(width=area.width - views)
        rows = self._rows_for_code(drawing, area) if self.shows_code else 0
        self._code_area = Area(0, height - rows, area.width, rows)
        self.maps.arrange(scenes, drawing, area._replace(height=height - rows), theme)

    def _rows_for_code(self, drawing: Drawing, area: Area) -> int:
        """Return the height of the pseudocode box under the map, or 0 to use the side panel."""
        wanted, side = max(len(pseudocode(self._presenter)), 2), self.side_area
        if side.width == max(SIDE_WIDTHS.values()) and side.height >= wanted + 20:
            return 0
        room, figure = map_size(drawing, area), smallest_figure(drawing)
        spare = room.height - figure.height - 2
        if figure.fits(room) and spare >= MIN_CODE_ROWS:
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
            canvas.paste(canvas_from_lines(lines, self._theme), 1, code.top + 1)
        if self.side_area.width:
            with_code = self.shows_code and not code.height
            spare = 1 if self.side_area.holds(*self.timeline_area[:2]) else 0
            self.side.paint(canvas, self.side_area, presenter, point, self.maps, with_code, spare)
        else:
            canvas.write_line(
                1, self.side_area.height, _brief_card(presenter, point, canvas.width - 1)
            )
        # The legend may extend under the panels on the right, unless its row lies inside them.
        left, last = gutter_width(self.maps.drawing), self.maps.panes[-1][1]
        edge = Area(left, 0, (code.width if code.height else canvas.width) - left, 0)
        draw_title(canvas, edge, last.bottom, legend.single_line(entries, edge.width - 5))
        bar = self.timeline_area
        if bar.width:
            canvas.write_line(bar.left, bar.top, _timeline(presenter.run, bar.width))
        return canvas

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


def _brief_card(presenter: Presenter, point: Point, width: int) -> Line:
    """Return a one-line vertex card, for use when there is no side panel."""
    card = presenter.cards(point)[0]
    line = [Span(presenter.query.name(card.state.point), Ink.TITLE)]
    for item in [*readouts.card_values(card, 2), [Span(card.status, Ink.FAINT)]]:
        if length(line) + 2 + length(item) <= width:
            line += [Span("  "), *item]
    return line


def _timeline(run: Run, width: int) -> Line:
    more = "" if run.is_complete else "…"
    room = max(width - 1 - len(more), 1)
    done = round(room * min(run.step / max(run.recorded, 1), 1))
    return [Span("━" * done + "◆", Ink.CLOSED), Span("─" * (room - done) + more, Ink.FRAME)]
