"""Lazy Theta* (Nash, Koenig and Tovey, 2010). With a weight it is Weighted Lazy Theta*.

It assumes that every Path 2 is clear, and checks only when it takes a vertex from the open list:
one line of sight for each expansion, not one for each successor. It finds an unblocked path
whenever one exists.

>>> result = solve(load("figure-1"), algo="lazy-theta")
>>> result.path, result.los_checks
(((4, 1), (3, 2), (1, 3)), 4)
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.recording.events import Event
from anyangle.core.search.theta import Theta

if TYPE_CHECKING:
    from anyangle.core.step import Namer, Step, Update

INFINITY = float("inf")


class LazyTheta(Theta):
    def update_vertex(self, vertex: int, successor: int, length: float) -> None:
        self.relax_straight(successor, via=self.parent[vertex])  # Path 2, unchecked

    def expand(self, vertex: int) -> None:
        self.set_vertex(vertex)
        Theta.expand(self, vertex)

    def finish(self, found: bool) -> None:
        Theta.finish(self, found)
        if self.found:
            self.set_vertex(self.goal)

    def set_vertex(self, vertex: int) -> None:
        """Check the line of sight that was assumed, and choose another parent if it is blocked."""
        if self.sees(self.parent[vertex], vertex):
            self.record(Event.CONFIRMED, vertex)
        else:
            self.take_best_neighbour(vertex)
            self.record(Event.REPAIRED, vertex)

    def take_best_neighbour(self, vertex: int) -> None:
        """Make the best closed neighbour the parent (Path 1).

        At least one neighbour is closed, because one of them generated this vertex.
        """
        self.g[vertex] = INFINITY
        self.space.predecessors(vertex, self.start, self.edges)
        for edge in range(self.edges.count):
            neighbour = self.edges.to[edge]
            g = self.g[neighbour] + self.edges.length[edge]
            if self.is_closed(neighbour) and g < self.g[vertex]:
                self.g[vertex], self.parent[vertex] = g, neighbour
        if self.adopted and self.space.line_of_sight(self.adopted.get(vertex, vertex), vertex):
            self.adopt(vertex)

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        if not update.sights:
            return f"it is assumed that {name(update.parent)} can see it (Path 2)"
        return Theta.explain(self, step, update, name)
