"""Incremental Phi* (Nash, Koenig and Likhachev, 2009).

It searches from the target, so `goal` is where the agent stands. For each new wall it forgets
the vertices whose chains of local parents touch the wall's corners, offers them routes from
their closed neighbours, and carries on with the old open list.

>>> navigate(load("islands"), agent="incremental-phi").found
True
"""

from __future__ import annotations

from anyangle.core.recording.events import Event
from anyangle.core.search.phi import Phi


class IncrementalPhi(Phi):
    def repair(self, goal: int, walls: list[int]) -> None:
        waiting = [self.open.pop() for _ in range(self.open.size)]
        if self.is_open(self.goal) and self.found:
            waiting.append(self.goal)  # It left the open list, but was never expanded.
        self.aim_at(goal)
        for vertex in waiting:  # Every h has changed.
            self.open.insert(vertex, self.f(vertex), self.tie_break(vertex, self.g[vertex]))
        if self.log is not None:
            self.recall()
        forgotten: list[int] = []
        for wall in walls:
            for corner in wall, wall + 1, wall + self.grid.stride, wall + self.grid.stride + 1:
                if self.is_generated(corner) and corner != self.start:
                    forgotten += self.clear_subtree(corner)
        for vertex in forgotten:
            self.offer_routes(vertex)

    def step(self) -> None:
        if self.is_closed(self.goal):
            self.finish(found=True)
        else:
            Phi.step(self)

    def clear_subtree(self, root: int) -> list[int]:
        """Forget the root and all its descendants by local parent, and return them."""
        subtree = [root]
        for vertex in subtree:
            if self.is_open(vertex):
                self.open.remove(vertex)
            self.record(Event.FORGOTTEN, vertex)
            self.mark[vertex] = 0
            for direction in range(8):
                child = vertex + self.grid.offsets[direction]
                if (
                    child < self.grid.size
                    and self.is_generated(child)
                    and self.local[child] == vertex
                ):
                    subtree.append(child)
        return subtree

    def offer_routes(self, vertex: int) -> None:
        """Offer a forgotten vertex a route from each of its closed neighbours."""
        if self.grid.may_pass(vertex):
            self.grid.successors(vertex, self.start, self.edges)
            for edge in range(self.edges.count):
                if self.is_closed(self.edges.to[edge]):
                    self.update_vertex(self.edges.to[edge], vertex, self.edges.length[edge])

    def recall(self) -> None:
        """Log the vertices that earlier searches left, so that a replay of this one shows them."""
        for vertex in range(self.grid.size):
            if self.is_generated(vertex):
                self.note(vertex, self.lower[vertex], self.upper[vertex])
                self.record(Event.OPENED if self.is_open(vertex) else Event.RECALLED, vertex)
