"""Theta* that tries every ancestor, not only the parent ("Path 3" and beyond).

It makes Theta*'s choice, and then tries the grandparent, its parent, and so on. Only a shorter
route replaces the choice, so of several ancestors in a line the nearest wins. Paths are rarely
shorter than Theta*'s, since an ancestor that lost sight of the route seldom regains it. They can
be longer, since a vertex that skips a corner no longer offers that corner to its successors.

>>> round(solve(load("figure-7"), algo="theta-ancestors").length, 3)
3.606
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.search.theta import Theta
from anyangle.core.support.tolerances import ROUNDING_ERROR

if TYPE_CHECKING:
    from anyangle.core.step import Namer, Step, Update


class AncestorTheta(Theta):
    def update_vertex(self, vertex: int, successor: int, length: float) -> None:
        ancestor = self.parent[vertex]
        via = ancestor if self.sees(ancestor, successor) else vertex
        best = self.g[via] + self.space.distance(via, successor)
        while ancestor != self.start:
            ancestor = self.parent[ancestor]
            g = self.g[ancestor] + self.space.distance(ancestor, successor)
            if self.sees(ancestor, successor) and g < best - ROUNDING_ERROR:
                via, best = ancestor, g
        self.relax(successor, via, best)

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        if update.parent in (step.vertex, step.parent):
            return Theta.explain(self, step, update, name)
        path = 2 + [sight.source for sight in update.sights].index(update.parent)
        return f"the ancestor {name(update.parent)} can see it, by a shorter route (Path {path})"
