"""The base class of all dialogs, which provides a titled box, a hint line and safe closing."""

from __future__ import annotations

from collections.abc import Callable

from rich.text import Text
from textual.await_complete import AwaitComplete
from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.screen import ModalScreen
from textual.widgets import Static

from anyangle.core.errors import InputError
from anyangle.core.support.printable import printable
from anyangle.tui.widgets.sized_screen import SizedScreen


class Dialog(SizedScreen, ModalScreen[None]):
    BINDINGS = [Binding("escape", "dismiss")]
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (64, "-normal")]
    VERTICAL_BREAKPOINTS = [(0, "-short"), (18, "-tall")]

    @property
    def is_on_top(self) -> bool:
        return self.app.screen_stack[-1:] == [self]

    def box(self, title: str, keys: str) -> VerticalScroll:
        box = VerticalScroll(id="box", can_focus=False)
        box.border_title, box.border_subtitle = Text(printable(title)), Text(keys)
        return box

    def hint(self, text: str, error: bool = False) -> None:
        hint = self.query_one("#hint", Static)
        hint.update(Text(printable(text)))
        hint.set_class(error, "-error")

    def attempt(self, action: Callable[[], object]) -> None:
        """Run an action and close the dialog, or stay open and show the action's InputError.

        Nothing happens unless the dialog is the top screen, so a repeated key cannot act twice.
        """
        if not self.is_on_top:
            return
        try:
            action()
        except InputError as error:
            self.show_error(error)
        else:
            self.dismiss()

    def show_error(self, error: InputError) -> None:
        self.hint(str(error), error=True)

    def dismiss(self, result: None = None) -> AwaitComplete:
        """Close the dialog if it is on top.

        Otherwise a second call would close the screen below.
        """
        return super().dismiss() if self.is_on_top else AwaitComplete()
