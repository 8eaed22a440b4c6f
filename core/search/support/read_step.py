"""Converts the events in a search's log into the public `Step` that `steps` and the app show."""

from __future__ import annotations

from bisect import bisect_left
from typing import TYPE_CHECKING

from anyangle.core.recording.events import SIGHT_TESTS, Event
from anyangle.core.step import SIDES, Sight, Step, Update

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.recording.log import Log
    from anyangle.core.search.support.base import Search


def read_step(search: Search, log: Log, number: int, first: int, end: int) -> Step:
    """Return the step made of the events from index `first` up to, but not including, `end`."""
    space = search.space

    def values(index: int) -> tuple[float, float, float, Point]:
        g, h = log.g[index], search.h(log.vertex[index])
        return g, h, search.f_from(g, h), search.point(log.via[index])

    offers: list[Update] = []
    sights: list[Sight] = []
    noted: dict[int, float] = {}
    own = first
    for index in range(first + 1, end):
        event, vertex, via = Event(log.kind[index]), log.vertex[index], log.via[index]
        if event in SIGHT_TESTS:
            wall = space.cell_point(space.obstacle(via, vertex)) if event is Event.HIDDEN else None
            sights.append(Sight(space.point(via), space.point(vertex), wall))
        elif event is Event.NOTED:
            noted |= {via: log.g[index]} if vertex == log.vertex[first] else {}
        else:
            point, shape = search.point(vertex), search.shape(vertex)
            offers.append(Update(point, event.name.lower(), *values(index), tuple(sights), shape))
            sights = []
            own = index if event is Event.REPAIRED else own
    vertex, first_event = log.vertex[first], Event(log.kind[first])
    kind = first_event.name.lower()
    repeats = search.repeated_expansions()
    at = bisect_left(repeats, number)
    reexpanded = first_event is Event.EXPANDED and repeats[at : at + 1] == [number]
    notes = tuple(zip(search.note_names(), noted.values(), strict=False)) if noted else ()
    side = SIDES[vertex >= space.size] if search.from_both_ends else ""
    point, shape = search.point(vertex), search.shape(vertex)
    return Step(number, point, *values(own), tuple(offers), kind, shape, reexpanded, notes, side)
