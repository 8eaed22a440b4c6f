"""`State`, the part of a session that a lesson's text depends on, and the keys that change it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

from anyangle.core.catalog.defaults import table_for
from anyangle.core.errors import InputError
from anyangle.core.options import TIE_RULES
from anyangle.tui.view.scene import COLOURINGS

if TYPE_CHECKING:
    from collections.abc import Sequence

    from anyangle.core.problem import Problem
    from anyangle.tui.session.configuration import Configuration
    from anyangle.tui.session.session import Session

MAX_STEPS = 20_000
MAX_SECONDS = 10
"""A lesson's searches all run when it is read, so these two limits keep them small."""


@dataclass(frozen=True, eq=False)
class State:
    problem: Problem
    configuration: Configuration
    colouring: str
    shows_shortest: bool
    position: tuple[int, int]
    """The step of the run, and the playhead in its search's log."""
    by_successor: bool

    @classmethod
    def of(cls, session: Session) -> State:
        overlays, run = session.overlays, session.run
        return cls(
            session.problem,
            session.configuration,
            overlays.colouring,
            overlays.shows_shortest,
            (run.step, run.playback.log.playhead),
            session.presenter.by_successor,
        )

    def has_run_of(self, session: Session) -> bool:
        return session.problem is self.problem and session.configuration == self.configuration

    def has_view_of(self, session: Session) -> bool:
        """Return whether the session shows this run in these colours, at any step."""
        overlays = session.overlays
        view = overlays.colouring, overlays.shows_shortest
        return self.has_run_of(session) and view == (self.colouring, self.shows_shortest)

    def is_shown(self, session: Session) -> bool:
        if not self.has_view_of(session) or session.presenter.sight_walk:
            return False
        now = State.of(session)
        return (now.position, now.by_successor) == (self.position, self.by_successor)

    def restore(self, session: Session) -> None:
        if session.configuration.second:  # Opening a map would keep the comparison going.
            session.change(second=None)
        if not self.has_run_of(session):
            session.open([lambda: self.problem], self.configuration.options)
            last_step(session)
        show(session, self.colouring, self.shows_shortest)
        step, playhead = self.position
        session.stepper.seek(step)
        session.run.playback.log.seek(playhead)
        session.presenter.by_successor = self.by_successor


def show(session: Session, colouring: str, shows_shortest: bool) -> None:
    session.overlays.colouring = colouring
    session.overlays.shows_shortest = session.presenter.shows_shortest = shows_shortest


def last_step(session: Session) -> int:
    """Record the whole run, and return the number of its last step."""
    run = session.run
    run.record(MAX_STEPS - run.recorded, MAX_SECONDS)
    if not run.is_complete:
        raise InputError(f"this search is too long for a lesson: the limit is {MAX_STEPS:,} steps")
    return run.recorded


def _next(value: str, values: Sequence[str]) -> str:
    return values[(values.index(value) + 1) % len(values)]


def _change(session: Session, **changes: Any) -> None:
    step, at_end = session.run.step, session.run.at_end
    session.change(**changes)
    last = last_step(session)
    session.stepper.seek(last if at_end else step)


def _select(number: int, session: Session) -> None:
    names = list(table_for(session.options))
    if number > len(names):
        raise InputError(f"only the keys 1 to {len(names)} are in use here")
    _change(session, **{"agent" if session.options.agent else "algo": names[number - 1]})


def _stride(unit: str, session: Session) -> None:
    step = session.run.stride(unit, 1)
    if step is None:
        raise InputError("this key needs an agent")
    session.stepper.seek(step)


def _toggle_shortest(session: Session) -> None:
    from anyangle.core.analysis.shortest import can_find_shortest

    if session.options.agent or not can_find_shortest(session.query):
        raise InputError("the true shortest path is for a known map in the plane, with no costs")
    show(session, session.overlays.colouring, not session.overlays.shows_shortest)


@dataclass(frozen=True)
class LessonKey:
    """A key that a lesson may ask for. A test checks `effect` against the key in the app."""

    label: str
    command: str
    effect: Callable[[Session], object]


LESSON_KEYS = {
    "n": LessonKey("step", "run.step(1)", lambda s: s.stepper.step(1)),
    "b": LessonKey("back", "run.step(-1)", lambda s: s.stepper.step(-1)),
    "N": LessonKey("successor", "run.step_successor(1)", lambda s: s.stepper.step_successor(1)),
    "space": LessonKey("play", "run.play", lambda s: s.stepper.seek(last_step(s))),
    "e": LessonKey("end", "run.end", lambda s: s.stepper.seek(last_step(s))),
    "r": LessonKey("restart", "run.rewind", lambda s: s.stepper.seek(0)),
    ".": LessonKey("move", "run.stride('move', 1)", partial(_stride, "move")),
    ">": LessonKey("search", "run.stride('search', 1)", partial(_stride, "search")),
    "t": LessonKey(
        "tie rule",
        "search.cycle('ties')",
        lambda s: _change(s, ties=_next(s.options.ties, TIE_RULES)),
    ),
    "s": LessonKey("shortest path", "view.shortest", _toggle_shortest),
    "v": LessonKey(
        "colour",
        "view.colour",
        lambda s: show(s, _next(s.overlays.colouring, COLOURINGS), s.overlays.shows_shortest),
    ),
    **{
        str(number): LessonKey(
            "switch", f"search.select_number({number})", partial(_select, number)
        )
        for number in range(1, 10)
    },
}
