"""Measures how much memory an agent allocates to cross a maze, in total and for each array."""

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
    from anyangle.core.studies.study import RunRecord

MEMORY_LIMIT = 4_000_000
"""The budget in bytes for which the study finds the largest maze that fits."""
SIDE = 1001
"""The side, in cells, of the maze on which the memory is reported."""
_TRACER = threading.Lock()
"""Guards tracemalloc, which is global. In the app, a cancelled study may still be using it."""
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


def memory(query: Query) -> RunRecord:
    """Measure an agent's peak memory on the query's maze, tiled or cropped to SIDE x SIDE."""
    peak, fields = measure(crossing_query(query, SIDE))
    return {
        "found": True,
        "bytes_a_cell": peak / SIDE**2,
        "megabytes": peak / 1e6,
        "largest_side": _largest_side(query, peak),
        "fields": fields,
    }


def _largest_side(query: Query, peak: int) -> int:
    """Estimate the largest maze side whose peak fits MEMORY_LIMIT, in at most six more walks.

    Each guess aims at 98% of the limit, and a peak from 95% to 100% is accepted. Memory grows
    roughly with the area, so the side is scaled by about the square root of the ratio.
    """
    side, largest = SIDE, 0
    for _ in range(6):
        if 0.95 * MEMORY_LIMIT <= peak <= MEMORY_LIMIT:
            return side
        largest = max(largest, side if peak <= MEMORY_LIMIT else 0)
        side = round(side * (0.98 * MEMORY_LIMIT / peak) ** (0.5 if peak > MEMORY_LIMIT else 0.65))
        peak, _ = measure(crossing_query(query, side))
    return max(largest, side if peak <= MEMORY_LIMIT else 0)


def crossing_query(query: Query, side: int) -> Query:
    """Return a corner-to-corner query on the resized maze, clearing both corners until solvable."""
    tile = query.problem_without_margin.grid.blocked
    blocked = np.tile(tile, [math.ceil(side / each) for each in tile.shape])[:side, :side].copy()
    for clearing in range(4, side + 4, 4):
        blocked[:clearing, :clearing] = blocked[-clearing:, -clearing:] = False
        problem = Problem(Grid(blocked), (0, 0), (side - 1, side - 1), graph="cell4")
        if solve(problem, weight=3).found:
            break
    return Query(problem, query.options)


def measure(query: Query) -> tuple[int, dict[str, int]]:
    """Return the peak bytes allocated during a walk, and the bytes of each field."""
    planner = new_planner(query)  # This triggers imports, which must not be measured.
    with _tracing():
        _walls = planner.belief.store(query.problem.grid.blank())
        fields = {"known walls": _bytes_in_arrays()}
    # A compiled class hides its fields, so they are read from the equivalent Python class.
    source = query.algorithm.user_class or source_member(f"search.{query.algorithm.source}")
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
    """Return the bytes of a list and of all that it holds, counting shared objects once."""
    sizes, waiting = {}, [record]
    while waiting:
        each: Any = waiting.pop()
        sizes[id(each)] = sys.getsizeof(each)
        if isinstance(each, (list, tuple)):
            waiting += each
        else:
            waiting += [getattr(each, name) for name in getattr(each, "__match_args__", ())]
    return sum(sizes.values())
