"""Name the ordinary A* bugs inside an agent, with the diagnosis that single searches get.

Each search is simulated on the map that the agent knew. A run gives no evidence after its first
wrong search, because the agent's plan, and so what it sees next, is then unknown.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from anyangle.checker.diagnosis.causes import cause_of, findings_of
from anyangle.checker.diagnosis.diagnosis import BugFinding, Diagnosis
from anyangle.checker.judging.mismatches import Mismatch, MismatchKind
from anyangle.checker.judging.verdicts import Cause, CauseKind, StepUnit
from anyangle.core.support.tolerances import SLACK

if TYPE_CHECKING:
    from anyangle.checker.judging.walks.known_searches import KnownSearch
    from anyangle.checker.judging.walks.searches import SearchChecker

ASTAR_KINDS = {
    CauseKind.G_OVERWRITTEN,
    CauseKind.G_NOT_UPDATED,
    CauseKind.QUEUE_ORDER,
    CauseKind.STALE_KEY,
    CauseKind.DUPLICATE_ENTRY,
    CauseKind.NO_CLOSED_LIST,
    CauseKind.HEURISTIC,
    CauseKind.EDGE_COST,
}
"""Findings about walls are left out, since an agent may simply know other walls than it should."""


class AStarDiagnosis:
    """The A* bugs that explain the wrong searches in all the runs of an agent."""

    def __init__(self, checkers: Sequence[SearchChecker]) -> None:
        self.findings: list[BugFinding] = []
        self.explains_all = False
        """One bug explains every mismatch in the searches that were simulated."""
        self._searches = [search for each in checkers for search in each.known_searches]
        if not any(each.wrong_step for each in self._searches):
            return
        self._diagnosis = diagnosis = Diagnosis(
            [each.transcript for each in self._searches],
            [each.wrong_step for each in self._searches],
        )
        found = findings_of(diagnosis)
        self.findings = [each for each in found if self._is_reliable(each, len(found) == 1)]
        self.explains_all = len(found) == len(self.findings) == 1 and not diagnosis.unexplained

    def _is_reliable(self, finding: BugFinding, is_alone: bool) -> bool:
        """Return whether a finding holds, though less is known about an agent's searches."""
        if not ASTAR_KINDS.issuperset(finding.kinds):
            return False
        evidence = [(self._searches[run], each) for run, each in finding.evidence]
        has_values = any(search.has_values for search, _ in evidence)
        if CauseKind.QUEUE_ORDER in finding.kinds:
            return (has_values or is_alone) and any(_defies_every_key(*each) for each in evidence)
        if CauseKind.HEURISTIC in finding.kinds:
            # Any bug that spoils g also spoils the learned h.
            is_direct = is_alone or any(not search.learned_h for search, _ in evidence)
            # Moves that cost too much give the same order as a weight below 1.
            may_be_costs = (self._diagnosis.bugs.weight or 1) < 1 or self._diagnosis.unexplained
            return is_direct and (has_values or not may_be_costs)
        return True

    def causes(self, checker: SearchChecker) -> list[Cause]:
        """Return a cause for each bug that shows in the first wrong search of a run."""
        causes = []
        for search in checker.known_searches if self.findings else ():
            for finding in self.findings if search.wrong_step else ():
                if mismatch := self._first_mismatch(finding, search):
                    causes += [_cause(kind, finding, search, mismatch) for kind in finding.kinds]
        return causes

    def _first_mismatch(self, finding: BugFinding, search: KnownSearch) -> Mismatch | None:
        evidence = [each for run, each in finding.evidence if self._searches[run] is search]
        if evidence:
            return min(evidence, key=lambda each: each.step)
        return finding.find_mismatch(search.transcript, self._diagnosis.bugs)


def _defies_every_key(search: KnownSearch, mismatch: Mismatch) -> bool:
    """Return whether the cell that was passed over had neither a larger g nor a larger h.

    Only then can no weight on h, and no other cost of a move, explain the order.
    """
    if not (mismatch.vertex and mismatch.other) or (search.learned_h and not search.has_values):
        return False
    lead_in_h = search.h(mismatch.vertex) - search.h(mismatch.other)
    lead_in_f = float(mismatch.actual) - mismatch.right
    return -SLACK <= lead_in_h <= lead_in_f + SLACK


def _cause(kind: CauseKind, finding: BugFinding, search: KnownSearch, mismatch: Mismatch) -> Cause:
    """Return the cause with its steps counted through the whole run, as an agent's steps are."""
    earlier = search.first_step - 1
    if mismatch.kind is MismatchKind.REPEATED:
        mismatch = replace(mismatch, right=mismatch.right + earlier)
    cause = cause_of(kind, finding, search.case, mismatch)
    return replace(
        cause,
        step=mismatch.step + earlier,
        unit=StepUnit.EXPANSION,
        observation=f"in search {search.number}, {cause.observation}",
    )
