"""Assess a program that searches a known map, from its expansions, its paths or both.

Expansions and paths are reviewed separately and then combined. A bug found in the expansions takes
precedence, since it usually explains the wrong paths too.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from anyangle.checker.diagnosis.causes import (
    first_of_each_kind,
)
from anyangle.checker.diagnosis.expansion_review import ExpansionReview, review_expansions
from anyangle.checker.diagnosis.known_bugs import HARMLESS, TRY_BFS, WHERE_TO_LOOK, where_to_look
from anyangle.checker.diagnosis.path_causes import (
    find_move_bug,
    has_fewest_moves,
    judge_path_and_length,
)
from anyangle.checker.judging.cases import Case, Expectations
from anyangle.checker.judging.verdicts import (
    Assessment,
    Cause,
    CauseKind,
    Judgement,
    worst_verdict,
)
from anyangle.checker.parsing.output import ProgramOutput


class RootCause(NamedTuple):
    """An explanation, drawn from all the runs, that replaces the cause suggested by one path."""

    kind: CauseKind
    where: str | None
    """The end of the sentence "Look at ..."."""
    preface: str = ""
    bug: str = ""
    hint: str = ""


BAD_RECONSTRUCTION = RootCause(
    CauseKind.UNKNOWN,
    "where parents are set, and how they are followed back to the start",
    preface="The expansions are right, so the path is made wrongly from them.",
)
FEWEST_MOVES = RootCause(
    CauseKind.NOT_SHORTEST,
    WHERE_TO_LOOK[CauseKind.NOT_SHORTEST],
    hint=f"No path has more moves than necessary. {TRY_BFS}",
)


def assess_searches(cases: Sequence[Case], expectations: Expectations) -> Assessment:
    expansions, paths = review_expansions(cases, expectations), PathReview(cases, expectations)
    paths.defer_to(expansions)
    causes = first_of_each_kind([*expansions.causes, *paths.causes])
    if any(cause.kind is not CauseKind.UNKNOWN for cause in causes):
        causes = list(filter(_is_described, causes))
    judgements = list(map(_combine, cases, expansions.judgements, paths.judgements))
    wrong_counts = [each.causes[0] for each in judgements if "stated_expansions" in each.details]

    notices = expansions.notices + ([] if causes else _notice_of_wrong_paths(cases, expectations))

    def shows(kind: CauseKind, case: Case) -> bool:
        if expansions.shows(kind, case) or paths.shows(kind, case):
            return True
        return kind is CauseKind.WRONG_TOTAL and not _combine(case, Judgement(), None).valid

    return Assessment(
        judgements,
        first_of_each_kind([*causes, *wrong_counts]),
        notices,
        shows,
        paths.judgements,
        expansions.judgements,
        heuristic=expansions.variant.heuristic,
    )


def _is_described(cause: Cause) -> bool:
    """Return whether a cause identifies a bug. Some known bugs have no kind of their own."""
    return cause.kind is not CauseKind.UNKNOWN or cause.names_bug


def _notice_of_wrong_paths(cases: Sequence[Case], expectations: Expectations) -> list[str]:
    """Warn of a wrong path when only the expansions were checked. The verdict is unaffected."""
    for case in cases:
        if path := case.output.extra_path:
            with_path = replace(case, output=ProgramOutput(path=path))
            judgement = judge_path_and_length(with_path, expectations, measures_excess=False)
            if not judgement.valid:
                where = f" for {case.query.problem.name}" if cases[1:] else ""
                text = f"the path that it prints{where} is wrong, which --path judges"
                return [f"{text}: {judgement.reason}"]
    return []


def _combine(case: Case, of_expansions: Judgement | None, of_path: Judgement | None) -> Judgement:
    """Merge the judgements of a run's expansions and path, and check its stated expansion count."""
    parts = [each for each in (of_expansions, of_path) if each]
    verdict = worst_verdict(each.verdict for each in parts)
    worst = next((each for each in parts if each.verdict is verdict), Judgement())
    judgement = replace(
        worst,
        details={key: value for each in parts for key, value in each.details.items()},
        causes=first_of_each_kind([cause for each in parts for cause in each.causes]),
        notes=[note for each in parts for note in each.notes],
    )
    stated, claims = case.output.expansion_count, case.output.expansions
    if not judgement.valid or stated is None or claims is None or abs(stated - len(claims)) <= 1:
        return judgement  # The goal may or may not be counted.
    reason = f"it states {stated:,} expansions, but prints {len(claims):,}"
    advice = f"Look at {WHERE_TO_LOOK[CauseKind.WRONG_TOTAL]}."
    cause = Cause(
        CauseKind.WRONG_TOTAL,
        len(claims),
        case.query.problem.name,
        observation=reason,
        advice=advice,
    )
    details = {**judgement.details, "stated_expansions": stated}
    return replace(
        judgement, reason=reason, step=max(len(claims), 1), causes=[cause], details=details
    )


