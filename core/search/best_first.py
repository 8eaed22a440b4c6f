"""The loop that A* and all its relatives share: take the open vertex of least f, and expand it.

An algorithm says in `update_vertex` which routes it offers to a successor.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.errors import InputError
from anyangle.core.queues.queue import Queue, queue_class, rank
from anyangle.core.recording.events import Event
from anyangle.core.search.support.base import Search
from anyangle.core.search.support.workspace import Workspace, borrow_workspace
from anyangle.core.spaces.space import Edges, Space
from anyangle.core.support.tolerances import ROUNDING_ERROR, SAME_G

if TYPE_CHECKING:
    from anyangle.core.options import Options


class BestFirst(Search):
    can_be_kept = True

    def __init__(self, space: Space, options: Options) -> None:
        Search.__init__(self, space, options)
        self.workspace: Workspace = borrow_workspace(space)
        self.edges = self.workspace.edges
        self.g, self.parent = self.workspace.g, self.workspace.parent
        self.mark = self.workspace.mark
        self.open: Queue = self.workspace.extra("open", queue_class(options.queue))

    def begin(self, start: int, goal: int) -> None:
        Search.begin(self, start, goal)
        self.forget_all()
        self.closest_vertex = -1
        if self.space.is_free(start):
            self.relax(start, start, 0.0)

    def forget_all(self) -> None:
        """Make every vertex unseen by taking new marks, which is quicker than clearing arrays."""
        self.open_mark = self.workspace.next_mark()
        self.closed_mark = self.open_mark + 1
        self.open.clear(self.seed)

    def step(self) -> None:
        if self.open.size == 0:
            self.finish(found=False)
        else:
            self.visit(self.select())

    def visit(self, vertex: int) -> None:
        if self.goal_set is not None and self.goal_set.contains(vertex):
            self.goal = vertex
        if vertex == self.goal:
            self.finish(found=True)
        elif self.is_limited and self.expansions >= self.max_expansions:
            self.limit_reached = True
            self.finish(found=False)
        else:
            self.close(vertex)
            self.expand(vertex)
            if self.wants_closest:
                self.keep_if_closest(vertex)

    def select(self) -> int:
        """Take the first open vertex, unless the user picked another that is tied with it."""
        if self.picks:
            pick = self.picks.get(self.steps, self.open.peek())
            if self.is_open(pick) and rank(self.f(pick)) == rank(self.f(self.open.peek())):
                self.open.remove(pick)
                self.adopt(pick)
                return pick
        return self.open.pop()

    def adopt(self, vertex: int) -> None:
        """Take the parent that the options name, if it gives the same g. The checker needs this."""
        other = self.adopted.get(vertex, self.parent[vertex])
        g = self.g[other] + self.space.cost(other, vertex)
        if other != vertex and self.is_closed(other) and abs(g - self.g[vertex]) < SAME_G:
            self.parent[vertex] = other

    def close(self, vertex: int) -> None:
        self.mark[vertex] = self.closed_mark
        self.expansions += 1
        if self.log is not None:
            self.record(Event.EXPANDED, vertex)

    def expand(self, vertex: int) -> None:
        self.find_successors(vertex)
        self.drop_closed(self.edges)
        for edge in range(self.edges.count):
            self.update_vertex(vertex, self.edges.to[edge], self.edges.length[edge])

    def find_successors(self, vertex: int) -> None:
        self.space.successors(vertex, self.goal, self.edges)
        if self.goal_set is not None:
            self.goal_set.add_edges_into_gaps(vertex, self.goal, self.edges)

    def drop_closed(self, edges: Edges) -> None:
        """Remove the edges to closed vertices, without a branch that would be mispredicted."""
        kept = 0
        for edge in range(edges.count):
            successor = edges.to[edge]
            edges.to[kept], edges.length[kept] = successor, edges.length[edge]
            kept += self.mark[successor] != self.closed_mark
        edges.count = kept

    def update_vertex(self, vertex: int, successor: int, length: float) -> None:
        """Offer routes to a successor that lies `length` away from the expanded vertex."""
        raise NotImplementedError

    def relax(self, vertex: int, via: int, g: float) -> bool:
        """Give a vertex the parent `via`, if that makes its route shorter."""
        # The marks are read directly in the inner loop: compiled, `is_open` is an indirect call.
        was_open = self.mark[vertex] == self.open_mark
        was_closed = self.mark[vertex] == self.closed_mark
        if (was_open or was_closed) and g > self.g[vertex] - ROUNDING_ERROR:
            if self.log is not None:
                self.log.add(Event.KEPT, vertex, via, g)
            return False
        self.g[vertex] = g
        self.parent[vertex] = via
        f = g + self.weight * self.h(vertex)
        if was_open:
            self.open.decrease_key(vertex, f, self.tie_break(vertex, g))
        else:
            self.generated += not was_closed
            self.mark[vertex] = self.open_mark
            self.open.insert(vertex, f, self.tie_break(vertex, g))
        if self.log is not None:
            event = Event.IMPROVED if was_open else Event.REOPENED if was_closed else Event.OPENED
            self.record(event, vertex)
        return True

    def keep_if_closest(self, vertex: int) -> None:
        """Remember the vertex nearest to a goal in a straight line. The smaller g wins a tie.

        Only expanded vertices count, because a lazy search has not checked the others' routes.
        """
        if self.goal_set is not None:
            distance = self.goal_set.distance(vertex)
        else:
            distance = self.space.distance(vertex, self.goal)
        if self.closest_vertex < 0:
            if not self.space.is_in_solid(vertex):
                self.closest_vertex, self.closest_distance = vertex, distance
        elif distance < self.closest_distance or (
            distance == self.closest_distance and self.g[vertex] < self.g[self.closest_vertex]
        ):
            self.closest_vertex, self.closest_distance = vertex, distance

    def finish(self, found: bool) -> None:
        self.finished = True
        # A start that is also the goal is reached without a move, so no edge has ruled out a wall.
        self.found = found and not (self.goal == self.start and self.space.is_in_solid(self.goal))
        if self.found:
            self.record(Event.REACHED, self.goal)
        elif self.log is not None:
            self.log.add(Event.EXHAUSTED, self.goal, self.goal, 0)

    def f(self, vertex: int) -> float:
        return self.g[vertex] + self.weight * self.h(vertex)

    def is_generated(self, vertex: int) -> bool:
        return self.mark[vertex] >= self.open_mark

    def is_open(self, vertex: int) -> bool:
        return self.mark[vertex] == self.open_mark

    def is_closed(self, vertex: int) -> bool:
        return self.mark[vertex] == self.closed_mark

    def record(self, event: int, vertex: int) -> None:
        if self.log is not None:
            self.log.add(event, vertex, self.parent[vertex], self.g[vertex])

    def route(self) -> list[int]:
        """Follow the parents from the goal, or else from the closest vertex, back to the start."""
        vertex = self.goal if self.found or self.closest_vertex < 0 else self.closest_vertex
        route = [vertex]
        while vertex != self.start:
            vertex = self.parent[vertex]
            route.append(vertex)
            if len(route) > self.space.size:
                raise InputError("the parents form a cycle, and never lead back to the start")
        return route[::-1]

    def release(self) -> None:
        self.space.spare_workspaces.append(self.workspace)

    def reclaim(self) -> bool:
        try:
            self.space.spare_workspaces.remove(self.workspace)
        except ValueError:
            return False
        return True
