"""Formats grades as a table, JSON, CSV, and a feedback file for each submission."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from textwrap import shorten, wrap
from typing import Any

from anyangle.checker.grading.grades import GradedRun, GradedSubmission
from anyangle.checker.judging.verdicts import Cause, CauseKind, Verdict
from anyangle.core.labels import counted
from anyangle.core.support import safe_csv
from anyangle.core.support.printable import printable
from anyangle.maps.files import check_not_exists, make_folder, write_text

WIDTH = 79
HEADINGS = ("submission", "verdict", "valid runs", "causes")
MAX_FILE_NAME_BYTES = 200
"""File systems allow 255 bytes, so this leaves room for a number and a suffix."""


def paragraph(text: str, width: int = WIDTH, indent: str = "", hang: str = "  ") -> list[str]:
    """Wrap the text into lines, without splitting a vertex such as (4, 1) or "step 3"."""
    glued = re.sub(r"(?:(?<=\d,)|(?<=step)) (?=-?\d)", "\0", printable(text))
    lines = wrap(
        glued,
        width,
        initial_indent=indent,
        subsequent_indent=indent + hang,
        break_long_words=False,
        break_on_hyphens=False,
    )
    return [line.replace("\0", " ") for line in lines]


def full_stop(text: str) -> str:
    return text if text.endswith((".", "?", "!")) else f"{text}."


def cause_lines(causes: Iterable[Cause], width: int = WIDTH, with_maps: bool = True) -> list[str]:
    """Return a heading with the kind and location of each cause, followed by its message."""
    lines = []
    for cause in causes:
        on = f" on {cause.map}" if with_maps and cause.map else ""
        at = f" at step {cause.step}" if cause.step else ""
        lines += paragraph(f"Cause: {cause.kind}{',' if on or at else ''}{on}{at}", width)
        lines += paragraph(" ".join(cause.sentences()), width, "  ", "")
        lines += [f"    {printable(line)}" for line in cause.error_output]
    return lines


def note_lines(notes: Iterable[str], width: int = WIDTH) -> list[str]:
    return [line for note in notes for line in paragraph(f"Note: {full_stop(note)}", width)]


def table_rows(submissions: Iterable[GradedSubmission]) -> list[list[str]]:
    """Return a row for each submission, with the columns in HEADINGS."""
    return [
        [each.name, each.verdict, f"{each.valid_runs} of {len(each.runs)}", _summarise_causes(each)]
        for each in submissions
    ]


def _summarise_causes(submission: GradedSubmission) -> str:
    unread = submission.count_runs(Verdict.UNREADABLE)
    kinds = [
        f"unknown ({_abbreviate(cause.bug)})"
        if cause.names_bug and cause.kind == CauseKind.UNKNOWN
        else cause.kind
        for cause in submission.causes
    ]
    return ", ".join([*dict.fromkeys(kinds), *([f"{unread} not read"] if unread else [])])


def _abbreviate(text: str) -> str:
    """Shorten text for a table cell, at its first punctuation mark if that comes soon enough."""
    return shorten(re.split(r"[.,:] ", text)[0], 30, placeholder="...")


def summary(submissions: Sequence[GradedSubmission]) -> str:
    tally = Counter(each.verdict for each in submissions)
    parts = ", ".join(f"{tally[verdict]} {verdict}" for verdict in Verdict if tally[verdict])
    return f"{counted(len(submissions), 'submission')}: {parts}."


def as_json(submissions: Iterable[GradedSubmission]) -> dict[str, Any]:
    return {"submissions": [each.to_json() for each in submissions]}


def as_csv(submissions: Iterable[GradedSubmission]) -> str:
    def row(each: GradedSubmission) -> list[object]:
        failed = next((run for run in each.runs if run.judgement.verdict == each.verdict), None)
        reason = _describe_failure(failed) if failed and failed.judgement.reason else ""
        return [
            *(each.name, each.verdict, " ".join(each.kinds), len(each.runs), each.valid_runs),
            reason or ("" if each.runs else "; ".join(each.notes)),
        ]

    columns = ["name", "verdict", "causes", "runs", "valid_runs", "reason"]
    return safe_csv.as_csv([columns, *map(row, submissions)])


def _describe_failure(run: GradedRun) -> str:
    at = f", step {run.judgement.step}" if run.judgement.step else ""
    return f"{run.map}{at}: {run.judgement.reason}"


def feedback(submission: GradedSubmission) -> str:
    count = counted(len(submission.runs), "run")
    heading = (
        f"{submission.name}: {submission.verdict}. Valid in {submission.valid_runs} of {count}."
    )
    failures = [
        line
        for run in submission.runs
        if run.judgement.reason
        for line in paragraph(full_stop(_describe_failure(run)), indent="  ")
    ]
    blocks = [
        paragraph(heading),
        *(cause_lines([cause]) for cause in submission.causes),
        note_lines(submission.notes),
        ["The first fault on each map:", *failures] if failures else [],
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"


def feedback_paths(folder: Path, names: Iterable[str]) -> list[Path]:
    """Return a file in the folder for each name. The files differ even if case is ignored."""
    paths, taken = [], set()
    for name in names:
        plain = re.sub(r'[/\\:*?"<>|]', "_", printable(name)).lstrip(".") or "submission"
        stem = plain = plain.encode()[:MAX_FILE_NAME_BYTES].decode(errors="ignore")
        number = 1
        while stem.casefold() in taken:
            number += 1
            stem = f"{plain}-{number}"
        taken.add(stem.casefold())
        paths.append(folder / f"{stem}.txt")
    return paths


def prepare_feedback(folder: Path, names: Iterable[str], overwrite: bool) -> list[Path]:
    """Create the folder, and return a file for each name.

    Call this before grading, so that no work is lost if an existing file is in the way.
    """
    paths = feedback_paths(folder, names)
    if not overwrite:
        for path in paths:
            check_not_exists(path)
    make_folder(folder)
    return paths


def write_feedback(path: Path, submission: GradedSubmission, overwrite: bool) -> None:
    write_text(path, [feedback(submission)], overwrite)
