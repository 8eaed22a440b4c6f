"""Reads cells and costs from the variables of a running function, without changing them."""

from __future__ import annotations

import functools
import itertools
import numbers
import re
from collections.abc import Iterator
from types import CodeType, FrameType, ModuleType
from typing import Any, NamedTuple

Cell = tuple[int, int]
Grid = list[list[int]]
Position = Cell | int  # A cell as the program stores it: two coordinates, or a flat index.

# What a name must look like, in lower case and without underscores, to be taken for a cost.
COST_NAMES = {
    "g": re.compile(r"(cur(r|rent)?)?(g(score|cost|val|value|n)?s?|cost(sofar|s)?|dist(ance)?s?)"),
    "h": re.compile(r"(cur(r|rent)?)?(h(score|cost|val|value|n)?s?|heuristic)"),
    "f": re.compile(r"(cur(r|rent)?)?(f(score|cost|val|value|n)?s?|priority)"),
}
_MAX_DEPTH = 3  # `entry[1].state.position` is the deepest expression that is tried.
_MAX_ITEMS = 6  # A longer sequence is a path or a queue, not a queue entry.


class PositionFormat(NamedTuple):
    """How a program's positions correspond to (row, column)."""

    swapped: bool = False  # The column comes first.
    offset: int = 0  # It is 1 if the program counts from 1, or puts a border around the grid.

    def cell(self, position: Position, grid: Grid) -> Cell:
        if isinstance(position, int):
            stride = len(grid) if self.swapped else len(grid[0])
            position = divmod(position, stride + 2 * self.offset)
        row, column = position[::-1] if self.swapped else position
        return row - self.offset, column - self.offset


LAYOUTS = [PositionFormat(swapped, offset) for offset in (0, 1) for swapped in (False, True)]


@functools.cache
def compiled(expression: str) -> CodeType:
    return compile(expression, "<watch>", "eval")


def evaluate(expression: str, frame: FrameType) -> Any:
    """Return the value of an expression in a frame, or None if it has no value there."""
    try:
        return eval(compiled(expression), frame.f_globals, frame.f_locals)
    except Exception:
        return None


def as_number(value: Any) -> float | None:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        return None
    try:
        return float(value)
    except OverflowError:
        return None


def _as_integer(value: Any) -> int | None:
    if type(value) is int:
        return value
    number = as_number(value)
    return int(number) if number is not None and number.is_integer() else None


def as_position(value: Any) -> Position | None:
    if isinstance(value, (tuple, list)) or getattr(type(value), "__name__", "") == "ndarray":
        if getattr(value, "ndim", 1) != 1 or len(value) != 2:
            return None
        first, second = _as_integer(value[0]), _as_integer(value[1])
        return None if first is None or second is None else (first, second)
    return _as_integer(value)


def _attributes(value: Any) -> dict[str, Any]:
    """Return an object's stored attributes. Properties are left out, since they run code."""
    if callable(value) or isinstance(value, ModuleType):
        return {}
    names = [*getattr(type(value), "_fields", ()), *getattr(type(value), "__slots__", ())]
    stored = {name: getattr(value, name, None) for name in names}
    return stored | getattr(value, "__dict__", {})


def _parts(expression: str, value: Any) -> list[tuple[str, Any]]:
    if isinstance(value, dict):
        keys = [key for key in value if isinstance(key, str)] if len(value) <= 12 else []
        return [(f"{expression}[{key!r}]", value[key]) for key in keys]
    if isinstance(value, (tuple, list)) and not hasattr(value, "_fields"):
        indices = [*range(len(value))] if len(value) <= _MAX_ITEMS else [0]
        return [(f"{expression}[{index}]", value[index]) for index in (*indices, -1) if value]
    return [(f"{expression}.{name}", part) for name, part in _attributes(value).items()]


def positions(values: list[tuple[str, Any]], depth: int = 0) -> Iterator[tuple[str, Position]]:
    """Yield every expression over these values that could be a cell, with its value."""
    integers = []
    for expression, value in values:
        position = as_position(value)
        if position is not None:
            yield expression, position
        if isinstance(position, int):
            integers.append((expression, position))
        elif position is None and value is not None and depth < _MAX_DEPTH:
            yield from positions(_parts(expression, value), depth + 1)
    for (first, row), (second, column) in itertools.combinations(integers, 2):
        yield f"({first}, {second})", (row, column)


def cost_expressions(frame: FrameType, cell_expression: str) -> Iterator[tuple[str, str]]:
    """Yield ("g", "h" or "f", expression) for what is named like a cost of the watched cell."""
    variables = list(frame.f_locals.items())
    keys = [cell_expression, *(name for name, _ in variables if name in _words(cell_expression))]
    pair = re.fullmatch(r"\(([\w.]+), ([\w.]+)\)", cell_expression)
    first, second = pair.groups() if pair else (f"{cell_expression}[0]", f"{cell_expression}[1]")
    named = variables + [
        part
        for name, value in variables
        if name == "self" or name in keys
        for part in _parts(name, value)
    ]
    for expression, value in named:
        name = _words(expression)[-1].lower().replace("_", "")
        for cost, pattern in COST_NAMES.items():
            if not pattern.fullmatch(name):
                continue
            if as_number(value) is not None:
                yield cost, expression
            elif isinstance(value, dict):
                # Indexing would add a key to a defaultdict.
                yield from ((cost, f"{expression}.get({key})") for key in keys)
            elif isinstance(value, list) or type(value).__name__ == "ndarray":
                yield cost, f"{expression}[{cell_expression}]"
                if getattr(value, "ndim", 1) and len(value) and not isinstance(value[0], dict):
                    yield cost, f"{expression}[{first}][{second}]"
                    yield cost, f"{expression}[{second}][{first}]"


def _words(expression: str) -> list[str]:
    return re.findall(r"\w+", expression)
