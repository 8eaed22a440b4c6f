"""Handlers for the keys that open, generate, edit and export maps.

Dialogs are imported when first used, to keep start-up fast.
"""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from anyangle.core.catalog import user_code
from anyangle.core.errors import InputError
from anyangle.tui.screens.player import END
from anyangle.tui.view.worlds import drawing_of

if TYPE_CHECKING:
    from anyangle.tui.export.request import ExportRequest
    from anyangle.tui.screens.workbench import Workbench


class FileControls:
    def __init__(self, workbench: Workbench) -> None:
        self.workbench, self.session, self.player = workbench, workbench.session, workbench.player

    def switch_map(self, direction: int) -> None:
        """Show the next (1) or previous (-1) open map."""
        if len(self.session.maps) > 1:
            self.workbench.confirm_discard(partial(self._switch_map, direction))
        else:
            self._switch_map(direction)

    def _switch_map(self, direction: int) -> None:
        at_end, problem = self.session.run.at_end, self.session.problem
        self.player.stop()
        self.workbench.attempt(lambda: self.session.switch_map(direction))
        if self.session.problem is not problem and at_end:
            self.workbench.jump(END)
        self.workbench.redraw()

    def generate(self) -> None:
        from anyangle.tui.dialogs import prompts

        self.workbench.confirm_discard(
            lambda: self.workbench.open_dialog(prompts.generate_maps(self.session))
        )

    def open(self) -> None:
        from anyangle.tui.dialogs.open_dialog import OpenDialog

        self.workbench.confirm_discard(lambda: self.workbench.open_dialog(OpenDialog(self.session)))

    def studies(self) -> None:
        from anyangle.tui.dialogs.studies import StudiesScreen

        if not self.workbench.app.is_screen_installed("studies"):
            self.workbench.app.install_screen(
                StudiesScreen(self.session, self.workbench.theme), "studies"
            )
        screen = self.workbench.app.get_screen("studies", StudiesScreen)
        screen.set_theme(self.workbench.theme)
        self.workbench.confirm_discard(lambda: self.workbench.open_dialog(screen))

    def edit(self) -> None:
        from anyangle.tui.screens.editor import EditorScreen

        if drawing_of(self.session.scenes()[0]).raster:
            self.player.stop()
            self.workbench.open_dialog(EditorScreen(self.workbench))
        else:
            self.workbench.show_message(
                "Only squares and cubes can be edited. S and G move the endpoints here."
            )

    def export(self) -> None:
        from anyangle.tui.dialogs import prompts

        self.workbench.open_dialog(prompts.export(self.session, self._export))

    def _export(self, request: ExportRequest, overwrite: bool) -> None:
        theme, files = self.workbench.theme, " and ".join(map(str, request.paths))
        queries = request.moment.queries
        names = [name for query in queries for name in user_code.names_in(query.options)]

        def write() -> None:
            try:
                with user_code.user_errors_as_input_errors(names):
                    notices = request.write(theme, overwrite)
                message = " ".join([f"Wrote {files}.", *notices])
            except InputError as error:
                message = f"Not exported: {error}."
            if self.workbench.is_attached:
                self.workbench.app.call_from_thread(self.workbench.show_message, message)

        self.session.status.message = f"Writing {files} …"
        self.workbench.run_worker(write, group="export", thread=True)
