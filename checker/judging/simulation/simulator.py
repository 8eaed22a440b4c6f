"""Going through a program's expansions as a program with some habits would have made them.

After a departure it takes the program's word, and goes on.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from anyangle.checker.judging.mismatches import Mismatch, MismatchKind
from anyangle.checker.judging.simulation.routes import trace_origin
from anyangle.checker.judging.simulation.search_state import Offers, Routes
from anyangle.checker.judging.transcript import NO_VERTEX, Expansion, Range, Transcript, overlap
from anyangle.core.spaces.space import Edges
from anyangle.core.support.tolerances import SAME_G, SLACK

if TYPE_CHECKING:
    from anyangle.checker.judging.simulation.bug_model import BugModel
    from anyangle.core.problem import Point
    from anyangle.core.solving.query import Query

# The algorithms that can be gone through so, and the rule by which each offers routes.
RULES = {
    "astar": "moves",
    "dijkstra": "moves",
    "astar-ps": "moves",
    "theta": "lines",
    "lazy-theta": "lazy",
}


def can_reenact(query: Query) -> bool:
    return query.algorithm.name in RULES


class TraceSimulator(Offers):
    def __init__(self, transcript: Transcript, habits: BugModel) -> None:
        super().__init__(transcript.query, habits, RULES[transcript.query.algorithm.name])
        self.transcript = transcript
        self.keys_seen_lowered = 0
        """How many vertices came sooner than they could have with their old keys."""
        self._passed_over: dict[int, tuple[Mismatch, Range, int]] = {}

    def departures(self, last_step: float = math.inf) -> Iterator[Mismatch]:
        count = len(self.transcript)
        for step in range(1, int(min(count, last_step)) + 1):
            entry = self.transcript.entry(step)
            if self.goal in self.closed_at:
                yield Mismatch(step, MismatchKind.GOES_ON, entry.claim.point)
                return
            yield from self._take(step, entry)
        if count < last_step and self.goal not in self.closed_at:
            first = self._first_waiting(self.goal)
            if first is not None and not self._may_come_before(self.goal, first):
                yield Mismatch(
                    count + 1,
                    MismatchKind.STOPS_EARLY,
                    None,
                    self._point(first),
                    right=self.keys[first][1],
                )

    def _point(self, vertex: int) -> Point:
        return self.query.space.point(vertex)

    def _take(self, step: int, entry: Expansion) -> Iterator[Mismatch]:
        vertex, point = entry.vertex, entry.claim.point
        if vertex in self.closed_at and vertex not in self.keys:
            if not self._is_old_entry(entry):
                yield self._against(
                    step, MismatchKind.REPEATED, point, right=self.closed_at[vertex]
                )
            return
        if vertex == NO_VERTEX:
            yield self._against(step, MismatchKind.OFF_THE_MAP, point)
            return
        if vertex not in self.keys:
            departure = self._against(step, MismatchKind.NOT_OPEN, point)
            self._adopt(entry, departure)
            yield departure
        elif self.rule == "lazy":
            yield from self._check_order(step, vertex)
            before = self.g[vertex]
            self._check_parent_lazily(vertex)
            if not (entry.g and overlap(entry.g, before)):  # It may print g from before the check.
                yield from self._check_route(step, entry._replace(parent=None))
        else:
            yield from self._check_route(step, entry)
            yield from self._check_order(step, vertex)
        yield from self._check_estimates(step, entry)
        self._close(step, entry)

    def _against(self, step: int, sign: MismatchKind, point: Point, right: float = 0.0) -> Mismatch:
        first = self._first_waiting(NO_VERTEX)
        return Mismatch(
            step, sign, point, None if first is None else self._point(first), right=right
        )

    def _is_old_entry(self, entry: Expansion) -> bool:
        vertex = entry.vertex
        self._entries_left[vertex] -= 1
        had_that_g = entry.g is None or any(overlap(entry.g, each) for each in self.offers[vertex])
        return self._entries_left[vertex] >= 0 and had_that_g

    def _check_route(self, step: int, entry: Expansion) -> Iterator[Mismatch]:
        vertex, claim, routes = entry.vertex, entry.claim, self.routes[entry.vertex]
        if printed := entry.g:
            fitting = {
                parent: (max(g[0], printed[0]), min(g[1], printed[1]))
                for parent, g in routes.items()
                if overlap(g, printed)
            }
            if not fitting:
                departure = Mismatch(
                    step, MismatchKind.G, claim.point, None, claim.values["g"], self.g[vertex][0]
                )
                self._adopt(entry, departure)
                yield departure
                return
            routes = fitting
        if entry.parent is not None and vertex != self.start:
            if entry.parent in routes:
                routes = {entry.parent: routes[entry.parent]}
            else:
                yield Mismatch(step, MismatchKind.PARENT, claim.point, claim.parent)
        if routes != self.routes[vertex]:
            self._set(vertex, routes)

    def _adopt(self, entry: Expansion, departure: Mismatch) -> None:
        """Take the program's word for a vertex's route."""
        departure.origin, routes = trace_origin(self, entry)
        self._set(entry.vertex, routes, rekey=True)

    def _check_order(self, step: int, vertex: int) -> Iterator[Mismatch]:
        first = self._first_waiting(vertex)
        if first is None or vertex in self._late:
            return
        if self._may_come_before(vertex, first):
            self.keys_seen_lowered += self.improved.get(vertex, 0) > self.keys[first][1] + SLACK
            self._narrow(vertex, self.keys[first][1])
            return
        key, its_key = self.keys[vertex][0], self.keys[first][1]
        departure = Mismatch(
            step, MismatchKind.OUT_OF_ORDER, self._point(vertex), self._point(first), key, its_key
        )
        departure.was_improved = first in self.improved
        from_start = {*self.routes[vertex], *self.routes[first]} == {self.start}
        departure.is_in_the_open = from_start and self.ground.is_open_round(
            [self.start, vertex, first]
        )
        self._passed_over[first] = departure, self.g[first], len(self.offers[first])
        while first is not None and not self._may_come_before(vertex, first):
            self._late.add(first)
            first = self._first_waiting(vertex)
        yield departure

    def _may_come_before(self, vertex: int, other: int) -> bool:
        if vertex not in self.keys:
            return False
        is_excused = vertex == self.goal and self.habits.stops_early
        return is_excused or self.keys[vertex][0] <= self.keys[other][1] + SLACK

    def _narrow(self, vertex: int, most_key: float) -> None:
        """Coming first rules out the parents that would have made it come later."""
        low, high = self.g[vertex]
        if high - low > SAME_G and self.habits.key == "new" and self.habits.key_decimals is None:
            most = max(most_key - self.arithmetic.estimates(vertex)[1] + SLACK, low)
            self._set(
                vertex,
                {
                    p: (g[0], min(g[1], most))
                    for p, g in self.routes[vertex].items()
                    if g[0] <= most
                },
            )

    def _check_parent_lazily(self, vertex: int) -> None:
        routes = self.routes[vertex]
        seen = {parent: g for parent, g in routes.items() if self.ground.sees(parent, vertex)}
        if len(seen) < len(routes):
            near = self.neighbours_closed(vertex)
            best = min((g[1] for g in near.values()), default=math.inf)
            seen |= {parent: g for parent, g in near.items() if g[0] <= best + SAME_G}
            self._set(vertex, seen or routes)

    def neighbours_closed(self, vertex: int) -> Routes:
        """The routes to a vertex by one move."""
        edges = Edges(self.query.space.max_degree)
        self.query.space.predecessors(vertex, self.start, edges)
        near = [other for other in edges.to[: edges.count] if other in self.closed_at]
        return {
            other: self.extended(other, self.arithmetic.length(other, vertex)) for other in near
        }

    def _check_estimates(self, step: int, entry: Expansion) -> Iterator[Mismatch]:
        if not (entry.h or entry.f):
            return
        claim, (h, _), weight = (
            entry.claim,
            self.arithmetic.estimates(entry.vertex),
            self.arithmetic.weight,
        )
        if entry.h and not (overlap(entry.h, (h, h)) or overlap(entry.h, (weight * h, weight * h))):
            yield Mismatch(step, MismatchKind.H, claim.point, None, claim.values["h"], h)
        elif entry.f:
            low, high = self.g[entry.vertex]
            f = low + weight * h, high + weight * h
            if not (overlap(entry.f, f) or overlap(entry.f, self.keys[entry.vertex])):
                yield Mismatch(step, MismatchKind.F, claim.point, None, claim.values["f"], f[0])

    def _close(self, step: int, entry: Expansion) -> None:
        vertex = entry.vertex
        if vertex in self._passed_over:
            departure, g, offers = self._passed_over.pop(vertex)
            # Theta* offers the same line again and again, and the first may have been missed.
            is_same_route = self.rule == "moves" or offers == len(self.offers[vertex])
            departure.is_served_late = is_same_route and overlap(g, self.g[vertex])
            departure.is_confirmed = departure.is_served_late and entry.g is not None
        del self.keys[vertex]
        self._late.discard(vertex)
        self.closed_at.setdefault(vertex, step)
        if vertex != self.goal:
            self._expanding = vertex
            self._expand(vertex)
