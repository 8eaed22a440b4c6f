"""Reconstructs a search's state at any moment from its log.

The views ask `Playback` for g values, parents and the open list, because the search object itself
has usually run far past the moment on screen.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field, replace
from itertools import chain, zip_longest
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.queues.queue import rank
from anyangle.core.recording.events import SHOWN_WITH_NEXT_EVENT, Event, Status
from anyangle.core.recording.log import Log
from anyangle.core.search.support.read_step import read_step
from anyangle.core.step import SIDES, Step
from anyangle.core.support.buffers import view
from anyangle.core.support.tolerances import CLEAR_MARGIN, RELATIVE_ERROR

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.problem import Point
    from anyangle.core.search.support.base import Search

EVENTS_AT_ONCE = 500_000
"""The number of events that a seek replays in a few milliseconds.

Longer seeks are split up, so that the app stays responsive.
"""


@dataclass(frozen=True)
class VertexState:
    """A search's values for one vertex. g, f and parent are None until it is generated."""

    point: Point
    status: Status
    h: float
    g: float | None = None
    f: float | None = None
    parent: Point | None = None
    tied: bool = False
    """Whether the vertex shares the least f with another. Only `open_list` sets this."""
    ordered_by: str = "f"
    """A copy of `Search.ordered_by`, which tells which of g, h and f the search uses."""
    side: str = ""
    """The side of a bidirectional search that reached the vertex, like `Step.side`."""
    moves: int | None = None
    """The number of moves from the start, if the search counts moves.

    Only `state` and `open_list` set this.
    """
    node: int = field(default=-1, compare=False)
    """The number of the vertex or interval in the log, if it has been generated."""


