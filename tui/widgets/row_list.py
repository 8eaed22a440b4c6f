"""A list widget whose highlighted row is visible even on a terminal without colour."""

from __future__ import annotations

from rich.segment import Segment
from textual.strip import Strip
from textual.widgets import OptionList


class RowList(OptionList):
    """An OptionList that applies the highlight on top of each row's own style.

    Textual applies its highlight underneath, where it cannot be reverse video.
    """

    def __init__(self, takes_focus: bool = True) -> None:
        super().__init__(compact=True)
        self.can_focus = takes_focus

    def render_line(self, y: int) -> Strip:
        strip = super().render_line(y)
        # A row may take several lines. Textual marks each line with the index of its row.
        rows = (segment.style.meta.get("option") for segment in strip if segment.style)
        if self.highlighted is None or self.highlighted not in rows:
            return strip
        style = self.get_component_rich_style("option-list--option-highlighted")
        return Strip(Segment.apply_style(strip, post_style=style), strip.cell_length)
