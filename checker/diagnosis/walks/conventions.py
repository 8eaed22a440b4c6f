"""Infer the origin and axis order of an agent's coordinates from where its output begins."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from anyangle.checker.judging import conventions
from anyangle.checker.judging.cases import Case, Expectations
from anyangle.checker.judging.conventions import Convention
from anyangle.checker.judging.verdicts import Assessment
from anyangle.checker.judging.walks.moves import is_adjacent
from anyangle.core.catalog import AGENTS


def likely_conventions(
    cases: Sequence[Case], given: Expectations
) -> list[tuple[Convention, list[str]]]:
    """Return the conventions that best match the first printed vertices, each with its notices.

    Several can tie, for example when the start is on the diagonal. The caller then assesses the
    runs under each convention, and chooses by `plausibility`.
    """
    choices = dict([conventions.infer_convention(cases, given)])
    own = {case.query.problem.world.origin for case in cases}
    origins = [None, *({0, 1} - own)] if given.origin is None else [given.origin]
    for row_first in (False, True) if given.row_first is None else (given.row_first,):
        for origin in origins:
            notices = []
            if origin != given.origin:
                notices.append(
                    f"its points were read as counting from {origin} (set this with --counts-from)"
                )
            if row_first and given.row_first is None:
                notices.append(
                    "its points were read as (row, column) (set this with --coordinates)"
                )
            choices.setdefault(Convention(origin, row_first), notices)
    scores = {
        each: max(
            sum(_count_correct_starts(each, case, omits_start) for case in cases)
            for omits_start in (False, True)
        )
        for each in choices
    }
    best = max(scores.values())
    likely = [(each, notices) for each, notices in choices.items() if scores[each] == best]
    return likely if best else likely[:1]


def _count_correct_starts(convention: Convention, case: Case, omits_start: bool) -> int:
    """Count how many of the walk and the expansions begin at the correct vertex.

    With `omits_start`, the walk should begin one move from the start.
    """
    query, output = case.query, case.output
    path, expansions = (output.path or ())[:1], (output.expansions or ())[:1]
    output = replace(output, path=path, expansions=expansions)
    output = convention.applied(replace(case, output=output)).output
    root = query.goal if AGENTS[str(query.options.agent)].backward else query.start
    walk_begins = [
        is_adjacent(query, query.start, each.point) if omits_start else each.point == query.start
        for each in output.path or ()
    ]
    return sum(walk_begins) + sum(each.point == root for each in output.expansions or ())


def plausibility(assessment: Assessment) -> tuple[int, ...]:
    """Return a sort key that is highest for the convention that the program most likely uses.

    Under a wrong convention a run fails early, fits no single bug, and often enters a wall.
    """
    judgements = assessment.judgements
    return (
        sum(each.valid for each in judgements),
        sum(each.mistake is not None for each in judgements),
        -sum(bool(cause.walls) for each in judgements for cause in each.causes),
        sum(each.step or 0 for each in judgements),
    )
