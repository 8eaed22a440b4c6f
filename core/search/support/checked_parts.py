"""Wrappers that validate what a user's search passes to its log and its open list.

For speed, the real log and queues check nothing, so a bad value would corrupt them silently.
"""

from __future__ import annotations

import math
from numbers import Integral, Real
from typing import TYPE_CHECKING, Any

from anyangle.core.errors import user_code_error
from anyangle.core.recording.events import SIGHT_TESTS, Event

if TYPE_CHECKING:
    from anyangle.core.recording.log import Log
    from anyangle.core.spaces.checked import CheckedSpace

EVENTS = frozenset(Event)
MAX_NODES = 2**30
"""The limit on node numbers. It leaves the log room to grow within 32-bit indices."""


def as_float(value: Any, what: str, may_be_infinite: bool = False) -> float:
    """Return the value as a float, or raise an error that names it as `what`."""
    plain = value
    if type(value) is not float:
        fits = isinstance(value, Real) and not (isinstance(value, int) and abs(value) > 10**308)
        plain = float(value) if fits else math.nan
    if math.isfinite(plain) or (may_be_infinite and plain == math.inf):
        return float(plain)
    raise user_code_error(f"{what} must be a finite number, not {value!r}")


class CheckedLog:
    """A log that validates each event, because playback trusts every number in it."""

    def __init__(self, log: Log, space: CheckedSpace) -> None:
        self._log, self._space = log, space
        self._nodes = space.size

    @property
    def steps(self) -> int:
        return self._log.steps

    def make_room(self, nodes: int) -> None:
        nodes = self._space.check_number(nodes, "log.make_room", MAX_NODES)
        self._log.make_room(nodes)
        self._nodes = max(self._nodes, nodes)

    def add(self, kind: Any, vertex: Any, via: Any, g: Any) -> None:
        space = self._space
        if not ((type(kind) is Event or isinstance(kind, Integral)) and kind in EVENTS):
            raise user_code_error(f"the log got {kind!r}, which is not an Event")
        is_node = type(vertex) is int and space.size <= vertex < self._nodes
        if kind in SIGHT_TESTS or not is_node:
            vertex = space.check_vertex(vertex, "the log")
        if kind in SIGHT_TESTS:
            via = space.check_vertex(via, "the log")
        else:
            via = space.check_number(via, "the log, as a parent,")
        if type(g) is not float or (math.isnan(g) and kind != Event.NOTED):
            g = as_float(g, "a value for the log", may_be_infinite=True)
        self._log.add(int(kind), vertex, via, g)


class CheckedQueue:
    """An open list that reports misuse, such as popping when it is empty."""

    def __init__(self, queue: Any, space: CheckedSpace) -> None:
        self._queue, self._space = queue, space

    def __getattr__(self, name: str) -> Any:
        return getattr(object.__getattribute__(self, "_queue"), name)

    @property
    def size(self) -> int:
        return int(self._queue.size)

    def contains(self, item: Any) -> bool:
        if type(item) is not int or item < 0:
            item = self._space.check_number(item, "the open list")
        try:
            return bool(self._queue.contains(item))
        except IndexError:
            raise user_code_error(
                f"the open list got {item}, which is not a vertex of this map"
            ) from None

    def insert(self, item: Any, key: Any, tie: Any) -> None:
        if self.contains(item):
            raise user_code_error(
                "that vertex is in the open list already: use decrease_key, or relax"
            )
        self._queue.insert(
            int(item), as_float(key, "a key", True), as_float(tie, "a tie value", True)
        )

    def decrease_key(self, item: Any, key: Any, tie: Any) -> None:
        key, tie = as_float(key, "a key", True), as_float(tie, "a tie value", True)
        self._queue.decrease_key(self._member(item), key, tie)

    def remove(self, item: Any) -> None:
        self._queue.remove(self._member(item))

    def peek(self) -> int:
        return int(self._nonempty().peek())

    def pop(self) -> int:
        return int(self._nonempty().pop())

    def _member(self, item: Any) -> int:
        if not self.contains(item):
            raise user_code_error("that vertex is not in the open list")
        return int(item)

    def _nonempty(self) -> Any:
        if self._queue.size <= 0:
            raise user_code_error("the open list is empty")
        return self._queue
