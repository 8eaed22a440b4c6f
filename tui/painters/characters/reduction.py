"""Shrinks a grid below one pixel per cell by leaving out rows and columns that add no feature."""

from __future__ import annotations

import math
from functools import lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray

Kept = tuple[int, ...]


def kept_cells(walls: NDArray[np.bool_], scale: float) -> tuple[Kept, Kept] | None:
    """Return the columns and rows to draw, or None if a wall or a gap would be lost."""
    return _kept_cells(np.asarray(walls, bool).tobytes(), walls.shape[1], scale)


@lru_cache(16)
def _kept_cells(cells: bytes, width: int, scale: float) -> tuple[Kept, Kept] | None:
    walls = np.frombuffer(cells, bool).reshape(-1, width)
    columns = _kept_rows(walls.T, scale)
    rows = _kept_rows(walls[:, columns], scale) if columns else ()
    return (columns, rows) if rows else None


def _kept_rows(walls: NDArray[np.bool_], scale: float) -> Kept:
    """Drop one row from each of some even bands, so that no row moves by more than a pixel or so.

    Return no rows if a band has none to spare.
    """
    count, kept = len(walls), list[int]()
    bands = count - math.floor(count * scale)
    for first, end in pairwise(count * band // bands for band in range(bands + 1)):
        changes = {}
        for row in range(first, end):
            around = [row - 1] if row > first else kept[-1:]
            around += [row + 1] if row + 1 < count else []
            if around and _is_redundant(walls[around[0]], walls[row], walls[around[-1]]):
                changes[row] = int((walls[around] != walls[row]).sum())
        if not changes:
            return ()
        dropped = min(changes, key=changes.__getitem__)
        kept += [row for row in range(first, end) if row != dropped]
    return tuple(kept)


def _is_redundant(
    above: NDArray[np.bool_], row: NDArray[np.bool_], below: NDArray[np.bool_]
) -> bool:
    """Return whether the rows around a row can meet without joining or parting anything."""
    differs = above != below
    has_thin_feature = (~differs & (row != above)).any()
    would_touch_diagonally = (differs[:-1] & differs[1:] & (above[:-1] != above[1:])).any()
    return not (has_thin_feature or would_touch_diagonally)
