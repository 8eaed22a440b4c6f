"""Turn the arguments of a public function into options, and warn of each one that is ignored."""

from __future__ import annotations

import sys
import warnings
from typing import Any

from anyangle.core.catalog.defaults import DEFAULTS, ignored_options
from anyangle.core.errors import InputError
from anyangle.core.notices import NoticeKind, of_kind
from anyangle.core.options import Options
from anyangle.core.problem import Problem
from anyangle.core.solving.query import Query


def query_for(
    problem: Problem, options: Options | None, changes: dict[str, Any], walks: bool = False
) -> Query:
    """Return the query for a call of `solve`, `steps` or `navigate`, with its keywords."""
    given = merge_options(problem, options, changes)
    query = Query(problem, with_agent(given, walks))
    if given is not DEFAULTS:
        query.notices += ignored_options(query.algorithm, given, changes)
    if query.notices:
        warn_of_ignored(query.notices, depth=3)
    return query


def merge_options(problem: Problem, options: Options | None, changes: dict[str, Any]) -> Options:
    """Validate the arguments, and return the options with the keywords applied."""
    if not isinstance(problem, Problem):
        raise InputError(
            f"expected a Problem, not {type(problem).__name__}: "
            "make one with Problem(world, start, goal), or with load"
        )
    if not (options is None or isinstance(options, Options)):
        raise InputError(f"expected Options, not {options!r}: name each, as in algo='theta'")
    return (options or DEFAULTS).but(**changes)


def with_agent(options: Options, walks: bool) -> Options:
    """Return the options with an agent if the function walks, and without one if it does not."""
    if walks == bool(options.agent):
        return options
    return options.but(agent="forward" if walks else None)


def warn_of_ignored(notices: list[str], depth: int) -> None:
    """Issue a warning for each ignored option. The user's code is `depth` calls above this one."""
    # Our own callers pass on options that the user gave for another purpose.
    if not sys._getframe(depth).f_globals.get("__name__", "").startswith("anyangle."):
        for notice in of_kind(NoticeKind.OPTION_IGNORED, notices):
            warnings.warn(str(notice), stacklevel=depth + 1)
