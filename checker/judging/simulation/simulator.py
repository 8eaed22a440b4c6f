"""Replay a program's expansions under a bug model, and report the steps that do not fit.

After a mismatch the simulator accepts what the program printed and continues, so one run can give
evidence of several bugs.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from anyangle.checker.judging.mismatches import Mismatch, MismatchKind
from anyangle.checker.judging.simulation.arithmetic import counts_moves
from anyangle.checker.judging.simulation.bug_model import KeyRule
from anyangle.checker.judging.simulation.faulty_graph import is_square_grid
from anyangle.checker.judging.simulation.routes import infer_route
from anyangle.checker.judging.simulation.search_state import ParentRule, Routes, SimulatedSearch
from anyangle.checker.judging.transcript import NO_VERTEX, Expansion, Range, Transcript, overlap
from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.spaces.space import Edges
from anyangle.core.support.tolerances import SAME_G, SLACK

if TYPE_CHECKING:
    from anyangle.checker.judging.simulation.bug_model import BugModel
    from anyangle.core.problem import Point
    from anyangle.core.solving.query import Query

# The algorithms that can be simulated.
PARENT_RULES = {
    "astar": ParentRule.MOVES,
    "dijkstra": ParentRule.MOVES,
    "bfs": ParentRule.MOVES,
    "astar-ps": ParentRule.MOVES,
    "theta": ParentRule.LINES,
    "lazy-theta": ParentRule.LAZY,
}


def can_simulate(query: Query) -> bool:
    return query.algorithm.name in PARENT_RULES


def uses_lines(query: Query) -> bool:
    """Return whether an algorithm that can be simulated tests lines of sight as it searches."""
    return PARENT_RULES[query.algorithm.name] is not ParentRule.MOVES


def may_stop_on_generating_goal(query: Query) -> bool:
    """Return whether every move costs the same, so that the first route to the goal is the best."""
    has_equal_moves = is_square_grid(query) and GRAPHS[query.graph].neighbours == 4
    return counts_moves(query) or (has_equal_moves and not query.algorithm.any_angle)


class TraceSimulator(SimulatedSearch):
    """One simulation of one run. Iterate over `mismatches()` once to perform it."""

    def __init__(self, transcript: Transcript, bugs: BugModel) -> None:
        query = transcript.query
        super().__init__(query, bugs, PARENT_RULES[query.algorithm.name], transcript.learned_h)
        self.transcript = transcript
        self._may_stop_early = bugs.stops_early or may_stop_on_generating_goal(self.query)
        self.keys_seen_lowered = 0
        """How many vertices were expanded sooner than their previous keys would have allowed."""
        self._passed_over: dict[int, tuple[Mismatch, Range, int]] = {}

    def mismatches(self, last_step: float = math.inf) -> Iterator[Mismatch]:
        """Simulate up to `last_step`, and yield each mismatch.

        The fields that describe a passed-over vertex are filled in later, when it is expanded.
        """
        count = len(self.transcript)
        for step in range(1, int(min(count, last_step)) + 1):
            entry = self.transcript.entry(step)
            if self.goal in self.closed_at:
                yield Mismatch(step, MismatchKind.GOES_ON, entry.claim.point)
                return
            yield from self.simulate_step(step, entry)
        if count < last_step and self.goal not in self.closed_at:
            first = self._first_waiting(self.goal)
            if first is not None and not self._may_come_before(self.goal, first):
                yield Mismatch(
                    count + 1,
                    MismatchKind.STOPS_EARLY,
                    None,
                    self._point(first),
                    right=self.keys[first][1],
                    counts_moves=self._orders_by_moves,
                )

    @property
    def _orders_by_moves(self) -> bool:
        return counts_moves(self.query) and self.query.options.heuristic == "zero"

    def _point(self, vertex: int) -> Point:
        return self.query.space.point(vertex)

    def simulate_step(self, step: int, entry: Expansion) -> Iterator[Mismatch]:
        vertex, point = entry.vertex, entry.claim.point
        if vertex in self.closed_at and vertex not in self.keys:
            if not self._pop_duplicate(entry):
                yield self._unexpected(
                    step, MismatchKind.REPEATED, point, right=self.closed_at[vertex]
                )
            return
        if vertex == NO_VERTEX:
            yield self._unexpected(step, MismatchKind.OFF_THE_MAP, point)
            return
        if vertex not in self.keys:
            mismatch = self._unexpected(step, MismatchKind.NOT_OPEN, point)
            self._accept_route(entry, mismatch)
            yield mismatch
        elif self.rule is ParentRule.LAZY:
            yield from self._check_order(step, vertex)
            before = self.g[vertex]
            self._check_parent_lazily(vertex)
            # The program may print the g from before the line-of-sight check.
            if not (entry.g and overlap(entry.g, before)):
                yield from self._check_route(step, entry._replace(parent=None))
        else:
            yield from self._check_route(step, entry)
            yield from self._check_order(step, vertex)
        yield from self._check_estimates(step, entry)
        self._close(step, entry)

    def _unexpected(
        self, step: int, kind: MismatchKind, point: Point, right: float = 0.0
    ) -> Mismatch:
        """Return a mismatch that names the vertex that should have been expanded instead."""
        first = self._first_waiting(NO_VERTEX)
        return Mismatch(
            step, kind, point, None if first is None else self._point(first), right=right
        )

    def _pop_duplicate(self, entry: Expansion) -> bool:
        """Use up one duplicate entry, and return whether it explains a repeated expansion."""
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
                mismatch = Mismatch(
                    step, MismatchKind.G, claim.point, None, claim.values["g"], self.g[vertex][0]
                )
                self._accept_route(entry, mismatch)
                yield mismatch
                return
            routes = fitting
        if entry.parent is not None and vertex != self.start:
            if entry.parent in routes:
                routes = {entry.parent: routes[entry.parent]}
            else:
                yield Mismatch(step, MismatchKind.PARENT, claim.point, claim.parent)
        if routes != self.routes[vertex]:
            self._set(vertex, routes)

    def _accept_route(self, entry: Expansion, mismatch: Mismatch) -> None:
        """Accept the program's route to a vertex, and record that route on the mismatch."""
        mismatch.route, routes = infer_route(self, entry)
        self._set(entry.vertex, routes, rekey=True)

    def _check_order(self, step: int, vertex: int) -> Iterator[Mismatch]:
        first = self._first_waiting(vertex)
        if first is None or vertex in self._late:
            return
        if self._may_come_before(vertex, first):
            self.keys_seen_lowered += self.improved.get(vertex, 0) > self.keys[first][1] + SLACK
            self._narrow(vertex, self.keys[first][1])
            return
        key, least_key = self.keys[vertex][0], self.keys[first][1]
        mismatch = Mismatch(
            step, MismatchKind.OUT_OF_ORDER, self._point(vertex), self._point(first), key, least_key
        )
        mismatch.counts_moves = self._orders_by_moves
        mismatch.was_improved = first in self.improved
        self._passed_over[first] = mismatch, self.g[first], len(self.offers[first])
        while first is not None and not self._may_come_before(vertex, first):
            self._late.add(first)
            first = self._first_waiting(vertex)
        yield mismatch

    def _may_come_before(self, vertex: int, other: int) -> bool:
        if vertex not in self.keys:
            return False
        is_excused = vertex == self.goal and self._may_stop_early
        return is_excused or self.keys[vertex][0] <= self.keys[other][1] + SLACK

    def _narrow(self, vertex: int, most_key: float) -> None:
        """Discard the parents with which the vertex could not have been expanded this early."""
        low, high = self.g[vertex]
        if (
            high - low > SAME_G
            and self.bugs.key is KeyRule.CURRENT
            and self.bugs.key_decimals is None
        ):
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
        seen = {parent: g for parent, g in routes.items() if self.graph.sees(parent, vertex)}
        if len(seen) < len(routes):
            near = self.routes_from_closed(vertex)
            best = min((g[1] for g in near.values()), default=math.inf)
            seen |= {parent: g for parent, g in near.items() if g[0] <= best + SAME_G}
            self._set(vertex, seen or routes)

    def routes_from_closed(self, vertex: int) -> Routes:
        """Return the routes to a vertex by one move from a closed neighbour."""
        edges = Edges(self.query.space.max_degree)
        self.query.space.predecessors(vertex, self.start, edges)
        near = [other for other in edges.to[: edges.count] if other in self.closed_at]
        return {
            other: self.extend_g(other, self.arithmetic.length(other, vertex)) for other in near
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
            mismatch, g, offers = self._passed_over.pop(vertex)
            # Theta* offers the same line again and again, and the first may have been missed.
            is_same_route = self.rule is ParentRule.MOVES or offers == len(self.offers[vertex])
            is_late = is_same_route and overlap(g, self.g[vertex])
            mismatch.is_confirmed = is_late and entry.g is not None
        del self.keys[vertex]
        self._late.discard(vertex)
        self.closed_at.setdefault(vertex, step)
        if vertex != self.goal:
            self._expanding = vertex
            self._expand(vertex)
