"""Interrupts a call to the user's code that never returns, which would otherwise freeze the app."""

from __future__ import annotations

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

from anyangle.core.catalog import user_code

TICKS = 10
"""The number of timer ticks that one call may last.

Ticks are counted instead of seconds, so that time spent suspended (Ctrl+Z) does not count.
"""


@contextmanager
def interrupt_stuck_calls(seconds: float = user_code.TIME_LIMIT) -> Iterator[None]:
    """Raise an exception in any call to the user's code that lasts longer than `seconds`.

    A timer samples every thread's stack. Seeing the same frame at every tick means that one call is
    still running.
    """
    if not hasattr(signal, "setitimer"):
        yield
        return
    calls: dict[int, tuple[FrameType, int]] = {}

    def sample(_: int, interrupted: FrameType | None) -> None:
        before = calls.copy()
        calls.clear()
        for thread, frame in {**sys._current_frames(), threading.get_ident(): interrupted}.items():
            if call := user_code.outermost_call(frame):
                earlier, ticks = before.get(thread, (None, 0))
                if earlier is call and ticks >= TICKS:
                    _interrupt(thread)
                else:
                    calls[thread] = call, ticks + 1 if earlier is call else 1

    handler = signal.signal(signal.SIGALRM, sample)
    timer = signal.setitimer(signal.ITIMER_REAL, seconds / TICKS, seconds / TICKS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, *timer)
        signal.signal(signal.SIGALRM, handler)


def _interrupt(thread: int) -> None:
    if thread == threading.get_ident():
        raise user_code.UserCodeTimeout
    from ctypes import c_ulong, py_object, pythonapi

    # Exports run the user's code on a worker thread, which a signal handler cannot raise in.
    pythonapi.PyThreadState_SetAsyncExc(c_ulong(thread), py_object(user_code.UserCodeTimeout))
