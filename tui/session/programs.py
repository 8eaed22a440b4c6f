"""The interface of a user's own search in the app, and its form for a file of expansions."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar, Protocol

from anyangle.checker.grading.files import GradingTask, judge_for_replay
from anyangle.core.solving.query import Query
from anyangle.maps.files import read_bytes
from anyangle.maps.text import TextFile
from anyangle.tui.view.program_run import ProgramRecord, SourceLine

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.problem import Problem

MAX_LINE_SHOWN = 300
"""A source line is cut to this length. A whole list of expansions may be on one line."""


class WatchedProgram(Protocol):
    runs_on_any_map: ClassVar[bool]

    def record(self, problem: Problem, options: Options) -> ProgramRecord:
        """Read the user's file afresh, and judge its run. Raise InputError if that fails."""

    def with_algorithm_given(self) -> WatchedProgram:
        """Return a copy that is checked against the options' algorithm, and infers none."""


@dataclass(frozen=True)
class ExpansionsFile:
    """What a program printed for one map."""

    name: str
    task: GradingTask
    runs_on_any_map: ClassVar[bool] = False

    def with_algorithm_given(self) -> ExpansionsFile:
        return self

    def record(self, problem: Problem, options: Options) -> ProgramRecord:
        path, query = Path(self.name), Query(problem, options)
        data = read_bytes(path)  # It is read only once, because it may be a pipe.
        file = judge_for_replay(self.task, query, self.name, data)
        lines, claims = TextFile(self.name, data).content.split("\n"), file.case.output.expansions

        def source_of(step: int) -> SourceLine | None:
            number = claims[step - 1].line if claims else 0
            if not 0 < number <= len(lines):
                return None
            return SourceLine(path.name, number, lines[number - 1].strip()[:MAX_LINE_SHOWN])

        notices = [*file.convention_notices, *file.parsing_notices]
        return ProgramRecord(path.name, file.case, file.judgement, source_of, notices)
