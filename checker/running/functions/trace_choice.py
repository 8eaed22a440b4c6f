"""Chooses the expression and the statement that show a search's expansions.

The tests here hold for buggy searches too. None of them asks for the right order of expansions.
"""

from __future__ import annotations

import ast
import itertools
from collections.abc import Iterator
from dataclasses import dataclass

from .trace_probe import Probe
from .trace_source import Body, Statement
from .trace_values import LAYOUTS, Cell, PositionFormat, as_position

# A loop that is started many times is usually a scan of the open or closed list, which meets the
# same cells again and again. The inner loop of a level-by-level search meets each about once.
_MAX_VISITS_PER_CELL = 1.25


@dataclass
class WatchCandidate:
    """An expression, read before a statement, with the cells that it gave in each probe."""

    statement: Statement
    expression: str
    layout: PositionFormat
    runs: list[list[Cell]]
    iterates: bool  # The statement runs a loop, as visiting the neighbours usually does.
    # Both counts leave out the goal, which a search need not expand.
    distinct: int  # Only free cells count, since some searches pop walls and then skip them.
    total: int


def candidates(probes: list[Probe]) -> Iterator[WatchCandidate]:
    """Yield each expression that always had a position, in the order that statements first ran."""
    for statement in dict.fromkeys(each for probe in probes for each in probe.readings):
        readings = [probe.readings.get(statement, []) for probe in probes]
        last = [each[-1] for each in readings if each]
        iterates = any(statement in probe.iterating for probe in probes)
        for expression, layout in itertools.product(last[0], LAYOUTS):
            if not all(expression in reading for reading in last):
                continue
            runs = [
                [layout.cell(reading[expression], probe.grid) for reading in run]
                for probe, run in zip(probes, readings, strict=True)
            ]
            cells = [
                (index, cell)
                for index, run in enumerate(runs)
                for cell in run
                if cell != probes[index].goal
            ]
            counts = sum(_is_free(probes[index], cell) for index, cell in set(cells)), len(cells)
            yield WatchCandidate(statement, expression, layout, runs, iterates, *counts)


def _is_free(probe: Probe, cell: Cell) -> bool:
    row, column = cell
    inside = 0 <= row < len(probe.grid) and 0 <= column < len(probe.grid[0])
    return inside and not probe.grid[row][column]


def around(cell: Cell) -> list[Cell]:
    """Return a cell and its eight neighbours."""
    return [(cell[0] + down, cell[1] + right) for down in (-1, 0, 1) for right in (-1, 0, 1)]


def _grows_from(origin: Cell, run: list[Cell]) -> bool:
    reached = {origin}
    for cell in run:
        if cell not in reached:
            return False
        reached.update(around(cell))
    return bool(run)


def _jumps(run: list[Cell]) -> bool:
    """Tell a search, which switches between branches, from a walk along a path."""
    return any(after not in around(before) for before, after in itertools.pairwise(run))


def _inner_path(probe: Probe) -> set[Cell]:
    """Return the returned path without its ends, or nothing if the result is not such a path."""
    if not isinstance(probe.result, (list, tuple)):
        return set()
    path = [cell for cell in map(as_position, probe.result) if isinstance(cell, tuple)]
    if probe.goal not in path or _jumps(path):
        return set()
    return set(path) - {probe.start, probe.goal}


def is_search(candidate: WatchCandidate, probes: list[Probe], backward: bool = False) -> bool:
    """Check that the cells spread from the start, and include the path that was returned."""
    for probe, run in zip(probes, candidate.runs, strict=True):
        if not run and probe.error:
            continue
        if not _grows_from(probe.goal if backward else probe.start, run):
            return False
        if candidate.statement not in probe.cut_short and not _inner_path(probe) <= set(run):
            return False
    return any(map(_jumps, candidate.runs))


def is_plausible(candidate: WatchCandidate, probes: list[Probe]) -> bool:
    """Check only that the cells begin at the start and then change. `--watch` needs no more."""
    return candidate.distinct > len(probes) and all(
        run[0] == probe.start if run else probe.error
        for probe, run in zip(probes, candidate.runs, strict=True)
    )


def _is_main_body(body: Body, found: list[WatchCandidate], probes: list[Probe]) -> bool:
    """Rule out helpers, scans of a list, and loops that replay the cells afterwards."""
    iterating = [each for each in found if each.iterates or body.unrolled]
    if isinstance(body.node, ast.FunctionDef):
        # A function that takes one step is called from a single run of a single loop.
        return bool(iterating) and all(len(each.callers.get(body, ())) <= 1 for each in probes)
    if any(probe.starts[body] > 1 for probe in probes):
        return any(each.total <= _MAX_VISITS_PER_CELL * each.distinct for each in iterating)
    return bool(iterating)


def _best(found: list[WatchCandidate]) -> list[WatchCandidate]:
    """Return the best candidates of one body, which all share a statement."""
    if any(each.iterates for each in found):
        first = min(each.statement.lines.start for each in found if each.iterates)
        found = [
            each
            for each in found
            if each.iterates
            or (each.statement.lines.start > first and not each.statement.conditional)
        ]

    def rank(each: WatchCandidate) -> tuple[int, int, bool, int]:
        # Stale entries add to the total but not to the distinct cells, and never get as far as
        # the late statements.
        return each.distinct, -each.total, each.iterates, each.statement.lines.start

    top = max(map(rank, found))
    return [each for each in found if rank(each) == top]


def choose(found: list[WatchCandidate], probes: list[Probe]) -> list[WatchCandidate]:
    """Return the equally good candidates of the search's main loop, the simplest first."""
    by_body: dict[Body, list[WatchCandidate]] = {}
    for each in found:
        by_body.setdefault(each.statement.body, []).append(each)
    bodies = [_best(each) for body, each in by_body.items() if _is_main_body(body, each, probes)]
    if not bodies:
        return []
    best = bodies[0]
    for other in bodies[1:]:
        # The main loop may leave it to a function to skip the stale entries.
        is_function = isinstance(other[0].statement.body.node, ast.FunctionDef)
        if is_function and other[0].distinct == best[0].distinct and other[0].total < best[0].total:
            best = other
    return sorted(best, key=lambda each: (sum(map(each.expression.count, ".[,")), each.layout))
