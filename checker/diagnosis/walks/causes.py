"""The cause of a program's wrong moves, or of its wrong searches, from all its runs together."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from anyangle.checker.judging.verdicts import Cause, Judgement

if TYPE_CHECKING:
    from anyangle.checker.judging.walks.agent_bugs import Theory
    from anyangle.checker.judging.walks.moves import MoveChecker
    from anyangle.checker.judging.walks.searches import Episodes

    Record = MoveChecker | Episodes


class Review:
    def __init__(self, records: Sequence[Record], *tiers: Sequence[Theory]) -> None:
        """A later tier of theories is tried only if none of an earlier one fits."""
        # Most theories fail at once on a small wrong run.
        records = sorted(records, key=lambda each: (not each.slips, each.query.space.size))
        self.theory: Theory | None = None
        self.is_ambiguous = False
        for theories in tiers if any(each.evidence for each in records) else ():
            evidence = {each: _evidence_for(each, records) for each in theories}
            fitting = [each for each in theories if evidence[each]]
            self.is_ambiguous = bool(fitting)
            if len({each.kinds for each in fitting}) == 1:
                self.theory = next((t for t in fitting if evidence[t] >= t.least_evidence), None)
            if fitting:
                break

    def judgement(self, record: Record) -> Judgement:
        slips = record.slips or list(filter(None, [record.wrong_total()]))
        if not slips:
            # A tie rule that seems broken is most often the same fault, where it does no harm.
            return Judgement(details=record.details, notes=() if self.theory else record.notes)
        causes: list[Cause] = []
        if self.theory and record.evidence:
            kinds, says = self.theory.kinds, self.theory.says
            causes = [slips[0].cause(record.case, record.unit, kind, says) for kind in kinds]
        for slip in slips:
            # What a step seems to show by itself may only follow from a theory that fits.
            is_own = record.unit == "move" or slip.kind in ("border", "wrong-total")
            if slip.kind != "unknown" and (is_own or not self.is_ambiguous):
                causes.append(slip.cause(record.case, record.unit, slip.kind))
        first = slips[0]
        is_whole = bool(self.theory and record.evidence and len(causes) == 1)
        return Judgement(
            first.reason,
            first.step,
            {"line": first.line or None},
            mistake=f"it {self.theory.says}" if self.theory and is_whole else None,
            causes=causes or [first.cause(record.case, record.unit, "unknown")],
            is_harmless=is_whole and causes[0].kind == "duplicate-entry",
        )

    def shows(self, kind: str, record: Record) -> bool:
        if not any(cause.kind == kind for cause in self.judgement(record).causes):
            return False
        return not (self.theory and kind in self.theory.kinds) or bool(record.fits(self.theory))


def _evidence_for(theory: Theory, records: Sequence[Record]) -> int:
    """How many wrong steps it explains, or 0 if any run goes against it."""
    evidence = 0
    for record in records:
        if (fits := record.fits(theory)) is False:
            return 0
        evidence += record.evidence if fits else 0
    return evidence
