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

CELLS_PER_PATCH = 10_000
"""Building the bit maps of this many cells takes about as long as patching them for one change."""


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

    def refresh(self, free: Ints, width: int, cells: list[int]) -> None:
        """Update the bit maps in place, after these cells have been blocked or freed."""
        if self.words is None:
            return
        if len(cells) > 2 + len(free) // CELLS_PER_PATCH:
            self.words[:] = JumpStops(len(free)).of(free, width)
            return
        words, last, height = self.words, len(free) - 1, len(free) // width
        for number, step in enumerate((1, -1, width, -width)):
            side = width if number < 2 else 1
            for cell in cells:
                # A wall matters to its own cell, and to those beside it and beside the next cell.
                for at in cell, cell - side, cell + side, cell + step - side, cell + step + side:
                    stops = (
                        not free[at]
                        or free[at - side] > free[at - side - step]
                        or free[at + side] > free[at + side - step]
                    )
                    place = at if number < 2 else at % width * height + at // width
                    word, bit = divmod(
                        number * self.span + (place if step > 0 else last - place), 64
                    )
                    if words[word] >> bit & 1 != stops:
                        words[word] ^= 1 << bit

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
