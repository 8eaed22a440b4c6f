"""A grouped list that is filtered as the user types.

The algorithm picker, the help and the command palette are all built on it.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.content import Content
from textual.message import Message
from textual.widgets import Label
from textual.widgets.option_list import Option

from anyangle.tui.dialogs.text_field import TextField
from anyangle.tui.widgets.row_list import RowList

MAX_TITLE_WIDTH = 24


@dataclass(frozen=True)
class Item:
    group: str
    title: str
    description: str = ""
    key: str = ""
    value: str = ""
    alias: str = ""
    """Another name that the filter matches."""
    disabled_reason: str = ""
    """The reason why the item cannot be chosen, or an empty string if it can."""
    synonyms: tuple[str, ...] = ()
    """Names that match in full, or by the beginnings of their words."""
    detail: str = ""
    """A longer description, which is shown for the highlighted item."""

    def rank(self, typed: str) -> int | None:
        """Return how well the item matches the typed text (lower is better), or None if not."""
        wanted, title, alias = _words(typed), _words(self.title), _words(self.alias)
        synonyms = list(map(_words, self.synonyms))
        all_words = [*title, *alias, *_words(f"{self.description} {self.group} {self.key}")]
        all_words += [word for synonym in synonyms for word in synonym]
        if typed == self.key:
            return 0
        if not wanted:
            return 6 if typed in self.title else None
        tests = [
            wanted in (title, alias),
            wanted in synonyms,
            self.title.casefold().startswith(typed.casefold()),
            any("".join(name).startswith("".join(wanted)) for name in (title, alias)),
            _are_prefixes(wanted, title),
            "".join(wanted) in "".join(title),
            _are_prefixes(wanted, all_words),
            _are_prefixes(wanted, [f"{word}s" for word in all_words + _words(self.detail)]),
        ]
        return tests.index(True) + 1 if any(tests) else None


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", text.casefold())


def _are_prefixes(parts: list[str], words: list[str]) -> bool:
    """Return whether each part is a prefix of some word."""
    return all(any(word.startswith(part) for word in words) for part in parts)


def grouped(items: Sequence[Item], typed: str) -> dict[str, list[Item]]:
    """Return the matching items by group, with the best match first in the first group."""
    if typed:
        ranks = {item: rank for item in items if (rank := item.rank(typed)) is not None}
        items = sorted(ranks, key=lambda item: (ranks[item], bool(item.disabled_reason)))
    groups: dict[str, list[Item]] = {}
    for item in items:
        groups.setdefault(item.group, []).append(item)
    return groups


class Finder(Vertical):
    BINDINGS = [
        Binding("down", "move(1)"),
        Binding("up", "move(-1)"),
        Binding("pagedown", "page(1)"),
        Binding("pageup", "page(-1)"),
    ]

    class Moved(Message):
        pass

    class Chosen(Message):
        pass

    def __init__(
        self,
        items: Sequence[Item],
        placeholder: str,
        first: str | None = None,
        literal: Callable[[str], Item | None] = lambda _: None,
    ) -> None:
        """If `literal` returns an item for the typed text, only that item is listed."""
        super().__init__()
        self.literal = literal
        self.items, self.first = items, first
        self.entry, self.rows = TextField(placeholder=placeholder), RowList(takes_focus=False)
        self.entry.select_on_focus = False
        self._shown: list[Item | None] = []
        self._typed: str | None = None
        self.first_row = 1
        """The row of the first item, which follows the preface and a group's heading."""
        self._key_width = max(len(item.key) for item in items)
        self._title_width = min(max(len(item.title) for item in items), MAX_TITLE_WIDTH)

    @property
    def item(self) -> Item | None:
        return None if self.rows.highlighted is None else self._shown[self.rows.highlighted]

    def compose(self) -> ComposeResult:
        yield Horizontal(Label("Find", classes="name"), self.entry.framed(), classes="row")
        yield self.rows

    def on_mount(self) -> None:
        self.on_input_changed()
        self.call_after_refresh(self._reveal)

    def on_input_changed(self) -> None:
        typed = self.entry.value.strip()
        if typed != self._typed:
            self.fill(typed)

    def matches(self, typed: str) -> dict[str, list[Item]]:
        own = self.literal(typed)
        return {own.group: [own]} if own else grouped(self.items, typed)

    def preface(self, typed: str) -> list[Option]:
        """Return the rows to show above the items. With any, no item is highlighted at first."""
        return []

    def fill(self, typed: str) -> None:
        options = self.preface(typed)
        self._typed, self._shown, self.first_row = typed, [None] * len(options), len(options) + 1
        for group, items in self.matches(typed).items():
            self._shown += [None, *items]
            options.append(Option(Content.styled(group, "bold $primary"), disabled=True))
            options += [Option(self._line(item)) for item in items]
        self.rows.set_options(options or [Option("Nothing matches.", disabled=True)])
        if self.first_row > 1:
            self.rows.highlighted = None
            self.rows.scroll_to(y=0, animate=False, immediate=True)
        elif options:
            values = [item and item.value for item in self._shown]
            wanted = None if typed else self.first
            self.rows.highlighted = values.index(wanted) if wanted and wanted in values else 1
        self._reveal()

    def _line(self, item: Item) -> Content:
        return Content.assemble(
            (f" {item.key:>{self._key_width}}  ", "bold $accent"),
            (f"{item.title:<{self._title_width}}  ", "$secondary" if item.disabled_reason else ""),
            (f"× {item.disabled_reason}", "$error")
            if item.disabled_reason
            else (item.description, "$secondary"),
        )

    def _reveal(self) -> None:
        self.rows.scroll_to_highlight()
        if self.rows.highlighted == 1:
            self.rows.scroll_to(y=0, animate=False, immediate=True)  # Show the group heading too.
        self.post_message(self.Moved())

    def action_move(self, by: int) -> None:
        if by > 0:
            self.rows.action_cursor_down()
        else:
            self.rows.action_cursor_up()
        self._reveal()

    def action_page(self, by: int) -> None:
        if self.rows.highlighted is not None:
            at = self.rows.highlighted + by * self.rows.size.height
            at = min(max(at, self.first_row), len(self._shown) - 1)
            self.rows.highlighted = at if self._shown[at] else at + 1
            self._reveal()

    def on_input_submitted(self) -> None:
        self.post_message(self.Chosen())

    def on_option_list_option_selected(self) -> None:
        self.post_message(self.Chosen())
