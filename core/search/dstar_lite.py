"""D* Lite (Koenig and Likhachev, 2002): repair the last search instead of starting again.

It searches from the target, so `start` is the target here and `goal` is where the agent stands.
Each vertex has g, and rhs: what g should be, judging by its neighbours. The open list holds the
vertices at which the two disagree. With a consistent h, each plan is a shortest path.

>>> navigate(load("fog-figure-2"), agent="dstar-lite").moves
12
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.recording.events import Event
from anyangle.core.search.best_first import BestFirst
from anyangle.core.search.support.base import Search
from anyangle.core.spaces.space import Edges
from anyangle.core.support.buffers import floats
from anyangle.core.support.tolerances import ROUNDING_ERROR, SLACK

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.spaces.space import Space
    from anyangle.core.step import Namer, Step, Update

INFINITY = float("inf")
LARGEST_KM = 1e6
"""km grows with every move. Beyond this, it would begin to hide small differences between keys."""


class DStarLite(BestFirst):
    def __init__(self, space: Space, options: Options) -> None:
        BestFirst.__init__(self, space, options)
        self.rhs = self.workspace.extra("rhs", floats)
        self.queued_key = self.workspace.extra("key", floats)
        self.around = Edges(space.max_degree)

    def begin(self, start: int, goal: int) -> None:
        Search.begin(self, start, goal)
        self.forget_all()
        self.km, self.repaired = 0.0, False
        self.update(start)

    def repair(self, goal: int, walls: list[int]) -> None:
        """Resume the search after the agent has moved to `goal` and the map has changed.

        `walls` lists the new walls, and also the cells whose cost has risen or fallen.
        """
        # Old keys stay lower bounds if all new ones grow by as much as any h can have fallen.
        self.km += self.weight * self.h(goal)
        self.repaired = True
        self.aim_at(goal)
        if self.log is not None:
            self.recall()
        for wall in walls:
            for vertex in self.space.vertices_near(wall):
                if self.is_generated(vertex):
                    self.update(vertex)

    def reconsider(self, freed: list[int], last_goal: int) -> None:
        """Complete a `repair` after changes that a walk through a fixed map never brings.

        A freed cell may give edges to vertices that were never generated. The goal may have jumped
        to or from a closed gap, which has edges only while it is the goal.
        """
        for cell in freed:
            for vertex in self.space.vertices_near(cell):
                self.update(vertex)
        self.update(last_goal)
        self.update(self.goal)
        if self.km > LARGEST_KM:
            self.km = 0.0
            self.rekey()

    def rekey(self) -> None:
        """Recompute every key after h has shrunk, since the old keys are no longer lower bounds.

        g and rhs do not depend on h, so they stay valid.
        """
        for vertex in range(self.space.size):
            if self.is_generated(vertex) and self.open.contains(vertex):
                self.enqueue(vertex)

    def step(self) -> None:
        vertex = self.select()
        if vertex < 0:
            self.finish(self.is_generated(self.goal) and self.rhs[self.goal] < INFINITY)
            return
        self.expansions += 1
        overconsistent = self.g[vertex] > self.rhs[vertex]
        self.record(Event.EXPANDED, vertex)
        self.g[vertex] = self.rhs[vertex] if overconsistent else INFINITY
        self.note(vertex, self.g[vertex], self.rhs[vertex])
        if not overconsistent:
            self.update(vertex)
        self.space.successors(vertex, self.goal, self.edges)
        for edge in range(self.edges.count):
            self.update(self.edges.to[edge])

    def select(self) -> int:
        """Return the next vertex to make consistent, or -1 once the goal's rhs is correct."""
        while self.open.size and self.queued_key[self.open.peek()] <= self.key(self.goal):
            vertex = self.open.peek()
            if self.queued_key[vertex] < self.key(vertex) - ROUNDING_ERROR:
                self.enqueue(vertex)
            elif vertex == self.goal and self.g[vertex] > self.rhs[vertex]:
                break
            else:
                return self.open.pop()
        return -1

    def update(self, vertex: int) -> None:
        """Recompute rhs, and keep the vertex in the open list only if rhs differs from g."""
        if not self.is_generated(vertex):
            self.generated += 1
            self.mark[vertex], self.parent[vertex] = self.open_mark, vertex
            self.g[vertex] = self.rhs[vertex] = INFINITY
        elif not self.repaired and self.g[vertex] < INFINITY:
            return  # In a first search, an expanded vertex is final.
        before, was_open = self.rhs[vertex], self.open.contains(vertex)
        if vertex == self.start:
            self.rhs[vertex] = 0.0 if self.space.is_free(vertex) else INFINITY
        elif self.space.may_pass(vertex) or vertex == self.goal:
            self.rhs[vertex] = self.look_ahead(vertex)
        else:
            self.rhs[vertex] = INFINITY
        if not same(self.g[vertex], self.rhs[vertex]):
            if not was_open:
                self.enqueue(vertex)
                self.record(Event.OPENED, vertex)
            elif self.rhs[vertex] != before:
                self.enqueue(vertex)
                self.record(Event.IMPROVED if self.rhs[vertex] < before else Event.RAISED, vertex)
        elif was_open or not same(before, self.g[vertex]) or self.g[vertex] == INFINITY:
            if was_open:
                self.open.remove(vertex)
            self.record(Event.SETTLED if self.g[vertex] < INFINITY else Event.FORGOTTEN, vertex)

    def look_ahead(self, vertex: int) -> float:
        """Return the vertex's rhs, and make the neighbour that gives it the parent."""
        best = INFINITY
        self.space.successors(vertex, self.start, self.around)
        for edge in range(self.around.count):
            offer = self.g_of(self.around.to[edge]) + self.around.length[edge]
            if offer < best - ROUNDING_ERROR:
                best, self.parent[vertex] = offer, self.around.to[edge]
        return best

    def g_of(self, vertex: int) -> float:
        return self.g[vertex] if self.is_generated(vertex) else INFINITY

    def least(self, vertex: int) -> float:
        """Return min(g, rhs), which is infinite for a vertex that was never generated."""
        return min(self.g[vertex], self.rhs[vertex]) if self.is_generated(vertex) else INFINITY

    def key(self, vertex: int) -> float:
        key = self.least(vertex) + self.weight * self.h(vertex) + self.km
        # The slack makes the goal sort after vertices with an equal key.
        return key + SLACK if vertex == self.goal else key

    def enqueue(self, vertex: int) -> None:
        if self.open.contains(vertex):
            self.open.remove(vertex)
        self.queued_key[vertex] = self.key(vertex)
        self.open.insert(vertex, self.queued_key[vertex], self.least(vertex))

    def tie_break(self, vertex: int, g: float) -> float:
        """Prefer the smaller g whatever the options say, as the algorithm requires."""
        return g

    def record(self, event: int, vertex: int) -> None:
        if self.log is not None:
            if event != Event.EXPANDED and event != Event.REACHED:
                self.note(vertex, self.g[vertex], self.rhs[vertex])
            self.log.add(event, vertex, self.parent[vertex], self.least(vertex))

    def recall(self) -> None:
        """Log the vertices that earlier searches left, so that a replay of this one shows them."""
        for vertex in range(self.space.size):
            if self.least(vertex) < INFINITY:
                self.record(Event.OPENED if self.open.contains(vertex) else Event.RECALLED, vertex)

    def note_names(self) -> tuple[str, ...]:
        return "old g", "rhs"

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        if update.g == INFINITY:
            return "no neighbour offers it a route"
        return f"of its neighbours, {name(update.parent)} offers the best route"


def same(a: float, b: float) -> bool:
    return a == b or abs(a - b) < ROUNDING_ERROR
