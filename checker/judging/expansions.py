"""Decide whether a correct program could have expanded these vertices in this order.

Correct programs differ in which of several tied vertices they expand, which the output shows, and
in which of two equally good parents they keep, which it may hide. A run is valid if our own search
can follow it, and wrong only if no choice of parents could produce it.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from anyangle.checker.judging.follower import Follower, best_follower
from anyangle.checker.judging.mismatches import Mismatch, MismatchKind
from anyangle.checker.judging.simulation.arithmetic import counts_moves
from anyangle.checker.judging.simulation.bug_model import BugModel
from anyangle.checker.judging.simulation.simulator import TraceSimulator, can_simulate
from anyangle.checker.judging.transcript import Transcript
from anyangle.checker.judging.verdicts import Judgement
from anyangle.checker.parsing.output import PrintedVertex
from anyangle.core.errors import InputError

if TYPE_CHECKING:
    from anyangle.core.catalog import Algorithm
    from anyangle.core.problem import Point
    from anyangle.core.solving.query import Query

INDEPENDENT_OF_PARENTS = (MismatchKind.OFF_THE_MAP, MismatchKind.H, MismatchKind.GOES_ON)
"""No choice of parents can excuse a mismatch of these kinds."""
ANY_TIE_IS_RIGHT = "This counts as an error only with --strict-ties"
UNDECIDED = (
    "undecided from step {step}: routes of equal length let a right program keep other parents, "
    "and none of the choices that were tried gives this run. Printing each parent would settle it"
)


def require_checkable(algorithm: Algorithm) -> None:
    """Raise InputError unless each step of the algorithm expands the open vertex of least key."""
    has_own_order = algorithm.ties or not (algorithm.follows_f or algorithm.name == "bfs")
    if algorithm.expands != "vertices" or has_own_order or algorithm.name == "lazy-theta-r":
        raise InputError(f"the steps of {algorithm.name} cannot be checked; its path can")


def judge_expansions(
    query: Query,
    claims: Sequence[PrintedVertex],
    strict_ties: bool = False,
    name: Callable[[Point], str] | None = None,
    notes_ties: bool = False,
) -> Judgement:
    """Judge `claims`, the vertices that a program says it expanded, in order.

    A broken tie rule is wrong with `strict_ties`, gets a note with `notes_ties`, and is otherwise
    ignored.
    """
    require_checkable(query.algorithm)
    name = name or query.name
    if counts_moves(query):  # Our own queue has one order of neighbours, so it cannot follow.
        simulator = TraceSimulator(Transcript(query, claims), BugModel())
        return _conclude(Judgement(), next(simulator.mismatches(), None), query, claims, name)
    follower = Follower(query, claims, strict_ties)
    mismatch, is_decided = follower.mismatch, True
    if mismatch and mismatch.kind not in INDEPENDENT_OF_PARENTS:
        follower, mismatch, is_decided = _try_other_parents(query, claims, follower)

    ties, notes = query.options.ties, []
    if follower.broken_tie and notes_ties and not strict_ties:
        tie = follower.broken_tie
        notes.append(f"at step {tie.step}, {tie.reason(name, ties)}. {ANY_TIE_IS_RIGHT}")
    if not is_decided:
        notes.append(UNDECIDED.format(step=follower.progress))
    return _conclude(Judgement(notes=notes), mismatch, query, claims, name)


def _conclude(
    judgement: Judgement,
    mismatch: Mismatch | None,
    query: Query,
    claims: Sequence[PrintedVertex],
    name: Callable[[Point], str],
) -> Judgement:
    """Add the first mismatch to a judgement, or the number of expansions if there is none."""
    if mismatch is None:
        return replace(
            judgement, details={"expansions": sum(c.point != query.goal for c in claims)}
        )
    is_about_order = mismatch.kind not in (
        MismatchKind.G,
        MismatchKind.H,
        MismatchKind.F,
        MismatchKind.PARENT,
    )
    details = {
        "line": claims[mismatch.step - 1].line if mismatch.step <= len(claims) else None,
        "vertex": mismatch.vertex,
        "expected": mismatch.other if is_about_order else mismatch.vertex,
    }
    return replace(
        judgement,
        reason=mismatch.reason(name, query.options.ties),
        step=mismatch.step,
        details=details,
    )


def _try_other_parents(
    query: Query, claims: Sequence[PrintedVertex], first: Follower
) -> tuple[Follower, Mismatch | None, bool]:
    """Check whether another choice of equally good parents avoids the mismatch in `first`.

    Return the follower that got furthest, the first mismatch that is certain, and whether the
    question was decided. It is undecided if no choice that was tried fits but an untried one might.
    """
    algorithm, strict = query.algorithm, first.strict_ties
    parents_matter = (algorithm.any_angle and not algorithm.draws_edges) or algorithm.draws_jumps
    assert first.mismatch is not None
    if first.mismatch.kind is MismatchKind.TIE:
        best = best_follower(query, claims, strict) if parents_matter else first
        return best, best.mismatch, True
    if can_simulate(query):
        mismatch = next(TraceSimulator(Transcript(query, claims), BugModel()).mismatches(), None)
        if mismatch is None:
            best = best_follower(query, claims, strict)
            is_tie = best.mismatch is not None and best.mismatch.kind is MismatchKind.TIE
            return best, best.mismatch if is_tie else None, is_tie or best.mismatch is None
        return first, mismatch, True
    if not parents_matter:
        return first, first.mismatch, True
    best = best_follower(query, claims, strict)
    is_sure = (
        best.mismatch is None
        or best.has_few_choices
        or best.mismatch.kind in INDEPENDENT_OF_PARENTS
    )
    return best, best.mismatch if is_sure else None, is_sure
