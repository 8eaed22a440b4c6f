"""Theta* without its closed list.

Theta* can find a shorter route to a vertex after it has expanded it. This version takes that
route and expands the vertex again. It is still not sure to find a shortest path.

>>> expanded = [step.vertex for step in steps(load("rooms"), algo="theta-reexpand")]
>>> len(set(expanded)) < len(expanded)
True
"""

from __future__ import annotations

from anyangle.core.search.theta import Theta


class ReexpandingTheta(Theta):
    def expand(self, vertex: int) -> None:
        self.space.successors(vertex, self.goal, self.edges)
        for edge in range(self.edges.count):
            self.update_vertex(vertex, self.edges.to[edge], self.edges.length[edge])
