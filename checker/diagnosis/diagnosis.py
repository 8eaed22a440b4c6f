"""Find the known bugs that explain the mismatches in a program's runs.

The method is greedy. Each known bug is added to the bug model in turn, and the runs are simulated
again. A bug is refuted if it causes a mismatch before the first existing one. The bug that explains
the most mismatches is accepted, and the process repeats on what remains. A bug is named only if no
bug of another kind explains the same mismatches, and a broken heap is not as likely.
"""

from __future__ import annotations

import heapq
import math
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

from anyangle.checker.diagnosis.known_bugs import KnownBug, known_bugs_for
from anyangle.checker.diagnosis.weights import weight_bugs
from anyangle.checker.judging.mismatches import Mismatch, MismatchKind
from anyangle.checker.judging.simulation.arithmetic import counts_moves
from anyangle.checker.judging.simulation.bug_model import BugModel, MapSide
from anyangle.checker.judging.simulation.faulty_graph import is_square_grid
from anyangle.checker.judging.simulation.simulator import TraceSimulator
from anyangle.checker.judging.verdicts import CauseKind

if TYPE_CHECKING:
    from anyangle.checker.judging.transcript import Transcript

# The thresholds below are heuristics. They favour naming no bug over naming the wrong one.

# Limits on the work done
MAX_MISMATCHES = 12
"""The mismatches kept from one run. Later ones add little, and depend on more guessed routes."""
LOOKAHEAD_MISMATCHES = 3 * MAX_MISMATCHES
"""A simulation continues this far, to see what happens to the vertices that were passed over."""
STEPS_AFTER_ERROR = 300
"""A run is simulated for this many steps after its first wrong step."""
STEP_BUDGET = 3000
"""Wrong runs are sampled until they total this many steps, and so are correct runs."""
MIN_SAMPLED_RUNS = 4
"""This many wrong runs, and as many correct runs, are sampled even if they exceed the budget."""
MAX_BUGS = 7
"""The diagnosis stops after finding this many bugs."""
EARLY_STEP, EARLY_PROBES, LATE_PROBES = 30, 5, 2
"""Bugs are screened on up to 5 mismatches of each sort in the first 30 steps, where simulating is
cheap. Later mismatches are used only to bring a sort up to 2.
"""

# Evidence needed to accept a bug
EXPLAINED_PER_ADDED = 2
"""A bug must explain more than this many mismatches for each new one that it introduces."""
HINT_SHARE = 0.5
"""A bug that explains this share of the mismatches casts doubt on the heap as their cause."""
H_SHARE = 0.9
"""One formula gives every h, so a wrong heuristic must explain nearly all the wrong h-values."""
STRONG_SHARE = 1 / 8
"""A bug must explain this share of one kind of strong mismatch. Other bugs may cause the rest."""
WEAK_SHARE, MIN_WEAK_SCORE = 0.6, 3
"""With only weak evidence, from several runs, a bug must reach this share of it and this score."""
MIN_SINGLE_RUN_SCORE = 6
"""With only weak evidence from one run, a bug needs this score and must explain the whole run."""
MIN_ROUNDING_SCORE = 8
"""Rounding can excuse a few order errors by chance, so it must explain at least this many."""
SMALL_KEY_GAP, ROUNDING_STEP_SHARE = 0.01, 0.05
"""Rounding that swaps keys 0.01 or more apart is coarse, and must affect 5% of all steps."""

# Any broken heap causes these "weak" mismatches, so a few of them do not prove another bug.
WEAK_KINDS = (MismatchKind.OUT_OF_ORDER, MismatchKind.STOPS_EARLY)
ESTIMATE_KINDS = (MismatchKind.H, MismatchKind.F)

Evidence = list[tuple[int, Mismatch]]
"""Mismatches, each paired with the index of its run."""


@dataclass(frozen=True)
class BugFinding:
    """A bug that was found, with the mismatches that it explains."""

    kinds: tuple[CauseKind, ...]
    description: str
    """The end of the sentence "The program ..."."""
    evidence: Evidence
    find_mismatch: Callable[[Transcript, BugModel], Mismatch | None]
    """Returns the bug's first mismatch in any run, given the model of all the bugs found."""
    is_ambiguous: bool = False
    """Bugs of two kinds fit equally well, and the description offers both."""
    hint: str = ""


