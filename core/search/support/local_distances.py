"""Block A*'s local distance database: shortest any-angle paths inside a block of 4x4 cells.

It depends on no map. A row holds the distances from one of a block's 25 corners to all of them,
for one pattern of walls. Rows are computed on first use, and cached.
"""

from __future__ import annotations

import threading

import numpy as np

from anyangle.core.problem import Grid
from anyangle.core.spaces.corners import CornerSpace
from anyangle.core.support.buffers import floats, grown, ints, uint8s
from anyangle.core.support.tolerances import NEGLIGIBLE

INFINITY = float("inf")

_databases = threading.local()


def database(gaps_closed: bool) -> LocalDistances:
    """Return this thread's database for the given rule about diagonal gaps."""
    kept: dict[bool, LocalDistances] = vars(_databases).setdefault("by_gap_rule", {})
    if gaps_closed not in kept:
        kept[gaps_closed] = LocalDistances(gaps_closed)
    return kept[gaps_closed]


class LocalDistances:
    """Corner 5y + x and cell 4y + x are in row y and column x of the block.

    A pattern has one bit for each cell, which is set if the cell is free.
    """

    def __init__(self, gaps_closed: bool) -> None:
        self.block = CornerSpace(Grid(np.zeros((4, 4))), 8, gaps_closed)
        self.row_of = ints(25 * 2**16)
        """The start of the row for each pattern and source, or 0 if it is not yet computed."""
        self.end = 25
        self.distance = floats(25 * 256)
        self.previous = uint8s(25 * 256)
        """The corner at which the path to each corner last turned."""

    def row(self, free_pattern: int, source: int) -> int:
        """Return the index at which the row starts in `distance` and `previous`."""
        return self.row_of[free_pattern * 25 + source] or self.add_row(free_pattern, source)

    def add_row(self, free_pattern: int, source: int) -> int:
        row = self.end
        if row == len(self.distance):
            self.distance = grown(self.distance, 2 * row)
        if row == len(self.previous):
            self.previous = grown(self.previous, 2 * row)
        self.fill(row, free_pattern, source)
        self.end += 25
        self.row_of[free_pattern * 25 + source] = row
        return row

    def fill(self, row: int, free_pattern: int, source: int) -> None:
        """Compute a row by running Dijkstra's algorithm on the block's visibility graph."""
        for cell in range(16):
            self.block.free[self.vertex(cell // 4 * 5 + cell % 4)] = free_pattern >> cell & 1
        for corner in range(25):
            self.distance[row + corner] = 0 if corner == source else INFINITY
        closed, nearest = 0, source
        while nearest >= 0:
            here, nearest = nearest, -1
            closed |= 1 << here
            passable = here == source or self.block.may_pass(self.vertex(here))
            for corner in range(25):
                if closed >> corner & 1:
                    continue
                a, b = self.vertex(here), self.vertex(corner)
                length = self.distance[row + here] + self.block.distance(a, b)
                shorter = length < self.distance[row + corner] - NEGLIGIBLE
                if passable and shorter and self.block.line_of_sight(a, b):
                    self.distance[row + corner], self.previous[row + corner] = length, here
                best = INFINITY if nearest < 0 else self.distance[row + nearest]
                if self.distance[row + corner] < best:
                    nearest = corner

    def vertex(self, corner: int) -> int:
        return (corner // 5 + 1) * self.block.stride + corner % 5 + 1
