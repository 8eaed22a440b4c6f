"""A base widget that caches its rendered lines.

It skips Textual's pass for borders and padding, which takes longer than the painting itself.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from textual.geometry import Region
from textual.widget import Widget

from anyangle.tui.painters.theme import Ink, Theme

if TYPE_CHECKING:
    from textual.strip import Strip


class CachedView(Widget):
    ALLOW_SELECT = False

    def __init__(self, theme: Theme, id: str | None = None) -> None:
        super().__init__(id=id)
        self.theme = theme
        self.strips: dict[int, Strip] = {}
        """The cached results of `render_line`, by row."""

    def set_theme(self, theme: Theme) -> None:
        self.theme = theme
        self.strips.clear()
        self.refresh()

    def refresh_spans(self, spans: list[tuple[int, int, int]]) -> None:
        """Refresh the given spans. Each span is (row, first column, end column)."""
        for y, _, _ in spans:
            self.strips.pop(y, None)
        if spans:
            self.refresh(*(Region(first, y, end - first, 1) for y, first, end in spans))

    def render_lines(self, crop: Region) -> list[Strip]:
        plain = self.theme.style(Ink.TEXT)
        for y in crop.line_range:
            if y not in self.strips:
                self.strips[y] = self.render_line(y)
        return [self.strips[y].crop_extend(crop.x, crop.right, plain) for y in crop.line_range]
