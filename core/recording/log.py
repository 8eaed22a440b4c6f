"""A search's events in flat arrays, with a playhead that moves both ways.

An event that changes a vertex holds all of its new state. So the state of a whole search is one
number for each vertex, the index of its latest event, and each event links to the one that it
replaced. Seeking only moves those numbers; it recomputes nothing, so going back is exact.
"""

from __future__ import annotations

from contextlib import suppress

from anyangle.core.recording.events import BEGINS_A_STEP, STATUS_AFTER, Event
from anyangle.core.support.buffers import floats, grown, ints, uint8s, with_room

FIRST_CAPACITY = 1024
MAX_EXTRA_GROWTH = 8_000_000
"""The arrays grow eightfold, but to at most twice their size plus this many events.

Growth is steep because memory that is never written is free, while a late copy is slow.
"""
LONGEST_QUICK_COPY = 500_000
"""A log longer than this is slow to copy, so it reserves its likely final size at once."""
EVENTS_PER_VERTEX, MAX_RESERVED = 32, 64_000_000
"""The likely final size is this many events for each vertex, up to the maximum."""


class Log:
    def __init__(self, vertices: int) -> None:
        self.kind = uint8s(FIRST_CAPACITY)
        self.vertex = ints(FIRST_CAPACITY)
        self.via = ints(FIRST_CAPACITY)
        self.g = floats(FIRST_CAPACITY)
        self.replaced = ints(FIRST_CAPACITY)
        self.step_starts = ints(FIRST_CAPACITY)
        self.expansions_by_step = ints(FIRST_CAPACITY)
        self.latest = ints(vertices)
        self.status = uint8s(vertices)
        self.changes_state = uint8s(len(Event))
        self.status_after = uint8s(len(Event))
        self.begins_a_step = uint8s(len(Event))
        for event in Event:
            self.changes_state[event] = event in STATUS_AFTER
            self.status_after[event] = STATUS_AFTER.get(event, 0)
            self.begins_a_step[event] = event in BEGINS_A_STEP
        # Index 0 stands for "no event", so that a new array of zeros means "nothing yet".
        self.kind[0] = Event.KEPT
        self.length = self.playhead = 1
        self.steps = self.expansions = 0

    def add(self, kind: int, vertex: int, via: int, g: float) -> None:
        index = self.length
        if index + 1 == len(self.kind):
            self.grow(min(8 * index, 2 * index + MAX_EXTRA_GROWTH))
        if self.begins_a_step[kind]:
            self.expansions += kind == Event.EXPANDED
            self.step_starts[self.steps] = index
            self.steps += 1
            self.expansions_by_step[self.steps] = self.expansions
        self.kind[index] = kind
        self.vertex[index] = vertex
        self.via[index] = via
        self.g[index] = g
        self.length += 1

    def grow(self, capacity: int) -> None:
        """Enlarge the arrays. A long log reserves its likely final size, if the system allows."""
        likely = min(EVENTS_PER_VERTEX * len(self.latest), MAX_RESERVED)
        if self.length > LONGEST_QUICK_COPY and likely > capacity:
            with suppress(OSError):
                self.reallocate(likely)
                return
        self.reallocate(capacity)

    def reallocate(self, capacity: int) -> None:
        self.g = with_room(self.g, capacity, self.length)
        self.vertex = with_room(self.vertex, capacity, self.length)
        self.via = with_room(self.via, capacity, self.length)
        self.replaced = with_room(self.replaced, capacity, self.playhead)
        self.step_starts = with_room(self.step_starts, capacity, self.steps)
        self.expansions_by_step = with_room(self.expansions_by_step, capacity, self.steps + 1)
        self.kind = with_room(self.kind, capacity, self.length)

    def make_room(self, vertices: int) -> None:
        """Allow node numbers below `vertices`, for a search whose nodes are not all vertices."""
        if 0 < len(self.latest) < vertices:
            capacity = vertices + vertices // 4
            self.latest, self.status = grown(self.latest, capacity), grown(self.status, capacity)

    def forget(self) -> None:
        """Drop all events. This is safe only for a log on which `seek` is never called."""
        self.length = 1
        self.steps = 0

    def seek(self, playhead: int) -> None:
        """Make `latest` and `status` show what the events before `playhead` did."""
        playhead = max(1, min(playhead, self.length))
        for index in range(self.playhead, playhead):
            if self.changes_state[self.kind[index]]:
                self.replaced[index] = self.latest[self.vertex[index]]
                self.show(self.vertex[index], index)
        for index in range(self.playhead - 1, playhead - 1, -1):
            if self.changes_state[self.kind[index]]:
                self.show(self.vertex[index], self.replaced[index])
        self.playhead = playhead

    def show(self, vertex: int, index: int) -> None:
        """Make the event at `index` the vertex's current state."""
        self.latest[vertex] = index
        self.status[vertex] = self.status_after[self.kind[index]]
