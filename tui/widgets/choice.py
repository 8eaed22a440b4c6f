"""One of several values on a single line, changed with the left and right keys."""

from __future__ import annotations

from collections.abc import Sequence

from rich.text import Text
from textual.binding import Binding
from textual.message import Message
from textual.widget import Widget


class Choice(Widget, can_focus=True):
    BINDINGS = [Binding("left,h", "turn(-1)"), Binding("right,l,space", "turn(1)")]

    class Changed(Message):
        pass

    def __init__(self, choices: Sequence[str], value: str, id: str) -> None:
        super().__init__(id=id)
        self.choices, self.value = list(choices), value

    def action_turn(self, by: int) -> None:
        self.value = self.choices[(self.choices.index(self.value) + by) % len(self.choices)]
        self.refresh()
        self.post_message(self.Changed())

    def on_click(self) -> None:
        self.action_turn(1)

    def render(self) -> Text:
        """The choices around the chosen one, as many as fit."""
        at = self.choices.index(self.value)
        first = 0
        while first < at and len("  ".join(self.choices[first : at + 2])) + 4 > self.size.width:
            first += 1
        line = Text("…" * (first > 0), no_wrap=True, overflow="ellipsis")
        for choice in self.choices[first:]:
            line.append(*((f"[{choice}]", "bold") if choice == self.value else (f" {choice} ", "")))
        return line
