"""The panel beside the map, which holds the vertex card, the open list and the minimap."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, cast

from anyangle.core.replay.shadow_heap import ShadowHeap
from anyangle.tui.painters.characters import readouts
from anyangle.tui.painters.characters.boxes import (
    EMPTY_AREA,
    Area,
    draw_box,
    draw_divider,
    draw_title,
)
from anyangle.tui.painters.characters.canvas import Canvas, Line, Span, canvas_from_lines
from anyangle.tui.painters.characters.layout import Layout, Size
from anyangle.tui.painters.characters.minimap import minimap
from anyangle.tui.painters.theme import TITLE_INKS, Ink
from anyangle.tui.panels.open_list import OpenList
from anyangle.tui.panels.welcome import paint_welcome
from anyangle.tui.view.pair_presenter import PairPresenter
from anyangle.tui.view.pseudocode import pseudocode

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.tui.panels.maps import MapPanel
    from anyangle.tui.session.guide import Guide, GuideTable
    from anyangle.tui.view.presenter import Presenter
    from anyangle.tui.view.program_presenter import ProgramPresenter

Section = tuple[Line, list[Line]]
"""A title and the lines below it."""
MIN_LIST_ROWS = 4
"""The rows that the pseudocode and the minimap must leave for the open list."""
MIN_SIZE_FOR_TWO_BOXES = Size(54, 6)
"""From this size, the card and the open list under a compared map each get a frame."""


class SidePanel:
    def __init__(self) -> None:
        self.open_list = OpenList()
        """The list that takes the keyboard focus. In a comparison it is the first run's."""
        self.shows_heap = self.shows_welcome = False
        self.list_replacement: Callable[[], Section] | None = None
        self.guide: Guide | None = None
        self.guide_table: GuideTable | None = None
        """The guide's table, if it was painted in place of the open list."""
        self.list_area = self.minimap_area = EMPTY_AREA
        self._minimap_layout: Layout | None = None
        self._shadows: dict[int, ShadowHeap] = {}

    @property
    def is_in_use(self) -> bool:
        """Whether the user has asked for something that only this panel shows."""
        return self.shows_heap or self.open_list.is_active or self.list_replacement is not None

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
        with_code: bool = False,
        rows_left_free: int = 0,
        run: int = 0,
    ) -> None:
        """Paint the panel in a box. `run` is 1 for the second run of a comparison."""
        if self.shows_welcome:
            paint_welcome(canvas, box, presenter.query.problem.name, rows_left_free)
            return
        draw_box(canvas, box)
        box = box._replace(height=box.height - rows_left_free)
        listed: Sequence[Presenter] = [presenter]
        if isinstance(presenter, PairPresenter) and not self.list_replacement:
            listed = presenter.presenters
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

        small, spare = (
            None,
            min(box.bottom - row - len(listed) * (MIN_LIST_ROWS + 1) - 1, box.height // 3),
        )
        if spare >= 3 and run == 0 and not maps.shot.layout.fits(maps.shot.room):
            small, self._minimap_layout = minimap(
                maps.drawing, maps.shot.box, canvas.theme, Size(width, spare)
            )
        rows = box.bottom - row - (small.height + 1 if small else 0)
        for at, each in enumerate(listed):
            room = Size(width, max((rows + len(listed) - 1 - at) // len(listed) - 1, 0))
            title, lines = self._list(each, maps.drawing.name_width, room, run + at)
            if len(listed) > 1:
                title[0] = Span(f"{at + 1}: {title[0].text}", TITLE_INKS[at + 1])
            area = add(title, _clipped(canvas, lines, room), 0)
            if run + at == 0:
                self.list_area, self.minimap_area = area, EMPTY_AREA
        if small:
            self.minimap_area = add(
                [Span("Whole map", Ink.TITLE)], small, (width - small.width) // 2
            )

    def paint_under_map(
        self,
        canvas: Canvas,
        area: Area,
        presenter: Presenter,
        point: Point,
        maps: MapPanel,
        run: int,
    ) -> None:
        """Paint the card and the open list of one compared run in a low, wide area."""
        if run == 0:
            self.list_area = self.minimap_area = EMPTY_AREA
        if area.width < 1 or area.height < 1:
            return
        name_width, least = maps.drawing.name_width, MIN_SIZE_FOR_TWO_BOXES
        if area.width >= least.width and area.height >= least.height:
            card = area._replace(width=area.width * 9 // 20)
            (title, lines), *others = _cards(presenter, point, card.width - 3)
            lines += [line for heading, body in others for line in (heading, *body)]
            _paint_box(canvas, card, title, [[Span(" "), *line] for line in lines])
            box = area._replace(left=card.right + 1, width=area.width - card.width)
            inner = Area(box.left + 1, box.top + 1, box.width - 2, box.height - 2)
            _paint_box(canvas, box, *self._list(presenter, name_width, Size(*inner[2:]), run))
        else:
            line = readouts.card_in_one_line(presenter.cards(point)[0], area.width - 1)
            inner = Area(area.left, area.top + 2, area.width - 1, max(area.height - 2, 0))
            title, lines = self._list(presenter, name_width, Size(*inner[2:]), run)
            lines = [line, title, *lines] if inner.height else [line]
            canvas.paste(_clipped(canvas, lines, Size(*area[2:])), area.left, area.top)
        if run == 0:
            self.list_area = inner

    def _list(self, presenter: Presenter, name_width: int, room: Size, run: int) -> Section:
        if self.list_replacement:
            return self.list_replacement()
        if not presenter.playback.knows_open_list:
            from anyangle.tui.panels.expansion_list import expansion_list

            return expansion_list(cast("ProgramPresenter", presenter), room)
        self.guide_table = table = self.guide.table(room.height - 1) if self.guide else None
        if table:
            lines = readouts.plain_table(table.heading, table.rows, room.width)
            return [Span(table.title, Ink.TITLE)], lines
        if not (self.shows_heap and has_one_heap(presenter)) or self.open_list.is_active:
            return (OpenList() if run else self.open_list).lines(presenter, name_width, room)
        shadow, playback = self._shadows.get(run), presenter.playback
        if shadow is None or shadow.playback is not playback:
            shadow = self._shadows[run] = ShadowHeap(playback)
        lines = readouts.heap_tree(shadow, presenter.query.name, *room)
        size = Span(f" ({shadow.heap.size:,})", Ink.FAINT)
        keys = Span(f" {playback.search.ordered_by}, g", Ink.FAINT)
        return [Span("Heap", Ink.TITLE), size, keys], lines


def has_one_heap(presenter: Presenter) -> bool:
    search = presenter.playback.search
    return search.ordered_by != "arrival" and not search.from_both_ends


def _clipped(canvas: Canvas, lines: list[Line], room: Size) -> Canvas:
    body = Canvas(canvas.theme, *room)
    body.paste(canvas_from_lines(lines, canvas.theme), 0, 0)
    return body


def _paint_box(canvas: Canvas, box: Area, title: Line, lines: list[Line]) -> None:
    draw_box(canvas, box)
    draw_title(canvas, box, box.top, title)
    body = _clipped(canvas, lines, Size(box.width - 2, box.height - 2))
    canvas.paste(body, box.left + 1, box.top + 1)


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
