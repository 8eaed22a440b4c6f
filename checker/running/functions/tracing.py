"""Recovers the expansions of a user's search function, which needs no print statement.

`identify` runs the function on small maps to find the variable that holds the expanded cell.
`follow` then reads only that variable, on any map. This module and the `trace_*` modules run in
the child process, so they use only the standard library.
"""

from __future__ import annotations

import ast
import math
from collections.abc import Callable, Sequence
from types import FrameType
from typing import Any, NamedTuple

from .trace_choice import WatchCandidate, candidates, choose, is_plausible, is_search
from .trace_costs import CostSample, choose_costs
from .trace_probe import Interrupted, Probe, Problem, Search, Tracer, run_traced
from .trace_source import SourceIndex
from .trace_values import (
    Cell,
    Grid,
    PositionFormat,
    as_number,
    as_position,
    compiled,
    cost_expressions,
    evaluate,
)


def _problem(rows: str, start: Cell, goal: Cell) -> Problem:
    return [[int(mark == "#") for mark in row] for row in rows.split()], start, goal


# The starts are off the diagonal, which tells (row, column) from (x, y). Dead ends tell a search
# from its path. The maps are square, since many programs confuse the width with the height.
SMALL_MAPS = (
    _problem("...... ...#.. ...#.. ...#.. .###.. ......", (2, 1), (3, 5)),
    _problem("....... .#..... .#.##.. .#..#.. .####.. ....#.. ....#..", (1, 4), (6, 2)),
    _problem("..... ..... .#... ...## ...#.", (0, 2), (4, 4)),
)


def padded_small_maps(width: int, height: int) -> list[Problem]:
    """Return the small maps with walls added up to that size, or unchanged if any is larger."""
    if any(len(grid) > min(width, height) for grid, _, _ in SMALL_MAPS):
        return list(SMALL_MAPS)
    return [
        (
            [row + [1] * (width - len(row)) for row in grid + [[]] * (height - len(grid))],
            start,
            goal,
        )
        for grid, start, goal in SMALL_MAPS
    ]


class Watch(NamedTuple):
    """What to read, and where. It holds only strings and numbers."""

    expression: str
    file: str
    function: str
    line: int  # The expression is read each time that the statement on this line begins.
    last_line: int
    layout: PositionFormat
    g: str | None = None
    h: str | None = None
    f: str | None = None


class Identification(NamedTuple):
    """A watch, or the reason why there is none, as a clause for the user."""

    watch: Watch | None
    reason: str = ""


class TracedExpansion(NamedTuple):
    """One expansion. The cell is (row, column), and a cost is None unless it is certain."""

    cell: Cell
    file: str
    line: int
    g: float | None = None
    h: float | None = None
    f: float | None = None


class TracedRun(NamedTuple):
    """What a function returned or raised, and what it expanded until then."""

    result: Any
    error: BaseException | None
    expansions: list[TracedExpansion]
    complete: bool  # False if there were too many expansions, or one could not be read.


def identify(
    call: Search, small_maps: Sequence[Problem] = SMALL_MAPS, expression: str | None = None
) -> Identification:
    """Find what to watch in `call(grid, start, goal)`, by running it on each small map.

    `expression` is the user's own choice, from `--watch`. Then only its line is looked for.
    """
    if expression is not None:
        try:
            # This puts `r, c` in parentheses, so that it can be part of a longer expression.
            expression = ast.unparse(ast.parse(expression.strip(), mode="eval"))
            compiled(expression)
        except (SyntaxError, ValueError):
            return Identification(None, f"`{expression}` is not a Python expression")
    source = SourceIndex()
    probes = [Probe(call, problem, source, expression) for problem in small_maps]
    found = list(candidates(probes))
    best = choose([each for each in found if is_search(each, probes)], probes)
    if not best and expression:
        best = choose([each for each in found if is_plausible(each, probes)], probes)
    if not best:
        return Identification(None, _why_none(found, probes, expression))
    chosen = best[0]
    for other in best:
        if other.runs != chosen.runs:
            names = f"`{chosen.expression}` and `{other.expression}`"
            return Identification(None, f"{names} could both be the expanded cell")
    at = chosen.statement
    watch = Watch(chosen.expression, at.file, at.function, at.lines[0], at.lines[-1], chosen.layout)
    costs = choose_costs(_cost_samples(call, watch, probes, [each.expression for each in best]))
    return Identification(watch._replace(g=costs.get("g"), h=costs.get("h"), f=costs.get("f")))


