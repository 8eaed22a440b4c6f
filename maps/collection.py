"""Expand files and folders into a list of loaders, so that each map is read only when needed."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from functools import partial
from pathlib import Path

from anyangle.core.errors import InputError
from anyangle.core.problem import Problem
from anyangle.maps.formats.source import Loader, ReadOptions
from anyangle.maps.loading import load_first, open_loaders


def natural_order(path: Path) -> list[str | int]:
    """Return a sort key that puts grid-2 before grid-10."""
    parts = re.split(r"([0-9]+)", path.name.lower())
    return [int(part) if at % 2 else part for at, part in enumerate(parts)]


def list_folder(folder: Path) -> list[Path]:
    """Return the files and subfolders of a folder in natural order, without hidden ones."""
    try:
        visible = [path for path in folder.iterdir() if not path.name.startswith(".")]
    except OSError as error:
        raise InputError(f"{folder}: {str(error.strerror).lower()}") from None
    return sorted(visible, key=natural_order)


def list_files(folder: Path) -> list[Path]:
    files = [path for path in list_folder(folder) if path.is_file()]
    if not files:
        raise InputError(f"{folder}: the folder holds no files")
    return files


def collect_loaders(names: Iterable[str], reading: ReadOptions | None = None) -> list[Loader]:
    """Return loaders for the named files, folders and examples.

    A named file gives all its problems. Each file in a folder gives only its first problem.
    """
    loaders: list[Loader] = []
    reading = reading or ReadOptions()
    for name in names:
        if os.path.isdir(name):
            loaders += [partial(_load_first, path, reading) for path in list_files(Path(name))]
        else:
            loaders += open_loaders(name, reading)
    return loaders


def _load_first(path: Path, reading: ReadOptions) -> Problem:
    return load_first(open_loaders(str(path), reading))
