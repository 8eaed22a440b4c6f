"""Handlers for the key that lists the lessons. The lessons are imported when first used."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from anyangle.tui.screens.workbench import Workbench


class LessonControls:
    def __init__(self, workbench: Workbench) -> None:
        self.workbench = workbench

    def choose(self) -> None:
        self.workbench.confirm_discard(self._open_list)

    def _open_list(self) -> None:
        from anyangle.tui.dialogs.lesson_list import LessonList

        self.workbench.open_dialog(LessonList(self._start))

    def _start(self, number: int) -> None:
        from anyangle.tui.lessons.reader import bundled_lesson
        from anyangle.tui.lessons.tutor import Tutor

        Tutor(self.workbench.session, bundled_lesson(number))
        # The lessons refer to the side panel, and need all the room that the map can get.
        dashboard = self.workbench.dashboard
        dashboard.hides_side = dashboard.shows_code = dashboard.side.shows_heap = False
        dashboard.view_index = 0
