"""Moving along the timeline over time: playing, and long jumps that can be cancelled."""

from __future__ import annotations

import asyncio
import time
from collections.abc import Callable
from typing import TYPE_CHECKING

from anyangle.core.breakpoints import Breakpoints
from anyangle.tui.session import A_MOMENT, Session

if TYPE_CHECKING:
    from textual.widget import Widget
    from textual.worker import Worker

END = 2**31 - 1
SPEEDS = (1, 2, 4, 8, 15, 30, 60, 125, 250, 500, 1000, 5000, 25_000, END)
FRAME_SECONDS = 1 / 15
JUMP_FRAME_SECONDS = 0.25


class Player:
    """It works in short slices on the event loop, so a key never waits for a search."""

    def __init__(self, host: Widget, session: Session, redraw: Callable[[], None]) -> None:
        self.host, self.session, self.redraw = host, session, redraw
        self.speed = 4
        self.playing = self._stopped = False
        self.breakpoints = Breakpoints()
        self._worker: Worker[None] | None = None

    @property
    def busy(self) -> bool:
        return self._worker is not None

    def pace(self) -> str:
        return "full speed" if self.speed == END else f"{self.speed:,}/s"

    def change_speed(self, by: int) -> None:
        self.speed = SPEEDS[min(max(SPEEDS.index(self.speed) + by, 0), len(SPEEDS) - 1)]
        if self.playing:
            self.play()

    def stop(self) -> None:
        if self._worker is not None:
            self._worker.cancel()
        self._worker, self.playing = None, False

    def play(self) -> None:
        self.stop()
        if self.session.timeline.at_end:
            self.session.seek(0)
        self.playing, self.breakpoints = True, self.session.breakpoints
        self._worker = self.host.run_worker(self._play)

    def jump(self, step: int, breakpoints: Breakpoints | None = None) -> None:
        self.stop()
        self.breakpoints = breakpoints or Breakpoints()
        if not self._approach(step):
            self._worker = self.host.run_worker(self._jump(step))

    def _approach(self, step: int) -> bool:
        """Do a moment's work towards a step, and say whether that got there."""
        timeline = self.session.timeline
        timeline.record(step - timeline.recorded, A_MOMENT)
        self._stopped = self.session.run_towards(min(step, timeline.recorded), self.breakpoints)
        return self._stopped or timeline.step >= step or timeline.at_end

    async def _jump(self, step: int) -> None:
        drawn = time.monotonic()
        while not self._approach(step):
            if time.monotonic() - drawn > JUMP_FRAME_SECONDS:
                self.redraw()
                drawn = time.monotonic()
            await asyncio.sleep(0.001)
        self._finish()

    async def _play(self) -> None:
        began, first = time.monotonic(), self.session.timeline.step
        self._stopped = False
        while not (self.session.timeline.at_end or self._stopped):
            frame = time.monotonic()
            due = first + 1 + int((frame - began) * self.speed + 0.01)
            if self.speed == END:
                due = END
            while not self._approach(due) and time.monotonic() - frame < FRAME_SECONDS:
                await asyncio.sleep(0.001)
            self.redraw()
            if not (self.session.timeline.at_end or self._stopped):
                pause = max(1 / self.speed, FRAME_SECONDS) - (time.monotonic() - frame)
                await asyncio.sleep(max(pause, 0.01))
        self._finish()

    def _finish(self) -> None:
        self._worker, self.playing = None, False
        self.redraw()
