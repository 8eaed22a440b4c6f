"""Find the bug model that explains an agent's wrong moves or searches in all its runs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from anyangle.checker.diagnosis.walks.astar_bugs import AStarDiagnosis
from anyangle.checker.judging.verdicts import Cause, CauseKind, Judgement
from anyangle.checker.judging.walks.agent_bugs import COMBINED_SEARCH_BUGS, SEARCH_BUGS
from anyangle.checker.judging.walks.searches import SearchChecker

if TYPE_CHECKING:
    from anyangle.checker.judging.walks.agent_bugs import AgentBugModel
    from anyangle.checker.judging.walks.moves import MoveChecker

    Checker = MoveChecker | SearchChecker


class AgentDiagnosis:
    """Chooses one bug model for a program, and judges each run with it.

    A model is chosen only if no run contradicts it, it has enough evidence, and every other model
    that fits names the same kinds of bug.
    """

    def __init__(self, checkers: Sequence[Checker], *tiers: Sequence[AgentBugModel]) -> None:
        """Try each tier of models in turn, and stop at the first tier in which any model fits."""
        # Small wrong runs come first, because they rule out most models quickly.
        checkers = sorted(checkers, key=lambda each: (not each.mistakes, each.query.space.size))
        self.model: AgentBugModel | None = None
        self.any_model_fits = False
        for models in tiers if any(each.evidence for each in checkers) else ():
            evidence = {each: _evidence_for(each, checkers) for each in models}
            fitting = [each for each in models if evidence[each]]
            self.any_model_fits = bool(fitting)
            if len({each.kinds for each in fitting}) == 1:
                self.model = next((t for t in fitting if evidence[t] >= t.min_evidence), None)
            if fitting:
                break

    def judgement(self, checker: Checker) -> Judgement:
        mistakes = checker.mistakes or list(filter(None, [checker.wrong_total()]))
        if not mistakes:
            # If a bug was found, a broken tie is usually a harmless effect of it, and gets no note.
            return Judgement(details=checker.details, notes=() if self.model else checker.notes)
        causes: list[Cause] = []
        if self.model and checker.evidence:
            kinds, description = self.model.kinds, self.model.description
            causes = [
                mistakes[0].cause(checker.case, checker.unit, kind, description) for kind in kinds
            ]
        for mistake in mistakes:
            if mistake.kind != CauseKind.UNKNOWN:
                causes.append(mistake.cause(checker.case, checker.unit, mistake.kind))
        first = mistakes[0]
        is_fully_explained = bool(self.model and checker.evidence and len(causes) == 1)
        return Judgement(
            first.reason,
            first.step,
            {"line": first.line or None},
            mistake=f"it {self.model.description}" if self.model and is_fully_explained else None,
            causes=causes or [first.cause(checker.case, checker.unit, CauseKind.UNKNOWN)],
            is_harmless=is_fully_explained and causes[0].kind == CauseKind.DUPLICATE_ENTRY,
        )

    def shows(self, kind: CauseKind, checker: Checker) -> bool:
        """Return whether another run of the same program shows this kind of bug."""
        if not any(cause.kind == kind for cause in self.judgement(checker).causes):
            return False
        return not (self.model and kind in self.model.kinds) or bool(checker.fits(self.model))


class SearchDiagnosis(AgentDiagnosis):
    """Looks for ordinary A* bugs in the searches, if no bug in the agent's knowledge fits."""

    def __init__(self, checkers: Sequence[SearchChecker]) -> None:
        super().__init__(checkers, SEARCH_BUGS, COMBINED_SEARCH_BUGS)
        self.astar = AStarDiagnosis(() if self.any_model_fits else checkers)

    def judgement(self, checker: Checker) -> Judgement:
        assert isinstance(checker, SearchChecker)
        judgement = super().judgement(checker)
        if not (checker.evidence and (causes := self.astar.causes(checker))):
            return replace(judgement, notes=()) if self.astar.findings else judgement
        mistake = f"it {causes[0].bug}" if self.astar.explains_all else None
        return replace(judgement, causes=causes, mistake=mistake)


def _evidence_for(model: AgentBugModel, checkers: Sequence[Checker]) -> int:
    """Return the total evidence of the runs that the model fits, or 0 if any run contradicts it."""
    evidence = 0
    for checker in checkers:
        if (fits := checker.fits(model)) is False:
            return 0
        evidence += checker.evidence if fits else 0
    return evidence
