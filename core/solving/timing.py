"""Running a search against the clock."""

from __future__ import annotations

import math
import time
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from anyangle.core.search.support.base import Search

ALL_STEPS = 2**62
BURST_SECONDS = 0.002
LONGEST_TIMED_BURST = 128
"""Steps turn slow without warning when they reach memory that nothing has touched yet."""


def timed_advance(search: Search, steps: int = ALL_STEPS, timeout: float = math.inf) -> float:
    """Run for some steps, or some seconds. Returns the seconds taken.

    It runs in short bursts, since compiled code hears Ctrl+C and other threads only on returning.
    One step may take 50 ns or 50 ms, so with a timeout they start at one step and grow warily.
    However little time there is, it takes that one.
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
