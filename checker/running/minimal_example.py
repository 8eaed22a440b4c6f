"""Saves the smallest failing map with the program's output, so that the user can replay it."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from anyangle.checker.diagnosis.assessment import assess
from anyangle.checker.judging.variants import with_heuristic
from anyangle.checker.judging.verdicts import Assessment, Verdict
from anyangle.core.heuristics import HEURISTICS
from anyangle.core.support.enums import StrEnum
from anyangle.maps.files import atomic_write, make_folder

if TYPE_CHECKING:
    from anyangle.checker.judging.cases import Expectations
    from anyangle.checker.judging.conventions import Convention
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
    part: OutputPart | None = None
    """The part of the output that shows the bug, or None if there is no output."""
    heuristic: str | None = None
    convention: Convention | None = None
    """What the test inferred from all the maps, if this map alone would suggest something else."""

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

    def judged_as(self, assessment: Assessment, expectations: Expectations) -> MinimalExample:
        """Add what a replay must be told, so that it agrees with the assessment of all the runs."""
        if self.run.case is None:
            return self
        case = self.run.case
        if not case.output.expansions and case.output.path is None:
            return self
        example, convention = self, assessment.convention
        if case.output.expansions:
            case = replace(case, output=replace(case.output, path=None, length=None))
        alone, own_origin = assess([case], expectations), case.query.problem.world.origin
        if _resolved(alone.convention, own_origin) != (used := _resolved(convention, own_origin)):
            example = replace(example, convention=used)
            expectations = replace(expectations, origin=used.origin, row_first=used.row_first)
            alone = assess([case], expectations)
        if not case.output.expansions:
            return replace(example, part=OutputPart.PATH)
        if (heuristic := assessment.heuristic) and heuristic != alone.heuristic:
            # No flag names the Chebyshev distance, and breadth-first search takes no heuristic.
            if heuristic in HEURISTICS and "heuristic" not in case.query.algorithm.ignores:
                example = replace(example, heuristic=heuristic)
            expectations = replace(expectations, heuristic_is_given=True)
            alone = assess([with_heuristic(case, heuristic)], expectations)
        has_path = self.run.case.output.path is not None
        shows_path = has_path and alone.verdict is Verdict.VALID
        return replace(example, part=OutputPart.PATH if shows_path else OutputPart.EXPANSIONS)


def _resolved(convention: Convention, own_origin: int) -> Convention:
    return replace(convention, origin=own_origin) if convention.origin is None else convention
