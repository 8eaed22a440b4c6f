"""Judges a program from all its runs, and finds the smallest map that shows its first bug."""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from contextlib import closing, suppress
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

from anyangle.checker.diagnosis.assessment import assess
from anyangle.checker.judging.cases import Case, Expectations
from anyangle.checker.judging.verdicts import Cause, CauseKind, Judgement, Verdict, worst_verdict
from anyangle.checker.running.maps import MapUnderTest
from anyangle.checker.running.minimal_example import MinimalExample
from anyangle.checker.running.not_run import NotRun, find_not_run
from anyangle.checker.running.other_rules import MovementRule, other_rules
from anyangle.checker.running.program import Program
from anyangle.checker.running.progress import ProgressCallback, no_progress
from anyangle.checker.running.runs import (
    MapRunner,
    ProgramRun,
    accept_no_path_exceptions,
    has_no_path,
    run_on_map,
    run_on_maps,
)
from anyangle.checker.running.shrinking import shrink
from anyangle.core.errors import InputError
from anyangle.core.labels import counted
from anyangle.core.solving.query import Query

if TYPE_CHECKING:
    from anyangle.core.problem import Problem

SHRINKING_SECONDS = 15
MAX_SHRINKING_RUNS = 250
"""Each shrinking step runs the program again, so shrinking stops at either of these limits."""
MAX_PARTIAL_RUNS = 4
"""At most this many crashed runs are searched for a wrong step, as each needs a diagnosis."""
MAX_LOCATING_TRIES = 4
"""The cause is sought on this many of the smallest maps, as each try needs a diagnosis."""
TIMEOUT_FACTOR = 5
"""While shrinking, a run has hung if it takes this many times as long as any completed run."""
ONLY_PATHS = (
    "only the paths were checked. To have each step checked, print a line at each pop of the open "
    "list, such as: Expanding (3, 2): g=1.41 h=2.41 f=3.83"
)


def run_tests(
    program: Program,
    maps: Sequence[MapUnderTest],
    expectations: Expectations,
    progress: ProgressCallback = no_progress,
) -> ProgramReport:
    """Run the program on the maps, and judge it."""
    # The default algorithm counts as given too. Otherwise a suboptimal path from A* would pass.
    expectations = replace(expectations, algorithm_is_given=True)
    with closing(run_on_maps(program, maps)) as pending:
        runs = list(progress(pending, len(maps), "Running"))
    not_run = find_not_run(program, runs, expectations)
    report = ProgramReport(program, runs, expectations, len(maps), not_run)
    report.find_other_rule()
    return report


