"""Whether a right program could have expanded these vertices, in this order.

Right programs differ in which of several tied vertices they take, which the file shows, and in
which of two equally good parents they keep, which it may hide. A run is called valid when our own
search can follow it, and wrong only when no choice of parents could.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from anyangle.checker.judging.follower import Follower, best_follower
from anyangle.checker.judging.mismatches import Mismatch, MismatchKind
from anyangle.checker.judging.simulation.bug_model import BugModel
from anyangle.checker.judging.simulation.simulator import TraceSimulator, can_reenact
from anyangle.checker.judging.transcript import Transcript
from anyangle.checker.judging.verdicts import Judgement
from anyangle.checker.parsing.output import PrintedVertex
from anyangle.core.errors import InputError

if TYPE_CHECKING:
    from anyangle.core.catalog import Algorithm
    from anyangle.core.problem import Point
    from anyangle.core.solving.query import Query

WHATEVER_THE_PARENTS = (MismatchKind.OFF_THE_MAP, MismatchKind.H, MismatchKind.GOES_ON)
ANY_TIE_IS_RIGHT = "That is still a right run; a rounding error in f is enough to cause it"
UNDECIDED = (
    "undecided from step {step}: routes of equal length let a right program keep other parents, "
    "and none of the choices that were tried gives this run. Printing each parent would settle it"
)


def require_checkable(algorithm: Algorithm) -> None:
    """Each of its steps must expand the open vertex of least f."""
    has_own_order = algorithm.ties or not algorithm.follows_f
    if algorithm.expands != "vertices" or has_own_order or algorithm.name == "lazy-theta-r":
        raise InputError(f"the steps of {algorithm.name} cannot be checked; its path can")


def judge_expansions(
    query: Query,
    claims: Sequence[PrintedVertex],
    strict_ties: bool = False,
    name: Callable[[Point], str] | None = None,
    for_replay: bool = False,
) -> Judgement:
    require_checkable(query.algorithm)
    follower = Follower(query, claims, strict_ties)
    departure, is_decided = follower.departure, True
    if departure and departure.sign not in WHATEVER_THE_PARENTS:
        follower, departure, is_decided = _with_any_parents(query, claims, follower, for_replay)

    name, ties, notes = name or query.name, query.options.ties, []
    if follower.broken_tie and not strict_ties:
        tie = follower.broken_tie
        notes.append(f"at step {tie.step}, {tie.reason(name, ties)}. {ANY_TIE_IS_RIGHT}")
    if not is_decided:
        notes.append(UNDECIDED.format(step=follower.progress))
    judgement = Judgement(replay=follower.replay() if for_replay else {}, notes=notes)
    if departure is None:
        return replace(
            judgement, details={"expansions": sum(c.point != query.goal for c in claims)}
        )
    is_about_order = departure.sign not in (
        MismatchKind.G,
        MismatchKind.H,
        MismatchKind.F,
        MismatchKind.PARENT,
    )
    details = {
        "line": claims[departure.step - 1].line if departure.step <= len(claims) else None,
        "vertex": departure.vertex,
        "expected": departure.other if is_about_order else departure.vertex,
    }
    return replace(
        judgement, reason=departure.reason(name, ties), step=departure.step, details=details
    )


def _with_any_parents(
    query: Query, claims: Sequence[PrintedVertex], first: Follower, for_replay: bool
) -> tuple[Follower, Mismatch | None, bool]:
    """The furthest follower, the first step that is surely wrong, and whether all is decided."""
    algorithm, strict = query.algorithm, first.strict_ties
    parents_matter = (algorithm.any_angle and not algorithm.draws_edges) or algorithm.draws_jumps
    assert first.departure is not None
    if first.departure.sign is MismatchKind.TIE:
        best = best_follower(query, claims, strict) if parents_matter else first
        return best, best.departure, True
    if can_reenact(query):
        departure = next(TraceSimulator(Transcript(query, claims), BugModel()).departures(), None)
        if departure is None:
            best = best_follower(query, claims, strict)
            is_tie = best.departure is not None and best.departure.sign is MismatchKind.TIE
            return best, best.departure if is_tie else None, is_tie or best.departure is None
        wants_more = for_replay and departure.step > first.progress
        return (
            best_follower(query, claims, strict, departure.step) if wants_more else first,
            departure,
            True,
        )
    if not parents_matter:
        return first, first.departure, True
    best = best_follower(query, claims, strict)
    is_sure = (
        best.departure is None
        or best.has_few_choices
        or best.departure.sign in WHATEVER_THE_PARENTS
    )
    return best, best.departure if is_sure else None, is_sure
