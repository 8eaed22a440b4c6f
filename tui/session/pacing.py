"""Chooses how fast a run plays, and converts playback progress to a step. It reads no clock.

A search plays by steps. An agent's walk plays by moves, and each of its searches is shown in the
time of the move that follows it.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from anyangle.core.replay.walk_timeline import WalkTimeline
from anyangle.core.support.enums import StrEnum

if TYPE_CHECKING:
    from anyangle.core.replay.run import Run


class Unit(StrEnum):
    STEP = "step"
    MOVE = "move"


FULL_SPEED = 2**31 - 1
"""The speed that means no limit."""
SPEEDS = (1, 2, 4, 8, 15, 30, 60, 125, 250, 500, 1000, 2500, 5000, 10_000, 25_000, 100_000)
"""The speeds that the user can choose below full speed, in units per second."""
RUN_SECONDS = 15
"""The time that a whole run should take to play."""
READABLE_SPEED = {Unit.STEP: 4, Unit.MOVE: 1}
"""The lowest automatic speed. A short run ends early instead of playing more slowly."""
NOTICEABLE_RATIO = 1.25
"""A change of speed by a smaller factor than this would look like no change."""
SEARCH_SHARE = 0.6
"""The part of a move's time in which its search unfolds. The plan shows for the rest."""


def unit_of(run: Run) -> Unit:
    """Return the unit by which a run plays. Compared walks share a step number, so use steps."""
    return Unit.MOVE if isinstance(run, WalkTimeline) else Unit.STEP


def known_length(run: Run) -> int:
    """Return the number of units recorded so far, which is a lower bound on the run's length."""
    return run.walk.moves if isinstance(run, WalkTimeline) else run.recorded


def automatic_speed(length: int, unit: Unit) -> int:
    """Return the speed that plays `length` units in about `RUN_SECONDS`, to two digits."""
    speed = round(length / RUN_SECONDS)
    return max(round(speed, 2 - len(str(speed))), READABLE_SPEED[unit])


def next_speed(speed: int, direction: int) -> int:
    """Return the next speed that is noticeably faster (1) or slower (-1)."""
    if direction > 0:
        return next((each for each in SPEEDS if each >= speed * NOTICEABLE_RATIO), FULL_SPEED)
    return max((each for each in SPEEDS if each * NOTICEABLE_RATIO <= speed), default=SPEEDS[0])


def describe_speed(speed: int, unit: Unit) -> str:
    if speed == FULL_SPEED:
        return "full speed"
    return f"{speed:,} {unit}{'' if speed == 1 else 's'}/s"


def step_at(run: Run, position: float) -> int:
    """Return the step to show after `position` units of playback."""
    if isinstance(run, WalkTimeline):
        return step_in_walk(position, run.step_of_move)
    return int(position)


def next_position(run: Run) -> float:
    """Return the position of the step after the playhead, where playback starts."""
    step = run.step + 1
    if isinstance(run, WalkTimeline):
        return position_in_walk(step, run.move, run.step_of_move)
    return step


def step_in_walk(position: float, step_of_move: Callable[[int], int]) -> int:
    """Return the step at a fractional move. Any steps between two moves belong to a search."""
    move = int(position)
    first = step_of_move(move)
    between = max(step_of_move(move + 1) - first - 1, 0)
    return first + int(between * min((position - move) / SEARCH_SHARE, 1))


def position_in_walk(step: int, move: int, step_of_move: Callable[[int], int]) -> float:
    """Return the fractional move of a step that lies between `move` and the next move."""
    first = step_of_move(move)
    between = step_of_move(move + 1) - first - 1
    if between < 0:  # The search that leads to the next move is not recorded yet.
        return move
    return move + 1 if step > first + between else move + SEARCH_SHARE * (step - first) / between
