"""Theta* with key points (Daniel, Nash, Koenig and Felner, 2010).

Besides Paths 1 and 2, a successor may come straight from any vertex in a small cache. The rule
for the cache is ours: it holds the vertices at which a route most recently had to turn.

>>> round(solve(load("figure-7"), algo="theta-keypoints").length, 3)
3.606
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.search.theta import Theta
from anyangle.core.support.buffers import ints
from anyangle.core.support.tolerances import SAME_G

if TYPE_CHECKING:
    from anyangle.core.step import Namer, Step, Update

CACHE_SIZE = 32
"""The number of key points kept. Each may cost a line-of-sight check per successor."""


class KeyPointTheta(Theta):
    def begin(self, start: int, goal: int) -> None:
        self.key_points = ints(CACHE_SIZE)
        self.key_points[0], self.cached = start, 1
        Theta.begin(self, start, goal)

    def update_vertex(self, vertex: int, successor: int, length: float) -> None:
        via = self.parent[vertex] if self.sees(self.parent[vertex], successor) else vertex
        best = self.g[via] + self.space.distance(via, successor)
        if self.is_generated(successor):
            best = min(best, self.g[successor])
        for at in range(min(self.cached, len(self.key_points))):
            key = self.key_points[at]
            g = self.g[key] + self.space.distance(key, successor)
            if g < best - SAME_G and self.sees(key, successor):
                via, best = key, g
        if self.relax_straight(successor, via) and via == vertex:
            self.cache(vertex)

    def cache(self, vertex: int) -> None:
        """Add a key point, replacing the oldest if the cache is full."""
        if self.key_points[(self.cached - 1) % len(self.key_points)] != vertex:
            self.key_points[self.cached % len(self.key_points)] = vertex
            self.cached += 1

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        if update.parent in (step.vertex, step.parent):
            return Theta.explain(self, step, update, name)
        return f"the key point {name(update.parent)} can see it"
