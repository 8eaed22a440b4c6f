"""A dialog of labelled fields, which Enter submits.

If the input is invalid, the dialog stays open and shows the error.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal
from textual.widget import Widget
from textual.widgets import Label, Static

from anyangle.core.errors import InputError
from anyangle.core.support.printable import printable
from anyangle.tui.dialogs.confirm import Confirm, ConfirmationRequired
from anyangle.tui.dialogs.dialog import Dialog
from anyangle.tui.dialogs.text_field import PathField, TextField
from anyangle.tui.widgets.choice import Choice

Values = dict[str, str]
CONFIRMED = "agreed"
"""A key that is added to the values after the user confirms a `ConfirmationRequired` question."""


@dataclass(frozen=True)
class Field:
    """The description of one field of a form."""

    name: str
    value: str
    hint: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    """Maps each choice to its hint, which may be empty. A field with no choices takes text."""
    label: str = ""
    """The text beside the field. It defaults to the capitalised name."""
    placeholder: str = ""
    completes: Literal["files", "folders"] | None = None

    def widget(self) -> Widget:
        if self.choices:
            return Choice(list(self.choices), self.value, self.name)
        if self.completes:
            shown, folders_only = printable(self.value), self.completes == "folders"
            return PathField(shown, self.name, self.placeholder, folders_only).framed()
        return TextField(self.value, self.name, self.placeholder).framed()


class Form(Dialog):
    BINDINGS = [
        Binding("enter", "apply", priority=True),
        Binding("down", "move(1)", priority=True),
        Binding("up", "move(-1)", priority=True),
    ]

    def __init__(
        self,
        title: str,
        fields: Sequence[Field],
        apply: Callable[[Values], object],
        verb: str = "applies",
    ) -> None:
        super().__init__()
        self.heading, self.apply, self.verb = title, apply, verb
        self.fields = {each.name: each for each in fields}

    def compose(self) -> ComposeResult:
        with self.box(self.heading, self.key_hints()):
            yield from self.rows()
            yield Static(id="hint")

    def key_hints(self) -> str:
        keys = f"Enter {self.verb} · Esc cancels"
        has_room = self.size.width >= 64
        return f"↑↓ field · ←→ choice · {keys}" if has_room and self.shows_several_fields else keys

    @property
    def shows_several_fields(self) -> bool:
        return len(self.fields) > 1

    def update_key_hints(self) -> None:
        self.query_one("#box").border_subtitle = self.key_hints()

    def on_resize(self) -> None:
        self.update_key_hints()
        if self.focused is not None:
            self.call_after_refresh(self.focused.scroll_visible, animate=False)

    def rows(self) -> Iterator[Widget]:
        labels = [each.label or name.capitalize() for name, each in self.fields.items()]
        for text, each in zip(labels, self.fields.values(), strict=True):
            label = Label(text, classes="name")
            label.styles.width = max(map(len, labels))
            yield Horizontal(label, each.widget(), classes="row")

    def values(self) -> Values:
        return {name: self._value(name) for name in self.fields}

    def _value(self, name: str) -> str:
        widget, offered = self.query_one(f"#{name}"), self.fields[name].value
        assert isinstance(widget, (TextField, Choice))
        # A file name may be displayed with escapes. If it is unedited, return the real name.
        return offered if widget.value == printable(offered) else widget.value.strip()

    def update_hint(self) -> None:
        """Show the hint for the focused field."""
        if self.focused is not None and (focused := self.fields.get(str(self.focused.id))):
            self.hint(focused.choices.get(self._value(focused.name)) or focused.hint)

    def on_descendant_focus(self) -> None:
        for row in self.query(".row"):  # `:focus-within` misses a row that was hidden until now.
            row.set_class(row.has_focus_within, "-focused")
        self.update_hint()

    def on_choice_changed(self) -> None:
        self.update_hint()

    def on_input_changed(self) -> None:
        self.update_hint()

    def action_move(self, by: int) -> None:
        if by > 0:
            self.focus_next()
        else:
            self.focus_previous()

    def action_apply(self) -> None:
        self.attempt(lambda: self.apply(self.values()))

    def show_error(self, error: InputError) -> None:
        if isinstance(error, ConfirmationRequired):
            agreed = {**self.values(), CONFIRMED: "yes"}
            self.app.push_screen(
                Confirm(str(error), lambda: self.attempt(lambda: self.apply(agreed)))
            )
        else:
            super().show_error(error)


def whole_number(values: Values, name: str) -> int | None:
    try:
        return int(values[name]) if values[name] else None
    except ValueError:
        raise InputError(f"the {name} must be a whole number, not {values[name]!r}") from None


def number(values: Values, name: str) -> float | None:
    try:
        return float(values[name]) if values[name] else None
    except ValueError:
        raise InputError(f"the {name} must be a number, not {values[name]!r}") from None
