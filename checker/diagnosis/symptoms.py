"""Faults that no table can list, such as a wrong sift, named by the departures that they leave."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from anyangle.checker.diagnosis.diagnosis import (
    ESTIMATE_SIGNS,
    WEAK_SIGNS,
    Diagnosis,
    Evidence,
    Finding,
    SimulatedRun,
)
from anyangle.checker.judging.mismatches import Mismatch, MismatchKind
from anyangle.checker.judging.simulation.faulty_graph import is_square
from anyangle.checker.judging.simulation.simulator import RULES

if TYPE_CHECKING:
    from anyangle.checker.judging.simulation.bug_model import BugModel
    from anyangle.checker.judging.transcript import Transcript

Test = Callable[[Mismatch], bool]
A_ROUNDING = 0.02
"""A value that is off by less than this share of it, or of 1, may only have been rounded."""
A_LAST_PLACE = 0.002
LOWERED_FOR_EACH_LATE = 25
"""A key that is changed in place, and not moved, makes its vertex late far more often."""
IMPROVED_BY_CHANCE = 0.35
"""On grids, at most this share of the vertices that a broken heap delays were ever improved."""
IMPROVED_IF_STALE = 0.85
"""Stale keys delay the improved vertices themselves, and only now and then a bystander."""


def symptoms(diagnosis: Diagnosis) -> Iterator[Finding]:
    for look in _estimates, _routes, _lengths, _repeats, _queue:
        yield from look(diagnosis)


def finding(kind: str, says: str, evidence: Evidence, test: Test) -> Finding:
    def shows_in(transcript: Transcript, habits: BugModel) -> Mismatch | None:
        return next(filter(test, SimulatedRun.of(transcript, habits).departures), None)

    return Finding((kind,), says, evidence, shows_in)


def _those(diagnosis: Diagnosis, test: Test) -> Evidence:
    return [(run, each) for run, each in diagnosis.left_over if test(each)]


def _is_slight(each: Mismatch) -> bool:
    return abs(float(each.theirs) - each.right) <= A_ROUNDING * max(abs(each.right), 1)


def _is_first(diagnosis: Diagnosis, run: int, departure: Mismatch) -> bool:
    """No route had gone wrong before, so our g-values are the program's."""
    earlier = [each for each in diagnosis.readings[run].departures if each.step < departure.step]
    return all(each.sign in (MismatchKind.OUT_OF_ORDER, *ESTIMATE_SIGNS) for each in earlier)


def _estimates(diagnosis: Diagnosis) -> Iterator[Finding]:
    def is_far_off(each: Mismatch) -> bool:
        return each.sign is MismatchKind.H and not _is_slight(each)

    if evidence := _those(diagnosis, is_far_off):
        yield finding("heuristic", "prints an h that is not the heuristic's", evidence, is_far_off)


def _routes(diagnosis: Diagnosis) -> Iterator[Finding]:
    """A printed g is a sum of square roots, which few routes give. So it says which was taken."""
    wrong_g = _those(diagnosis, lambda each: each.sign is MismatchKind.G)
    if 2 * sum(each.origin is None for _, each in wrong_g) > len(wrong_g):
        is_telling: Test = lambda each: each.sign is MismatchKind.NOT_OPEN  # noqa: E731
    else:
        is_telling = lambda each: True  # noqa: E731
    for kind, says in {
        "border": "treats the edge of the map wrongly",
        "gap-rule": "uses the other rule for diagonal gaps",
        "line-of-sight": "is wrong about which lines and moves are clear",
    }.items():

        def test(each: Mismatch, kind: str = kind) -> bool:
            is_clear = (
                each.sign is not MismatchKind.G
                or abs(float(each.theirs) - each.right) > A_LAST_PLACE
            )
            return bool(each.origin and each.origin.kind == kind and is_clear and is_telling(each))

        evidence = [pair for pair in _those(diagnosis, test) if _is_first(diagnosis, *pair)]
        if evidence:
            yield finding(kind, says, evidence, test)

    def is_latest(each: Mismatch) -> bool:
        return each.origin is not None and each.origin.kind == "latest"

    evidence = _those(diagnosis, is_latest)
    if len(evidence) >= 4 and len(evidence) >= 0.8 * len(wrong_g):
        yield finding(
            "g-overwritten",
            "gives vertices the latest route, and not the best",
            evidence,
            is_latest,
        )

    def is_just_outside(each: Mismatch) -> bool:
        return each.sign is MismatchKind.OFF_THE_MAP and each.step > 1

    evidence = [
        (run, each)
        for run, each in _those(diagnosis, is_just_outside)
        if _touches_the_map(diagnosis, run, each)
    ]
    if evidence:
        yield finding("border", "generates vertices outside the map", evidence, is_just_outside)


