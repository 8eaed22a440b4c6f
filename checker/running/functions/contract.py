"""Applies the contract `function(grid, start, goal)` to a signature, a result or an exception.

This runs in the child process.
"""

from __future__ import annotations

import builtins
import dis
import inspect
import reprlib
from collections.abc import Iterator, Mapping, Set
from itertools import islice
from typing import Any

Cell = tuple[int, int]
"""A row and a column, counting from 0."""

ENDPOINT_NAMES = {"start", "source", "src", "goal", "end", "target", "dest", "destination"}
GRID_NAMES = {"grid", "maze", "matrix", "board", "graph", "map"}
ARRAY_ATTRIBUTES = {"shape", "size", "ndim", "dtype", "T", "astype", "flatten", "ravel", "reshape"}
MAX_RESULT_LENGTH = 70
ACCIDENTS = (
    *(LookupError, TypeError, AttributeError, NameError, ArithmeticError, ImportError),
    *(RecursionError, MemoryError, NotImplementedError, EOFError, OSError),
)


class NotAPathError(Exception):
    """The function returned something else. The message shows it."""


class IndexProbe(list[list[int]]):
    """A grid that records whether it is indexed as a NumPy array is."""

    saw_tuple = False

    def __getitem__(self, index: Any) -> Any:
        self.saw_tuple |= isinstance(index, tuple)
        return super().__getitem__(index)


def misfit(function: Any) -> str | None:
    """Say why the call cannot work, as a phrase that follows the function's name, or return None.

    Parameter names are used only to refuse a call, never to rearrange one.
    """
    if inspect.isclass(function):
        return "is a class, not a function"
    if not callable(function):
        return "is not a function"
    if inspect.iscoroutinefunction(function):
        return "is an async function"
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        return None
    names = [name.lower() for name in signature.parameters]
    takes = f"takes ({', '.join(signature.parameters)}), not (grid, start, goal)"
    try:
        signature.bind(None, None, None)
    except TypeError:
        return takes
    return takes if names[0] in ENDPOINT_NAMES or GRID_NAMES & set(names[1:3]) else None


def parameters_of(function: Any) -> list[str]:
    """Return the parameters that a call must supply, with `=` after any that is keyword-only."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return []
    return [
        each.name + "=" * (each.kind is each.KEYWORD_ONLY)
        for each in parameters
        if each.default is each.empty and each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)
    ]


def materialise(result: Any, limit: int) -> Any:
    """Run a generator or another iterator, which may be endless, for at most `limit` items."""
    return list(islice(result, limit)) if isinstance(result, Iterator) else result


def as_path(result: Any, limit: int) -> list[Cell]:
    """Convert a result to a list of cells, which is empty for no path."""
    plain = result.tolist() if hasattr(result, "tolist") else result
    if plain is None or plain is False:
        return []
    try:
        if isinstance(plain, str | bytes | Mapping | Set):
            raise TypeError
        return [_as_cell(each) for each in islice(plain, limit)]
    except (TypeError, ValueError, OverflowError):
        raise NotAPathError(_abbreviate(result)) from None


def _abbreviate(result: Any) -> str:
    """Show fewer items until the text is short, so that every bracket is still closed."""
    short = reprlib.Repr()
    for items, levels in (6, 6), (3, 3), (2, 3), (2, 2), (2, 1):
        short.maxlist = short.maxtuple = short.maxset = short.maxdict = short.maxdeque = items
        short.maxlevel = levels
        if len(text := " ".join(short.repr(result).split())) <= MAX_RESULT_LENGTH:
            return text
    return f"a value of type {type(result).__name__}"


def _as_cell(point: Any) -> Cell:
    if isinstance(point, Mapping | Set):
        raise TypeError
    row, column = point
    if int(row) != row or int(column) != column or max(abs(row), abs(column)) > 1 << 30:
        raise ValueError
    return int(row), int(column)


def from_start(path: list[Cell], start: Cell, goal: Cell) -> list[Cell]:
    """Turn a path round if it runs backwards, and add the start if only that is missing."""
    if path and path[0] != start and path[-1] != goal and (path[0] == goal or path[-1] == start):
        path = path[::-1]
    if path and max(abs(a - b) for a, b in zip(path[0], start, strict=True)) == 1:
        return path if start in path else [start, *path]
    return path


def means_no_path(error: BaseException, raised_by_user: bool) -> bool:
    """Return whether an exception is the function's way to say that there is no path.

    It is if the user's own `raise` made it, or if it is a library's own kind, such as networkx's.
    An IndexError from popping an empty heap is an accident, and so a bug.
    """
    if isinstance(error, SystemExit):
        return True
    if not isinstance(error, Exception) or isinstance(error, NotImplementedError):
        return False
    last = error.__traceback__
    while last and last.tb_next:
        last = last.tb_next
    instruction = last and dis.opname[last.tb_frame.f_code.co_code[last.tb_lasti]]
    if raised_by_user and instruction == "RAISE_VARARGS":
        return True
    is_builtin = getattr(builtins, type(error).__name__, None) is type(error)
    return not is_builtin and not isinstance(error, ACCIDENTS)
