"""Reuse the search of an earlier call when a new call differs only in its endpoints.

Validating the options and setting up a search take as long as searching a 100x50 grid. So `solve`
leaves its search in the world's cache, and the next call with the same arguments restarts it.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from anyangle.core.errors import InputError
from anyangle.core.notices import ENDPOINT_ROLES
from anyangle.core.options import Options
from anyangle.core.problem import Problem
from anyangle.core.solving.endpoints import exact_lookup
from anyangle.core.solving.timing import timed_advance
from anyangle.core.support.cache import Cached
from anyangle.core.support.compiled import is_built_in_class
from anyangle.core.support.validation import as_point

if TYPE_CHECKING:
    from anyangle.core.result import Result
    from anyangle.core.search.support.base import Search
    from anyangle.core.solving.query import Query

REUSABLE_OPTIONS = frozenset(
    [
        *("algo", "graph", "gaps", "diagonals", "heuristic", "weight", "ties", "seed", "prefer"),
        *("queue", "closest", "max_expansions"),
    ]
)
"""The options whose effect is known to be the same for all endpoints.

Any other option prevents reuse unless it has its default value. So a new option is safe without
being listed here, and is only a little slower.
"""
PER_CALL = frozenset([*ENDPOINT_ROLES, "goals"])
"""The keywords whose values may differ from one use of a prepared search to the next."""
IMMUTABLE_TYPES = frozenset([str, int, float, bool, type(None)])
_DEFAULTS = vars(Options())
_PREPARED = Cached.PREPARED_SEARCH


def find_prepared(
    problem: Problem, options: Options | None, changes: dict[str, Any]
) -> PreparedSearch | None:
    """Return the search of an earlier call that differs from this one in its endpoints at most."""
    if isinstance(problem, Problem):
        kept: dict[Any, PreparedSearch] = problem.world.cache.table(_PREPARED)
        for prepared in kept.values():
            if prepared.matches(problem, options, changes):
                return prepared
    return None


def keep_prepared(
    query: Query, search: Search, options: Options | None, changes: dict[str, Any]
) -> None:
    """Cache a search that has been released, if it can serve other endpoints."""
    if (
        search.can_be_kept
        and query.fits_other_endpoints
        and _has_only_reusable_options(options, changes)
        and _runs_only_built_in_code(query)
        and _has_fixed_notices(query, changes)
    ):
        problem = query.problem
        prepared = PreparedSearch(query, search, options, changes)
        # An earlier search for the same call was busy, and this one takes its place.
        if earlier := find_prepared(problem, options, changes):
            problem.world.cache.take(_PREPARED, earlier)
        problem.world.cache.put(_PREPARED, prepared, prepared)


def _runs_only_built_in_code(query: Query) -> bool:
    """A user's class or heuristic may keep state, or its file may be edited between calls."""
    return (
        query.algorithm.is_built_in
        and is_built_in_class(type(query.space))
        and type(query.options.heuristic) is str
    )


def _has_only_reusable_options(options: Options | None, changes: dict[str, Any]) -> bool:
    for name, value in changes.items():
        if name not in PER_CALL and not (
            type(value) in IMMUTABLE_TYPES and _allows_reuse(name, value)
        ):
            return False
    return options is None or all(_allows_reuse(*each) for each in vars(options).items())


def _allows_reuse(name: str, value: object) -> bool:
    return name in REUSABLE_OPTIONS or value == _DEFAULTS[name]


def _has_fixed_notices(query: Query, changes: dict[str, Any]) -> bool:
    """Return whether other endpoints would give the same notices.

    A file's notice about its endpoints is dropped if both are given, and reworded if only one is.
    """
    has_start, has_goal = "start" in changes, "goal" in changes
    if "goals" in changes:
        if has_goal or not changes["goals"]:
            return False
        has_goal = True
    return (
        not query.notices
        and (has_start, has_goal) == (bool(query.options.start), query.is_given("goal"))
        and (has_start == has_goal or not query.problem.notices)
    )


class PreparedSearch:
    """A search that is set up, with the arguments of the call that made it.

    It is kept in the world's cache, so it must not refer to the world, the problem or the query.
    """

    def __init__(
        self, query: Query, search: Search, options: Options | None, changes: dict[str, Any]
    ) -> None:
        problem = query.problem
        self.graph, self.gaps, self.notices = problem.graph, problem.gaps, problem.notices
        # Our own defaults stand for the other options, so that `matches` notices if the caller
        # later changes a dict in theirs.
        self.options = options and {
            name: value if name in REUSABLE_OPTIONS else _DEFAULTS[name]
            for name, value in vars(options).items()
        }
        self.changes = {
            name: None if name in PER_CALL else value for name, value in changes.items()
        }
        self.search, self.results = search, query.result_builder()
        self.vertex = exact_lookup(problem.world, query.space)

    def matches(self, problem: Problem, options: Options | None, changes: dict[str, Any]) -> bool:
        known = self.changes
        if len(changes) != len(known):
            return False
        for name, value in changes.items():
            if name not in known:
                return False
            # The types must agree too, since 0.0 equals False and yet is not a valid flag.
            if (
                value is not known[name]
                and name not in PER_CALL
                and (type(value) is not type(known[name]) or value != known[name])
            ):
                return False
        if isinstance(options, Options):
            same_options = vars(options) == self.options
        else:
            same_options = options is None and self.options is None
        return (
            same_options
            and problem.notices is self.notices
            and problem.graph == self.graph
            and problem.gaps == self.gaps
        )

    def run(self, start: Any, goal: Any, goals: Any = None) -> Result | None:
        """Search from the start to the goal, or to the nearest of `goals`.

        Return None if the caller must take the ordinary route: an endpoint is not simply a vertex,
        or another search is using the arrays.
        """
        search = self.search
        try:
            source = self.vertex(as_point(start, "the start"))
            if search.goal_set is None:
                target = self.vertex(as_point(goal, "the goal"))
            elif goals is None or any(isinstance(each, str) for each in goals):
                return None
            else:
                targets = list(map(self.vertex, goals))
                target = targets[0]
        except InputError:
            return None
        return self.between(source, target, targets if goals else None)

    def between(self, source: int, target: int, targets: list[int] | None = None) -> Result | None:
        """Search between vertices of the space. Return None if another search has the arrays."""
        search = self.search
        if not search.reclaim():
            return None
        if targets:
            search.set_goals(targets)
        search.begin(source, target)
        result = self.results.from_search(search, timed_advance(search))
        search.release()
        return result
