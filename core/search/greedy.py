"""Greedy best-first search (Doran and Michie, 1966): expand the open vertex of least h.

It finds a path whenever there is one, often after few expansions, but that path may be far longer
than the shortest. A vertex keeps its first parent. g is the length of that route, and only breaks
ties.

>>> rooms = load("rooms")
>>> greedy, astar = solve(rooms, algo="greedy"), solve(rooms, algo="astar")
>>> greedy.expansions < astar.expansions, greedy.length > astar.length
(True, True)
"""

from __future__ import annotations

from anyangle.core.search.shared.first_parent import FirstParent


class Greedy(FirstParent):
    """The open list is ordered by h alone."""

    ordered_by = "h"

    def enqueue(self, vertex: int) -> None:
        self.open.insert(vertex, self.h(vertex), self.tie_break(vertex, self.g[vertex]))

    def f(self, vertex: int) -> float:
        return self.h(vertex)
