"""Whether each of an agent's searches is a right one, on what it can know where it stands.

Its moves are not needed. It walks along one of the plans that its last search allows, and those
may pass different walls. A wall that it has perhaps seen is taken as unseen if the next search
expands it, and otherwise as seen: a cell that is never expanded changes nothing in a search.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from anyangle.checker.judging.cases import Case
from anyangle.checker.judging.simulation.arithmetic import FORMULAS
from anyangle.checker.judging.walks.agent_bugs import RIGHT, Theory
from anyangle.checker.judging.walks.knowledge import Cells, Eyes
from anyangle.checker.judging.walks.mistakes import Slip
from anyangle.checker.judging.walks.one_search import OneSearch, Rules, around
from anyangle.checker.judging.walks.positions import Seen, stops
from anyangle.checker.parsing.output import PrintedVertex
from anyangle.core.catalog import AGENTS
from anyangle.core.problem import Point
from anyangle.core.solving.solve import solve

SQRT2 = math.sqrt(2)
LONG_RUN = 100
"""A theory that fits this many steps after a wrong one is not fitting by chance."""


def split(
    claims: Sequence[PrintedVertex], target: Point, backward: bool
) -> list[list[PrintedVertex]]:
    """Into searches. Unmarked, a forward one begins at a cell that the last one expanded."""
    is_marked = len({claim.search for claim in claims}) > 1
    searches: list[list[PrintedVertex]] = []
    expanded: set[Point] = set()
    for claim in claims:
        last = searches[-1][-1] if searches else None
        if last is None or claim.search != last.search:
            begins = True
        elif backward:
            begins = claim.point == target
        elif last.point == target:
            begins = True
        elif "g" in claim.values:
            begins = claim.values["g"] == 0
        else:
            has_plan = not is_marked and not expanded.isdisjoint(around(target))
            begins = has_plan and claim.point in expanded
        if begins:
            searches.append([])
            expanded.clear()
        searches[-1].append(claim)
        expanded.add(claim.point)
    return searches


class Episodes:
    unit = "expansion"

    def __init__(self, case: Case, strict_ties: bool) -> None:
        self.case, self.query, self.strict_ties = case, case.query, strict_ties
        self.agent = AGENTS[str(self.query.options.agent)]
        self.claims = case.output.expansions or ()
        self.searches = split(self.claims, self.query.goal, self.agent.backward)
        self.notes: list[str] = []
        self.details = {"expansions": len(self.claims), "searches": len(self.searches)}

    @cached_property
    def slips(self) -> list[Slip]:
        """Only the first: after it, what the agent knows is anyone's guess."""
        run = SearchSequence(self, RIGHT, reads_values=True)
        if slip := run.first_slip():
            return [slip]
        if tie := run.broken_tie:
            self.notes.append(f"at expansion {tie.step}, {tie.reason}")
        self.details["expansions"] -= run.goals_printed
        return []

    @property
    def evidence(self) -> int:
        if not self.slips or self.slips[0].kind == "border":
            return 0
        return 3 if len(self.claims) - self.slips[0].step >= LONG_RUN else 1

    def fits(self, theory: Theory) -> bool:
        if self._fits(theory, reads_values=True):
            return True
        # It may print the right h, and yet leave it out of its keys.
        is_about_keys = theory.heuristic or theory.weight or theory.learns is not None
        if not is_about_keys or not any(claim.values for claim in self.claims):
            return False
        is_misprint = self.slips and self._fits(RIGHT, reads_values=False)
        return not is_misprint and self._fits(theory, reads_values=False)

    def _fits(self, theory: Theory, reads_values: bool) -> bool:
        slip = SearchSequence(self, theory, reads_values).first_slip()
        return slip is None or slip.kind == "border"

    def wrong_total(self) -> Slip | None:
        stated, printed = self.case.output.expansion_count, len(self.claims)
        if stated is None or abs(stated - printed) <= len(self.searches):
            return None  # The goal of each search may or may not be counted.
        reason = f"it states {stated:,} expansions in all, but prints {printed:,}"
        return Slip(max(printed, 1), reason, "wrong-total")


