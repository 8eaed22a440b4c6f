"""Run a search for a number of steps or seconds, and measure the time that it takes."""

from __future__ import annotations

import math
import time
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from anyangle.core.search.support.base import Search

ALL_STEPS = 2**62
BURST_SECONDS = 0.002
"""Bursts grow while they take less than this, which is too short for a person to notice."""
LONGEST_TIMED_BURST = 128
"""Steps become slow without warning when they reach memory that has not been touched yet."""


def timed_advance(search: Search, steps: int = ALL_STEPS, timeout: float = math.inf) -> float:
    """Advance a search until it ends or a limit is reached, and return the seconds taken.

    The search runs in short bursts, because compiled code lets Ctrl+C and other threads in only
    when it returns. One step may take 50 ns or 50 ms, so with a timeout the bursts start at one
    step and grow slowly. At least one step is taken, however short the timeout is.
    """
    began = now = time.perf_counter()
    burst, growth, most = (64, 8, ALL_STEPS) if timeout == math.inf else (1, 2, LONGEST_TIMED_BURST)
    while steps > 0 and not search.finished:
        search.advance(burst if burst < steps else steps)
        steps -= burst
        before, now = now, time.perf_counter()
        if search.finished or now - began >= timeout:
            break
        burst = min(growth * burst, most) if now - before < BURST_SECONDS else max(burst // 2, 1)
    return now - began
