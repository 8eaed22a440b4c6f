"""The arrays of a search. Searches on one space reuse them, so a second one allocates nothing."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

from anyangle.core.spaces.space import Edges
from anyangle.core.support.buffers import floats, ints

if TYPE_CHECKING:
    from anyangle.core.spaces.space import Space

Extra = TypeVar("Extra")
LAST_MARK = 2**31 - 3
"""Marks are 32-bit. When they run out, the array is cleared and they start again."""


class Workspace:
    """The g, the parent and the mark of every vertex.

    The arrays are not cleared between searches. Each search takes two new marks, for open and
    closed, and a vertex's values count only if it has one of those marks.
    """

    def __init__(self, space: Space) -> None:
        size, self.edges = space.size, Edges(space.max_degree)
        self.g = floats(size)
        self.parent = ints(size)
        self.mark = ints(size)
        self.counter = 0
        self._extras: dict[tuple[str, object], Any] = {}
        self.wall_tables: list[Any] = []
        """The extras that describe the walls. Each must `refresh` when a wall changes."""

    def extra(self, name: str, make: Callable[[int], Extra]) -> Extra:
        """Return a further array or queue with room for every vertex. It is made on first use."""
        extra: Extra | None = self._extras.get((name, make))
        if extra is None:
            extra = self._extras[name, make] = make(len(self.g))
            if hasattr(extra, "refresh"):
                self.wall_tables.append(extra)
        return extra

    def next_mark(self) -> int:
        """Return a mark such that no vertex has it, or the one after it, yet."""
        if self.counter >= LAST_MARK:
            self.mark[:] = ints(len(self.mark))
            self.counter = 0
        self.counter += 2
        return self.counter


def borrow_workspace(space: Space) -> Workspace:
    try:
        workspace = space.spare_workspaces.pop()
    except IndexError:
        return Workspace(space)
    assert isinstance(workspace, Workspace)
    return workspace
