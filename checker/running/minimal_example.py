"""The map that shows a fault: saved with what the program printed on it, and drawn."""

from __future__ import annotations

import os
import shlex
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from anyangle.checker.diagnosis.assessment import assess
from anyangle.core.solving.query import Query
from anyangle.core.support.printable import printable
from anyangle.maps.files import atomic_write, make_folder
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli.console import Output

if TYPE_CHECKING:
    import argparse

    from anyangle.checker.judging.cases import Expectations
    from anyangle.checker.judging.verdicts import Cause
    from anyangle.checker.running.runs import ProgramRun

REPEATED_FLAGS = (
    *("agent", "sight", "graph", "gaps", "heuristic", "weight", "ties", "start", "goal"),
    *("diagonals", "radius", "input_format", "unknown", "cell_size"),
)
FLAGS_FOR_EXPANSIONS = ("counts_from", "coordinates")


@dataclass(frozen=True)
class MinimalExample:
    attempt: ProgramRun
    map_file: Path
    output_file: Path

    @classmethod
    def saved(cls, attempt: ProgramRun, folder: Path, stem: str, overwrite: bool) -> MinimalExample:
        """Under the first name that is free, unless it may overwrite."""
        make_folder(folder)
        for number in count(1):
            name = stem if number == 1 else f"{stem}-{number}"
            files = folder / f"{name}{attempt.trial.suffix}", folder / f"{name}-output.txt"
            if overwrite or not any(map(os.path.lexists, files)):
                break
        for path, data in zip(files, (attempt.trial.data, attempt.ending.printed), strict=True):
            with atomic_write(path, overwrite) as stream:
                stream.write(data)
        return cls(attempt, *files)

    def command(self, arguments: argparse.Namespace) -> str:
        """That opens it in the app, with the part of its output that is wrong."""
        follows = self._wrong_part(shared.expectations_from(arguments))
        words = ["anyangle", str(self.map_file)]
        if not arguments.agent:
            words += ["--algo", arguments.algo or "astar"]
        for name in (*REPEATED_FLAGS, *(FLAGS_FOR_EXPANSIONS if follows else ())):
            if (value := getattr(arguments, name)) is not None:
                words += [f"--{name.replace('_', '-')}", str(value)]
        for name in "costs", "metres", "clear_endpoints", "strict_ties":
            if getattr(arguments, name):
                words.append(f"--{name.replace('_', '-')}")
        if follows:
            words += [follows, str(self.output_file)]
        return printable(shlex.join(words))

    def _wrong_part(self, expectations: Expectations) -> str | None:
        if (case := self.attempt.case) is None:
            return None
        if case.output.expansions:
            alone = replace(case, output=replace(case.output, path=None, length=None))
            if case.output.path is None or assess([alone], expectations).verdict != "valid":
                return "--expansions"
        return None if case.output.path is None else "--path"

    def draw(self, cause: Cause, output: Output) -> None:
        from anyangle.tui.view.elements import Role, Segments
        from anyangle.tui.view.presenter import path_scene

        query = self.attempt.trial.query
        query = Query(replace(query.problem, name=str(self.map_file)), query.options)
        scene = path_scene(query, ())
        if cause.lines:
            scene = scene.plus([Segments.of(Role.HIDDEN, "at fault", cause.lines)])
        output.show_picture(query, replace(scene, culprits=cause.walls))
