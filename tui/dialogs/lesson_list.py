"""The dialog that lists the bundled lessons."""

from __future__ import annotations

from collections.abc import Callable

from rich.text import Text
from textual import events

from anyangle.tui.dialogs.chooser import Chooser
from anyangle.tui.lessons.reader import list_lessons


class LessonList(Chooser):
    FOOTER = "Enter or a number starts · Esc closes"

    def __init__(self, start: Callable[[int], object]) -> None:
        self.lessons = list_lessons()
        width = max(len(each.title) for each in self.lessons)
        rows = [f"{each.number}  {each.title:{width}}  {each.summary}" for each in self.lessons]
        lines = [Text(line) for line in ("Each takes two or three minutes.", *rows)]
        super().__init__("Lessons", lines, lambda at: start(at + 1))

    def on_key(self, event: events.Key) -> None:
        if event.key in (str(each.number) for each in self.lessons):
            event.stop()
            self.attempt(lambda: self.choose(int(event.key) - 1))
