"""Checks that an agent's heuristic stays admissible and consistent throughout a walk.

An agent may learn new h values and discover walls, so one check at the start is not enough.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from anyangle.core.agents.walk import Walk
from anyangle.core.analysis.audit import AuditResult, first_above, first_inconsistent
from anyangle.core.analysis.flood import distances_to
from anyangle.core.errors import InputError
from anyangle.core.solving.no_path import blocked_endpoint
from anyangle.core.spaces.space import Edges
from anyangle.core.support.buffers import view

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.solving.query import Query


class Witness(NamedTuple):
    """A failed check, with the point of the walk at which it failed."""

    verdict: AuditResult
    searches: int
    """The number of searches that had finished by then."""
    position: Point


class WalkAudit:
    """Audits weight * h at the start of each search, on the walls that are known by then.

    At that point h includes what the previous search taught, whether the agent's class learns at
    the end of one search or at the start of the next.
    """

    def __init__(self, query: Query) -> None:
        if query.algorithm.any_angle:
            raise InputError(
                f"{query.algorithm.name} walks at any angle, and only agents that keep to grid "
                "edges can be audited. To test a fixed h for such paths, use --algo theta"
            )
        if reason := blocked_endpoint(query):
            raise InputError(f"{query.problem.name}: {reason}, so the agent makes no search")
        self.query, self.walk = query, Walk(query)
        self.witnesses: dict[str, Witness] = {}
        """The first violation of each property, keyed by "admissible" or "consistent"."""
        self.learned: set[int] = set()
        """The vertices whose h changed between two searches for the same goal."""
        self._goal = -1
        self._h: dict[int, float] = {}

    @property
    def searches(self) -> int:
        return len(self.walk.searches)

    def run(self) -> WalkAudit:
        walk = self.walk
        while not walk.finished:
            walk.begin_search()
            self._test()
            walk.advance()
        if not walk.searches or walk.searches[-1].length is not None:
            # Starting one more search makes the agent learn from its last one too.
            walk.planner.begin(walk.planner.position)
            self._test()
        return self

    def _test(self) -> None:
        search, belief = self.walk.planner.search, self.walk.planner.belief
        goal, before = search.goal, self._h
        distances = distances_to(goal, belief, self.query.options)
        estimates = np.asarray(search.estimates(view(np.fromiter(distances, np.int32))))
        weight = self.query.options.weight
        self._h = dict(zip(distances, (weight * estimates).tolist(), strict=True))

        def h(vertex: int) -> float:
            return self._h[vertex] if vertex in self._h else weight * search.h(vertex)

        suspects = list(distances)
        if goal == self._goal:
            # New walls only take edges away, so an edge can fail only if an end has a new h.
            changed = [each for each in distances if self._h[each] != before.get(each)]
            self.learned.update(each for each in changed if each in before)
            suspects = sorted(
                self._with_successors(changed) & set(distances), key=distances.__getitem__
            )
        self._goal = goal
        for question, verdict in (
            ("admissible", first_above(belief, h, distances)),
            ("consistent", first_inconsistent(belief, h, goal, suspects)),
        ):
            if not verdict.holds:
                witness = Witness(verdict, self.searches, self.walk.trajectory[-1])
                self.witnesses.setdefault(question, witness)

    def _with_successors(self, vertices: list[int]) -> set[int]:
        belief, found = self.walk.planner.belief, set(vertices)
        edges = Edges(belief.max_degree)
        for vertex in vertices:
            belief.successors(vertex, self._goal, edges)
            found.update(edges.to[edge] for edge in range(edges.count))
        return found
