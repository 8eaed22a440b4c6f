"""Scores a program's paths and its expansions separately.

Each path is judged as if the program had printed nothing else. A wrong expansion, length or count
therefore cannot lower the path score, and students lose nothing by printing more.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from anyangle.checker.diagnosis.assessment import assess
from anyangle.checker.judging.cases import Case
from anyangle.checker.judging.verdicts import Judgement
from anyangle.checker.running.runs import ProgramRun, has_no_path

if TYPE_CHECKING:
    from anyangle.checker.running.report import ProgramReport


@dataclass(frozen=True)
class Score:
    valid: int
    maps: int
    """All the test maps, including any that were skipped after the program kept failing."""
    failures: Sequence[tuple[str, Judgement]] = ()
    """The name of each map that was run and failed, with the judgement."""

    def __str__(self) -> str:
        return f"{self.valid} of {self.maps}"

    def to_json(self) -> dict[str, Any]:
        return {"valid": self.valid, "maps": self.maps}


@dataclass(frozen=True)
class Scores:
    paths: Score
    expansions: Score | None = None
    """None if the program gave no expansions that can be checked."""

    def to_json(self) -> dict[str, Any]:
        expansions = self.expansions.to_json() if self.expansions else None
        return {"paths": self.paths.to_json(), "expansions": expansions}


def score_program(report: ProgramReport) -> Scores:
    def score(judgements: Sequence[Judgement | None]) -> Score:
        judged = [(run.map.name, j) for run, j in zip(report.runs, judgements, strict=True) if j]
        failures = [(name, each) for name, each in judged if not each.valid]
        return Score(len(judged) - len(failures), report.map_count, failures)

    expansions = report.expansion_judgements
    return Scores(score(_judge_paths(report)), score(expansions) if any(expansions) else None)


def _judge_paths(report: ProgramReport) -> list[Judgement]:
    cases = list(map(_path_alone, report.runs))
    with_paths = [case for case in cases if case]
    judged = iter(assess(with_paths, report.expectations).judgements if with_paths else ())
    judgements = []
    for run, case, whole in zip(report.runs, cases, report.judgements, strict=True):
        if case:
            judgements.append(next(judged))
        elif run.crash or whole.is_not_run:
            judgements.append(whole)
        elif with_paths and has_no_path(run.map):
            judgements.append(Judgement())  # It may say "no path" in any words, or in none.
        else:
            judgements.append(Judgement("no path was found in its output"))
    return judgements


def _path_alone(run: ProgramRun) -> Case | None:
    """Return the run with only its path, or None if it crashed or printed no path."""
    case = None if run.crash else run.case or run.salvaged_path
    if case is None or case.output.path is None:
        return None
    output = replace(case.output, expansions=None, length=None, expansion_count=None)
    return replace(case, output=output)
