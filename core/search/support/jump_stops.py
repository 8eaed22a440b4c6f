"""Bit maps of the cells at which a straight jump stops, so that JPS scans 64 cells at a time.

After the block-based scan of Harabor and Grastien (2014). A jump east reads the map's rows, and a
jump south reads those of its transpose. West and north read the same two backwards. So the cells
ahead are always the higher bits, and the first stop is the lowest bit that is set.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.support.buffers import Ints, uint8s, view

if TYPE_CHECKING:
    from numpy.typing import NDArray


class JumpStops:
    """`words` holds four bit maps of `span` bits each: for east, west, south and north."""

    def __init__(self, size: int) -> None:
        self.span = 64 * (size // 64 + 1)
        self.words: Ints | None = None

    def of(self, free: Ints, width: int) -> Ints:
        """Return the bit maps, building them on the first call. Walls must surround the map."""
        if self.words is None:
            rows = np.asarray(free).view(np.bool_).reshape(-1, width)
            maps = []
            for lines in rows, np.ascontiguousarray(rows.T):
                for cells in lines.ravel(), lines.ravel()[::-1].copy():
                    maps.append(self.stops_along(cells, lines.shape[1]))
            self.words = view(np.concatenate(maps).view("<u8").astype(np.ulonglong, copy=False))
        return self.words

    def stops_along(self, free: NDArray[np.bool_], width: int) -> NDArray[np.uint8]:
        """Return packed bits that mark the walls, and the cells beside which a wall just ended."""
        stops = np.ones(self.span, np.bool_)
        np.logical_not(free, out=stops[: len(free)])
        wall_ended = free[1:] > free[:-1]
        stops[1 + width : len(free)] |= wall_ended[:-width]
        stops[1 : len(free) - width] |= wall_ended[width:]
        return np.packbits(stops, bitorder="little")


def _exponents() -> Ints:
    table = uint8s(67)
    for exponent in range(64):
        table[2**exponent % 67] = exponent
    return table


EXPONENT = _exponents()
"""`EXPONENT[2**n % 67]` is n, since no two of a word's 64 bits leave the same remainder."""
