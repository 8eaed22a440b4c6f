"""Estimate the weight on a program's heuristic, since no list of known bugs can hold every weight.

The estimate is only a candidate. The diagnosis simulates it like any other known bug.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from anyangle.checker.diagnosis.known_bugs import KnownBug
from anyangle.checker.judging.simulation.bug_model import BugModel, Formula
from anyangle.checker.judging.simulation.simulator import TraceSimulator
from anyangle.checker.judging.transcript import NO_VERTEX, Range, Transcript
from anyangle.checker.judging.verdicts import CauseKind
from anyangle.checker.parsing.output import printing_tolerance
from anyangle.core.support.tolerances import SLACK

FORMULAS = (Formula.OCTILE, Formula.EUCLIDEAN, Formula.MANHATTAN, Formula.CHEBYSHEV)
STEPS_PER_RUN = 60
MIN_STEPS = 4
"""Some weight fits almost any run that is shorter than this."""
MAX_WEIGHT = 1000.0
NEARLY_ONE = 0.02
"""A weight this close to 1 may be a rounded constant, so rounding is named if it fits too."""


def weight_bugs(transcripts: Sequence[Transcript]) -> Iterator[KnownBug]:
    """Yield a bug for each standard heuristic that fits the runs with a weight other than 1."""
    if sum(map(len, transcripts)) < MIN_STEPS:
        return
    query = transcripts[0].query
    for formula in sorted(FORMULAS, key=lambda each: each != query.options.heuristic):
        low, high = 0.0, MAX_WEIGHT
        for least, most in (b for each in transcripts for b in _bounds(each, formula)):
            low, high = max(low, least), min(high, most)
            if low > high:
                break
        if low > high or low == 0 or low <= query.options.weight <= high:
            continue
        weight = _roundest(low, high)
        amount = f"about {weight:g}" if high < 1.1 * low else f"a weight such as {weight:g}"
        yield KnownBug(
            (CauseKind.HEURISTIC,),
            f"multiplies the {formula} heuristic by {amount}",
            {"h": formula, "weight": weight},
            is_unusual=abs(weight - 1) < NEARLY_ONE,
        )


def _bounds(transcript: Transcript, formula: Formula) -> Iterator[Range]:
    """Yield the range of weights that each printed f, and each choice of a vertex, allows."""
    search = TraceSimulator(transcript, BugModel(h=formula))
    for step in range(1, min(len(transcript), STEPS_PER_RUN) + 1):
        entry = transcript.entry(step)
        if entry.vertex == NO_VERTEX or entry.vertex not in search.keys:
            return
        g, h = search.g[entry.vertex], search.arithmetic.estimates(entry.vertex)[0]
        if (f := entry.claim.values.get("f")) is not None and f.is_finite() and h:
            slack = printing_tolerance(f)
            yield (float(f) - slack - g[1]) / h, (float(f) + slack - g[0]) / h
        elif entry.h and h and not entry.h[0] <= h <= entry.h[1]:
            yield entry.h[0] / h, entry.h[1] / h
        for other in search.keys:
            # The vertex came first, so g + weight * h <= the other's g + weight * the other's h.
            room = search.g[other][1] - g[0] + SLACK / 2
            extra_h = h - search.arithmetic.estimates(other)[0]
            if extra_h > SLACK:
                yield 0.0, room / extra_h
            elif extra_h < -SLACK:
                yield room / extra_h, math.inf
        list(search.simulate_step(step, entry))


def _roundest(low: float, high: float) -> float:
    """Return a number in the range with as few decimals as possible."""
    middle = (low + min(high, 2 * low + 1)) / 2
    return next((r for n in range(9) if low <= (r := round(middle, n)) <= high), middle)
