"""Checks whether a heuristic is admissible and consistent on one map, for `anyangle audit`.

A failed check comes with a witness: a vertex at which h is too large.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from anyangle.core.analysis.flood import distances_to_goal
from anyangle.core.analysis.shortest import ShortestPathSearch, can_find_shortest
from anyangle.core.heuristics import HEURISTICS
from anyangle.core.solving.query import Query
from anyangle.core.spaces.space import Edges
from anyangle.core.support.tolerances import SLACK

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from anyangle.core.problem import Point
    from anyangle.core.spaces.space import Space


@dataclass(frozen=True)
class AuditResult:
    """Whether a property of a heuristic holds, with a witness vertex if it does not."""

    holds: bool | None
    """None means that no witness was found, but the test is not exact on this map."""
    vertex: Point | None = None
    h: float | None = None
    bound: float | None = None
    """The value that h exceeds at the witness."""
    neighbour: Point | None = None


class Audit:
    """Audits the weighted heuristic, weight * h, and reports the witness nearest to the goal."""

    def __init__(self, query: Query) -> None:
        self.query, self.space = query, query.space
        self.goal = query.space.vertex(query.goal)
        self.search = query.begin()
        self.distances = distances_to_goal(query)

    def h(self, vertex: int) -> float:
        return self.query.options.weight * self.search.h(vertex)

    def _first_above(self, distances: dict[int, float]) -> AuditResult:
        return first_above(self.space, self.h, distances)

    def admissible_along_edges(self) -> AuditResult:
        return self._first_above(self.distances)

    def admissible_at_any_angle(self) -> AuditResult:
        """Compare h with the lengths of the shortest any-angle paths.

        Exact distances are slow to compute. The straight line is a lower bound and Theta*'s
        distance is an upper bound, so both are tried first to narrow down the vertices to test.
        """
        straight = HEURISTICS["euclidean"]
        suspects = [
            vertex
            for vertex in self.distances
            if self.h(vertex) > self.space.estimate(straight, vertex, self.goal) + SLACK
        ]
        if not suspects:
            return AuditResult(True)
        verdict = self._first_above(distances_to_goal(self.query, any_angle=True))
        if not can_find_shortest(self.query):
            return AuditResult(None) if verdict.holds else verdict
        if verdict.vertex is not None:
            suspects = [self.space.vertex(verdict.vertex)]
        return self._first_above({vertex: self._true_distance(vertex) for vertex in suspects})

    def _true_distance(self, vertex: int) -> float:
        options = replace(self.query.options, start=self.space.point(vertex))
        return ShortestPathSearch(Query(self.query.problem, options)).advance().length or 0.0

    def consistent(self) -> AuditResult:
        """Check consistency on every edge from which the goal can be reached."""
        return first_inconsistent(self.space, self.h, self.goal, self.distances)


def first_above(
    space: Space, h: Callable[[int], float], distances: dict[int, float]
) -> AuditResult:
    """Return the first vertex whose h exceeds its distance, or a result that holds."""
    for vertex, distance in distances.items():
        if h(vertex) > distance + SLACK:
            return AuditResult(False, space.point(vertex), h(vertex), distance)
    return AuditResult(True)


def first_inconsistent(
    space: Space, h: Callable[[int], float], goal: int, neighbours: Iterable[int]
) -> AuditResult:
    """Check that h is 0 at the goal and is consistent on each edge into `neighbours`."""
    if abs(h(goal)) > SLACK:
        return AuditResult(False, space.point(goal), h(goal), 0.0)
    edges = Edges(space.max_degree)
    for neighbour in neighbours:
        space.predecessors(neighbour, goal, edges)
        for edge in range(edges.count):
            vertex, bound = edges.to[edge], edges.length[edge] + h(neighbour)
            if h(vertex) > bound + SLACK:
                return AuditResult(
                    False, space.point(vertex), h(vertex), bound, space.point(neighbour)
                )
    return AuditResult(True)