class PathReview:
    """The judgement of each run's path, and the causes of the wrong ones."""

    def __init__(self, cases: Sequence[Case], expectations: Expectations) -> None:
        self.cases, self.expectations = cases, expectations
        self.judgements = [self._judge(case) for case in cases]
        self._root_causes: dict[CauseKind, RootCause] = {}
        """Maps each kind of cause that is only a symptom to the explanation that replaces it."""

    def _judge(self, case: Case) -> Judgement | None:
        return None if case.output.path is None else judge_path_and_length(case, self.expectations)

    def defer_to(self, expansions: ExpansionReview) -> None:
        """Drop or replace the causes that are probably consequences of another bug."""
        own = {cause.kind for each in self.judgements if each for cause in each.causes}
        found = [c for c in expansions.causes if c.kind not in HARMLESS and _is_described(c)]
        dropped: set[CauseKind] = set()
        if CauseKind.CLOSED_LIST_AS_PATH in own:
            dropped = own - {CauseKind.CLOSED_LIST_AS_PATH}
        elif found:
            dropped = own
        elif any(each and each.valid for each in expansions.judgements) and not expansions.causes:
            self._root_causes = dict.fromkeys(own - {CauseKind.WRONG_TOTAL}, BAD_RECONSTRUCTION)
            self._root_causes[CauseKind.NOT_SHORTEST] = BAD_RECONSTRUCTION._replace(
                kind=CauseKind.NOT_SHORTEST
            )
        elif CauseKind.LINE_OF_SIGHT in own:
            dropped = {CauseKind.BORDER, CauseKind.GAP_RULE, CauseKind.NOT_SHORTEST}
        elif own & {CauseKind.NOT_SHORTEST, CauseKind.UNKNOWN}:
            self._find_move_bug()
        for run, judgement in enumerate(self.judgements):
            if judgement:
                causes = [
                    self._with_root_cause(each)
                    for each in judgement.causes
                    if each.kind not in dropped
                ]
                self.judgements[run] = replace(judgement, causes=causes)

    def _find_move_bug(self) -> None:
        on_edges = self.expectations.algorithm_is_given and self.cases[0].query.finds_shortest
        judgements = [each or Judgement() for each in self.judgements]
        on_edges = on_edges and not self.cases[0].query.algorithm.any_angle
        is_too_long = all(j.valid or "cost" in j.details for j in judgements)
        if on_edges and is_too_long and has_fewest_moves(self.cases, judgements):
            self._root_causes = {CauseKind.NOT_SHORTEST: FEWEST_MOVES}
            return
        if bug := find_move_bug(self.cases, judgements, on_edges):
            kind, query = bug.kinds[0], self.cases[0].query
            where = where_to_look(kind, query) if kind in WHERE_TO_LOOK else None
            deeper = RootCause(kind, where, bug=bug.description)
            self._root_causes = {CauseKind.NOT_SHORTEST: deeper, CauseKind.UNKNOWN: deeper}

    def _with_root_cause(self, cause: Cause) -> Cause:
        if (deeper := self._root_causes.get(cause.kind)) is None:
            return cause
        advice = f"Look at {deeper.where}. {deeper.hint}".strip() if deeper.where else ""
        bug = deeper.bug or cause.bug
        return replace(cause, kind=deeper.kind, preface=deeper.preface, bug=bug, advice=advice)

    @property
    def causes(self) -> list[Cause]:
        """The causes of all the wrong paths, with the smallest maps first."""
        runs = sorted(range(len(self.cases)), key=lambda run: self.cases[run].query.space.size)
        return [cause for run in runs if (each := self.judgements[run]) for cause in each.causes]

    def shows(self, kind: CauseKind, case: Case) -> bool:
        judgement = self._judge(case) if any(each.kind == kind for each in self.causes) else None
        return bool(
            judgement and any(self._with_root_cause(each).kind == kind for each in judgement.causes)
        )
