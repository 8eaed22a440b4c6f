"""The table of open vertices in the order they will be expanded, with scrolling and selection."""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.planes import Mesh
from anyangle.tui.painters.characters.canvas import Span
from anyangle.tui.painters.characters.readouts import (
    labelled_table,
    open_table,
    open_title,
    without_whole_parts,
)
from anyangle.tui.painters.theme import Ink
from anyangle.tui.view import intervals

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.replay.playback import VertexState
    from anyangle.tui.painters.characters.canvas import Line
    from anyangle.tui.painters.characters.layout import Size
    from anyangle.tui.view.presenter import Presenter

MIN_WIDTH_FOR_MESH_INTERVALS = 44
"""In a narrower list, an interval of a mesh takes two lines, because its ends are long."""


class OpenList:
    def __init__(self) -> None:
        self.row: int | None = None
        """The selected row, or None while the list does not have the keyboard focus."""
        self.first_row = 0
        self._lines_per_row = 1

    @property
    def is_active(self) -> bool:
        return self.row is not None

    def select_line(self, line: int) -> None:
        """Select the row on a line of the table, where the heading is line 0."""
        self.row = self.first_row + (line - 1) // self._lines_per_row

    def selection(self, presenter: Presenter) -> Point | None:
        """Return the selected vertex, after clamping the selection to the list's length."""
        presenter.selected_node = None
        if self.row is None:
            return None
        states, _ = presenter.playback.open_list(max(self.row, 0) + 1)
        self.row = max(len(states) - 1, 0)
        presenter.selected_node = states[-1].node if states else None
        return states[-1].point if states else None

    def lines(self, presenter: Presenter, name_width: int, room: Size) -> tuple[Line, list[Line]]:
        """Return the title and the visible rows, scrolled to include the selection."""
        on_mesh = presenter.has_intervals and isinstance(presenter.query.problem.world, Mesh)
        self._lines_per_row = 2 if on_mesh and room.width < MIN_WIDTH_FOR_MESH_INTERVALS else 1
        row, rows = self.row or 0, max((room.height - 1) // self._lines_per_row, 1)
        self.first_row = min(max(self.first_row, row - rows + 1), row)
        states, total = presenter.playback.open_list(self.first_row + rows)
        shown, selected = states[self.first_row :], row - self.first_row if self.is_active else None
        if not shown:
            table = []
        elif self._lines_per_row == 2:
            table = _two_line_table(presenter, shown, room.width, selected)
        elif presenter.has_intervals:
            table = _interval_table(presenter, shown, room.width, selected)
        else:
            table = open_table(
                shown,
                presenter.query.name,
                name_width,
                room.width,
                selected,
                presenter.query.problem.world.decimals,
            )
        return open_title(shown, total), table


def _two_line_table(
    presenter: Presenter, states: list[VertexState], width: int, selected: int | None
) -> list[Line]:
    """Return two lines for each interval: its root and values, and below them its ends."""
    name, most = presenter.query.name, presenter.query.problem.world.decimals
    roots = [name(state.parent or state.point).strip("()") for state in states]
    heading, *rows = labelled_table(states, roots, "root, ends", width, selected, most)
    lines = [heading]
    for state, row in zip(states, rows, strict=True):
        ends = presenter.playback.search.shape(state.node)
        names = [intervals.short_name(ends, name, most - fewer) for fewer in range(3)]
        if most > 2:
            names = [names[0], *map(without_whole_parts, names)]
        fitting = next((each for each in names if len(each) + 2 <= width), names[-1])
        lines += [row, [Span(f"  {fitting}", Ink.FAINT)]]
    return lines


def _interval_table(
    presenter: Presenter, states: list[VertexState], width: int, selected: int | None
) -> list[Line]:
    """Return a row for each interval. To leave room for f, round the ends, then drop the roots."""
    name, most = presenter.query.name, presenter.query.problem.world.decimals
    shapes = [presenter.playback.search.shape(state.node) for state in states]
    room = width - 2 - max(len(f"{state.f:.{most}f}") for state in states)
    for decimals, with_roots in (most, True), (most - 1, True), (most - 2, True), (most - 2, False):
        names = ["interval", *(intervals.short_name(ends, name, decimals) for ends in shapes)]
        if with_roots:
            points = [(state.parent or state.point,) for state in states]
            roots = ["root", *(intervals.short_name(each, name, decimals) for each in points)]
            longest = max(map(len, names))
            names = [f"{each:<{longest}} {root}" for each, root in zip(names, roots, strict=True)]
        if max(map(len, names)) <= room:
            break
    return labelled_table(states, names[1:], names[0], width, selected, most)
