"""Grades a submission of output files against a folder of maps, for `anyangle check`.

All the files of a submission are diagnosed together, as runs of one program.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING

from anyangle.checker.diagnosis.assessment import assess
from anyangle.checker.grading.files import GradingTask, describe_error, unreadable
from anyangle.checker.grading.grades import GradedFile, GradedSubmission
from anyangle.checker.grading.submissions import Submission, outputs_for
from anyangle.checker.judging.verdicts import Assessment, Verdict, worst_verdict
from anyangle.core.errors import InputError
from anyangle.core.labels import counted
from anyangle.core.solving.query import Query
from anyangle.maps.collection import list_files
from anyangle.maps.loading import load_first, open_loaders

if TYPE_CHECKING:
    from anyangle.checker.judging.cases import Case
    from anyangle.core.options import Options
    from anyangle.maps.formats.source import ReadOptions

VARIABLE_PARTS = re.compile(r"""\(likewise .*|'.*'|".*"|\b[A-Z]?\d[\d.,]*|[- ]|s\b""")
"""Matches what varies between repeats of a message: counts, quotes, vertices and plurals."""


@dataclass
class Grader:
    task: GradingTask
    options: Options
    reading: ReadOptions
    maps: list[Path] = field(default_factory=list)
    _queries: dict[Path, Query] = field(default_factory=dict)

    def load_maps(self, folder: Path) -> list[InputError]:
        """Add the maps in the folder. Return an error for each other file, such as a README."""
        errors = []
        for path in list_files(folder):
            try:
                query = self.query(path)
            except InputError as error:
                errors.append(error)
                continue
            self.task.require_checkable(query)
            self.maps.append(path)
        if not self.maps:
            raise errors[0]
        return errors

    def query(self, path: Path) -> Query:
        if path not in self._queries:
            problem = load_first(open_loaders(str(path), self.reading))
            self._queries[path] = Query(problem, self.options)
        return self._queries[path]

    def grade(self, submission: Submission) -> GradedSubmission:
        """Grade a submission. An exception makes it unreadable, so that grading can go on."""
        try:
            return self._grade(submission)
        except Exception as error:
            return self.grade_as_unreadable(submission, describe_error(error))

    def grade_as_unreadable(self, submission: Submission, reason: str) -> GradedSubmission:
        runs = [GradedFile(path.name, unreadable(reason)) for path in self.maps]
        return GradedSubmission(submission.name, Verdict.UNREADABLE, (), runs, [reason], [reason])

    def _grade(self, submission: Submission) -> GradedSubmission:
        by_map: dict[Path, GradedFile] = {}
        parsed: dict[Path, tuple[Path, Case]] = {}
        file_notices: list[tuple[str, str]] = []
        for path, files in zip(self.maps, outputs_for(self.maps, submission.files()), strict=True):
            try:
                file, case, notices = self._read_first(path, files)
            except Exception as error:
                name = str(files[0]) if files else None
                by_map[path] = GradedFile(path.name, unreadable(describe_error(error)), name)
                continue
            parsed[path] = file, case
            file_notices += [(file.name, notice) for notice in notices]

        cases = [case for _, case in parsed.values()]
        assessment = assess(cases, self.task.expectations) if cases else Assessment([])
        for (path, (file, _)), judgement in zip(parsed.items(), assessment.judgements, strict=True):
            by_map[path] = GradedFile(path.name, judgement, str(file), self.query(path).graph)
        runs = [by_map[path] for path in self.maps]

        notices = [*assessment.notices, *merge_similar(file_notices, "file")]
        if reasons := [run.judgement.reason for run in runs if run.judgement.is_unreadable]:
            more = f" (and {len(reasons) - 1} more not read)" if len(reasons) > 1 else ""
            notices.append(f"{reasons[0]}{more}")
        run_notes = ((run.map, note) for run in runs for note in run.judgement.notes)
        return GradedSubmission(
            submission.name,
            worst_verdict(run.judgement.verdict for run in runs),
            [replace(cause, map=Path(cause.map).name) for cause in assessment.causes],
            runs,
            [*notices, *merge_similar(run_notes, "run")],
            notices,
        )

    def _read_first(self, path: Path, files: Sequence[Path]) -> tuple[Path, Case, list[str]]:
        """Parse the first readable file among a map's candidates, such as grid.out and grid.err."""
        errors = []
        for file in files:
            try:
                case, notices = self.task.read(str(file), self.query(path))
            except InputError as error:
                errors.append(error)
                continue
            if len(files) > 1:
                notices.insert(0, f"chosen from {counted(len(files), 'file')} of that name")
            return file, case, notices
        raise errors[0] if errors else InputError(f"there is no file for {path.name}")


def merge_similar(messages: Iterable[tuple[str, str]], noun: str) -> list[str]:
    """Turn (place, message) pairs into lines, with one line for all the repeats of a message.

    `noun` says what a place is, such as "file". Merging only shortens the output: no verdict
    depends on it.
    """
    groups: dict[str, tuple[str, set[str]]] = {}
    for place, message in messages:
        key = VARIABLE_PARTS.sub("", message)
        _, places = groups.setdefault(key, (f"{place}: {message}", set()))
        places.add(place)
    return [
        f"{first} (likewise in {counted(len(places) - 1, f'more {noun}')})"
        if len(places) > 1
        else first
        for first, places in groups.values()
    ]
