"""Suspends the app on Ctrl+Z, and keeps the `fg` that follows from being read as commands.

As commands, `f`, `g` and Enter would replace the open maps with generated mazes.
"""

from __future__ import annotations

import os
import signal
import sys
from contextlib import ExitStack, suppress
from typing import TYPE_CHECKING, Any

from textual import events

from anyangle.tui.terminal.shutdown import ENDING_SIGNALS

if TYPE_CHECKING:
    from textual.app import App

RESUME_COMMAND = ("f", "g", "enter")


class JobControl:
    def __init__(self, app: App[Any]) -> None:
        self.app = app
        self._resumed_at = float("-inf")
        self._expected: tuple[str, ...] = ()
        """The keys of `RESUME_COMMAND` that are still to be ignored."""

    def suspend(self) -> bool:
        """Give the terminal to the shell until `fg`. Return False if no shell can take it."""
        if os.name != "posix" or self.app.is_headless:
            return False
        with self.app.suspend():
            was_stopped = _stop_until_foreground()
            if was_stopped:
                self._resumed_at = events.Event().time
        return was_stopped

    def is_stale(self, event: events.Event) -> bool:
        """Return whether input was typed before the app stopped, and so was meant for the shell."""
        is_input = isinstance(event, (events.InputEvent, events.Paste))
        return is_input and event.time < self._resumed_at

    def expect_resume_command(self) -> None:
        """Ignore `fg` Enter if it is typed next, after a Ctrl+Z that did not suspend the app."""
        self._expected = RESUME_COMMAND

    def is_resume_command(self, key: str) -> bool:
        """Return whether a key continues the expected `fg` Enter. Any other key ends the wait."""
        matches = self._expected[:1] == (key,)
        self._expected = self._expected[1:] if matches else ()
        return matches


def _stop_until_foreground() -> bool:
    """Stop this job until it is in the foreground again, and return whether it stopped.

    Textual's own action sends SIGSTOP, which would freeze the terminal for good where no shell has
    job control, as under `ssh -t HOST anyangle`. The kernel discards SIGTSTP there.
    """
    continued: list[int] = []
    # The terminal is already restored, so `kill %1` may end the process at once.
    handlers: dict[str, Any] = dict.fromkeys((*ENDING_SIGNALS, "SIGTSTP"), signal.SIG_DFL)
    handlers["SIGCONT"] = lambda number, _: continued.append(number)
    with ExitStack() as stack:
        for name, handler in handlers.items():
            number = getattr(signal, name)
            stack.callback(signal.signal, number, signal.signal(number, handler))
        # The whole process group stops, because the shell may be waiting for a wrapper script.
        os.killpg(0, signal.SIGTSTP)
        stops = 0
        while len(continued) > stops and _is_in_background():  # The user typed `bg`.
            stops = len(continued)
            os.killpg(0, signal.SIGTSTP)
    return bool(continued)


def _is_in_background() -> bool:
    with suppress(OSError):
        return sys.__stdin__ is not None and os.tcgetpgrp(sys.__stdin__.fileno()) != os.getpgrp()
    return False
