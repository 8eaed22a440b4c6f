"""Infer which admissible heuristic an agent uses, when the user did not name one."""

from __future__ import annotations

import math
from collections.abc import Sequence

from anyangle.checker.judging.cases import Case
from anyangle.checker.judging.simulation.bug_model import Formula
from anyangle.checker.judging.walks.searches import SearchChecker

ADMISSIBLE = (Formula.EUCLIDEAN, Formula.OCTILE, Formula.CHEBYSHEV, Formula.ZERO)
"""The standard alternatives to the Manhattan distance. None overestimates on cell4."""


def infer_heuristic(cases: Sequence[Case]) -> Formula | None:
    """Return the heuristic that the agent uses, or None to keep the default.

    The agent may have a bug too, so a heuristic need not make every run correct.
    """
    usual = [SearchChecker(case) for case in cases]
    wrong = sum(bool(each.mistakes) for each in usual)
    if not wrong:
        return None
    fixed = {}
    for formula in ADMISSIBLE:
        other = [SearchChecker(case, heuristic=formula) for case in cases]
        fixed[formula] = wrong - sum(bool(each.mistakes) for each in other)
        is_printed = _prints_its_h(other) and not _prints_its_h(usual)
        is_no_worse = all(_reach(a) >= _reach(b) for a, b in zip(other, usual, strict=True))
        if not (is_printed or (is_no_worse and 2 * fixed[formula] > wrong)):
            del fixed[formula]
    return max(fixed, key=fixed.__getitem__, default=None)


def _reach(checker: SearchChecker) -> float:
    return checker.mistakes[0].step if checker.mistakes else math.inf


def _prints_its_h(checkers: Sequence[SearchChecker]) -> bool:
    """Return whether the first searches, which have learned nothing, print the checkers' h."""
    return all(each.first_search.prints_its_h for each in checkers if each.first_search)
