"""Says which searches support several goals, a partial path, or a limit on their expansions."""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.catalog.algorithms import ALGORITHMS, Agent, Algorithm
from anyangle.core.errors import InputError
from anyangle.core.options import PARTIAL_OPTIONS

if TYPE_CHECKING:
    from anyangle.core.options import Options

LOOP_HOOKS = ("advance", "step", "visit")
HOOKS_THAT_PREVENT = {
    "goals": (*LOOP_HOOKS, "h", "expand"),
    "closest": (*LOOP_HOOKS, "finish", "route", "path"),
    "max_expansions": LOOP_HOOKS,
}
"""A user's class that overrides one of these methods may bypass the code behind the option."""


def partial_options_in(options: Options) -> list[str]:
    """Return the names of the `PARTIAL_OPTIONS` that are set."""
    values = vars(options)
    return [
        name for name in PARTIAL_OPTIONS if values[name] is not None and values[name] is not False
    ]


def refuse_partial_options(options: Options, subject: str) -> None:
    """Raise an `InputError` if one of the options is set, since `subject` would ignore it."""
    for name in partial_options_in(options):
        raise InputError(f"{subject} does not support {name}")


def check_partial_options(algorithm: Algorithm, options: Options) -> None:
    """Raise an `InputError` unless the algorithm supports each of the options that is set."""
    if isinstance(algorithm, Agent):
        refuse_partial_options(options, f"the agent {algorithm.name}")
    for name in partial_options_in(options):
        if name not in algorithm.supports:
            able = ", ".join(each.name for each in ALGORITHMS.values() if name in each.supports)
            raise InputError(f"{algorithm.name} does not support {name}; those that do: {able}")
        for hook in filter(algorithm.overrides, HOOKS_THAT_PREVENT[name]):
            raise InputError(f"{algorithm.name} does not support {name}, since it overrides {hook}")
