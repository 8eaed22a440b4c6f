"""Chooses a start and a goal for a map that has none, far apart in its largest free region."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.labels import coordinates_of
from anyangle.core.notices import (
    ENDPOINT_ROLES,
    Notice,
    NoticeKind,
)
from anyangle.core.problem import MAX_CELLS
from anyangle.core.support.buffers import ints, view

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.problem import Point
    from anyangle.core.support.buffers import Ints

WINDOW_SIDE = 128
"""The side of the cube that is flooded in a huge volume: about two million cells."""


def choose_endpoints(blocked: NDArray[np.bool_]) -> tuple[Point, Point] | None:
    """Return two distant cells with a path between them, or None if no cell is free.

    Flooding a huge volume would take gigabytes, so only a window of it is searched.
    """
    if blocked.size > MAX_CELLS:
        return ends_in_a_window(blocked, WINDOW_SIDE)
    return ends_of_largest_region(blocked)


def endpoints_chosen_notice(start: Point, goal: Point, decimals: int = 2) -> Notice:
    ends = f"{coordinates_of(start, decimals)} and {coordinates_of(goal, decimals)}"
    notice = Notice.of(
        NoticeKind.ENDPOINTS_CHOSEN, f"no endpoints are given; chose {ends}", ENDPOINT_ROLES
    )
    notice.points = start, goal
    return notice


def ends_in_a_window(blocked: NDArray[np.bool_], side: int) -> tuple[Point, Point] | None:
    """Choose endpoints in a window at the map's middle, or else at its first free cell."""
    corner = np.maximum(np.subtract(blocked.shape, side) // 2, 0)
    if window_at(blocked, corner, side).all():
        layer = int(blocked.reshape(len(blocked), -1).all(axis=1).argmin())
        corner = np.array([layer, *np.unravel_index(blocked[layer].argmin(), blocked.shape[1:])])
    ends = ends_of_largest_region(window_at(blocked, corner, side))
    if ends is None:
        return None
    start, goal = (np.array(ends) + corner[::-1]).tolist()
    return tuple(start), tuple(goal)


def window_at(blocked: NDArray[np.bool_], corner: NDArray[np.intp], side: int) -> NDArray[np.bool_]:
    return blocked[tuple([slice(first, first + side) for first in corner])]


def ends_of_largest_region(blocked: NDArray[np.bool_]) -> tuple[Point, Point] | None:
    free = np.pad(~blocked, 1)
    offsets = view(np.array([*free.strides, *(-stride for stride in free.strides)], np.int32))
    queue = ints(free.size)
    one_end = end_of_largest(view(free.astype(np.uint8)), offsets, queue)
    if one_end < 0:
        return None
    other_end = queue[flood(view(free.view(np.uint8)), offsets, queue, one_end) - 1]
    ends = np.transpose(np.unravel_index(sorted((one_end, other_end)), free.shape)[::-1]) - 1
    return tuple(ends[0].tolist()), tuple(ends[1].tolist())


def end_of_largest(free: Ints, offsets: Ints, queue: Ints) -> int:
    """Return the last cell that a flood of the largest region reaches, or -1. Clears `free`."""
    largest, end = 0, -1
    for cell in range(len(free)):
        if free[cell]:
            size = flood(free, offsets, queue, cell)
            if size > largest:
                largest, end = size, queue[size - 1]
    return end


def flood(free: Ints, offsets: Ints, queue: Ints, first: int) -> int:
    """Fill a region breadth first. Its cells are left in `queue`, the farthest last."""
    queue[0], free[first] = first, 0
    done, size = 0, 1
    while done < size:
        for direction in range(len(offsets)):
            cell = queue[done] + offsets[direction]
            if free[cell]:
                queue[size], free[cell] = cell, 0
                size += 1
        done += 1
    return size
