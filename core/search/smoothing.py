"""A* with post-smoothing (Thorpe, 1984; Botea, Müller and Schaeffer, 2004).

After the search, it walks the path and skips each vertex that the last kept one can see past.
The path gets no longer, but it keeps to the side of each wall that A* chose.

>>> solve(load("figure-7"), algo="astar-ps").path
((4, 1), (1, 3))
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.recording.events import Event
from anyangle.core.search.astar import AStar

if TYPE_CHECKING:
    from anyangle.core.step import Namer, Step, Update


class SmoothedAStar(AStar):
    def finish(self, found: bool) -> None:
        AStar.finish(self, found)
        if self.found:
            self.ahead = self.route()[:1:-1]
            self.finished = not self.ahead
        elif self.closest_vertex >= 0:
            self.smooth_partial_path()

    def smooth_partial_path(self) -> None:
        """Smooth in one step and without logging, since the log has ended with the failure."""
        log, self.log = self.log, None
        for vertex in self.route()[2:]:
            self.try_shortcut(vertex)
        self.log = log

    def step(self) -> None:
        if self.found:
            self.try_shortcut(self.ahead.pop())
            self.finished = not self.ahead
        else:
            AStar.step(self)

    def try_shortcut(self, vertex: int) -> None:
        """Link the vertex to the last kept vertex, if there is a line of sight between them.

        The last kept vertex is the parent of the previous vertex on the path.
        """
        before = self.parent[vertex]
        anchor = self.parent[before]
        if self.log is not None:
            self.log.add(Event.SHORTCUT, vertex, anchor, self.g[vertex])
        via = anchor if self.sees(anchor, vertex) else before
        self.parent[vertex] = via
        self.g[vertex] = self.g[via] + self.space.distance(via, vertex)
        self.record(Event.SETTLED, vertex)

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        if step.kind != "shortcut":
            return AStar.explain(self, step, update, name)
        wall = update.sights[0].blocked_by
        if wall is None:
            return f"{name(step.parent)} can see it, and the path takes that shortcut"
        culprit = self.space.name_wall(name(wall))
        return f"{culprit} hides it from {name(step.parent)}, and the turn stays"
