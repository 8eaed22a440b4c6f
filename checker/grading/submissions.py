"""Finds the submissions of a class on disk, and pairs their output files with the maps."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from anyangle.core.errors import InputError
from anyangle.maps.collection import list_folder


@dataclass(frozen=True)
class Submission:
    """One author's output files: either the files in a folder, or a list of files."""

    name: str
    folder: Path | None
    loose_files: Sequence[Path] = ()

    def files(self) -> list[Path]:
        paths = list_folder(self.folder) if self.folder else self.loose_files
        return [path for path in paths if os.path.isfile(path)]


def outputs_for(maps: Sequence[Path], files: Sequence[Path]) -> Iterator[list[Path]]:
    """Yield, for each map, the files that are named after it, with the best match first.

    For grid.txt, those are grid.txt and grid.txt.out, and then grid.out. Case is ignored.
    The map's own file never matches, so outputs may be kept in the folder of maps.
    """
    by_name: dict[str, list[Path]] = {}
    for path in files:
        for key in {path.name.casefold(), path.stem.casefold()}:
            by_name.setdefault(key, []).append(path)
    names = {path.name.casefold() for path in maps}
    for path in maps:
        name, stem = path.name.casefold(), path.stem.casefold()
        by_stem = [each for each in by_name.get(stem, []) if each.name.casefold() not in names]
        found = dict.fromkeys([*by_name.get(name, []), *by_stem])
        yield [each for each in found if not each.samefile(path)]


def find_submissions(names: Sequence[str], maps: Sequence[Path]) -> list[Submission]:
    """Return the submissions among the named files and folders.

    A folder is one submission, or holds a folder for each. The named files form one more.
    """
    folders = [Path(name) for name in names if os.path.isdir(name)]
    loose = [Path(name) for name in names if not os.path.isdir(name)]
    for path in loose:
        if not path.exists():
            raise InputError(f"{path}: there is no such folder")
    found = [each for folder in folders for each in _submission_folders(folder, maps)]
    short = [path.resolve().name if path.name in ("", "..") else path.name for path in found]
    labels = short if len(set(short)) == len(short) else list(map(str, found))
    submissions = list(map(Submission, labels, found))
    if loose:
        rest = Submission(loose[0].resolve().parent.name, None, loose)
        if _has_outputs(rest, maps):
            submissions.append(rest)
    if not any(_has_outputs(each, maps) for each in submissions):
        raise InputError(
            f"{names[0]}: found no file that is named as a map. "
            f"For {maps[0].name}, name it {maps[0].stem} with any suffix"
        )
    return submissions


def _submission_folders(folder: Path, maps: Sequence[Path]) -> list[Path]:
    """Return the folder, its subfolders, or both, depending on where the outputs are."""
    inner = [path for path in list_folder(folder) if os.path.isdir(path)]
    inner = [path for path in inner if not path.samefile(maps[0].parent)]
    if not _has_outputs(Submission("", folder), maps):
        return inner or [folder]
    if any(_has_outputs(Submission("", path), maps) for path in inner):
        return [folder, *inner]
    return [folder]


def _has_outputs(submission: Submission, maps: Sequence[Path]) -> bool:
    with suppress(InputError, OSError):
        return any(outputs_for(maps, submission.files()))
    return False


def find_programs(folder: str, exclude: Iterable[str]) -> list[Path]:
    """Return each file and subfolder of the folder as a program, apart from those excluded."""
    excluded = {Path(name).resolve() for name in exclude}
    programs = [
        path
        for path in list_folder(Path(folder))
        if path.name != "__pycache__" and path.resolve() not in excluded
    ]
    if not programs:
        raise InputError(f"{folder}: the folder holds no submissions")
    return programs
