"""Theta* (Nash, Daniel, Koenig and Felner, 2007).

It finds an unblocked path whenever one exists. The path turns at any angle and is nearly
always close to the shortest, but that is not guaranteed.

>>> result = solve(load("figure-1"), algo="theta", prefer=["B2"])
>>> result.path, round(result.length, 3)
(((4, 1), (3, 2), (1, 3)), 3.65)
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.search.best_first import BestFirst

if TYPE_CHECKING:
    from anyangle.core.step import Namer, Step, Update


class Theta(BestFirst):
    """A vertex may take any vertex that it can see as its parent."""

    def update_vertex(self, vertex: int, successor: int, length: float) -> None:
        parent = self.parent[vertex]
        if self.sees(parent, successor):
            self.relax_straight(successor, via=parent)  # Path 2
        else:
            self.relax(successor, via=vertex, g=self.g[vertex] + length)  # Path 1

    def relax_straight(self, vertex: int, via: int) -> bool:
        return self.relax(vertex, via, self.g[via] + self.space.distance(via, vertex))

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        sight = update.sights[0]
        if sight.blocked_by is None:
            return f"{name(sight.source)} can see it (Path 2)"
        wall = self.space.name_wall(name(sight.blocked_by))
        return f"{wall} hides it from {name(sight.source)} (Path 1)"
