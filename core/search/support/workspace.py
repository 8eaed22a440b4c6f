"""The arrays of a search, kept with the space so that the next search need not make its own."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

from anyangle.core.spaces.space import Edges
from anyangle.core.support.buffers import floats, ints

if TYPE_CHECKING:
    from anyangle.core.spaces.space import Space

Extra = TypeVar("Extra")
LAST_MARK = 2**31 - 3


class Workspace:
    """Nothing here is ever cleared: a value counts only if its vertex has this search's mark."""

    def __init__(self, space: Space) -> None:
        size, self.edges = space.size, Edges(space.max_degree)
        self.g = floats(size)
        self.parent = ints(size)
        self.mark = ints(size)
        self.counter = 0
        self._extras: dict[tuple[str, object], Any] = {}

    def extra(self, name: str, make: Callable[[int], Extra]) -> Extra:
        """Something with room for every vertex, for the algorithms that need more than these."""
        extra: Extra | None = self._extras.get((name, make))
        if extra is None:
            extra = self._extras[name, make] = make(len(self.g))
        return extra

    def next_mark(self) -> int:
        """A number, and the one after it, that no vertex has yet."""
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
