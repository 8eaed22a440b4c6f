"""Keep the g-values, parents and open list of a simulated program with given bugs.

When two routes are equally long, programs keep different parents, and that changes what Theta* does
next. So a vertex keeps every parent that it could have, each with a range for its g. This allows
everything that a correct program can do, and a little more, so a run that fails here is certainly
wrong.
"""

from __future__ import annotations

import heapq
import math
from collections import defaultdict
from enum import Enum, auto
from typing import TYPE_CHECKING

from anyangle.checker.judging.simulation.arithmetic import Arithmetic
from anyangle.checker.judging.simulation.bug_model import (
    BugModel,
    DuplicateRule,
    KeyRule,
    PathTwoBug,
    ReopenRule,
    UpdateRule,
)
from anyangle.checker.judging.simulation.faulty_graph import faulty_graph_for
from anyangle.checker.judging.transcript import Range
from anyangle.core.support.tolerances import SAME_G, SLACK

if TYPE_CHECKING:
    from collections.abc import Mapping

    from anyangle.core.problem import Point
    from anyangle.core.solving.query import Query

Routes = dict[int, Range]
"""Maps each parent that a vertex could have to the resulting g."""


class ParentRule(Enum):
    """How an algorithm chooses the parent of a successor."""

    MOVES = auto()
    """The parent is the expanded vertex, as in A*."""
    LINES = auto()
    """The parent is the expanded vertex's parent if that is visible, as in Theta*."""
    LAZY = auto()
    """The line is assumed clear until the successor is expanded, as in Lazy Theta*."""


def span(routes: Routes) -> Range:
    """Return the range that covers the g of every route."""
    if len(routes) == 1:
        return next(iter(routes.values()))
    return min(g[0] for g in routes.values()), max(g[1] for g in routes.values())


