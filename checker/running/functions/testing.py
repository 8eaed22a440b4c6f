"""Gives a function's runs the form of a command's, so that both share a report and a shrinker."""

from __future__ import annotations

import threading
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import partial

from anyangle.checker.judging.cases import Case, Expectations
from anyangle.checker.judging.verdicts import Cause, CauseKind
from anyangle.checker.running.functions.results import FunctionRun, NotRunError
from anyangle.checker.running.functions.rules import (
    allowed_rules,
    best_options,
    describe_rule,
    reads_transposed,
)
from anyangle.checker.running.functions.runner import FunctionProgram
from anyangle.checker.running.functions.shape import ShapeBug, find_shape_bug, is_square
from anyangle.checker.running.maps import MapUnderTest
from anyangle.checker.running.program import ProcessResult, ResourceLimit
from anyangle.checker.running.progress import ProgressCallback, no_progress
from anyangle.checker.running.report import ONLY_PATHS, SHRINKING_SECONDS, ProgramReport
from anyangle.checker.running.runs import ProgramRun, has_no_path, run_on_maps
from anyangle.core.labels import counted
from anyangle.core.options import Options
from anyangle.core.problem import Problem
from anyangle.core.solving.query import Query

GOES_ON = "it goes on searching after it expands the goal, which only costs time"
TRANSPOSED = Cause(
    CauseKind.UNKNOWN,
    bug="swaps rows and columns: its paths avoid the walls of the transposed grid",
    advice="If its points are meant to be (x, y), call it from an adapter that reverses the start, "
    "the goal and each point of the path. Otherwise index the grid as grid[row][column].",
)


@dataclass(frozen=True, kw_only=True)
class CallRun(ProgramRun):
    call: FunctionRun

    def under(self, options: Options) -> CallRun:
        query = Query(self.map.query.problem, options)
        case = self.case and replace(self.case, query=query)
        return replace(self, map=replace(self.map, query=query), case=case)


@dataclass(frozen=True)
class FunctionUnderTest(FunctionProgram):
    given: Options = field(default_factory=Options)
    """The user's options. What they leave open is inferred."""

    def run_map(self, test_map: MapUnderTest, cancelled: threading.Event) -> CallRun:
        call = self.run_on(test_map.query.problem, cancelled)
        call, goes_on = _until_goal(call, test_map.query.problem)
        errors = ""
        if call.error and call.raised:
            errors = "\n".join(
                [call.raised.source, *([] if call.has_hung else [call.raised.summary])]
            )
        process = ProcessResult(
            _transcript(call).encode(),
            errors,
            call.seconds,
            status=None if call.has_hung else 2 if call.returned else int(bool(call.error)),
            exceeded=ResourceLimit.TIME if call.has_hung else None,
        )
        case = None if call.error and not call.expansions else Case(test_map.query, call.output)
        return CallRun(test_map, process, case, call.error, notices=[GOES_ON] * goes_on, call=call)

    def test(
        self, maps: Sequence[MapUnderTest], expectations: Expectations, progress: ProgressCallback
    ) -> FunctionReport:
        """Run the function on the maps, infer what it is meant to do, and judge it by that."""
        with closing(run_on_maps(self, maps)) as pending:
            runs = [r for r in progress(pending, len(maps), "Running") if isinstance(r, CallRun)]
        self._require_paths([run.call for run in runs])
        evidence = [(run.map.query.problem, run.call) for run in runs]
        options = best_options(evidence, self.given, expectations.algorithm_is_given)
        expectations = replace(expectations, algorithm_is_given=True, origin=0, row_first=True)
        report = FunctionReport(self, [run.under(options) for run in runs], expectations, len(maps))
        if allowed_rules(self.given)[1:] and any(run.call.path for run in runs):
            report.inferred_rule = describe_rule(options)
        if self.given.graph or self.given.diagonals:
            report.find_other_rule()
        if report.causes and reads_transposed(evidence, self.given):
            report.causes = [TRANSPOSED]  # Any other cause would be a symptom of this one.
        elif report.causes and not (self.size or report.other_rule):
            calls = [(Query(problem, options), call) for problem, call in evidence]
            if bug := find_shape_bug(calls, partial(self.run_on, trace=False)):
                report.lead_with(bug)
        return report

    def _require_paths(self, calls: Sequence[FunctionRun]) -> None:
        """Ask for an adapter if the function always returns another kind of value."""
        returned = [call.returned for call in calls if call.returned]
        if returned and not any(call.path for call in calls):
            reason = f"{self.name} returned {returned[0]}, which is not a list of (row, column)"
            raise NotRunError(reason, self.adapter())


