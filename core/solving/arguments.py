"""From the arguments of a public function to its options, with a warning for each one ignored."""

from __future__ import annotations

import sys
import warnings
from functools import lru_cache
from typing import Any

from anyangle.core.catalog.defaults import DEFAULTS, ignored_options, resolve_options
from anyangle.core.errors import InputError
from anyangle.core.notices import NoticeKind, of_kind
from anyangle.core.options import Options
from anyangle.core.problem import Problem

PLAIN_TYPES = frozenset([str, int, float, bool, type(None)])


def options_for(
    problem: Problem,
    options: Options | None,
    changes: dict[str, Any],
    walks: bool = False,
    depth: int = 2,
) -> tuple[Options, list[str]]:
    """The options, and notices to add to a query's own. The user is `depth` calls above."""
    if not isinstance(problem, Problem):
        raise InputError(
            f"expected a Problem, not {type(problem).__name__}: "
            "make one with Problem(world, start, goal), or with load"
        )
    if options is None and PLAIN_TYPES.issuperset(map(type, changes.values())):
        given = _defaults_but(**changes)
    elif options is None or isinstance(options, Options):
        given = (options or DEFAULTS).but(**changes)
    else:
        raise InputError(f"expected Options, not {options!r}: name each, as in algo='theta'")
    chosen = given if walks == bool(given.agent) else given.but(agent="forward" if walks else None)
    algorithm, _, notices = resolve_options(problem, chosen)
    ignored = [] if given is DEFAULTS else ignored_options(algorithm, given, changes)
    if notices or ignored:
        _warn(notices + ignored, depth + 1)
    return chosen, ignored


@lru_cache(maxsize=64, typed=True)
def _defaults_but(**changes: Any) -> Options:
    """The same object for the same keywords, so that `resolve_options` knows it again."""
    return DEFAULTS.but(**changes)


def _warn(notices: list[str], depth: int) -> None:
    # Our own callers pass on options that the user gave for something else.
    if not sys._getframe(depth).f_globals.get("__name__", "").startswith("anyangle."):
        for notice in of_kind(NoticeKind.OPTION_IGNORED, notices):
            warnings.warn(str(notice), stacklevel=depth + 1)
