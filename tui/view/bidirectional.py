"""The sentences and card lines that a bidirectional search needs in addition to those of A*."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from anyangle.core.replay.meetings import best_meeting, final_least_f
from anyangle.tui.view.precision import length_text

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.replay.playback import Playback
    from anyangle.core.step import Namer


def describe_new_meeting(playback: Playback, name: Namer, at: Point | None = None) -> str:
    """Return a sentence to append if this step found a better meeting point, or else "".

    If `at` is given, only a meeting at that vertex counts.
    """
    meeting = best_meeting(playback)
    if not meeting or meeting.expansion != playback.expansions or at not in (None, meeting.point):
        return ""
    cost = length_text(meeting.cost, playback)
    return f" The sides meet at {name(meeting.point)}: {cost}, the best so far."


def describe_stop(playback: Playback, name: Namer) -> str:
    least, meeting = final_least_f(playback), best_meeting(playback)
    side = max(least, key=least.__getitem__)
    if meeting is None:
        return f"Nothing is left open from the {side}, and the sides never met."
    best = f"the meeting at {name(meeting.point)}, {length_text(meeting.cost, playback)}"
    if least[side] == math.inf:
        return f"Nothing is left open from the {side} to beat {best}."
    return f"No f open from the {side} is below {best}, so it stops."


def facts(playback: Playback, point: Point) -> list[str]:
    """Return the card lines for a vertex: its g from each end, and the best path cost so far."""
    vertex, meeting = playback.space.vertex(point), best_meeting(playback)
    forward, backward = (playback.state_of(vertex + at).g for at in (0, playback.space.size))
    return [
        f"g: S {_format_cost(forward, playback)}  G {_format_cost(backward, playback)}",
        f"best meeting {_format_cost(meeting.cost if meeting else None, playback)}",
    ]


def _format_cost(value: float | None, playback: Playback) -> str:
    return "-" if value is None else length_text(value, playback)
