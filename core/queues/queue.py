"""The interface of an open list, and the order that every implementation follows.

Items are ordered by key, then by tie value, then by ticket. The ticket is the order of arrival, or
a pseudo-random number if there is a seed.
"""

from __future__ import annotations

import math
from functools import cache
from importlib import import_module

from anyangle.core.queues import QUEUES

# Comparing with a tolerance would make the order intransitive, so keys are rounded instead, to
# about 1e-8. Rounding alone could still split two equal keys that lie at the edge of a step. The
# scale is 40 times a Pell number, so that scale * sqrt(2) is almost whole: every grid length
# m + n * sqrt(2), and every fortieth of one, lies in the middle of a step.
SCALE = 40 * 2_744_210.0
ROUNDING_BIAS = 1.5 * 2**52
"""A double this large has no fractional bits, so adding it rounds to the nearest integer."""
HUGE = 2.0**61
"""Scaled values beyond this are ranked by their logarithm, so that a rank fits in 64 bits."""


def rank(value: float) -> int:
    """Return an integer that sorts as `value` does, but ignores floating-point error in it."""
    scaled = value * SCALE + ROUNDING_BIAS
    if -HUGE < scaled < HUGE:
        return int(scaled)
    squeezed = HUGE + math.log2(min(abs(scaled), 1e300)) * 2.0**51  # To fit in 64 bits.
    return int(squeezed) if scaled > 0 else int(-squeezed)


class Queue:
    """A priority queue of distinct integers, each below the capacity."""

    def __init__(self, capacity: int) -> None:
        self.size = 0
        self.arrivals = 0
        self.seed = -1

    def clear(self, seed: int) -> None:
        """Empty the queue in constant time. A seed of 0 or more randomises the remaining ties."""
        self.size = 0
        self.arrivals = 0
        self.seed = seed

    def ticket(self, item: int) -> int:
        """Return the final tie-breaker for an item that arrives now."""
        self.arrivals += 1
        return self.arrivals if self.seed < 0 else shuffled(item, self.seed)

    def grow(self, capacity: int) -> None:
        """Make room for larger items."""

    def contains(self, item: int) -> bool:
        raise NotImplementedError

    def insert(self, item: int, key: float, tie: float) -> None:
        raise NotImplementedError

    def remove(self, item: int) -> None:
        raise NotImplementedError

    def decrease_key(self, item: int, key: float, tie: float) -> None:
        """Give an item a better key. It then counts as newly arrived."""
        self.remove(item)
        self.insert(item, key, tie)

    def peek(self) -> int:
        """Return the first item without removing it. The queue must not be empty."""
        raise NotImplementedError

    def pop(self) -> int:
        item = self.peek()
        self.remove(item)
        return item


@cache
def queue_class(name: str) -> type[Queue]:
    """Return the queue class for a value of the `queue` option.

    It is imported from this module's own package, so a compiled search gets a compiled queue.
    """
    module, _, kind = QUEUES[name].partition(".")
    found: type[Queue] = getattr(import_module(f"{__name__.rpartition('.')[0]}.{module}"), kind)
    return found


def pop_order(item: int, key: float, tie: float, arrival: int, seed: int) -> tuple[float, ...]:
    """Return a sort key that predicts the order in which a queue pops its items."""
    return rank(key), rank(tie), arrival if seed < 0 else shuffled(item, seed)


def shuffled(item: int, seed: int) -> int:
    """Map an item through a pseudo-random permutation of the 31-bit integers, set by the seed."""
    mixed = item
    for _ in range(3):
        mixed = ((mixed + seed) & 0x7FFFFFFF) * 0x2C1B3C6D & 0x7FFFFFFF
        mixed ^= mixed >> 15
    return mixed
