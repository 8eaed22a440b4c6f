"""Theta* that tries every ancestor, not only the parent ("Path 3" and beyond).

By the triangle inequality the earliest ancestor in sight gives the shortest route. Paths are
rarely shorter than Theta*'s, since an ancestor that lost sight of the route seldom regains it.

>>> round(solve(load("figure-7"), algo="theta-ancestors").length, 3)
3.606
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.search.theta import Theta

if TYPE_CHECKING:
    from anyangle.core.step import Namer, Step, Update


class AncestorTheta(Theta):
    def update_vertex(self, vertex: int, successor: int, length: float) -> None:
        via = ancestor = vertex
        while ancestor != self.start:
            ancestor = self.parent[ancestor]
            if self.sees(ancestor, successor):
                via = ancestor
        self.relax_straight(successor, via)

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        if update.parent == step.vertex:
            return f"no ancestor of {name(step.vertex)} can see it (Path 1)"
        path = 2 + [sight.source for sight in update.sights].index(update.parent)
        return f"{name(update.parent)} is the earliest ancestor that can see it (Path {path})"
