"""A widget that displays a few lines of text.

Textual resends every region that is refreshed, so only the lines that changed are refreshed.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import zip_longest

from rich.segment import Segment
from rich.text import Text
from textual.strip import Strip

from anyangle.tui.painters.theme import Ink, Theme, as_ascii
from anyangle.tui.widgets.cached_view import CachedView


class LinesView(CachedView):
    def __init__(self, theme: Theme, id: str | None = None) -> None:
        super().__init__(theme, id)
        self.lines: Sequence[Text] = ()

    def show(self, lines: Sequence[Text]) -> None:
        changed = []
        for y, (old, new) in enumerate(zip_longest(self.lines, lines, fillvalue=Text())):
            if old != new or old.style != new.style:
                changed.append((y, 0, max(old.cell_len, new.cell_len)))
        self.lines = lines
        self.refresh_spans(changed)

    def render_line(self, y: int) -> Strip:
        plain = self.theme.style(Ink.TEXT)
        line = self.lines[y] if y < len(self.lines) else Text()
        style = plain + self.app.console.get_style(line.style) if line.style else plain
        segments: Iterable[Segment] = [Segment(line.plain, style)]
        if line.spans:
            segments = Segment.apply_style(line.render(self.app.console), style)
        if self.theme.ascii:
            segments = [Segment(as_ascii(text), style) for text, style, _ in segments]
        return Strip(Segment.simplify(segments))
