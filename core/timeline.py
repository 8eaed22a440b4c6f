"""A recorded search, and its state at any moment."""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.events import SIGHT_TESTS, Status
from anyangle.core.log import Log
from anyangle.core.query import Query, timed_advance
from anyangle.core.queues.queue import rank
from anyangle.core.step import Step, read_step

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.problem import Point
    from anyangle.core.result import Result
    from anyangle.core.search.search import Search


@dataclass(frozen=True)
class VertexState:
    """What a search knows of a vertex. It has no g, f or parent until it is generated."""

    point: Point
    status: Status
    h: float
    g: float | None = None
    f: float | None = None
    parent: Point | None = None
    tied: bool = False
    """In the open list only: it shares the least f with another vertex."""


class Playback:
    """Reads a search's log at its playhead. A step is an expansion, or the search's end."""

    def __init__(self, search: Search, log: Log) -> None:
        self.search = search
        self.space = search.space
        self.log = log

    @property
    def step(self) -> int:
        """How many steps have begun."""
        return bisect_left(self.log.step_starts, self.log.playhead, 0, self.log.steps)

    def end_of(self, step: int) -> int:
        return self.log.step_starts[step] if step < self.log.steps else self.log.length

    @property
    def mid_step(self) -> bool:
        return self.log.playhead < self.end_of(self.step)

    def seek(self, step: int) -> None:
        """Go to the end of a step. Step 0 is the beginning."""
        self.log.seek(self.end_of(max(step, 0)))

    def nudge(self, direction: int) -> None:
        """Go one successor forward (1) or back (-1). A sight test belongs to what follows it."""
        playhead = self.log.playhead + direction
        while 1 < playhead < self.log.length and self.log.kind[playhead - 1] in SIGHT_TESTS:
            playhead += direction
        self.log.seek(max(playhead, self.end_of(0)))

    def current(self) -> Step | None:
        """The step under the playhead, as far as it has gone."""
        step = self.step
        if step == 0:
            return None
        return read_step(self.search, self.log, step, self.end_of(step - 1), self.log.playhead)

    def state(self, point: Point) -> VertexState:
        return self._state(self.space.vertex(point))

    def _state(self, vertex: int, tied: bool = False) -> VertexState:
        log, point, h = self.log, self.space.point(vertex), self.search.h(vertex)
        index = log.latest[vertex]
        if index == 0:
            return VertexState(point, Status.UNSEEN, h)
        status, parent = Status(log.status[vertex]), self.space.point(log.via[index])
        return VertexState(point, status, h, log.g[index], log.f[index], parent, tied)

    def values(self, letter: str, vertices: NDArray[np.intp]) -> NDArray[np.float64]:
        """The g, h or f of many vertices, with NaN where there is none."""
        if letter == "h":
            estimates = [self.search.h(vertex) for vertex in vertices.ravel().tolist()]
            return np.array(estimates).reshape(vertices.shape)
        events = np.asarray(self.log.latest)[vertices]
        column = np.asarray(self.log.g if letter == "g" else self.log.f)
        return np.where(events > 0, column[events], np.nan)

    def parents(self, vertices: NDArray[np.intp]) -> NDArray[np.intp]:
        return np.asarray(self.log.via)[np.asarray(self.log.latest)[vertices]]

    def rivals(self) -> list[VertexState]:
        """Up to two vertices that were tied with the current one when it was chosen."""
        playhead, first = self.log.playhead, self.end_of(self.step - 1)
        chosen = self.space.point(self.log.vertex[first])
        self.log.seek(first)
        states, _ = self.open_list(3)
        self.log.seek(playhead)
        return [state for state in states if state.tied and state.point != chosen]

    def may_come_next(self, point: Point) -> bool:
        """Whether a vertex is open with the least f."""
        state, (first, _) = self.state(point), self.open_list(1)
        return state.status is Status.OPEN and rank(state.f or 0.0) == rank(first[0].f or 0.0)

    def route(self, point: Point) -> list[Point]:
        """From the start to a vertex, by its parents. Empty if it is not generated."""
        vertex = self.space.vertex(point)
        route: list[int] = []
        while self.log.latest[vertex] and vertex not in route[-1:]:
            route.append(vertex)
            vertex = self.log.via[self.log.latest[vertex]]
        return [self.space.point(vertex) for vertex in reversed(route)]

    def open_list(self, limit: int) -> tuple[list[VertexState], int]:
        """The first open vertices in the order in which they would be popped, and their total."""
        log = self.log
        events = np.asarray(log.latest)[np.asarray(log.status) == Status.OPEN.value]
        total = len(events)
        if total > limit + 1:
            f = np.asarray(log.f)[events]
            events = events[f <= np.partition(f, limit)[limit] * (1 + 1e-12) + 1e-6]
        order = sorted(
            events.tolist(),
            key=lambda at: self.search.pop_order(log.vertex[at], log.g[at], log.f[at], at),
        )
        tied = [log.vertex[at] for at in order if rank(log.f[at]) == rank(log.f[order[0]])]
        pick = self.search.picks.get(self.step + 1)
        vertices = sorted(
            (log.vertex[at] for at in order), key=lambda v: v != pick or v not in tied
        )
        marked = len(tied) if len(tied) > 1 else 0
        return [self._state(v, at < marked) for at, v in enumerate(vertices[:limit])], total


class Timeline(Playback):
    """A search that is recorded as far as it has been asked for."""

    def __init__(self, query: Query) -> None:
        log = Log(query.space.size)
        super().__init__(query.begin(log), log)
        self.query = query
        self.result: Result | None = None
        self._seconds = 0.0
        self.seek(0)

    @property
    def at_end(self) -> bool:
        return self.result is not None and self.log.playhead == self.log.length

    @property
    def recorded(self) -> int:
        """How many steps can be reached without searching further."""
        return self.log.steps

    def record(self, steps: int) -> None:
        """Run the search for some more steps. The playhead stays."""
        if self.result is None:
            self._seconds += timed_advance(self.search, steps)
            if self.search.finished:
                self.result = self.query.conclude(self.search, self._seconds)

    def seek(self, step: int) -> None:
        self.record(step - self.log.steps)
        super().seek(step)

    def nudge(self, direction: int) -> None:
        if direction > 0 and self.log.playhead == self.log.length:
            self.record(1)
        super().nudge(direction)
