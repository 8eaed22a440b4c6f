"""Tests either kind of subject: a command, or a Python function."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from anyangle.checker.judging.cases import Expectations
from anyangle.checker.running.functions.testing import FunctionUnderTest
from anyangle.checker.running.maps import MapUnderTest
from anyangle.checker.running.program import Program
from anyangle.checker.running.progress import ProgressCallback, no_progress
from anyangle.checker.running.report import ProgramReport, run_tests

Subject = Program | FunctionUnderTest


def examine(
    subject: Subject,
    maps: Sequence[MapUnderTest],
    expectations: Expectations,
    progress: ProgressCallback = no_progress,
) -> ProgramReport:
    if isinstance(subject, Program):
        return run_tests(subject, maps, expectations, progress)
    return subject.test(maps, expectations, progress)


def for_submission(subject: Subject, submission: Path) -> Subject:
    if isinstance(subject, Program):
        return replace(subject, submission=submission)
    return subject.for_submission(submission)
