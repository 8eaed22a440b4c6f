"""A form control that selects one of several values with the arrow keys or a click."""

from __future__ import annotations

from collections.abc import Sequence

from rich.style import Style
from rich.text import Text
from textual import events
from textual.binding import Binding
from textual.geometry import Size
from textual.message import Message
from textual.widget import Widget

MAX_LINES = 3
"""If the choices need more lines than this, only the selected one is shown."""
NARROW_WIDTH = 30
"""Below this width in columns, the choices are listed only if they fit on one line."""


class Choice(Widget, can_focus=True):
    """A row of radio buttons.

    Textual's RadioSet and Select both consume Enter, which must submit the form instead.
    """

    ALLOW_SELECT = False
    BINDINGS = [Binding("left,h", "cycle(-1)"), Binding("right,l,space", "cycle(1)")]

    class Changed(Message):
        pass

    def __init__(self, choices: Sequence[str], value: str, id: str) -> None:
        super().__init__(id=id)
        self.choices, self.value = list(choices), value

    def set_choices(self, choices: Sequence[str], value: str) -> None:
        self.choices, self.value = list(choices), value
        self.refresh(layout=True)

    def action_cycle(self, by: int) -> None:
        self.action_choose(self.choices.index(self.value) + by)

    def action_choose(self, at: int) -> None:
        self.value = self.choices[at % len(self.choices)]
        self.refresh()
        self.post_message(self.Changed())

    def render(self) -> Text:
        return self._text(self.size.width)

    def _text(self, width: int) -> Text:
        text, room, lines = Text(), width, 1
        for at, choice in enumerate(self.choices):
            is_chosen = choice == self.value
            label = f"(●) {choice}" if is_chosen else f"( ) {choice}"
            if room < width:
                fits = len(label) + 2 <= room
                text.append("  " if fits else "\n")
                room, lines = (room - 2, lines) if fits else (width, lines + 1)
            room -= len(label)
            text.append(label, Style(bold=is_chosen, meta={"choice": at}))
        return text if lines <= (1 if width < NARROW_WIDTH else MAX_LINES) else self._compact_text()

    def _compact_text(self) -> Text:
        at = self.choices.index(self.value)
        return Text.assemble(
            ("< ", Style(meta={"choice": at - 1})),
            (self.value, "bold"),
            (" >", Style(meta={"choice": at + 1})),
        )

    def on_click(self, click: events.Click) -> None:
        if "choice" in click.style.meta:
            self.action_choose(click.style.meta["choice"])

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return self._text(width).plain.count("\n") + 1
