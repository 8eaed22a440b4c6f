"""Define what the checker reports: a verdict on each run, and the causes of a wrong one."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from anyangle.checker.judging.cases import Case
from anyangle.checker.judging.conventions import Convention
from anyangle.core.problem import Point
from anyangle.core.support.enums import StrEnum


class Verdict(StrEnum):
    """How correct a run is. The members are in order, from the best to the worst."""

    VALID = "valid"
    HARMLESS = "harmless"
    WRONG = "wrong"
    UNREADABLE = "unreadable"
    NOT_RUN = "not-run"
    """The program never searched: it could not start, wanted input, or could not read the map."""


def worst_verdict(verdicts: Iterable[Verdict]) -> Verdict:
    """Return the worst of the verdicts, or `VALID` if there are none."""
    return max(verdicts, key=list(Verdict).index, default=Verdict.VALID)


class CauseKind(StrEnum):
    """The kinds of bug that the checker can name. The values appear in JSON reports."""

    BORDER = "border"
    QUEUE_ORDER = "queue-order"
    STALE_KEY = "stale-key"
    DUPLICATE_ENTRY = "duplicate-entry"
    NO_CLOSED_LIST = "no-closed-list"
    HEURISTIC = "heuristic"
    EDGE_COST = "edge-cost"
    ROUNDING = "rounding"
    G_OVERWRITTEN = "g-overwritten"
    G_NOT_UPDATED = "g-not-updated"
    LINE_OF_SIGHT = "line-of-sight"
    GAP_RULE = "gap-rule"
    NOT_SHORTEST = "not-shortest"
    CLOSED_LIST_AS_PATH = "closed-list-as-path"
    WRONG_TOTAL = "wrong-total"
    SEES_TOO_MUCH = "sees-too-much"
    SEES_TOO_LITTLE = "sees-too-little"
    ADAPTIVE_UNUSED = "adaptive-unused"
    UNKNOWN = "unknown"


class StepUnit(StrEnum):
    """What the step number of a mistake counts."""

    STEP = "step"
    MOVE = "move"
    EXPANSION = "expansion"


@dataclass(frozen=True)
class Cause:
    """A bug in a program, with one place where it appears."""

    kind: CauseKind
    step: int | None = None
    map: str = ""
    """The name of the map on which the bug appears at `step`."""
    walls: Sequence[Point] = ()
    lines: Sequence[tuple[Point, Point]] = ()
    """The walls and the moves or lines involved, to be highlighted in a picture."""
    preface: str = ""
    """An opening sentence that puts the blame elsewhere, so that `bug` is only a symptom."""
    bug: str = ""
    """The end of the sentence "The program ...". A cause of kind `UNKNOWN` can have one too."""
    observation: str = ""
    """What happened at `step`, as a clause like `Judgement.reason`."""
    unit: StepUnit | None = None
    """What `step` counts, or None if the message does not mention the step."""
    explanation: str = ""
    """A sentence that connects the observation to the bug."""
    advice: str = ""
    """The closing text, which usually says which part of the program to look at."""
    error_output: Sequence[str] = ()
    """The last lines that a crashed program wrote to standard error."""

    @property
    def names_bug(self) -> bool:
        return bool(self.bug) and not self.preface

    @property
    def message(self) -> str:
        return "\n".join([" ".join(self.sentences()), *self.error_output])

    def sentences(self, known_step: int | None = None) -> list[str]:
        """Return the message's parts in order, without "At step N" if N is `known_step`."""
        observed = self.observation
        if self.unit is None:
            observed = observed[:1].upper() + observed[1:]
        elif (self.unit, self.step) != (StepUnit.STEP, known_step):
            observed = f"At {self.unit} {self.step}, {observed}"
        parts = (
            self.preface,
            self.bug and f"The program {self.bug}.",
            observed and f"{observed}.",
            self.explanation,
            self.advice,
            "Its error output ends:" if self.error_output else "",
        )
        return [part for part in parts if part]

    def to_json(self) -> dict[str, Any]:
        return {"kind": str(self.kind), "message": self.message, "step": self.step, "map": self.map}


@dataclass(frozen=True)
class Judgement:
    """The result of checking one run of a program."""

    reason: str | None = None
    """Why the run is wrong, or None if it is valid."""
    step: int | None = None
    """The first wrong segment or expansion, counting from 1."""
    details: Mapping[str, Any] = field(default_factory=dict)
    """Measurements and locations, which become extra keys in the JSON report."""
    mistake: str | None = None
    """A description of the single bug that explains the whole run, if there is one."""
    causes: Sequence[Cause] = ()
    notes: Sequence[str] = ()
    is_harmless: bool = False
    is_unreadable: bool = False
    is_not_run: bool = False

    @property
    def valid(self) -> bool:
        return self.reason is None

    @property
    def verdict(self) -> Verdict:
        if self.is_not_run:
            return Verdict.NOT_RUN
        if self.is_unreadable:
            return Verdict.UNREADABLE
        if self.valid:
            return Verdict.VALID
        return Verdict.HARMLESS if self.is_harmless else Verdict.WRONG

    def to_json(self) -> dict[str, Any]:
        return {
            "valid": self.valid,
            "reason": self.reason,
            "step": self.step,
            "verdict": self.verdict.value,
            "causes": [cause.to_json() for cause in self.causes],
            "notes": list(self.notes),
            "mistake": self.mistake,
            **self.details,
        }


@dataclass(frozen=True)
class Assessment:
    """The result of checking all the runs of one program together."""

    judgements: Sequence[Judgement]
    """One judgement for each case, in order."""
    causes: Sequence[Cause] = ()
    """Each kind once, on the map where it shows soonest."""
    notices: Sequence[str] = ()
    """Remarks that do not affect the verdict, such as an inferred coordinate convention."""
    shows: Callable[[CauseKind, Case], bool] = lambda kind, case: False
    """Tests whether one of the causes also appears in a further run of the same program."""
    path_judgements: Sequence[Judgement | None] = ()
    expansion_judgements: Sequence[Judgement | None] = ()
    """For each case, the judgement of that part alone, or None if the part was not judged."""
    convention: Convention = field(default_factory=Convention)
    """How the program writes coordinates. The messages write them in the same way."""
    heuristic: str | None = None
    """The heuristic by which the expansions were judged, if all the runs share one."""

    @property
    def verdict(self) -> Verdict:
        return worst_verdict(each.verdict for each in self.judgements)
