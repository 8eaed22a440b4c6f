"""The routes and the open list of a program with some habits, as its search goes on.

Where two routes are equally long, programs keep different parents, and that changes what Theta*
does next. So a vertex keeps every parent that it could have, each with a range for its g. That
allows all that a right program can do, and a little more: what fails here is certainly wrong.
"""

from __future__ import annotations

import heapq
import math
from collections import defaultdict
from typing import TYPE_CHECKING

from anyangle.checker.judging.simulation.arithmetic import Arithmetic
from anyangle.checker.judging.simulation.faulty_graph import ground_of
from anyangle.checker.judging.transcript import Range
from anyangle.core.support.tolerances import SAME_G, SLACK

if TYPE_CHECKING:
    from anyangle.checker.judging.simulation.bug_model import BugModel
    from anyangle.core.solving.query import Query

Routes = dict[int, Range]
"""For each parent that a vertex could have, its g."""


def span(routes: Routes) -> Range:
    if len(routes) == 1:
        return next(iter(routes.values()))
    return min(g[0] for g in routes.values()), max(g[1] for g in routes.values())


class Offers:
    def __init__(self, query: Query, habits: BugModel, rule: str) -> None:
        self.query, self.habits, self.rule = query, habits, rule
        self.ground, self.arithmetic = ground_of(query, habits), Arithmetic(query, habits)
        self.start, self.goal = map(query.space.vertex, (query.start, query.goal))
        self._expanding = self.start
        self.routes: dict[int, Routes] = {}
        self.g: dict[int, Range] = {}
        self.keys: dict[int, Range] = {}
        """Of the open vertices."""
        self.closed_at: dict[int, int] = {}
        self.offers: defaultdict[int, list[Range]] = defaultdict(list)
        self.improved: dict[int, float] = {}
        """With the key that each had before."""
        self._entries_left: defaultdict[int, int] = defaultdict(int)
        self._heap: list[tuple[float, int]] = []
        self._late: set[int] = set()
        """Already counted against the program, so that one slip is one departure."""
        if query.space.is_free(self.start):
            self._offer(self.start, {self.start: (0.0, 0.0)}, (0.0, 0.0), True)

    def _first_waiting(self, besides: int) -> int | None:
        """The open vertex whose key is most surely small."""
        while self._heap:
            key, vertex = self._heap[0]
            is_current = vertex in self.keys and self.keys[vertex][1] == key
            if is_current and vertex != besides and vertex not in self._late:
                return vertex
            heapq.heappop(self._heap)
        return None

    def extended(self, via: int, length: float) -> Range:
        (low, high), decimals = self.g[via], self.habits.g_decimals
        if decimals is None:
            return low + length, high + length
        return self.arithmetic.rounded(low + length, decimals), self.arithmetic.rounded(
            high + length, decimals
        )

    def _expand(self, vertex: int) -> None:
        arithmetic, parents, skips = (
            self.arithmetic,
            list(self.routes[vertex]),
            self.habits.closed == "skipped",
        )
        for other, length in self.ground.moves(vertex):
            if skips and other in self.closed_at:
                continue
            if not arithmetic.has_right_lengths:
                length = arithmetic.length(vertex, other)
            routes: Routes = {}
            for parent in parents if self.rule != "moves" else ():
                if self.rule == "lazy" or self.ground.sees(parent, other):
                    routes[parent] = self.straight(parent, vertex, other)
            is_move = len(routes) < len(parents)
            if routes and self.habits.path_two == "parent of Path 1":
                routes = {vertex: span(routes)}
            if is_move:
                routes[vertex] = self.extended(vertex, length)
            self._offer(other, routes, span(routes), is_move)

    def straight(self, parent: int, vertex: int, other: int) -> Range:
        """Path 2: the g of a successor of a vertex, by the line from that vertex's parent."""
        habit = self.habits.path_two
        g_from = vertex if habit in ("g of the vertex", "all of the vertex") else parent
        line_from = vertex if habit in ("length of the move", "all of the vertex") else parent
        return self.extended(g_from, self.arithmetic.length(line_from, other))

    def _offer(self, vertex: int, routes: Routes, g: Range, is_move: bool) -> None:
        habits, old = self.habits, self.g.get(vertex)
        if old is None or (habits.closed == "new" and vertex not in self.keys):
            self.offers[vertex].append(g)
            self._set(vertex, routes, rekey=True)
            return
        is_open = vertex in self.keys
        self.offers[vertex].append(g)
        may_be_better = g[0] <= old[1] + SAME_G
        if is_open:
            leaves_entry = habits.old_entries == "all" or (habits.old_entries and may_be_better)
        else:  # An equal route can seem better, by a rounding error.
            leaves_entry = may_be_better and g[1] >= old[0] - SAME_G
        if leaves_entry:
            self._entries_left[vertex] += 1
        if habits.replaces in ("all", "all moves" if is_move else "all lines") and is_open:
            self._set(vertex, routes, rekey=True)
        elif habits.replaces == "parents" and is_open and not may_be_better:
            self._set(vertex, dict.fromkeys(routes, old))
        elif habits.replaces == "none" or not may_be_better:
            return
        elif g[1] < old[0] - SAME_G:
            self.improved[vertex] = self.keys[vertex][0] if is_open else math.inf
            self._set(vertex, routes, rekey=True)
        elif is_open:
            self._set(vertex, _either(self.routes[vertex], routes, min(g[1], old[1])), rekey=True)

    def _set(self, vertex: int, routes: Routes, rekey: bool = False) -> None:
        self.routes[vertex] = routes
        low, high = self.g[vertex] = span(routes)
        if not rekey:
            return
        habits, old = self.habits, self.keys.get(vertex)
        h = self.arithmetic.estimates(self._expanding if habits.key == "h of s" else vertex)[1]
        key = (h, h) if habits.key == "h alone" else (low + h, high + h)
        if habits.key_decimals is not None:
            key = (
                self.arithmetic.rounded(key[0], habits.key_decimals),
                self.arithmetic.rounded(key[1], habits.key_decimals),
            )
        if old and habits.key == "h of s":  # Which offer made the key is not known.
            key = min(old[0], key[0]), max(old[1], key[1])
        elif old and habits.key in ("old", "least"):
            key = old if habits.key == "old" else min(old, key)
        if old is None or key[1] != old[1]:
            heapq.heappush(self._heap, (key[1], vertex))
            if old and key[1] < old[1] - SLACK:
                self._late.discard(vertex)
        self.keys[vertex] = key


def _either(old: Routes, new: Routes, most: float) -> Routes:
    """The better of two offers, when it is not known which that is."""
    routes: Routes = {}
    for parent, (low, high) in (*old.items(), *new.items()):
        if low <= most + SAME_G:
            had = routes.get(parent, (low, low))
            routes[parent] = min(low, had[0]), max(min(high, most), low, had[1])
    return routes
