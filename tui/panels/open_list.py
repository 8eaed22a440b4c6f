"""The table of open vertices in the order they will be expanded, with scrolling and selection."""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.tui.painters.characters.readouts import open_table, open_title

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.tui.painters.characters.canvas import Line
    from anyangle.tui.painters.characters.layout import Size
    from anyangle.tui.view.presenter import Presenter


class OpenList:
    def __init__(self) -> None:
        self.row: int | None = None
        """The selected row, or None while the list does not have the keyboard focus."""
        self.first_row = 0

    @property
    def is_active(self) -> bool:
        return self.row is not None

    def selection(self, presenter: Presenter) -> Point | None:
        """Return the selected vertex, after clamping the selection to the list's length."""
        if self.row is None:
            return None
        states, _ = presenter.playback.open_list(max(self.row, 0) + 1)
        self.row = max(len(states) - 1, 0)
        return states[-1].point if states else None

    def lines(self, presenter: Presenter, name_width: int, room: Size) -> tuple[Line, list[Line]]:
        """Return the title and the visible rows, scrolled to include the selection."""
        row, rows = self.row or 0, max(room.height - 1, 1)
        self.first_row = min(max(self.first_row, row - rows + 1), row)
        states, total = presenter.playback.open_list(self.first_row + rows)
        shown, selected = states[self.first_row :], row - self.first_row if self.is_active else None
        table = open_table(shown, presenter.query.name, name_width, room.width, selected)
        return open_title(shown, total), table if shown else []
