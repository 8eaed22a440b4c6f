"""The help: a guide to the screen, then every key, with a search over keys, commands and terms."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from textual.binding import Binding
from textual.widgets import Input
from textual.widgets.option_list import Option

from anyangle.tui.dialogs.finder import Finder, Item, grouped
from anyangle.tui.dialogs.palette import KEY_GROUPS, THEMES, CommandList, command_item
from anyangle.tui.keys import EDIT_KEYS, Key
from anyangle.tui.view.terms import TERMS

if TYPE_CHECKING:
    from anyangle.tui.dialogs.screen_guide import ScreenGuide

UNNAMED_KEYS = [
    Item("Anywhere", "Move the cursor", "or hjkl, or click; by ten with Shift", "arrows"),
    Item("Anywhere", "Find a command by name", "", "Ctrl+P", "app.command_palette"),
    Item("Anywhere", "Draw the screen again", "", "Ctrl+L", "app.repaint"),
    Item("Anywhere", "Suspend", "fg resumes; in the editor it undoes instead", "Ctrl+Z"),
]


def key_items(commands: Sequence[Key]) -> list[Item]:
    """Return every key. A key of the other screen is listed, but has no command to run."""
    is_editor = EDIT_KEYS[0] in commands
    elsewhere = f"press m to {'leave' if is_editor else 'open'} the editor first"
    items = [
        command_item(group, key)
        if key in commands or not (is_editor or key in EDIT_KEYS)
        else replace(command_item(group, key), value="", detail=elsewhere)
        for group, keys in KEY_GROUPS.items()
        for key in keys
    ]
    return [*sorted(items, key=lambda item: not item.value), *UNNAMED_KEYS, *THEMES]


def term_items(commands: Sequence[Key]) -> list[Item]:
    """Return every term. Choosing an algorithm or an agent switches to it."""
    switches = {key.name: key.command for key in commands if not key.keys}
    return [
        Item(
            f"Terms: {group.lower()}",
            term.name,
            term.brief,
            value=switches.get(term.name, ""),
            synonyms=tuple(filter(None, term.synonyms.split(", "))),
            detail=term.definition.replace("`", ""),
        )
        for group, terms in TERMS.items()
        for term in terms
    ]


def search(items: Sequence[Item], typed: str) -> dict[str, list[Item]]:
    """Return the matches by group. One character asks for that key or symbol, and no more."""
    exact = [item for item in items if typed in (item.key, item.title, *item.synonyms)]
    if len(typed) == 1 and exact:
        return grouped(exact, "")
    return grouped(items, typed)


class HelpFinder(Finder):
    """A finder that shows the guide above the keys until something is typed.

    No row is highlighted while the guide is being read, and the arrows then scroll.
    """

    def __init__(self, guide: ScreenGuide, keys: list[Item], terms: list[Item]) -> None:
        super().__init__([*terms, *keys], "a key, a command or a word, such as fringe")
        self.guide, self.keys, self._width = guide, keys, 0

    def matches(self, typed: str) -> dict[str, list[Item]]:
        return search(self.items, typed) if typed else grouped(self.keys, "")

    def preface(self, typed: str) -> list[Option]:
        if typed or not self._width:
            return []
        return [Option(line, disabled=True) for line in self.guide.lines(self._width)]

    def on_mount(self) -> None:
        self._fit(self.app.size.width)

    def on_resize(self) -> None:
        self._fit(self.app.size.width)

    def _fit(self, screen_width: int) -> None:
        # The width follows from the screen's, so that the first frame need not wait for a layout.
        width = min(max(screen_width, 40), 80) - 5
        if width != self._width:
            self._width = width
            if not self.entry.value.strip():
                self.fill("")

    def _scroll_guide(self, rows: int) -> None:
        self.rows.highlighted = None
        self.rows.scroll_to(y=self.rows.scroll_y + rows, animate=False, immediate=True)
        if rows > 0 and self.first_row < self.rows.scroll_y + self.rows.size.height:
            self.rows.highlighted = self.first_row
        self.post_message(self.Moved())

    def _stays_in_guide(self, rows: int) -> bool:
        at = self.rows.highlighted
        return self.first_row > 1 and (at is None or at + rows < self.first_row)

    def action_move(self, by: int) -> None:
        if self._stays_in_guide(by):
            self._scroll_guide(by)
        else:
            super().action_move(by)

    def action_page(self, by: int) -> None:
        if self._stays_in_guide(rows := by * self.rows.size.height):
            self._scroll_guide(rows)
        else:
            super().action_page(by)


class HelpScreen(CommandList):
    BINDINGS = [Binding("f1", "dismiss")]
    DEFAULT_CLASSES = "-help"
    HEADING = "Help: Reading the screen"
    FOOTER = "Esc closes · ↓ PgDn all keys · Enter runs a command"

    def __init__(
        self, guide: ScreenGuide, commands: Iterable[Key], perform: Callable[[str], object]
    ) -> None:
        self.guide = guide
        super().__init__(commands, perform)

    def make_finder(self, commands: list[Key]) -> Finder:
        return HelpFinder(self.guide, key_items(commands), term_items(commands))

    def on_input_changed(self, event: Input.Changed) -> None:
        if event.value == "?":  # The key that opens the help also closes it.
            self.dismiss()

    def on_finder_moved(self) -> None:
        self.set_class(self.finder.item is None, "-reading")

    def on_finder_chosen(self) -> None:
        if self.finder.item is None and not self.finder.entry.value:
            self.dismiss()
