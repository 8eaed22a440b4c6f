"""The dialog that opens a file, a folder or an example, typed by name or chosen from a list."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal
from textual.widgets import Label, OptionList, Static

from anyangle.core.support.printable import printable
from anyangle.maps.collection import collect_loaders
from anyangle.maps.examples import EXAMPLES
from anyangle.tui.dialogs.dialog import Dialog
from anyangle.tui.dialogs.text_field import TextField, matching_paths, parse_path
from anyangle.tui.session.draft import describe_recovery_file, recent_recovery_files
from anyangle.tui.widgets.row_list import RowList

if TYPE_CHECKING:
    from anyangle.tui.session.session import Session

MAX_LISTED = 500


class OpenDialog(Dialog):
    BINDINGS = [
        Binding("down", "highlight(1)", priority=True),
        Binding("up", "highlight(-1)", priority=True),
        Binding("tab", "complete", priority=True),
    ]

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.names: list[str] = []
        self.entry = TextField(placeholder="a file, a folder or an example")
        self.entry.select_on_focus = False
        self.choices = RowList(takes_focus=False)

    def compose(self) -> ComposeResult:
        with self.box("Open", "Tab completes · Enter opens · Esc cancels"):
            yield Horizontal(Label("Map", classes="name"), self.entry.framed(), classes="row")
            yield self.choices
            yield Static(id="hint")

    def on_mount(self) -> None:
        self.on_input_changed()

    def on_input_changed(self) -> None:
        typed = self.entry.value
        found = dict.fromkeys(matching_paths(typed), "")
        found |= {name: each.summary for name, each in EXAMPLES.items() if name.startswith(typed)}
        recovered = [] if typed else recent_recovery_files()
        rows = {str(path): printable(describe_recovery_file(path)) for path in recovered}
        rows |= {name: f"{printable(name):<14} {about}" for name, about in found.items()}
        self.names = list(rows)[:MAX_LISTED]
        self.choices.set_options(Text(rows[name], no_wrap=True) for name in self.names)
        self.choices.highlighted = None
        self.hint("Examples are listed last. [ and ] page through an opened folder.")

    def action_highlight(self, by: int) -> None:
        if self.names:
            at = self.choices.highlighted
            self.choices.highlighted = (min(by, 0) if at is None else at + by) % len(self.names)

    def action_complete(self) -> None:
        if self.names:
            chosen = self.names[self.choices.highlighted or 0]
            if chosen.isprintable():
                self.entry.fill(chosen)

    def on_input_submitted(self) -> None:
        at = self.choices.highlighted
        self.open(self.entry.value.strip() if at is None else self.names[at])

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.open(self.names[event.option_index])

    def open(self, name: str) -> None:
        if name:
            self.attempt(
                lambda: self.session.open(
                    collect_loaders([str(parse_path(name))], self.session.reading)
                )
            )
