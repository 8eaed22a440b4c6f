"""From all that a program printed to a verdict on it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from anyangle.checker.diagnosis.searches import assess_searches
from anyangle.checker.diagnosis.walks import assess_walks
from anyangle.checker.diagnosis.walks.conventions import likely_conventions, plausibility
from anyangle.checker.judging import conventions
from anyangle.checker.judging.cases import Case, Expectations
from anyangle.checker.judging.verdicts import Assessment

Assessor = Callable[[Sequence[Case], Expectations], Assessment]


def assess(cases: Sequence[Case], expectations: Expectations) -> Assessment:
    """The cases are runs of one program, with their vertices as it printed them."""

    def by(assessor: Assessor, convention: conventions.Convention, said: list[str]) -> Assessment:
        assessment = assessor(list(map(convention.applied, cases)), expectations)
        return replace(
            assessment,
            notices=[*said, *assessment.notices],
            shows=lambda kind, case: assessment.shows(kind, convention.applied(case)),
        )

    if not any(case.query.options.agent for case in cases):
        return by(assess_searches, *conventions.infer(cases, expectations))
    readings = (by(assess_walks, *each) for each in likely_conventions(cases, expectations))
    first = next(readings)
    return first if first.verdict == "valid" else max([first, *readings], key=plausibility)
