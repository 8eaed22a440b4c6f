"""Formats grades as a table, JSON, CSV, and a feedback file for each submission."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from textwrap import shorten, wrap
from typing import Any

from anyangle.checker.grading.grades import GradedSubmission
from anyangle.checker.judging.verdicts import Cause, CauseKind, Judgement, Verdict
from anyangle.core.labels import counted
from anyangle.core.support import safe_csv
from anyangle.core.support.printable import printable
from anyangle.maps.files import check_not_exists, make_folder, write_text

WIDTH = 79
SCORE_COLUMNS = ("valid_paths", "valid_expansions", "maps")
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


def table(submissions: Sequence[GradedSubmission]) -> tuple[list[str], list[list[str]]]:
    """Return the headings, and a row for each submission."""
    scored = ["paths", "expansions"] if any(each.scores for each in submissions) else []
    rows = []
    for each in submissions:
        counts = [f"{each.valid_runs} of {len(each.runs)}"]
        if each.scores:
            counts += [str(each.scores.paths), str(each.scores.expansions or "-")]
        rows.append([each.name, each.verdict, *counts, _summarise_causes(each)])
    return ["submission", "verdict", "valid runs", *scored, "causes"], rows


def _summarise_causes(submission: GradedSubmission) -> str:
    if submission.build_failure:
        return "build failed"
    if submission.verdict == Verdict.NOT_RUN:
        reasons = [run.judgement.reason for run in submission.runs if run.judgement.reason]
        return _abbreviate(reasons[0]) if reasons else "cannot start"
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


def as_csv(submissions: Sequence[GradedSubmission]) -> str:
    def row(each: GradedSubmission) -> list[object]:
        failed = next((run for run in each.runs if run.judgement.verdict == each.verdict), None)
        reason = ""
        if failed and failed.judgement.reason:
            reason = _describe_failure(failed.map, failed.judgement)
        elif not each.runs:
            reason = each.build_failure.reason if each.build_failure else "; ".join(each.notes)
        cells: list[object] = [each.name, each.verdict, " ".join(each.kinds)]
        cells += [len(each.runs), each.valid_runs, reason]
        if each.scores:
            paths, expansions = each.scores.paths, each.scores.expansions
            cells += [paths.valid, expansions.valid if expansions else "", paths.maps]
        return cells

    columns = ["name", "verdict", "causes", "runs", "valid_runs", "reason"]
    columns += SCORE_COLUMNS if any(each.scores for each in submissions) else ()
    return safe_csv.as_csv([columns, *map(row, submissions)])


def _describe_failure(map_name: str, judgement: Judgement) -> str:
    at = f", step {judgement.step}" if judgement.step else ""
    return f"{map_name}{at}: {judgement.reason}"


def failure_lines(judged_maps: Iterable[tuple[str, Judgement]]) -> list[str]:
    """Return the first fault on each map that has one."""
    return [
        line
        for name, judgement in judged_maps
        if judgement.reason
        for line in paragraph(full_stop(_describe_failure(name, judgement)), indent="  ")
    ]


def feedback(submission: GradedSubmission, lists_maps: bool = True) -> str:
    heading = f"{submission.name}: {submission.verdict}."
    if submission.runs:
        heading += f" Valid in {submission.valid_runs} of {counted(len(submission.runs), 'run')}."
    failures = failure_lines((run.map, run.judgement) for run in submission.runs)
    lists_maps = lists_maps and submission.verdict != Verdict.NOT_RUN
    blocks = [
        [*paragraph(heading), *_score_lines(submission)],
        build_failure_lines(submission),
        *(cause_lines([cause]) for cause in submission.causes),
        note_lines(submission.notes),
        ["The first fault on each map:", *failures] if failures and lists_maps else [],
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"


def build_failure_lines(submission: GradedSubmission, width: int = WIDTH) -> list[str]:
    if (failure := submission.build_failure) is None:
        return []
    heading = paragraph(full_stop(f"Not run: {failure.reason}"), width)
    return [*heading, *(f"    {line}" for line in failure.output)]


def _score_lines(submission: GradedSubmission) -> list[str]:
    if (scores := submission.scores) is None:
        return []
    paths, expansions = (
        f"correct on {each.valid} of {counted(each.maps, 'map')}" if each else "not checked"
        for each in (scores.paths, scores.expansions)
    )
    return [f"Paths: {paths}.", f"Expansions: {expansions}."]


def feedback_paths(folder: Path, names: Iterable[str], suffix: str = ".txt") -> list[Path]:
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
        paths.append(folder / f"{stem}{suffix}")
    return paths


def prepare_feedback(
    folder: Path, names: Iterable[str], overwrite: bool, suffix: str = ".txt"
) -> list[Path]:
    """Create the folder, and return a file for each name.

    Call this before grading, so that no work is lost if an existing file is in the way.
    """
    paths = feedback_paths(folder, names, suffix)
    if not overwrite:
        for path in paths:
            check_not_exists(path)
    make_folder(folder)
    return paths


def write_feedback(path: Path, submission: GradedSubmission, overwrite: bool) -> None:
    write_text(path, [feedback(submission)], overwrite)
