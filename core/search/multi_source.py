"""Dijkstra's algorithm from several sources and with no goal, for distance fields."""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.queues.dial import MAX_RATIO, Dial
from anyangle.core.search.dijkstra import Dijkstra

if TYPE_CHECKING:
    from collections.abc import Sequence

    from anyangle.core.spaces.lattice import Lattice

NO_GOAL = 0
"""This vertex lies in the border that pads every lattice, so no search reaches it."""


class MultiSource(Dijkstra):
    """It runs until the open list is empty. A source is its own parent."""

    def begin_at(self, sources: Sequence[int], cheapest: float, dearest: float) -> None:
        """Start from free vertices, on a graph whose edges cost between these two bounds."""
        if dearest <= MAX_RATIO * cheapest:
            queue = self.workspace.extra("open", Dial)
            queue.fit(cheapest, dearest)
            self.open = queue
        self.begin(sources[0], NO_GOAL)
        for source in sources[1:]:
            self.relax(source, source, 0.0)

    def enter_gaps(self, lattice: Lattice) -> None:
        """Give g to the closed gaps, after the search. A path may end at one, but not pass it."""
        for vertex in range(lattice.size):
            if self.is_closed(vertex):
                moves = lattice.moves(vertex)
                for direction in range(lattice.max_degree):
                    gap = vertex + lattice.offsets[direction]
                    if moves >> direction & 1 and self.mark[gap] != self.closed_mark:
                        self.relax(gap, vertex, self.g[vertex] + lattice.cost(vertex, gap))
