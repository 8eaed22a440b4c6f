"""Recognise bugs that cannot be simulated, such as a wrong sift in a heap, by their symptoms.

These tests look at the mismatches that remain after `Diagnosis` has tried the known bugs.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from anyangle.checker.diagnosis.diagnosis import (
    ESTIMATE_KINDS,
    BugFinding,
    Diagnosis,
    Evidence,
    SimulatedRun,
)
from anyangle.checker.judging.mismatches import Mismatch, MismatchKind, RouteKind
from anyangle.checker.judging.simulation.faulty_graph import is_square_grid
from anyangle.checker.judging.verdicts import CauseKind

if TYPE_CHECKING:
    from anyangle.checker.judging.simulation.bug_model import BugModel
    from anyangle.checker.judging.transcript import Transcript

MismatchTest = Callable[[Mismatch], bool]
ROUNDING_SHARE = 0.02
"""An error below this share of the value (or of 1, if that is larger) may be only rounding."""
LAST_DIGIT_ERROR = 0.002
"""A g within this distance of the correct g is no evidence of a different route."""
LOWERED_FOR_EACH_LATE = 25
"""This many correctly lowered keys for each delayed, improved vertex rule out stale keys."""
IMPROVED_BY_CHANCE = 0.35
"""On grids, at most this share of the vertices that a broken heap delays were ever improved."""
IMPROVED_IF_STALE = 0.85
"""With stale keys, about this share of the delayed vertices were improved."""
SIGNIFICANCE = 0.02
"""An explanation is rejected if it gives the observed counts less than this probability."""
STALE_SHARE, HEAP_SHARE = 0.75, 0.4
"""The share of delayed vertices that were improved must be at least 0.75 to blame stale keys.
At 0.4 or less the heap is blamed.
"""
MIN_EVIDENCE = 4
"""A symptom that another bug could also cause must appear at least this many times."""
LATEST_SHARE = 0.8
"""An overwritten g is reported if the latest route explains this share of the wrong g-values."""


def symptoms(diagnosis: Diagnosis) -> Iterator[BugFinding]:
    for detect in (
        _heuristic_symptoms,
        _route_symptoms,
        _length_symptoms,
        _repeat_symptoms,
        _queue_symptoms,
    ):
        yield from detect(diagnosis)


def finding(
    kind: CauseKind, description: str, evidence: Evidence, test: MismatchTest
) -> BugFinding:
    """Return a finding that appears in any run with a mismatch that passes `test`."""

    def find_mismatch(transcript: Transcript, bugs: BugModel) -> Mismatch | None:
        return next(filter(test, SimulatedRun.of(transcript, bugs).mismatches), None)

    return BugFinding((kind,), description, evidence, find_mismatch)


def _matching(diagnosis: Diagnosis, test: MismatchTest) -> Evidence:
    return [(run, each) for run, each in diagnosis.unexplained if test(each)]


def _is_slight(each: Mismatch) -> bool:
    return abs(float(each.actual) - each.right) <= ROUNDING_SHARE * max(abs(each.right), 1)


def _precedes_route_errors(diagnosis: Diagnosis, run: int, mismatch: Mismatch) -> bool:
    """Return whether every earlier route was correct, so that our g-values are the program's."""
    earlier = [each for each in diagnosis.simulations[run].mismatches if each.step < mismatch.step]
    return all(each.kind in (MismatchKind.OUT_OF_ORDER, *ESTIMATE_KINDS) for each in earlier)


def _heuristic_symptoms(diagnosis: Diagnosis) -> Iterator[BugFinding]:
    def is_far_off(each: Mismatch) -> bool:
        return each.kind is MismatchKind.H and not _is_slight(each)

    if evidence := _matching(diagnosis, is_far_off):
        yield finding(
            CauseKind.HEURISTIC, "prints an h that is not the heuristic's", evidence, is_far_off
        )


def _route_symptoms(diagnosis: Diagnosis) -> Iterator[BugFinding]:
    """Find bugs from the routes that the program took.

    A printed g is a sum of square roots that few routes share, so it identifies the route. If most
    wrong g-values fit no route, the few that fit are treated as chance.
    """
    wrong_g = _matching(diagnosis, lambda each: each.kind is MismatchKind.G)
    if 2 * sum(each.route is None for _, each in wrong_g) > len(wrong_g):
        is_reliable: MismatchTest = lambda each: each.kind is MismatchKind.NOT_OPEN  # noqa: E731
    else:
        is_reliable = lambda each: True  # noqa: E731
    for kind, description in {
        CauseKind.BORDER: "treats the edge of the map wrongly",
        CauseKind.GAP_RULE: "uses the other rule for diagonal gaps",
        CauseKind.LINE_OF_SIGHT: "is wrong about which lines and moves are clear",
    }.items():

        def test(each: Mismatch, kind: CauseKind = kind) -> bool:
            is_clear = (
                each.kind is not MismatchKind.G
                or abs(float(each.actual) - each.right) > LAST_DIGIT_ERROR
            )
            return bool(
                each.route and each.route.kind.cause is kind and is_clear and is_reliable(each)
            )

        evidence = [
            pair for pair in _matching(diagnosis, test) if _precedes_route_errors(diagnosis, *pair)
        ]
        if evidence:
            yield finding(kind, description, evidence, test)

    def is_latest(each: Mismatch) -> bool:
        return each.route is not None and each.route.kind is RouteKind.LATEST

    evidence = _matching(diagnosis, is_latest)
    if len(evidence) >= MIN_EVIDENCE and len(evidence) >= LATEST_SHARE * len(wrong_g):
        yield finding(
            CauseKind.G_OVERWRITTEN,
            "gives vertices the latest route, and not the best",
            evidence,
            is_latest,
        )

    def is_just_outside(each: Mismatch) -> bool:
        return each.kind is MismatchKind.OFF_THE_MAP and each.step > 1

    evidence = [
        (run, each)
        for run, each in _matching(diagnosis, is_just_outside)
        if _touches_the_map(diagnosis, run, each)
    ]
    if evidence:
        yield finding(
            CauseKind.BORDER, "generates vertices outside the map", evidence, is_just_outside
        )


