"""The base class of breadth-first and greedy search, which never improve a vertex's route."""

from __future__ import annotations

from anyangle.core.recording.events import Event
from anyangle.core.search.astar import AStar


class FirstParent(AStar):
    """A vertex keeps the first parent that it is offered."""

    def relax(self, vertex: int, via: int, g: float) -> bool:
        if self.is_generated(vertex):
            if self.log is not None:
                self.log.add(Event.KEPT, vertex, via, g)
            return False
        self.g[vertex], self.parent[vertex], self.mark[vertex] = g, via, self.open_mark
        self.generated += 1
        self.enqueue(vertex)
        if self.log is not None:
            self.record(Event.OPENED, vertex)
        return True

    def enqueue(self, vertex: int) -> None:
        raise NotImplementedError
