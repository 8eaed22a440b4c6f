"""The main screen, on which the user steps through a search."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from anyangle.core.catalog import AGENTS, ALGORITHMS
from anyangle.tui.keys import CURSOR_KEYS, NAMED_KEYS, Key
from anyangle.tui.screens.file_controls import FileControls
from anyangle.tui.screens.guide_controls import GuideControls
from anyangle.tui.screens.lesson_controls import LessonControls
from anyangle.tui.screens.run_controls import RunControls
from anyangle.tui.screens.screen import WorkbenchScreen, bindings
from anyangle.tui.screens.search_controls import SearchControls
from anyangle.tui.screens.view_controls import ViewControls

if TYPE_CHECKING:
    from textual import events

    from anyangle.tui.screens.workbench import Workbench

NEED_OUR_SEARCH = (
    *("run.step_successor", "run.step_sight", "run.pick", "run.quiz", "run.history"),
    *("view.switch_focus", "view.heap", "view.pseudocode", "view.shortest"),
    *("search.fog", "search.agent", "search.compare"),
)
"""The commands that are refused while the run on screen is one of the user's own program."""


class MainScreen(WorkbenchScreen):
    BINDINGS = bindings([*CURSOR_KEYS, *NAMED_KEYS])

    def __init__(self, workbench: Workbench) -> None:
        view, self.guide_controls = ViewControls(workbench), GuideControls(workbench)
        controls = {
            "cursor": view,
            "view": view,
            "guide": self.guide_controls,
            "run": RunControls(workbench),
            "search": SearchControls(workbench),
            "files": FileControls(workbench),
            "learn": LessonControls(workbench),
        }
        super().__init__(workbench, controls)

    def commands(self) -> Iterator[Key]:
        yield from (key for key in NAMED_KEYS if not key.command.startswith("search.select_number"))
        for name, each in ALGORITHMS.items():
            yield Key("", "", f"search.algorithm({name!r})", each.title, each.summary)
        for name, each in AGENTS.items():
            yield Key("", "", f"search.agent({name!r})", f"Agent: {each.title}", each.summary)

    async def action_perform(self, command: str) -> None:
        if self.workbench.session.is_watching and command.startswith(NEED_OUR_SEARCH):
            self.workbench.show_message(
                "That works only on anyangle's own searches. Of your program, only the expansions "
                "and the path are known."
            )
        else:
            await super().action_perform(command)

    def on_key(self, event: events.Key) -> None:
        if self.guide_controls.press(event.key, event.character if event.is_printable else None):
            event.stop()
            event.prevent_default()

    def on_workbench_pressed(self, message: Workbench.Pressed) -> None:
        if message.is_first:
            self.workbench.place_cursor(message.point)
