"""`solve`, which keeps its search ready in case the next call differs only in its endpoints.

Checking options and setting up take as long as a search of the 100x50 grid does.
"""

from __future__ import annotations

import weakref
from typing import TYPE_CHECKING, Any

from anyangle.core.errors import InputError
from anyangle.core.problem import Problem
from anyangle.core.solving.arguments import PLAIN_TYPES
from anyangle.core.solving.query import Query, query_for
from anyangle.core.solving.timing import timed_advance
from anyangle.core.support.compiled import is_built_in_class
from anyangle.core.support.validation import as_point

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.result import Result
    from anyangle.core.search.support.base import Search

ENDS = "start", "goal"
_latest: dict[int, Solver] = {}
"""By the id of a world, for as long as that lives."""


def solve(problem: Problem, options: Options | None = None, **changes: Any) -> Result:
    """Search for a path. Keywords are the fields of `Options`: `solve(problem, algo="theta")`."""
    if solver := kept_solver(problem, options, changes):
        start, goal = changes.get("start", problem.start), changes.get("goal", problem.goal)
        result = solver.answer(start, goal)
        if result is not None:
            if not result.found:
                result = query_for(problem, options, changes).with_reason(result)
            return result
    query = query_for(problem, options, changes)
    search = query.begin()
    result = query.conclude(search, timed_advance(search))
    keep_solver(query, search, options, changes)
    return query.in_units_asked(result)


def kept_solver(
    problem: Problem, options: Options | None, changes: dict[str, Any]
) -> Solver | None:
    """That of the last call on this world, if the two differ in their endpoints at most."""
    solver = _latest.get(id(problem.world)) if isinstance(problem, Problem) else None
    return solver if solver and solver.is_for(problem, options, changes) else None


def keep_solver(
    query: Query, search: Search, options: Options | None, changes: dict[str, Any]
) -> None:
    """The search must have been released."""
    world = query.problem.world
    if search.can_be_kept and _serves_any_endpoints(query, changes):
        if id(world) not in _latest:
            weakref.finalize(world, _latest.pop, id(world), None)
        _latest[id(world)] = Solver(query, search, options, changes)


def _serves_any_endpoints(query: Query, changes: dict[str, Any]) -> bool:
    """Whether the map, the notices and the code that runs would be the same for any others."""
    problem, options = query.problem, query.options
    runs_our_code = (
        query.algorithm.is_built_in
        and is_built_in_class(type(query.space))
        and type(options.heuristic) is str
    )
    reads_endpoints = options.radius or options.clear_endpoints or problem.world.frame
    # A file's notice of the endpoints that it chose goes if both are given, and changes if one is.
    keywords = [role in changes for role in ENDS]
    same_notices = (
        not query.notices
        and keywords == [bool(options.start), bool(options.goal)]
        and (keywords[0] == keywords[1] or not problem.notices)
    )
    cannot_change = not (options.picks or options.parents) and all(
        type(value) in PLAIN_TYPES for name, value in changes.items() if name not in ENDS
    )
    return runs_our_code and not reads_endpoints and same_notices and cannot_change


class Solver:
    """The search of an earlier call. It must not refer to the world, which would keep it alive."""

    def __init__(
        self, query: Query, search: Search, options: Options | None, changes: dict[str, Any]
    ) -> None:
        problem = query.problem
        self.options = options
        self.changes = {name: None if name in ENDS else value for name, value in changes.items()}
        self.graph, self.gaps, self.notices = problem.graph, problem.gaps, problem.notices
        self.search, self.reporter = search, query.reporter()

    def is_for(self, problem: Problem, options: Options | None, changes: dict[str, Any]) -> bool:
        """Values are compared by identity, since 0.0 equals False and yet is no flag."""
        known = self.changes
        for name, value in changes.items():
            if name not in known or (value is not known[name] and name not in ENDS):
                return False
        return (
            options is self.options
            and len(changes) == len(known)
            and not (options and (options.picks or options.parents))  # Dicts can change.
            and problem.notices is self.notices
            and (problem.graph, problem.gaps) == (self.graph, self.gaps)
        )

    def answer(self, start: Any, goal: Any) -> Result | None:
        """None if the endpoints need reading or a message, or if another search has its arrays."""
        search = self.search
        try:
            source = search.space.vertex(as_point(start, "the start"))
            target = search.space.vertex(as_point(goal, "the goal"))
        except InputError:
            return None
        if not search.reclaim():
            return None
        search.begin(source, target)
        result = self.reporter.result_of(search, timed_advance(search))
        search.release()
        return result
