"""Breadth-first search (Moore, 1959): first in, first out.

It finds a path of the fewest moves. That is a shortest path only where all moves are equally
long, as on four neighbours. A vertex keeps its first parent, and g is the length of that route,
which does not affect the order. There is no h.

>>> result = solve(load("figure-1"), algo="bfs")
>>> len(result.path) - 1, round(result.length, 3), result.expansions
(3, 3.828, 12)
"""

from __future__ import annotations

from anyangle.core.search.shared.first_parent import FirstParent


class BreadthFirst(FirstParent):
    """The open list is a plain queue: a vertex's key is its number in the order of arrival."""

    ordered_by = "arrival"

    def enqueue(self, vertex: int) -> None:
        self.open.insert(vertex, self.generated, 0.0)

    def select(self) -> int:
        """No two vertices arrive together, so there is no tie for the user to settle."""
        return self.open.pop()

    def pop_order(self, vertex: int, g: float, arrival: int) -> tuple[float, ...]:
        return (arrival,)
