"""Storage and heuristic for Polyanya's search nodes.

A node is an interval of a polygon's edge, and a root: a corner that sees all of it. Its g is that
of its root, and its h is the shortest way from the root through the interval to the goal.

An interval is kept as a cone: the two rays from the root that bound it. Each ray runs from one
vertex through another, so no error builds up however far it goes, and on a grid there is none.
A node may also be a single point, which is a corner or the goal. Both its rays end there.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from anyangle.core.labels import normalise_point
from anyangle.core.queues.queue import pop_order
from anyangle.core.recording.events import Event
from anyangle.core.search.shared.rooted import RootedSearch
from anyangle.core.support.buffers import floats, grown, ints, view

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.problem import Point
    from anyangle.core.spaces.corners import CornerSpace
    from anyangle.core.spaces.mesh import MeshSpace
    from anyangle.core.step import Namer, Step, Update

FIRST_CAPACITY = 1024


class ConeSearch(RootedSearch):
    def __init__(self, space: CornerSpace | MeshSpace, options: Options) -> None:
        RootedSearch.__init__(self, space, options, FIRST_CAPACITY)
        self.mesh = space.polygon_mesh()
        self.x, self.y = view(self.mesh.x), view(self.mesh.y)
        self.after = view(self.mesh.after)
        self.edge, self.is_point = ints(FIRST_CAPACITY), ints(FIRST_CAPACITY)
        self.root_x, self.root_y = floats(FIRST_CAPACITY), floats(FIRST_CAPACITY)
        self.right_x, self.right_y = floats(FIRST_CAPACITY), floats(FIRST_CAPACITY)
        self.left_x, self.left_y = floats(FIRST_CAPACITY), floats(FIRST_CAPACITY)
        self.capacity = FIRST_CAPACITY
        self.key_scale = 1 / min(self.mesh.extent, 1)
        """The open list rounds its keys, so those of a mesh less than 1 across are magnified."""
        self.goal_x = self.goal_y = self.aim_x = self.aim_y = 0.0
        self.look_from(0, 0.0, 0.0)

    def look_from(self, root: int, x: float, y: float) -> None:
        """Set the root, called the `eye`, of the nodes that are added next."""
        self.eye, self.eye_x, self.eye_y = root, x, y

    def add_interval(self, edge: int, rx: float, ry: float, lx: float, ly: float) -> None:
        node = self.nodes
        if node == self.capacity:
            self.grow(4 * node)
        self.nodes += 1
        self.root[node], self.root_g[node] = self.eye, self.g[self.eye]
        self.root_x[node], self.root_y[node] = self.eye_x, self.eye_y
        self.edge[node], self.is_point[node] = edge, False
        self.right_x[node], self.right_y[node] = rx, ry
        self.left_x[node], self.left_y[node] = lx, ly

    def add_point(self, corner: int, dx: float, dy: float) -> None:
        self.add_interval(corner, dx, dy, dx, dy)
        self.is_point[self.nodes - 1] = True

    def grow(self, size: int) -> None:
        self.capacity = size
        self.open.grow(size)
        self.root, self.edge = grown(self.root, size), grown(self.edge, size)
        self.is_point, self.root_g = grown(self.is_point, size), grown(self.root_g, size)
        self.root_x, self.root_y = grown(self.root_x, size), grown(self.root_y, size)
        self.right_x, self.right_y = grown(self.right_x, size), grown(self.right_y, size)
        self.left_x, self.left_y = grown(self.left_x, size), grown(self.left_y, size)

    def open_from(self, first: int) -> None:
        """Insert the nodes numbered `first` and above into the open list."""
        for node in range(first, self.nodes):
            g = self.root_g[node]
            self.generated += 1
            f = g + self.weight * self.through(node)
            self.open.insert(node, self.key_scale * f, self.key_scale * self.tie_sign * g)
            if self.log is not None:
                self.record_node(Event.OPENED, node)

    def pop_order(self, vertex: int, g: float, arrival: int) -> tuple[float, ...]:
        f, tie = (
            self.key_scale * (g + self.weight * self.h(vertex)),
            self.key_scale * self.tie_sign * g,
        )
        return pop_order(vertex - self.space.size, f, tie, arrival, self.seed)

    def through(self, node: int) -> float:
        """Return the node's h.

        It also sets (aim_x, aim_y) to the direction from the root in which the shortest way to the
        goal crosses the node.
        """
        gx, gy = self.goal_x - self.root_x[node], self.goal_y - self.root_y[node]
        x, y = self.right_x[node], self.right_y[node]
        if not self.is_point[node]:
            edge = self.edge[node]
            ex, ey = (
                self.x[self.after[edge]] - self.x[edge],
                self.y[self.after[edge]] - self.y[edge],
            )
            aside = ex * (self.goal_y - self.y[edge]) - ey * (self.goal_x - self.x[edge])
            if aside > 0:  # The goal is on the root's side of the edge, so mirror it.
                aside *= 2 / (ex * ex + ey * ey)
                gx, gy = gx + aside * ey, gy - aside * ex
            if x * gy - y * gx >= 0:
                x, y = self.left_x[node], self.left_y[node]
                if x * gy - y * gx <= 0:
                    self.aim_x, self.aim_y = gx, gy
                    return math.sqrt(gx * gx + gy * gy)
            share = self.share_to_edge(node, x, y)
            x, y = share * x, share * y
        self.aim_x, self.aim_y = x, y
        return math.sqrt(x * x + y * y) + math.sqrt((gx - x) * (gx - x) + (gy - y) * (gy - y))

    def share_to_edge(self, node: int, dx: float, dy: float) -> float:
        """Return the factor that scales the ray (dx, dy) to reach from the root to the node."""
        if self.is_point[node]:
            return 1.0
        edge = self.edge[node]
        ex, ey = self.x[self.after[edge]] - self.x[edge], self.y[self.after[edge]] - self.y[edge]
        px, py = self.x[edge] - self.root_x[node], self.y[edge] - self.root_y[node]
        across = dx * ey - dy * ex
        return (px * ey - py * ex) / across if across > 0 else 1.0

    def place(self, node: int, dx: float, dy: float) -> Point:
        """Return the point at which a ray from the root meets the node, rounded for display."""
        share = self.share_to_edge(node, dx, dy)
        x, y = self.root_x[node] + share * dx, self.root_y[node] + share * dy
        return normalise_point((round(x * 1e9) / 1e9, round(y * 1e9) / 1e9))

    def point(self, vertex: int) -> Point:
        if vertex < self.space.size:
            return self.space.point(vertex)
        self.h(vertex)
        return self.place(vertex - self.space.size, self.aim_x, self.aim_y)

    def shape(self, node: int) -> tuple[Point, ...]:
        node -= self.space.size
        if node < 0:
            return ()
        right = self.place(node, self.right_x[node], self.right_y[node])
        return right, self.place(node, self.left_x[node], self.left_y[node])

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        if not update.shape:
            return f"a path from {name(update.parent)} can turn at this corner"
        if update.shape[0] == update.shape[1]:
            return f"the root {name(update.parent)} sees this point"
        ends = " to ".join(map(name, update.shape))
        return f"the root {name(update.parent)} sees the interval from {ends}"
