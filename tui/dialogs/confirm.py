"""The yes-or-no dialog that asks before a file is replaced."""

from __future__ import annotations

from collections.abc import Callable

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Static

from anyangle.core.errors import InputError
from anyangle.core.support.printable import printable
from anyangle.tui.dialogs.dialog import Dialog
from anyangle.tui.widgets.choice import Choice

NO, YES = "No, keep it", "Yes, replace it"


class ConfirmationRequired(InputError):
    """Raised by a form that would replace a file. The message is the question to ask."""


class Confirm(Dialog):
    BINDINGS = [Binding("enter", "answer"), Binding("y", "agree"), Binding("n", "dismiss")]

    def __init__(self, question: str, callback: Callable[[], object]) -> None:
        super().__init__()
        self.question, self.callback = question, callback
        self.answer = Choice([NO, YES], NO, "answer")

    def compose(self) -> ComposeResult:
        with self.box("The file exists", "y replaces · n goes back"):
            yield Static(Text(printable(self.question)), id="question")
            yield self.answer

    def action_answer(self) -> None:
        if self.answer.value == YES:
            self.action_agree()
        else:
            self.dismiss()

    def action_agree(self) -> None:
        self.attempt(lambda: self.app.call_later(self.callback))
