"""`solve` and `steps`: run one search to its end, or one expansion at a time.

Both make a `Query`, which validates the options, finds the graph, and builds the search. The search
then runs in `Search.advance`, which calls `BestFirst.step` for each expansion.
"""

from __future__ import annotations

from collections.abc import Generator
from typing import TYPE_CHECKING, Any

from anyangle.core.options import VALIDATORS
from anyangle.core.solving.arguments import query_for
from anyangle.core.solving.reuse import find_prepared, keep_prepared
from anyangle.core.solving.timing import timed_advance

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.problem import Problem
    from anyangle.core.result import Result
    from anyangle.core.step import Step


def solve(problem: Problem, options: Options | None = None, **changes: Any) -> Result:
    """Search for a path. Keywords are the fields of `Options`: `solve(problem, algo="theta")`."""
    if "goals" in changes:  # They may come from an iterator, which can be read only once.
        changes["goals"] = VALIDATORS["goals"](changes["goals"])
    if prepared := find_prepared(problem, options, changes):
        start, goal = changes.get("start", problem.start), changes.get("goal", problem.goal)
        result = prepared.run(start, goal, changes.get("goals"))
        if result is not None:
            if not result.found:
                result = query_for(problem, options, changes).with_reason(result)
            return result
    query = query_for(problem, options, changes)
    search = query.begin()
    result = query.conclude(search, timed_advance(search))
    keep_prepared(query, search, options, changes)
    return query.in_requested_units(result)


def steps(
    problem: Problem, options: Options | None = None, **changes: Any
) -> Generator[Step, None, Result]:
    """Yield each expansion of the search that `solve` would run, and return its result."""
    return query_for(problem, options, changes).steps()
