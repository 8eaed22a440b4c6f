"""Theta* for cells with traversal costs (Daniel, Nash, Koenig and Felner, 2010).

A straight line may cross costly cells that a bent one avoids, so Path 2 can cost more than Path 1.
It prices both and offers the cheaper.

>>> marsh = Problem(Grid.from_costs([[1, 9, 1], [1, 1, 1]]), start=(0, 0), goal=(3, 0))
>>> round(solve(marsh, algo="theta-costs").cost, 3)
3.828
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.search.theta import Theta
from anyangle.core.support.tolerances import NEGLIGIBLE

if TYPE_CHECKING:
    from anyangle.core.step import Namer, Step, Update


class CostTheta(Theta):
    def update_vertex(self, vertex: int, successor: int, length: float) -> None:
        parent, bent = self.parent[vertex], self.g[vertex] + length
        in_sight = self.sees(parent, successor)
        straight = self.g[parent] + self.space.cost(parent, successor) if in_sight else bent + 1
        if straight < bent + NEGLIGIBLE:
            self.relax(successor, via=parent, g=straight)  # Path 2
        else:
            self.relax(successor, via=vertex, g=bent)  # Path 1

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        if update.sights[0].blocked_by is None and update.parent != step.parent:
            return f"the straight line from {name(step.parent)} costs more (Path 1)"
        return Theta.explain(self, step, update, name)
