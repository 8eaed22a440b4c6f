"""Finds the free cells connected to a given cell, by flood fill on a plain NumPy array."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.spaces.regions import flood
from anyangle.core.support.buffers import ints, view

if TYPE_CHECKING:
    from numpy.typing import NDArray


def reachable(
    free: NDArray[np.bool_], first: tuple[int, ...]
) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Return the rows and columns of the cells 4-connected to `first`, nearest first."""
    padded = np.ascontiguousarray(np.pad(free, 1), np.uint8)
    stride, queue, size = padded.shape[1], ints(padded.size), 0
    if free[first]:
        offsets = view(np.array([1, stride, -1, -stride], np.int32))
        size = flood(view(padded), offsets, queue, int((first[0] + 1) * stride + first[1] + 1))
    rows, columns = np.divmod(np.asarray(queue)[:size], stride)
    return rows - 1, columns - 1