class ProgramReport:
    """The judgement of each run of a program, and the bugs that explain the wrong runs."""

    def __init__(
        self,
        program: Program | MapRunner,
        runs: Sequence[ProgramRun],
        expectations: Expectations,
        map_count: int,
        not_run: NotRun | None = None,
    ) -> None:
        self._raw_runs, runs = runs, self._excuse_exceptions(runs)
        self.not_run = not_run
        """Why the program never searched. If this is set, no run is judged."""
        self.other_rule: MovementRule | None = None
        """A rule under which every run would be correct, once `find_other_rule` has found one."""
        self.inferred_rule = ""
        """A movement rule that the user did not give, as a phrase that follows "with"."""
        self.program, self.runs, self.expectations = program, runs, expectations
        self.map_count = map_count
        """The number of test maps. There are fewer runs if testing stopped early."""
        searched = [] if not_run else runs
        self.crashed = sorted(
            (run for run in searched if run.crash),
            key=lambda run: (has_no_path(run.map), run.map.cells),
        )
        self.completed = [run for run in searched if run.case and not run.crash]
        self.evidence = _cases_of(self.completed) + self._cases_wrong_before_crash()
        self.assessment = assess(self.evidence, expectations)
        judged = dict(zip(map(id, self.completed), self.assessment.judgements, strict=False))
        self.judgements = [judged.get(id(run)) or self._judge_incomplete(run) for run in runs]
        self.path_judgements = self._for_each_run(self.assessment.path_judgements)
        """For each run, the judgement of its path alone. All are None if it never prints one."""
        self.expansion_judgements = self._for_each_run(self.assessment.expansion_judgements)
        """For each run, the judgement of its expansions alone, or likewise all None."""
        causes = self.assessment.causes
        self.causes = [
            *(cause for cause in causes if cause.kind != CauseKind.UNKNOWN),
            *map(self._explain_crash, self.crashed[:1]),
            *(cause for cause in causes if cause.kind == CauseKind.UNKNOWN),
        ]
        self.smallest: ProgramRun | None = None
        """The smallest run that shows the first cause, once `find_smallest` has been called."""
        self.smallest_judgement: Judgement | None = None

    @staticmethod
    def _excuse_exceptions(runs: Sequence[ProgramRun]) -> list[ProgramRun]:
        return accept_no_path_exceptions(runs)

    @property
    def verdict(self) -> Verdict:
        """The worst verdict of any run, except that a wrong run outweighs unreadable runs.

        One wrong run proves that the program has a bug, whatever it printed on other maps.
        """
        verdicts = {judgement.verdict for judgement in self.judgements}
        if Verdict.WRONG in verdicts:
            verdicts.discard(Verdict.UNREADABLE)
        return worst_verdict(verdicts)

    @property
    def judged_maps(self) -> list[tuple[str, Judgement]]:
        """The name of each map that was run, with the judgement of that run."""
        return list(zip((run.map.name for run in self.runs), self.judgements, strict=True))

    @property
    def parse_errors(self) -> list[str]:
        return [
            f"on {name}, {judgement.reason}"
            for name, judgement in self.judged_maps
            if judgement.is_unreadable
        ]

    @property
    def notes(self) -> list[str]:
        if self.not_run:
            errors = self.not_run.run.last_errors
            ending = [f"its error output ends: {' | '.join(errors)}"] if errors else []
            return [f"the program {self.not_run.reason}", *ending]
        notes = [*self.assessment.notices]
        notes += self.completed[0].notices if self.completed else ()
        is_agent = bool(self.runs[0].map.query.options.agent)
        only_paths = all(case.output.expansions is None for case in self.evidence)
        if self.completed and only_paths and not is_agent:
            notes.append(ONLY_PATHS)
        if raising := [run for run in self.runs if run.raises_for_no_path]:
            notes.append(
                f"it raises an exception on the {counted(len(raising), 'map')} with no path, "
                f"which was taken to mean that there is none: {raising[0].exception}"
            )
        # The notes of other maps differ only in their steps and cells, so one is enough.
        run_notes = (
            f"on {name}, {note}" for name, judgement in self.judged_maps for note in judgement.notes
        )
        notes += islice(run_notes, 0 if self.causes else 1)  # Beside a bug, a broken tie is noise.
        if len(self.runs) < self.map_count:
            tried = f"{len(self.runs)} of {self.map_count} maps"
            notes.append(f"the test stopped after {tried}, because the program kept failing")
        return notes

    def _for_each_run(self, of_part: Sequence[Judgement | None]) -> list[Judgement | None]:
        """Align the judgements of one part of the output with the runs.

        A run that lacks the part, as after a crash, gets the judgement of the whole run.
        """
        judged = dict(zip(map(id, self.completed), of_part, strict=False))
        if not any(judged.values()):
            return [None] * len(self.runs)
        pairs = zip(self.runs, self.judgements, strict=True)
        return [judged.get(id(run)) or whole for run, whole in pairs]

    def _cases_wrong_before_crash(self) -> list[Case]:
        """Return the crashed runs that went wrong earlier, which may explain the crash."""
        cases = []
        for case in _cases_of(self.crashed)[:MAX_PARTIAL_RUNS]:
            if expansions := case.output.expansions:
                output = replace(case.output, path=None, length=None, expansion_count=None)
                partial = replace(case, output=output)
                [judgement] = assess([partial], self.expectations).judgements
                if judgement.step is not None and judgement.step < len(expansions):
                    cases.append(partial)
        return cases

    def _explain_crash(self, run: ProgramRun) -> Cause:
        """Describe a crash, and say so if it happens on exactly the maps that have no path."""
        if (
            not self.completed
            or any(each.crash_signature != run.crash_signature for each in self.crashed)
            or any(bool(each.crash) != has_no_path(each.map) for each in self.runs)
        ):
            return _crash_cause(run)
        return replace(
            _crash_cause(run),
            explanation="That happened on every map that has no path, and on no other.",
            advice="Look at what it does when the open list is empty and the goal was not reached.",
        )

    def _judge_incomplete(self, run: ProgramRun) -> Judgement:
        """Judge a run that crashed, or whose output could not be parsed."""
        if self.not_run:
            return Judgement(f"it {self.not_run.reason}", is_not_run=True)
        if run.crash:
            return Judgement(f"it {run.crash}", causes=[_crash_cause(run)])
        if self.completed and has_no_path(run.map):
            return Judgement()  # A program may report "no path" in any words, or print nothing.
        return Judgement(str(run.parse_error), is_unreadable=True)

    @property
    def _fixed_expectations(self) -> Expectations:
        """The expectations with the inferred coordinates filled in, for judging further runs."""
        convention = self.assessment.convention
        origins = {run.map.query.problem.world.origin for run in self.runs}
        origin = convention.origin
        if origin is None and len(origins) == 1:
            origin = origins.pop()
        return replace(self.expectations, origin=origin, row_first=convention.row_first)

    def find_other_rule(self) -> None:
        """Look for a value of --diagonals or --gaps under which every run is correct."""
        queries = [run.map.query for run in self.runs]
        if self.verdict is not Verdict.WRONG or len({query.graph for query in queries}) > 1:
            return
        pairs = zip(self.runs, self.judgements, strict=True)
        wrong = [run for run, each in pairs if not each.valid and run.case and not run.crash]
        wrong.sort(key=lambda run: run.map.cells)
        expectations = self._fixed_expectations
        for rule in other_rules(queries[0]) if wrong else ():
            with suppress(InputError):  # The algorithm may not support that rule.
                # One small run rules out most programs, without the cost of a full diagnosis.
                if (
                    assess(_cases_of([rule.applied(wrong[0])]), expectations).verdict
                    != Verdict.VALID
                ):
                    continue
                runs = list(map(rule.applied, self._raw_runs))
                report = type(self)(self.program, runs, expectations, self.map_count)
                if report.verdict is Verdict.VALID:
                    self.other_rule = rule
                    self.causes = [_as_gap_rule(self.causes, rule)]
                    return

    def find_smallest(
        self, seconds: float = SHRINKING_SECONDS, progress: ProgressCallback = no_progress
    ) -> None:
        """Rerun the program on smaller and smaller maps, and update the first cause to match.

        Afterwards the first cause describes `smallest`, and no other run.
        """
        if not self.causes:
            return
        cause = self.causes[0]
        if self.crashed and cause == self._explain_crash(self.crashed[0]):
            self.smallest = self.crashed[0]
            if self.completed:  # If the program crashes on every map, the map does not matter.
                self.smallest = self._shrink(self.smallest, None, seconds, progress)[-1]
            self.causes[0] = self._explain_crash(self.smallest)
            return
        failing = [
            pair for pair in zip(self.runs, self.judgements, strict=True) if not pair[1].valid
        ]
        failing.sort(key=lambda pair: pair[0].map.cells)
        if first := next((run for run, _ in failing if self._shows(cause.kind, run)), None):
            for run in self._shrink(first, cause.kind, seconds, progress)[::-1][
                :MAX_LOCATING_TRIES
            ]:
                judgement = self._judge_with_others(run)
                if located := [each for each in judgement.causes if each.kind == cause.kind]:
                    self.smallest, self.smallest_judgement = run, judgement
                    self.causes[0] = located[0]
                    return
        named = (pair for pair in failing if pair[0].map.name == cause.map)
        self.smallest, self.smallest_judgement = next(named, (None, None))

    def save_smallest(self, folder: Path, stem: str, overwrite: bool) -> MinimalExample:
        """Save the map that `find_smallest` found, and make the first cause name that file."""
        assert self.smallest is not None and self.causes[0].map == self.smallest.map.name
        example = MinimalExample.save(self.smallest, folder, stem, overwrite)
        self.causes[0] = replace(self.causes[0], map=str(example.map_file))
        return example.judged_as(self.assessment, self.expectations)

    def _shows(self, kind: CauseKind, run: ProgramRun) -> bool:
        return bool(run.case and not run.crash and self.assessment.shows(kind, run.case))

    def _shrink(
        self, first: ProgramRun, kind: CauseKind | None, seconds: float, progress: ProgressCallback
    ) -> list[ProgramRun]:
        """Return runs on ever smaller maps that show that kind of bug, or else the same crash."""
        found = [first]
        if (write := first.map.write) is None:
            return found
        slowest = max((run.process.seconds for run in self.completed), default=math.inf)
        timeout = math.ceil(min(TIMEOUT_FACTOR * slowest, self.program.timeout))
        program = replace(self.program, timeout=min(timeout, self.program.timeout))
        deadline = time.monotonic() + seconds

        def still_fails(problem: Problem) -> bool:
            problem = replace(problem, name="the smallest map")
            query = Query(problem, first.map.query.options)
            run = run_on_map(program, MapUnderTest(query, write(problem), write, first.map.suffix))
            if kind:
                fails = self._shows(kind, run)
            else:  # An exception on a map with no path may be deliberate, so it is another matter.
                is_alike = has_no_path(run.map) == has_no_path(first.map)
                fails = is_alike and run.crash_signature == first.crash_signature
            if fails:
                found.append(run)
            return fails

        tries = islice(
            shrink(first.map.query.problem_without_margin, still_fails, first.map.has_fixed_size),
            MAX_SHRINKING_RUNS,
        )
        for _ in progress(tries, MAX_SHRINKING_RUNS, "Shrinking"):
            if time.monotonic() > deadline:
                break
        return found

    def _judge_with_others(self, run: ProgramRun) -> Judgement:
        """Judge a run along with the others, because one run may not identify the bug."""
        others = [case for case in self.evidence if case is not run.case]
        return assess([*_cases_of([run]), *others], self._fixed_expectations).judgements[0]


def _cases_of(runs: Sequence[ProgramRun]) -> list[Case]:
    return [run.case for run in runs if run.case]


def _as_gap_rule(causes: Sequence[Cause], rule: MovementRule) -> Cause:
    """Return the one cause of a program that is correct under another rule."""
    if named := [cause for cause in causes if cause.kind is CauseKind.GAP_RULE]:
        return named[0]
    return replace(
        causes[0],
        kind=CauseKind.GAP_RULE,
        preface="",
        bug=f"moves by the rule of --{rule.option} {rule.value}",
        advice="Look at the test of the walls beside a diagonal move.",
    )


def _crash_cause(run: ProgramRun) -> Cause:
    advice = "Look for a loop that never ends, such as parents that run in a circle."
    return Cause(
        CauseKind.UNKNOWN,
        map=run.map.name,
        bug=str(run.crash),
        advice=advice if run.process.exceeded else "",
        error_output=run.last_errors,
    )
