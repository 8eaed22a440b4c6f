"""A walk on a timeline.

Each search takes one step to begin and one for each of its own, and then each move takes one.
Keeping every search's log would cost too much memory, so only the one under the playhead has
one. It is made by running that search again.
"""

from __future__ import annotations

import math
import time
from bisect import bisect_left, bisect_right
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.agents.journey import SearchSummary
from anyangle.core.agents.walk import Walk
from anyangle.core.replay.breakpoints import Breakpoints, Hit
from anyangle.core.replay.faults import Faults
from anyangle.core.replay.rerun import Rerun

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.agents.journey import Journey
    from anyangle.core.problem import Point
    from anyangle.core.replay.playback import Playback
    from anyangle.core.solving.query import Query
    from anyangle.core.step import Namer

NEVER = 2**31 - 1


class WalkTimeline:
    """The `Run` of an agent."""

    def __init__(self, query: Query, forgiving: bool = False) -> None:
        self.query, self.faults = query, Faults(query, forgiving)
        self.walk = Walk(query)
        self.result: Journey | None = None
        self.step = 0
        self.first_steps = [0]
        """Where each search begins, and where the next would."""
        self.expansions_before = [0]
        self._seen_at = np.full(query.problem.grid.blocked.shape, NEVER, np.int32)
        self._moves_seen = 0
        self._shown = Rerun(self.walk, self.faults)
        self._spare: Rerun | None = None
        """Makes the next log a little at a time, while the one that is shown can still be read."""
        self._shown.begin(0, logged=True)
        self._placed: Playback | None = self._shown.playback
        """The playback, if its playhead is where this one is. Step 0 needs no more of a log."""
        self.playback.seek(0)
        self.record(0)

    @property
    def recorded(self) -> int:
        return max(self.first_steps[-1] - 1, 0)

    @property
    def is_complete(self) -> bool:
        return self.result is not None or bool(self.faults.fatal)

    @property
    def at_end(self) -> bool:
        return self.is_complete and self.step == self.recorded

    def record(self, steps: int, timeout: float = math.inf) -> None:
        if self.faults.fatal:
            return
        with self.faults.ending_the_run():
            self._walk_on(self.recorded + steps, time.perf_counter() + timeout)
        if self.faults.fatal:
            self._keep_broken_search()

    def _keep_broken_search(self) -> None:
        """As far as its last whole step."""
        walk, search = self.walk, self.walk.planner.search
        if not search.finished and search.steps > 1:
            _, walls_known = walk.outset(len(walk.searches))
            steps = search.steps - 1
            walk.searches.append(
                SearchSummary(search.expansions, None, walk.moves, steps, walls_known)
            )
            self.faults.broken_search = len(walk.searches) - 1
            self._add_last_search()

    def _add_last_search(self) -> None:
        search = self.walk.searches[-1]
        moves = self.walk.moves - search.move
        self.first_steps.append(self.first_steps[-1] + 1 + search.steps + moves)
        self.expansions_before.append(self.expansions_before[-1] + search.expansions)

    def _walk_on(self, wanted: int, deadline: float) -> None:
        while not self.walk.finished and self.recorded < wanted:
            if self.walk.advance(deadline - time.perf_counter()):
                self._add_last_search()
            if time.perf_counter() >= deadline:
                break
        if self.walk.finished and self.result is None:
            self.result = self.walk.run()

    def within_reach(self, step: int, watching: bool = False) -> int:
        search, first = self.search, self.first_steps[self.search]
        if not self.walk.searches:
            return step
        if watching:
            step = min(step, self.first_steps[search + 1])
        if watching or self._search_at(min(step, self.recorded)) == search:
            return first + self.playback.within_reach(step - first)
        return step

    def prepare(self, step: int, timeout: float) -> bool:
        search, deadline = self._search_at(step), time.perf_counter() + timeout
        if not self.walk.searches:
            return True
        if self._shown.holds(search):
            was_whole = self._shown.planner.search.finished
            self._shown.advance(search, timeout)
            return was_whole  # If not, `within_reach` judged by a part of the log.
        if self._spare is None or not self._spare.can_reach(search):
            self._spare = Rerun(self.walk, self.faults)
        playback = self._spare.advance(search, deadline - time.perf_counter())
        local = step - self.first_steps[search]
        while playback is not None:
            playback.seek(near := playback.within_reach(local))
            if near == local or time.perf_counter() >= deadline:
                return near == local
        return False

    def seek(self, step: int) -> None:
        self.record(step - self.recorded)
        step = min(max(step, 0), self.recorded)
        if self.walk.searches:
            self.step, self._placed = step, None

    def nudge(self, direction: int) -> None:
        """One successor within a search; otherwise one step."""
        playback = self._whole_playback()
        if self.local + direction >= 0 and self.moves_on_plan < (direction < 0):
            playback.nudge(direction)
            self.step = self.first_steps[self.search] + playback.step
        else:
            self.seek(self.step + direction)

    def seek_event(self, index: int) -> None:
        """Within the search under the playhead."""
        playback = self.playback
        playback.seek_event(index)
        self.step = self.first_steps[self.search] + playback.step

    def run_towards(self, step: int, breakpoints: Breakpoints, name: Namer) -> Hit | None:
        """No further than where the next search begins."""
        if not self.walk.searches:
            return None
        first = self.first_steps[self.search]
        step = min(step, self.first_steps[self.search + 1])
        hit = breakpoints.first_hit(self._whole_playback(), step - first, name)
        if hit and hit.event:
            self.seek_event(hit.event)
            return hit
        is_new = step != self.step
        self.seek(step)
        replans = breakpoints.replans and is_new and self.local == 0
        return Hit(None, "the agent plans again") if replans else None

    def vertices_taken(self) -> NDArray[np.intc]:
        return np.zeros(0, np.intc)

    # Where the playhead is

    @property
    def search(self) -> int:
        """Counted from 0."""
        return self._search_at(self.step)

    def _search_at(self, step: int) -> int:
        return bisect_right(self.first_steps, max(step, 0)) - 1

    @property
    def local(self) -> int:
        return self.step - self.first_steps[self.search]

    @property
    def moves_on_plan(self) -> int:
        """How far along this search's plan the agent is. Negative while it searches."""
        if not self.walk.searches:
            return 0 if self.walk.finished else -1
        return self.local - self.walk.searches[self.search].steps

    @property
    def move(self) -> int:
        return self.walk.searches[self.search].move + max(self.moves_on_plan, 0) if self.step else 0

    @property
    def expansions(self) -> int:
        return self.expansions_before[self.search] + self.playback.expansions

    @property
    def mid_step(self) -> bool:
        return self._placed is not None and self._placed.mid_step

    def search_of(self, expansion: int) -> int:
        """The search in which an expansion falls, counting them over the whole walk from 1."""
        return bisect_left(self.expansions_before, expansion) - 1

    def known(self) -> NDArray[np.bool_]:
        """The cells that the agent has seen so far."""
        for move in range(self._moves_seen, self.move + 1):
            for row, columns in self.walk.senses.view(self.walk.trajectory[move]):
                cells = self._seen_at[row, columns.start : columns.stop]
                np.minimum(cells, move, out=cells)
            self._moves_seen = move + 1
        return self._seen_at <= self.move

    # Larger strides

    def stride(self, unit: str, direction: int, timeout: float = math.inf) -> int | None:
        if unit == "move":
            is_known = self.move + direction <= self.walk.moves
        else:
            is_known = self._search_after(direction) < len(self.walk.searches)
        if not (is_known or self.is_complete):
            recorded = self.recorded
            self.record(1, timeout)
            if self.recorded == recorded:
                return recorded + 1
        step_after = self._step_after_moves if unit == "move" else self._step_after_searches
        return min(step_after(direction), self.recorded)

    def _search_after(self, by: int) -> int:
        ended = self.moves_on_plan >= 0 if by > 0 else self.moves_on_plan > 0
        return self.search + ended - (by < 0)

    def _step_after_moves(self, by: int) -> int:
        """The step at which the agent has just made one more move (1) or one fewer (-1)."""
        move, searches = self.move + by, self.walk.searches
        if move <= 0 or not searches:
            return 0
        search = bisect_left(searches, move, key=lambda each: each.move) - 1
        return self.first_steps[search] + searches[search].steps + move - searches[search].move

    def _step_after_searches(self, by: int) -> int:
        """The step at which the next (1) or the previous (-1) search has just ended."""
        search = self._search_after(by)
        if not 0 <= search < len(self.walk.searches):
            return self.recorded if by > 0 else 0
        return self.first_steps[search] + self.walk.searches[search].steps

    # The search under the playhead

    @property
    def playback(self) -> Playback:
        if self._placed is None:
            self._placed = self._search_again()
            self._placed.seek(self.local)
        return self._placed

    def plan(self) -> list[Point]:
        """This search's plan, once it has one."""
        if self.moves_on_plan < 0 or not self.walk.searches:
            return []
        self._search_again()
        return self._shown.plan()

    def _whole_playback(self) -> Playback:
        self.record(1 - self.recorded)
        self._search_again()
        return self.playback

    def _search_again(self) -> Playback:
        """Whatever `prepare` has left undone is done now."""
        search = self.search
        if not self._shown.holds(search):
            self._shown.drop_log()
            if self._spare is not None and self._spare.holds(search):
                self._shown, self._spare = self._spare, self._shown
            elif not self._shown.can_reach(search):
                self._shown = Rerun(self.walk, self.faults)
        playback = self._shown.advance(search) if self.walk.searches else self._shown.playback
        assert playback is not None
        return playback
