"""A verdict on a program that searches a known map, from its expansions, its paths or both."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from anyangle.checker.diagnosis.causes import cause_of, findings_of, first_of_each_kind, no_reason
from anyangle.checker.diagnosis.diagnosis import Diagnosis, Finding
from anyangle.checker.diagnosis.known_bugs import HARMLESS, WHERE_TO_LOOK, where_to_look
from anyangle.checker.diagnosis.path_causes import ground_that_explains, judge_path_and_promises
from anyangle.checker.judging.cases import Case, Expectations
from anyangle.checker.judging.expansions import judge_expansions
from anyangle.checker.judging.follower import Follower
from anyangle.checker.judging.simulation.simulator import can_reenact
from anyangle.checker.judging.transcript import Transcript
from anyangle.checker.judging.verdicts import Assessment, Cause, Judgement
from anyangle.checker.parsing.output import PrintedVertex, ProgramOutput
from anyangle.core.catalog.graphs import GRAPHS, graphs_for
from anyangle.core.errors import InputError
from anyangle.core.solving.query import Query

FROM_A_RIGHT_SEARCH = "The expansions are right, so the path is made wrongly from them. "
ENOUGH_FOR_ANOTHER_GRAPH = 6
"""Expansions after the first wrong one."""


def assess_searches(cases: Sequence[Case], expectations: Expectations) -> Assessment:
    expansions, paths = ExpansionReview(cases, expectations), PathReview(cases, expectations)
    paths.defer_to(expansions)
    causes = first_of_each_kind([*expansions.causes, *paths.causes])
    if any(cause.kind != "unknown" for cause in causes):
        causes = list(filter(_is_described, causes))
    judgements = list(map(_together, cases, expansions.judgements, paths.judgements))
    wrong_counts = [each.causes[0] for each in judgements if "stated_expansions" in each.details]

    notices = [] if causes else _notice_of_wrong_paths(cases, expectations)

    def shows(kind: str, case: Case) -> bool:
        if expansions.shows(kind, case) or paths.shows(kind, case):
            return True
        return kind == "wrong-total" and not _together(case, Judgement(), None).valid

    return Assessment(judgements, first_of_each_kind([*causes, *wrong_counts]), notices, shows)


def _is_described(cause: Cause) -> bool:
    """A fault can be known, and yet be of no kind that has a name."""
    return cause.kind != "unknown" or cause.message.startswith("The program")


def _notice_of_wrong_paths(cases: Sequence[Case], expectations: Expectations) -> list[str]:
    """Only the expansions were asked about, so a wrong path beside them is not in the verdict."""
    for case in cases:
        if path := case.output.unasked_path:
            with_path = replace(case, output=ProgramOutput(path=path))
            judgement = judge_path_and_promises(with_path, expectations, measures_excess=False)
            if not judgement.valid:
                where = f" for {case.query.problem.name}" if cases[1:] else ""
                said = f"the path that it prints{where} is wrong, which --path judges"
                return [f"{said}: {judgement.reason}"]
    return []


def _together(case: Case, of_expansions: Judgement | None, of_path: Judgement | None) -> Judgement:
    parts = [each for each in (of_expansions, of_path) if each]
    worst = min(parts, key=lambda each: (each.valid, each.is_harmless), default=Judgement())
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
    message = f"{reason.capitalize()}. Look at {WHERE_TO_LOOK['wrong-total']}."
    cause = Cause("wrong-total", message, len(claims), case.query.problem.name)
    details = {**judgement.details, "stated_expansions": stated}
    return replace(
        judgement, reason=reason, step=max(len(claims), 1), causes=[cause], details=details
    )


class ExpansionReview:
    def __init__(self, cases: Sequence[Case], expectations: Expectations) -> None:
        self.cases, self.expectations = cases, expectations
        self.judgements = list(map(self._judge, cases))
        self.causes: list[Cause] = []
        self.findings: list[Finding] = []
        self.diagnosis: Diagnosis | None = None
        wrong = {run: each for run, each in enumerate(self.judgements) if each and not each.valid}
        if not wrong:
            return
        first = min(wrong, key=lambda run: wrong[run].step or 0)
        if mistake := self._other_graph(wrong):
            self._blame_all(
                wrong, f"The program seems to search another graph: {mistake}.", mistake
            )
        elif can_reenact(cases[first].query):
            self._diagnose(wrong)
        if not self.causes:
            reason = f"At step {wrong[first].step}, {wrong[first].reason}."
            self._blame_all({first: wrong[first]}, f"{reason} {no_reason(cases[first])}")

    def _judge(self, case: Case) -> Judgement | None:
        if (claims := case.output.expansions) is None:
            return None
        strict, for_replay = self.expectations.strict_ties, self.expectations.for_replay
        return judge_expansions(case.query, claims, strict, case.name, for_replay)

    def _blame_all(
        self, wrong: dict[int, Judgement], message: str, mistake: str | None = None
    ) -> None:
        for run, judgement in wrong.items():
            cause = Cause("unknown", message, judgement.step, self.cases[run].query.problem.name)
            self.judgements[run] = replace(judgement, causes=[cause], mistake=mistake)
            self.causes.append(cause)

    def _other_graph(self, wrong: dict[int, Judgement]) -> str | None:
        """Such as cells for corners. Every run must be right on it."""
        runs = [
            (case.query, case.output.expansions) for case in self.cases if case.output.expansions
        ]
        beyond = sum(
            len(self.cases[run].output.expansions or ()) - (j.step or 0) for run, j in wrong.items()
        )
        own = self.cases[next(iter(wrong))].query
        for graph in (
            graphs_for(own.problem.world.kind) if beyond >= ENOUGH_FOR_ANOTHER_GRAPH else ()
        ):
            for heuristic in (
                dict.fromkeys([str(own.options.heuristic), None]) if graph != own.graph else ()
            ):
                with suppress(InputError):
                    if all(_is_right_on(graph, heuristic, *run) for run in runs):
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
            transcripts, [wrong[run].step if run in wrong else None for run in runs]
        )
        self.diagnosis, self.findings = diagnosis, findings_of(diagnosis)
        by_run: dict[int, list[Cause]] = {}
        for finding in self.findings:
            soonest = sorted(
                finding.evidence, key=lambda pair: (pair[1].step, len(transcripts[pair[0]]))
            )
            for at, departure in dict(reversed(soonest)).items():
                causes = [
                    cause_of(kind, finding.says, self.cases[runs[at]], departure)
                    for kind in finding.kinds
                ]
                by_run.setdefault(runs[at], []).extend(causes)
                self.causes += causes if at == soonest[0][0] else []

        kinds = {kind for finding in self.findings for kind in finding.kinds}
        is_whole = (
            len(self.findings) == 1
            and not diagnosis.left_over
            and " either " not in f" {self.findings[0].says}"
        )
        for run, transcript in zip(runs, transcripts, strict=True):
            if run in wrong:
                self.judgements[run] = replace(
                    wrong[run],
                    causes=first_of_each_kind(by_run.get(run, [])),
                    mistake=f"it {self.findings[0].says}" if is_whole and run in by_run else None,
                    is_harmless=self._is_harmless(kinds, transcript),
                )

    def _is_harmless(self, kinds: set[str], transcript: Transcript) -> bool:
        """Without its repeats and its printed values, the run is a right one."""
        if not kinds & {*HARMLESS, "rounding"}:
            return False
        points = [claim.point for claim in transcript.claims]
        claims = [
            PrintedVertex(point)
            for point in (dict.fromkeys(points) if kinds & HARMLESS else points)
        ]
        is_all = kinds <= {*HARMLESS, "rounding"} and not (
            self.diagnosis and self.diagnosis.left_over
        )
        return is_all and judge_expansions(transcript.query, claims).valid

    def shows(self, kind: str, case: Case) -> bool:
        if case.output.expansions is None:
            return False
        if self.diagnosis is None or not self.findings:
            judgement = self._judge(case)
            return kind == "unknown" and bool(self.causes and judgement and not judgement.valid)
        transcript, habits = Transcript(case.query, case.output.expansions), self.diagnosis.habits
        return any(
            kind in each.kinds and each.shows_in(transcript, habits) for each in self.findings
        )


def _is_right_on(
    graph: str, heuristic: str | None, query: Query, claims: Sequence[PrintedVertex]
) -> bool:
    other = Query(query.problem, query.options.but(graph=graph, heuristic=heuristic))
    return Follower(other, claims, strict_ties=False).departure is None


class PathReview:
    def __init__(self, cases: Sequence[Case], expectations: Expectations) -> None:
        self.cases, self.expectations = cases, expectations
        self.judgements = [self._judge(case) for case in cases]
        self._renamed: dict[str, tuple[str, str]] = {}
        """For a kind that is only a sign of another, that other and what to say of it."""

    def _judge(self, case: Case) -> Judgement | None:
        return (
            None if case.output.path is None else judge_path_and_promises(case, self.expectations)
        )

    def defer_to(self, expansions: ExpansionReview) -> None:
        """A long path, or a wrong total, is most often only what another fault leads to."""
        own = {cause.kind for each in self.judgements if each for cause in each.causes}
        found = [c for c in expansions.causes if c.kind not in HARMLESS and _is_described(c)]
        dropped: set[str] = set()
        if "closed-list-as-path" in own:
            dropped = own - {"closed-list-as-path"}
        elif found:
            dropped = own
        elif any(each and each.valid for each in expansions.judgements) and not expansions.causes:
            lost = FROM_A_RIGHT_SEARCH
            self._renamed = dict.fromkeys(own - {"wrong-total"}, ("unknown", lost))
            self._renamed["not-shortest"] = "not-shortest", lost
        elif "line-of-sight" in own:
            dropped = {"border", "gap-rule", "not-shortest"}
        elif own & {"not-shortest", "unknown"}:
            self._look_at_the_ground()
        for run, judgement in enumerate(self.judgements):
            if judgement:
                causes = [
                    self._named(each) for each in judgement.causes if each.kind not in dropped
                ]
                self.judgements[run] = replace(judgement, causes=causes)

    def _look_at_the_ground(self) -> None:
        on_edges = self.expectations.algorithm_is_given and self.cases[0].query.finds_shortest
        judgements = [each or Judgement() for each in self.judgements]
        on_edges = on_edges and not self.cases[0].query.algorithm.any_angle
        if fault := ground_that_explains(self.cases, judgements, on_edges):
            said = fault.kinds[0], f"The program {fault.says}. "
            self._renamed = {"not-shortest": said, "unknown": said}

    def _named(self, cause: Cause) -> Cause:
        if cause.kind not in self._renamed:
            return cause
        kind, said = self._renamed[cause.kind]
        happened = cause.message.partition(" Look at ")[0].partition(" The path alone")[0]
        query = self.cases[0].query
        look = f" Look at {where_to_look(kind, query)}." if kind in WHERE_TO_LOOK else ""
        if said == FROM_A_RIGHT_SEARCH:
            look = " Look at where parents are set, and how they are followed back to the start."
        return replace(cause, kind=kind, message=f"{said}{happened}{look}")

    @property
    def causes(self) -> list[Cause]:
        """On the smallest maps first."""
        runs = sorted(range(len(self.cases)), key=lambda run: self.cases[run].query.space.size)
        return [cause for run in runs if (each := self.judgements[run]) for cause in each.causes]

    def shows(self, kind: str, case: Case) -> bool:
        judgement = self._judge(case) if any(each.kind == kind for each in self.causes) else None
        return bool(judgement and any(self._named(each).kind == kind for each in judgement.causes))