class SimulatedRun(NamedTuple):
    """The result of simulating one run under a bug model, up to `last_step`."""

    mismatches: list[Mismatch]
    last_step: float
    keys_seen_lowered: int

    @classmethod
    def of(
        cls, transcript: Transcript, bugs: BugModel, last_step: float = math.inf
    ) -> SimulatedRun:
        simulator = TraceSimulator(transcript, bugs)
        found = list(islice(simulator.mismatches(last_step), LOOKAHEAD_MISMATCHES))
        is_cut = len(found) > MAX_MISMATCHES
        last = found[MAX_MISMATCHES - 1].step if is_cut else last_step
        return cls([each for each in found if each.step <= last], last, simulator.keys_seen_lowered)


class BugTrial(NamedTuple):
    """The result of adding one known bug to the model."""

    bug: KnownBug
    explained: Evidence
    added: int
    """How many new mismatches the bug introduces."""

    @property
    def score(self) -> int:
        return len(self.explained) - self.added

    @property
    def identities(self) -> set[tuple[int, int, MismatchKind]]:
        return {(run, *each.identity) for run, each in self.explained}


class Diagnosis:
    """The known bugs that explain a program's runs, and the mismatches that remain unexplained.

    `first_wrong` gives the first wrong step of each run, or None for a correct run. Using one of
    the `accepted` heuristics is not a bug.
    """

    def __init__(
        self,
        transcripts: Sequence[Transcript],
        first_wrong: Sequence[int | None],
        accepted: Collection[str] = (),
    ) -> None:
        self.transcripts, self.bugs = transcripts, BugModel()
        self.findings: list[BugFinding] = []
        self.excused: Evidence = []
        """The mismatches that legitimate behaviour explains, such as reopening a vertex."""
        self.has_suspect = False
        """A known bug explains much of what remains, but on too little evidence to be named."""
        self.runs = _sample_runs(transcripts, first_wrong)
        self._last_steps = [(step or 0) + STEPS_AFTER_ERROR for step in first_wrong]
        self._simulate_runs()
        candidates = self._candidates(accepted)
        while (
            self.unexplained and len(self.findings) < MAX_BUGS and self._accept_best_bug(candidates)
        ):
            self._simulate_runs()

    def _candidates(self, accepted: Collection[str]) -> list[KnownBug]:
        sample = [self.transcripts[run] for run in self.runs]
        query = sample[0].query
        candidates = known_bugs_for(query, accepted)
        if not any("h" in claim.values for each in sample for claim in each.claims[:2]):
            # The h in the key can differ from the program's own only if it prints its own.
            candidates = [each for each in candidates if "key_h" not in each.changes]
        if is_square_grid(query) and not counts_moves(query):
            candidates += weight_bugs(sample)
        return candidates

    def _simulate_runs(self) -> None:
        self.simulations = {
            run: SimulatedRun.of(self.transcripts[run], self.bugs, self._last_steps[run])
            for run in self.runs
        }
        self.unexplained: Evidence = [
            (run, each)
            for run, simulation in self.simulations.items()
            for each in simulation.mismatches
        ]

    def _accept_best_bug(self, candidates: Sequence[KnownBug]) -> bool:
        """Add the best convincing bug to the model, and return whether there was one."""
        probes, changed = self._probes(), _changed_fields(self.bugs)
        promising = [
            f for f in candidates if not _conflicts(f, changed) and self._explains_any(f, probes)
        ]
        trials, convincing = self._run_trials(promising)
        self.has_suspect = any(
            trial.score >= HINT_SHARE * len(self.unexplained) for trial in trials
        )
        if not convincing:
            return False
        best = max(convincing, key=lambda trial: (trial.score, not trial.bug.is_unusual))
        rivals = [each.bug for each in trials if _is_rival(each, best)]
        if allowed := next((bug for bug in (best.bug, *rivals) if bug.is_legitimate), None):
            self.bugs = _add_bug(self.bugs, allowed)
            self.excused += best.explained
            return True
        kinds = tuple(k for k in best.bug.kinds if all(k in each.kinds for each in rivals))
        description = best.bug.description
        if not kinds:
            other = next(each for each in rivals if not set(each.kinds) >= set(best.bug.kinds))
            description = (
                f"either {description}, or {other.description}; these runs do not tell which"
            )
        self.findings.append(
            BugFinding(
                kinds or (CauseKind.UNKNOWN,),
                description,
                best.explained,
                _detector_for(best.bug),
                is_ambiguous=not kinds,
                hint=best.bug.hint,
            )
        )
        self.bugs = _add_bug(self.bugs, best.bug)
        return True

    def _probes(self) -> list[tuple[int, Mismatch]]:
        """Pick the earliest mismatches of each sort. A bug must explain one to be tried."""
        taken: Counter[object] = Counter()
        probes: dict[int, Mismatch] = {}
        for run, each in sorted(self.unexplained, key=lambda pair: pair[1].step):
            sort = each.kind, each.route and each.route.kind
            if taken[sort] < (LATE_PROBES if each.step > EARLY_STEP else EARLY_PROBES):
                taken[sort] += 1
                probes[run] = each
        return list(probes.items())

    def _explains_any(self, bug: KnownBug, probes: list[tuple[int, Mismatch]]) -> bool:
        for run, probe in probes:
            compared = self._compare(run, _add_bug(self.bugs, bug), probe.step)
            if compared is None or compared[0]:
                return compared is not None
        return False

    def _compare(
        self, run: int, bugs: BugModel, last_step: float
    ) -> tuple[list[Mismatch], int] | None:
        """Return the mismatches that a model explains and how many it adds, or None if refuted."""
        before = {
            each.identity: each
            for each in self.simulations[run].mismatches
            if each.step <= last_step
        }
        first = min((step for step, _ in before), default=math.inf)
        added = set()
        for each in TraceSimulator(self.transcripts[run], bugs).mismatches(last_step):
            if each.step < first:
                return None
            if before.pop(each.identity, None) is None:
                added.add(each.step)
            if len(added) > MAX_MISMATCHES:
                return None
        return list(before.values()), len(added)

    def _run_trials(self, candidates: Sequence[KnownBug]) -> tuple[list[BugTrial], list[BugTrial]]:
        """Return the trials that were not refuted, and those among them that are convincing.

        This is a best-first search: the bug that has left the least unexplained is simulated on its
        next run. It stops when no other bug can score as well as a convincing one.
        """
        simulations = list(self.simulations.items())
        waiting = [(0, number, 0, BugTrial(bug, [], 0)) for number, bug in enumerate(candidates)]
        trials: list[BugTrial] = []
        convincing: list[BugTrial] = []
        least_loss = math.inf
        while waiting and waiting[0][0] <= least_loss:
            loss, number, done, trial = heapq.heappop(waiting)
            if done < len(simulations):
                run, simulation = simulations[done]
                if compared := self._compare(
                    run, _add_bug(self.bugs, trial.bug), simulation.last_step
                ):
                    explained, added = [(run, each) for each in compared[0]], compared[1]
                    loss += len(simulation.mismatches) - len(explained) + added
                    trial = BugTrial(trial.bug, trial.explained + explained, trial.added + added)
                    heapq.heappush(waiting, (loss, number, done + 1, trial))
            elif len(
                trial.explained
            ) > EXPLAINED_PER_ADDED * trial.added and not self._is_spurious_rounding(trial):
                trials.append(trial)
                if self._is_convincing(trial):
                    convincing.append(trial)
                    least_loss = loss
        return trials, convincing

    def _is_spurious_rounding(self, trial: BugTrial) -> bool:
        """Return whether a rounding bug explains too few order errors to be believed.

        Rounding creates ties, which excuse any small order error. Real rounding causes many errors.
        """
        if trial.bug.kinds != (CauseKind.ROUNDING,) or any(
            e.kind not in WEAK_KINDS for _, e in trial.explained
        ):
            return False
        if "root_two" in trial.bug.changes and trial.score == len(self.unexplained):
            return False  # Another constant reorders keys, and creates hardly any ties.
        is_fine = all(abs(float(e.actual) - e.right) < SMALL_KEY_GAP for _, e in trial.explained)
        enough = (
            MIN_ROUNDING_SCORE
            if is_fine
            else max(MIN_ROUNDING_SCORE, ROUNDING_STEP_SHARE * self.steps)
        )
        return trial.score < max(enough, sum(e.kind in WEAK_KINDS for _, e in self.unexplained))

    @property
    def steps(self) -> float:
        """The total number of steps that were simulated."""
        return sum(
            min(len(self.transcripts[run]), each.last_step)
            for run, each in self.simulations.items()
        )

    def _is_convincing(self, trial: BugTrial) -> bool:
        left, explained = (
            Counter(e.kind for _, e in each) for each in (self.unexplained, trial.explained)
        )
        if explained[MismatchKind.H]:
            return explained[MismatchKind.H] >= H_SHARE * left[MismatchKind.H]
        if CauseKind.DUPLICATE_ENTRY in trial.bug.kinds:
            return explained[MismatchKind.REPEATED] == left[MismatchKind.REPEATED] > 0
        if any(
            count >= STRONG_SHARE * left[kind]
            for kind, count in explained.items()
            if kind not in WEAK_KINDS
        ):
            return True
        if any(left[kind] for kind in ESTIMATE_KINDS):
            return False
        runs, weak = (
            len({run for run, _ in trial.explained}),
            sum(left[kind] for kind in WEAK_KINDS),
        )
        if runs > 1:
            return trial.score >= max(MIN_WEAK_SCORE, WEAK_SHARE * weak)
        whole = TraceSimulator(
            self.transcripts[trial.explained[0][0]], _add_bug(self.bugs, trial.bug)
        )
        is_plausible = (
            trial.score >= max(MIN_SINGLE_RUN_SCORE, weak)
            and CauseKind.ROUNDING not in trial.bug.kinds
        )
        return is_plausible and next(whole.mismatches(), None) is None


