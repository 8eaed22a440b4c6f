"""The base class of every screen and dialog, which handles a terminal that is too small.

The widgets are never laid out below the minimum size. They stay mounted behind a notice, so they
keep their text and their focus until the terminal grows again.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from textual.geometry import Size
from textual.screen import Screen

from anyangle.tui.widgets.size_notice import MINIMUM_SIZE, SizeNotice, is_too_small

if TYPE_CHECKING:
    from textual.layout import DockArrangeResult


class SizedScreen(Screen[None]):
    def __init__(self) -> None:
        super().__init__()
        self._notice = SizeNotice()
        self.compose_add_child(self._notice)

    @property
    def size(self) -> Size:
        """The size to draw for, which is the terminal's size but at least the minimum."""
        return _at_least_minimum(super().size)

    def arrange(self, size: Size, _optimal: bool = False) -> DockArrangeResult:
        return super().arrange(_at_least_minimum(size), _optimal)

    def _refresh_layout(self, size: Size | None = None, scroll: bool = False) -> None:
        """Show or hide the notice first. A resize handler would run one frame too late."""
        self._notice.display = is_too_small(self.app.size)
        if self._notice.display:
            self._notice.refresh()
        super()._refresh_layout(size, scroll)


def _at_least_minimum(size: Size) -> Size:
    return Size(max(size.width, MINIMUM_SIZE.width), max(size.height, MINIMUM_SIZE.height))