class FunctionReport(ProgramReport):
    program: FunctionUnderTest
    _shape_bug: ShapeBug | None = None

    def lead_with(self, bug: ShapeBug) -> None:
        """Put that bug first. Other causes come from the square maps, which it cannot affect."""
        squares = [run for run in self.runs if is_square(run.map.query.problem)]
        others = FunctionReport(self.program, squares, self.expectations, len(squares)).causes
        self._shape_bug, self.causes = bug, [bug.cause, *others]

    @staticmethod
    def _excuse_exceptions(runs: Sequence[ProgramRun]) -> list[ProgramRun]:
        """Excuse nothing more: the child has already told a deliberate exception from a crash."""
        return list(runs)

    def find_smallest(
        self, seconds: float = SHRINKING_SECONDS, progress: ProgressCallback = no_progress
    ) -> None:
        if self._shape_bug:
            self.smallest = self.runs[self._shape_bug.run]
        elif self.causes != [TRANSPOSED]:  # No single map shows that.
            super().find_smallest(seconds, progress)

    @property
    def _calls(self) -> list[FunctionRun]:
        return [run.call for run in self.runs if isinstance(run, CallRun)]

    @property
    def adapter(self) -> str:
        """Instructions for an adapter if no call gave a path, since the call may not fit."""
        if not self.causes or any(call.path or call.has_hung for call in self._calls):
            return ""
        return "" if all(has_no_path(run.map) for run in self.runs) else self.program.adapter()

    @property
    def notes(self) -> list[str]:
        notes = [
            *self._exception_note(),
            *self._tracing_note(),
            *(note for note in super().notes if note != ONLY_PATHS),
        ]
        if skipped := self.program.skipped:
            statements = counted(len(skipped), "top-level statement")
            notes.append(f"the import skipped {statements}, starting at {skipped[0]}")
        return notes

    def _tracing_note(self) -> list[str]:
        if any(call.expansions for call in self._calls):
            return [f"followed {self.program.followed} as the cell being expanded"]
        if not self.completed:
            return []
        if self.program.watch:
            return [f"only the paths were judged, because {self.program.why_not_followed}"]
        return [
            f"only the paths were judged, because {self.program.why_not_followed}. "
            "--watch EXPRESSION names the cell being expanded"
        ]

    def _exception_note(self) -> list[str]:
        """Quote an exception that was taken for no path, on a map with a path if there is one."""
        raising = [
            (run, call.raised)
            for run, call in zip(self.runs, self._calls, strict=True)
            if call.raised and not call.error
        ]
        if not raising:
            return []
        run, raised = min(raising, key=lambda pair: has_no_path(pair[0].map))
        return [f"on {run.map.name}, an exception was taken to mean no path ({raised})"]


def _until_goal(call: FunctionRun, problem: Problem) -> tuple[FunctionRun, bool]:
    """Drop the expansions after the goal. A search may compute every distance, and be correct."""
    cells, goal = [each.cell for each in call.expansions or ()], problem.grid.index(problem.goal)
    if call.expansions is None or goal not in cells[:-1]:
        return call, False
    return replace(call, expansions=call.expansions[: cells.index(goal) + 1]), True


def _transcript(call: FunctionRun) -> str:
    """Write a run as text that `anyangle check` can read."""
    lines = [
        " ".join([f"Expanding {each.cell}", *(f"{k}={v:.6f}" for k, v in each.values.items())])
        for each in call.expansions or ()
    ]
    if call.path is not None:
        lines.append(f"Path: {list(call.path)}")
    return "".join(f"{line}\n" for line in lines)
