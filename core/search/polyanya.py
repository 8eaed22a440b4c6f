"""Polyanya (Cui, Harabor and Grastien, 2017): true shortest paths on a mesh of convex polygons.

It is Anya with the edges of polygons in place of rows. Expanding an interval projects it from its
root onto the far edges of the next polygon (observable successors). Where an end of it is the
corner of a wall, that corner becomes the root of the wall's shadow (non-observable successors).

>>> round(solve(load("figure-1"), algo="polyanya").length, 6)
3.650282
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from anyangle.core.recording.events import Event
from anyangle.core.search.shared.cones import ConeSearch
from anyangle.core.search.support.base import Search
from anyangle.core.spaces.polygon_mesh import ROUND_A_WALL
from anyangle.core.support.buffers import uint8s, view
from anyangle.core.support.tolerances import ROUNDING_ERROR

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.spaces.corners import CornerSpace
    from anyangle.core.spaces.mesh import MeshSpace

THE_GOAL = -1
"""The `edge` of a point node that stands for the goal."""


class Polyanya(ConeSearch):
    """Polyanya's successor rules. `ConeSearch` stores the nodes.

    In the methods, (rx, ry) and (lx, ly) are the right and left rays of a cone. If both are zero,
    the cone covers every direction.
    """

    def __init__(self, space: CornerSpace | MeshSpace, options: Options) -> None:
        ConeSearch.__init__(self, space, options)
        mesh = self.mesh
        self.vertex, self.twin = view(mesh.vertex), view(mesh.twin)
        self.polygon, self.first_edge = view(mesh.polygon), view(mesh.first_edge)
        self.same_vertex, self.turns = view(mesh.same_vertex), view(mesh.turn)
        self.wall_leaving, self.wall_arriving = view(mesh.wall_leaving), view(mesh.wall_arriving)
        self.is_passed_unseen = view(mesh.is_passed_unseen.view("u1"))
        self.way_in = view(mesh.way_in)
        self.has_wide_gaps = mesh.has_wide_gaps
        self.tolerance = mesh.tolerance

    def cross(self, ax: float, ay: float, bx: float, by: float) -> float:
        """Return the cross product: positive if b points left of a, and 0 if nearly collinear."""
        product = ax * by - ay * bx
        slack = self.tolerance * (abs(ax) + abs(ay) + abs(bx) + abs(by))
        return 0.0 if abs(product) <= slack else product

    def begin(self, start: int, goal: int) -> None:
        Search.begin(self, start, goal)
        self.forget_all()
        self.nodes = 0
        self.goal_x, self.goal_y = self.space.point(goal)
        self.holds_goal = uint8s(self.mesh.polygons)
        self.leads_on = view(self.mesh.leads_on.copy())
        for polygon in self.polygons_at(self.goal_x, self.goal_y):
            self.holds_goal[polygon] = True
            self.open_dead_ends_to(polygon)
        if not (self.space.is_free(start) and self.space.is_free(goal)):
            return
        x, y = self.space.point(start)
        self.make_root(start, start, 0.0)
        self.look_from(start, x, y)
        if start == goal:
            self.add_point(THE_GOAL, 0.0, 0.0)
        else:
            for polygon in self.polygons_at(x, y):
                self.observe(polygon, 0.0, 0.0, 0.0, 0.0)
        self.open_from(0)

    def open_dead_ends_to(self, polygon: int) -> None:
        """Let the search enter the chain of dead-end polygons that leads to this polygon."""
        while self.way_in[polygon] >= 0:
            self.leads_on[self.way_in[polygon]] = True
            polygon = self.polygon[self.way_in[polygon]]

    def polygons_at(self, x: float, y: float) -> list[int]:
        found = []
        for polygon in self.mesh.polygons_near(x, y):
            for edge in range(self.first_edge[polygon], self.first_edge[polygon + 1]):
                head = self.after[edge]
                if (
                    self.cross(
                        self.x[edge] - x, self.y[edge] - y, self.x[head] - x, self.y[head] - y
                    )
                    < 0
                ):
                    break
            else:
                found.append(polygon)
        return found

    def step(self) -> None:
        if self.open.size == 0:
            self.finish(found=False)
            return
        node = self.open.pop()
        root = self.root[node]
        if self.root_g[node] > self.g[root]:  # Its root has been reached by a shorter path.
            if self.log is not None:
                self.record_node(Event.DEFERRED, node)
        elif self.edge[node] == THE_GOAL:
            self.g[self.goal] = self.g[root] + self.space.distance(root, self.goal)
            self.parent[self.goal] = root
            self.finish(found=True)
            self.record_node(Event.SETTLED, node)
        else:
            self.expansions += 1
            if self.log is not None:
                self.record_node(Event.EXPANDED, node)
            first = self.nodes
            self.expand_node(node)
            # An only successor is expanded at once, and its own successors take its place.
            while self.nodes == first + 1 and not self.is_point[first]:
                self.nodes = first
                self.expand_node(first)
            self.open_from(first)

    def expand_node(self, node: int) -> None:
        root, x, y = self.root[node], self.root_x[node], self.root_y[node]
        edge, rx, ry = self.edge[node], self.right_x[node], self.right_y[node]
        if self.is_point[node]:
            self.turn(root, edge, rx, ry)
            return
        lx, ly = self.left_x[node], self.left_y[node]
        self.look_from(root, x, y)
        self.observe(self.polygon[self.twin[edge]], rx, ry, lx, ly)
        self.turn_at_end(root, edge, self.x[edge] - x, self.y[edge] - y, rx, ry)
        head = self.after[edge]
        self.turn_at_end(root, head, self.x[head] - x, self.y[head] - y, lx, ly)

    def observe(self, polygon: int, rx: float, ry: float, lx: float, ly: float) -> None:
        """Add the parts of a polygon's far edges that lie in the cone, and the goal if it does."""
        if self.holds_goal[polygon]:
            px, py = self.goal_x - self.eye_x, self.goal_y - self.eye_y
            if self.cross(rx, ry, px, py) >= 0 >= self.cross(lx, ly, px, py) and self.is_clear_to(
                self.goal
            ):
                self.add_point(THE_GOAL, px, py)
        for edge in range(self.first_edge[polygon], self.first_edge[polygon + 1]):
            if self.is_passed_unseen[edge]:
                px, py = self.x[edge] - self.eye_x, self.y[edge] - self.eye_y
                if self.cross(rx, ry, px, py) >= 0 >= self.cross(lx, ly, px, py):
                    self.notice(edge, px, py)
            if self.leads_on[edge]:
                self.clip(edge, rx, ry, lx, ly)

    def clip(self, edge: int, rx: float, ry: float, lx: float, ly: float) -> None:
        """Add the part of an edge, from p on the right to q on the left, that is in the cone."""
        px, py = self.x[edge] - self.eye_x, self.y[edge] - self.eye_y
        qx, qy = self.x[self.after[edge]] - self.eye_x, self.y[self.after[edge]] - self.eye_y
        if self.cross(px, py, qx, qy) <= 0:  # The edge faces away from the root, or is seen end on.
            return
        if rx != 0 or ry != 0:
            if self.cross(rx, ry, px, py) <= 0:
                if self.cross(rx, ry, qx, qy) <= 0:
                    return
                px, py = rx, ry
            elif self.cross(lx, ly, px, py) >= 0:
                return
            if self.cross(lx, ly, qx, qy) > 0:
                qx, qy = lx, ly
        self.add_interval(edge, px, py, qx, qy)

    def notice(self, corner: int, dx: float, dy: float) -> None:
        """Add a point node for a turning corner that might not be the end of any interval."""
        vertex = self.vertex[corner]
        g = self.g[self.eye] + math.sqrt(dx * dx + dy * dy)
        if self.is_sooner(vertex, g) and self.is_clear_to(vertex):
            self.add_point(corner, dx, dy)

    def turn_at_end(
        self, root: int, corner: int, dx: float, dy: float, ray_x: float, ray_y: float
    ) -> None:
        if self.turns[corner] == ROUND_A_WALL and self.cross(ray_x, ray_y, dx, dy) == 0:
            self.turn(root, corner, dx, dy)

    def turn(self, root: int, corner: int, dx: float, dy: float) -> None:
        """Make a corner, which lies (dx, dy) from the root, the root of what it hides."""
        x, y = self.x[corner], self.y[corner]
        rx = ry = lx = ly = 0.0
        if self.turns[corner] == ROUND_A_WALL:
            leaving, arriving = self.wall_leaving[corner], self.wall_arriving[corner]
            rx, ry = self.x[leaving] - x, self.y[leaving] - y
            lx, ly = self.x[arriving] - x, self.y[arriving] - y
            if (
                self.cross(dx, dy, lx, ly) > 0 and self.cross(dx, dy, rx, ry) >= 0
            ):  # The wall is on the left.
                rx, ry = dx, dy
            elif self.cross(dx, dy, rx, ry) < 0 and self.cross(dx, dy, lx, ly) <= 0:
                lx, ly = dx, dy
            else:
                return
        g = self.g[root] + math.sqrt(dx * dx + dy * dy)
        if not self.is_sooner(self.vertex[corner], g):
            return
        self.make_root(self.vertex[corner], root, g)
        self.look_from(self.vertex[corner], x, y)
        edge = corner
        while True:
            self.observe(self.polygon[edge], rx, ry, lx, ly)
            edge = self.same_vertex[edge]
            if edge == corner:
                return

    def is_sooner(self, vertex: int, g: float) -> bool:
        """Return whether g improves on the best known route to a corner other than the goal."""
        is_new = self.mark[vertex] != self.closed_mark
        return vertex != self.goal and (
            is_new or g < self.g[vertex] - ROUNDING_ERROR / self.key_scale
        )

    def is_clear_to(self, vertex: int) -> bool:
        """Return whether the root can see a vertex that lies in its cone.

        A check is needed only on meshes where a closed gap can lie on one of the cone's rays.
        """
        if not self.has_wide_gaps:
            return True
        self.los_checks += 1
        return self.space.line_of_sight(self.eye, vertex)

    def make_root(self, vertex: int, parent: int, g: float) -> None:
        self.g[vertex], self.parent[vertex], self.mark[vertex] = g, parent, self.closed_mark
        if self.log is not None:
            self.record(Event.SETTLED, vertex)
