"""A world, and where to go in it."""

from __future__ import annotations

from copy import copy
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.errors import InputError

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

Point = tuple[float, ...]
"""(x, y), counted as the map's file counts. Whole numbers are ints."""

MAX_SIDE = 65_536
MAX_CELLS = 8192 * 8192


def check_size(width: int, height: int) -> None:
    """Refuse a size that no grid may have. Call it before allocating."""
    if width < 1 or height < 1:
        raise InputError(f"a map needs at least one cell, but the size is {width}x{height}")
    if max(width, height) > MAX_SIDE or width * height > MAX_CELLS:
        raise InputError(
            f"{width}x{height} is too large: a map may have as many cells as 8192x8192, "
            f"and {MAX_SIDE} on a side"
        )


class Grid:
    """Square cells, each free or blocked: `blocked[row, column]`. It never changes.

    `origin` is the coordinate of the first row and column, 0 or 1.
    """

    def __init__(self, blocked: ArrayLike, origin: int = 0) -> None:
        self.blocked: NDArray[np.bool_] = np.array(blocked, dtype=bool, order="C")
        if self.blocked.ndim != 2:
            raise InputError(f"a grid has two dimensions, not {self.blocked.ndim}")
        self.blocked.flags.writeable = False
        self.height: int = self.blocked.shape[0]
        self.width: int = self.blocked.shape[1]
        self.origin = origin
        check_size(self.width, self.height)

    def blank(self) -> Grid:
        """An empty grid of this size. It takes no memory."""
        empty = copy(self)
        empty.blocked = np.broadcast_to(np.False_, self.blocked.shape)
        return empty

    def __repr__(self) -> str:
        return f"<Grid {self.width}x{self.height}>"


@dataclass(frozen=True)
class Problem:
    """A search problem. `graph` and `gaps` are the defaults that its file format implies."""

    world: Grid
    start: Point
    goal: Point
    name: str = "map"
    graph: str = "corner8"
    gaps: str = "open"
    notices: tuple[str, ...] = ()
    """What was assumed while reading the file, one line each."""
