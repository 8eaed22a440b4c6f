"""Check each of an agent's searches against the walls that it can know at that point.

The agent's moves are not needed. It walks along one of the plans that its last search allows, and
those plans may pass different walls. A wall that it may have seen counts as unseen if the next
search expands it, and as seen otherwise. That is safe, because a cell that is never expanded does
not affect a search.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from anyangle.checker.judging.cases import Case
from anyangle.checker.judging.verdicts import CauseKind, StepUnit
from anyangle.checker.judging.walks.agent_bugs import NO_BUGS, AgentBugModel, Memory
from anyangle.checker.judging.walks.knowledge import CellSet, WallSensor
from anyangle.checker.judging.walks.known_searches import KnownSearch, likeliest
from anyangle.checker.judging.walks.mistakes import AgentMistake
from anyangle.checker.judging.walks.positions import SeenWalls, possible_stops
from anyangle.checker.judging.walks.search_follower import (
    SearchFollower,
    SearchRules,
    estimate,
    neighbours,
)
from anyangle.checker.parsing.output import PrintedVertex
from anyangle.core.catalog import AGENTS
from anyangle.core.problem import Point
from anyangle.core.solving.solve import solve

LONG_RUN = 100
"""A bug model that fits this many expansions after a wrong one does not fit by chance."""
RECENT_SEARCHES = 3
"""This many searches of each run are kept for the diagnosis of A* bugs."""


def split_searches(
    vertices: Sequence[PrintedVertex], target: Point, backward: bool
) -> list[list[PrintedVertex]]:
    """Split an agent's expansions into its searches.

    Search numbers are used where the output has them. Otherwise a backward search begins at the
    target. A forward search begins after the target, at g = 0, or at a cell that is expanded again
    after a plan has been found.
    """
    is_marked = len({vertex.search for vertex in vertices}) > 1
    searches: list[list[PrintedVertex]] = []
    expanded: set[Point] = set()
    for vertex in vertices:
        last = searches[-1][-1] if searches else None
        if last is None or vertex.search != last.search:
            begins = True
        elif backward:
            begins = vertex.point == target and not vertex.values.get("g")
        elif last.point == target:
            begins = True
        elif "g" in vertex.values:
            begins = vertex.values["g"] == 0
        else:
            has_plan = not is_marked and not expanded.isdisjoint(neighbours(target))
            begins = has_plan and vertex.point in expanded
        if begins:
            searches.append([])
            expanded.clear()
        searches[-1].append(_without_placeholders(vertex) if begins else vertex)
        expanded.add(vertex.point)
    return searches


def _without_placeholders(root: PrintedVertex) -> PrintedVertex:
    """Drop an h or f of 0. The root is alone in the open list, so its key does not matter."""
    values = {key: value for key, value in root.values.items() if value or key == "g"}
    return replace(root, values=values)


class SearchChecker:
    """Checks the searches of one run, against a correct agent or against a bug model."""

    unit = StepUnit.EXPANSION

    def __init__(self, case: Case, strict_ties: bool = False, heuristic: str | None = None) -> None:
        self.case, self.query, self.strict_ties = case, case.query, strict_ties
        self.heuristic = str(heuristic or self.query.options.heuristic)
        self.agent = AGENTS[str(self.query.options.agent)]
        self.vertices = case.output.expansions or ()
        self.searches = split_searches(self.vertices, self.query.goal, self.agent.backward)
        self.notes: list[str] = []
        self.details = {"expansions": len(self.vertices), "searches": len(self.searches)}

    @cached_property
    def _followed(self) -> tuple[SearchSequence, AgentMistake | None]:
        run = SearchSequence(self, NO_BUGS, checks_values=True)
        return run, run.first_mistake()

    @cached_property
    def mistakes(self) -> list[AgentMistake]:
        """The first mistake only, because the agent's knowledge cannot be inferred after it."""
        run, mistake = self._followed
        if mistake:
            return [mistake]
        if tie := run.broken_tie:
            self.notes.append(f"at expansion {tie.step}, {tie.reason}")
        self.details["expansions"] -= run.goals_printed
        return []

    @cached_property
    def known_searches(self) -> list[KnownSearch]:
        """The first wrong search and the correct ones just before it, if their maps are known."""
        return [search for each in self._followed[0].recent if (search := likeliest(each))]

    @property
    def first_search(self) -> KnownSearch | None:
        return self._followed[0].first

    @property
    def evidence(self) -> int:
        """The weight of this run for a bug model that fits it. A long run satisfies any model."""
        if not self.mistakes or self.mistakes[0].kind == CauseKind.BORDER:
            return 0
        return 3 if len(self.vertices) - self.mistakes[0].step >= LONG_RUN else 1

    def fits(self, model: AgentBugModel) -> bool:
        """Return whether the model explains all the searches."""
        if self._fits(model, checks_values=True):
            return True
        # A program may print the correct h but order its open list by something else.
        if model.learns is None or not any(vertex.values for vertex in self.vertices):
            return False
        is_misprint = self.mistakes and self._fits(NO_BUGS, checks_values=False)
        return not is_misprint and self._fits(model, checks_values=False)

    def _fits(self, model: AgentBugModel, checks_values: bool) -> bool:
        mistake = SearchSequence(self, model, checks_values).first_mistake()
        return mistake is None or mistake.kind == CauseKind.BORDER

    def wrong_total(self) -> AgentMistake | None:
        """Return a mistake if the stated expansion count differs from the number printed."""
        stated, printed = self.case.output.expansion_count, len(self.vertices)
        if stated is None or abs(stated - printed) <= len(self.searches):
            return None  # The goal of each search may or may not be counted.
        reason = f"it states {stated:,} expansions in all, but prints {printed:,}"
        return AgentMistake(max(printed, 1), reason, CauseKind.WRONG_TOTAL)


