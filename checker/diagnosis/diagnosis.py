"""From the departures of all a program's runs to the faults that they show.

A fault is tried by going through the runs with its habits. It is refuted if it fails where the
habits so far did not. The one that explains most is taken on, and the rest are tried again. It is
named only if no fault of another kind explains the same, and a broken heap is not as likely.
"""

from __future__ import annotations

import heapq
import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

from anyangle.checker.diagnosis.known_bugs import KnownBug, faults_for
from anyangle.checker.judging.mismatches import Mismatch, MismatchKind
from anyangle.checker.judging.simulation.bug_model import BugModel
from anyangle.checker.judging.simulation.simulator import TraceSimulator

if TYPE_CHECKING:
    from anyangle.checker.judging.transcript import Transcript

MOST_DEPARTURES = 12
"""In one run. Later ones tell little more, and rest on more guesses."""
STEPS_OF_EVIDENCE = 3000
STEPS_BEYOND = 300
"""How far a run is gone through after its first wrong step."""
MOST_FAULTS = 7
ENOUGH_SLIPS, COMMON, FINE_SLIP = 8, 0.05, 0.01
# Any broken heap gives these, so a few of them prove no other fault.
WEAK_SIGNS = (MismatchKind.OUT_OF_ORDER, MismatchKind.STOPS_EARLY)
ESTIMATE_SIGNS = (MismatchKind.H, MismatchKind.F)

Evidence = list[tuple[int, Mismatch]]
"""Each with the number of its run."""


@dataclass(frozen=True)
class Finding:
    kinds: tuple[str, ...]
    says: str
    """It completes "the program ..."."""
    evidence: Evidence
    shows_in: Callable[[Transcript, BugModel], Mismatch | None]
    """In any run, given all the habits that were found."""


class SimulatedRun(NamedTuple):
    """A run under some habits, as far as it was gone through."""

    departures: list[Mismatch]
    last_step: float
    keys_seen_lowered: int

    @classmethod
    def of(
        cls, transcript: Transcript, habits: BugModel, last_step: float = math.inf
    ) -> SimulatedRun:
        # Going on a little shows what became of the vertices that were passed over.
        reenactment = TraceSimulator(transcript, habits)
        found = list(islice(reenactment.departures(last_step), 3 * MOST_DEPARTURES))
        is_cut = len(found) > MOST_DEPARTURES
        last = found[MOST_DEPARTURES - 1].step if is_cut else last_step
        return cls(
            [each for each in found if each.step <= last], last, reenactment.keys_seen_lowered
        )


class BugTrial(NamedTuple):
    fault: KnownBug
    explained: Evidence
    added: int
    """How many departures it has of its own, after those that there were."""

    @property
    def score(self) -> int:
        return len(self.explained) - self.added

    @property
    def identities(self) -> set[tuple[int, int, MismatchKind]]:
        return {(run, *each.identity) for run, each in self.explained}


