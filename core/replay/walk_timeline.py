"""Records an agent's walk as numbered steps, so that the user can step both ways.

Each search contributes one step for its start, then its own steps, then one step for each move
along its plan. Keeping every search's log would take too much memory, so only the search under the
playhead has a log, which is rebuilt by running that search again.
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
from anyangle.core.replay.faults import UserCodeErrors
from anyangle.core.replay.rerun import Rerun

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.agents.journey import Journey
    from anyangle.core.problem import Point
    from anyangle.core.replay.playback import Playback
    from anyangle.core.solving.query import Query
    from anyangle.core.step import Namer

NEVER = 2**31 - 1
"""The move number given to a cell that the agent has not seen."""


class WalkTimeline:
    """Implements `Run` for an agent's walk."""

    def __init__(self, query: Query, catch_user_errors: bool = False) -> None:
        self.query, self.faults = query, UserCodeErrors(query, catch_user_errors)
        self.walk = Walk(query)
        self.result: Journey | None = None
        self.step = 0
        self.first_steps = [0]
        """The first step of each search, followed by the first step of the search to come."""
        self.expansions_before = [0]
        self._seen_at = np.full(query.problem.grid.blocked.shape, NEVER, np.int32)
        self._moves_seen = 0
        self._shown = Rerun(self.walk, self.faults)
        self._spare: Rerun | None = None
        """A second rerun, which builds the next log in time slices while the shown log stays valid.
        """
        self._shown.begin(0, logged=True)
        self._positioned: Playback | None = self._shown.playback
        """The shown search's playback, or None if it has yet to be moved to `step`.

        At step 0 the log only has to hold the start of the first search.
        """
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
        with self.faults.catch_fatal_errors():
            self._continue_walk(self.recorded + steps, time.perf_counter() + timeout)
        if self.faults.fatal:
            self._keep_broken_search()

    def _keep_broken_search(self) -> None:
        """Add the search that user code interrupted, up to its last complete step."""
        walk, search = self.walk, self.walk.planner.search
        if not search.finished and search.steps > 1:
            _, walls_known = walk.search_start(len(walk.searches))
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

    def _continue_walk(self, wanted: int, deadline: float) -> None:
        while not self.walk.finished and self.recorded < wanted:
            if self.walk.advance(deadline - time.perf_counter()):
                self._add_last_search()
            if time.perf_counter() >= deadline:
                break
        if self.walk.finished and self.result is None:
            self.result = self.walk.run()

    def next_seek_target(self, step: int, watching: bool = False) -> int:
        search, first = self.search, self.first_steps[self.search]
        if not self.walk.searches:
            return step
        if watching:
            step = min(step, self.first_steps[search + 1])
        if watching or self._search_at(min(step, self.recorded)) == search:
            return first + self.playback.next_seek_target(step - first)
        return step

    def prepare(self, step: int, timeout: float) -> bool:
        search, deadline = self._search_at(step), time.perf_counter() + timeout
        if not self.walk.searches:
            return True
        if self._shown.holds(search):
            was_whole = self._shown.planner.search.finished
            self._shown.advance(search, timeout)
            return was_whole  # Otherwise `next_seek_target` saw only part of the log.
        if self._spare is None or not self._spare.can_reach(search):
            self._spare = Rerun(self.walk, self.faults)
        playback = self._spare.advance(search, deadline - time.perf_counter())
        local = step - self.first_steps[search]
        while playback is not None:
            playback.seek(near := playback.next_seek_target(local))
            if near == local or time.perf_counter() >= deadline:
                return near == local
        return False

    def seek(self, step: int) -> None:
        self.record(step - self.recorded)
        step = min(max(step, 0), self.recorded)
        if self.walk.searches:
            self.step, self._positioned = step, None

    def step_successor(self, direction: int) -> None:
        """Move by one successor within a search, and by one step elsewhere."""
        playback = self._whole_playback()
        if self.step_in_search + direction >= 0 and self.moves_on_plan < (direction < 0):
            playback.step_successor(direction)
            self.step = self.first_steps[self.search] + playback.step
        else:
            self.seek(self.step + direction)

    def seek_event(self, index: int) -> None:
        """Go to just after an event of the search under the playhead."""
        playback = self.playback
        playback.seek_event(index)
        self.step = self.first_steps[self.search] + playback.step

    def run_towards(self, step: int, breakpoints: Breakpoints, name: Namer) -> Hit | None:
        """Go towards `step`, stopping at a breakpoint or at the start of the next search."""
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
        replans = breakpoints.replans and is_new and self.step_in_search == 0
        return Hit(None, "the agent plans again") if replans else None

    def popped_vertices(self) -> NDArray[np.intc]:
        return np.zeros(0, np.intc)

    # Where the playhead is

    @property
    def search(self) -> int:
        """The index of the search under the playhead, counted from 0."""
        return self._search_at(self.step)

    def _search_at(self, step: int) -> int:
        return bisect_right(self.first_steps, max(step, 0)) - 1

    @property
    def step_in_search(self) -> int:
        """The playhead's step, counted from the start of the current search."""
        return self.step - self.first_steps[self.search]

    @property
    def moves_on_plan(self) -> int:
        """The number of moves made along this search's plan. It is negative during the search."""
        if not self.walk.searches:
            return 0 if self.walk.finished else -1
        return self.step_in_search - self.walk.searches[self.search].steps

    @property
    def move(self) -> int:
        return self.walk.searches[self.search].move + max(self.moves_on_plan, 0) if self.step else 0

    @property
    def expansions(self) -> int:
        return self.expansions_before[self.search] + self.playback.expansions

    @property
    def mid_step(self) -> bool:
        return self._positioned is not None and self._positioned.mid_step

    def search_of(self, expansion: int) -> int:
        """Return the index of the search that has an expansion, counted from 1 over the walk."""
        return bisect_left(self.expansions_before, expansion) - 1

    def known(self) -> NDArray[np.bool_]:
        """Return a mask of the cells that the agent has seen up to the playhead."""
        for move in range(self._moves_seen, self.move + 1):
            for row, columns in self.walk.senses.view(self.walk.trajectory[move]):
                cells = self._seen_at[row, columns.start : columns.stop]
                np.minimum(cells, move, out=cells)
            self._moves_seen = move + 1
        return self._seen_at <= self.move

    # Stepping by whole moves and searches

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
        """Return the step at which the agent has just made one move more (1) or fewer (-1)."""
        return self.step_of_move(self.move + by)

    def step_of_move(self, move: int) -> int:
        """Return the step at which the agent has just made a move, counted from 1.

        Moves beyond the last recorded one are numbered as if they followed the last search.
        """
        searches = self.walk.searches
        if move <= 0 or not searches:
            return 0
        search = bisect_left(searches, move, key=lambda each: each.move) - 1
        return self.first_steps[search] + searches[search].steps + move - searches[search].move

    def _step_after_searches(self, by: int) -> int:
        """Return the step at which the next (1) or the previous (-1) search has just ended."""
        search = self._search_after(by)
        if not 0 <= search < len(self.walk.searches):
            return self.recorded if by > 0 else 0
        return self.first_steps[search] + self.walk.searches[search].steps

    # The search under the playhead

    @property
    def playback(self) -> Playback:
        if self._positioned is None:
            self._positioned = self._rerun_search()
            self._positioned.seek(self.step_in_search)
        return self._positioned

    def plan(self) -> list[Point]:
        """Return the current search's plan, or [] if the search has not found one yet."""
        if self.moves_on_plan < 0 or not self.walk.searches:
            return []
        self._rerun_search()
        return self._shown.plan()

    def _whole_playback(self) -> Playback:
        self.record(1 - self.recorded)
        self._rerun_search()
        return self.playback

    def _rerun_search(self) -> Playback:
        """Return the current search's complete playback, finishing any work `prepare` left."""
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
