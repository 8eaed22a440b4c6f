"""The notice that covers a screen while the terminal is too small to show it."""

from __future__ import annotations

import textwrap

from rich.text import Text
from textual.geometry import Size
from textual.widget import Widget

MINIMUM_SIZE = Size(40, 12)


def is_too_small(size: Size) -> bool:
    return size.width < MINIMUM_SIZE.width or size.height < MINIMUM_SIZE.height


def notice_lines(size: Size, has_unsaved_prompt: bool = False) -> list[str]:
    """Return the fullest wording of the notice that fits in `size` with no word broken."""
    needed = f"{MINIMUM_SIZE.width}x{MINIMUM_SIZE.height}"
    sizes = f"The terminal is too small: it is {size.width}x{size.height}, and needs {needed}."
    if has_unsaved_prompt:
        wordings = [
            f"This map has unsaved edits.\n{sizes}\nEnlarge it to save or discard them.\n"
            "Esc cancels. Ctrl+C quits and keeps a recovery copy.",
            f"Unsaved edits. Too small: enlarge to {needed} to save. Esc cancels, Ctrl+C quits.",
            f"Unsaved edits: enlarge to {needed}",
            f"Unsaved! Need {needed}",
            "Unsaved",
        ]
    else:
        wordings = [
            f"{sizes}\nEnlarge it to continue, or press q to quit.",
            f"Terminal too small: needs {needed}. q quits.",
            f"Too small: needs {needed}",
            f"Need {needed}",
        ]
    for wording in [*wordings, needed, needed.replace("x", " x ")]:
        lines = [
            line
            for paragraph in wording.splitlines()
            for line in textwrap.wrap(paragraph, max(size.width, 1), break_long_words=False)
        ]
        if len(lines) <= size.height and max(map(len, lines)) <= size.width:
            return lines
    return ["!"]


class SizeNotice(Widget):
    ALLOW_SELECT = False

    def render(self) -> Text:
        size = self.app.size
        lines = notice_lines(size, self.screen.has_class("-unsaved-prompt"))
        margin = [""] * ((size.height - len(lines)) // 2)
        return Text("\n".join([*margin, *(line.center(size.width).rstrip() for line in lines)]))
