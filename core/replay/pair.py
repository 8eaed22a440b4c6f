"""Steps through two runs together, so that they can be compared side by side."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.problem import Point
    from anyangle.core.replay.breakpoints import Breakpoints, Hit
    from anyangle.core.replay.playback import Playback
    from anyangle.core.replay.run import Run
    from anyangle.core.step import Namer


class RunPair:
    """A `Run` made of two runs that share a step number.

    The shorter run stays at its last step. Breakpoints apply only to the first run.
    """

    def __init__(self, first: Run, second: Run) -> None:
        self.sides = first, second

    @property
    def playback(self) -> Playback:
        return self.sides[0].playback

    @property
    def step(self) -> int:
        return max(side.step for side in self.sides)

    @property
    def mid_step(self) -> bool:
        return any(side.mid_step for side in self.sides)

    @property
    def at_end(self) -> bool:
        return all(side.at_end for side in self.sides)

    @property
    def expansions(self) -> int:
        return max(side.expansions for side in self.sides)

    @property
    def is_complete(self) -> bool:
        return all(side.is_complete for side in self.sides)

    @property
    def recorded(self) -> int:
        unfinished = [side.recorded for side in self.sides if not side.is_complete]
        return min(unfinished, default=max(side.recorded for side in self.sides))

    def record(self, steps: int, timeout: float = math.inf) -> None:
        wanted = self.recorded + steps
        for side in self.sides:
            side.record(wanted - side.recorded, timeout / 2)

    def next_seek_target(self, step: int, watching: bool = False) -> int:
        first, second = self.sides
        return second.next_seek_target(first.next_seek_target(step, watching and not first.at_end))

    def prepare(self, step: int, timeout: float) -> bool:
        first, second = (side.prepare(min(step, side.recorded), timeout / 2) for side in self.sides)
        return first and second

    def seek(self, step: int) -> None:
        for side in self.sides:
            side.seek(step)

    def step_successor(self, direction: int) -> None:
        """Move by one successor of the first run, or of the second once the first has ended."""
        first, second = self.sides
        if second.step > first.step or (first.at_end and direction > 0):
            second.step_successor(direction)
        else:
            first.step_successor(direction)
            second.seek(first.step)

    def seek_event(self, index: int) -> None:
        self.sides[0].seek_event(index)
        self.sides[1].seek(self.sides[0].step)

    def run_towards(self, step: int, breakpoints: Breakpoints, name: Namer) -> Hit | None:
        first, second = self.sides
        if first.at_end:
            self.seek(step)
            return None
        hit = first.run_towards(step, breakpoints, name)
        second.seek(first.step)
        return hit

    def stride(self, unit: str, direction: int, timeout: float = math.inf) -> int | None:
        first = self.sides[0]
        step = first.stride(unit, direction, timeout / 2)
        if step is not None and self.recorded < step <= first.recorded:
            self.record(step - self.recorded, timeout / 2)
        return step

    def popped_vertices(self) -> NDArray[np.intc]:
        """Return the vertices of the steps before the two runs first differ."""
        a, b = (side.popped_vertices() for side in self.sides)
        common = min(len(a), len(b))
        return a[: np.append(a[:common] != b[:common], True).argmax()]

    @property
    def agrees(self) -> bool:
        """Whether both runs pop the same vertex at this step."""
        first, second = self.sides
        return _taken(first) == _taken(second) and first.step == second.step


def _taken(run: Run) -> Point | None:
    step = run.playback.current()
    return step.vertex if step else None