class Playback:
    """Reads a search's log at its playhead. A step is an expansion, or the search's end."""

    known_values = "ghf"
    """Which of g, h and f are known. A log of another program has only those that it gave."""
    knows_parents = knows_open_list = True

    def __init__(self, search: Search, log: Log) -> None:
        self.search = search
        self.space = search.space
        self.log = log
        self._current: tuple[int, Step] | None = None

    @property
    def step(self) -> int:
        """The number of steps that have begun at the playhead."""
        return bisect_left(self.log.step_starts, self.log.playhead, 0, self.log.steps)

    @property
    def expansions(self) -> int:
        """The number of expansions that have begun at the playhead."""
        return self.log.expansions_by_step[self.step]

    @property
    def reexpansions(self) -> int:
        """The number of expansions so far that expanded a vertex again."""
        return bisect_right(self.search.repeated_expansions(), self.expansions)

    def times_expanded(self, point: Point) -> int:
        log, times = self.log, 0
        index = log.latest[self.space.vertex(point)]
        while index:
            times += log.kind[index] == Event.EXPANDED
            index = log.replaced[index]
        return times

    def step_of(self, expansion: int) -> int:
        """Return the step in which an expansion happens. Both are counted from 1."""
        return bisect_left(self.log.expansions_by_step, expansion, 0, self.log.steps + 1)

    def end_of(self, step: int) -> int:
        """Return the log index just after the last event of a step."""
        return self.log.step_starts[step] if step < self.log.steps else self.log.length

    @property
    def mid_step(self) -> bool:
        return self.log.playhead < self.end_of(self.step)

    def next_seek_target(self, step: int, watching: bool = False) -> int:
        """Return the furthest step towards `step` that a seek reaches in a few milliseconds."""
        log, distance = self.log, self.end_of(max(step, 0)) - self.log.playhead
        if abs(distance) <= EVENTS_AT_ONCE:
            return step
        event = log.playhead + (EVENTS_AT_ONCE if distance > 0 else -EVENTS_AT_ONCE)
        near = bisect_left(log.step_starts, event, 0, log.steps)
        return near if distance > 0 else max(min(near, self.step - 1), step)

    def seek(self, step: int) -> None:
        """Go to the end of a step. Step 0 is the beginning."""
        self.log.seek(self.end_of(max(step, 0)))

    def seek_event(self, index: int) -> None:
        """Go to just after an event. For a sight test, go to after the offer that follows it."""
        self.log.seek(index)
        if index < self.end_of(0):
            self.seek(0)
        else:
            self.step_successor(1)

    def history(self, point: Point) -> list[tuple[int, int, str, float, Point]]:
        """Return (log index, expansion, outcome, g, parent) for each offer to a vertex so far."""
        log = self.log
        return [
            (
                at,
                log.expansions_by_step[bisect_left(log.step_starts, at + 1, 0, log.steps)],
                Event(log.kind[at]).name.lower(),
                log.g[at],
                self.search.point(log.via[at]),
            )
            for at in self.events_of(point)
            if at > 0 and log.kind[at] not in (*SHOWN_WITH_NEXT_EVENT, Event.EXHAUSTED)
        ]

    def step_successor(self, direction: int) -> None:
        """Go one successor forward (1) or back (-1). A sight test belongs to what follows it."""
        playhead, kind = self.log.playhead + direction, self.log.kind
        while 1 < playhead < self.log.length and kind[playhead - 1] in SHOWN_WITH_NEXT_EVENT:
            playhead += direction
        self.log.seek(max(playhead, self.end_of(0)))

    def current(self) -> Step | None:
        """Return the current step with its events up to the playhead, or None at step 0."""
        step = self.step
        if step == 0:
            return None
        # This is cached: a frame asks several times, and a step may have thousands of offers.
        first, end = self.end_of(step - 1), self.log.playhead
        if self._current is None or self._current[0] != end:
            self._current = end, read_step(self.search, self.log, self.expansions, first, end)
        return self._current[1]

    def f_fell_from(self) -> float | None:
        """Return the f of the previous expansion, if the current expansion has a smaller one."""
        search, current = self.search, self.current()
        if search.ordered_by != "f" or search.from_both_ends:
            return None
        if current is None or current.kind != "expanded":
            return None
        for step in range(self.step - 1, 0, -1):
            first, end = self.end_of(step - 1), self.end_of(step)
            before = read_step(search, self.log, current.number - 1, first, end)
            if before.kind == "expanded":
                return before.f if current.f < before.f - CLEAR_MARGIN else None
        return None

    def state(self, point: Point) -> VertexState:
        return self._with_moves(self.state_of(self.node_at(point)))

    def _with_moves(self, state: VertexState) -> VertexState:
        if state.ordered_by != "arrival" or state.g is None:
            return state
        log, vertex, moves = self.log, self.space.vertex(state.point), 0
        while (parent := log.via[log.latest[vertex]]) != vertex and moves < self.space.size:
            vertex, moves = parent, moves + 1
        return replace(state, moves=moves)

    def node_at(self, point: Point) -> int:
        return int(self.nodes_at(np.array(self.space.vertex(point))))

    def nodes_at(self, vertices: NDArray[np.intp]) -> NDArray[np.intp]:
        """Return the node to show for each vertex.

        A bidirectional search has two nodes per vertex, and the one that changed last is shown.
        """
        if not self.search.from_both_ends:
            return vertices
        latest, size = np.asarray(self.log.latest), self.space.size
        return np.where(latest[vertices + size] > latest[vertices], vertices + size, vertices)

    def vertices_of(self, nodes: NDArray[np.intc]) -> NDArray[np.intc]:
        """Return the vertex of each node, on either side of a bidirectional search."""
        return nodes % self.space.size if self.search.from_both_ends else nodes

    def statuses(self) -> NDArray[np.uint8]:
        """Return the status to draw for each vertex, indexed by vertex number."""
        status, size = np.asarray(self.log.status), self.space.size
        if not self.search.from_both_ends:
            return status[:size]
        latest = np.asarray(self.log.latest)
        from_goal = status[size : 2 * size] * np.uint8(Status.OPEN_FROM_GOAL)
        return np.where(latest[size : 2 * size] > latest[:size], from_goal, status[:size])

    def side_of(self, node: int) -> str:
        return SIDES[node >= self.space.size] if self.search.from_both_ends else ""

    def state_of(self, vertex: int, tied: bool = False) -> VertexState:
        log, point, h = self.log, self.search.point(vertex), self.search.h(vertex)
        status, index = Status(log.status[vertex]), log.latest[vertex]
        order = self.search.ordered_by
        if status is Status.UNSEEN:
            return VertexState(point, status, h, ordered_by=order)
        g, parent = log.g[index], self.search.point(log.via[index])
        f = self.search.f_from(g, h)
        side = self.side_of(vertex)
        return VertexState(point, status, h, g, f, parent, tied, order, side, node=vertex)

    def events_of(self, point: Point) -> list[int]:
        """Return the log indices of a vertex's events before the playhead."""
        vertices = self.vertices_of(np.asarray(self.log.vertex)[: self.log.playhead])
        return list(np.flatnonzero(vertices == self.space.vertex(point)).tolist())

    def notes(self, point: Point) -> dict[str, float]:
        """Return the values that the algorithm keeps for a vertex besides g, h and f."""
        log, names = self.log, self.search.note_names()
        events = self.events_of(point) if names else []
        return {names[log.via[at]]: log.g[at] for at in events if log.kind[at] == Event.NOTED}

    def values(self, letter: str, vertices: NDArray[np.intp]) -> NDArray[np.float64]:
        """Return the g, h or f of many vertices, with NaN where a vertex has no value."""
        if letter == "h":
            estimates = self.search.estimates(view(vertices.astype(np.int32)))
            return np.asarray(estimates).reshape(vertices.shape)
        g = np.asarray(self.log.g)[np.asarray(self.log.latest)[vertices]]
        g = np.where(np.asarray(self.log.status)[vertices] != Status.UNSEEN.value, g, np.nan)
        if letter == "g":
            return g
        return np.where(np.isnan(g), np.nan, self.search.f_from(g, self.values("h", vertices)))

    def parents(self, vertices: NDArray[np.intp]) -> NDArray[np.intp]:
        events = np.asarray(self.log.latest)[vertices]
        return np.asarray(np.asarray(self.log.via)[events], np.intp)

    def having(self, status: Status) -> NDArray[np.intp]:
        """Return the nodes that have this status."""
        return np.flatnonzero(np.asarray(self.log.status) == status.value)

    def open_shapes(self, limit: int) -> list[tuple[Point, ...]]:
        """Return the outlines of the newest open nodes, for a search of intervals or blocks."""
        return [self.search.shape(node) for node in self.having(Status.OPEN)[-limit:].tolist()]

    def clear_sight_lines(self, limit: int) -> list[tuple[Point, Point]]:
        """Return the endpoints of the latest line-of-sight tests that succeeded."""
        log, point = self.log, self.space.point
        events = np.flatnonzero(np.asarray(log.kind)[: log.playhead] == Event.SEEN.value)
        return [(point(log.via[at]), point(log.vertex[at])) for at in events[-limit:].tolist()]

    def links_to_parents(self, limit: int) -> list[tuple[Point, Point]]:
        """Return (parent, vertex) for the `limit` vertices that changed most recently."""
        log, point = self.log, self.space.point
        events = np.asarray(log.latest)[np.flatnonzero(np.asarray(log.status))]
        return [
            (point(log.via[at]), point(log.vertex[at])) for at in np.sort(events)[-limit:].tolist()
        ]

    def chosen(self) -> VertexState:
        """Return the state that the current step's vertex had in the open list."""
        first = self.end_of(self.step - 1)
        vertex, g = self.log.vertex[first], self.log.g[first]
        h = self.search.h(vertex)
        point, f = self.search.point(vertex), self.search.f_from(g, h)
        return VertexState(point, Status.OPEN, h, g, f, node=vertex)

    def rivals(self) -> list[VertexState]:
        """Return the first few vertices that were tied with the current one when it was popped."""
        playhead, first = self.log.playhead, self.end_of(self.step - 1)
        chosen = self.chosen()
        self.log.seek(first)
        states, _ = self.open_list(6 if self.search.from_both_ends else 3)
        self.log.seek(playhead)
        tied = [state for state in states if state.tied]
        own = next((s for s in tied if (s.point, s.g) == (chosen.point, chosen.g)), None)
        return [state for state in tied if state is not own]

    def may_come_next(self, point: Point) -> bool:
        """Return whether a vertex is open and has the least f, so that it could be popped next."""
        state, (first, _) = self.state(point), self.open_list(1)
        if state.status is not Status.OPEN or np.isnan(state.h + first[0].h):
            return False
        return rank(state.f or 0.0) == rank(first[0].f or 0.0)

    def route(self, point: Point) -> list[Point]:
        """Return the path from the start to a vertex, or [] if the vertex is not generated.

        On the goal's side of a bidirectional search, the path begins at the goal.
        """
        vertex = self.node_at(point)
        first_node = vertex - self.space.vertex(point)
        route: dict[int, Point] = {}
        while self.log.status[vertex] and vertex not in route:
            route[vertex] = self.search.point(vertex)
            vertex = first_node + self.log.via[self.log.latest[vertex]]
        return list(reversed(route.values()))

    def open_list(self, limit: int) -> tuple[list[VertexState], int]:
        """Return the first `limit` open vertices in pop order, and the size of the open list."""
        nodes, size = self.having(Status.OPEN), self.space.size
        if not self.search.from_both_ends:
            pick = self.search.picks.get(self.step + 1)
            return list(map(self._with_moves, self._first_of(nodes, limit, pick))), len(nodes)
        # The two sides alternate, so ties are marked only on the side that expands next.
        sides = nodes[nodes < size], nodes[nodes >= size]
        turn = self.expansions % 2
        waiting = [replace(each, tied=False) for each in self._first_of(sides[1 - turn], limit)]
        in_turns = chain(*zip_longest(self._first_of(sides[turn], limit), waiting))
        return [state for state in in_turns if state][:limit], len(nodes)

    def _first_of(
        self, vertices: NDArray[np.intp], limit: int, pick: int | None = None
    ) -> list[VertexState]:
        log = self.log
        if self.search.ordered_by == "arrival":
            vertices = vertices[np.argsort(np.asarray(log.latest)[vertices])[:limit]]
        elif len(vertices) > limit + 1:
            f = self.values("f", vertices)
            vertices = vertices[
                f <= np.partition(f, limit)[limit] * (1 + RELATIVE_ERROR) + CLEAR_MARGIN
            ]
        keys = {
            vertex: self.search.pop_order(vertex, log.g[log.latest[vertex]], log.latest[vertex])
            for vertex in vertices.tolist()
        }
        order = sorted(keys, key=keys.__getitem__)
        tied = [vertex for vertex in order if keys[vertex][0] == keys[order[0]][0]]
        if pick in tied:
            order.sort(key=lambda vertex: vertex != pick)
        marked = len(tied) if len(tied) > 1 else 0
        return [self.state_of(v, at < marked) for at, v in enumerate(order[:limit])]
