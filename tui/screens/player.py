"""Playback and long jumps along the timeline, which run in the background and can be cancelled."""

from __future__ import annotations

import asyncio
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING

from anyangle.core.replay.breakpoints import Breakpoints
from anyangle.tui.session import pacing
from anyangle.tui.session.session import TIME_SLICE, Session

if TYPE_CHECKING:
    from textual.widget import Widget
    from textual.worker import Worker

    from anyangle.core.replay.pair import RunPair

END = 2**31 - 1
"""A step number beyond the end of any run."""
POLL_SECONDS = 0.01
"""How often playback checks whether the next step is due."""
FRAME_SECONDS = 1 / 15
"""The shortest time between frames during playback."""
JUMP_FRAME_SECONDS = 0.25
"""The shortest time between the frames that show a long jump's progress."""
MAX_BYTES_PER_SECOND = 80_000
"""The output budget. Frames are delayed to stay within it, so that a slow link keeps up."""


class Player:
    """Moves through a run in short time slices, so that a key never waits for a search."""

    def __init__(
        self,
        host: Widget,
        session: Session,
        redraw: Callable[[], None],
        bytes_sent: Callable[[], int],
    ) -> None:
        self.bytes_sent = bytes_sent
        self.host, self.session, self.redraw = host, session, redraw
        self._chosen_speed: tuple[object, int] | None = None
        """The scope in which the user chose a speed, and that speed."""
        self.playing = self._stopped = self._is_preparing = False
        self.breakpoints = Breakpoints()
        self._worker: Worker[None] | None = None
        self._drawn_at, self._bytes_at_last_draw = 0.0, 0

    @property
    def busy(self) -> bool:
        return self._worker is not None

    @property
    def speed(self) -> int:
        """The speed that the user chose, or else one that suits the run's length so far."""
        run = self.session.run
        return self._override() or pacing.automatic_speed(
            pacing.known_length(run), pacing.unit_of(run)
        )

    @speed.setter
    def speed(self, speed: int) -> None:
        self._chosen_speed = self._speed_scope(), speed

    def _speed_scope(self) -> object:
        """Return a value that changes with the map or the unit, which ends a chosen speed."""
        return self.session.maps, self.session.maps.position, pacing.unit_of(self.session.run)

    def _override(self) -> int | None:
        scope, speed = self._chosen_speed or (None, None)
        return speed if scope == self._speed_scope() else None

    def pace(self) -> str:
        return pacing.describe_speed(self.speed, pacing.unit_of(self.session.run))

    def change_speed(self, by: int) -> None:
        self.speed = pacing.next_speed(self.speed, by)
        if self.playing:
            self.play()

    def stop(self) -> None:
        if self._worker is not None:
            self._worker.cancel()
        self._worker, self.playing, self._is_preparing = None, False, False

    def play(self) -> None:
        self.stop()
        self.playing, self.breakpoints = True, self.session.overlays.breakpoints
        self._worker = self.host.run_worker(self._play)

    def jump(self, step: int, breakpoints: Breakpoints | None = None) -> None:
        self._start(self._jump_move(step, breakpoints or Breakpoints()))

    def step(self, direction: int) -> None:
        self._start(self._step_move(self.session.stepper.step, direction))

    def step_successor(self, direction: int) -> None:
        self._start(self._step_move(self.session.stepper.step_successor, direction))

    def stride(self, unit: str, direction: int) -> bool:
        """Step by one move or one search of an agent. Return False if the run has no such unit."""
        step = self.session.run.stride(unit, direction, 0)
        if step is not None:
            self._start(self._stride_move(unit, direction))
        return step is not None

    def to_difference(self, pair: RunPair, then: Callable[[], None]) -> None:
        """Go to the first step at which two runs take different vertices, or else to the end."""
        self._start(self._difference_move(pair, then))

    # Each move is a generator that yields wherever it may be interrupted.

    def _start(self, move: Iterator[None]) -> None:
        """Run a move for one time slice, and continue in a worker if it has not finished."""
        self.stop()
        if not _run_slice(move):
            self._worker = self.host.run_worker(partial(self._continue_move, move))

    def _jump_move(self, step: int, breakpoints: Breakpoints) -> Iterator[None]:
        self.breakpoints = breakpoints
        while not self._approach(step, breakpoints):
            yield

    def _step_move(self, move: Callable[[int], None], direction: int) -> Iterator[None]:
        stepper = self.session.stepper
        while not stepper.prepare_step(stepper.step_after(direction), TIME_SLICE):
            yield
        move(direction)

    def _stride_move(self, unit: str, direction: int) -> Iterator[None]:
        run = self.session.run
        while (step := run.stride(unit, direction, TIME_SLICE) or 0) > run.recorded:
            yield
        yield from self._jump_move(step, Breakpoints())

    def _difference_move(self, pair: RunPair, then: Callable[[], None]) -> Iterator[None]:
        while (alike := len(pair.popped_vertices())) == pair.recorded and not pair.is_complete:
            pair.record(END, TIME_SLICE)
            yield
        yield from self._jump_move(alike, Breakpoints())
        while pair.agrees and not pair.at_end:
            yield from self._step_move(self.session.stepper.step, 1)
            yield
        then()

    def _approach(self, step: int, breakpoints: Breakpoints) -> bool:
        """Do one time slice of work towards a step. Return True once the move is over."""
        run, self._stopped = self.session.run, False
        if not self._is_preparing:  # Recording more would keep moving the step being prepared.
            run.record(step - run.recorded, TIME_SLICE)
        near = run.next_seek_target(min(step, run.recorded), watching=bool(breakpoints))
        self._is_preparing = not run.prepare(near, TIME_SLICE)
        if self._is_preparing:
            return False
        self._stopped = self.session.stepper.run_towards(near, breakpoints)
        return self._stopped or run.step == max(step, 0) or (run.at_end and step > run.step)

    def _start_clock(self) -> None:
        self._drawn_at, self._bytes_at_last_draw = time.monotonic(), self.bytes_sent()

    def _next_frame(self, min_interval: float) -> float:
        """Return the time of the next frame, which is later the more bytes the last one sent."""
        sent = self.bytes_sent() - self._bytes_at_last_draw
        return self._drawn_at + max(min_interval, sent / MAX_BYTES_PER_SECOND)

    def _draw(self) -> None:
        self.redraw()
        self._start_clock()

    async def _continue_move(self, move: Iterator[None]) -> None:
        self._start_clock()
        await asyncio.sleep(0.001)
        while not _run_slice(move):
            if time.monotonic() > self._next_frame(JUMP_FRAME_SECONDS):
                self._draw()
            await asyncio.sleep(0.001)
        self._finish()

    async def _play(self) -> None:
        """Play until the run ends or a breakpoint is hit.

        The clock decides which step is due, so slow drawing drops frames instead of slowing
        playback.
        """
        run = self.session.run
        if run.at_end:
            while not self._approach(0, Breakpoints()):
                await asyncio.sleep(0.001)
        due, is_first = run.step + 1, True
        position, clock = pacing.next_position(run), time.monotonic()
        while True:
            arrived = self._approach(due, self.breakpoints)
            if run.at_end or self._stopped:
                break
            if arrived or is_first or time.monotonic() >= self._next_frame(FRAME_SECONDS):
                self._draw()
            is_first = False
            await asyncio.sleep(0.001)
            # The target stays fixed until it is reached, so that the work towards it is not lost.
            while arrived and (due <= run.step or clock < self._next_frame(FRAME_SECONDS)):
                await asyncio.sleep(0.001 if self._record_ahead(due) else POLL_SECONDS)
                before, clock = clock, time.monotonic()
                position += (clock - before) * self.speed
                due = self._due_step(position)
        self._finish()

    def _due_step(self, position: float) -> int:
        run = self.session.run
        if self.speed == pacing.FULL_SPEED:
            return END
        return min(pacing.step_at(run, position), END if run.is_complete else run.recorded)

    def _record_ahead(self, due: int) -> bool:
        """Record for one time slice if playback needs it, and return whether it did.

        The automatic speed depends on the run's length, so it needs the whole run.
        """
        run = self.session.run
        is_needed = not run.is_complete and (due >= run.recorded or not self._override())
        if is_needed:
            run.record(END - run.recorded, TIME_SLICE)
        return is_needed

    def _finish(self) -> None:
        self._worker, self.playing = None, False
        self.redraw()


def _run_slice(move: Iterator[None]) -> bool:
    """Advance a move for one time slice, and return whether it finished."""
    deadline = time.monotonic() + TIME_SLICE
    return all(time.monotonic() < deadline for _ in move)
