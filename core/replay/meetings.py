"""Reads the state that is specific to a bidirectional search, for display at the playhead."""

from __future__ import annotations

import math
from bisect import bisect_right
from typing import TYPE_CHECKING, NamedTuple, cast

from anyangle.core.step import SIDES

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.replay.playback import Playback
    from anyangle.core.search.bidirectional import Bidirectional


class Meeting(NamedTuple):
    """A vertex that both sides have reached, and the expansion at which they met there."""

    point: Point
    cost: float
    """The cost of the whole path through this vertex."""
    expansion: int


def best_meeting(playback: Playback) -> Meeting | None:
    """Return the cheapest meeting up to the playhead, or None if there is none."""
    if not playback.search.from_both_ends:
        return None
    meetings, now = cast("Bidirectional", playback.search).meetings, playback.expansions
    began = playback.end_of(now - 1) if now else 0
    so_far = meetings[: bisect_right(meetings, now, key=lambda each: each[0])]
    for expansion, node, cost in reversed(so_far):
        if expansion < now or playback.log.latest[node] > began:
            return Meeting(playback.search.point(node), cost, expansion)
    return None


def final_least_f(playback: Playback) -> dict[str, float]:
    """Return each side's least open f when the search stopped, or infinity if it had none open."""
    playhead = playback.log.playhead
    playback.log.seek(playback.end_of(playback.step - 1))
    first = {state.side: state.f or 0.0 for state in reversed(playback.open_list(2)[0])}
    playback.log.seek(playhead)
    return {side: first.get(side, math.inf) for side in SIDES}
