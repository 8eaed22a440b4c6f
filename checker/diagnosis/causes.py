"""Choose which findings of a diagnosis to report, and write the message for each."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from anyangle.checker.diagnosis.diagnosis import WEAK_KINDS, BugFinding, Diagnosis
from anyangle.checker.diagnosis.known_bugs import WHERE_TO_LOOK, where_to_look
from anyangle.checker.diagnosis.symptoms import finding, symptoms
from anyangle.checker.judging.cases import Case
from anyangle.checker.judging.mismatches import Mismatch, MismatchKind
from anyangle.checker.judging.simulation.bug_model import ReopenRule
from anyangle.checker.judging.verdicts import Cause, CauseKind, StepUnit

if TYPE_CHECKING:
    from anyangle.checker.judging.mismatches import RouteTaken


def unknown_cause_text(case: Case) -> str:
    """Return the sentence for a wrong run whose bug could not be identified."""
    has_values = any(claim.values for claim in case.output.expansions or ())
    if has_values or case.output.is_traced:
        return "The evidence does not say why."
    return "The evidence does not say why. Print g, h and f with each expansion, and try again."


def findings_of(diagnosis: Diagnosis) -> list[BugFinding]:
    """Return the known bugs and the symptoms, without those that another finding explains."""
    sure = [each for each in diagnosis.findings if not _may_be_chance(each, diagnosis)]
    found = [*sure, *symptoms(diagnosis)]
    # A broken cell test also fails at the border and at gaps, so those are not separate bugs.
    # The exception is an illegal move, when the broken test only affects lines.
    sight_errors = [
        each for f in found if CauseKind.LINE_OF_SIGHT in f.kinds for _, each in f.evidence
    ]
    in_moves = any(each.route and each.route.is_move for each in sight_errors)
    found = [
        each
        for each in found
        if not (sight_errors and each.kinds in ((CauseKind.BORDER,), (CauseKind.GAP_RULE,)))
        or (not in_moves and any(_is_illegal_move(mismatch) for _, mismatch in each.evidence))
    ]
    if diagnosis.bugs.reopens is not ReopenRule.NEVER or any(
        CauseKind.NO_CLOSED_LIST in each.kinds for each in found
    ):  # Reopening explains the repeats.
        found = [each for each in found if CauseKind.DUPLICATE_ENTRY not in each.kinds]
    if diagnosis.unexplained and not found:
        found.append(finding(CauseKind.UNKNOWN, "", diagnosis.unexplained, lambda mismatch: True))
    return found


def _may_be_chance(found: BugFinding, diagnosis: Diagnosis) -> bool:
    """Return whether a finding explains fewer mismatches than there are unexplained g-values.

    When an unlisted bug spoils many g-values, some known bug will fit a few of them by chance.
    """
    if any(each.kind not in (MismatchKind.G, *WEAK_KINDS) for _, each in found.evidence):
        return False
    return sum(each.kind is MismatchKind.G for _, each in diagnosis.unexplained) > len(
        found.evidence
    )


def _is_illegal_move(mismatch: Mismatch) -> bool:
    return mismatch.kind in (MismatchKind.NOT_OPEN, MismatchKind.OFF_THE_MAP)


def cause_of(kind: CauseKind, found: BugFinding, case: Case, mismatch: Mismatch) -> Cause:
    """Return a cause with the bug, the step where it appears, and where to look."""
    happened, route = mismatch.reason(case.name, case.query.options.ties), mismatch.route
    description = found.description
    explanation, advice, walls, lines = "", "", [], []
    if route and mismatch.vertex and route.kind.cause is kind:
        explanation = _describe_route(route, case, mismatch)
        walls, lines = [route.wall] if route.wall else [], [(route.via, mismatch.vertex)]
    if kind in WHERE_TO_LOOK:
        advice = f"Look at {where_to_look(kind, case.query)}. {found.hint}".strip()
    elif not description:
        advice = unknown_cause_text(case)
    return Cause(
        kind,
        mismatch.step,
        case.query.problem.name,
        walls,
        lines,
        bug=description,
        observation=happened,
        unit=StepUnit.STEP,
        explanation=explanation,
        advice=advice,
    )


def _describe_route(route: RouteTaken, case: Case, mismatch: Mismatch) -> str:
    via = case.name(route.via)
    if route.wall is None:
        return f"That g ignores the straight line from {via}, which is clear."
    way = f"the {'move' if route.is_move else 'line'} from {via}"
    text = (
        f"That is the g of {way}"
        if mismatch.kind is MismatchKind.G
        else f"It may have been reached by {way}"
    )
    wall = f"blocked cell {case.name(route.wall)}"
    if route.kind.cause is CauseKind.BORDER:
        return f"{text}, which runs between {wall} and the outside of the map."
    return f"{text}, but {wall} is in the way."


def first_of_each_kind(causes: Sequence[Cause]) -> list[Cause]:
    """Return the first cause of each kind, with an unknown cause last."""
    kinds: dict[CauseKind, Cause] = {}
    for cause in causes:
        kinds.setdefault(cause.kind, cause)
    return sorted(kinds.values(), key=lambda cause: cause.kind is CauseKind.UNKNOWN)
