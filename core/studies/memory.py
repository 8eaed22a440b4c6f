"""What an agent allocates while it crosses a maze: in all, and for each field."""

from __future__ import annotations

import math
import sys
import threading
import tracemalloc
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.agents.walk import Walk, new_planner
from anyangle.core.problem import Grid, Problem
from anyangle.core.solving.query import Query
from anyangle.core.solving.solve import solve
from anyangle.core.support.compiled import source_member

if TYPE_CHECKING:
    from anyangle.core.studies.study import Run

MEMORY_LIMIT = 4_000_000
SIDE = 1001
_TRACER = threading.Lock()
"""A process has one tracer, and in the app a stopped study may still be finishing its map."""
FIELD_NAMES = {
    "mark": "marks",
    "learned": "learned h",
    "closed_list": "closed list",
    "tree": "parent",
    "closed": "marks",
    "open.items": "heap: items",
    "open.keys": "heap: f",
    "open.ties": "heap: tie values",
    "open.tickets": "heap: last ties",
    "open.slot_of": "heap: slots",
    "open.move_of": "heap: cells",
    "open.g_of": "heap: g",
}


def memory(query: Query) -> Run:
    """The peak of all that an agent allocates, crossing the maze tiled or cut to size."""
    peak, fields = measure(crossing(query, SIDE))
    return {
        "found": True,
        "bytes_a_cell": peak / SIDE**2,
        "megabytes": peak / 1e6,
        "largest_side": _largest_side(query, peak),
        "fields": fields,
    }


def _largest_side(query: Query, peak: int) -> int:
    side, largest = SIDE, 0
    for _ in range(6):
        if 0.95 * MEMORY_LIMIT <= peak <= MEMORY_LIMIT:
            return side
        largest = max(largest, side if peak <= MEMORY_LIMIT else 0)
        side = round(side * (0.98 * MEMORY_LIMIT / peak) ** (0.5 if peak > MEMORY_LIMIT else 0.65))
        peak, _ = measure(crossing(query, side))
    return max(largest, side if peak <= MEMORY_LIMIT else 0)


def crossing(query: Query, side: int) -> Query:
    tile = query.bare_problem.grid.blocked
    blocked = np.tile(tile, [math.ceil(side / each) for each in tile.shape])[:side, :side].copy()
    for clearing in range(4, side + 4, 4):
        blocked[:clearing, :clearing] = blocked[-clearing:, -clearing:] = False
        problem = Problem(Grid(blocked), (0, 0), (side - 1, side - 1), graph="cell4")
        if solve(problem, weight=3).found:
            break
    return Query(problem, query.options)


def measure(query: Query) -> tuple[int, dict[str, int]]:
    """The peak of a walk, and the bytes of each field."""
    planner = new_planner(query)  # Importing is not its memory.
    with _tracing():
        _walls = planner.belief.store(query.problem.grid.blank())
        fields = {"known walls": _bytes_in_arrays()}
    # A compiled search hides its fields. Its source has the same ones, and shows them.
    source = query.algorithm.own_class or source_member(f"search.{query.algorithm.source}")
    for name, size in _arrays(source(planner.belief, query.options)):
        fields[FIELD_NAMES.get(name, name)] = size
    with _tracing():
        walk = Walk(query)
        at_first = _bytes_in_arrays()
        tracemalloc.reset_peak()
        walk.run()
        peak, growth = tracemalloc.get_traced_memory()[1], _bytes_in_arrays() - at_first
    if growth > 0:
        fields["heap: growth"] = growth
    fields["record: moves"] = _deep_size(walk.trajectory)
    fields["record: walls"] = _deep_size(walk.walls)
    fields["record: searches"] = _deep_size(walk.searches)
    return peak, fields


@contextmanager
def _tracing() -> Iterator[None]:
    with _TRACER:
        tracemalloc.start()
        try:
            yield
        finally:
            tracemalloc.stop()


def _bytes_in_arrays() -> int:
    traces = tracemalloc.take_snapshot().traces
    return sum(each.size for each in traces if each.domain == np.lib.tracemalloc_domain)


def _arrays(search: Any) -> Iterator[tuple[str, int]]:
    for prefix, holder in ("", search), ("open.", search.open):
        for name, value in vars(holder).items():
            if isinstance(value, memoryview):
                yield prefix + name, value.nbytes


def _deep_size(record: list[Any]) -> int:
    """An object that is held twice counts once."""
    sizes, waiting = {}, [record]
    while waiting:
        each: Any = waiting.pop()
        sizes[id(each)] = sys.getsizeof(each)
        if isinstance(each, (list, tuple)):
            waiting += each
        else:
            waiting += [getattr(each, name) for name in getattr(each, "__match_args__", ())]
    return sum(sizes.values())
