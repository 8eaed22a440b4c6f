"""Recognise the ways in which correct programs differ, so that none is reported as a bug.

A program may choose its own admissible heuristic, push the start with f = 0, or count in tenths
of a cell. Each function here converts such a run to a standard one.
"""

from __future__ import annotations

import copy
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from anyangle.checker.judging.cases import Case, Expectations
from anyangle.checker.judging.simulation.arithmetic import Arithmetic, counts_moves
from anyangle.checker.judging.simulation.bug_model import BugModel, Formula
from anyangle.checker.judging.simulation.faulty_graph import is_square_grid
from anyangle.checker.judging.simulation.simulator import TraceSimulator, can_simulate, uses_lines
from anyangle.checker.judging.transcript import NO_VERTEX, Transcript
from anyangle.checker.parsing.output import PrintedVertex, printing_tolerance
from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.heuristics import SMALLEST_FIRST
from anyangle.core.options import CustomHeuristic

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.solving.query import Query

SAMPLED_STEPS = 100
"""A heuristic is inferred from this many steps of each run."""
H_TOLERANCE, H_AGREEMENT = 0.01, 0.9
"""Printed values identify a heuristic if 90% are within 1% of it, which allows 1.4 for √2."""
CLEAR_LEAD = 6
"""Without printed values, a heuristic must fit this many more steps than the default does."""


def _chebyshev(vertex: Point, goal: Point) -> float:
    return max(abs(a - b) for a, b in zip(vertex, goal, strict=True))


CHEBYSHEV = CustomHeuristic.of(Formula.CHEBYSHEV.value, _chebyshev)


class Variant(NamedTuple):
    """The choices that one program has made."""

    heuristic: str | None
    """The program's heuristic, or None for the heuristic of each query."""
    in_tenths: bool

    def applied(self, case: Case) -> Case:
        case = with_standard_values(case, self.in_tenths)
        return with_heuristic(case, self.heuristic) if self.heuristic else case


def accepted_heuristics(query: Query, expectations: Expectations) -> list[str]:
    """Return the heuristics that a correct program may use, with the query's own first."""
    own = str(query.options.heuristic)
    if not can_simulate(query):
        return [own]
    largest = "euclidean" if uses_lines(query) else GRAPHS[query.graph].heuristic
    admissible = SMALLEST_FIRST[: SMALLEST_FIRST.index(largest) + 1]
    others = [*admissible, CHEBYSHEV] if is_square_grid(query) else [*admissible]
    if counts_moves(query):  # A* in which every move costs 1 also finds the fewest moves.
        if not is_square_grid(query):
            return [own]
        others = others if GRAPHS[query.graph].neighbours == 4 else [CHEBYSHEV]
    elif expectations.heuristic_is_given or "heuristic" in query.algorithm.ignores:
        return [own]
    return list(dict.fromkeys([own, *others]))


def with_heuristic(case: Case, heuristic: str) -> Case:
    if heuristic == case.query.options.heuristic:
        return case
    query = copy.copy(case.query)
    query.options = query.options.filled_in(heuristic=heuristic)
    return replace(case, query=query)


def likely_heuristics(cases: Sequence[Case], accepted: Sequence[str]) -> list[str]:
    """Return the accepted heuristics that the program may be using, with the likeliest first."""
    cases = [case for case in cases if case.output.expansions]
    if len(accepted) == 1 or not cases:
        return [accepted[0]]
    variants = {name: [with_heuristic(case, name) for case in cases] for name in accepted}
    if prints_estimates(cases):
        shares = {name: _share_of_right_estimates(runs) for name, runs in variants.items()}
        best = max(shares, key=shares.__getitem__)
        if shares[best] < H_AGREEMENT:
            return [accepted[0]]
        return [name for name in accepted if shares[name] == shares[best]]
    steps = {name: sum(map(_steps_that_fit, runs)) for name, runs in variants.items()}
    steps[accepted[0]] += CLEAR_LEAD - 1
    return sorted(accepted, key=lambda name: -steps[name])


def printed_estimate(claim: PrintedVertex) -> tuple[float, float] | None:
    """Return the h that an expansion prints or implies, and how far the true h may be from it."""
    values = claim.values
    if "h" in values:
        return float(values["h"]), printing_tolerance(values["h"])
    if "f" in values and "g" in values:
        f, g = values["f"], values["g"]
        return float(f) - float(g), printing_tolerance(f) + printing_tolerance(g)
    return None


def prints_estimates(cases: Sequence[Case]) -> bool:
    return any(printed_estimate(c) for case in cases for c in (case.output.expansions or ())[:2])


def _share_of_right_estimates(cases: Sequence[Case]) -> float:
    agrees = []
    for case in cases:
        transcript = Transcript(case.query, (case.output.expansions or ())[:SAMPLED_STEPS])
        arithmetic = Arithmetic(case.query, BugModel())
        for entry in map(transcript.entry, range(1, len(transcript) + 1)):
            if entry.vertex != NO_VERTEX and (printed := printed_estimate(entry.claim)):
                agrees.append(
                    any(
                        abs(printed[0] - h) <= printed[1] + H_TOLERANCE * h
                        for h in arithmetic.estimates(entry.vertex)
                    )
                )
    return sum(agrees) / max(len(agrees), 1)


def _steps_that_fit(case: Case) -> int:
    claims = without_repeats(case.output.expansions or ())
    simulator = TraceSimulator(Transcript(case.query, claims), BugModel())
    mismatch = next(simulator.mismatches(SAMPLED_STEPS), None)
    return mismatch.step - 1 if mismatch else min(len(claims) + 1, SAMPLED_STEPS)


def without_repeats(claims: Sequence[PrintedVertex]) -> list[PrintedVertex]:
    """Return the first expansion of each vertex."""
    first: dict[Point, PrintedVertex] = {}
    for claim in claims:
        first.setdefault(claim.point, claim)
    return list(first.values())


def counts_in_tenths(cases: Sequence[Case]) -> bool:
    """Return whether the first move of every run has a g of 10, or of about 14 if diagonal."""
    firsts = [
        claim.values.get("g")
        for case in cases
        if is_square_grid(case.query) and not counts_moves(case.query)
        for claim in (case.output.expansions or ())[1:2]
    ]
    return bool(firsts) and all(g is not None and 10 <= float(g) <= 15 for g in firsts)


def with_standard_values(case: Case, in_tenths: bool) -> Case:
    """Convert the printed values to cells, and drop those that a correct program may choose.

    The start is alone in the open list, so its key does not matter. A breadth-first search does
    not use its values at all.
    """
    claims = list(case.output.expansions or ())
    if not any(claim.values for claim in claims):
        return case
    if counts_moves(case.query):
        claims = [replace(claim, values={}) for claim in claims]
    elif in_tenths:
        claims = [
            replace(claim, values={k: v.scaleb(-1) for k, v in claim.values.items()})
            for claim in claims
        ]
    if claims[0].point == case.query.start:
        kept = {k: v for k, v in claims[0].values.items() if k == "g" or v != 0}
        claims[0] = replace(claims[0], values=kept)
    return replace(case, output=replace(case.output, expansions=claims))