class SearchSequence:
    """The searches one after another, as an agent of whom a theory is true would make them."""

    def __init__(self, episodes: Episodes, theory: Theory, reads_values: bool) -> None:
        self.case, self.query, self.searches = episodes.case, episodes.query, episodes.searches
        self.theory, self.backward = theory, episodes.agent.backward
        self.learns = episodes.agent.learns if theory.learns is None else theory.learns
        self.eyes, options = Eyes(self.query, theory.sight), self.query.options
        self.learned: dict[Point, float] = {}
        estimate = FORMULAS[theory.heuristic or str(options.heuristic)]

        def h(cell: Point, goal: Point) -> float:
            return self.learned.get(cell) or estimate(cell[0] - goal[0], cell[1] - goal[1], SQRT2)

        weight = options.weight if theory.weight is None else theory.weight
        strict = episodes.strict_ties and theory is RIGHT
        self.rules = Rules(h, weight, reads_values, strict, theory.repeats)
        self.broken_tie: Slip | None = None
        self.goals_printed = 0

    def first_slip(self) -> Slip | None:
        start, goal, name = self.query.start, self.query.goal, self.case.name
        if not self.searches:
            has_work = start != goal and solve(self.query.problem, self.query.options).found
            return Slip(1, "it expands nothing, but there is a path") if has_work else None
        walls = self.eyes.at_first | self.eyes.walls(start)
        places, step = {start: Seen(walls, walls)}, 1
        for number, claims in enumerate(self.searches, 1):
            if not places:
                reason = f"it searches again, though search {number - 1} found no path"
                return Slip(step, reason, line=claims[0].line)
            if number > 1 and not self.backward and claims[0].point not in places:
                reason = (
                    f"search {number} begins at {name(claims[0].point)}, but no plan of the "
                    "search before it leads there past the walls"
                )
                return Slip(step, reason, line=claims[0].line)
            outcome = self._after(claims, step, places)
            if isinstance(outcome, Slip):
                return replace(outcome, reason=f"in search {number}, {outcome.reason}")
            places, step = outcome, step + len(claims)
        # One that forgets may go round in circles, and has to be stopped somewhere.
        if places and goal not in places and self.theory.memory == "whole":
            reason = f"it searches no more, though every plan of search {number} meets a wall"
            return Slip(step, reason, line=claims[-1].line)
        return None

    def _after(
        self, claims: Sequence[PrintedVertex], step: int, places: dict[Point, Seen]
    ) -> dict[Point, Seen] | Slip:
        """Where it may be after this search, from where it may be before. Nowhere if it fails."""
        expanded = Cells(claim.point for claim in claims)
        slips: list[Slip] = []
        fitting: list[tuple[OneSearch, Seen]] = []
        for position in self._positions(claims, places):
            seen = places[position]
            if self.theory.memory != "whole":
                seen = replace(seen, surely=Cells())
            walls = seen.surely | (seen.perhaps - expanded)
            root, goal = (position, self.query.goal)[:: -1 if self.backward else 1]
            search = OneSearch(self.case, self.rules, root, goal, walls)
            if slip := search.follow(claims, step):
                slips.append(slip)
            else:
                fitting.append((search, seen))
        if not fitting:
            slip = max(slips, key=lambda each: each.step)
            # Where the position is a guess, so is h.
            return replace(slip, kind="unknown") if slips[1:] and slip.kind != "border" else slip

        searches = [search for search, _ in fitting]
        if all(search.broken_tie for search in searches):
            self.broken_tie = self.broken_tie or searches[0].broken_tie
        self.goals_printed += all(search.goal in search.closed for search in searches)
        after: dict[Point, Seen] = {}
        for search, seen in fitting:
            for cell, news in stops(search, self.eyes, self.backward) if search.found else ():
                after[cell] = seen.then(news).either(after.get(cell))
        if self.learns and (search := searches[0]).found:
            length = search.g[search.goal]
            self.learned.update({cell: length - search.g[cell] for cell in search.closed})
        is_last = claims is self.searches[-1]
        return {} if is_last and not all(search.found for search in searches) else after

    def _positions(self, claims: Sequence[PrintedVertex], places: dict[Point, Seen]) -> list[Point]:
        """A backward search does not print where the agent stands, so each place is tried."""
        if self.backward or len(places) == 1:
            return list(places)
        return [claims[0].point]
