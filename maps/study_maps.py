"""List the maps that a study runs on: generated maps by default, or the user's files.

Each `StudyMap` also records the command or file that reproduces it.
"""

from __future__ import annotations

import os
import shlex
from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from anyangle.core.errors import InputError
from anyangle.core.studies.commands import flags
from anyangle.core.studies.runner import StudyMap
from anyangle.maps.collection import list_files
from anyangle.maps.formats.source import ReadOptions
from anyangle.maps.generators import check_count, generate
from anyangle.maps.loading import load, open_loaders
from anyangle.maps.saving import WRITERS, default_format

if TYPE_CHECKING:
    from anyangle.core.problem import Problem
    from anyangle.core.studies.study import MapSet, Study


def default_study_maps(study: Study, count: int | None = None, seed: int = 0) -> list[StudyMap]:
    """Return the study's default maps, with `count` generated for each of its map sets."""
    check_count(count or 1)
    return [
        case
        for maps in study.maps
        for case in _maps_in_set(maps, study.name, count or study.count, seed)
    ]


def _maps_in_set(maps: MapSet, name: str, count: int, seed: int) -> Iterator[StudyMap]:
    folder = "-".join(filter(None, (name, maps.group.rstrip("%"), "maps")))
    settings = {**maps.settings, "count": count, "seed": seed, "out": folder}
    command = shlex.join(["anyangle", "generate", maps.kind, *flags(settings)])
    suffix = WRITERS[default_format(generate(maps.kind, width=4, height=4, blocked=0))].suffix
    for number in range(1, count + 1):
        make = partial(_generate_problem, maps, seed, number)
        if maps.prepare:
            why = f"the study {maps.preparation}"
            yield StudyMap(make, maps.group, unrepeatable=why, is_prepared=True)
        else:
            file = f"{folder}/{maps.kind}-{number:0{max(2, len(str(count)))}}{suffix}"
            yield StudyMap(make, maps.group, (file,), command)


def _generate_problem(maps: MapSet, seed: int, number: int) -> Problem:
    problem = generate(maps.kind, seed=seed, number=number, **maps.settings)
    problem = replace(problem, name=f"{problem.name} {maps.group}".strip())
    return maps.prepare(problem) if maps.prepare else problem


def load_study_maps(names: Sequence[str], reading: ReadOptions) -> list[StudyMap]:
    """Return a study map for every problem in the named files and folders.

    A named file that cannot be read raises at once. An unreadable file inside a folder fails only
    when the study reaches it, so that the other maps still run.
    """
    cases, defaults = [], asdict(ReadOptions())
    read_flags = flags(
        {name: value for name, value in asdict(reading).items() if value != defaults[name]}
    )
    for name in names:
        if not os.path.isdir(name):
            open_loaders(name, reading)
        for file in map(str, list_files(Path(name))) if os.path.isdir(name) else [name]:
            try:
                count = len(open_loaders(file, reading))
            except InputError:
                count = 1
            picks = [f"{file}#{number}" for number in range(count)] if count > 1 else [file]
            for pick in picks:
                source = f"./{pick}" if pick.startswith("-") else pick, *read_flags
                cases.append(StudyMap(partial(load, pick, **asdict(reading)), source=source))
    return cases
