"""Storage and heuristic for Anya's search nodes.

A node is an interval of one grid row, and a root: a corner that sees all of the interval. The
node's g is its root's g. Its h is the length of the shortest way from the root through the interval
to the goal. Coordinates are columns and rows of the padded grid.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from anyangle.core.recording.events import Event
from anyangle.core.search.shared.rooted import RootedSearch
from anyangle.core.support.buffers import floats, grown, ints

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.problem import Point
    from anyangle.core.spaces.corners import CornerSpace
    from anyangle.core.step import Namer, Step, Update

FIRST_CAPACITY = 256


class IntervalSearch(RootedSearch):
    def __init__(self, space: CornerSpace, options: Options) -> None:
        RootedSearch.__init__(self, space, options, FIRST_CAPACITY)
        self.grid, self.width = space, space.stride
        self.row = ints(FIRST_CAPACITY)
        self.left, self.right = floats(FIRST_CAPACITY), floats(FIRST_CAPACITY)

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
        """Return the x at which the shortest way from the root to the goal meets the interval."""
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
        """Return the distance from a vertex to the point (x, row)."""
        dx, dy = x - vertex % self.width, row - vertex // self.width
        return math.sqrt(dx * dx + dy * dy)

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

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        if not update.shape:
            return f"a taut path from {name(update.parent)} can turn at this corner"
        ends = " to ".join(map(name, update.shape))
        return f"the root {name(update.parent)} sees the interval from {ends}"
