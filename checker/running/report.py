"""A verdict on a program from all its runs, and the smallest map that shows what is wrong."""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING, Any

from anyangle.checker.diagnosis.assessment import assess
from anyangle.checker.judging.cases import Case, Expectations
from anyangle.checker.judging.verdicts import VERDICTS, Cause, Judgement
from anyangle.checker.running.maps import MapUnderTest
from anyangle.checker.running.program import Program
from anyangle.checker.running.runs import ProgramRun, attempt, has_no_path
from anyangle.checker.running.shrinking import shrinking
from anyangle.core.solving.query import Query
from anyangle.tui.cli.console import with_progress

if TYPE_CHECKING:
    from anyangle.core.problem import Problem

MOST_SHRINKING_RUNS = 250
MOST_PARTIAL_RUNS = 4
HANG_MARGIN = 5
"""While shrinking, a run has hung when it takes this many times as long as any that ended."""


class ProgramReport:
    def __init__(
        self, program: Program, attempts: Sequence[ProgramRun], expectations: Expectations
    ) -> None:
        self.program, self.attempts, self.expectations = program, attempts, expectations
        self.broken = sorted((a for a in attempts if a.breakdown), key=lambda a: a.trial.cells)
        self.whole = [each for each in attempts if each.case and not each.breakdown]
        self.evidence = self._cases(self.whole) + self._wrong_before_breaking_down()
        self.assessment = assess(self.evidence, expectations)
        judged = dict(zip(map(id, self.whole), self.assessment.judgements, strict=False))
        self.judgements = [judged.get(id(each)) or self._unjudged(each) for each in attempts]
        self.causes = sorted(self.assessment.causes, key=lambda cause: cause.kind == "unknown")
        if self.broken:
            named = [cause for cause in self.causes if cause.kind != "unknown"]
            self.causes.insert(len(named), _cause_of_breakdown(self.broken[0]))
        self.smallest: ProgramRun | None = None
        """A run that shows the first cause."""

    @property
    def verdict(self) -> str:
        verdicts = {each.verdict for each in self.judgements}
        return "wrong" if "wrong" in verdicts else max(verdicts, key=VERDICTS.index)

    @property
    def unreadable(self) -> list[str]:
        pairs = zip(self.attempts, self.judgements, strict=True)
        return [f"on {a.trial.query.problem.name}, {j.reason}" for a, j in pairs if j.is_unreadable]

    @property
    def notes(self) -> list[str]:
        notes = [*self.assessment.notices]
        notes += self.whole[0].notices if self.whole else ()
        is_agent = bool(self.attempts[0].trial.query.options.agent)
        only_paths = all(case.output.expansions is None for case in self.evidence)
        if self.whole and only_paths and not is_agent:
            notes.append("it prints only paths; its expansions would say more")
        # Such notes differ only in their steps and cells from one map to the next.
        noted = (
            f"on {each.trial.query.problem.name}, {note}"
            for each, judgement in zip(self.attempts, self.judgements, strict=True)
            for note in judgement.notes
        )
        return [*notes, *filter(None, [next(noted, None)])]

    def runs(self) -> list[dict[str, Any]]:
        return [
            {"map": each.trial.query.problem.name, **judgement.to_json()}
            for each, judgement in zip(self.attempts, self.judgements, strict=True)
        ]

    @staticmethod
    def _cases(attempts: Sequence[ProgramRun]) -> list[Case]:
        return [each.case for each in attempts if each.case]

    def _wrong_before_breaking_down(self) -> list[Case]:
        """That it stops short says nothing of why, but an earlier wrong step does."""
        cases = []
        for case in self._cases(self.broken)[:MOST_PARTIAL_RUNS]:
            if claims := case.output.expansions:
                output = replace(case.output, path=None, length=None, expansion_count=None)
                partial = replace(case, output=output)
                [judgement] = assess([partial], self.expectations).judgements
                if judgement.step is not None and judgement.step < len(claims):
                    cases.append(partial)
        return cases

    def _unjudged(self, each: ProgramRun) -> Judgement:
        if each.breakdown:
            return Judgement(f"it {each.breakdown}", causes=[_cause_of_breakdown(each)])
        if self.whole and has_no_path(each.trial):
            return Judgement()  # It may say so in any words, or in none.
        return Judgement(str(each.unreadable), is_unreadable=True)

    def find_smallest(self, seconds: float, shows_progress: bool = False) -> None:
        """Runs the program again, on ever smaller maps."""
        if not self.causes:
            return
        cause = self.causes[0]
        if self.broken and cause == _cause_of_breakdown(self.broken[0]):
            self.smallest = self.broken[0]
            if self.whole:  # Or it fails everywhere, and the map is not the point.
                self._shrink(self.smallest, None, seconds, shows_progress)
            self.causes[0] = _cause_of_breakdown(self.smallest)
            return
        failing = [a for a, j in zip(self.attempts, self.judgements, strict=True) if not j.valid]
        failing.sort(key=lambda each: each.trial.cells)
        named = (each for each in failing if each.trial.query.problem.name == cause.map)
        showing = (each for each in failing if self._shows(cause.kind, each))
        self.smallest = next(showing, None) or next(named, None)
        if self.smallest:
            self._shrink(self.smallest, cause.kind, seconds, shows_progress)
            self.causes[0] = self._as_on(self.smallest, cause)

    def _shows(self, kind: str, each: ProgramRun) -> bool:
        return bool(each.case and not each.breakdown and self.assessment.shows(kind, each.case))

    def _shrink(
        self, first: ProgramRun, kind: str | None, seconds: float, shows_progress: bool
    ) -> None:
        """With no kind, it keeps the way in which the program breaks down."""
        if (write := first.trial.write) is None:
            return
        slowest = max((each.ending.seconds for each in self.whole), default=math.inf)
        timeout = math.ceil(min(HANG_MARGIN * slowest, self.program.timeout))
        program = replace(self.program, timeout=min(timeout, self.program.timeout))
        deadline = time.monotonic() + seconds

        def still_fails(problem: Problem) -> bool:
            problem = replace(problem, name="the smallest map")
            query = Query(problem, first.trial.query.options)
            each = attempt(program, MapUnderTest(query, write(problem), write, first.trial.suffix))
            fails = self._shows(kind, each) if kind else each.manner == first.manner
            if fails:
                self.smallest = each
            return fails

        tries = islice(shrinking(first.trial.query.bare_problem, still_fails), MOST_SHRINKING_RUNS)
        for _ in (
            with_progress(tries, MOST_SHRINKING_RUNS, "Shrinking") if shows_progress else tries
        ):
            if time.monotonic() > deadline:
                break

    def _as_on(self, smallest: ProgramRun, cause: Cause) -> Cause:
        """The cause with the step and the cells of that run. Alone it may not tell the kind."""
        if smallest.case is None or smallest.breakdown:
            return cause
        others = [case for case in self.evidence if case is not smallest.case]
        judgement = assess([smallest.case, *others], self.expectations).judgements[0]
        return next((each for each in judgement.causes if each.kind == cause.kind), cause)


def _cause_of_breakdown(each: ProgramRun) -> Cause:
    message = f"The program {each.breakdown}."
    if each.ending.excess:
        message += " Look for a loop that never ends, such as parents that run in a circle."
    if each.last_errors:
        message += "\n".join([" Its error output ends:", *each.last_errors])
    return Cause("unknown", message, map=each.trial.query.problem.name)
