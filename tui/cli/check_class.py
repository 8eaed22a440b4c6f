"""`check` on a folder of maps: finding the submissions, and reporting their marks."""

from __future__ import annotations

import argparse
import os
from collections.abc import Sequence
from contextlib import closing, suppress
from pathlib import Path

from anyangle.checker.grading import reports as marks
from anyangle.checker.grading.files import Task
from anyangle.checker.grading.grader import (
    Grader,
    PendingSubmission,
    default_jobs,
    gathered,
    mark_all,
    outputs_for,
)
from anyangle.core.errors import InputError
from anyangle.core.labels import counted
from anyangle.maps.collection import entries_of, files_in
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli.check_files import text_width, write_table
from anyangle.tui.cli.console import Output, complain, print_json, tell_new_notices, with_progress


def check_class(arguments: argparse.Namespace) -> int:
    marker = _marker_for(arguments)
    entries = _entries(arguments.path or arguments.expansions, marker.maps)
    names, paths = [each.name for each in entries], []
    if arguments.out:
        paths = marks.prepare_feedback(Path(arguments.out), names, arguments.force)
    submissions, notices, failures = [], [], []
    with closing(mark_all(marker, entries, arguments.jobs or default_jobs())) as marked:
        for at, (submission, said) in enumerate(with_progress(marked, len(entries), "marking")):
            submissions.append(submission)
            notices += [(submission.name, notice) for notice in said]
            try:
                if paths:
                    marks.write_feedback(paths[at], submission, arguments.force)
            except InputError as error:
                failures.append(str(error))
    for notice in (*gathered(notices, "submission"), *failures):
        complain(notice)
    _report(submissions, arguments)
    return 2 if failures else marks.exit_status(each.verdict for each in submissions)


def _marker_for(arguments: argparse.Namespace) -> Grader:
    """Files that are no maps, such as a README, are left out."""
    task, files = Task.from_arguments(arguments), files_in(Path(arguments.map))
    marker = Grader(task, shared.options_from(arguments), shared.reading_from(arguments))
    errors, told = [], set[str]()
    for path in files:
        try:
            query = marker.query(path)
        except InputError as error:
            errors.append(error)
            continue
        task.require_checkable(query)
        tell_new_notices(query, told)
        marker.maps.append(path)
    if not marker.maps:
        raise errors[0]
    for each in errors:
        complain(f"skipped {each}")
    return marker


def _entries(names: Sequence[str], maps: Sequence[Path]) -> list[PendingSubmission]:
    """Each folder is a submission, or holds several. Loose files are one more."""
    folders = [Path(name) for name in names if os.path.isdir(name)]
    loose = [Path(name) for name in names if not os.path.isdir(name)]
    for path in loose:
        if not path.exists():
            raise InputError(f"{path}: there is no such folder")
    found = []
    for folder in folders:
        inner = [path for path in entries_of(folder) if os.path.isdir(path)]
        inner = [path for path in inner if not path.samefile(maps[0].parent)]
        is_one = _answers(PendingSubmission("", folder), maps)
        found += [folder] if is_one or not inner else []
        if not is_one or any(_answers(PendingSubmission("", path), maps) for path in inner):
            found += inner
    short = [path.resolve().name if path.name in ("", "..") else path.name for path in found]
    labels = short if len(set(short)) == len(short) else list(map(str, found))
    entries = list(map(PendingSubmission, labels, found))
    if loose and _answers(
        rest := PendingSubmission(loose[0].resolve().parent.name, None, loose), maps
    ):
        entries.append(rest)
    if not any(_answers(each, maps) for each in entries):
        raise InputError(
            f"{names[0]}: found no file that is named as a map. "
            f"For {maps[0].name}, name it {maps[0].stem} with any suffix"
        )
    return entries


def _answers(entry: PendingSubmission, maps: Sequence[Path]) -> bool:
    with suppress(InputError, OSError):
        return any(outputs_for(maps, entry.files()))
    return False


def _report(submissions: Sequence[marks.Submission], arguments: argparse.Namespace) -> None:
    if arguments.csv:
        write_table(marks.as_csv(submissions), arguments)
    if arguments.csv == "-":
        return
    if arguments.json:
        print_json(marks.as_json(submissions))
        return
    Output().table(marks.HEADINGS, marks.table_rows(submissions), len(marks.HEADINGS))
    if len(submissions) == 1:
        only, width = submissions[0], text_width()
        if lines := [*marks.cause_lines(only.causes, width), *marks.note_lines(only.notes, width)]:
            print("", *lines, sep="\n")
    else:
        print(marks.summary(submissions))
    if arguments.out:
        complain(f"feedback for {counted(len(submissions), 'submission')} is in {arguments.out}")
    elif len(submissions) > 1 and any(each.causes for each in submissions):
        print("--out DIR explains each cause, in a file for each submission.")
