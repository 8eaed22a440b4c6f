"""The compiled twins of the searches and the queues.

The build compiles those modules under another name, and leaves their source in place. Built-in
searches run as their twins. A user's subclass rests on the source, in which every method can be
overridden and a wrong index is an exception.
"""

from __future__ import annotations

from contextlib import suppress
from functools import cache
from importlib import import_module
from typing import Any

from anyangle.core.support import polyline as a_hot_module

COMPILED = not str(a_hot_module.__file__).endswith(".py")
SOURCE, TWINS = "anyangle.core", "anyangle.core._compiled"


@cache
def source_member(name: str) -> Any:
    """For a name such as `search.theta.Theta`."""
    module, _, member = name.rpartition(".")
    return getattr(import_module(f"{SOURCE}.{module}"), member)


@cache
def compiled_member(name: str) -> Any:
    """Or its source, if it has none: with no compiler, or with no .pxd."""
    module, _, member = name.rpartition(".")
    with suppress(ModuleNotFoundError):
        return getattr(import_module(f"{TWINS}.{module}"), member)
    return source_member(name)


@cache
def fastest_class(name: str) -> Any:
    """For a few searches, bundle/join.py makes a subclass of the twin that is faster still."""
    with suppress(ModuleNotFoundError):
        return import_module(f"{TWINS}.joined.{name.rpartition('.')[2].lower()}").Joined
    return compiled_member(name)


def is_built_in_class(kind: type) -> bool:
    return kind.__module__.startswith(SOURCE + ".")


def user_overrides(kind: type, method: str) -> bool:
    return any(method in vars(each) and not is_built_in_class(each) for each in kind.__mro__)
