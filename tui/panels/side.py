"""The panel beside the map, which holds the vertex card, the open list and the minimap."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from anyangle.core.replay.shadow_heap import ShadowHeap
from anyangle.tui.painters.characters import readouts
from anyangle.tui.painters.characters.boxes import Area, draw_box, draw_divider, draw_title
from anyangle.tui.painters.characters.canvas import Canvas, Line, Span, canvas_from_lines
from anyangle.tui.painters.characters.layout import Layout, Size
from anyangle.tui.painters.characters.minimap import minimap
from anyangle.tui.painters.theme import TITLE_INKS, Ink
from anyangle.tui.panels.open_list import OpenList
from anyangle.tui.view.pseudocode import pseudocode

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.tui.panels.maps import MapPanel
    from anyangle.tui.view.presenter import Presenter

Section = tuple[Line, list[Line]]
"""A title and the lines below it."""
MIN_LIST_ROWS = 4
"""The rows that the pseudocode and the minimap must leave for the open list."""


class SidePanel:
    def __init__(self) -> None:
        self.open_list = OpenList()
        self.shows_heap = False
        self.list_replacement: Callable[[], Section] | None = None
        self.list_area = self.minimap_area = Area(0, 0, 0, 0)
        self._minimap_layout: Layout | None = None
        self._shadow: ShadowHeap | None = None

    def point_on_minimap(self, column: int, row: int) -> Point | None:
        area, layout = self.minimap_area, self._minimap_layout
        is_on = layout and area.holds(column, row)
        return layout.point_at(column - area.left, row - area.top) if layout and is_on else None

    def paint(
        self,
        canvas: Canvas,
        box: Area,
        presenter: Presenter,
        point: Point,
        maps: MapPanel,
        with_code: bool,
        rows_left_free: int,
    ) -> None:
        draw_box(canvas, box)
        box = box._replace(height=box.height - rows_left_free)
        width, row = box.width - 2, box.top

        def add(title: Line, body: Canvas, indent: int = 1) -> Area:
            nonlocal row
            area = Area(box.left + 1 + indent, row + 1, body.width, body.height)
            if row + body.height >= box.bottom:
                return area._replace(width=0)
            if row > box.top:
                draw_divider(canvas, box, row)
            draw_title(canvas, box, row, title)
            canvas.paste(body, area.left, area.top)
            row += body.height + 1
            return area

        for title, lines in _cards(presenter, point, width - 1):
            add(title, canvas_from_lines(lines, canvas.theme))
        if with_code:
            spare = box.bottom - row - 1 - (MIN_LIST_ROWS + 1)
            lines = readouts.pseudocode_lines(pseudocode(presenter), width, max(spare, 3))
            add([Span("Pseudocode", Ink.TITLE)], canvas_from_lines(lines, canvas.theme), 0)

        small, spare = None, min(box.bottom - row - MIN_LIST_ROWS - 2, box.height // 3)
        if spare >= 3 and not maps.shot.layout.fits(maps.shot.room):
            small, self._minimap_layout = minimap(
                maps.drawing, maps.shot.box, canvas.theme, Size(width, spare)
            )
        room = Size(width, max(box.bottom - row - 1 - (small.height + 1 if small else 0), 0))
        title, lines = self._list(presenter, maps.drawing.name_width, room)
        body = Canvas(canvas.theme, *room)
        body.paste(canvas_from_lines(lines, canvas.theme), 0, 0)
        self.list_area, self.minimap_area = add(title, body, 0), Area(0, 0, 0, 0)
        if small:
            self.minimap_area = add(
                [Span("Whole map", Ink.TITLE)], small, (width - small.width) // 2
            )

    def _list(self, presenter: Presenter, name_width: int, room: Size) -> Section:
        if self.list_replacement:
            return self.list_replacement()
        search = presenter.playback.search
        has_one_heap = search.ordered_by != "arrival" and not search.from_both_ends
        if not (self.shows_heap and has_one_heap) or self.open_list.is_active:
            title, lines = self.open_list.lines(presenter, name_width, room)
            if presenter.pair:
                title[0] = Span("1: open list", Ink.FIRST)
            return title, lines
        if self._shadow is None or self._shadow.playback is not presenter.playback:
            self._shadow = ShadowHeap(presenter.playback)
        lines = readouts.heap_tree(self._shadow, presenter.query.name, *room)
        size = Span(f" ({self._shadow.heap.size:,})", Ink.FAINT)
        return [Span("Heap", Ink.TITLE), size, Span(f" {search.ordered_by}, g", Ink.FAINT)], lines


def _cards(presenter: Presenter, point: Point, width: int) -> list[Section]:
    sections = []
    for card in presenter.cards(point):
        title = readouts.card_title(card, TITLE_INKS[card.run])
        if card.run:
            title[0] = title[0]._replace(text=f"{card.run}: {card.name}")
        sections.append((title, readouts.card_lines(card, width)))
    if walk := presenter.sight_walk:
        values = readouts.named({name: str(value) for name, value in walk.variables.items()})
        title = [Span("Algorithm 3", Ink.TITLE)]
        sections.append((title, readouts.in_columns(values, width, 2)))
    return sections