class Diagnosis:
    def __init__(
        self, transcripts: Sequence[Transcript], first_wrong: Sequence[int | None]
    ) -> None:
        self.transcripts, self.habits = transcripts, BugModel()
        self.findings: list[Finding] = []
        self.is_hinted = False
        """Some fault explains a good part of what is left, on too little evidence to be named."""
        self.runs = _sample(transcripts, first_wrong)
        self._horizons = [(step or 0) + STEPS_BEYOND for step in first_wrong]
        self._read()
        faults = faults_for(transcripts[self.runs[0]].query)
        while self.left_over and len(self.findings) < MOST_FAULTS and self._take_best(faults):
            self._read()

    def _read(self) -> None:
        self.readings = {
            run: SimulatedRun.of(self.transcripts[run], self.habits, self._horizons[run])
            for run in self.runs
        }
        self.left_over: Evidence = [
            (run, each) for run, reading in self.readings.items() for each in reading.departures
        ]

    def _take_best(self, faults: Sequence[KnownBug]) -> bool:
        probes, changed = self._probes(), _changed(self.habits)
        promising = [
            f for f in faults if not _clashes(f, changed) and self._explains_any(f, probes)
        ]
        trials, convincing = self._try(promising)
        self.is_hinted = any(2 * trial.score >= len(self.left_over) for trial in trials)
        if not convincing:
            return False
        best = max(convincing, key=lambda trial: (trial.score, not trial.fault.is_unusual))
        rivals = [each.fault for each in trials if _rivals(each, best)]
        kinds = tuple(k for k in best.fault.kinds if all(k in each.kinds for each in rivals))
        says = best.fault.says
        if not kinds:
            other = next(each for each in rivals if not set(each.kinds) >= set(best.fault.kinds))
            says = f"either {says}, or {other.says}; these runs do not tell which"
        self.findings.append(
            Finding(kinds or ("unknown",), says, best.explained, _needs(best.fault))
        )
        self.habits = _with(self.habits, best.fault)
        return True

    def _probes(self) -> list[tuple[int, Mismatch]]:
        """The earliest departures of each sort. A fault that explains none of them is passed by."""
        taken: Counter[object] = Counter()
        probes: dict[int, Mismatch] = {}
        for run, each in sorted(self.left_over, key=lambda pair: pair[1].step):
            sort = each.sign, each.origin and each.origin.kind
            if taken[sort] < (2 if each.step > 30 else 5):
                taken[sort] += 1
                probes[run] = each
        return list(probes.items())

    def _explains_any(self, fault: KnownBug, probes: list[tuple[int, Mismatch]]) -> bool:
        for run, probe in probes:
            compared = self._compare(run, _with(self.habits, fault), probe.step)
            if compared is None or compared[0]:
                return compared is not None
        return False

    def _compare(
        self, run: int, habits: BugModel, last_step: float
    ) -> tuple[list[Mismatch], int] | None:
        """The departures that other habits explain, and how many they add. None if refuted."""
        before = {
            each.identity: each for each in self.readings[run].departures if each.step <= last_step
        }
        first = min((step for step, _ in before), default=math.inf)
        added = set()
        for each in TraceSimulator(self.transcripts[run], habits).departures(last_step):
            if each.step < first:
                return None
            if before.pop(each.identity, None) is None:
                added.add(each.step)
            if len(added) > MOST_DEPARTURES:
                return None
        return list(before.values()), len(added)

    def _try(self, faults: Sequence[KnownBug]) -> tuple[list[BugTrial], list[BugTrial]]:
        """The trials that stand, and those of them that convince.

        It is a best-first search: the fault that has left least unexplained takes its next run.
        So it can stop when no other can score as well as one that convinces.
        """
        readings = list(self.readings.items())
        waiting = [(0, number, 0, BugTrial(fault, [], 0)) for number, fault in enumerate(faults)]
        trials: list[BugTrial] = []
        convincing: list[BugTrial] = []
        least_loss = math.inf
        while waiting and waiting[0][0] <= least_loss:
            loss, number, done, trial = heapq.heappop(waiting)
            if done < len(readings):
                run, reading = readings[done]
                if compared := self._compare(
                    run, _with(self.habits, trial.fault), reading.last_step
                ):
                    explained, added = [(run, each) for each in compared[0]], compared[1]
                    loss += len(reading.departures) - len(explained) + added
                    trial = BugTrial(trial.fault, trial.explained + explained, trial.added + added)
                    heapq.heappush(waiting, (loss, number, done + 1, trial))
            elif len(trial.explained) > 2 * trial.added and not self._only_blurs(trial):
                trials.append(trial)
                if self._is_convincing(trial):
                    convincing.append(trial)
                    least_loss = loss
        return trials, convincing

    def _only_blurs(self, trial: BugTrial) -> bool:
        """Rounding makes ties, which excuse any small slip. Real rounding makes many slips."""
        if trial.fault.kinds != ("rounding",) or any(
            e.sign not in WEAK_SIGNS for _, e in trial.explained
        ):
            return False
        is_fine = all(abs(float(e.theirs) - e.right) < FINE_SLIP for _, e in trial.explained)
        enough = ENOUGH_SLIPS if is_fine else max(ENOUGH_SLIPS, COMMON * self.steps)
        return trial.score < max(enough, sum(e.sign in WEAK_SIGNS for _, e in self.left_over))

    @property
    def steps(self) -> float:
        """How many were gone through."""
        return sum(
            min(len(self.transcripts[run]), each.last_step) for run, each in self.readings.items()
        )

    def _is_convincing(self, trial: BugTrial) -> bool:
        left, explained = (
            Counter(e.sign for _, e in each) for each in (self.left_over, trial.explained)
        )
        if explained[MismatchKind.H]:  # One formula gives every h, so a part of them is chance.
            return explained[MismatchKind.H] >= 0.9 * left[MismatchKind.H]
        if "duplicate-entry" in trial.fault.kinds:
            return explained[MismatchKind.REPEATED] == left[MismatchKind.REPEATED] > 0
        if any(
            count >= left[sign] / 8 for sign, count in explained.items() if sign not in WEAK_SIGNS
        ):
            return True
        if any(left[sign] for sign in ESTIMATE_SIGNS):
            return False
        runs, weak = (
            len({run for run, _ in trial.explained}),
            sum(left[sign] for sign in WEAK_SIGNS),
        )
        if runs > 1:
            return trial.score >= max(3, 0.6 * weak)
        whole = TraceSimulator(
            self.transcripts[trial.explained[0][0]], _with(self.habits, trial.fault)
        )
        is_plausible = trial.score >= max(6, weak) and "rounding" not in trial.fault.kinds
        return is_plausible and next(whole.departures(), None) is None


def _sample(transcripts: Sequence[Transcript], first_wrong: Sequence[int | None]) -> list[int]:
    """Those that go wrong soonest; and right ones, which refute. Short runs are as good as long."""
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
            if steps < STEPS_OF_EVIDENCE or count < 4:
                chosen.append(run)
                steps += min(len(transcripts[run]), (first_wrong[run] or 0) + STEPS_BEYOND)
    return chosen


def _rivals(trial: BugTrial, best: BugTrial) -> bool:
    if trial.fault.is_unusual and not best.fault.is_unusual:
        return False
    return trial.added <= best.added and trial.identities >= best.identities


def _changed(habits: BugModel) -> set[str]:
    return {name for name, value in vars(habits).items() if value != getattr(BugModel, name)}


def _clashes(fault: KnownBug, changed: set[str]) -> bool:
    """Sides add up. Any other habit is settled once."""
    return any(
        name in changed and not name.endswith("_sides")
        for name in fault.habits
        if name not in ("border_in", "truncates")
    )


def _with(habits: BugModel, fault: KnownBug) -> BugModel:
    changes: dict[str, Any] = {
        name: "".join(sorted({*getattr(habits, name), *value}))
        if name.endswith("_sides")
        else value
        for name, value in fault.habits.items()
    }
    return replace(habits, **changes)


def _needs(fault: KnownBug) -> Callable[[Transcript, BugModel], Mismatch | None]:
    def shows_in(transcript: Transcript, habits: BugModel) -> Mismatch | None:
        without = replace(habits, **{name: getattr(BugModel, name) for name in fault.habits})
        reading = SimulatedRun.of(transcript, habits)
        anyway = {each.identity for each in reading.departures}
        departures = TraceSimulator(transcript, without).departures(reading.last_step)
        return next((each for each in departures if each.identity not in anyway), None)

    return shows_in
