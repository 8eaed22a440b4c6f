"""Builds the shell command that reproduces one run of a study, so that a result can be checked."""

from __future__ import annotations

import shlex
from collections.abc import Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from anyangle.core.catalog.defaults import resolve_options
from anyangle.core.errors import InputError

if TYPE_CHECKING:
    from collections.abc import Sequence

    from anyangle.core.options import Options
    from anyangle.core.solving.query import Query

OPTIONS = (
    *("graph", "gaps", "heuristic", "weight", "ties", "seed", "queue", "clear_endpoints"),
    *("diagonals", "radius"),
)


def flags(settings: Mapping[str, Any]) -> list[str]:
    """Convert settings to command-line arguments, leaving out those that are None or False."""
    words = []
    for name, value in settings.items():
        flag, text = "--" + name.replace("_", "-"), str(value)
        if value is True:
            words.append(flag)
        elif value is not None and value is not False:
            text = text.removesuffix(".0") if isinstance(value, float) else text
            words += [f"{flag}={text}"] if text.startswith("-") else [flag, text]
    return words


def command_for(query: Query, given: Options, source: Sequence[str], with_excess: bool) -> str:
    """Return the command for one run. `source` is the map's file and the flags for reading it."""
    options = _with_explicit_defaults(query, given)
    verb, names = ("navigate", ("agent", "sight")) if given.agent else ("solve", ("algo",))
    settings = {name: getattr(options, name) for name in (*names, *OPTIONS)}
    return shlex.join(["anyangle", verb, *source, *flags({**settings, "excess": with_excess})])


def _with_explicit_defaults(query: Query, given: Options) -> Options:
    """Make the map-dependent defaults explicit, except where that would change the run."""
    for name in "graph", "gaps", "heuristic":
        if getattr(given, name) is None:
            with suppress(InputError):
                fuller = given.but(**{name: getattr(query.options, name)})
                _, settled, notices = resolve_options(query.problem, fuller)
                if settled == query.options and set(notices) <= set(query.notices):
                    given = fuller
    return given
