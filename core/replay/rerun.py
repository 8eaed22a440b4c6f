"""An agent's searches, run again to have the log of one. They give the same events every time."""

from __future__ import annotations

import math
import time
from typing import TYPE_CHECKING

from anyangle.core.agents.walk import new_planner
from anyangle.core.recording.log import Log
from anyangle.core.replay.playback import Playback
from anyangle.core.solving.timing import ALL_STEPS, timed_advance

if TYPE_CHECKING:
    from anyangle.core.agents.walk import Walk
    from anyangle.core.problem import Point
    from anyangle.core.replay.faults import Faults


class Rerun:
    """It only goes forward, since a planner cannot forget a wall."""

    def __init__(self, walk: Walk, faults: Faults) -> None:
        self.faults = faults
        self.walk, self.planner = walk, new_planner(walk.query)
        self.number = -1
        """Of the search that it began last."""
        self.playback: Playback | None = None
        """Of that search, unless it is run only for what the next one remembers of it."""
        self._plan: list[Point] | None = None
        self._walls_told, self._move_told = 0, -1

    def can_reach(self, number: int) -> bool:
        return self.number < number or self.holds(number)

    def holds(self, number: int) -> bool:
        return self.number == number and self.playback is not None

    def advance(self, number: int, timeout: float = math.inf) -> Playback | None:
        """Work towards the whole log of a search. None if time ran out."""
        deadline, search = time.perf_counter() + timeout, self.planner.search
        remembers = self.planner.agent.remembers
        while True:
            if self.number < number and (search.finished or not remembers):
                upcoming = self.number + 1 if remembers else number
                self.begin(upcoming, logged=upcoming == number)
            self._search_on(deadline - time.perf_counter())
            if self.number == number and search.finished:
                return self.playback
            if time.perf_counter() >= deadline:
                return None

    def _search_on(self, timeout: float) -> None:
        """A search that the user's code broke ends before the step that did."""
        search, last = self.planner.search, ALL_STEPS
        if self.number == self.faults.broken_search:
            last = self.walk.searches[self.number].steps
        with self.faults.ending_the_run():
            timed_advance(search, last - search.steps, timeout)
            if search.steps < last:
                return
        search.finished, search.found = True, False

    def begin(self, number: int, logged: bool) -> None:
        self.drop_log()
        position, walls_known = self.walk.outset(number)
        log = Log(self.planner.belief.size) if logged else None
        self.planner.learn(self.walk.walls[self._walls_told : walls_known])
        searches = self.walk.searches
        move = searches[number].move if number < len(searches) else self.walk.moves
        self.planner.learn_costs(self.walk.surprises_after(self._move_told, move))
        self.planner.begin(position, log)
        self.number, self._walls_told, self._move_told = number, walls_known, move
        self.playback = Playback(self.faults.shield(self.planner.search), log) if log else None

    def drop_log(self) -> None:
        self.playback = self._plan = self.planner.search.log = None

    def plan(self) -> list[Point]:
        """Of the search that has just finished."""
        if self._plan is None:
            plan = self.planner.plan()
            self._plan = list(plan.points()) if plan else []
        return self._plan
