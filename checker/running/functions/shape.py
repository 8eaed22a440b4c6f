"""Detects a function that confuses the width of the grid with its height."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from anyangle.checker.judging.paths import judge_path
from anyangle.checker.judging.verdicts import Cause, CauseKind
from anyangle.checker.running.fixed_size import GridSize, pad
from anyangle.checker.running.functions.results import FunctionRun
from anyangle.core.problem import Problem
from anyangle.core.solving.query import Query

MIN_CURED, MAX_TRIES = 3, 6
"""Of the smallest failing maps that are tried as squares, this many must then pass."""


class ShapeBug(NamedTuple):
    run: int
    """The index of the smallest run that shows the bug."""
    cause: Cause


def is_square(problem: Problem) -> bool:
    return problem.grid.width == problem.grid.height


def find_shape_bug(
    runs: Sequence[tuple[Query, FunctionRun]], call: Callable[[Problem], FunctionRun]
) -> ShapeBug | None:
    """Look for a failure that no square map has, and that ends when walls make the map square.

    Those walls change no path, so this holds even if the function has other bugs too.
    """
    symptoms = [_symptom(*run) for run in runs]
    on_squares = {symptoms[at] for at, (query, _) in enumerate(runs) if is_square(query.problem)}
    suspects = [at for at, symptom in enumerate(symptoms) if symptom and symptom not in on_squares]
    suspects.sort(key=lambda at: runs[at][0].problem.grid.blocked.size)
    cured = []
    for at in suspects[:MAX_TRIES] if on_squares else ():
        query = runs[at][0]
        side = max(GridSize.of(query.problem))
        square = pad(query.problem, GridSize(side, side))
        if (again := call(square)).has_hung:
            break
        if not _symptom(Query(square, query.options), again):
            cured.append(at)
    if len(cured) < MIN_CURED:
        return None
    query, run = runs[cured[0]]
    failure = run.error or ("returns an illegal path" if run.path else "finds no path")
    cause = Cause(
        CauseKind.BORDER,
        map=query.problem.name,
        bug="has a bug that shows only on maps that are not square",
        observation=f"on this map it {failure}",
        explanation="That does not happen if walls are added to make the map square.",
        advice="Check that rows are compared with len(grid), and columns with len(grid[0]).",
    )
    return ShapeBug(cured[0], cause)


def _symptom(query: Query, run: FunctionRun) -> Hashable:
    """Return a value that is equal for runs that fail alike, or None if the path is legal."""
    if run.has_hung:
        return None  # Trying it again would cost the whole timeout.
    if run.error:
        return run.error
    path = run.case(query).output.path or ()
    if judge_path(query, path, along_edges=not query.algorithm.any_angle).valid:
        return None
    return "illegal path" if path else "no path"
