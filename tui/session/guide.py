"""`Guide`, the interface through which a lesson or the quiz takes part in the main screen.

A guide is held as `session.guide`, and ends by setting that to None. It moves the run and the
cursor through the session itself, for example with `session.stepper.seek` or
`session.cursor.place`. The editor ignores the guide.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple, Protocol

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.tui.view.scene import Scene


@dataclass(frozen=True)
class GuideBox:
    """The text that a guide shows under the panels. It is plain text, and is wrapped to fit."""

    heading: str
    body: str
    """Each line is a paragraph."""
    prompt: str = ""
    """The question or instruction, on the last rows of the box."""
    typed: str | None = None
    """What has been typed after the prompt, or None if the prompt takes no text."""
    reply: str = ""
    """The response to the last answer, shown between the body and the prompt."""
    is_wrong: bool = False
    """Whether the reply corrects a mistake."""
    progress: str = ""
    """A short text at the right of the heading, such as "3/9"."""


class GuideTable(NamedTuple):
    """A table that takes the open list's place. A click on a row moves the cursor to its point."""

    title: str
    heading: Sequence[str]
    rows: Sequence[Sequence[str]]
    points: Sequence[Point]


class GuideHint(NamedTuple):
    """An entry of the key bar. `guide.press('enter')` is the command that presses a key."""

    key: str
    label: str
    command: str


class Guide(Protocol):
    """The screen calls these methods. Subclass it to inherit the defaults, which do nothing."""

    rows: int = 5
    """The rows of text under the heading at 80 columns. A steady number keeps the map still."""
    shows_sentence: bool = True
    """Whether the step's sentence has its usual rows. If not, a message replaces the reply."""

    def box(self) -> GuideBox:
        """Return the text to show now."""

    def hints(self) -> Sequence[GuideHint]:
        """Return the entries of the key bar, with the most useful first."""

    def press(self, key: str, character: str | None) -> bool:
        """See a key before the screen's bindings do, and return True to consume it.

        `key` is Textual's name, such as "enter", and `character` is set for a printable key.
        Consuming a key stops playback.
        """
        return False

    def allows(self, command: str) -> bool:
        """Return whether a command such as `run.step(1)` may run, however it was chosen."""
        return True

    def after_command(self, command: str) -> None:
        """Respond to a command that has just run. A long jump may still be under way."""
        return

    def update(self, is_moving: bool) -> None:
        """Catch up with the session before each frame, as dialogs and the mouse change it too.

        `is_moving` is True during playback or a long jump.
        """
        return

    def table(self, rows: int) -> GuideTable | None:
        """Return a table of at most `rows` rows to show in place of the open list, if any."""
        return None

    def close_up(self) -> Sequence[Point]:
        """Return the points that the camera should frame, or none to frame the whole run."""
        return ()

    def decorate(self, scene: Scene) -> Scene:
        """Return a scene of the map with the guide's own marks added, or with parts removed."""
        return scene
