"""Distances to the goal from everywhere."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from anyangle.core.query import timed_advance
from anyangle.core.search.theta_costs import CostTheta

if TYPE_CHECKING:
    from anyangle.core.query import Query


class Flood(CostTheta):
    """It runs backwards from the goal, and stops for nothing."""

    def __init__(self, query: Query, any_angle: bool) -> None:
        super().__init__(query.space, replace(query.options, heuristic="zero", prefer=(), picks={}))
        self.any_angle = any_angle
        self.distances: dict[int, float] = {}

    def visit(self, vertex: int) -> None:
        self.distances[vertex] = self.g[vertex]
        self.close(vertex)
        self.space.predecessors(vertex, self.start, self.edges)
        for edge in range(self.edges.count):
            other, length = self.edges.to[edge], self.edges.length[edge]
            if other in self.distances:
                continue
            if self.any_angle:
                self.update_vertex(vertex, other, length)
            else:
                self.relax(other, vertex, self.g[vertex] + length)


def distances_to_goal(query: Query, any_angle: bool = False) -> dict[int, float]:
    """Nearest first. Exact along edges; at any angle they are Theta*'s, and so upper bounds."""
    flood, goal = Flood(query, any_angle), query.space.vertex(query.goal)
    flood.begin(goal, goal)
    timed_advance(flood)
    flood.release()
    return flood.distances
