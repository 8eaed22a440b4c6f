"""A mesh's graph with one more vertex, so that a path can start or end anywhere.

Each query makes its own such space, which shares the polygons and the edges of the one that it
extends. Nothing shared is changed, so threads need no lock. Adding a second point extends the
result again, and every vertex keeps its number.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.spaces.mesh import MeshSpace
from anyangle.core.spaces.space import Edges, Space
from anyangle.core.support.buffers import Ints, grown

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.spaces.polygon_mesh import PolygonMesh


class MeshWithPoint(MeshSpace):
    """The new vertex is joined, both ways, to the other vertices of each polygon that holds it.

    A point in an obstacle is a vertex too, but it is not free and has no edges.
    """

    def __init__(self, space: MeshSpace, point: Point) -> None:
        Space.__init__(self, space.size + 1, space.max_degree + 1)
        self.share_tables(space)
        self.base: MeshSpace = space
        self.added: dict[Point, int] = {}
        self.holders: dict[int, list[int]] = {}
        """The free polygons that hold each added vertex: two if it is on an edge between them."""
        self.links: dict[int, list[int]] = {}
        """For each vertex, its neighbours along the edges that the mesh does not have."""
        if isinstance(space, MeshWithPoint):
            self.copy_points(space)
        vertex = space.size
        self.x, self.y = grown(space.x, self.size), grown(space.y, self.size)
        self.closed_gap = grown(space.closed_gap, self.size)
        self.x[vertex], self.y[vertex] = point
        self.added_points: list[Point] = [*self.added, point]
        self.added[point] = vertex
        self.holders[vertex] = self.polygons_at(self.x[vertex], self.y[vertex])
        self.link(vertex)
        if len(self.added) <= 2:  # A start and a goal. Rarer sizes are not worth the memory.
            self.spare_workspaces = self.base.larger_workspaces.setdefault(
                (self.size, self.max_degree), self.spare_workspaces
            )

    def share_tables(self, space: MeshSpace) -> None:
        self.points, self.numbers, self.decimals = space.points, space.numbers, space.decimals
        self.heads, self.first_head = space.heads, space.first_head
        self.tails, self.first_tail = space.tails, space.first_tail
        self.polygons, self.tolerance, self.free = space.polygons, space.tolerance, space.free
        self.corner, self.first_corner, self.beyond = space.corner, space.first_corner, space.beyond
        self.polygon_at, self.first_at = space.polygon_at, space.first_at
        self.gaps_closed, self.bounds = space.gaps_closed, space.bounds
        self.free_polygons, self.by_x, self.sorted_x = (
            space.free_polygons,
            space.by_x,
            space.sorted_x,
        )

    def copy_points(self, space: MeshWithPoint) -> None:
        self.base, self.added = space.base, space.added.copy()
        self.holders, self.links = space.holders.copy(), space.links.copy()

    def link(self, vertex: int) -> None:
        near: dict[int, None] = {}
        for cell in self.holders[vertex]:
            for at in range(self.first_corner[cell], self.first_corner[cell + 1]):
                near[self.corner[at]] = None
            for other, cells in self.holders.items():
                if other != vertex and cell in cells:
                    near[other] = None
        self.links[vertex] = []
        for other in near:
            if self.line_of_sight(vertex, other):  # A closed gap may lie along a straight side.
                self.links[vertex].append(other)
                self.links[other] = [*self.links.get(other, ()), vertex]
        self.max_degree = max(self.max_degree, len(self.links[vertex]))

    def number_of(self, point: Point) -> int:
        return self.added.get(point, self.base.number_of(point))

    def point(self, vertex: int) -> Point:
        if vertex < self.base.size:
            return self.points[vertex]
        return self.added_points[vertex - self.base.size]

    def is_free(self, vertex: int) -> bool:
        return vertex < self.base.size or len(self.holders[vertex]) > 0

    def is_in_solid(self, vertex: int) -> bool:
        if vertex < self.base.size:
            return self.base.is_in_solid(vertex)
        return not self.holders[vertex]

    def successors(self, vertex: int, goal: int, edges: Edges) -> None:
        edges.count = 0
        if vertex < self.base.size:
            self.base.successors(vertex, goal, edges)
        self.offer_links(vertex, goal, edges)

    def predecessors(self, vertex: int, start: int, edges: Edges) -> None:
        edges.count = 0
        if vertex < self.base.size:
            self.base.predecessors(vertex, start, edges)
        self.offer_links(vertex, start, edges)

    def offer_links(self, vertex: int, end: int, edges: Edges) -> None:
        for other in self.links.get(vertex, ()):
            self.offer(vertex, other, end, edges)

    def corners(self) -> Ints:
        return self.base.corners()

    def polygon_mesh(self) -> PolygonMesh:
        return self.base.polygon_mesh()

    def polygon_ahead(self, vertex: int, a: int, b: int, slack: float) -> int:
        """From a point on an edge either polygon will do, since the walk can cross that edge."""
        if vertex < self.base.size:
            return MeshSpace.polygon_ahead(self, vertex, a, b, slack)
        cells = self.holders[vertex]
        return cells[0] if cells else self.polygons + vertex

    def corner_on_line(self, cell: int, behind: int, a: int, b: int, slack: float) -> int:
        """Count an added point at the line's end as a corner of the polygons that hold it."""
        found = MeshSpace.corner_on_line(self, cell, behind, a, b, slack)
        if b < self.base.size or cell not in self.holders[b]:
            return found
        return found if found >= 0 and self.ahead(a, b, found) < self.ahead(a, b, b) else b
