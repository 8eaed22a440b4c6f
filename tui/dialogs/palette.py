"""The command palette, which finds and runs any command by name.

It replaces Textual's palette, which searches in a worker that a fast Enter can overtake.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable

from textual.app import ComposeResult
from textual.widgets import Static

from anyangle.tui.dialogs.dialog import Dialog
from anyangle.tui.dialogs.finder import Finder, Item
from anyangle.tui.keys import EDIT_KEYS, KEYS, Key

THEMES = [
    Item("Colours", "Light theme", "for a projector; it is remembered", value="app.light(True)"),
    Item("Colours", "Dark theme", "it is remembered", value="app.light(False)"),
]


class Palette(Dialog):
    def __init__(self, commands: Iterable[Key], perform: Callable[[str], object]) -> None:
        super().__init__()
        groups = {key: name for name, keys in {**KEYS, "Edit": EDIT_KEYS}.items() for key in keys}
        items = [
            Item(groups.get(key, "Algorithms"), key.name, key.tooltip, key.shown, key.command)
            for key in commands
        ]
        self.finder, self.perform = Finder([*items, *THEMES], "a command"), perform

    def compose(self) -> ComposeResult:
        with self.box("Commands", "Enter runs · Esc closes"):
            yield self.finder
            yield Static(id="hint")

    def on_finder_moved(self) -> None:
        item = self.finder.item
        self.hint(": ".join(filter(None, [item.title, item.description])) if item else "")

    def on_finder_chosen(self) -> None:
        if item := self.finder.item:
            # Run the command after closing, because it may open a dialog of its own.
            self.attempt(lambda: self.app.call_later(self.perform, item.value))
