"""Convert a caller's arguments to plain Python values, or raise InputError."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import wraps
from numbers import Real
from os import fsdecode
from reprlib import repr as brief
from typing import TYPE_CHECKING, Any, TypeVar, cast

import numpy as np

from anyangle.core.errors import CallError, InputError

if TYPE_CHECKING:
    from numpy.typing import NDArray

Function = TypeVar("Function", bound=Callable[..., Any])
MAX_COORDINATE = 10**15
FREE_CHARACTERS, WALL_CHARACTERS = ". 0", "#@1"


def validates_call(function: Function) -> Function:
    """Decorate a function so that an unknown keyword or a missing argument raises CallError."""

    @wraps(function)
    def checked(*arguments: Any, **keywords: Any) -> Any:
        try:
            return function(*arguments, **keywords)
        except TypeError as error:
            if error.__traceback__ and error.__traceback__.tb_next:
                raise  # The arguments were fine, and the error came from inside the function.
            raise CallError(str(error).replace(".__init__", "")) from None

    return cast("Function", checked)


def as_number(value: Any, what: str) -> float:
    if type(value) in (float, int):
        return cast("float", value)
    if not isinstance(value, Real):
        raise InputError(f"{what} must be a number, not {brief(value)}")
    return int(value) if isinstance(value, np.integer) else float(value)


def as_integer(value: Any, what: str) -> int:
    if type(value) is int:
        return value
    if not (isinstance(value, Real) and math.isfinite(value) and value % 1 == 0):
        raise InputError(f"{what} must be a whole number, not {brief(value)}")
    return int(cast("float", value))


def as_flag(value: Any, what: str) -> bool:
    if value is not None and not (
        isinstance(value, int | np.bool_ | np.integer) and 0 <= value < 2
    ):
        raise InputError(f"{what} must be True or False, not {brief(value)}")
    return bool(value)


def as_list(values: Any, what: str) -> list[Any]:
    return list(as_iterable(values, what))


def as_iterable(values: Any, what: str) -> Iterable[Any]:
    """Validate an iterable without reading it.

    The caller must convert each item before it takes the next, since a generator may yield the
    same list again with new contents.
    """
    if isinstance(values, np.ndarray):
        values = values.tolist()
    if isinstance(values, str | bytes | Mapping) or not isinstance(values, Iterable):
        raise InputError(f"{what} must be a list, not {brief(values)}")
    return values


def one_or_many(points: Any, what: str) -> Iterable[Any]:
    """Like `as_iterable`, but a single point such as (3, 4) stands for a list of that point."""
    listed = as_iterable(points, what)
    if isinstance(listed, tuple | list) and listed and all(isinstance(at, Real) for at in listed):
        return [listed]
    return listed


def as_path(value: Any) -> str:
    try:
        name = fsdecode(value)
    except TypeError:
        raise InputError(f"{brief(value)} is not the name of a file") from None
    if not name or "\0" in name:
        raise InputError(f"{name!r} is not the name of a file")
    return name


def as_point(value: Any, what: str) -> tuple[float, ...]:
    """Convert a tuple, a list or an array to a point. Whole numbers become ints."""
    if type(value) is tuple and value:
        for each in value:
            if type(each) is not int or not -MAX_COORDINATE < each < MAX_COORDINATE:
                break
        else:
            return value
    values = value.tolist() if isinstance(value, np.ndarray) else value
    is_listed = isinstance(values, Sequence) and not isinstance(values, bytes) and len(values) > 0
    if is_listed and all(type(each) is float or isinstance(each, Real) for each in values):
        numbers = [as_number(each, what) for each in values]
        if all(abs(each) < MAX_COORDINATE for each in numbers):
            return tuple([int(each) if each % 1 == 0 else each for each in numbers])
    raise InputError(f"{what} must be a point such as (3, 4), not {brief(value)}")


def as_place(value: Any, what: str) -> tuple[float, ...] | str:
    """Return a point, or a string that will be parsed as one later."""
    return value if isinstance(value, str) else as_point(value, what)


def as_numbers(values: Any, what: str) -> NDArray[Any]:
    """Return an array of numbers, which may share its memory with the argument."""
    array = _as_array(values, what)
    if array.dtype.kind in "biuf":
        return array
    for each in array.flat:
        if not (
            isinstance(each, np.bool_)
            or (isinstance(each, Real) and abs(as_number(each, what)) < MAX_COORDINATE)
        ):
            shown = each.item() if isinstance(each, np.generic) else each
            raise InputError(f"{what} must be rows of numbers, but there is {brief(shown)}")
    return np.zeros(array.shape) if array.size == 0 else array.astype(float)


def as_walls(cells: Any, dimensions: int) -> NDArray[Any]:
    """Return an array that is 0 or False exactly where a cell is free."""
    array = _as_array(cells, "the cells")
    if array.dtype.kind == "U" and array.size:
        return _drawn_walls(array, dimensions)
    array = as_numbers(array, "the cells")
    if array.dtype.kind == "b" or array.size == 0:
        return array
    if array.dtype.kind == "f" and (odd := array[array != np.floor(array)]).size:
        advice = "compare the array with a threshold, or give costs to Grid.from_costs"
        if array.all():
            raise InputError(f"a cell is {odd[0]:g}, and none is 0, which means free: {advice}")
        warnings.warn(f"a cell of {odd[0]:g} is taken as a wall: {advice}", stacklevel=3)
    if array.all() and array.min() != array.max():
        raise InputError(
            "no cell is 0, so all would be walls: compare the array with the value of a wall, "
            "or give costs to Grid.from_costs"
        )
    return array


def _drawn_walls(array: NDArray[Any], dimensions: int) -> NDArray[np.bool_]:
    if array.ndim == dimensions - 1:
        rows = _as_array([list(row) for row in array.flat], "the cells")
        array = rows.reshape(*array.shape, rows.shape[-1]).astype(str)
    if (odd := array[~np.isin(array, list(FREE_CHARACTERS + WALL_CHARACTERS))]).size:
        raise InputError(
            f"{brief(str(odd[0]))} is not a cell: give a list of rows, in which each of "
            f"{FREE_CHARACTERS!r} is free and each of {WALL_CHARACTERS!r} is a wall"
        )
    return np.isin(array, list(WALL_CHARACTERS))


def _as_array(values: Any, what: str) -> NDArray[Any]:
    if isinstance(values, np.ndarray) and np.any(getattr(values, "mask", False)):
        raise InputError(f"some of {what} are masked: say what they are with .filled()")
    try:
        return np.asarray(values)
    except (ValueError, TypeError):
        raise InputError(f"{what} must be in rows of one length") from None
