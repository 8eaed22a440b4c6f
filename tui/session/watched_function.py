"""Runs the user's `function(grid, start, goal)` on the open map, and judges that run."""

from __future__ import annotations

from contextlib import closing
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar

from anyangle.checker.diagnosis.assessment import assess
from anyangle.checker.judging.cases import Case, Expectations
from anyangle.checker.judging.expansions import require_checkable
from anyangle.checker.judging.verdicts import Judgement
from anyangle.checker.running.functions.rules import describe_rule, infer_options, usable_options
from anyangle.checker.running.functions.runner import FunctionProgram, arguments_for
from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.errors import InputError
from anyangle.core.solving.query import Query
from anyangle.maps.files import read_bytes
from anyangle.tui.view.program_run import ProgramRecord, SourceLine

if TYPE_CHECKING:
    from anyangle.checker.running.functions.results import FunctionRun
    from anyangle.core.options import Options
    from anyangle.core.problem import Point, Problem


@dataclass(frozen=True)
class WatchedFunction:
    spec: str
    watch: str | None
    expectations: Expectations
    runs_on_any_map: ClassVar[bool] = True

    def with_algorithm_given(self) -> WatchedFunction:
        return replace(self, expectations=replace(self.expectations, algorithm_is_given=True))

    def record(self, problem: Problem, options: Options) -> ProgramRecord:
        notices = []
        if problem.world.kind != "grid":
            raise InputError(f"{problem.name}: a function takes a grid of free and blocked squares")
        if GRAPHS[problem.graph].on_corners:
            start, goal = (_cell_beside(problem, end) for end in (problem.start, problem.goal))
            problem = replace(problem, start=start, goal=goal, graph="cell4")
            notices.append("its endpoints are the cells beside the map's corner points")
        usable = usable_options(options)
        query = Query(problem, usable[0])
        given = replace(query.problem, start=query.start, goal=query.goal)
        arguments_for(given)  # Refuse an unsuitable map before running anything.
        with closing(FunctionProgram(self.spec, watch=self.watch)) as function:
            call = function.run_on(given)
            if call.error and not call.expansions:
                raise InputError(f"{function.name} {_failure(call)}")
            is_given = self.expectations.algorithm_is_given
            is_settled = is_given and len(usable) == 1
            options = usable[0] if is_settled else infer_options(function, options, is_given)
            tracing = (
                f"followed {call.followed}"
                if call.expansions
                else f"only the path is shown, because {function.why_not_followed}"
            )
        notices = [f"checked with {describe_rule(options)}", *notices, tracing]
        query = Query(problem, options)
        judgement, is_path_judged = self._judge(call, query)
        sources = _source_lines(call)
        return ProgramRecord(
            Path(self.spec).name,
            call.case(query),
            judgement,
            lambda step: sources[step - 1],
            notices,
            _failure(call),
            is_path_judged,
            is_function=True,
        )

    def _judge(self, call: FunctionRun, query: Query) -> tuple[Judgement, bool]:
        """Return the judgement, and whether it is of the path and not of the expansions."""
        output = call.output
        try:
            require_checkable(query.algorithm)
        except InputError:
            output = replace(output, expansions=None)
        if output.expansions is None and output.path is None:
            return Judgement(), True
        expectations = replace(self.expectations, algorithm_is_given=True, origin=0, row_first=True)
        assessment = assess([Case(query, output)], expectations)
        steps, path = assessment.expansion_judgements[0], assessment.path_judgements[0]
        if steps and call.error and (steps.step or 0) > len(call.expansions or ()):
            return Judgement(), False  # It stopped early only because it crashed.
        if steps and (not steps.valid or path is None or path.valid):
            return replace(steps, causes=steps.causes or assessment.causes), False
        assert path is not None
        return replace(path, causes=path.causes or assessment.causes), True


def _cell_beside(problem: Problem, corner: Point) -> Point:
    """Return a free cell that touches a corner, trying the one to its south-east first."""
    grid, (x, y) = problem.grid, corner
    for cell in product((x, x - 1), (y, y - 1)):
        row, column = grid.index(cell)
        if 0 <= row < grid.height and 0 <= column < grid.width and not grid.blocked[row, column]:
            return cell
    return corner


def _failure(call: FunctionRun) -> str:
    has_message = call.error and call.raised and call.raised.text and not call.has_hung
    return f"{call.error}: {call.raised.text}" if has_message and call.raised else call.error or ""


def _source_lines(call: FunctionRun) -> list[SourceLine | None]:
    """Return the line of each expansion. It is read now, because the user may edit the file."""
    places = [(each.file, each.line) for each in call.expansions or ()]
    found: dict[tuple[str, int], SourceLine] = {}
    for file, number in set(places):
        lines = read_bytes(Path(file)).splitlines() if Path(file).is_file() else []
        if 0 < number <= len(lines):
            text = lines[number - 1].decode(errors="replace").strip()
            found[file, number] = SourceLine(Path(file).name, number, text)
    return list(map(found.get, places))