class SearchSequence:
    """Follows all the searches of a run, assuming that the agent behaves as one bug model says."""

    def __init__(self, checker: SearchChecker, model: AgentBugModel, checks_values: bool) -> None:
        self.case, self.query, self.searches = checker.case, checker.query, checker.searches
        self.model, self.backward = model, checker.agent.backward
        self.learns = checker.agent.learns if model.learns is None else model.learns
        self.sensor, options = WallSensor(self.query, model.sight), self.query.options
        self.learned: dict[Point, float] = {}
        self.heuristic = checker.heuristic

        def h(cell: Point, goal: Point) -> float:
            return self.learned.get(cell) or estimate(self.heuristic, cell, goal)

        strict = checker.strict_ties and model is NO_BUGS
        self.rules = SearchRules(h, options.weight, checks_values, strict, model.repeats)
        self.broken_tie: AgentMistake | None = None
        self.goals_printed = 0
        self.first: KnownSearch | None = None
        self.recent: deque[list[KnownSearch]] = deque(maxlen=RECENT_SEARCHES)
        """The last searches, each as seen from every position that may explain it."""

    def first_mistake(self) -> AgentMistake | None:
        start, goal, name = self.query.start, self.query.goal, self.case.name
        if not self.searches:
            has_work = start != goal and solve(self.query.problem, self.query.options).found
            return AgentMistake(1, "it expands nothing, but there is a path") if has_work else None
        walls = self.sensor.known_at_start | self.sensor.walls(start)
        positions, step = {start: SeenWalls(walls, walls)}, 1
        for number, vertices in enumerate(self.searches, 1):
            if not positions:
                reason = f"it searches again, though search {number - 1} found no path"
                return AgentMistake(step, reason, line=vertices[0].line)
            if number > 1 and not self.backward and vertices[0].point not in positions:
                reason = (
                    f"search {number} begins at {name(vertices[0].point)}, but no plan of the "
                    "search before it leads there past the walls"
                )
                return AgentMistake(step, reason, line=vertices[0].line)
            outcome = self._check_search(number, step, positions)
            if isinstance(outcome, AgentMistake):
                return replace(outcome, reason=f"in search {number}, {outcome.reason}")
            positions, step = outcome, step + len(vertices)
        # A forgetful agent can loop forever, so its output may be cut short.
        if positions and goal not in positions and self.model.memory is Memory.ALL:
            reason = f"it searches no more, though every plan of search {number} meets a wall"
            return AgentMistake(step, reason, line=vertices[-1].line)
        return None

    def _check_search(
        self, number: int, step: int, positions: dict[Point, SeenWalls]
    ) -> dict[Point, SeenWalls] | AgentMistake:
        """Check one search from each position where the agent may stand.

        Return where the agent may stand next, which is nowhere if the search found no path. If no
        position explains the search, return the mistake that occurs latest.
        """
        vertices = self.searches[number - 1]
        self.recent.append([])
        expanded = CellSet(vertex.point for vertex in vertices)
        mistakes: list[AgentMistake] = []
        fitting: list[tuple[SearchFollower, SeenWalls]] = []
        for position in self._candidate_positions(vertices, positions):
            seen = positions[position]
            if self.model.memory is not Memory.ALL:
                seen = replace(seen, certain=CellSet())
            walls = seen.certain | (seen.possible - expanded)
            root, goal = (position, self.query.goal)[:: -1 if self.backward else 1]
            search = SearchFollower(self.case, self.rules, root, goal, walls)
            if mistake := search.follow(vertices, step):
                mistakes.append(mistake)
            else:
                fitting.append((search, seen))
            wrong_step = mistake.step - step + 1 if mistake else None
            self.recent[-1].append(
                KnownSearch(
                    self.case,
                    number,
                    step,
                    vertices,
                    root,
                    goal,
                    walls,
                    self.heuristic,
                    self.learned,
                    wrong_step,
                )
            )
        self.first = self.first or self.recent[0][0]
        if not fitting:
            return max(mistakes, key=lambda each: each.step)

        searches = [search for search, _ in fitting]
        if all(search.broken_tie for search in searches):
            self.broken_tie = self.broken_tie or searches[0].broken_tie
        self.goals_printed += all(search.goal in search.closed for search in searches)
        after: dict[Point, SeenWalls] = {}
        for search, seen in fitting:
            for cell, new_walls in (
                possible_stops(search, self.sensor, self.backward) if search.found else ()
            ):
                after[cell] = seen.then(new_walls).merge(after.get(cell))
        if self.learns and (search := searches[0]).found:
            length = search.g[search.goal]
            # The table is copied, because the searches in `recent` keep the earlier ones.
            self.learned = self.learned | {cell: length - search.g[cell] for cell in search.closed}
        is_last = vertices is self.searches[-1]
        return {} if is_last and not all(search.found for search in searches) else after

    def _candidate_positions(
        self, vertices: Sequence[PrintedVertex], positions: dict[Point, SeenWalls]
    ) -> list[Point]:
        """Return the positions to try. A backward search does not show where the agent stands."""
        if self.backward or len(positions) == 1:
            return list(positions)
        return [vertices[0].point]
