"""Text input fields, including one that completes file paths."""

from __future__ import annotations

import os
from pathlib import Path

from textual.binding import Binding
from textual.containers import Horizontal
from textual.suggester import Suggester
from textual.widgets import Input, Label

from anyangle.core.errors import InputError
from anyangle.maps.collection import list_folder


class TextField(Input):
    def __init__(self, value: str = "", id: str | None = None, placeholder: str = "") -> None:
        super().__init__(value, placeholder, id=id, compact=True)
        self.cursor_blink = False  # Blinking would keep an idle connection busy.

    def framed(self) -> Horizontal:
        """Wrap the field in brackets, which keep it visible on a terminal without colour."""
        return Horizontal(Label("["), self, Label("]"), classes="frame")

    def fill(self, value: str) -> None:
        self.value = value
        self.cursor_position = len(value)


class PathSuggester(Suggester):
    def __init__(self, folders_only: bool) -> None:
        super().__init__(use_cache=False, case_sensitive=True)
        self.folders_only = folders_only

    def completed(self, typed: str) -> str:
        """Extend the typed text to the longest prefix that all matches share, as a shell does."""
        names = [n for n in matching_paths(typed) if n.endswith("/") or not self.folders_only]
        shared = os.path.commonprefix(names)  # noqa: RUF071 (compare characters, not parts)
        return shared if typed and shared and shared.isprintable() else typed

    async def get_suggestion(self, value: str) -> str:
        return self.completed(value)


class PathField(TextField):
    """A text field in which Tab or the right arrow completes a path.

    Textual computes its suggestion in a worker, which a fast key can overtake, so these keys
    compute the completion themselves.
    """

    BINDINGS = [Binding("tab", "complete")]

    def __init__(self, value: str, id: str, placeholder: str, folders_only: bool) -> None:
        super().__init__(value, id, placeholder)
        self.suggester = self.paths = PathSuggester(folders_only)

    def _complete(self) -> bool:
        typed = self.value
        if self.cursor_at_end and self.selection.is_empty:
            self.fill(self.paths.completed(typed))
        return self.value != typed

    def action_complete(self) -> None:
        if not self._complete():
            self.screen.focus_next()

    def action_cursor_right(self, select: bool = False) -> None:
        if select or not self._complete():
            super().action_cursor_right(select)


def parse_path(text: str) -> Path:
    if "\0" in text:
        raise InputError("a file's name cannot hold a null character")
    return Path(os.path.expanduser(text))


def matching_paths(typed: str) -> list[str]:
    """Return the paths that start with the typed text. Folders end with a slash."""
    folder, slash, stem = typed.rpartition("/")
    try:
        paths = list_folder(parse_path(folder + slash))
    except InputError:
        return []
    return [
        folder + slash + path.name + ("/" if os.path.isdir(path) else "")
        for path in paths
        if path.name.startswith(stem)
    ]