def follow(
    call: Search, watch: Watch, grid: Grid, start: Cell, goal: Cell, limit: int = 1_000_000
) -> TracedRun:
    """Run `call` on a copy of the grid, and record at most `limit` expansions."""
    expansions: list[TracedExpansion] = []
    complete = True

    def record(frame: FrameType) -> None:
        nonlocal complete
        position = as_position(evaluate(watch.expression, frame))
        if position is None or len(expansions) >= limit or not complete:
            complete = False
            return
        g, h, f = (_cost(each, frame) for each in (watch.g, watch.h, watch.f))
        if not expansions:
            h = f = None  # The start's h and f are often placeholders, which affect nothing.
        cell = watch.layout.cell(position, grid)
        expansions.append(TracedExpansion(cell, watch.file, watch.line, g, h, f))

    result, error = run_traced(call, (grid, start, goal), _tracer(watch, record))
    return TracedRun(result, error, expansions, complete)


def _tracer(watch: Watch, record: Callable[[FrameType], None]) -> Tracer:
    """Return a trace function that calls `record` whenever the watched statement begins."""
    file, function, first, last = watch.file, watch.function, watch.line, watch.last_line

    def on_call(frame: FrameType, _event: str, _arg: Any) -> Tracer | None:
        code = frame.f_code
        if code.co_name != function or code.co_filename != file:
            return None
        if frame.f_trace:  # A generator is being resumed, perhaps inside the statement.
            return frame.f_trace
        inside = False

        def on_event(frame: FrameType, event: str, _arg: Any) -> Tracer:
            nonlocal inside
            if event == "line":
                if not first <= (frame.f_lineno or 0) <= last:
                    inside = False
                elif not inside:
                    inside = True
                    record(frame)
            return on_event

        return on_event

    return on_call


def _cost(expression: str | None, frame: FrameType) -> float | None:
    value = as_number(evaluate(expression, frame)) if expression else None
    return value if value is not None and math.isfinite(value) else None


def _cost_samples(
    call: Search, watch: Watch, probes: list[Probe], cells: list[str]
) -> list[CostSample]:
    """Run again on the small maps that finished, and read whatever is named like a cost."""
    samples: list[CostSample] = []
    names: list[tuple[str, str]] = []
    for run, probe in enumerate(probes):

        def record(frame: FrameType, run: int = run, probe: Probe = probe) -> None:
            if not samples:
                names.extend(name for cell in cells for name in cost_expressions(frame, cell))
            position = as_position(evaluate(watch.expression, frame))
            if position is None:
                raise Interrupted
            first = not samples or samples[-1].run != run
            values = {name: _cost(name[1], frame) for name in names}
            cell = watch.layout.cell(position, probe.grid)
            samples.append(CostSample(run, cell, probe.goal, first, values))

        if not isinstance(probe.error, Interrupted):
            run_traced(call, (probe.grid, probe.start, probe.goal), _tracer(watch, record))
    return samples


def _why_none(found: list[WatchCandidate], probes: list[Probe], expression: str | None) -> str:
    if not any(probe.readings for probe in probes):
        return "no loop of your own Python code ran"
    if choose([each for each in found if is_search(each, probes, backward=True)], probes):
        return "the search runs from the goal to the start"
    if expression:
        return f"`{expression}` does not hold the expanded cell in any loop, beginning at the start"
    return "no variable was found that holds the expanded cell in each pass of a loop"
