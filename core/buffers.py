"""Flat arrays that serve compiled and interpreted code alike.

A memoryview hands the interpreter plain ints and floats, and hands Cython a pointer. NumPy asks
the system for zeroed pages, so a part of an array that is never touched takes no memory.
"""

from __future__ import annotations

import mmap
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Ints = memoryview[int]
    Floats = memoryview[float]
    Buffer = TypeVar("Buffer", Ints, Floats)
else:
    Ints = Floats = memoryview


def view(array: NDArray[Any]) -> Any:
    return array.reshape(-1).data


def octets(size: int) -> Ints:
    return np.zeros(size, np.uint8).data


def ints(size: int) -> Ints:
    return np.zeros(size, np.int32).data


def longs(size: int) -> Ints:
    return np.zeros(size, np.longlong).data


def floats(size: int) -> Floats:
    buffer: Floats = view(np.zeros(size, np.float64))
    return buffer


def grown(buffer: Buffer, size: int) -> Buffer:
    """A longer copy, with zeros after it."""
    old = np.asarray(buffer)
    new = np.zeros(size, old.dtype)
    new[: len(old)] = old
    longer: Buffer = view(new)
    return longer


def with_room(buffer: Buffer, size: int, used: int) -> Buffer:
    """As `grown`, where most of the room may never be used.

    The pages come straight from the system. Once large arrays have come and gone, malloc hands
    their memory out again and clears it, so that even the unused room would count.
    """
    old = np.asarray(buffer)[:used]
    new = np.frombuffer(mmap.mmap(-1, size * old.itemsize, access=mmap.ACCESS_COPY), old.dtype)
    new[:used] = old
    longer: Buffer = view(new)
    return longer
