"""A search that computes the distance from every reachable vertex to one vertex."""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.search.theta_costs import CostTheta

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.spaces.space import Space


class Flood(CostTheta):
    """Searches backwards from `start` until the open list is empty, and fills `distances`."""

    def __init__(self, space: Space, options: Options, any_angle: bool) -> None:
        CostTheta.__init__(self, space, options)
        self.any_angle = any_angle
        self.distances: dict[int, float] = {}

    def visit(self, vertex: int) -> None:
        self.distances[vertex] = self.g[vertex]
        self.close(vertex)
        self.space.predecessors(vertex, self.start, self.edges)
        for edge in range(self.edges.count):
            other, length = self.edges.to[edge], self.edges.length[edge]
            if self.is_closed(other):
                continue
            if self.any_angle:
                self.update_vertex(vertex, other, length)
            else:
                self.relax(other, vertex, self.g[vertex] + length)
