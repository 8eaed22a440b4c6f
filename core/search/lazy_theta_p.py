"""Lazy Theta*-P (Nash, Koenig and Tovey, 2010).

This pessimistic variant offers only Path 1, as A* does, and tries Path 2 when it takes a vertex
from the open list. So every open vertex can see its parent.

>>> round(solve(load("figure-7"), algo="lazy-theta-p").length, 3)
3.606
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.recording.events import Event
from anyangle.core.search.lazy_theta import LazyTheta

if TYPE_CHECKING:
    from anyangle.core.step import Namer, Step, Update


class LazyThetaP(LazyTheta):
    def update_vertex(self, vertex: int, successor: int, length: float) -> None:
        self.relax(successor, via=vertex, g=self.g[vertex] + length)  # Path 1

    def set_vertex(self, vertex: int) -> None:
        grandparent = self.parent[self.parent[vertex]]
        if self.sees(grandparent, vertex) and grandparent != self.parent[vertex]:
            self.parent[vertex] = grandparent  # Path 2
            self.g[vertex] = self.g[grandparent] + self.space.distance(grandparent, vertex)
            self.record(Event.REPAIRED, vertex)
        else:
            self.record(Event.CONFIRMED, vertex)

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        if not update.sights:
            return f"it is one move from {name(update.parent)} (Path 1, for now)"
        return LazyTheta.explain(self, step, update, name)
