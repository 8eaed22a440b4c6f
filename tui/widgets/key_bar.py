"""The bottom line of the screen, which lists the keys that are useful now and can be clicked."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from rich.text import Text
from textual import events
from textual.message import Message

from anyangle.tui.keys import PERMANENT_HINTS, Hint
from anyangle.tui.painters.theme import Ink
from anyangle.tui.widgets.lines_view import LinesView


class KeyBar(LinesView):
    @dataclass
    class Pressed(Message):
        command: str

    _places: Sequence[tuple[int, str]] = ()
    """The column at which each hint ends, and its command."""

    def show_hints(self, hints: Sequence[Hint], width: int) -> None:
        """Show as many of the hints as fit, in order, followed by help and quit."""
        room, shown = width - sum(map(_width, PERMANENT_HINTS)), []
        for hint in hints:
            if _width(hint) <= room:
                shown.append(hint)
                room -= _width(hint)
        key_style, word_style = (self.theme.style(ink, Ink.BAR) for ink in (Ink.PATH, Ink.TEXT))
        line, places = Text(style=word_style), []
        for hint in [*shown, *PERMANENT_HINTS]:
            if hint is PERMANENT_HINTS[0]:
                line.append(" " * room)
            line.append(f" {hint.key}", key_style).append(f" {hint.label} ")
            places.append((len(line), hint.command))
        self._places = places
        self.show([line])

    def on_click(self, click: events.Click) -> None:
        if command := next((command for end, command in self._places if click.x < end), None):
            self.post_message(self.Pressed(command))


def _width(hint: Hint) -> int:
    return len(hint.key) + len(hint.label) + 3
