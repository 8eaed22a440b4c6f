"""The dialogs that set breakpoints and list the history of a vertex."""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.labels import parse_point
from anyangle.core.replay.breakpoints import VERTEX_EVENTS, Breakpoints
from anyangle.tui.dialogs.chooser import Chooser
from anyangle.tui.dialogs.form import Field, Form, Values, number
from anyangle.tui.dialogs.prompts import without_hints
from anyangle.tui.painters.tables import as_lines
from anyangle.tui.painters.theme import Theme

if TYPE_CHECKING:
    from anyangle.tui.session.session import Session


def breakpoints(session: Session) -> Form:
    old, query = session.overlays.breakpoints, session.query

    def switch(name: str, on: bool, label: str, hint: str) -> Field:
        return Field(name, "yes" if on else "no", hint, without_hints(["no", "yes"]), label)

    fields = [
        Field(
            "vertices",
            " ".join(query.name(p).strip("()") for p in old.vertices),
            "Such as B2 3,2, or here for the cursor.",
            label="At vertices",
            placeholder="none",
        ),
        Field(
            "when",
            "any" if len(old.when) > 1 else old.when[0],
            "What must happen to one of them.",
            without_hints(["any", *VERTEX_EVENTS]),
            "On the event",
        ),
        Field(
            "limit",
            "" if old.f_above is None else f"{old.f_above:g}",
            "Stop at the first f above this.",
            label="f rises above",
            placeholder="no limit",
        ),
        switch(
            "f-decreases", old.f_decreases, "f falls", "Stop when a smaller f follows a larger one."
        ),
        switch(
            "sight-fails", old.sight_fails, "Sight blocked", "Stop when a line of sight is blocked."
        ),
        switch(
            "replans", old.replans, "Agent replans", "Stop when an agent begins another search."
        ),
    ]

    def apply(values: Values) -> None:
        typed = (
            session.cursor.point if word == "here" else parse_point(word, query.problem.world)
            for word in values["vertices"].split()
        )
        session.overlays.breakpoints = Breakpoints(
            tuple(query.space.point(query.space.vertex(point)) for point in typed),
            tuple(VERTEX_EVENTS) if values["when"] == "any" else (values["when"],),
            number(values, "limit"),
            *(values[name] == "yes" for name in ("f-decreases", "sight-fails", "replans")),
        )
        on = "Playing stops at a breakpoint, and R runs to the next."
        session.status.message = on if session.overlays.breakpoints else "No breakpoints are set."

    return Form("Breakpoints", fields, apply)


def history(session: Session) -> Chooser:
    name, events = session.query.name, session.presenter.playback.history(session.cursor.point)
    rows = [
        [
            f"expansion {step}",
            "offer declined" if outcome == "kept" else outcome,
            name(parent),
            f"{g:.4f}",
        ]
        for _, step, outcome, g, parent in events
    ]
    lines = as_lines(
        [["when" if rows else "nothing yet", "what", "parent", "g"], *rows], Theme(colours=0), 3
    )
    return Chooser(
        f"History of {name(session.cursor.point)}",
        lines,
        lambda at: session.stepper.seek_event(events[at][0]),
    )
