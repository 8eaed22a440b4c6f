"""A dialog that lists lines of text and lets the user choose one with Enter."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Label, OptionList, Static

from anyangle.tui.dialogs.dialog import Dialog
from anyangle.tui.widgets.row_list import RowList


class Chooser(Dialog):
    BINDINGS = [Binding("q", "dismiss")]
    FOOTER = "Enter goes there · Esc closes"

    def __init__(self, title: str, lines: Sequence[Text], choose: Callable[[int], object]) -> None:
        """The first of `lines` is the heading. `choose` receives the index of the chosen row."""
        super().__init__()
        self.heading, self.lines, self.choose = title, lines, choose
        self.columns, self.choices = Label(), RowList()

    def compose(self) -> ComposeResult:
        with self.box(self.heading, self.FOOTER):
            yield self.columns
            yield self.choices
            yield Static(id="hint")

    def on_mount(self) -> None:
        self.set_lines(self.lines)

    def set_lines(self, lines: Sequence[Text]) -> None:
        at = self.choices.highlighted or 0
        self.columns.update(lines[0])
        self.choices.set_options(Text(line.plain) for line in lines[1:])
        self.choices.highlighted = at if len(lines) > 1 else None

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.attempt(lambda: self.choose(event.option_index))
