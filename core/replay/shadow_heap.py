"""Rebuilds the binary heap as it was at the playhead, so that the app can show its layout.

The log does not store the heap, so the logged operations are replayed on a second heap.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from anyangle.core.recording.events import STATUS_AFTER, Event, Status
from anyangle.core.support.compiled import compiled_member

if TYPE_CHECKING:
    from anyangle.core.queues.heap import BinaryHeap
    from anyangle.core.replay.playback import Playback

MAX_EVENTS = 300_000
"""The most events to replay in one call. More would make the app pause noticeably."""


class ShadowHeap:
    def __init__(self, playback: Playback) -> None:
        self.playback, self.done = playback, 1
        self.heap: BinaryHeap = compiled_member("queues.heap.BinaryHeap")(len(playback.log.status))
        self.heap.clear(playback.search.seed)

    def slots(self, count: int) -> list[int] | None:
        """Return the vertices in the first `count` slots, or None if replay would take too long."""
        log, search, heap = self.playback.log, self.playback.search, self.heap
        if log.playhead < self.done:
            self.done = 1
            heap.clear(search.seed)
        if log.playhead - self.done > MAX_EVENTS:
            return None
        if len(heap.slot_of) < len(log.status):
            heap.grow(len(log.status))
        for at in range(self.done, log.playhead):
            vertex, status = log.vertex[at], STATUS_AFTER.get(Event(log.kind[at]))
            if status is not None and log.kind[at] != Event.IMPROVED and heap.contains(vertex):
                heap.remove(vertex)
            if status is Status.OPEN:
                key = search.f_from(log.g[at], search.h(vertex))
                change = heap.decrease_key if heap.contains(vertex) else heap.insert
                change(
                    vertex,
                    math.inf if math.isnan(key) else key,
                    search.tie_break(vertex, log.g[at]),
                )
        self.done = log.playhead
        return list(heap.items[1 : 1 + min(count, heap.size)])
