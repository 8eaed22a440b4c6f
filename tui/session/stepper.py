"""Moves through one run, by expansion or by successor, and keeps the display state in step."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.replay.breakpoints import Breakpoints
    from anyangle.tui.session.status import StatusLine
    from anyangle.tui.view.presenter import Presenter


class Stepper:
    """Moves a run's playhead. Each move clears the status message, to show the step's own text."""

    def __init__(self, presenter: Presenter, status: StatusLine) -> None:
        self.presenter, self.run, self.status = presenter, presenter.run, status
        self.spotlight: Point | None = None
        """A vertex to highlight instead of the current one, such as that of a breakpoint."""

    def _moved(self, by_successor: bool) -> None:
        self.presenter.by_successor, self.status.message = by_successor, ""
        self.spotlight = self.presenter.sight_walk = None

    def seek(self, step: int) -> None:
        self.run.seek(step)
        self._moved(by_successor=False)

    def seek_event(self, index: int) -> None:
        self.run.seek_event(index)
        self._moved(by_successor=True)

    def step_after(self, direction: int) -> int:
        """Return the step that moving forward (1) or back (-1) leads to.

        In the middle of an expansion, forward finishes the expansion and back undoes it.
        """
        finishing = direction > 0 and self.run.mid_step
        return max(self.run.step + (0 if finishing else direction), 0)

    def step(self, direction: int) -> None:
        self.seek(self.step_after(direction))

    def prepare_step(self, step: int, timeout: float) -> bool:
        """Record and prepare a nearby step for up to `timeout` seconds.

        Return True once seeking to that step would be fast.
        """
        run = self.run
        run.record(step - run.recorded, timeout)
        is_recorded = step <= run.recorded or run.is_complete
        return is_recorded and run.prepare(min(step, run.recorded), timeout)

    def step_successor(self, direction: int) -> None:
        """Step forward or back by one successor."""
        self.run.step_successor(direction)
        self._moved(by_successor=True)

    def run_towards(self, step: int, breakpoints: Breakpoints) -> bool:
        """Advance towards a recorded step, and return whether a breakpoint stopped the run."""
        if not breakpoints or self.run.at_end:
            self.seek(step)
            return False
        hit = self.run.run_towards(step, breakpoints, self.presenter.query.name)
        self._moved(by_successor=hit is not None)
        if hit is not None:
            self.spotlight = hit.point
            self.status.message = f"Stopped: {hit.reason}. {self.presenter.sentence()}"
        return hit is not None
