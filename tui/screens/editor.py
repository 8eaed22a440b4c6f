"""The screen on which the user edits a map."""

from __future__ import annotations

from copy import copy

from anyangle.tui.keys import CURSOR_KEYS, EDIT_HINTS, EDIT_KEYS, VIEW_KEYS, Key
from anyangle.tui.screens.edit_controls import EditControls
from anyangle.tui.screens.player import END
from anyangle.tui.screens.screen import WorkbenchScreen, bindings
from anyangle.tui.screens.view_controls import ViewControls
from anyangle.tui.screens.workbench import Workbench


class EditorScreen(WorkbenchScreen):
    BINDINGS = bindings([*CURSOR_KEYS, *VIEW_KEYS, *EDIT_KEYS])

    def __init__(self, main: Workbench) -> None:
        workbench = Workbench(main.session, main.theme, main.link)
        self.edit = EditControls(workbench)
        workbench.scenes, workbench.hints, workbench.is_editor = self.edit.scenes, EDIT_HINTS, True
        workbench.dashboard.side.list_replacement = self.edit.map_summary
        workbench.dashboard.hides_side = main.dashboard.hides_side
        workbench.dashboard.maps.camera = copy(main.dashboard.maps.camera)
        controls = {"cursor": self.edit, "edit": self.edit, "view": ViewControls(workbench)}
        super().__init__(workbench, controls)

    def commands(self) -> list[Key]:
        return EDIT_KEYS + VIEW_KEYS

    def on_screen_resume(self) -> None:
        self.workbench.jump(END)
        self.workbench.redraw()

    def on_workbench_pressed(self, message: Workbench.Pressed) -> None:
        self.edit.drag(message.point, message.is_first)
