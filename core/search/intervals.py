"""Anya's nodes, and the bookkeeping of a search over them.

A node is a stretch of one grid row, and a root: a corner that sees all of it. Its g is that of
its root, and its h is the shortest way from the root through the stretch to the goal. Places
are in the space's own columns and rows.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from anyangle.core.buffers import floats, grown, ints
from anyangle.core.queues.queue import pop_order, queue_class
from anyangle.core.recording.events import Event
from anyangle.core.search.best_first import BestFirst

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.problem import Point
    from anyangle.core.spaces.corners import CornerSpace
    from anyangle.core.step import Namer, Step, Update

FIRST_CAPACITY = 256


class IntervalSearch(BestFirst):
    """The inherited g, parent and mark belong to the roots. Nodes are numbered after those."""

    can_be_kept = False

    def __init__(self, space: CornerSpace, options: Options) -> None:
        BestFirst.__init__(self, space, options)
        self.grid, self.width = space, space.stride
        self.open = queue_class(options.queue)(FIRST_CAPACITY)
        self.root, self.row = ints(FIRST_CAPACITY), ints(FIRST_CAPACITY)
        self.left, self.right = floats(FIRST_CAPACITY), floats(FIRST_CAPACITY)
        self.root_g = floats(FIRST_CAPACITY)
        self.nodes = 0

    def push(self, root: int, row: int, left: float, right: float) -> None:
        node = self.nodes
        if node == len(self.root):
            self.open.grow(2 * node)
            self.root, self.row = grown(self.root, 2 * node), grown(self.row, 2 * node)
            self.left, self.right = grown(self.left, 2 * node), grown(self.right, 2 * node)
            self.root_g = grown(self.root_g, 2 * node)
        self.nodes += 1
        self.generated += 1
        self.root[node], self.row[node], self.root_g[node] = root, row, self.g[root]
        self.left[node], self.right[node] = left, right
        f = self.g[root] + self.weight * self.through(node)
        self.open.insert(node, f, self.tie_sign * self.g[root])
        self.record_node(Event.OPENED, node)

    def crossing(self, node: int) -> float:
        """The column at which the shortest way from the root to the goal meets the stretch."""
        root_x, goal_x = self.root[node] % self.width, self.goal % self.width
        # Taking both rises as positive mirrors a goal that lies on the root's side of the row.
        before = abs(self.root[node] // self.width - self.row[node])
        after = abs(self.goal // self.width - self.row[node])
        x = goal_x if after == 0 else root_x + (goal_x - root_x) * before / (before + after)
        return min(max(x, self.left[node]), self.right[node])

    def through(self, node: int) -> float:
        x = self.crossing(node)
        return self.reach(self.root[node], x, self.row[node]) + self.reach(
            self.goal, x, self.row[node]
        )

    def reach(self, vertex: int, x: float, row: int) -> float:
        dx, dy = x - vertex % self.width, row - vertex // self.width
        return math.sqrt(dx * dx + dy * dy)

    def record_node(self, event: int, node: int) -> None:
        if self.log is not None:
            self.log.make_room(self.grid.size + self.nodes)
            self.log.add(event, self.grid.size + node, self.root[node], self.root_g[node])

    def h(self, vertex: int) -> float:
        if vertex < self.grid.size:
            return self.grid.distance(vertex, self.goal)
        return self.through(vertex - self.grid.size)

    def place(self, x: float, row: int) -> Point:
        x += self.grid.origin - 1
        return int(x) if x % 1 == 0 else x, row + self.grid.origin - 1

    def point(self, vertex: int) -> Point:
        node = vertex - self.grid.size
        return (
            self.grid.point(vertex) if node < 0 else self.place(self.crossing(node), self.row[node])
        )

    def shape(self, node: int) -> tuple[Point, ...]:
        node -= self.grid.size
        if node < 0:
            return ()
        return self.place(self.left[node], self.row[node]), self.place(
            self.right[node], self.row[node]
        )

    def pop_order(self, vertex: int, g: float, arrival: int) -> tuple[float, ...]:
        f = g + self.weight * self.h(vertex)
        return pop_order(vertex - self.grid.size, f, self.tie_sign * g, arrival, self.seed)

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        if not update.shape:
            return f"a taut path from {name(update.parent)} can turn at this corner"
        ends = " to ".join(map(name, update.shape))
        return f"the root {name(update.parent)} sees the interval from {ends}"
