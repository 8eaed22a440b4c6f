"""The help dialog: a searchable list of all the keys."""

from __future__ import annotations

from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Input, Static

from anyangle.tui.dialogs.dialog import Dialog
from anyangle.tui.dialogs.finder import Finder, Item
from anyangle.tui.keys import EDIT_KEYS, KEYS

UNNAMED_KEYS = [
    Item("Anywhere", "Move the cursor", "or hjkl, or click; by ten with Shift", "arrows"),
    Item("Anywhere", "Find a command by name", "the light theme is there too", "Ctrl+P"),
    Item("Anywhere", "Draw the screen again", "", "Ctrl+L"),
    Item("Anywhere", "Suspend", "fg resumes; in the editor it undoes instead", "Ctrl+Z"),
]


class HelpScreen(Dialog):
    BINDINGS = [Binding("f1", "dismiss"), Binding("enter", "dismiss", priority=True)]

    def __init__(self) -> None:
        super().__init__()
        items = [
            Item(group, key.name, key.tooltip, key.shown)
            for group, keys in {**KEYS, "While editing": EDIT_KEYS}.items()
            for key in keys
        ]
        self.finder = Finder([*UNNAMED_KEYS, *items], "a word or a key")

    def compose(self) -> ComposeResult:
        with self.box("Keys", "↑↓ PgDn scroll · Esc closes"):
            yield self.finder
            yield Static(id="hint")

    def on_input_changed(self, event: Input.Changed) -> None:
        if event.value == "?":  # The key that opens the help also closes it.
            self.dismiss()

    def on_finder_moved(self) -> None:
        item = self.finder.item
        self.hint(": ".join(filter(None, [item.title, item.description])) if item else "")