def _touches_the_map(diagnosis: Diagnosis, run: int, mismatch: Mismatch) -> bool:
    """Return whether a point off the map is next to a vertex that was expanded earlier."""
    transcript, point = diagnosis.transcripts[run], mismatch.vertex or ()
    if (
        not is_square_grid(transcript.query)
        or len(point) != 2
        or diagnosis.simulations[run].mismatches[0].step == 1
    ):
        return False
    earlier = transcript.claims[: mismatch.step - 1]
    return all(at % 1 == 0 for at in point) and any(
        math.dist(c.point, point) < 1.5 for c in earlier
    )


def _length_symptoms(diagnosis: Diagnosis) -> Iterator[BugFinding]:
    """Find wrong edge costs. At steps 2 and 3, nothing else can give a g that no route has."""

    def test(each: Mismatch) -> bool:
        return (
            each.kind is MismatchKind.G
            and each.route is None
            and 1 < each.step <= 3
            and not _is_slight(each)
        )

    evidence = [
        pair for pair in _matching(diagnosis, test) if _precedes_route_errors(diagnosis, *pair)
    ]
    if len(evidence) > 1:
        yield finding(
            CauseKind.EDGE_COST, "has g-values that are not the length of any route", evidence, test
        )


def _repeat_symptoms(diagnosis: Diagnosis) -> Iterator[BugFinding]:
    """Find a missing closed list, which lets even the start be expanded again."""

    def test(each: Mismatch) -> bool:
        return each.kind is MismatchKind.REPEATED and each.right == 1 and each.step > 2

    if len(evidence := _matching(diagnosis, test)) > 1:
        yield finding(
            CauseKind.NO_CLOSED_LIST,
            "returns to the start and expands it a second time",
            evidence,
            test,
        )


def _queue_symptoms(diagnosis: Diagnosis) -> Iterator[BugFinding]:
    """Find a broken heap or stale keys, from vertices that were expanded too late.

    Stale keys mostly delay vertices whose g was improved. A broken heap delays any vertex. Only a
    printed g proves a delay: with bare vertices, an unlisted h or cost looks the same.
    """
    if _matching(diagnosis, lambda each: each.kind is MismatchKind.H):
        return
    order_errors = _matching(diagnosis, lambda each: each.kind is MismatchKind.OUT_OF_ORDER)
    evidence = [
        (run, each)
        for run, each in order_errors
        if each.is_confirmed and _precedes_route_errors(diagnosis, run, each)
    ]
    if not evidence or (diagnosis.has_suspect and len(evidence) < MIN_EVIDENCE):
        return
    improved, count = sum(each.was_improved for _, each in evidence), len(evidence)
    too_many_for_a_heap = _chance_of_at_least(improved, count, IMPROVED_BY_CHANCE) < SIGNIFICANCE
    too_few_for_keys = (
        _chance_of_at_least(count - improved, count, 1 - IMPROVED_IF_STALE) < SIGNIFICANCE
    )

    def test(each: Mismatch) -> bool:
        return each.kind is MismatchKind.OUT_OF_ORDER

    lowered = sum(each.keys_seen_lowered for each in diagnosis.simulations.values())
    keys_are_lowered = lowered >= LOWERED_FOR_EACH_LATE * max(improved, 1)
    if improved >= STALE_SHARE * count and too_many_for_a_heap:
        description = (
            "passes over vertices whose g was improved while they were open, and hardly any others"
        )
        evidence = [pair for pair in evidence if pair[1].was_improved]
        yield finding(
            CauseKind.STALE_KEY,
            description,
            evidence,
            lambda each: test(each) and each.was_improved,
        )
    elif (improved <= HEAP_SHARE * count and count > 1) or too_few_for_keys or keys_are_lowered:
        yield finding(
            CauseKind.QUEUE_ORDER,
            "pops a vertex while one with a smaller key is waiting",
            evidence,
            test,
        )


def _chance_of_at_least(hits: int, tries: int, chance: float) -> float:
    """Return the upper tail of the binomial distribution."""
    return sum(
        math.comb(tries, k) * chance**k * (1 - chance) ** (tries - k)
        for k in range(hits, tries + 1)
    )
