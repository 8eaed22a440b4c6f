"""The result of grading a submission: its verdict, its bugs, and the judgement of each run."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from anyangle.checker.judging.verdicts import Cause, CauseKind, Judgement, Verdict

if TYPE_CHECKING:
    from anyangle.checker.grading.scores import Scores
    from anyangle.checker.running.build import BuildFailure


@dataclass(frozen=True)
class GradedRun:
    map: str
    """The name of the map."""
    judgement: Judgement

    def to_json(self) -> dict[str, Any]:
        return {"map": self.map, **self.judgement.to_json()}


@dataclass(frozen=True)
class GradedFile(GradedRun):
    """A run whose output was submitted as a file."""

    file: str | None = None
    """None if the submission has no file for the map."""
    graph: str | None = None
    """The graph on which the run was judged, or None if the file could not be parsed."""

    def to_json(self) -> dict[str, Any]:
        about = {"map": self.map, "file": self.file}
        if self.graph is None:
            return {**about, **self.judgement.to_json(), "unreadable": True}
        return {**about, "graph": self.graph, **self.judgement.to_json()}


@dataclass(frozen=True)
class GradedSubmission:
    name: str
    verdict: Verdict
    causes: Sequence[Cause] = ()
    runs: Sequence[GradedRun] = ()
    notes: Sequence[str] = ()
    """Remarks for the author of the submission."""
    notices: Sequence[str] = ()
    """Messages for the person who is grading, which go to standard error."""
    scores: Scores | None = None
    """None for a submission of output files, of which only one part is checked at a time."""
    smallest_map: bytes = b""
    """The file of the smallest map that shows the first cause, if it was looked for."""
    build_failure: BuildFailure | None = None

    def count_runs(self, verdict: Verdict) -> int:
        return sum(run.judgement.verdict == verdict for run in self.runs)

    @property
    def valid_runs(self) -> int:
        return self.count_runs(Verdict.VALID)

    @property
    def kinds(self) -> list[CauseKind]:
        return list(dict.fromkeys(cause.kind for cause in self.causes))

    def to_json(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "verdict": self.verdict.value,
            "causes": [cause.to_json() for cause in self.causes],
            "runs": [run.to_json() for run in self.runs],
            "notes": list(self.notes),
            **({"scores": self.scores.to_json()} if self.scores else {}),
            **({"build": self.build_failure.to_json()} if self.build_failure else {}),
        }
