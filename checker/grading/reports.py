"""The marks of a class: one row for each submission, and a page of feedback."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from textwrap import shorten, wrap
from typing import Any

from anyangle.checker.judging.verdicts import VERDICTS, Cause
from anyangle.core.labels import counted
from anyangle.core.support.printable import printable
from anyangle.maps.files import make_folder, refuse_to_overwrite, write_text

WIDTH = 79
HEADINGS = ("submission", "verdict", "valid runs", "causes")
LONGEST_FILE_NAME = 200
"""In bytes, which leaves room for a number and a suffix."""


@dataclass(frozen=True)
class Submission:
    name: str
    verdict: str
    causes: Sequence[Cause] = ()
    runs: list[dict[str, Any]] = field(default_factory=list)
    """Each is a judgement's JSON, with the name of its `map`."""
    notes: Sequence[str] = ()

    @property
    def valid_runs(self) -> int:
        return sum(run.get("verdict") == "valid" for run in self.runs)

    @property
    def kinds(self) -> list[str]:
        return list(dict.fromkeys(cause.kind for cause in self.causes))

    def to_json(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "verdict": self.verdict,
            "causes": [cause.to_json() for cause in self.causes],
            "runs": self.runs,
            "notes": list(self.notes),
        }


def worst(verdicts: Iterable[str]) -> str:
    return max(verdicts, key=VERDICTS.index, default="valid")


def exit_status(verdicts: Iterable[str]) -> int:
    return {"valid": 0, "unreadable": 2}.get(worst(verdicts), 1)


def paragraph(text: str, width: int = WIDTH, indent: str = "", hang: str = "  ") -> list[str]:
    """A vertex such as (4, 1) stays on one line."""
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
    """For each cause, its kind and where it shows, and under that its message."""
    lines = []
    for cause in causes:
        on = f" on {cause.map}" if with_maps and cause.map else ""
        at = f" at step {cause.step}" if cause.step else ""
        lines += paragraph(f"Cause: {cause.kind}{',' if on or at else ''}{on}{at}", width)
        said, *quoted = cause.message.split("\n")
        lines += paragraph(said if quoted else full_stop(said), width, "  ", "")
        lines += [f"    {printable(line)}" for line in quoted]
    return lines


def note_lines(notes: Iterable[str], width: int = WIDTH) -> list[str]:
    return [line for note in notes for line in paragraph(f"Note: {full_stop(note)}", width)]


def table_rows(submissions: Iterable[Submission]) -> list[list[str]]:
    """Under HEADINGS. Every column holds words."""
    return [
        [each.name, each.verdict, f"{each.valid_runs} of {len(each.runs)}", _in_brief(each)]
        for each in submissions
    ]


def _in_brief(submission: Submission) -> str:
    unread = sum(run.get("verdict") == "unreadable" for run in submission.runs)
    nameless = [re.match(r"The program (.*?)[.,:] ", c.message) for c in submission.causes]
    kinds = [
        f"unknown ({shorten(said[1], 30, placeholder='...')})"
        if said and cause.kind == "unknown"
        else cause.kind
        for cause, said in zip(submission.causes, nameless, strict=True)
    ]
    return ", ".join([*dict.fromkeys(kinds), *([f"{unread} not read"] if unread else [])])


def summary(submissions: Sequence[Submission]) -> str:
    tally = Counter(each.verdict for each in submissions)
    parts = ", ".join(f"{tally[verdict]} {verdict}" for verdict in VERDICTS if tally[verdict])
    return f"{counted(len(submissions), 'submission')}: {parts}."


def as_json(submissions: Iterable[Submission]) -> dict[str, Any]:
    return {"submissions": [each.to_json() for each in submissions]}


def as_csv(submissions: Iterable[Submission]) -> str:
    from anyangle.core.support import safe_csv

    def row(each: Submission) -> list[object]:
        failed = next((run for run in each.runs if run.get("verdict") == each.verdict), {})
        reason = _failure(failed) if failed.get("reason") else ""
        return [
            *(each.name, each.verdict, " ".join(each.kinds), len(each.runs), each.valid_runs),
            reason or ("" if each.runs else "; ".join(each.notes)),
        ]

    columns = ["name", "verdict", "causes", "runs", "valid_runs", "reason"]
    return safe_csv.as_csv([columns, *map(row, submissions)])


def _failure(run: Mapping[str, Any]) -> str:
    at = f", step {run['step']}" if run.get("step") else ""
    return f"{run.get('map', '')}{at}: {run['reason']}"


def feedback(submission: Submission) -> str:
    count = counted(len(submission.runs), "run")
    heading = (
        f"{submission.name}: {submission.verdict}. Valid in {submission.valid_runs} of {count}."
    )
    failures = [
        line
        for run in submission.runs
        if run.get("reason")
        for line in paragraph(full_stop(_failure(run)), indent="  ")
    ]
    blocks = [
        paragraph(heading),
        *(cause_lines([cause]) for cause in submission.causes),
        note_lines(submission.notes),
        ["The first fault on each map:", *failures] if failures else [],
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"


def feedback_paths(folder: Path, names: Iterable[str]) -> list[Path]:
    """All in the folder, and all different, even where the file system ignores case."""
    paths, taken = [], set()
    for name in names:
        plain = re.sub(r'[/\\:*?"<>|]', "_", printable(name)).lstrip(".") or "submission"
        stem = plain = plain.encode()[:LONGEST_FILE_NAME].decode(errors="ignore")
        number = 1
        while stem.casefold() in taken:
            number += 1
            stem = f"{plain}-{number}"
        taken.add(stem.casefold())
        paths.append(folder / f"{stem}.txt")
    return paths


def prepare_feedback(folder: Path, names: Iterable[str], overwrite: bool) -> list[Path]:
    """A path for each name. Call it before the work, so that a refusal costs nothing."""
    paths = feedback_paths(folder, names)
    if not overwrite:
        for path in paths:
            refuse_to_overwrite(path)
    make_folder(folder)
    return paths


def write_feedback(path: Path, submission: Submission, overwrite: bool) -> None:
    write_text(path, [feedback(submission)], overwrite)
