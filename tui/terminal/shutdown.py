"""Runs the app with signal handlers, so that a signal restores the terminal and keeps edits."""

from __future__ import annotations

import codecs
import os
import signal
import threading
from collections.abc import Callable

ENDING_SIGNALS = ("SIGHUP", "SIGTERM", "SIGINT", "SIGQUIT")
GRACE_SECONDS = 3
"""How long the app has to exit after a signal, before the process is ended by force."""


def run_until_signalled(run: Callable[[], object], end: Callable[[], None]) -> int | None:
    """Call `run`, and return the exit status for the signal that ended it, or None.

    A signal calls `end`, which must make `run` return.
    """
    caught: list[int] = []

    def handle(number: int, _: object) -> None:
        if not caught:
            caught.append(128 + number)
            end()
            # Writing to a terminal that has gone can block for ever.
            last_resort = threading.Timer(GRACE_SECONDS, os._exit, caught)
            last_resort.daemon = True
            last_resort.start()

    for name in ENDING_SIGNALS:
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), handle)
    _patch_input_driver()
    run()
    return caught[0] if caught else None


def _patch_input_driver() -> None:
    """Make Textual's POSIX driver use `EscapeParser` and tolerate invalid UTF-8."""
    if os.name == "posix":
        from textual.drivers import linux_driver

        from anyangle.tui.terminal.escape import EscapeParser

        vars(linux_driver)["XTermParser"] = EscapeParser
        # Textual decodes keys as strict UTF-8, and an old terminal's mouse reports are not that.
        decoder = codecs.getincrementaldecoder("utf-8")
        vars(linux_driver)["getincrementaldecoder"] = lambda _: lambda: decoder("replace")
