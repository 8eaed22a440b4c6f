"""Reads and judges output files. Each file is treated as the only run of its own program."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from anyangle.checker.diagnosis.assessment import assess
from anyangle.checker.judging import conventions
from anyangle.checker.judging.cases import Case, Expectations
from anyangle.checker.judging.expansions import require_checkable
from anyangle.checker.judging.verdicts import Judgement
from anyangle.checker.parsing.reader import read_output
from anyangle.checker.running.progress import ProgressCallback, no_progress
from anyangle.core.errors import InputError
from anyangle.maps.collection import list_files
from anyangle.maps.files import read_bytes

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.problem import Problem
    from anyangle.core.solving.query import Query

FileJudge = Callable[[str], tuple[Judgement, list[str]]]
"""A function from a file's name to its judgement, and notices about how it was read."""


@dataclass(frozen=True)
class GradingTask:
    """Says whether the files hold paths or expansions, and what is expected of them."""

    is_path: bool
    expectations: Expectations

    def require_checkable(self, query: Query) -> None:
        """Raise InputError if the files hold expansions that cannot be checked for this query."""
        if not (self.is_path or query.options.agent):
            require_checkable(query.algorithm)

    def read(self, name: str, query: Query, data: bytes | None = None) -> tuple[Case, list[str]]:
        """Parse a file, or its `data`. Return its run, and notices about how it was read."""
        path, steps = ("walk", "searches") if query.options.agent else ("path", "expansions")
        wanted = path if self.is_path else steps
        data = _read_file_or_stdin(name) if data is None else data
        output, notices = read_output(name, data, query.problem, wanted)
        return Case(query, output), list(notices)


@dataclass(frozen=True)
class CheckedFile:
    name: str
    graph: str
    judgement: Judgement
    notices: Sequence[str] = ()
    """Messages for standard error."""

    def to_json(self) -> dict[str, Any]:
        report = {"file": self.name, "graph": self.graph, **self.judgement.to_json()}
        return {**report, "unreadable": True} if self.judgement.is_unreadable else report


@dataclass(frozen=True)
class ReplayableFile:
    """A judged file, with what the app needs to open at its first wrong step."""

    judgement: Judgement
    case: Case
    """The file's run, in the map's coordinates."""
    parsing_notices: Sequence[str]
    convention_notices: Sequence[str]
    """What was inferred about how the program writes vertices."""


def check_files(
    names: Iterable[str], graph: str, judge: FileJudge, progress: ProgressCallback = no_progress
) -> list[CheckedFile]:
    """Judge each file, and each file in each folder. One bad file does not stop the others."""
    files = [
        str(file)
        for name in names
        for file in (list_files(Path(name)) if os.path.isdir(name) else [name])
    ]
    checked = []
    for name in progress(files, len(files), "checking") if len(files) > 1 else files:
        try:
            judgement, notices = judge(name)
        except Exception as error:
            if len(files) == 1 and not isinstance(error, InputError):
                raise
            reason = describe_error(error)
            checked.append(CheckedFile(name, graph, unreadable(reason), [reason]))
            continue
        if judgement.is_unreadable:
            notices = [*notices, str(judgement.reason)]
        checked.append(CheckedFile(name, graph, judgement, [f"{name}: {n}" for n in notices]))
    return checked


def judge_output_file(task: GradingTask, query: Query, name: str) -> tuple[Judgement, list[str]]:
    """Judge a file that holds a path, a walk or expansions."""
    case, notices = task.read(name, query)
    judgement, convention_notices = _judge_alone(case, task.expectations)
    return judgement, [*notices, *convention_notices]


def judge_results_file(
    problems: Sequence[Problem], options: Options, name: str
) -> tuple[Judgement, list[str]]:
    """Judge a file that holds the totals of agents in each of the mazes."""
    from anyangle.checker.diagnosis.walks import judge_results
    from anyangle.checker.parsing.results_file import read_results

    return judge_results(read_results(name, _read_file_or_stdin(name)), problems, options), []


def judge_for_replay(
    task: GradingTask, query: Query, name: str, data: bytes | None = None
) -> ReplayableFile:
    """Judge a file so that the app can replay it. Raise InputError if it is unreadable."""
    task.require_checkable(query)
    data = _read_file_or_stdin(name) if data is None else data
    case, notices = task.read(name, query, data)
    judgement, convention_notices = _judge_alone(case, task.expectations)
    if judgement.is_unreadable:
        raise InputError(f"{name}: {judgement.reason}")
    convention = conventions.infer_convention([case], task.expectations)[0]
    if not (task.is_path or query.options.agent) and case.output.extra_path is None:
        with suppress(InputError):  # The app also draws a path that follows the expansions.
            both, both_notices = read_output(name, data, query.problem, "both")
            if both.path is not None and both.expansions == case.output.expansions:
                output = replace(case.output, extra_path=both.path)
                case, notices = replace(case, output=output), both_notices
    return ReplayableFile(judgement, convention.applied(case), notices, convention_notices)


def _judge_alone(case: Case, expectations: Expectations) -> tuple[Judgement, Sequence[str]]:
    assessment = assess([case], expectations)
    judgement = assessment.judgements[0]
    return replace(judgement, causes=assessment.causes or judgement.causes), assessment.notices


def _read_file_or_stdin(name: str) -> bytes:
    return sys.stdin.buffer.read() if name == "-" else read_bytes(Path(name))


def describe_error(error: Exception) -> str:
    """Return the message for an exception that stopped the check of one file or submission."""
    if isinstance(error, InputError | OSError):
        return str(error)
    if isinstance(error, MemoryError):
        return "there is not enough memory to check it"
    return f"Internal error: {error!r}. This is a bug in anyangle"


def unreadable(reason: str) -> Judgement:
    return Judgement(reason, is_unreadable=True)
