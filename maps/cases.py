"""The maps of a study: its own generated ones, or a user's files."""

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
from anyangle.maps.collection import files_in
from anyangle.maps.formats.source import ReadOptions
from anyangle.maps.generators import check_count, generate
from anyangle.maps.loading import load, loaders_in
from anyangle.maps.saving import WRITERS, usual_format

if TYPE_CHECKING:
    from anyangle.core.problem import Problem
    from anyangle.core.studies.study import MapSet, Study


def standard_cases(study: Study, count: int | None = None, seed: int = 0) -> list[StudyMap]:
    check_count(count or 1)
    return [
        case
        for maps in study.maps
        for case in _cases_of(maps, study.name, count or study.count, seed)
    ]


def _cases_of(maps: MapSet, name: str, count: int, seed: int) -> Iterator[StudyMap]:
    folder = "-".join(filter(None, (name, maps.group.rstrip("%"), "maps")))
    settings = {**maps.settings, "count": count, "seed": seed, "out": folder}
    command = shlex.join(["anyangle", "generate", maps.kind, *flags(settings)])
    suffix = WRITERS[usual_format(generate(maps.kind, width=4, height=4, blocked=0))].suffix
    for number in range(1, count + 1):
        make = partial(_generated, maps, seed, number)
        if maps.prepare:
            yield StudyMap(make, maps.group, unrepeatable=f"the study {maps.preparation}")
        else:
            file = f"{folder}/{maps.kind}-{number:0{max(2, len(str(count)))}}{suffix}"
            yield StudyMap(make, maps.group, (file,), command)


def _generated(maps: MapSet, seed: int, number: int) -> Problem:
    problem = generate(maps.kind, seed=seed, number=number, **maps.settings)
    problem = replace(problem, name=f"{problem.name} {maps.group}".strip())
    return maps.prepare(problem) if maps.prepare else problem


def cases_in(names: Sequence[str], reading: ReadOptions) -> list[StudyMap]:
    """Every problem of every file. One that cannot be read fails in its turn, by itself."""
    cases, usual = [], asdict(ReadOptions())
    how = flags({name: value for name, value in asdict(reading).items() if value != usual[name]})
    for name in names:
        if not os.path.isdir(name):
            loaders_in(name, reading)
        for file in map(str, files_in(Path(name))) if os.path.isdir(name) else [name]:
            try:
                count = len(loaders_in(file, reading))
            except InputError:
                count = 1
            picks = [f"{file}#{number}" for number in range(count)] if count > 1 else [file]
            for pick in picks:
                source = f"./{pick}" if pick.startswith("-") else pick, *how
                cases.append(StudyMap(partial(load, pick, **asdict(reading)), source=source))
    return cases
