"""Reads `--versus`, the other runs of a comparison in a figure or in the app."""

from __future__ import annotations

from collections.abc import Sequence

from anyangle.core.errors import InputError
from anyangle.core.options import Options
from anyangle.core.studies.study import parse_configuration
from anyangle.tui.view.elements import RUN_PATHS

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


def rivals_of(first: Options, versus: str | Options | Sequence[str | Options]) -> list[Options]:
    """Return the options of each run that a figure compares with the first."""
    given = (
        list(versus) if isinstance(versus, Sequence) and not isinstance(versus, str) else [versus]
    )
    if len(given) >= len(RUN_PATHS):
        raise InputError(
            f"a figure compares at most {len(RUN_PATHS)} runs, so versus can name "
            f"{len(RUN_PATHS) - 1}, not {len(given)}"
        )
    return [versus_options(first, each) for each in given]


def versus_options(first: Options, versus: str | Options) -> Options:
    """Return another run's options, taking unset endpoints and movement rules from the first."""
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