def _sample_runs(transcripts: Sequence[Transcript], first_wrong: Sequence[int | None]) -> list[int]:
    """Choose the runs that go wrong soonest, and the shortest correct runs, which refute bugs."""
    wrong = sorted(
        (run for run, step in enumerate(first_wrong) if step),
        key=lambda run: (first_wrong[run], len(transcripts[run])),
    )
    right = sorted(
        (run for run, step in enumerate(first_wrong) if not step),
        key=lambda run: len(transcripts[run]),
    )
    chosen = []
    for runs in wrong, right:
        steps = 0
        for count, run in enumerate(runs):
            if steps < STEP_BUDGET or count < MIN_SAMPLED_RUNS:
                chosen.append(run)
                steps += min(len(transcripts[run]), (first_wrong[run] or 0) + STEPS_AFTER_ERROR)
    return chosen


def _is_rival(trial: BugTrial, best: BugTrial) -> bool:
    """Return whether a trial explains everything that the best one does, at no greater cost."""
    if trial.bug.is_unusual and not best.bug.is_unusual:
        return False
    return trial.added <= best.added and trial.identities >= best.identities


def _changed_fields(bugs: BugModel) -> set[str]:
    return {name for name, value in vars(bugs).items() if value != getattr(BugModel, name)}


def _conflicts(bug: KnownBug, changed: set[str]) -> bool:
    """Return whether a bug would overwrite a field that is already set. Map sides accumulate."""
    return any(
        name in changed and not isinstance(value, MapSide)
        for name, value in bug.changes.items()
        if name not in ("border_scope", "truncates")
    )


def _add_bug(bugs: BugModel, bug: KnownBug) -> BugModel:
    changes: dict[str, Any] = {
        name: getattr(bugs, name) | value if isinstance(value, MapSide) else value
        for name, value in bug.changes.items()
    }
    return replace(bugs, **changes)


def _detector_for(bug: KnownBug) -> Callable[[Transcript, BugModel], Mismatch | None]:
    """Return a function that finds the first mismatch that only this bug explains."""

    def find_mismatch(transcript: Transcript, bugs: BugModel) -> Mismatch | None:
        without = replace(bugs, **{name: getattr(BugModel, name) for name in bug.changes})
        simulation = SimulatedRun.of(transcript, bugs)
        anyway = {each.identity for each in simulation.mismatches}
        mismatches = TraceSimulator(transcript, without).mismatches(simulation.last_step)
        return next((each for each in mismatches if each.identity not in anyway), None)

    return find_mismatch
