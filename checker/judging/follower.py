"""Run our own search, but break every tie on f as another program did.

If the search reaches the end of the program's output, the output is a correct run. If it does not,
the program may still be correct, having kept another of two equally good parents. `best_follower`
tries those alternatives.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, product
from typing import TYPE_CHECKING, cast

from anyangle.checker.judging.mismatches import Mismatch, MismatchKind
from anyangle.checker.judging.simulation.simulator import may_stop_on_generating_goal
from anyangle.checker.parsing.output import PrintedVertex, prints_as
from anyangle.core.errors import InputError
from anyangle.core.queues.queue import rank
from anyangle.core.recording.events import Event
from anyangle.core.recording.log import Log
from anyangle.core.spaces.space import Edges
from anyangle.core.support.tolerances import SAME_G

if TYPE_CHECKING:
    from anyangle.core.search.best_first import BestFirst
    from anyangle.core.solving.query import Query

# Each choice of parents costs a whole search, so the number of choices tried is limited.
ALL_COMBINATIONS = 128
"""If there are at most this many combinations of parents, all are tried."""
SINGLE_CHANGES = 40
"""Otherwise this many changes of one parent are tried, nearest to the mismatch first."""
DOUBLE_CHANGES = 8
"""Every pair among this many of the nearest changes is tried too."""


class Follower:
    """One attempt to follow a program's expansions. `mismatch` is None if it succeeded."""

    def __init__(
        self,
        query: Query,
        claims: Sequence[PrintedVertex],
        strict_ties: bool,
        parents: Mapping[int, int] | None = None,
    ) -> None:
        """Follow the claims, forcing the given parents.

        Unless `parents` is None, also record the equally good parents that could be tried instead.
        """
        self.query, self.space, self.strict_ties = query, query.space, strict_ties
        self.parents, self._log = parents or {}, None if parents is None else Log(vertices=0)
        search = cast("BestFirst", query.begin(self._log))
        self.search = search
        search.adopted.update(self.parents)
        self.expanded_at: dict[int, int] = {}
        self.broken_tie: Mismatch | None = None
        """The first tie on f that the program broke against the tie rule."""
        self._equal_parents: dict[int, list[int]] = {}
        self._kept: dict[int, int] = {}
        self._has_stopped = False
        """The program took the goal as soon as it was generated, where that is correct."""
        self.mismatch = self._follow(claims)
        self.progress = self.mismatch.step if self.mismatch else math.inf
        search.release()

    def _follow(self, claims: Sequence[PrintedVertex]) -> Mismatch | None:
        search = self.search
        for step, claim in enumerate(claims, 1):
            if mismatch := self._follow_step(step, claim):
                return mismatch
        best = search.open.peek() if search.open.size else None
        if search.found or best is None or self._is_least(search.goal, best):
            return None
        if search.open.contains(search.goal) and may_stop_on_generating_goal(self.query):
            return None
        return Mismatch(
            len(claims) + 1,
            MismatchKind.STOPS_EARLY,
            None,
            self.space.point(best),
            right=search.f(best),
        )

    def _follow_step(self, step: int, claim: PrintedVertex) -> Mismatch | None:
        search = self.search
        if search.found or self._has_stopped:
            return Mismatch(step, MismatchKind.GOES_ON, claim.point)
        best = search.open.peek() if search.open.size else None

        def mismatch(kind: MismatchKind, actual: float = 0.0, right: float = 0.0) -> Mismatch:
            return Mismatch(
                step,
                kind,
                claim.point,
                None if best is None else self.space.point(best),
                actual,
                right,
            )

        try:
            vertex = self.space.vertex(claim.point)
        except InputError:
            return mismatch(MismatchKind.OFF_THE_MAP)
        if vertex != best:
            if best is None or not search.open.contains(vertex):
                first_time = self.expanded_at.get(vertex, 0)
                return mismatch(
                    MismatchKind.REPEATED if first_time else MismatchKind.NOT_OPEN, right=first_time
                )
            if not self._is_least(vertex, best):
                if vertex == search.goal and may_stop_on_generating_goal(self.query):
                    self._has_stopped = True
                    return None
                return mismatch(MismatchKind.OUT_OF_ORDER, search.f(vertex), search.f(best))
            breaks_rule = abs(search.g[vertex] - search.g[best]) > SAME_G and best != search.goal
            if breaks_rule and self.broken_tie is None:
                self.broken_tie = mismatch(MismatchKind.TIE, search.g[vertex], search.g[best])
                if self.strict_ties:
                    return self.broken_tie
        before = search.g[vertex], search.parent[vertex]
        self._expand(step, vertex, claim)
        return (
            self._check_values(step, claim, vertex, *before)
            if claim.values or claim.parent
            else None
        )

    def _is_least(self, vertex: int, best: int) -> bool:
        search = self.search
        return search.open.contains(vertex) and rank(search.f(vertex)) == rank(search.f(best))

    def _expand(self, step: int, vertex: int, claim: PrintedVertex) -> None:
        search, log = self.search, self._log
        if claim.parent and self.space.nearest(claim.parent[: len(claim.point)]) == claim.parent:
            parent = self.space.vertex(claim.parent)
            if parent != search.parent[vertex] and self.space.line_of_sight(parent, vertex):
                search.adopted[vertex] = parent
        search.picks[step], self.expanded_at[vertex] = vertex, step
        if log is None:
            search.advance(1)
            return
        log.forget()
        search.advance(1)
        for at in range(1, log.length):
            other, kind = log.vertex[at], log.kind[at]
            if kind in (Event.OPENED, Event.IMPROVED, Event.REOPENED):
                self._equal_parents[other] = [log.via[at]]
            elif kind == Event.KEPT and abs(log.g[at] - search.g[other]) < SAME_G:
                self._equal_parents.setdefault(other, []).append(log.via[at])
            elif kind == Event.REPAIRED:
                self._equal_parents[other] += self._equal_neighbours(other)
        self._kept[vertex] = search.parent[vertex]

    def _equal_neighbours(self, vertex: int) -> list[int]:
        edges, g = Edges(self.space.max_degree), self.search.g
        self.space.predecessors(vertex, self.search.start, edges)
        routes = zip(edges.to[: edges.count], edges.length, strict=False)
        return [
            n for n, far in routes if n in self.expanded_at and abs(g[n] + far - g[vertex]) < SAME_G
        ]

    def _check_values(
        self, step: int, claim: PrintedVertex, vertex: int, g_before: float, parent_before: int
    ) -> Mismatch | None:
        """Compare the printed g, h, f and parent with ours.

        A lazy search may print g from before or after its line-of-sight check, and a weighted
        search may print h with or without the weight.
        """
        search = self.search
        g, h, weight = search.g[vertex], search.h(vertex), search.weight
        right = {
            "g": (g, g_before),
            "h": (h, weight * h),
            "f": (g + weight * h, g_before + weight * h),
        }
        for letter, given in claim.values.items():
            value, other = right[letter]
            if not (
                abs(float(given) - value) < SAME_G
                or prints_as(value, given)
                or prints_as(other, given)
            ):
                return Mismatch(step, MismatchKind[letter.upper()], claim.point, None, given, value)
        parents = map(self.space.point, (search.parent[vertex], parent_before))
        if claim.parent and vertex != search.start and claim.parent not in parents:
            return Mismatch(step, MismatchKind.PARENT, claim.point, claim.parent)
        return None

    def choices(self) -> dict[int, list[int]]:
        """Map each expanded vertex to the equally good parents that it did not keep."""
        others = {
            vertex: [
                each for each in dict.fromkeys(self._equal_parents.get(vertex, ())) if each != kept
            ]
            for vertex, kept in self._kept.items()
        }
        return {vertex: parents for vertex, parents in others.items() if parents}

    @property
    def has_few_choices(self) -> bool:
        return math.prod(1 + len(each) for each in self.choices().values()) <= ALL_COMBINATIONS

    def other_parents(self) -> Iterator[dict[int, int]]:
        """Yield other choices of parents: all if they are few, or else those near the mismatch."""
        choices, mismatch = self.choices(), self.mismatch
        if mismatch is None or not choices:
            return
        if self.has_few_choices:
            options = [
                [{}, *({vertex: parent} for parent in parents)]
                for vertex, parents in choices.items()
            ]
            changes = [
                {k: v for part in parts for k, v in part.items()} for parts in product(*options)
            ][1:]
        else:
            suspects = [each for each in (mismatch.vertex, mismatch.other) if each] or [
                self.query.goal
            ]
            singles = sorted(
                ({vertex: parent} for vertex, parents in choices.items() for parent in parents),
                key=lambda each: min(
                    math.dist(self.space.point(*each)[:2], at[:2]) for at in suspects
                ),
            )[:SINGLE_CHANGES]
            doubles = [
                first | second for first, second in combinations(singles[:DOUBLE_CHANGES], 2)
            ]
            latest_parents = {vertex: each[-1] for vertex, each in self._equal_parents.items()}
            changes = [*singles, latest_parents, *doubles]
        yield from ({**self.parents, **each} for each in changes)


def best_follower(query: Query, claims: Sequence[PrintedVertex], strict_ties: bool) -> Follower:
    """Change parents greedily, and return the follower that gets furthest."""
    best = Follower(query, claims, strict_ties, {})
    while best.mismatch:
        tries = (Follower(query, claims, strict_ties, each) for each in best.other_parents())
        if (
            further := next((each for each in tries if each.progress > best.progress), None)
        ) is None:
            break
        best = further
    return best
