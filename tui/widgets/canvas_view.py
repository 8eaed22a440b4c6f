"""A widget that displays a `Canvas` and refreshes only the cells that changed."""

from __future__ import annotations

from typing import TYPE_CHECKING

from textual.strip import Strip

from anyangle.tui.widgets.cached_view import CachedView

if TYPE_CHECKING:
    from anyangle.tui.painters.characters.canvas import Canvas


class CanvasView(CachedView):
    canvas: Canvas | None = None

    def show(self, canvas: Canvas) -> None:
        old, self.canvas = self.canvas, canvas
        if old is None or old.glyph.shape != canvas.glyph.shape or old.theme != canvas.theme:
            self.set_theme(canvas.theme)
        else:
            self.refresh_spans(canvas.changes(old))

    def render_line(self, y: int) -> Strip:
        if self.canvas is None or y >= self.canvas.height:
            return Strip([])
        return Strip(self.canvas.segments(y), self.canvas.width)
