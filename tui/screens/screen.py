"""The base class of the main screen and the editor.

It displays a `Workbench` and dispatches each key's command to one of its controls.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING

from textual import actions
from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from anyangle.tui.widgets.sized_screen import SizedScreen

if TYPE_CHECKING:
    from anyangle.tui.keys import Key
    from anyangle.tui.screens.workbench import Workbench
    from anyangle.tui.widgets.key_bar import KeyBar


def bindings(keys: Iterable[Key]) -> list[BindingType]:
    return [Binding(key.keys, f"perform({key.command!r})", key.name) for key in keys]


class WorkbenchScreen(SizedScreen, inherit_bindings=False):
    AUTO_FOCUS = ""

    def __init__(self, workbench: Workbench, controls: Mapping[str, object]) -> None:
        super().__init__()
        self.workbench, self.controls = workbench, controls

    def compose(self) -> ComposeResult:
        yield self.workbench

    def commands(self) -> Iterable[Key]:
        """Return the commands that the command palette lists."""
        return ()

    async def action_perform(self, command: str) -> None:
        """Run a command such as `run.step(1)` on its control, or else as a Textual action."""
        owner, method, arguments = actions.parse(command)
        guide = None if owner == "guide" else self.workbench.guide
        if guide and not guide.allows(command):
            self.workbench.redraw()
            return
        if owner in self.controls:
            self.workbench.run_guarded(lambda: getattr(self.controls[owner], method)(*arguments))
        else:
            await self.run_action(command)
        if guide and guide is self.workbench.guide:
            guide.after_command(command)
            self.workbench.redraw()

    async def on_key_bar_pressed(self, message: KeyBar.Pressed) -> None:
        await self.action_perform(message.command)

    def on_mount(self) -> None:
        self.screen_layout_refresh_signal.subscribe(
            self, lambda _: self.workbench.redraw_if_resized(), immediate=True
        )

    def _compositor_refresh(self) -> None:
        """Draw before the first frame, which Textual sends before it signals a layout.

        Without this, the first frame would be blank.
        """
        if not self.workbench.drawn_size.width:
            self.workbench.redraw_if_resized()
        super()._compositor_refresh()
