"""Reads `--versus`, the second run of a comparison in a figure or in the app."""

from __future__ import annotations

from anyangle.core.errors import InputError
from anyangle.core.options import Options
from anyangle.core.studies.study import parse_configuration

SHARED_WITH_VERSUS = (
    "start",
    "goal",
    "goals",
    "closest",
    "max_expansions",
    "metres",
    "clear_endpoints",
    "graph",
    "gaps",
    "sight",
    "diagonals",
    "radius",
)


def versus_options(first: Options, versus: str | Options) -> Options:
    """Return the second run's options, taking unset endpoints and movement rules from the first."""
    rival = parse_configuration(versus) if isinstance(versus, str) else versus
    if not isinstance(rival, Options):
        raise InputError(f"versus must be Options, or text such as 'theta', not {versus!r}")
    if bool(rival.agent) != bool(first.agent):
        raise InputError(
            "an agent can be compared only with an agent, which is written as agent=backward"
        )
    usual = Options()
    unset = [key for key in SHARED_WITH_VERSUS if getattr(rival, key) == getattr(usual, key)]
    return rival.but(**{key: getattr(first, key) for key in unset})
