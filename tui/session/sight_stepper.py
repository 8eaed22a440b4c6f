"""Steps through each line-of-sight check one cell at a time, the finest level of stepping."""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.errors import InputError
from anyangle.tui.view.sight_walk import SightWalk

if TYPE_CHECKING:
    from anyangle.core.solving.query import Query
    from anyangle.tui.session.stepper import Stepper

MAX_SUCCESSORS_SKIPPED = 200
"""One key press skips at most this many successors, so that it returns promptly."""


def can_step_through_sight(query: Query) -> bool:
    return query.graph in ("corner8", "corner4")


def step_through_sight(stepper: Stepper, direction: int) -> None:
    """Go to the next (1) or previous (-1) cell test, skipping successors that have none."""
    presenter, run = stepper.presenter, stepper.run
    if not can_step_through_sight(presenter.query):
        raise InputError("A line of sight is walked cell by cell only between corners of squares.")
    if not presenter.query.algorithm.any_angle:
        raise InputError(f"{presenter.query.algorithm.title} tests no line of sight. Theta* does.")
    walk = presenter.sight_walk
    found = walk.at(walk.position + direction) if walk else _current_sight_walk(stepper, direction)
    for _ in range(MAX_SUCCESSORS_SKIPPED):
        if found or (run.at_end if direction > 0 else run.step == 0):
            break
        stepper.step_successor(direction)
        found = _current_sight_walk(stepper, direction)
    presenter.sight_walk, stepper.status.message = found, ""


def _current_sight_walk(stepper: Stepper, direction: int) -> SightWalk | None:
    presenter, step = stepper.presenter, stepper.presenter.playback.current()
    if not (presenter.by_successor and step and step.offers):
        return None
    walk = SightWalk.of(presenter.known_grid(), step.offers[-1])
    return walk.at(0 if direction > 0 else len(walk.tests) - 1)