def _touches_the_map(diagnosis: Diagnosis, run: int, departure: Mismatch) -> bool:
    transcript, point = diagnosis.transcripts[run], departure.vertex or ()
    if (
        not is_square(transcript.query)
        or len(point) != 2
        or diagnosis.readings[run].departures[0].step == 1
    ):
        return False
    earlier = transcript.claims[: departure.step - 1]
    return all(at % 1 == 0 for at in point) and any(
        math.dist(c.point, point) < 1.5 for c in earlier
    )


def _lengths(diagnosis: Diagnosis) -> Iterator[Finding]:
    """So near the start, nothing but a length can have made a g that no route has."""

    def test(each: Mismatch) -> bool:
        return (
            each.sign is MismatchKind.G
            and each.origin is None
            and 1 < each.step <= 3
            and not _is_slight(each)
        )

    evidence = [pair for pair in _those(diagnosis, test) if _is_first(diagnosis, *pair)]
    if len(evidence) > 1:
        yield finding(
            "edge-cost", "has g-values that are not the length of any route", evidence, test
        )


def _repeats(diagnosis: Diagnosis) -> Iterator[Finding]:
    def test(each: Mismatch) -> bool:
        return each.sign is MismatchKind.REPEATED and each.right == 1 and each.step > 2

    if len(evidence := _those(diagnosis, test)) > 1:
        yield finding("no-closed-list", "expands even the start again", evidence, test)


def _queue(diagnosis: Diagnosis) -> Iterator[Finding]:
    """It takes a vertex that was waiting with a smaller key, and is later seen to have been."""
    if _those(diagnosis, lambda each: each.sign is MismatchKind.H):
        return
    slips = _those(diagnosis, lambda each: each.sign is MismatchKind.OUT_OF_ORDER)
    evidence = [
        (run, each) for run, each in slips if each.is_confirmed and _is_first(diagnosis, run, each)
    ]
    if not evidence and _is_sure_without_values(diagnosis, slips):
        evidence = [(run, each) for run, each in slips if each.is_served_late]
    if not evidence or (diagnosis.is_hinted and len(evidence) < 4):
        return
    improved, count = sum(each.was_improved for _, each in evidence), len(evidence)
    too_many_for_a_heap = _chance_of_at_least(improved, count, IMPROVED_BY_CHANCE) < 0.02
    too_few_for_keys = _chance_of_at_least(count - improved, count, 1 - IMPROVED_IF_STALE) < 0.02

    def test(each: Mismatch) -> bool:
        return each.sign is MismatchKind.OUT_OF_ORDER

    lowered = sum(each.keys_seen_lowered for each in diagnosis.readings.values())
    keys_are_lowered = lowered >= LOWERED_FOR_EACH_LATE * max(improved, 1)
    if improved >= 0.75 * count and too_many_for_a_heap:
        says = (
            "passes over vertices whose g was improved while they were open, and hardly any others"
        )
        evidence = [pair for pair in evidence if pair[1].was_improved]
        yield finding("stale-key", says, evidence, lambda each: test(each) and each.was_improved)
    elif (improved <= 0.4 * count and count > 1) or too_few_for_keys or keys_are_lowered:
        yield finding(
            "queue-order", "pops a vertex while one with a smaller key is waiting", evidence, test
        )


def _chance_of_at_least(hits: int, tries: int, chance: float) -> float:
    return sum(
        math.comb(tries, k) * chance**k * (1 - chance) ** (tries - k)
        for k in range(hits, tries + 1)
    )


def _is_sure_without_values(diagnosis: Diagnosis, slips: Evidence) -> bool:
    """A wrong h or cost goes wrong on most maps, and soon. A heap needs a long list to."""
    late = [run for run, each in slips if each.is_served_late]
    is_all = all(each.sign in WEAK_SIGNS for _, each in diagnosis.left_over)
    is_rare = len({run for run, _ in slips}) <= 0.6 * len(diagnosis.runs)
    is_enough = len(late) >= 3 and len(set(late)) >= 2 and all(each.step > 3 for _, each in slips)
    has_lines = RULES[diagnosis.transcripts[diagnosis.runs[0]].query.algorithm.name] != "moves"
    if has_lines and sum(each.is_in_the_open for _, each in slips) < 2:
        return False  # A faulty line of sight gives the same slips.
    return is_all and is_rare and is_enough and not diagnosis.is_hinted
