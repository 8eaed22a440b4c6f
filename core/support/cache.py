"""The cache that each world owns, so that a second query on a map costs less than the first.

A world never changes, so nothing here goes stale. The one exception is the private grid of an
`EditableGrid`, which looks after its cache itself.

No cached value may refer to its own world: without such a cycle, a large map's memory is freed as
soon as the last reference to the map goes.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from enum import IntEnum, auto
from threading import RLock
from typing import Any, TypeVar

Value = TypeVar("Value")


class Cached(IntEnum):
    """The kinds of value that are cached for a world. They are integers, which hash quickly."""

    __hash__ = int.__hash__

    SPACE = auto()
    """The graph for one set of movement rules. It holds the spare arrays of its searches."""
    COMPONENTS = auto()
    """The connected components of a space, with which `solve_many` skips hopeless searches."""
    MARGIN = auto()
    """The grid with its walls grown by one radius. That grid has a cache of its own."""
    DEFAULT_ENDPOINTS = auto()
    """Two free cells that lie far apart, for a map whose file names no endpoints."""
    DOUBLED_GRID = auto()
    """The grid with each cell split in four, on which shortest paths between cells are found."""
    DEFAULTS = auto()
    """The algorithm and the default values that one set of options resolves to."""
    PREPARED_SEARCH = auto()
    """A search that `solve` has set up, and can run again between other endpoints."""
    SIGHT_SPACE = auto()
    """The space that one set of arguments to `line_of_sight` resolves to."""


LIMITS = {
    Cached.SPACE: 12,  # More than there are built-in movement rules for any one kind of world.
    Cached.COMPONENTS: 12,
    Cached.MARGIN: 4,
    Cached.DEFAULT_ENDPOINTS: 1,
    Cached.DOUBLED_GRID: 1,
    Cached.DEFAULTS: 32,
    Cached.PREPARED_SEARCH: 4,
    Cached.SIGHT_SPACE: 4,
}
"""The most values of each kind that one world keeps."""
MAX_SPARE_WORKSPACES = 4
"""The most sets of search arrays that one space keeps while no search is using them."""
_ABSENT: Any = object()


class WorldCache:
    """A thread-safe cache. When a kind is at its limit, its oldest value makes room."""

    __slots__ = ("_lock", "_values")

    def __init__(self) -> None:
        self._lock = RLock()
        # A table is replaced and never changed, so that reading one needs no lock.
        self._values: dict[Cached, dict[Hashable, Any]] = {}

    def get(self, kind: Cached, key: Hashable, make: Callable[[], Value]) -> Value:
        """Return the cached value. If there is none, call `make` once, however many threads ask."""
        value: Value = self.table(kind).get(key, _ABSENT)
        if value is _ABSENT:
            with self._lock:
                value = self.table(kind).get(key, _ABSENT)
                if value is _ABSENT:
                    value = make()
                    self.put(kind, key, value)
        return value

    def put(self, kind: Cached, key: Hashable, value: object) -> None:
        with self._lock:
            table = {**self.table(kind), key: value}
            if len(table) > LIMITS[kind]:
                del table[next(iter(table))]
            self._values[kind] = table

    def take(self, kind: Cached, key: Hashable) -> Any:
        """Remove and return a value, so that one thread may change it. Return None if absent."""
        with self._lock:
            table = self.table(kind).copy()
            value = table.pop(key, None)
            self._values[kind] = table
            return value

    def keep_only(self, kinds: frozenset[Cached]) -> None:
        """Discard the values of every other kind."""
        if not kinds.issuperset(self._values):
            with self._lock:
                self._values = {kind: self._values[kind] for kind in kinds & self._values.keys()}

    def table(self, kind: Cached) -> dict[Hashable, Any]:
        """Return the values of one kind by their keys, oldest first. Do not change the result."""
        return self._values.get(kind) or {}
