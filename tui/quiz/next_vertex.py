"""Asks which vertex is expanded next, and lists the open vertices without giving that away."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.recording.events import Status
from anyangle.core.support.tolerances import SLACK
from anyangle.tui.quiz.question import Kind, QuizQuestion
from anyangle.tui.session.guide import GuideTable

if TYPE_CHECKING:
    from anyangle.core.replay.playback import Playback, VertexState
    from anyangle.core.step import Namer

MAX_TIES_NAMED = 3
SAMPLE_SIZE = 6
MAX_CANDIDATES = 60
"""An open list that does not fit is sampled from this many of its best vertices."""


def ask_next_vertex(playback: Playback, name: Namer) -> QuizQuestion | None:
    """Return the question, or None if there is no choice or two decimals cannot decide it."""
    states, _ = playback.open_list(len(playback.having(Status.OPEN)) or 1)
    if len(states) < 2:
        return None
    tied = [state for state in states if state.tied] or states[:1]
    shown_f = np.array([playback.search.f_from(round(s.g or 0, 2), round(s.h, 2)) for s in states])
    if not (shown_f[len(tied) :] > shown_f[: len(tied)].min() + SLACK).all():
        return None
    why = f"{name(states[0].point)} has the least f: {sum_for_f(playback, states[0])}."
    if others := [name(state.point) for state in tied[1:]]:
        more = len(others) - MAX_TIES_NAMED
        why += f" Tied with it: {', '.join(others[:MAX_TIES_NAMED])}"
        why += f" and {more} more." if more > 0 else "."
    weight = playback.search.weight
    return QuizQuestion(
        givens="The side panel lists open vertices with their g and h, sorted by position."
        + ("" if weight == 1 else f" The weight on h is {weight:g}."),
        kind=Kind.NEXT,
        prompt="Which vertex is taken from the open list next?",
        explanation=why,
        vertices=[state.point for state in tied],
    )


def open_table(playback: Playback, name: Namer, rows: int) -> GuideTable:
    """List open vertices by position and without f. The best vertex is always among them."""
    states, total = playback.open_list(max(rows, MAX_CANDIDATES))
    title = f"Open list ({total:,})"
    if total > rows > 0:
        rows = min(rows, SAMPLE_SIZE)
        states = [states[at * len(states) // rows] for at in range(rows)]
        title = f"Open ({rows} of {total:,})"
    states.sort(key=lambda state: state.point[::-1])
    cells = [(name(s.point).strip("()"), f"{s.g:.2f}", f"{s.h:.2f}") for s in states]
    return GuideTable(title, ("", "g", "h"), cells, [state.point for state in states])


def sum_for_f(playback: Playback, state: VertexState) -> str:
    weight = playback.search.weight
    h = f"{state.h:.2f}" if weight == 1 else f"{weight:g} × {state.h:.2f}"
    return f"{state.g:.2f} + {h} = {state.f:.2f}"


def why_not_next(playback: Playback, state: VertexState, name: Namer) -> str:
    """Say why a vertex that the user chose cannot come next."""
    if state.status is Status.OPEN:
        return f"{name(state.point)} has f = {sum_for_f(playback, state)}."
    reason = "is closed already" if state.status is Status.CLOSED else "is not in the open list"
    return f"{name(state.point)} {reason}."
