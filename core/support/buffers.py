"""Flat arrays that serve compiled and interpreted code alike.

A memoryview hands the interpreter plain ints and floats, and hands Cython a pointer. NumPy asks
the system for zeroed pages, so a part of an array that is never touched takes no memory.
"""

from __future__ import annotations

import mmap
from contextlib import suppress
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Ints = memoryview[int]
    Floats = memoryview[float]
    Buffer = TypeVar("Buffer", Ints, Floats)
else:
    Ints = Floats = memoryview

VAST = 70_000_000
"""More vertices than any 2D map has. Only a large volume reaches this size."""


def view(array: NDArray[Any]) -> Any:
    return array.reshape(-1).data


def zeros(size: int, kind: type[np.generic]) -> Any:
    """Return a buffer of zeros.

    NumPy asks for pages of 2 MB. One layer of a very large volume is about that size, so a narrow
    search across the layers would touch every page. Such arrays get small pages instead.
    """
    if size < VAST:
        return np.zeros(size, kind).data
    pages = mmap.mmap(-1, size * np.dtype(kind).itemsize, access=mmap.ACCESS_COPY)
    with suppress(AttributeError, OSError):  # Not every system has large pages.
        pages.madvise(mmap.MADV_NOHUGEPAGE)
    return np.frombuffer(pages, kind).data


def uint8s(size: int) -> Ints:
    buffer: Ints = zeros(size, np.uint8)
    return buffer


def ints(size: int) -> Ints:
    buffer: Ints = zeros(size, np.int32)
    return buffer


def longs(size: int) -> Ints:
    buffer: Ints = zeros(size, np.longlong)
    return buffer


def floats(size: int) -> Floats:
    buffer: Floats = zeros(size, np.float64)
    return buffer


def grown(buffer: Buffer, size: int) -> Buffer:
    """Return a longer copy of a buffer, padded with zeros."""
    old = np.asarray(buffer)
    new = np.zeros(size, old.dtype)
    new[: len(old)] = old
    longer: Buffer = view(new)
    return longer


def with_room(buffer: Buffer, size: int, used: int) -> Buffer:
    """Return a longer copy of the used part of a buffer, when most of it may never be used.

    The pages come straight from the system. Once large arrays have come and gone, malloc hands
    their memory out again and clears it, so that even the unused room would count.
    """
    old = np.asarray(buffer)[:used]
    new = np.frombuffer(mmap.mmap(-1, size * old.itemsize, access=mmap.ACCESS_COPY), old.dtype)
    new[:used] = old
    longer: Buffer = view(new)
    return longer
