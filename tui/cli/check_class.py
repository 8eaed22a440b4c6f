"""Runs `anyangle check` on a folder of maps, and prints a row for each submission."""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from anyangle.checker.grading import reports
from anyangle.checker.grading.grader import Grader, merge_similar
from anyangle.checker.grading.grades import GradedSubmission
from anyangle.checker.grading.parallel import default_jobs, grade_all
from anyangle.checker.grading.submissions import find_submissions
from anyangle.core.errors import InputError
from anyangle.core.labels import counted
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli.console import (
    Output,
    print_json,
    print_new_notices,
    print_stderr,
    with_progress,
)
from anyangle.tui.cli.verdict_output import exit_status, show_class_table, text_width, write_csv


def run(arguments: argparse.Namespace) -> int:
    grader = _make_grader(arguments)
    submissions = find_submissions(arguments.path or arguments.expansions, grader.maps)
    feedback_files = []
    if arguments.out:
        names = [each.name for each in submissions]
        feedback_files = reports.prepare_feedback(Path(arguments.out), names, arguments.force)
    graded, write_errors = [], []
    with closing(grade_all(grader, submissions, arguments.jobs or default_jobs())) as results:
        for index, result in enumerate(with_progress(results, len(submissions), "grading")):
            graded.append(result)
            try:
                if feedback_files:
                    reports.write_feedback(feedback_files[index], result, arguments.force)
            except InputError as error:
                write_errors.append(str(error))
    notices = ((each.name, notice) for each in graded for notice in each.notices)
    for notice in (*merge_similar(notices, "submission"), *write_errors):
        print_stderr(notice)
    _report(graded, arguments)
    return 2 if write_errors else exit_status(each.verdict for each in graded)


def _make_grader(arguments: argparse.Namespace) -> Grader:
    grader = Grader(
        shared.task_from(arguments),
        shared.options_from(arguments),
        shared.read_options_from(arguments),
    )
    errors, printed = grader.load_maps(Path(arguments.map)), set[str]()
    for path in grader.maps:
        print_new_notices(grader.query(path), printed)
    for error in errors:
        print_stderr(f"skipped {error}")
    return grader


def _report(graded: Sequence[GradedSubmission], arguments: argparse.Namespace) -> None:
    if arguments.csv:
        write_csv(reports.as_csv(graded), arguments)
    if arguments.csv == "-":
        return
    if arguments.json:
        print_json(reports.as_json(graded))
        return
    show_class_table(graded, Output())
    if len(graded) == 1:
        only, width = graded[0], text_width()
        lines = [*reports.cause_lines(only.causes, width), *reports.note_lines(only.notes, width)]
        if lines:
            print("", *lines, sep="\n")
    else:
        print(reports.summary(graded))
    if arguments.out:
        print_stderr(f"feedback for {counted(len(graded), 'submission')} is in {arguments.out}")
    elif len(graded) > 1 and any(each.causes for each in graded):
        print("--out DIR explains each cause, in a file for each submission.")
