"""Find the compiled or the Python version of a search or a queue.

The build compiles `search/` and `queues/` into the package `anyangle.core._compiled`, and also
installs their Python source. Built-in searches run compiled. A user's subclass inherits from the
Python class, in which every method can be overridden and a wrong index raises an exception.

A name here is relative to `anyangle.core`, such as `search.theta.Theta`.
"""

from __future__ import annotations

from contextlib import suppress
from functools import cache
from importlib import import_module
from typing import Any

from anyangle.core.support import polyline as a_compiled_module

COMPILED = not str(a_compiled_module.__file__).endswith(".py")
SOURCE = "anyangle.core"
COMPILED_PACKAGE = "anyangle.core._compiled"


@cache
def source_member(name: str) -> Any:
    """Return the Python version of a class or a function."""
    module, _, member = name.rpartition(".")
    return getattr(import_module(f"{SOURCE}.{module}"), member)


@cache
def compiled_member(name: str) -> Any:
    """Return the compiled version of a class or a function, or the Python one if there is none."""
    module, _, member = name.rpartition(".")
    with suppress(ModuleNotFoundError):
        return getattr(import_module(f"{COMPILED_PACKAGE}.{module}"), member)
    return source_member(name)


@cache
def fastest_class(name: str) -> Any:
    """Return the search with an inlined loop from bundle/join.py, or else the compiled search."""
    with suppress(ModuleNotFoundError):
        return import_module(f"{COMPILED_PACKAGE}.joined.{name.rpartition('.')[2].lower()}").Joined
    return compiled_member(name)


def is_built_in_class(kind: type) -> bool:
    return kind.__module__.startswith(SOURCE + ".")


def user_overrides(kind: type, method: str) -> bool:
    """Return whether a user's class, or one of its own bases, defines this method."""
    return any(method in vars(each) and not is_built_in_class(each) for each in kind.__mro__)
