"""Check that each move of an agent lies on a shortest path, given the walls seen so far.

An agent need not replan at every wall that it sees. New walls make no path shorter, so a plan that
they leave unblocked is still a shortest one.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import islice, pairwise

from anyangle.checker.judging.cases import Case
from anyangle.checker.judging.verdicts import CauseKind, StepUnit
from anyangle.checker.judging.walks.agent_bugs import NO_BUGS, AgentBugModel, Memory
from anyangle.checker.judging.walks.knowledge import BeliefMap, CellSet, SightModel, WallSensor
from anyangle.checker.judging.walks.mistakes import AgentMistake
from anyangle.checker.parsing.output import PrintedVertex, prints_as
from anyangle.core.catalog import AGENTS
from anyangle.core.problem import Point
from anyangle.core.solving.query import Query
from anyangle.core.solving.solve import solve
from anyangle.core.support.polyline import path_length

MAX_MISTAKES = 3
"""Checking stops after this many suboptimal moves, which is enough evidence for any bug model."""
MAX_BELIEFS = 48
"""The most sets of remembered walls to track at once. Each set needs searches of its own."""


def is_adjacent(query: Query, a: Point, b: Point) -> bool:
    """Return whether `b` is at most one move from `a`, ignoring walls."""
    longest = 1 if query.graph.endswith("4") else math.sqrt(2)
    return len(a) == len(b) and not any(at % 1 for at in b) and math.dist(a, b) <= longest


class MoveChecker:
    """Checks the walk of one run, against a correct agent or against a bug model."""

    unit = StepUnit.MOVE

    def __init__(self, case: Case) -> None:
        self.case, self.query, self.name = case, case.query, case.name
        vertices = list(case.output.path or ())
        if vertices and vertices[0].point != self.query.start:
            start, first, last = self.query.start, vertices[0].point, vertices[-1].point
            if first == self.query.goal and is_adjacent(self.query, start, last):
                vertices.reverse()
            if vertices[0].point != start and is_adjacent(self.query, start, vertices[0].point):
                # The program prints only the destination of each move.
                vertices.insert(0, PrintedVertex(start))
        self.vertices = vertices[:1] + [b for a, b in pairwise(vertices) if a.point != b.point]
        self.points = [vertex.point for vertex in self.vertices]
        self.illegal = next(self._illegal_moves(), None)
        self.legal = self.points[: self.illegal.step] if self.illegal else self.points
        """The walk up to its first illegal move."""
        if self.points[:1] != [self.query.start]:
            self.legal = []
        self.notes: list[str] = []
        self.details = {"moves": max(len(self.points) - 1, 0)}

    @cached_property
    def mistakes(self) -> list[AgentMistake]:
        """The first few suboptimal moves, followed by the first illegal move."""
        return [
            *islice(self._find_mistakes(NO_BUGS.sight), MAX_MISTAKES),
            *filter(None, [self.illegal]),
        ]

    @property
    def evidence(self) -> int:
        """The number of mistakes that a bug model could explain. Illegal moves do not count."""
        return sum(mistake is not self.illegal for mistake in self.mistakes)

    def fits(self, model: AgentBugModel) -> bool | None:
        """Return whether the model explains the walk, or None if that is too slow to decide."""
        if model.memory is Memory.ALL:
            return next(self._find_mistakes(model.sight), None) is None
        return self._fits_with_poor_memory(model.memory)

    def wrong_total(self) -> AgentMistake | None:
        """Return a mistake if the stated length is neither the walk's length nor its cell count."""
        stated, length = self.case.output.length, path_length(self.points)
        if stated is None or self.points[-1:] != [self.query.goal]:
            return None
        if prints_as(length, stated) or stated == len(self.points):
            return None
        reason = f"it states a length of {stated}, but its walk has length {length:g}"
        return AgentMistake(max(len(self.points) - 1, 1), reason, CauseKind.WRONG_TOTAL)

    def _illegal_moves(self) -> Iterator[AgentMistake]:
        space, start = self.query.space, self.query.start
        if self.points and self.points[0] != start:
            reason = f"it begins at {self.name(self.points[0])}, not at {self.name(start)}"
            yield AgentMistake(1, reason, line=self.vertices[0].line)
        for step, (a, b) in enumerate(pairwise(self.points), 1):
            kind, walls = CauseKind.UNKNOWN, []
            if not is_adjacent(self.query, a, b):
                fault = "which is not next to it"
            elif space.nearest(b) != b:
                fault, kind = "which is off the map", CauseKind.BORDER
            elif not space.is_free(space.vertex(b)):
                fault, kind, walls = "which is blocked", CauseKind.SEES_TOO_LITTLE, [b]
            elif not space.line_of_sight(space.vertex(a), space.vertex(b)):
                fault = "but a wall is in the way"
                if self.query.options.diagonals:
                    fault, kind = (
                        f"{fault}: if it may cut corners, give --diagonals",
                        CauseKind.GAP_RULE,
                    )
            else:
                continue
            reason = f"it moves from {self.name(a)} to {self.name(b)}, {fault}"
            yield AgentMistake(step, reason, kind, self.vertices[step].line, walls, [(a, b)])

    def _find_mistakes(self, sight: SightModel) -> Iterator[AgentMistake]:
        """Yield the suboptimal moves, and any early stop, of an agent that has this sight."""
        if self.illegal and not self.legal:
            return
        sensor = WallSensor(self.query, sight)
        # A search expands its root without asking whether that is free.
        is_backward = AGENTS[str(self.query.options.agent)].backward
        root = self.query.goal if is_backward else self.query.start
        belief = BeliefMap(self.query, sensor.known_at_start - {root})
        if not self.points:
            shortest = solve(self.query.problem, self.query.options)
            if shortest.found and belief.distance(self.query.start) < math.inf:
                yield AgentMistake(
                    1, f"it finds no path, but there is one of length {shortest.length:g}"
                )
            return
        for step, (a, b) in enumerate(pairwise(self.legal), 1):
            belief.learn(sensor.walls(a))
            if not belief.is_optimal_move(a, b):
                reason = self._describe_detour(belief, a, b)
                yield AgentMistake(step, reason, line=self.vertices[step].line, lines=[(a, b)])
            if step == 1 and not is_backward:
                belief.learn(sensor.known_at_start)
        last = self.legal[-1]
        belief.learn(sensor.walls(last))
        if not self.illegal and 0 < (remaining := belief.distance(last)) < math.inf:
            reason = (
                f"it stops at {self.name(last)}, though the walls seen so far leave a path of "
                f"length {remaining:g} by {self.name(belief.next_vertex(last))}"
            )
            yield AgentMistake(len(self.legal), reason, line=self.vertices[-1].line)

    def _describe_detour(self, belief: BeliefMap, a: Point, b: Point) -> str:
        text, remaining = f"it moves from {self.name(a)} to {self.name(b)}", belief.distance(a)
        if remaining in (0, math.inf):
            why = "the walls seen so far leave no path" if remaining else "it has arrived"
            return f"{text}, though {why}"
        return (
            f"{text}, which makes a path of length {math.dist(a, b) + belief.distance(b):g}; "
            f"the walls seen so far leave one of {remaining:g} "
            f"by {self.name(belief.next_vertex(a))}"
        )

    def _fits_with_poor_memory(self, memory: Memory) -> bool | None:
        """Return whether a forgetful agent could make this walk, or None if that is undecided.

        The plans are not printed, so this tracks every set of walls that the agent may remember.
        """
        if not self.points:
            return not self.mistakes
        sensor, wall_sets = WallSensor(self.query, NO_BUGS.sight), {CellSet()}

        @lru_cache(4 * MAX_BELIEFS)
        def belief(walls: CellSet) -> BeliefMap:
            return BeliefMap(self.query, walls)

        def on_arrival(here: Point) -> set[CellSet]:
            if memory is Memory.NONE:
                return wall_sets | {sensor.walls(here)}
            grown = list(wall_sets)
            for walls in grown:
                ahead = (w for w in sensor.walls(here) - walls if is_adjacent(self.query, here, w))
                grown += [walls | {w} for w in ahead if belief(walls).is_optimal_move(here, w)]
            return set(grown)

        for step, (a, b) in enumerate(pairwise(self.legal), 1):
            wall_sets = {walls for walls in on_arrival(a) if belief(walls).is_optimal_move(a, b)}
            if not wall_sets:
                return False
            if len(wall_sets) > MAX_BELIEFS:
                has_explained_enough = (
                    sum(mistake.step <= step for mistake in self.mistakes) >= MAX_MISTAKES
                )
                return has_explained_enough or None
        if self.illegal or len(self.legal) > 2 * len(set(self.legal)):
            return True  # A forgetful agent can loop forever, so its walk may be cut short.
        last = self.legal[-1]
        return any(belief(walls).distance(last) in (0, math.inf) for walls in on_arrival(last))
