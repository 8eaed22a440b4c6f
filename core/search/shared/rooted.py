"""The base class of Anya and Polyanya, whose open lists hold intervals instead of vertices.

Each such node has a root: the last corner at which its path turned.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.queues.queue import pop_order, queue_class
from anyangle.core.search.best_first import BestFirst
from anyangle.core.support.buffers import floats, ints

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.spaces.space import Space


class RootedSearch(BestFirst):
    """The inherited g, parent and mark describe the roots.

    In the log, and in `h`, `point` and `shape`, node n has the number `space.size + n`.
    """

    can_be_kept = False

    def __init__(self, space: Space, options: Options, capacity: int) -> None:
        BestFirst.__init__(self, space, options)
        self.open = queue_class(options.queue)(capacity)
        self.root, self.root_g = ints(capacity), floats(capacity)
        self.nodes = 0

    def through(self, node: int) -> float:
        """Return the node's h: the shortest way from its root, through it, to the goal."""
        raise NotImplementedError

    def h(self, vertex: int) -> float:
        if vertex < self.space.size:
            return self.space.distance(vertex, self.goal)
        return self.through(vertex - self.space.size)

    def record_node(self, event: int, node: int) -> None:
        if self.log is not None:
            self.log.make_room(self.space.size + self.nodes)
            self.log.add(event, self.space.size + node, self.root[node], self.root_g[node])

    def pop_order(self, vertex: int, g: float, arrival: int) -> tuple[float, ...]:
        f = g + self.weight * self.h(vertex)
        return pop_order(vertex - self.space.size, f, self.tie_sign * g, arrival, self.seed)
