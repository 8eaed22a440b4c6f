"""The output that `check` and `test` share: exit statuses, CSV and the table of a class."""

from __future__ import annotations

import argparse
import shutil
from collections.abc import Iterable, Sequence
from pathlib import Path

from anyangle.checker.grading import reports
from anyangle.checker.grading.grades import GradedSubmission
from anyangle.checker.judging.verdicts import Verdict, worst_verdict
from anyangle.maps.files import write_text
from anyangle.tui.cli.console import Output

EXIT_STATUSES = {
    Verdict.VALID: 0,
    Verdict.HARMLESS: 1,
    Verdict.WRONG: 1,
    Verdict.UNREADABLE: 2,
    Verdict.NOT_RUN: 2,
}


def exit_status(verdicts: Iterable[Verdict]) -> int:
    return EXIT_STATUSES[worst_verdict(verdicts)]


def text_width() -> int:
    return max(min(shutil.get_terminal_size().columns - 1, reports.WIDTH), 20)


def write_csv(table: str, arguments: argparse.Namespace) -> None:
    """Write the table to the file that --csv names, or to standard output."""
    if arguments.csv == "-":
        print(table, end="")
    else:
        write_text(Path(arguments.csv), [table], arguments.force)


def show_class_table(submissions: Sequence[GradedSubmission], output: Output) -> None:
    headings, rows = reports.table(submissions)
    output.table(headings, rows, len(headings))
