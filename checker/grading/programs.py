"""Grades a submission by running it on the test maps, for `anyangle test --each`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from anyangle.checker.grading.grades import GradedRun, GradedSubmission
from anyangle.checker.grading.scores import Score, Scores, score_program
from anyangle.checker.judging.cases import Expectations
from anyangle.checker.judging.verdicts import Verdict
from anyangle.checker.running.build import Build, BuildFailure
from anyangle.checker.running.maps import MapUnderTest
from anyangle.checker.running.minimal_example import MinimalExample
from anyangle.checker.running.report import ProgramReport
from anyangle.checker.running.subjects import Subject, examine, for_submission
from anyangle.core.errors import InputError

SHRINKING_SECONDS_PER_SUBMISSION = 4
"""This is less than a single program gets, because a class has many submissions."""


@dataclass(frozen=True)
class ProgramGrader:
    program: Subject
    maps: Sequence[MapUnderTest]
    expectations: Expectations
    overwrite: bool
    replay_command: Callable[[MinimalExample], str]
    """Returns the shell command that opens a minimal example, which the feedback quotes."""
    build: Build | None = None

    def grade(self, submission: Path, feedback_file: Path | None) -> GradedSubmission:
        """Grade one submission. Shrinking is slow, so it is done only for a feedback file."""
        name, program = submission.name, for_submission(self.program, submission.absolute())
        if self.build and (failure := self.build.run(program.submission)):
            return grade_failed_build(name, failure, len(self.maps))
        try:
            report = examine(program, self.maps, self.expectations)
            if feedback_file:
                report.find_smallest(SHRINKING_SECONDS_PER_SUBMISSION)
        except InputError as error:
            return grade_error(name, error, len(self.maps))
        notes = report.notes
        if feedback_file and report.smallest:
            folder = feedback_file.parent / "maps"
            example = report.save_smallest(folder, feedback_file.stem, self.overwrite)
            notes.append(f"step through that map with `{self.replay_command(example)}`")
        return grade_report(name, report, notes)


def grade_report(name: str, report: ProgramReport, notes: Sequence[str]) -> GradedSubmission:
    runs, scores = graded_runs(report), score_program(report)
    smallest = report.smallest.map.data if report.smallest else b""
    return GradedSubmission(name, report.verdict, report.causes, runs, notes, (), scores, smallest)


def grade_failed_build(name: str, failure: BuildFailure, maps: int) -> GradedSubmission:
    scores = Scores(Score(0, maps))
    return GradedSubmission(name, Verdict.NOT_RUN, scores=scores, build_failure=failure)


def grade_error(name: str, error: InputError, maps: int) -> GradedSubmission:
    """Grade a program that could not be started."""
    reasons, scores = [str(error)], Scores(Score(0, maps))
    return GradedSubmission(name, Verdict.NOT_RUN, notes=reasons, notices=reasons, scores=scores)


def graded_runs(report: ProgramReport) -> list[GradedRun]:
    return [GradedRun(name, judgement) for name, judgement in report.judged_maps]
