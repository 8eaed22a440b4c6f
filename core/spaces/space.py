"""A Space is the graph that a search runs on: all that the search may ask about its world.

Vertices are integers below `size`. Compiled code does not check bounds, so every point from
outside must come in through `vertex()`.
"""

from __future__ import annotations

from collections import deque
from typing import TYPE_CHECKING

from anyangle.core.errors import InputError
from anyangle.core.support.buffers import Ints, floats, ints
from anyangle.core.support.cache import MAX_SPARE_WORKSPACES
from anyangle.core.support.polyline import path_length

if TYPE_CHECKING:
    from collections.abc import Sequence

    from anyangle.core.heuristics import Heuristic
    from anyangle.core.problem import Point


class Edges:
    """The edges that leave one vertex. A search refills the same one at every expansion."""

    def __init__(self, capacity: int) -> None:
        self.to = ints(capacity)
        self.length = floats(capacity)
        self.count = 0

    def add(self, to: int, length: float) -> None:
        if not 0 <= self.count < len(self.to):
            raise InputError("a vertex has more edges than its space's max_degree")
        self.to[self.count] = to
        self.length[self.count] = length
        self.count += 1


class Space:
    """A graph that lies in the plane or in space."""

    dimensions = 2

    def __init__(self, size: int, max_degree: int) -> None:
        self.size = size
        self.max_degree = max_degree
        self.spare_workspaces: deque[object] = deque(maxlen=MAX_SPARE_WORKSPACES)
        """The arrays of finished searches, for the next search to reuse."""

    def vertex(self, point: Point) -> int:
        """Return the vertex at a point. Raise InputError if there is none."""
        raise NotImplementedError

    def point(self, vertex: int) -> Point:
        raise NotImplementedError

    def nearest(self, point: Point) -> Point:
        """Return the position of the vertex nearest to a point."""
        raise NotImplementedError

    def is_between_vertices(self, point: Point) -> bool:
        """Return whether a path may turn at this point although it is not a vertex."""
        return False

    def towards(self, point: Point, dx: int, dy: int) -> Point:
        """Return the vertex to which an arrow key moves the cursor."""
        return self.nearest((point[0] + dx, point[1] + dy, *point[2:]))

    def name_wall(self, name: str) -> str:
        return f"cell {name}"

    def cell_point(self, cell: int) -> Point:
        """Return the point that names a cell."""
        return self.point(cell)

    def is_free(self, vertex: int) -> bool:
        """Return whether a path may begin here."""
        return True

    def is_in_solid(self, vertex: int) -> bool:
        """Return whether the vertex touches no free space, like a corner between four walls."""
        return not self.is_free(vertex)

    def may_pass(self, vertex: int) -> bool:
        """Return whether a path may go through here."""
        return self.is_free(vertex)

    def successors(self, vertex: int, goal: int, edges: Edges) -> None:
        """Fill `edges` with those that leave a vertex.

        The goal is needed because a path may end at a closed gap, but may not pass through one.
        """
        raise NotImplementedError

    def predecessors(self, vertex: int, start: int, edges: Edges) -> None:
        """Fill `edges` with those that lead to a vertex."""
        self.successors(vertex, start, edges)

    def cost(self, a: int, b: int) -> float:
        """Return the cost of the straight line between two vertices."""
        return self.distance(a, b)

    def path_cost(self, path: Sequence[Point]) -> float:
        return path_length(path)

    def corners(self) -> Ints:
        """Return the vertices at which a shortest any-angle path might turn."""
        raise NotImplementedError

    def is_tangent(self, corner: int, other: int) -> bool:
        """Return False only if no shortest path that turns at `corner` can go on to `other`."""
        return True

    def distance(self, a: int, b: int) -> float:
        """Return the length of the straight line."""
        raise NotImplementedError

    def estimate(self, heuristic: Heuristic, a: int, b: int) -> float:
        raise NotImplementedError

    def obstacle(self, a: int, b: int) -> int:
        """Return the first cell that blocks the straight line from a to b, or -1 if none does."""
        raise NotImplementedError

    def vertices_near(self, cell: int) -> list[int]:
        """Return every vertex that may lose an edge when a cell is blocked."""
        raise NotImplementedError

    def line_of_sight(self, a: int, b: int) -> bool:
        return self.obstacle(a, b) < 0
