"""Saves the smallest failing map with the program's output, so that the user can replay it."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from anyangle.checker.diagnosis.assessment import assess
from anyangle.checker.judging.verdicts import Verdict
from anyangle.core.support.enums import StrEnum
from anyangle.maps.files import atomic_write, make_folder

if TYPE_CHECKING:
    from anyangle.checker.judging.cases import Expectations
    from anyangle.checker.running.runs import ProgramRun


class OutputPart(StrEnum):
    """A part of a program's output. Each value is also the name of a command-line flag."""

    PATH = "path"
    EXPANSIONS = "expansions"


@dataclass(frozen=True)
class MinimalExample:
    run: ProgramRun
    map_file: Path
    output_file: Path

    @classmethod
    def save(cls, run: ProgramRun, folder: Path, stem: str, overwrite: bool) -> MinimalExample:
        """Write both files. Unless `overwrite` is set, a number is added to a name in use."""
        make_folder(folder)
        for number in count(1):
            name = stem if number == 1 else f"{stem}-{number}"
            files = folder / f"{name}{run.map.suffix}", folder / f"{name}-output.txt"
            if overwrite or not any(map(os.path.lexists, files)):
                break
        for path, data in zip(files, (run.map.data, run.process.stdout), strict=True):
            with atomic_write(path, overwrite) as stream:
                stream.write(data)
        return cls(run, *files)

    def part_to_replay(self, expectations: Expectations) -> OutputPart | None:
        """Return the part of the output that shows the bug, or None if there is no output."""
        if (case := self.run.case) is None:
            return None
        if case.output.expansions:
            alone = replace(case, output=replace(case.output, path=None, length=None))
            if case.output.path is None or assess([alone], expectations).verdict != Verdict.VALID:
                return OutputPart.EXPANSIONS
        return None if case.output.path is None else OutputPart.PATH