class SimulatedSearch:
    """The state of a simulated search. The subclass chooses which vertex to expand."""

    def __init__(
        self,
        query: Query,
        bugs: BugModel,
        rule: ParentRule,
        learned_h: Mapping[Point, float] | None = None,
    ) -> None:
        self.query, self.bugs, self.rule = query, bugs, rule
        self.graph = faulty_graph_for(query, bugs)
        self.arithmetic = Arithmetic(query, bugs, learned_h)
        self.start, self.goal = map(query.space.vertex, (query.start, query.goal))
        self._expanding = self.start
        self.routes: dict[int, Routes] = {}
        self.g: dict[int, Range] = {}
        self.keys: dict[int, Range] = {}
        """The key of each open vertex."""
        self.closed_at: dict[int, int] = {}
        """The step at which each closed vertex was first expanded."""
        self.offers: defaultdict[int, list[Range]] = defaultdict(list)
        """The g of every route that was offered to each vertex, accepted or not."""
        self.improved: dict[int, float] = {}
        """The previous key of each vertex whose g was lowered."""
        self._entries_left: defaultdict[int, int] = defaultdict(int)
        """How many duplicate entries of each vertex the program's open list may still hold."""
        self._heap: list[tuple[float, int]] = []
        self._late: set[int] = set()
        """Vertices already reported as passed over, so that each delay is reported only once."""
        # Looking up an enum member is slow, so the inner loop first asks whether it needs to.
        self._has_plain_keys = bugs.key is BugModel.key and bugs.key_decimals is None
        self._has_path_two_bug = bugs.path_two is not BugModel.path_two
        self._has_update_bug = bugs.updates is not BugModel.updates
        self._has_duplicates = bugs.duplicates is not BugModel.duplicates
        self._always_reopens = bugs.reopens is ReopenRule.ALWAYS
        if query.space.is_free(self.start):
            self._offer(self.start, {self.start: (0.0, 0.0)}, (0.0, 0.0), True)

    def _first_waiting(self, besides: int) -> int | None:
        """Return the open vertex whose key has the least upper bound, ignoring `besides`."""
        while self._heap:
            key, vertex = self._heap[0]
            is_current = vertex in self.keys and self.keys[vertex][1] == key
            if is_current and vertex != besides and vertex not in self._late:
                return vertex
            heapq.heappop(self._heap)
        return None

    def extend_g(self, via: int, length: float) -> Range:
        """Return the g of a route that continues from `via` for this length."""
        (low, high), decimals = self.g[via], self.bugs.g_decimals
        if decimals is None:
            return low + length, high + length
        return self.arithmetic.rounded(low + length, decimals), self.arithmetic.rounded(
            high + length, decimals
        )

    def _expand(self, vertex: int) -> None:
        arithmetic, parents = self.arithmetic, list(self.routes[vertex])
        skips_closed = self.bugs.reopens is ReopenRule.NEVER
        tried, is_lazy = (
            () if self.rule is ParentRule.MOVES else parents,
            self.rule is ParentRule.LAZY,
        )
        for other, length in self.graph.moves(vertex):
            if skips_closed and other in self.closed_at:
                continue
            if not arithmetic.has_right_lengths:
                length = arithmetic.length(vertex, other)
            routes: Routes = {}
            for parent in tried:
                if is_lazy or self.graph.sees(parent, other):
                    routes[parent] = self.path_two_g(parent, vertex, other)
            is_move = len(routes) < len(parents)
            if (
                routes
                and self._has_path_two_bug
                and self.bugs.path_two is PathTwoBug.PATH_ONE_PARENT
            ):
                routes = {vertex: span(routes)}
            if is_move:
                routes[vertex] = self.extend_g(vertex, length)
            self._offer(other, routes, span(routes), is_move)

    def path_two_g(self, parent: int, vertex: int, other: int) -> Range:
        """Return the g of Path 2: from `parent` straight to `other`, a successor of `vertex`."""
        if not self._has_path_two_bug:
            return self.extend_g(parent, self.arithmetic.length(parent, other))
        bug = self.bugs.path_two
        g_from = vertex if bug in (PathTwoBug.VERTEX_G, PathTwoBug.PATH_ONE_G) else parent
        line_from = vertex if bug in (PathTwoBug.MOVE_LENGTH, PathTwoBug.PATH_ONE_G) else parent
        return self.extend_g(g_from, self.arithmetic.length(line_from, other))

    def _offer(self, vertex: int, routes: Routes, g: Range, is_move: bool) -> None:
        """Offer a vertex new routes, as UpdateVertex does in the papers."""
        bugs, old = self.bugs, self.g.get(vertex)
        if old is None or (self._always_reopens and vertex not in self.keys):
            self.offers[vertex].append(g)
            self._set(vertex, routes, rekey=True)
            return
        is_open = vertex in self.keys
        self.offers[vertex].append(g)
        may_be_better = g[0] <= old[1] + SAME_G
        if is_open:
            leaves_entry = self._has_duplicates and (
                may_be_better or bugs.duplicates is DuplicateRule.ALWAYS
            )
        else:  # Floating-point error can make an equal route look better.
            leaves_entry = may_be_better and g[1] >= old[0] - SAME_G
        if leaves_entry:
            self._entries_left[vertex] += 1
        if self._has_update_bug:
            on_this_path = (
                UpdateRule.ALWAYS_ON_PATH_ONE if is_move else UpdateRule.ALWAYS_ON_PATH_TWO
            )
            if bugs.updates in (UpdateRule.ALWAYS, on_this_path) and is_open:
                self._set(vertex, routes, rekey=True)
                return
            if bugs.updates is UpdateRule.PARENT_ALWAYS and is_open and not may_be_better:
                self._set(vertex, dict.fromkeys(routes, old))
            if bugs.updates is UpdateRule.NEVER:
                return
        if not may_be_better:
            return
        if g[1] < old[0] - SAME_G:
            self.improved[vertex] = self.keys[vertex][0] if is_open else math.inf
            self._set(vertex, routes, rekey=True)
        elif is_open:
            self._set(
                vertex, _merge_routes(self.routes[vertex], routes, min(g[1], old[1])), rekey=True
            )

    def _set(self, vertex: int, routes: Routes, rekey: bool = False) -> None:
        """Replace the routes of a vertex. With `rekey`, also open the vertex or update its key."""
        self.routes[vertex] = routes
        low, high = self.g[vertex] = span(routes)
        if not rekey:
            return
        old = self.keys.get(vertex)
        if self._has_plain_keys:
            h = self.arithmetic.estimates(vertex)[1]
            key = low + h, high + h
        else:
            key = self._faulty_key(vertex, old)
        if old is None or key[1] != old[1]:
            heapq.heappush(self._heap, (key[1], vertex))
            if old and key[1] < old[1] - SLACK:
                self._late.discard(vertex)
        self.keys[vertex] = key

    def _faulty_key(self, vertex: int, old: Range | None) -> Range:
        bugs, (low, high) = self.bugs, self.g[vertex]
        h = self.arithmetic.estimates(
            self._expanding if bugs.key is KeyRule.H_OF_EXPANDED else vertex
        )[1]
        key = (h, h) if bugs.key is KeyRule.H_ONLY else (low + h, high + h)
        if bugs.key_decimals is not None:
            key = (
                self.arithmetic.rounded(key[0], bugs.key_decimals),
                self.arithmetic.rounded(key[1], bugs.key_decimals),
            )
        if old and bugs.key is KeyRule.H_OF_EXPANDED:  # Any of the routes may have set the key.
            key = min(old[0], key[0]), max(old[1], key[1])
        elif old and bugs.key in (KeyRule.FIRST, KeyRule.LEAST):
            key = old if bugs.key is KeyRule.FIRST else min(old, key)
        return key


def _merge_routes(old: Routes, new: Routes, most: float) -> Routes:
    """Combine two sets of routes when either may be the better, and g is at most `most`."""
    routes: Routes = {}
    for parent, (low, high) in (*old.items(), *new.items()):
        if low <= most + SAME_G:
            had = routes.get(parent, (low, low))
            routes[parent] = min(low, had[0]), max(min(high, most), low, had[1])
    return routes
