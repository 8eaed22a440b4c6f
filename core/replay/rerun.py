"""Runs an agent's searches again to rebuild the log of one of them.

A walk keeps no logs, to save memory. Searches are deterministic, so a rerun gives the same events.
"""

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
    from anyangle.core.replay.faults import UserCodeErrors


class Rerun:
    """Repeats a walk's searches in order. It cannot go back: a planner cannot forget a wall."""

    def __init__(self, walk: Walk, faults: UserCodeErrors) -> None:
        self.faults = faults
        self.walk, self.planner = walk, new_planner(walk.query)
        self.number = -1
        """The index of the search that was started last."""
        self.playback: Playback | None = None
        """The playback of that search.

        It is None if the search is run without a log, only to rebuild the state that later searches
        reuse.
        """
        self._plan: list[Point] | None = None
        self._walls_learned, self._last_move_learned = 0, -1

    def can_reach(self, number: int) -> bool:
        return self.number < number or self.holds(number)

    def holds(self, number: int) -> bool:
        """Return whether this rerun has started search `number` with a log."""
        return self.number == number and self.playback is not None

    def advance(self, number: int, timeout: float = math.inf) -> Playback | None:
        """Run to the end of search `number` and return its playback, or None on a timeout."""
        deadline, search = time.perf_counter() + timeout, self.planner.search
        remembers = self.planner.agent.remembers
        while True:
            if self.number < number and (search.finished or not remembers):
                upcoming = self.number + 1 if remembers else number
                self.begin(upcoming, logged=upcoming == number)
            self._continue_search(deadline - time.perf_counter())
            if self.number == number and search.finished:
                return self.playback
            if time.perf_counter() >= deadline:
                return None

    def _continue_search(self, timeout: float) -> None:
        """Continue the current search, stopping before any step at which user code failed."""
        search, last = self.planner.search, ALL_STEPS
        if self.number == self.faults.broken_search:
            last = self.walk.searches[self.number].steps
        with self.faults.catch_fatal_errors():
            timed_advance(search, last - search.steps, timeout)
            if search.steps < last:
                return
        search.finished, search.found = True, False

    def begin(self, number: int, logged: bool) -> None:
        self.drop_log()
        position, walls_known = self.walk.search_start(number)
        log = Log(self.planner.belief.size) if logged else None
        self.planner.learn(self.walk.walls[self._walls_learned : walls_known])
        searches = self.walk.searches
        move = searches[number].move if number < len(searches) else self.walk.moves
        self.planner.learn_costs(self.walk.surprises_after(self._last_move_learned, move))
        self.planner.begin(position, log)
        self.number, self._walls_learned, self._last_move_learned = number, walls_known, move
        self.playback = Playback(self.faults.wrap_search(self.planner.search), log) if log else None

    def drop_log(self) -> None:
        self.playback = self._plan = self.planner.search.log = None

    def plan(self) -> list[Point]:
        """Return the points of the plan found by the search that has just finished."""
        if self._plan is None:
            plan = self.planner.plan()
            self._plan = list(plan.points()) if plan else []
        return self._plan
