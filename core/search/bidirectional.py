"""Bidirectional A* (Pohl, 1971): one A* from the start and one from the goal, taking turns.

A vertex that both have reached joins a path, but the first such meeting need not be the best. Any
shorter path would pass through an open vertex of each side, and be no shorter than its f. So the
search stops once the least f of either side is no less than the best meeting.

With a consistent heuristic and a weight of at most 1, it finds a shortest path along the edges
of the graph. With a weight W above 1, the path is at most W times as long.

>>> round(solve(load("figure-1"), algo="bidirectional").length, 3)
3.828
>>> [step.side for step in steps(load("figure-1"), algo="bidirectional")][:2]
['start', 'goal']
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from anyangle.core.queues.queue import Queue, pop_order, queue_class
from anyangle.core.recording.events import Event
from anyangle.core.search.support.base import Search
from anyangle.core.search.support.workspace import borrow_workspace
from anyangle.core.support.tolerances import ROUNDING_ERROR

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.problem import Point
    from anyangle.core.spaces.space import Space
    from anyangle.core.step import Namer, Step, Update


class Side:
    """The state of one of the two searches. Its g values and parents lead to its own origin."""

    def __init__(self, space: Space, queue: str, first_node: int) -> None:
        self.first_node = first_node
        self.workspace = borrow_workspace(space)
        self.edges = self.workspace.edges
        self.g, self.parent = self.workspace.g, self.workspace.parent
        self.mark = self.workspace.mark
        self.open: Queue = self.workspace.extra("open", queue_class(queue))

    def forget_all(self, seed: int) -> None:
        self.open_mark = self.workspace.next_mark()
        self.closed_mark = self.open_mark + 1
        self.open.clear(seed)

    def way_back(self, vertex: int) -> list[int]:
        """Return the vertices from this vertex back to the side's origin."""
        way = [vertex]
        while self.parent[vertex] != vertex:
            vertex = self.parent[vertex]
            way.append(vertex)
        return way


class Bidirectional(Search):
    """Each vertex has two node numbers: v in the forward search, and `size + v` backward."""

    from_both_ends = True

    def __init__(self, space: Space, options: Options) -> None:
        Search.__init__(self, space, options)
        self.size = space.size
        self.forward = Side(self.space, options.queue, 0)
        self.backward = Side(self.space, options.queue, self.size)

    def begin(self, start: int, goal: int) -> None:
        Search.begin(self, start, goal)
        self.best = math.inf
        self.meetings: list[tuple[int, int, float]] = []
        """Each meeting that improved `best`, as (expansion number, node, path cost)."""
        if self.log is not None:
            self.log.make_room(2 * self.size)
        self.forward.forget_all(self.seed)
        self.backward.forget_all(self.seed)
        is_walled = start == goal and self.space.is_in_solid(start)
        if self.space.is_free(start) and self.space.is_free(goal) and not is_walled:
            self.offer(self.forward, start, start, 0.0)
            self.offer(self.backward, goal, goal, 0.0)

    def step(self) -> None:
        if self.may_stop():
            self.finish()
        else:
            self.expand(self.backward if self.expansions % 2 else self.forward)

    def may_stop(self) -> bool:
        """Return whether no path can be shorter than the best meeting so far."""
        bound = max(self.least_f(self.forward), self.least_f(self.backward))
        return bound >= self.best - ROUNDING_ERROR

    def least_f(self, side: Side) -> float:
        if side.open.size == 0:
            return math.inf
        vertex = side.open.peek()
        return side.g[vertex] + self.weight * self.h(side.first_node + vertex)

    def expand(self, side: Side) -> None:
        vertex, edges = side.open.pop(), side.edges
        side.mark[vertex] = side.closed_mark
        self.expansions += 1
        self.write(Event.EXPANDED, side, vertex, side.parent[vertex], side.g[vertex])
        if side is self.forward:
            self.space.successors(vertex, self.goal, edges)
        else:  # The backward search follows edges in reverse, since some graphs are directed.
            self.space.predecessors(vertex, self.start, edges)
        for edge in range(edges.count):
            if side.mark[edges.to[edge]] != side.closed_mark:
                self.offer(side, edges.to[edge], vertex, side.g[vertex] + edges.length[edge])

    def offer(self, side: Side, vertex: int, via: int, g: float) -> None:
        """Relax an edge as A* does, and record a meeting if the other side has been there."""
        was_open = side.mark[vertex] == side.open_mark
        if was_open and g > side.g[vertex] - ROUNDING_ERROR:
            self.write(Event.KEPT, side, vertex, via, g)
            return
        side.g[vertex], side.parent[vertex], side.mark[vertex] = g, via, side.open_mark
        node = side.first_node + vertex
        f = g + self.weight * self.h(node)
        if was_open:
            side.open.decrease_key(vertex, f, self.tie_break(vertex, g))
            self.write(Event.IMPROVED, side, vertex, via, g)
        else:
            self.generated += 1
            side.open.insert(vertex, f, self.tie_break(vertex, g))
            self.write(Event.OPENED, side, vertex, via, g)
        other = self.backward if side is self.forward else self.forward
        if other.mark[vertex] >= other.open_mark and (
            g + other.g[vertex] < self.best - ROUNDING_ERROR
        ):
            self.best = g + other.g[vertex]
            self.meetings.append((self.expansions, node, self.best))

    def h(self, node: int) -> float:
        """Estimate the cost to the goal or, for a backward node, the cost from the start."""
        if node < self.size:
            return Search.h(self, node)
        if self.custom_h is not None:
            return self.custom_h.estimate(self.space.point(self.start), self.point(node))
        return self.space.estimate(self.heuristic, self.start, node - self.size)

    def finish(self) -> None:
        self.finished, self.found = True, len(self.meetings) > 0
        event = Event.REACHED if self.found else Event.EXHAUSTED
        self.write(event, self.backward, self.goal, self.goal, 0.0)

    def write(self, event: int, side: Side, vertex: int, via: int, g: float) -> None:
        if self.log is not None:
            self.log.add(event, side.first_node + vertex, via, g)

    def route(self) -> list[int]:
        meeting = self.meetings[len(self.meetings) - 1][1] % self.size
        return self.forward.way_back(meeting)[::-1] + self.backward.way_back(meeting)[1:]

    def pop_order(self, node: int, g: float, arrival: int) -> tuple[float, ...]:
        vertex, f = node % self.size, g + self.weight * self.h(node)
        return pop_order(vertex, f, self.tie_break(vertex, g), arrival, self.seed)

    def point(self, node: int) -> Point:
        return self.space.point(node % self.size)

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        if step.side == "goal":
            return f"one move leads from it to {name(update.parent)}"
        return Search.explain(self, step, update, name)

    def release(self) -> None:
        self.space.spare_workspaces.extend([self.backward.workspace, self.forward.workspace])
