"""Grades a submission by running it on the test maps, for `anyangle test --each`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from anyangle.checker.grading.grades import GradedRun, GradedSubmission
from anyangle.checker.judging.cases import Expectations
from anyangle.checker.judging.verdicts import Verdict
from anyangle.checker.running.maps import MapUnderTest
from anyangle.checker.running.minimal_example import MinimalExample
from anyangle.checker.running.program import Program
from anyangle.checker.running.report import ProgramReport, run_tests
from anyangle.core.errors import InputError

SHRINKING_SECONDS_PER_SUBMISSION = 4
"""This is less than a single program gets, because a class has many submissions."""


@dataclass(frozen=True)
class ProgramGrader:
    program: Program
    maps: Sequence[MapUnderTest]
    expectations: Expectations
    overwrite: bool
    replay_command: Callable[[MinimalExample], str]
    """Returns the shell command that opens a minimal example, which the feedback quotes."""

    def grade(self, submission: Path, feedback_file: Path | None) -> GradedSubmission:
        """Grade one submission. Shrinking is slow, so it is done only for a feedback file."""
        name, program = submission.name, replace(self.program, submission=submission.absolute())
        try:
            report = run_tests(program, self.maps, self.expectations)
            if feedback_file:
                report.find_smallest(SHRINKING_SECONDS_PER_SUBMISSION)
        except InputError as error:
            reasons = [str(error)]
            return GradedSubmission(name, Verdict.UNREADABLE, notes=reasons, notices=reasons)
        notes = report.notes
        if feedback_file and report.smallest:
            folder = feedback_file.parent / "maps"
            example = report.save_smallest(folder, feedback_file.stem, self.overwrite)
            notes.append(f"step through that map with `{self.replay_command(example)}`")
        return GradedSubmission(name, report.verdict, report.causes, graded_runs(report), notes)


def graded_runs(report: ProgramReport) -> list[GradedRun]:
    return [GradedRun(name, judgement) for name, judgement in report.judged_maps]
