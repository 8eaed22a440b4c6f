"""Identifies the file that a map came from, and works out what overwriting it would lose."""

from __future__ import annotations

import os
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.notices import Notice, NoticeKind
from anyangle.maps import formats
from anyangle.maps.files import read_bytes
from anyangle.maps.formats.source import ReadOptions, Source
from anyangle.maps.saving import WRITERS, save

if TYPE_CHECKING:
    from anyangle.core.problem import Point, Problem

Stamp = tuple[int, int] | None
"""A file's modification time and size, or None if they are unknown."""
NO_ENDPOINTS = ("movingai", "voxel")
WORD = re.compile(rb"[A-Za-z_]+")
SYMBOL = re.compile(rb"[^\s0-9,;.\[\]\xef\xbb\xbf]")
"""Matches any byte but whitespace, digits, number separators and a byte-order mark."""


def problem_path(problem: Problem) -> Path:
    """Return the path of a problem's file, without the #0 that names a list's first problem."""
    name = problem.name
    return Path(name if os.path.isfile(name) else name.removesuffix("#0"))


def file_stamp(path: Path) -> Stamp:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size


@dataclass(frozen=True)
class OriginFile:
    """The file that a map was opened from or last saved to."""

    path: Path
    format: str
    stamp: Stamp
    has_extra_content: bool = False
    """Whether the file has content that saving would drop, such as comments or terrain types."""
    accepted: tuple[str, ...] = ()
    """The warnings of the last save, which need no confirmation when they recur."""
    assumed_endpoints: tuple[tuple[str, Point], ...] = ()
    """The role and position of each endpoint that the file never held, and so cannot lose."""

    def accepts(self, warning: str) -> bool:
        """Return whether a warning from `save` needs no confirmation."""
        if warning in self.accepted:
            return True
        return (
            isinstance(warning, Notice)
            and warning.kind is NoticeKind.ENDPOINT_LOST
            and (warning.roles[0], warning.points[0]) in self.assumed_endpoints
        )

    def is_at(self, path: Path) -> bool:
        return os.path.realpath(path) == os.path.realpath(self.path)


@dataclass(frozen=True)
class SaveQuestion:
    text: str = ""
    """The question to ask before saving, or an empty string if there is nothing to ask."""
    lists_losses: bool = False
    """Whether the text already says what the format cannot hold."""


def find_origin_file(
    problem: Problem, stamp: Stamp, reading: ReadOptions | None
) -> OriginFile | None:
    """Return the problem's file, or None unless it holds only this map in a writable format."""
    path = problem_path(problem)
    if not os.path.isfile(path):
        return None
    try:
        source = Source(str(path), read_bytes(path), reading or ReadOptions())
        loaders = formats.read(source)
        found, name = loaders[0](), _format_of(source)
        if len(loaders) > 1 or name is None or found.world.kind not in WRITERS[name].worlds:
            return None
        if not np.array_equal(found.grid.blocked, problem.grid.blocked):
            stamp = None  # The file has changed, or merely shares its name with a generated map.
        assumed = (("start", found.start), ("goal", found.goal)) if name in NO_ENDPOINTS else ()
        has_extra_content = _has_extra_content(source.data, name, found)
        return OriginFile(path, name, stamp, has_extra_content, assumed_endpoints=assumed)
    except InputError:
        return None


def _format_of(source: Source) -> str | None:
    reader = source.reading.input_format or next(
        name for name, each in formats.READERS.items() if each.recognise(source)
    )
    if reader == "image":
        return {b"\x89P": "png", b"P5": "pgm", b"P2": "pgm"}.get(source.data[:2])
    if reader == "json":
        return "json" if b"{" in source.data else "mazes"
    if reader == "matrix":
        last_row = source.data.strip().rpartition(b"\n")[2]
        if not re.search(rb"[0-9]", last_row):
            return "letters"
        return "csv" if b"," in last_row else "matrix"
    return reader if reader in ("npy", "movingai", "voxel", "assignment") else None


def _has_extra_content(data: bytes, name: str, problem: Problem) -> bool:
    again = WRITERS[name].write(problem)
    if name in ("png", "pgm"):
        return again != data
    if name == "npy":
        return False
    parts = WORD if name == "json" else SYMBOL
    return not set(parts.findall(data)) <= set(parts.findall(again))


def overwrite_question(
    problem: Problem, path: Path, name: str, origin: OriginFile | None
) -> SaveQuestion:
    """Return the question to ask before saving to `path` in the format `name`."""
    exists = os.path.isfile(path)
    if not exists and not WRITERS[name].is_scenario:
        return SaveQuestion()
    losses, beside = _trial_save(problem, path, name)
    if beside:
        return SaveQuestion(
            f"Replace {' and '.join(map(str, [path, *beside] if exists else beside))}?"
        )
    if not exists:
        return SaveQuestion()
    if origin is None or not origin.is_at(path):
        count = _count_problems(path)
        if count > 1:
            return SaveQuestion(
                f"Replace {path}? It holds {count:,} problems, and would hold only this one."
            )
        return SaveQuestion(f"Replace {path}?")
    reasons = []
    if origin.stamp != file_stamp(path):
        reasons.append("It has changed since this map was opened or saved.")
    if origin.has_extra_content:
        reasons.append("It holds more than the map, such as comments or other symbols.")
    if losses := [each for each in losses if not origin.accepts(each)]:
        reasons.append(f"As {name}, {'; '.join(losses)}.")
    text = " ".join([f"Replace {path}?", *reasons]) if reasons else ""
    return SaveQuestion(text, lists_losses=bool(losses))


def _trial_save(problem: Problem, path: Path, name: str) -> tuple[list[str], list[Path]]:
    """Save to a temporary folder, and return what is lost and which other files would change."""
    try:
        with tempfile.TemporaryDirectory() as folder:
            trial = Path(folder, path.name)
            try:
                losses = save(problem, trial, output_format=name)
            except InputError as error:
                raise InputError(str(error).replace(str(trial), str(path))) from None
            others = {path.with_name(p.name): p for p in Path(folder).iterdir() if p != trial}
            return losses, [
                old
                for old, new in others.items()
                if os.path.isfile(old) and read_bytes(old) != read_bytes(new)
            ]
    except OSError as error:
        raise InputError(f"there is no room for a trial save: {error.strerror}") from None


def _count_problems(path: Path) -> int:
    try:
        return len(formats.read(Source(str(path), read_bytes(path))))
    except InputError:
        return 0
