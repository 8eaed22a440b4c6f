"""Runs a function on a small map, and records every value that could be the expanded cell."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Callable
from types import FrameType
from typing import Any

from .trace_source import Body, SourceIndex, Statement
from .trace_values import LAYOUTS, Cell, Grid, Position, as_position, evaluate, positions

Search = Callable[[Grid, Cell, Cell], Any]
Problem = tuple[Grid, Cell, Cell]
Tracer = Callable[[FrameType, str, Any], Any]

# A search of a small map takes a few thousand lines, so one that reaches this limit is stuck.
_MAX_LINES = 150_000
# A search seldom expands a cell of a small map more than a few times. Reading stops after this
# many visits to a statement for each cell of the map, which keeps scans of lists cheap.
_READINGS_PER_CELL = 4


class Interrupted(BaseException):
    """Stops a probe. It is not an Exception, so that the user's handlers let it pass."""


def run_traced(call: Search, problem: Problem, tracer: Tracer) -> tuple[Any, BaseException | None]:
    """Return the result and the exception of a call. The call gets its own copy of the grid."""
    grid, start, goal = problem
    grid = [list(row) for row in grid]
    previous = sys.gettrace()
    sys.settrace(tracer)
    try:
        return call(grid, start, goal), None
    except (Exception, SystemExit, Interrupted) as error:
        return None, error
    finally:
        sys.settrace(previous)


class Probe:
    """One run, with the possible cells before each statement that ran inside a loop."""

    def __init__(
        self, call: Search, problem: Problem, source: SourceIndex, expression: str | None
    ) -> None:
        self.grid, self.start, self.goal = problem
        self.readings: dict[Statement, list[dict[str, Position]]] = {}
        self.cut_short: set[Statement] = set()  # These ran more often than they were read.
        self.iterating: set[Statement] = set()  # These ran a loop, or called a function that did.
        self.starts: Counter[Body] = Counter()  # How often each loop was started.
        # For each function, the starts of loops that it was called from. None is outside any loop.
        self.callers: dict[Body, set[tuple[Body, int] | None]] = {}
        self._source, self._expression = source, expression
        self._stack: list[list[Statement]] = []
        self._lines = 0
        self._limit = _READINGS_PER_CELL * len(self.grid) * len(self.grid[0])
        self.result, self.error = run_traced(call, problem, self._on_call)

    def _on_call(self, frame: FrameType, _event: str, _arg: Any) -> Tracer | None:
        if frame.f_trace:  # A generator is being resumed.
            return frame.f_trace(frame, "call", None)  # type: ignore[no-any-return]
        by_line = self._source.statements_by_line(frame.f_code)
        if not by_line:
            return None
        loops = [each.opens for active in self._stack for each in active if each.opens]
        caller = (loops[-1], self.starts[loops[-1]]) if loops else None
        function = next(iter(by_line.values()))[0].body
        self.callers.setdefault(function, set()).add(caller)
        if function.unrolled:
            self._mark_iterating()
        active: list[Statement] = []

        def on_event(frame: FrameType, event: str, _arg: Any) -> Tracer:
            if event == "call":
                self._stack.append(active)
            elif event == "return":
                self._stack.pop()
            elif event == "line":
                self._lines += 1
                if self._lines > _MAX_LINES:
                    raise Interrupted
                around = by_line.get(frame.f_lineno, [])
                entered = [each for each in around if each not in active]
                active[:] = around
                for statement in entered:
                    self._enter(statement, frame, caller is not None or statement.body != function)
            return on_event

        return on_event(frame, "call", None)

    def _mark_iterating(self) -> None:
        self.iterating.update(active[-1] for active in self._stack if active)

    def _enter(self, statement: Statement, frame: FrameType, in_loop: bool) -> None:
        if statement.opens:
            self.starts[statement.opens] += 1
        if statement.iterates:
            self._mark_iterating()
        if not in_loop:
            return
        readings = self.readings.setdefault(statement, [])
        if len(readings) >= self._limit:
            self.cut_short.add(statement)
        elif readings and not readings[-1]:
            pass  # An expression counts only if it always has a value, and none is left.
        elif readings:
            values = {each: as_position(evaluate(each, frame)) for each in readings[-1]}
            readings.append({each: at for each, at in values.items() if at is not None})
        else:
            readings.append(self._first_reading(statement, frame))

    def _first_reading(self, statement: Statement, frame: FrameType) -> dict[str, Position]:
        names = [self._expression] if self._expression else statement.body.variables
        found = dict(positions([(name, evaluate(name, frame)) for name in names]))
        if self._expression:
            return found
        return {
            expression: position
            for expression, position in found.items()
            if any(
                layout.cell(position, self.grid) in (self.start, self.goal) for layout in LAYOUTS
            )
        }
