"""Assess a program from all its runs. This is the entry point to judging and diagnosis."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from anyangle.checker.diagnosis.searches import assess_searches
from anyangle.checker.diagnosis.walks import assess_walks
from anyangle.checker.diagnosis.walks.conventions import likely_conventions, plausibility
from anyangle.checker.judging import conventions
from anyangle.checker.judging.cases import Case, Expectations
from anyangle.checker.judging.verdicts import Assessment, Verdict

Assessor = Callable[[Sequence[Case], Expectations], Assessment]


def assess(cases: Sequence[Case], expectations: Expectations) -> Assessment:
    """Infer the program's coordinate convention, judge each run and name the bugs.

    The cases must be runs of one program, with the vertices as it printed them.
    """

    def assess_with(
        assessor: Assessor, convention: conventions.Convention, notices: list[str]
    ) -> Assessment:
        assessment = assessor(list(map(convention.applied, cases)), expectations)
        return replace(
            assessment,
            convention=convention,
            notices=[*notices, *assessment.notices],
            shows=lambda kind, case: assessment.shows(kind, convention.applied(case)),
        )

    if not any(case.query.options.agent for case in cases):
        return assess_with(assess_searches, *conventions.infer_convention(cases, expectations))
    assessments = (
        assess_with(assess_walks, *each) for each in likely_conventions(cases, expectations)
    )
    first = next(assessments)
    return first if first.verdict is Verdict.VALID else max([first, *assessments], key=plausibility)
