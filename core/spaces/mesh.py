"""The graph on the corners of convex polygons, for triangles, hexagons and navigation meshes.

A line may cross free polygons and run along their edges. A gap is a corner at which the free
polygons are not all joined by their edges. With gaps closed, a path may not pass one.
"""

from __future__ import annotations

import math
from bisect import bisect_left
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.labels import normalise_point
from anyangle.core.spaces.plane import PlaneSpace, packed
from anyangle.core.spaces.polygon_mesh import PolygonMesh
from anyangle.core.support.buffers import Ints, view

if TYPE_CHECKING:
    from collections import deque

    from anyangle.core.planes import Mesh
    from anyangle.core.problem import Point


class MeshSpace(PlaneSpace):
    """Cells are polygon numbers. Cell `polygons + v` means outside the mesh, near vertex v."""

    def __init__(self, mesh: Mesh, graph: str, gaps_closed: bool) -> None:
        PlaneSpace.__init__(self, mesh)
        self.polygons = len(mesh.polygons)
        self.free: Ints = view(
            np.isin(range(self.polygons), list(mesh.blocked), invert=True).view("u1")
        )
        self.free_polygons: Ints = view(np.flatnonzero(self.free).astype(np.int32))
        self.by_x: Ints = view(np.argsort(mesh.vertices[:, 0]).astype(np.int32))
        self.sorted_x: list[float] = np.sort(mesh.vertices[:, 0]).tolist()
        self.larger_workspaces: dict[tuple[int, int], deque[object]] = {}
        """The spare arrays of spaces that add points to this one, by their size and degree."""
        self.corner, self.first_corner = packed(mesh.polygons)
        across: list[list[int]] = []
        at_vertex: list[list[int]] = [[] for _ in range(self.size)]
        self.fans = np.zeros(self.size, int)
        """For each vertex, the number of runs of free polygons around it that end at a wall."""
        for number, polygon in enumerate(mesh.polygons):
            edges = zip(polygon, polygon[1:] + polygon[:1], strict=True)
            across.append([mesh.polygon_of_edge.get((b, a), -1) for a, b in edges])
            for vertex, beyond in zip(polygon, across[number], strict=True):
                at_vertex[vertex].append(number)
                self.fans[vertex] += self.free[number] and (beyond < 0 or not self.free[beyond])
        self.beyond, _ = packed(across)
        self.polygon_at, self.first_at = packed(at_vertex)
        self.closed_gap = view(((self.fans > 1) & gaps_closed).view("u1"))
        self.gaps_closed = gaps_closed
        self._polygon_mesh: PolygonMesh | None = None
        self.connect(self.edges_of(mesh, graph))

    def edges_of(self, mesh: Mesh, graph: str) -> list[list[int]]:
        """Return each vertex's successors: the other corners of its free polygons.

        The graphs hex6 and tri3 allow only some of those directions.
        """
        places = mesh.vertices[:, 0] + 1j * mesh.vertices[:, 1]
        east = places[mesh.polygons[0][1]] - places[mesh.polygons[0][0]]
        successors: list[dict[int, None]] = [{} for _ in range(self.size)]
        for number, polygon in enumerate(mesh.polygons):
            for i, a in enumerate(polygon if self.free[number] else ()):
                for j, b in enumerate(polygon):
                    if graph == "hex6" and (i - j) % 2 == 0:
                        continue
                    if graph == "tri3" and (((places[b] - places[a]) / east) ** 3).real < 0:
                        continue
                    if a != b and self.line_of_sight(a, b):
                        successors[a][b] = None
        return [list(each) for each in successors]

    def is_in_solid(self, vertex: int) -> bool:
        for at in range(self.first_at[vertex], self.first_at[vertex + 1]):
            if self.free[self.polygon_at[at]]:
                return False
        return True

    def corner_near(self, point: Point, reach: float) -> Point | None:
        """Return the nearest of the mesh's own vertices within `reach`, or None."""
        x, y = point
        found = -1
        for at in range(bisect_left(self.sorted_x, x - reach), len(self.sorted_x)):
            vertex = self.by_x[at]
            dx, dy = self.x[vertex] - x, self.y[vertex] - y
            if dx > reach:
                break
            if dx * dx + dy * dy <= reach * reach:
                found, reach = vertex, math.sqrt(dx * dx + dy * dy)
        return None if found < 0 else self.point(found)

    def polygons_at(self, x: float, y: float) -> list[int]:
        """Return the free polygons that hold a point, inside them or on an edge."""
        near = [self.free_polygons[each] for each in self.polygon_mesh().polygons_near(x, y)]
        return [cell for cell in near if self.holds(cell, x, y)]

    def holds(self, cell: int, x: float, y: float) -> bool:
        left = right = self.x[self.corner[self.first_corner[cell]]]
        top = bottom = self.y[self.corner[self.first_corner[cell]]]
        for at in range(self.first_corner[cell], self.first_corner[cell + 1]):
            a, b = self.corner[at], self.neighbour(cell, at, 1)
            dx, dy = self.x[b] - self.x[a], self.y[b] - self.y[a]
            slack = self.tolerance * math.sqrt(dx * dx + dy * dy)
            if dx * (y - self.y[a]) - dy * (x - self.x[a]) < -slack:
                return False
            left, right = min(left, self.x[a]), max(right, self.x[a])
            top, bottom = min(top, self.y[a]), max(bottom, self.y[a])
        # Far beyond a very sharp corner, a point is still near the lines of both its edges.
        return max(left - x, x - right, top - y, y - bottom) <= self.tolerance

    def corners(self) -> Ints:
        # A path that must keep off a closed gap may do best to turn in open ground.
        anywhere = np.any(self.closed_gap) and self.polygon_mesh().has_wide_gaps
        turning = ((self.fans > 0) | anywhere) & (np.asarray(self.closed_gap) == 0)
        corners: Ints = view(np.flatnonzero(turning).astype(np.int32))
        return corners

    def polygon_mesh(self) -> PolygonMesh:
        """Return the free polygons in the form that Polyanya reads. The result is cached."""
        if self._polygon_mesh is None:
            sizes, free = np.diff(self.first_corner), np.asarray(self.free) == 1
            vertex = np.asarray(self.corner)[np.repeat(free, sizes)]
            x, y = self.places(vertex)
            self._polygon_mesh = PolygonMesh(
                vertex, x, y, sizes[free], self.gaps_closed, self.tolerance
            )
        return self._polygon_mesh

    def cell_point(self, cell: int) -> Point:
        """Return the mean of a polygon's corners, or the nearby vertex for a cell outside."""
        if cell >= self.polygons:
            return self.point(cell - self.polygons)
        x, y = self.places(
            np.asarray(self.corner)[self.first_corner[cell] : self.first_corner[cell + 1]]
        )
        return normalise_point((float(x.mean()), float(y.mean())))

    def obstacle(self, a: int, b: int) -> int:
        """Walk the polygons that the line crosses. It leaves each by a corner or by an edge."""
        slack = self.tolerance * self.distance(a, b)
        vertex, cell = a, -1
        for _ in range(self.polygons + self.size):
            if vertex == b:
                return -1
            if cell < 0:
                if vertex != a and self.closed_gap[vertex]:
                    return self.polygons + vertex
                cell = self.polygon_ahead(vertex, a, b, slack)
            if cell >= self.polygons or not self.free[cell]:
                return cell
            corner = self.corner_on_line(cell, vertex, a, b, slack)
            if corner >= 0:
                vertex, cell = corner, -1
            else:
                cell = self.polygon_beyond(cell, a, b)
        return self.polygons + vertex  # Only overlapping polygons can keep a line going so long.

    def polygon_ahead(self, vertex: int, a: int, b: int, slack: float) -> int:
        """Return the polygon that the line enters at a vertex. On an edge, prefer a free one."""
        found = self.polygons + vertex
        for at in range(self.first_at[vertex], self.first_at[vertex + 1]):
            cell = self.polygon_at[at]
            own = self.first_corner[cell]
            while self.corner[own] != vertex:
                own += 1
            after, before = self.neighbour(cell, own, 1), self.neighbour(cell, own, -1)
            right, left = self.aside(a, b, after), self.aside(a, b, before)
            here = self.ahead(a, b, vertex)
            along_an_edge = (abs(right) <= slack and self.ahead(a, b, after) > here) or (
                abs(left) <= slack and self.ahead(a, b, before) > here
            )
            if along_an_edge or (right < -slack and left > slack):
                found = cell
                if self.free[cell]:
                    break
        return found

    def corner_on_line(self, cell: int, behind: int, a: int, b: int, slack: float) -> int:
        """Return the polygon's first corner that is on the line and past `behind`, or -1."""
        found, passed = -1, self.ahead(a, b, behind)
        for at in range(self.first_corner[cell], self.first_corner[cell + 1]):
            corner = self.corner[at]
            place = self.ahead(a, b, corner)
            is_first = found < 0 or place < self.ahead(a, b, found)
            if place > passed and is_first and abs(self.aside(a, b, corner)) <= slack:
                found = corner
        return found

    def polygon_beyond(self, cell: int, a: int, b: int) -> int:
        """Return the cell across the edge by which the line leaves a polygon."""
        for at in range(self.first_corner[cell], self.first_corner[cell + 1]):
            if (
                self.aside(a, b, self.corner[at])
                < 0
                < self.aside(a, b, self.neighbour(cell, at, 1))
            ):
                return self.beyond[at] if self.beyond[at] >= 0 else self.polygons + self.corner[at]
        return self.polygons + a

    def neighbour(self, cell: int, at: int, step: int) -> int:
        first = self.first_corner[cell]
        count = self.first_corner[cell + 1] - first
        return self.corner[first + (at - first + step + count) % count]
