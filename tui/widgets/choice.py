"""One of several values, changed with the left and right keys or a click."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from rich.style import Style
from rich.text import Text
from textual import events
from textual.binding import Binding
from textual.geometry import Size
from textual.message import Message
from textual.widget import Widget


class Choice(Widget, can_focus=True):
    ALLOW_SELECT = False
    BINDINGS = [Binding("left,h", "turn(-1)"), Binding("right,l,space", "turn(1)")]

    class Changed(Message):
        pass

    def __init__(self, choices: Sequence[str], value: str, id: str, greyed: Collection[str] = ()):
        super().__init__(id=id)
        self.choices, self.value = list(choices), value
        self.usable = [choice for choice in choices if choice not in greyed or choice == value]

    def action_turn(self, by: int) -> None:
        self.action_choose((self.usable.index(self.value) + by) % len(self.usable))

    def action_choose(self, at: int) -> None:
        self.value = self.usable[at]
        self.refresh()
        self.post_message(self.Changed())

    def render(self) -> Text:
        return self._text(self.size.width)

    def _text(self, width: int) -> Text:
        """Brackets mark the chosen and the greyed out, for a terminal with no colour."""
        text, room = Text(), width
        for choice in self.choices:
            if len(choice) + 2 > room < width:
                text.append("\n")
                room = width
            room -= len(choice) + 2
            if choice == self.value:
                text.append(f"[{choice}]", "bold reverse")
            elif choice in self.usable:
                click = Style(meta={"choice": self.usable.index(choice)})
                text.append(f" {choice} ", click)
            else:
                text.append(f"({choice})", "#767676 strike")
        return text

    def on_click(self, click: events.Click) -> None:
        if "choice" in click.style.meta:
            self.action_choose(click.style.meta["choice"])

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return self._text(width).plain.count("\n") + 1
