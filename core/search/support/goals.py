"""The goals of a search that ends at whichever of several it reaches first."""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.spaces.space import Edges
from anyangle.core.support.buffers import floats, ints

if TYPE_CHECKING:
    from anyangle.core.heuristics import Heuristic
    from anyangle.core.spaces.space import Space

INFINITY = float("inf")


class Goals:
    """Several goals. The least of their estimates is consistent if each estimate is."""

    def __init__(self, space: Space, heuristic: Heuristic, vertices: list[int]) -> None:
        self.space, self.heuristic = space, heuristic
        self.members = set(vertices)
        self.count = len(vertices)
        self.vertices, self.from_start = ints(self.count), floats(self.count)
        self.in_gaps: set[int] = set()
        """The goals that lie in closed gaps. A path may end at one, but may not pass through."""
        for at in range(self.count):
            goal = self.vertices[at] = vertices[at]
            if not space.may_pass(goal) and space.is_free(goal):
                self.in_gaps.add(goal)
        self.start = vertices[0]
        if self.in_gaps:
            self.spare_edges = Edges(space.max_degree)

    def sort_from(self, start: int) -> None:
        """Order the goals by their estimate from the start, so that `estimate` can stop early."""
        self.start = start
        order = []
        for at in range(self.count):
            goal = self.vertices[at]
            order.append((self.space.estimate(self.heuristic, start, goal), goal))
        order.sort()
        for at in range(self.count):
            self.from_start[at], self.vertices[at] = order[at]

    def contains(self, vertex: int) -> bool:
        return vertex in self.members

    def estimate(self, vertex: int) -> float:
        """Return the least estimate from the vertex to a goal."""
        least = INFINITY
        travelled = self.space.estimate(self.heuristic, self.start, vertex)
        for at in range(self.count):
            # By the triangle inequality, neither this goal nor any later one can be nearer.
            if self.from_start[at] - travelled >= least:
                break
            least = min(least, self.space.estimate(self.heuristic, vertex, self.vertices[at]))
        return least

    def distance(self, vertex: int) -> float:
        """Return the length of the straight line from the vertex to the nearest goal."""
        least = INFINITY
        for at in range(self.count):
            least = min(least, self.space.distance(vertex, self.vertices[at]))
        return least

    def add_edges_into_gaps(self, vertex: int, known: int, edges: Edges) -> None:
        """Add the edges to goals in closed gaps. The space has added only that to `known`."""
        for goal in self.in_gaps:
            if goal != known:
                self.space.successors(vertex, goal, self.spare_edges)
                for edge in range(self.spare_edges.count):
                    if self.spare_edges.to[edge] == goal:
                        edges.add(goal, self.spare_edges.length[edge])
