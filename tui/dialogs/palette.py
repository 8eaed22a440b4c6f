"""The command palette, which finds and runs any command by name. The help extends it.

It replaces Textual's palette, which searches in a worker that a fast Enter can overtake.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable

from textual.app import ComposeResult
from textual.widgets import Static

from anyangle.tui.dialogs.dialog import Dialog
from anyangle.tui.dialogs.finder import Finder, Item
from anyangle.tui.keys import EDIT_KEYS, KEYS, Key

KEY_GROUPS = {**KEYS, "While editing": EDIT_KEYS}
THEMES = [
    Item("Colours", "Light theme", "for a projector; it is remembered", value="app.light(True)"),
    Item("Colours", "Dark theme", "it is remembered", value="app.light(False)"),
]


def command_item(group: str, key: Key) -> Item:
    return Item(group, key.name, key.tooltip, key.shown, key.command)


class CommandList(Dialog):
    HEADING, FOOTER = "Commands", "Enter runs · Esc closes"

    def __init__(self, commands: Iterable[Key], perform: Callable[[str], object]) -> None:
        super().__init__()
        self.finder, self.perform = self.make_finder(list(commands)), perform

    def make_finder(self, commands: list[Key]) -> Finder:
        groups = {key: name for name, keys in KEY_GROUPS.items() for key in keys}
        items = [command_item(groups.get(key, "Algorithms"), key) for key in commands]
        return Finder([*items, *THEMES], "a command")

    def compose(self) -> ComposeResult:
        with self.box(self.HEADING, self.FOOTER):
            yield self.finder
            yield Static(id="hint")

    def on_finder_moved(self) -> None:
        item = self.finder.item
        parts = [item.title, item.detail or item.description] if item else []
        self.hint(": ".join(filter(None, parts)))

    def on_finder_chosen(self) -> None:
        if (item := self.finder.item) and item.value:
            # Run the command after closing, because it may open a dialog of its own.
            self.attempt(lambda: self.app.call_later(self.perform, item.value))
