"""Runs a single search on demand and records it, so that the user can step both ways."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.recording.log import Log
from anyangle.core.replay.faults import UserCodeErrors
from anyangle.core.replay.playback import Playback
from anyangle.core.solving.query import Query
from anyangle.core.solving.timing import timed_advance

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.replay.breakpoints import Breakpoints, Hit
    from anyangle.core.result import Result
    from anyangle.core.step import Namer


class Timeline(Playback):
    """Implements `Run` for one search."""

    def __init__(self, query: Query, catch_user_errors: bool = False) -> None:
        log = Log(query.space.size)
        self.faults, self._search = UserCodeErrors(query, catch_user_errors), query.begin(log)
        super().__init__(self.faults.wrap_search(self._search), log)
        self.query = query
        self.result: Result | None = None
        self._seconds = 0.0
        self.seek(0)

    @property
    def playback(self) -> Playback:
        return self

    @property
    def is_complete(self) -> bool:
        return self.result is not None or bool(self.faults.fatal)

    @property
    def at_end(self) -> bool:
        return self.is_complete and self.log.playhead == self.log.length

    @property
    def recorded(self) -> int:
        return self.log.steps

    def record(self, steps: int, timeout: float = math.inf) -> None:
        if self.is_complete:
            return
        with self.faults.catch_fatal_errors():
            self._seconds += timed_advance(self._search, steps, timeout)
            if self._search.finished:
                self.result = self.query.conclude(self._search, self._seconds)

    def prepare(self, step: int, timeout: float) -> bool:
        return True

    def seek(self, step: int) -> None:
        self.record(step - self.log.steps)
        super().seek(step)

    def step_successor(self, direction: int) -> None:
        if direction > 0 and self.log.playhead == self.log.length:
            self.record(1)
        super().step_successor(direction)

    def run_towards(self, step: int, breakpoints: Breakpoints, name: Namer) -> Hit | None:
        hit = breakpoints.first_hit(self, step, name)
        if hit and hit.event:
            self.seek_event(hit.event)
        else:
            self.seek(step)
        return hit

    def stride(self, unit: str, direction: int, timeout: float = math.inf) -> int | None:
        return None

    def popped_vertices(self) -> NDArray[np.intc]:
        """Return the vertex of each recorded step, up to the first interval or block.

        Each search numbers its intervals or blocks differently, so those cannot be compared.
        """
        taken = np.asarray(self.log.vertex)[np.asarray(self.log.step_starts)[: self.recorded]]
        taken = self.vertices_of(taken)
        return np.asarray(taken[: np.append(taken >= self.space.size, True).argmax()])
