"""Resolve the options `algo`, `agent` and `heuristic`, which may name a user's own code.

A user's class gets a row like those in the table of algorithms, copied from its built-in base.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from anyangle.core.catalog import user_code
from anyangle.core.catalog.algorithms import AGENTS, ALGORITHMS, Agent, Algorithm
from anyangle.core.errors import InputError
from anyangle.core.options import CustomHeuristic, Options, check_choice, names_a_file
from anyangle.core.support.compiled import SOURCE, source_member

REPAIRING = "dstar-lite"
"""The agent that a Planner accepts as an algorithm."""
DECLARED = {
    "title": str,
    "summary": str,
    "any_angle": bool,
    "optimal": bool,
    "costs": bool,
    "only_on": tuple,
}
"""The class attributes with which a user describes their algorithm, and their types."""
NEEDS_ONE_OF = ("update_vertex", "expand", "visit", "step")
HOOKS = (*NEEDS_ONE_OF, "tie_break", "begin", "explain", "relax")
NO_HOOKS = {
    "weight": "which the option of that name replaces",
    "f": "but the open list is ordered by g + weight * h: override h",
}


def algorithm_for(options: Options) -> Algorithm:
    return agent_row(options.agent) if options.agent else algorithm_row(options.algo)


def algorithm_row(choice: str | type) -> Algorithm:
    if not isinstance(choice, str) or names_a_file(choice):
        return _own_row(choice, is_agent=False)
    if choice in ALGORITHMS:
        return ALGORITHMS[choice]
    if choice in AGENTS and choice not in algorithm_names():
        planner = f", or use Planner(grid, algo={choice!r})" if choice == REPAIRING else ""
        raise InputError(
            f"{choice} is an agent, not an algorithm: "
            f"give navigate agent={choice!r} (--agent {choice}){planner}"
        )
    check_choice("algorithm", choice, algorithm_names())
    return _row(user_code.installed_class(choice), choice, is_agent=False)


def agent_row(choice: str | type) -> Agent:
    if isinstance(choice, str) and not names_a_file(choice):
        check_choice("agent", choice, AGENTS)
        return AGENTS[choice]
    row = _own_row(choice, is_agent=True)
    assert isinstance(row, Agent)
    return row


def algorithm_names() -> list[str]:
    return list(dict.fromkeys([*ALGORITHMS, *user_code.installed()]))


def _own_row(choice: Any, is_agent: bool) -> Algorithm:
    found = user_code.member(choice) if isinstance(choice, str) else choice
    if not (
        isinstance(found, type) and issubclass(found, source_member("search.support.base.Search"))
    ):
        raise InputError(
            f"{choice!r} is not an algorithm: give a name, or a subclass of a search such as "
            "anyangle.core.search.theta.Theta"
        )
    return _row(found, choice if isinstance(choice, str) else found.__name__, is_agent)


@lru_cache(maxsize=64)
def _row(kind: type, name: str, is_agent: bool) -> Algorithm:
    """Return the row of the class's nearest built-in base, without its claim to be optimal."""
    table: Mapping[str, Algorithm] = AGENTS if is_agent else ALGORITHMS
    base = _base_row(kind, table)
    if base is None and _base_row(kind, ALGORITHMS if is_agent else AGENTS):
        flag = "an algorithm, not an agent" if is_agent else "an agent, not an algorithm"
        raise InputError(f"{kind.__name__} is a subclass of {flag}")
    if base is None:
        bare = source_member("search.best_first.BestFirst")
        if all(getattr(kind, hook, None) is getattr(bare, hook) for hook in NEEDS_ONE_OF):
            raise InputError(f"{kind.__name__} must define update_vertex")
        base = replace(table["theta"], only_on=None if table is ALGORITHMS else ("corner8",))
    if kind.__module__.startswith(SOURCE) and base.source.endswith(f".{kind.__name__}"):
        return base
    declared = {key: getattr(kind, key) for key in DECLARED if hasattr(kind, key)}
    for key, value in declared.items():
        if not isinstance(value, DECLARED[key]):
            raise InputError(f"{kind.__name__}.{key} must be a {DECLARED[key].__name__}")
    summary = (kind.__doc__ or f"a variant of {base.title}").strip().partition("\n")[0]
    own = {"title": kind.__name__, "summary": summary, "optimal": False, **declared}
    return replace(base, name=name, user_class=kind, reexpands=True, short_title="", **own)


def ineffective_hooks(row: Algorithm) -> list[str]:
    """Return a notice for each method of a user's class that looks like a hook but is not one."""
    from difflib import get_close_matches

    said = [
        f"{row.name} defines {name}, {why}" for name, why in NO_HOOKS.items() if row.overrides(name)
    ]
    kind = row.user_class
    assert kind is not None
    for name, value in vars(kind).items():
        is_new = callable(value) and not hasattr(kind.__mro__[1], name)
        is_called = any(
            name in getattr(getattr(each, "__code__", None), "co_names", ())
            for each in vars(kind).values()
        )
        if is_new and not is_called and (meant := get_close_matches(name, HOOKS, 1, 0.8)):
            said.append(f"{row.name} defines {name}, which is not a hook; {meant[0]} is")
    return said


def _base_row(kind: type, table: Mapping[str, Algorithm]) -> Algorithm | None:
    for base in kind.__mro__:
        source = f"{base.__module__}.{base.__name__}".removeprefix(f"{SOURCE}.search.")
        for row in table.values():
            if source == row.source_3d:
                return replace(row, only_on=("cube26",), source=source)
            if source == row.source:
                return replace(row, only_on=("corner8",)) if row.source_3d else row
    return None


def heuristic_for(choice: Any) -> str | None:
    """Return the name of a built-in heuristic, or a CustomHeuristic for a user's function."""
    if choice is None or isinstance(choice, CustomHeuristic):
        return choice
    if isinstance(choice, str) and not names_a_file(choice):
        return choice
    function = user_code.member(choice) if isinstance(choice, str) else choice
    name = choice if isinstance(choice, str) else getattr(choice, "__name__", "own")
    _check_takes_two(name, function)
    return CustomHeuristic.of(name, function)


def _check_takes_two(name: str, function: Any) -> None:
    from inspect import signature

    try:
        signature(function).bind(None, None)
    except TypeError:
        raise InputError(f"the heuristic {name} must be a function of (vertex, goal)") from None
    except ValueError:
        pass  # A function that is written in C may have no signature.
