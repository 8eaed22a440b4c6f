"""Lazy Theta*-R (Nash, Koenig and Tovey, 2010).

A vertex whose check fails goes back into the open list with its longer route, so that a better
one can still reach it. Paths are a little shorter than Lazy Theta*'s, for more checks.

>>> round(solve(load("figure-1"), algo="lazy-theta-r").length, 3)
3.828
"""

from __future__ import annotations

from anyangle.core.recording.events import Event
from anyangle.core.search.lazy_theta import LazyTheta


class LazyThetaR(LazyTheta):
    def visit(self, vertex: int) -> None:
        parent = self.parent[vertex]
        if self.space.line_of_sight(parent, vertex):
            LazyTheta.visit(self, vertex)
        else:
            self.record(Event.DEFERRED, vertex)
            self.count_sight(parent, vertex, False)
            self.take_best_neighbour(vertex)
            self.open.insert(vertex, self.f(vertex), self.tie_break(vertex, self.g[vertex]))
            self.record(Event.RAISED, vertex)

    def set_vertex(self, vertex: int) -> None:
        """Count and log the line-of-sight check that `visit` has already made."""
        self.count_sight(self.parent[vertex], vertex, True)
        self.record(Event.CONFIRMED, vertex)
