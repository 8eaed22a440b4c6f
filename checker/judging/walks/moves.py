"""Whether each move lies on a shortest path, given the walls seen so far.

An agent need not plan again at every wall that it sees. New walls make no path shorter, so a plan
that they leave unblocked is still a shortest one.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import islice, pairwise

from anyangle.checker.judging.cases import Case
from anyangle.checker.judging.walks.agent_bugs import RIGHT, Theory
from anyangle.checker.judging.walks.knowledge import Belief, Cells, Eyes, SightModel
from anyangle.checker.judging.walks.mistakes import Slip
from anyangle.checker.parsing.output import PrintedVertex, prints_as
from anyangle.core.catalog import AGENTS
from anyangle.core.problem import Point
from anyangle.core.solving.solve import solve
from anyangle.core.support.polyline import path_length

MOST_SLIPS = 3
MOST_BELIEFS = 48


class MoveChecker:
    unit = "move"

    def __init__(self, case: Case) -> None:
        self.case, self.query, self.name = case, case.query, case.name
        claims = list(case.output.path or ())
        if claims and claims[0].point != self.query.start:
            if claims[-1].point == self.query.start and claims[0].point == self.query.goal:
                claims.reverse()
            elif self._is_a_step(self.query.start, claims[0].point):
                claims.insert(
                    0, PrintedVertex(self.query.start)
                )  # It prints only where it moves to.
        self.claims = claims[:1] + [b for a, b in pairwise(claims) if a.point != b.point]
        self.points = [claim.point for claim in self.claims]
        self.illegal = next(self._illegal_moves(), None)
        self.legal = self.points[: self.illegal.step] if self.illegal else self.points
        """The walk as far as it is possible at all."""
        if self.points[:1] != [self.query.start]:
            self.legal = []
        self.notes: list[str] = []
        self.details = {"moves": max(len(self.points) - 1, 0)}

    @cached_property
    def slips(self) -> list[Slip]:
        """The first few."""
        return [*islice(self._slips(RIGHT.sight), MOST_SLIPS), *filter(None, [self.illegal])]

    @property
    def evidence(self) -> int:
        return sum(slip is not self.illegal for slip in self.slips)

    def fits(self, theory: Theory) -> bool | None:
        """None if that would take too long to tell."""
        if theory.memory == "whole":
            return next(self._slips(theory.sight), None) is None
        return self._fits_with_poor_memory(theory.memory)

    def wrong_total(self) -> Slip | None:
        stated, length = self.case.output.length, path_length(self.points)
        if stated is None or self.points[-1:] != [self.query.goal]:
            return None
        if prints_as(length, stated) or stated == len(self.points):
            return None
        reason = f"it states a length of {stated}, but its walk has length {length:g}"
        return Slip(max(len(self.points) - 1, 1), reason, "wrong-total")

    def _is_a_step(self, a: Point, b: Point) -> bool:
        longest = 1 if self.query.graph.endswith("4") else math.sqrt(2)
        return len(a) == len(b) and not any(at % 1 for at in b) and math.dist(a, b) <= longest

    def _illegal_moves(self) -> Iterator[Slip]:
        space, start = self.query.space, self.query.start
        if self.points and self.points[0] != start:
            reason = f"it begins at {self.name(self.points[0])}, not at {self.name(start)}"
            yield Slip(1, reason, line=self.claims[0].line)
        for step, (a, b) in enumerate(pairwise(self.points), 1):
            kind, walls = "unknown", []
            if not self._is_a_step(a, b):
                fault = "which is not next to it"
            elif space.nearest(b) != b:
                fault, kind = "which is off the map", "border"
            elif not space.is_free(space.vertex(b)):
                fault, kind, walls = "which is blocked", "sees-too-little", [b]
            elif not space.line_of_sight(space.vertex(a), space.vertex(b)):
                fault = "but a wall is in the way"
                if self.query.options.diagonals:
                    fault, kind = f"{fault}: if it may cut corners, give --diagonals", "gap-rule"
            else:
                continue
            reason = f"it moves from {self.name(a)} to {self.name(b)}, {fault}"
            yield Slip(step, reason, kind, self.claims[step].line, walls, [(a, b)])

    def _slips(self, sight: SightModel) -> Iterator[Slip]:
        if self.illegal and not self.legal:
            return
        eyes = Eyes(self.query, sight)
        # A search expands its root without asking whether that is free.
        is_backward = AGENTS[str(self.query.options.agent)].backward
        root = self.query.goal if is_backward else self.query.start
        belief = Belief(self.query, eyes.at_first - {root})
        if not self.points:
            truth = solve(self.query.problem, self.query.options)
            if truth.found and belief.distance(self.query.start) < math.inf:
                yield Slip(1, f"it finds no path, but there is one of length {truth.length:g}")
            return
        for step, (a, b) in enumerate(pairwise(self.legal), 1):
            belief.learn(eyes.walls(a))
            if not belief.is_on_the_way(a, b):
                reason = self._detour(belief, a, b)
                yield Slip(step, reason, line=self.claims[step].line, lines=[(a, b)])
            if step == 1 and not is_backward:
                belief.learn(eyes.at_first)
        last = self.legal[-1]
        belief.learn(eyes.walls(last))
        if not self.illegal and 0 < (left := belief.distance(last)) < math.inf:
            reason = (
                f"it stops at {self.name(last)}, though the walls seen so far leave a path of "
                f"length {left:g} by {self.name(belief.next_stop(last))}"
            )
            yield Slip(len(self.legal), reason, line=self.claims[-1].line)

    def _detour(self, belief: Belief, a: Point, b: Point) -> str:
        said, left = f"it moves from {self.name(a)} to {self.name(b)}", belief.distance(a)
        if left in (0, math.inf):
            why = "the walls seen so far leave no path" if left else "it has arrived"
            return f"{said}, though {why}"
        return (
            f"{said}, which makes a path of length {math.dist(a, b) + belief.distance(b):g}; "
            f"the walls seen so far leave one of {left:g} by {self.name(belief.next_stop(a))}"
        )

    def _fits_with_poor_memory(self, memory: str) -> bool | None:
        """Its plans are not printed, so follow every set of walls that it might have in mind."""
        if not self.points:
            return not self.slips
        eyes, minds = Eyes(self.query, RIGHT.sight), {Cells()}

        @lru_cache(4 * MOST_BELIEFS)
        def belief(walls: Cells) -> Belief:
            return Belief(self.query, walls)

        def on_arrival(here: Point) -> set[Cells]:
            if memory == "none":
                return minds | {eyes.walls(here)}
            grown = list(minds)
            for walls in grown:
                ahead = (w for w in eyes.walls(here) - walls if self._is_a_step(here, w))
                grown += [walls | {w} for w in ahead if belief(walls).is_on_the_way(here, w)]
            return set(grown)

        for step, (a, b) in enumerate(pairwise(self.legal), 1):
            minds = {walls for walls in on_arrival(a) if belief(walls).is_on_the_way(a, b)}
            if not minds:
                return False
            if len(minds) > MOST_BELIEFS:
                has_explained_enough = sum(slip.step <= step for slip in self.slips) >= MOST_SLIPS
                return has_explained_enough or None
        if self.illegal or len(self.legal) > 2 * len(set(self.legal)):
            return True  # One that goes round in circles has to be stopped somewhere.
        last = self.legal[-1]
        return any(belief(walls).distance(last) in (0, math.inf) for walls in on_arrival(last))
