"""A* on the visibility graph (Lozano-Pérez and Wesley, 1979).

In the plane it finds a true shortest path, since one turns only at the corners of walls. In 3D
it does not: there a shortest path turns anywhere along a wall's edges. An expansion looks at
every corner, so the time grows with the square of their number.

>>> round(solve(load("figure-1"), algo="visibility").length, 6)
3.650282
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.search.best_first import BestFirst

if TYPE_CHECKING:
    from anyangle.core.step import Namer, Step, Update


class Visibility(BestFirst):
    """Edges are found when they are needed, and only those that could help are tested."""

    def begin(self, start: int, goal: int) -> None:
        self.corners = self.space.corners()
        BestFirst.begin(self, start, goal)

    def expand(self, vertex: int) -> None:
        if self.goal_set is None:
            self.consider(vertex, self.goal)
        else:
            for goal in self.goal_set.members:
                self.consider(vertex, goal)
        for at in range(len(self.corners)):
            corner = self.corners[at]
            if not self.is_closed(corner) and self.space.is_tangent(corner, vertex):
                self.consider(vertex, corner)

    def consider(self, vertex: int, successor: int) -> None:
        if vertex != self.start and not self.space.is_tangent(vertex, successor):
            return
        g = self.g[vertex] + self.space.distance(vertex, successor)
        if self.is_generated(successor) and g >= self.g[successor]:
            return
        if self.space.line_of_sight(vertex, successor):
            self.count_sight(vertex, successor, True)
            self.relax(successor, vertex, g)
        else:
            # Failed checks are not logged: they would far outnumber the other events.
            self.los_checks += 1

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        return f"an edge of the visibility graph joins it to {name(update.parent)}"
