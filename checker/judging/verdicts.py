"""The result of a judgement: a verdict, and the causes of a wrong one."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from anyangle.checker.judging.cases import Case
from anyangle.core.problem import Point
from anyangle.core.support.enums import StrEnum


class Verdict(StrEnum):
    """The members are in order, from the best to the worst."""

    VALID = "valid"
    HARMLESS = "harmless"
    WRONG = "wrong"
    UNREADABLE = "unreadable"


def worst_verdict(verdicts: Iterable[Verdict]) -> Verdict:
    return max(verdicts, key=list(Verdict).index, default=Verdict.VALID)


VERDICTS = ("valid", "harmless", "wrong", "unreadable")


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
    LINE_OF_SIGHT = "line-of-sight"
    GAP_RULE = "gap-rule"
    NOT_SHORTEST = "not-shortest"
    CLOSED_LIST_AS_PATH = "closed-list-as-path"
    WRONG_TOTAL = "wrong-total"
    SEES_TOO_MUCH = "sees-too-much"
    SEES_TOO_LITTLE = "sees-too-little"
    ADAPTIVE_UNUSED = "adaptive-unused"
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Cause:
    kind: CauseKind
    message: str
    """What happened, and where in such a program to look."""
    step: int | None = None
    map: str = ""
    """The name of the map on which it shows at that step."""
    walls: Sequence[Point] = ()
    lines: Sequence[tuple[Point, Point]] = ()
    """The walls and the moves or lines that are involved, for a picture."""

    def to_json(self) -> dict[str, Any]:
        return {"kind": str(self.kind), "message": self.message, "step": self.step, "map": self.map}


@dataclass(frozen=True)
class Judgement:
    """Of one run."""

    reason: str | None = None
    step: int | None = None
    """The first wrong segment or expansion, counting from 1."""
    details: Mapping[str, Any] = field(default_factory=dict)
    mistake: str | None = None
    """One mistake that explains the whole file, where the evidence tells it from the others."""
    replay: Mapping[str, Any] = field(default_factory=dict)
    """Options under which our search follows theirs as far as it was right."""
    causes: Sequence[Cause] = ()
    notes: Sequence[str] = ()
    is_harmless: bool = False
    is_unreadable: bool = False

    @property
    def valid(self) -> bool:
        return self.reason is None

    @property
    def verdict(self) -> Verdict:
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
    """Of a program, from all its runs together."""

    judgements: Sequence[Judgement]
    """One for each case, in order."""
    causes: Sequence[Cause] = ()
    """Each kind once, on the map where it shows soonest."""
    notices: Sequence[str] = ()
    """What was inferred about how the program writes vertices."""
    shows: Callable[[CauseKind, Case], bool] = lambda kind, case: False
    """Whether a kind among the causes shows in a further run of the same program."""

    @property
    def verdict(self) -> Verdict:
        return worst_verdict(each.verdict for each in self.judgements)
