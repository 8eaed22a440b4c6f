"""Breakpoint conditions, and the scan of a search's log for the first event that meets one."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from anyangle.core.recording.events import Event
from anyangle.core.support.tolerances import SLACK

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.replay.playback import Playback
    from anyangle.core.step import Namer

VERTEX_EVENTS = {
    "generated": (Event.OPENED,),
    "updated": (Event.IMPROVED, Event.REOPENED, Event.RAISED, Event.REPAIRED, Event.SETTLED),
    "expanded": (Event.EXPANDED, Event.REACHED),
}


class Hit(NamedTuple):
    """A breakpoint that was hit."""

    event: int | None
    """The event's index in the log, or None if the hit is not a logged event."""
    reason: str
    point: Point | None = None
    """The vertex of that event."""


@dataclass(frozen=True)
class Breakpoints:
    """The conditions on which playback pauses. The object is false if none is set."""

    vertices: tuple[Point, ...] = ()
    when: tuple[str, ...] = tuple(VERTEX_EVENTS)
    f_above: float | None = None
    f_decreases: bool = False
    sight_fails: bool = False
    replans: bool = False

    def __bool__(self) -> bool:
        on_f = self.f_above is not None or self.f_decreases
        return bool(self.vertices or on_f or self.sight_fails or self.replans)

    def first_hit(self, playback: Playback, step: int, name: Namer) -> Hit | None:
        """Return the first hit between the playhead and the end of `step`, or None."""
        hits = self._hits(playback, playback.log.playhead, playback.end_of(step), name)
        if (first := min(hits, default=None)) is None:
            return None
        return Hit(*first, playback.search.point(playback.log.vertex[first[0]]))

    def _hits(
        self, playback: Playback, first: int, end: int, name: Namer
    ) -> Iterator[tuple[int, str]]:
        """Yield (event index, reason) for the hits from event `first` up to `end`.

        The earliest hit of each condition is always included.
        """
        log = playback.log
        kinds, vertices = np.asarray(log.kind)[first:end], np.asarray(log.vertex)[first:end]
        vertices = playback.vertices_of(vertices)
        for point in self.vertices:
            point = playback.space.nearest(point)
            for at in np.flatnonzero(vertices == playback.space.vertex(point)).tolist():
                for when in self.when:
                    if kinds[at] in VERTEX_EVENTS[when]:
                        yield first + at, f"{name(point)} is {when}"
        if self.sight_fails:
            for at in np.flatnonzero(kinds == Event.HIDDEN.value)[:1].tolist():
                yield first + at, "a line of sight fails"
        has_f = playback.search.ordered_by != "arrival"
        if has_f and (self.f_decreases or self.f_above is not None):
            yield from self._hits_on_f(playback, first, end)

    def _hits_on_f(self, playback: Playback, first: int, end: int) -> Iterator[tuple[int, str]]:
        log = playback.log
        begin = playback.end_of(max(playback.step_of(playback.expansions) - 1, 0))
        events = begin + np.flatnonzero(np.asarray(log.kind)[begin:end] == Event.EXPANDED.value)
        h = playback.values("h", np.asarray(log.vertex)[events].astype(np.intp))
        f = playback.search.f_from(np.asarray(log.g)[events], h)
        before, is_new = np.append(-np.inf, f[:-1]), events >= first
        if self.f_decreases:
            for at in np.flatnonzero(is_new & (f < before - SLACK))[:1]:
                yield int(events[at]), f"f falls from {before[at]:.4f} to {f[at]:.4f}"
        if self.f_above is not None:
            for at in np.flatnonzero(is_new & (f > self.f_above) & (before <= self.f_above))[:1]:
                yield int(events[at]), f"f passes {self.f_above:g}"
