"""The base class of graphs whose vertices lie anywhere in the plane, with adjacency lists."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.labels import coordinates_of, normalise_point
from anyangle.core.spaces.space import Edges, Space
from anyangle.core.support.buffers import Floats, Ints, uint8s, view
from anyangle.core.support.tolerances import AS_SHOWN, touching

if TYPE_CHECKING:
    from collections.abc import Sequence

    from numpy.typing import NDArray

    from anyangle.core.heuristics import Heuristic
    from anyangle.core.planes import Plane
    from anyangle.core.problem import Point


def packed(lists: Sequence[Sequence[int]]) -> tuple[Ints, Ints]:
    """Concatenate lists, and return the items and the index at which each list starts."""
    begins = np.cumsum([0, *map(len, lists)]).astype(np.int32)
    return view(np.array([item for each in lists for item in each], np.int32)), view(begins)


class PlaneSpace(Space):
    def __init__(self, world: Plane) -> None:
        Space.__init__(self, len(world.vertices), 1)
        self.x: Floats = view(world.vertices[:, 0].copy())
        self.y: Floats = view(world.vertices[:, 1].copy())
        self.points = [normalise_point(place) for place in world.vertices.tolist()]
        self.numbers = {point: number for number, point in enumerate(self.points)}
        self.closed_gap = uint8s(self.size)
        low, high = world.vertices.min(axis=0), world.vertices.max(axis=0)
        self.bounds: tuple[Point, Point] = tuple(low.tolist()), tuple(high.tolist())
        self.tolerance = touching(float((high - low).max()), float(abs(world.vertices).max()))
        self.decimals = world.decimals

    def connect(self, successors: Sequence[Sequence[int]]) -> None:
        predecessors: list[list[int]] = [[] for _ in successors]
        for vertex, others in enumerate(successors):
            for other in others:
                predecessors[other].append(vertex)
        self.heads, self.first_head = packed(successors)
        self.tails, self.first_tail = packed(predecessors)
        self.max_degree = max(1, *map(len, successors), *map(len, predecessors))

    def vertex(self, point: Point) -> int:
        """Return the vertex at a point, whose coordinates may be rounded as they are shown."""
        if len(point) != 2:
            raise InputError(f"{coordinates_of(point)} needs 2 coordinates here")
        if (number := self.number_of(tuple(point))) >= 0:
            return number
        nearest = self.nearest(point)
        if not np.hypot(nearest[0] - point[0], nearest[1] - point[1]) <= self.rounding_reach():
            given, other = (coordinates_of(each, self.decimals) for each in (point, nearest))
            raise InputError(f"{given} is not a vertex; the nearest is {other}")
        return self.number_of(nearest)

    def exact_vertex(self, point: Point) -> int:
        if (number := self.number_of(point)) < 0:
            raise InputError(f"{coordinates_of(point, self.decimals)} is not exactly a vertex")
        return number

    def number_of(self, point: Point) -> int:
        """Return the vertex that is exactly at a point, or -1."""
        return self.numbers.get(point, -1)

    def rounding_reach(self) -> float:
        """Return how far from a vertex its coordinates may lie when they are shown."""
        return AS_SHOWN * math.pow(10, -self.decimals)

    def point(self, vertex: int) -> Point:
        return self.points[vertex]

    def places(self, vertices: NDArray[np.intp]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        return np.asarray(self.x)[vertices], np.asarray(self.y)[vertices]

    def nearest(self, point: Point) -> Point:
        distances = np.hypot(np.asarray(self.x) - point[0], np.asarray(self.y) - point[1])
        return self.point(int(distances.argmin()))

    def towards(self, point: Point, dx: int, dy: int) -> Point:
        """Return the nearest vertex in a direction, for the cursor. Sideways distance counts
        double.
        """
        for _ in range(abs(dx + dy)):
            x, y = np.asarray(self.x) - point[0], np.asarray(self.y) - point[1]
            ahead, aside = (x * np.sign(dx), y) if dx else (y * np.sign(dy), x)
            effort = np.where(ahead > 10 * self.tolerance, np.hypot(ahead, 2 * aside), np.inf)
            if effort.min() < np.inf:
                point = self.point(int(effort.argmin()))
        return point

    def name_wall(self, name: str) -> str:
        return f"the wall at {name}"

    def may_pass(self, vertex: int) -> bool:
        return not self.closed_gap[vertex]

    def successors(self, vertex: int, goal: int, edges: Edges) -> None:
        edges.count = 0
        for at in range(self.first_head[vertex], self.first_head[vertex + 1]):
            self.offer(vertex, self.heads[at], goal, edges)

    def predecessors(self, vertex: int, start: int, edges: Edges) -> None:
        edges.count = 0
        for at in range(self.first_tail[vertex], self.first_tail[vertex + 1]):
            self.offer(vertex, self.tails[at], start, edges)

    def offer(self, vertex: int, other: int, end: int, edges: Edges) -> None:
        if other == end or self.may_pass(other):
            edges.add(other, self.distance(vertex, other))

    def corners(self) -> Ints:
        corners: Ints = view(np.flatnonzero(np.asarray(self.closed_gap) == 0).astype(np.int32))
        return corners

    def distance(self, a: int, b: int) -> float:
        dx, dy = self.x[a] - self.x[b], self.y[a] - self.y[b]
        return math.sqrt(dx * dx + dy * dy)

    def estimate(self, heuristic: Heuristic, a: int, b: int) -> float:
        return heuristic.estimate(abs(self.x[a] - self.x[b]), abs(self.y[a] - self.y[b]))

    def aside(self, a: int, b: int, vertex: int) -> float:
        """Return a vertex's signed distance from the line through a and b, times the length ab."""
        dx, dy = self.x[b] - self.x[a], self.y[b] - self.y[a]
        return dx * (self.y[vertex] - self.y[a]) - dy * (self.x[vertex] - self.x[a])

    def ahead(self, a: int, b: int, vertex: int) -> float:
        """Return how far a vertex lies along the line from a to b, times the length ab."""
        dx, dy = self.x[b] - self.x[a], self.y[b] - self.y[a]
        return dx * (self.x[vertex] - self.x[a]) + dy * (self.y[vertex] - self.y[a])
