"""Judge the expansions of all the runs of a program, and diagnose the wrong runs."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from anyangle.checker.diagnosis import symptoms
from anyangle.checker.diagnosis.causes import (
    cause_of,
    findings_of,
    first_of_each_kind,
    unknown_cause_text,
)
from anyangle.checker.diagnosis.diagnosis import BugFinding, Diagnosis
from anyangle.checker.diagnosis.known_bugs import HARMLESS
from anyangle.checker.judging.cases import Case, Expectations
from anyangle.checker.judging.expansions import judge_expansions
from anyangle.checker.judging.follower import Follower
from anyangle.checker.judging.mismatches import MismatchKind
from anyangle.checker.judging.missing_start import with_start
from anyangle.checker.judging.paths import judge_path
from anyangle.checker.judging.simulation.arithmetic import counts_moves
from anyangle.checker.judging.simulation.simulator import can_simulate
from anyangle.checker.judging.transcript import Transcript
from anyangle.checker.judging.variants import (
    Variant,
    accepted_heuristics,
    counts_in_tenths,
    likely_heuristics,
    with_standard_values,
    without_repeats,
)
from anyangle.checker.judging.verdicts import (
    Cause,
    CauseKind,
    Judgement,
    StepUnit,
)
from anyangle.checker.parsing.output import PrintedVertex
from anyangle.core.catalog.graphs import GRAPHS, graphs_for
from anyangle.core.errors import InputError
from anyangle.core.solving.query import Query

REPEATS = "expands vertices that it has already expanded"
MIN_STEPS_FOR_OTHER_GRAPH = 6
"""Another graph is suggested only if it explains this many expansions after the wrong ones."""


def review_expansions(cases: Sequence[Case], expectations: Expectations) -> ExpansionReview:
    """Review the expansions under the accepted heuristic that explains them best."""
    choices = {tuple(accepted_heuristics(case.query, expectations)) for case in cases}
    # Maps with different graphs may accept different heuristics. Each then keeps its own.
    accepted, in_tenths = choices.pop() if len(choices) == 1 else (), counts_in_tenths(cases)
    standard = [with_standard_values(case, in_tenths) for case in cases]
    reviews = []
    for name in likely_heuristics(standard, accepted) if accepted else [None]:
        reviews.append(ExpansionReview(cases, expectations, Variant(name, in_tenths), accepted))
        if not reviews[-1].wrong:
            return reviews[-1]
    for review in reviews:
        review.find_causes()
        if review.is_explained and not (review.blames_heuristic and review.has_other_heuristic):
            return review
    if counts_moves(cases[0].query):  # Without good evidence, a breadth-first search is not A*.
        reviews.sort(key=lambda review: review.has_other_heuristic)
    return next((each for each in reviews if each.is_explained), reviews[0])


class ExpansionReview:
    """The judgement of each run's expansions, and the diagnosis of the wrong ones."""

    def __init__(
        self,
        cases: Sequence[Case],
        expectations: Expectations,
        variant: Variant,
        accepted: Sequence[str],
    ) -> None:
        self.expectations, self.variant, self.accepted = expectations, variant, accepted
        self.has_other_heuristic = variant.heuristic not in (None, *accepted[:1])
        self.cases = list(map(variant.applied, cases))
        self.judgements = list(map(self._judge, self.cases))
        self.wrong = {run: j for run, j in enumerate(self.judgements) if j and not j.valid}
        self.causes: list[Cause] = []
        self.findings: list[BugFinding] = []
        self.diagnosis: Diagnosis | None = None
        self.is_explained = False
        """The causes account for every mismatch."""

    @property
    def blames_heuristic(self) -> bool:
        return any(cause.kind is CauseKind.HEURISTIC for cause in self.causes)

    @property
    def notices(self) -> list[str]:
        notices = ["took its g, h and f as tenths of a cell"] if self.variant.in_tenths else []
        if not self.has_other_heuristic:
            return notices
        name = self.variant.heuristic
        if counts_moves(self.cases[0].query):
            return [f"judged it as A* with the {name} heuristic, where every move costs 1"]
        h = "h = 0, as in Dijkstra's algorithm" if name == "zero" else f"the {name} heuristic"
        return [*notices, f"judged its expansions with {h}. Use --heuristic to require another"]

    def find_causes(self) -> None:
        cases, wrong = self.cases, self.wrong
        first = min(wrong, key=lambda run: wrong[run].step or 0)
        if not counts_moves(cases[first].query) and (mistake := self._other_graph(wrong)):
            cause = Cause(CauseKind.UNKNOWN, bug=f"seems to search another graph: {mistake}")
            self._add_cause(wrong, cause, mistake)
            self.is_explained = True
        elif can_simulate(cases[first].query):
            self._diagnose(wrong)
        if not self.causes:
            cause = Cause(
                CauseKind.UNKNOWN,
                observation=str(wrong[first].reason),
                unit=StepUnit.STEP,
                advice=unknown_cause_text(cases[first]),
            )
            self._add_cause({first: wrong[first]}, cause)

    def _judge(self, case: Case) -> Judgement | None:
        if (claims := case.output.expansions) is None:
            return None
        strict, notes_ties = self.expectations.strict_ties, self.expectations.ties_is_given
        return judge_expansions(case.query, claims, strict, case.name, notes_ties)

    def _add_cause(
        self, wrong: dict[int, Judgement], cause: Cause, mistake: str | None = None
    ) -> None:
        """Give each of the runs a copy of the cause, at that run's first wrong step."""
        for run, judgement in wrong.items():
            located = replace(cause, step=judgement.step, map=self.cases[run].query.problem.name)
            self.judgements[run] = replace(judgement, causes=[located], mistake=mistake)
            self.causes.append(located)

    def _other_graph(self, wrong: dict[int, Judgement]) -> str | None:
        """Describe another graph on which every run is correct, such as cells for corners."""
        runs = [case for case in self.cases if case.output.expansions]
        beyond = sum(
            len(self.cases[run].output.expansions or ()) - (j.step or 0) for run, j in wrong.items()
        )
        own = self.cases[next(iter(wrong))].query
        for graph in (
            graphs_for(own.problem.world.kind) if beyond >= MIN_STEPS_FOR_OTHER_GRAPH else ()
        ):
            for heuristic in (
                dict.fromkeys([own.options.heuristic, None]) if graph != own.graph else ()
            ):
                with suppress(InputError):
                    if all(_is_right_on(graph, heuristic, run) for run in runs):
                        kinds = ["cells", "corners"][:: 1 if GRAPHS[own.graph].on_corners else -1]
                        is_alike = GRAPHS[graph].on_corners == GRAPHS[own.graph].on_corners
                        how = (
                            f", not {own.graph}"
                            if is_alike
                            else f": it takes {kinds[0]} for {kinds[1]}"
                        )
                        return f"it moves on {graph}{how}"
        return None

    def _diagnose(self, wrong: dict[int, Judgement]) -> None:
        graph = self.cases[next(iter(wrong))].query.graph
        runs = [
            run
            for run, j in enumerate(self.judgements)
            if j and self.cases[run].query.graph == graph
        ]
        transcripts = [
            Transcript(self.cases[r].query, self.cases[r].output.expansions or ()) for r in runs
        ]
        diagnosis = Diagnosis(
            transcripts, [wrong[run].step if run in wrong else None for run in runs], self.accepted
        )
        self.diagnosis, self.findings = diagnosis, findings_of(diagnosis)
        self.is_explained = not diagnosis.unexplained
        if (diagnosis.unexplained or diagnosis.excused) and self._only_repeats():
            is_repeat: symptoms.MismatchTest = lambda each: each.kind is MismatchKind.REPEATED  # noqa: E731
            repeats = [
                pair for pair in diagnosis.unexplained + diagnosis.excused if is_repeat(pair[1])
            ]
            if repeats:
                self.findings = [
                    symptoms.finding(CauseKind.DUPLICATE_ENTRY, REPEATS, repeats, is_repeat)
                ]
                self.is_explained = True
        by_run: dict[int, list[Cause]] = {}
        for finding in self.findings:
            soonest = sorted(
                finding.evidence, key=lambda pair: (pair[1].step, len(transcripts[pair[0]]))
            )
            for at, mismatch in dict(reversed(soonest)).items():
                causes = [
                    cause_of(kind, finding, self.cases[runs[at]], mismatch)
                    for kind in finding.kinds
                ]
                by_run.setdefault(runs[at], []).extend(causes)
                self.causes += causes if at == soonest[0][0] else []

        kinds = {kind for finding in self.findings for kind in finding.kinds}
        explains_all = (
            len(self.findings) == 1
            and not diagnosis.unexplained
            and not self.findings[0].is_ambiguous
        )
        for run, transcript in zip(runs, transcripts, strict=True):
            if run in wrong:
                self.judgements[run] = replace(
                    wrong[run],
                    causes=first_of_each_kind(by_run.get(run, [])),
                    mistake=f"it {self.findings[0].description}"
                    if explains_all and run in by_run
                    else None,
                    is_harmless=self._is_harmless(kinds, transcript),
                )

    def _only_repeats(self) -> bool:
        """Return whether the runs are correct without their repeats, and no other bug was found."""
        kinds = {kind for each in self.findings for kind in each.kinds}
        cases = [self.cases[run] for run in self.wrong]
        return kinds <= {*HARMLESS, CauseKind.UNKNOWN} and all(
            judge_expansions(case.query, without_repeats(case.output.expansions or ())).valid
            for case in cases
        )

    def _is_harmless(self, kinds: set[CauseKind], transcript: Transcript) -> bool:
        """Return whether the run is correct apart from repeated expansions and rounded values."""
        if not kinds & {*HARMLESS, CauseKind.ROUNDING}:
            return False
        points = [claim.point for claim in transcript.claims]
        claims = [
            PrintedVertex(point)
            for point in (dict.fromkeys(points) if kinds & HARMLESS else points)
        ]
        has_no_other_bug = kinds <= {*HARMLESS, CauseKind.ROUNDING} and self.is_explained
        return has_no_other_bug and judge_expansions(transcript.query, claims).valid

    def shows(self, kind: CauseKind, case: Case) -> bool:
        if case.output.expansions is None:
            return False
        case = self.variant.applied(case)
        if self.diagnosis is None or not self.findings:
            judgement = self._judge(case)
            return kind is CauseKind.UNKNOWN and bool(
                self.causes and judgement and not judgement.valid
            )
        transcript, bugs = Transcript(case.query, case.output.expansions or ()), self.diagnosis.bugs
        return any(
            kind in each.kinds and each.find_mismatch(transcript, bugs) for each in self.findings
        )


def _is_right_on(graph: str, heuristic: object, case: Case) -> bool:
    """Return whether the expansions are correct on another graph, and the path keeps to it."""
    other = Query(case.query.problem, case.query.options.but(graph=graph, heuristic=heuristic))
    if Follower(other, case.output.expansions or (), strict_ties=False).mismatch:
        return False
    path = with_start(other, case.output.path or ())
    return not path or judge_path(other, path, along_edges=not other.algorithm.any_angle).valid
