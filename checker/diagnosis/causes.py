"""Findings in words: what happened, with the cells and values, and where to look."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from anyangle.checker.diagnosis.diagnosis import WEAK_SIGNS, Diagnosis, Finding
from anyangle.checker.diagnosis.known_bugs import WHERE_TO_LOOK, where_to_look
from anyangle.checker.diagnosis.symptoms import finding, symptoms
from anyangle.checker.judging.cases import Case
from anyangle.checker.judging.mismatches import Mismatch, MismatchKind
from anyangle.checker.judging.verdicts import Cause

if TYPE_CHECKING:
    from anyangle.checker.judging.mismatches import RouteTaken


def no_reason(case: Case) -> str:
    has_values = any(claim.values for claim in case.output.expansions or ())
    advice = "" if has_values else " Printing g, h and f on each line may tell."
    return f"The evidence does not say why.{advice}"


def findings_of(diagnosis: Diagnosis) -> list[Finding]:
    sure = [each for each in diagnosis.findings if not _may_be_chance(each, diagnosis)]
    found = [*sure, *symptoms(diagnosis)]
    # A faulty test of cells goes wrong at the border and at gaps too, with no fault of their own.
    slips = [each for f in found if "line-of-sight" in f.kinds for _, each in f.evidence]
    in_moves = any(each.origin and each.origin.is_move for each in slips)
    found = [
        each
        for each in found
        if not (slips and each.kinds in (("border",), ("gap-rule",)))
        or (not in_moves and any(_is_a_move(departure) for _, departure in each.evidence))
    ]
    if any("no-closed-list" in each.kinds for each in found):  # That repeats vertices too.
        found = [each for each in found if "duplicate-entry" not in each.kinds]
    if diagnosis.left_over and not found:
        found.append(finding("unknown", "", diagnosis.left_over, lambda departure: True))
    return found


def _may_be_chance(found: Finding, diagnosis: Diagnosis) -> bool:
    """Where a fault that is in no table spoils many g-values, any other explains a few of them."""
    if any(each.sign not in (MismatchKind.G, *WEAK_SIGNS) for _, each in found.evidence):
        return False
    return sum(each.sign is MismatchKind.G for _, each in diagnosis.left_over) > len(found.evidence)


def _is_a_move(departure: Mismatch) -> bool:
    return departure.sign in (MismatchKind.NOT_OPEN, MismatchKind.OFF_THE_MAP)


def cause_of(kind: str, says: str, case: Case, departure: Mismatch) -> Cause:
    happened, origin = departure.reason(case.name, case.query.options.ties), departure.origin
    message = f"The program {says}. " if says else ""
    message += f"At step {departure.step}, {happened}."
    walls, lines = [], []
    if origin and departure.vertex and origin.kind == kind:
        message += f" {_how(origin, case, departure)}"
        walls, lines = [origin.wall] if origin.wall else [], [(origin.via, departure.vertex)]
    if kind in WHERE_TO_LOOK:
        message += f" Look at {where_to_look(kind, case.query)}."
    elif not says:
        message += f" {no_reason(case)}"
    return Cause(kind, message, departure.step, case.query.problem.name, walls, lines)


def _how(origin: RouteTaken, case: Case, departure: Mismatch) -> str:
    via = case.name(origin.via)
    if origin.wall is None:
        return f"That is the g of Path 1, but the line from {via} is clear."
    way = f"the {'move' if origin.is_move else 'line'} from {via}"
    said = (
        f"That is the g of {way}"
        if departure.sign is MismatchKind.G
        else f"It can have come by {way}"
    )
    wall = f"blocked cell {case.name(origin.wall)}"
    if origin.kind == "border":
        return f"{said}, which runs between {wall} and the outside of the map."
    return f"{said}, which {wall} is in the way of."


def first_of_each_kind(causes: Sequence[Cause]) -> list[Cause]:
    kinds: dict[str, Cause] = {}
    for cause in causes:
        kinds.setdefault(cause.kind, cause)
    return sorted(kinds.values(), key=lambda cause: cause.kind == "unknown")
