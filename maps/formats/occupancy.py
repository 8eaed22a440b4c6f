"""Classify cells as free, blocked or unknown, as ROS does. Images and ROS maps share this code."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.problem import Grid

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.maps.formats.source import Source

FREE, BLOCKED, UNKNOWN = 0, 1, 2
OCCUPIED_THRESHOLD, FREE_THRESHOLD = 0.65, 0.196
"""These are the thresholds that ROS's map saver writes by default."""
GREYS = np.arange(256)


def classify_occupancy(
    occupancy: NDArray[np.floating],
    occupied: float = OCCUPIED_THRESHOLD,
    free: float = FREE_THRESHOLD,
) -> NDArray[np.uint8]:
    """Classify occupancy values from 0 to 1. Both thresholds are inclusive."""
    states = np.full(occupancy.shape, UNKNOWN, np.uint8)
    states[occupancy >= occupied] = BLOCKED
    states[occupancy <= free] = FREE
    return states


def grid_from_states(source: Source, states: NDArray[np.uint8]) -> Grid:
    """Build a grid from cell states, treating unknown cells as the read options say."""
    unknown, rule = states == UNKNOWN, source.reading.unknown
    if count := int(np.count_nonzero(unknown)):
        hint = " (--unknown free makes them free)" if rule == "blocked" else ""
        source.notices.append(f"took {count} unknown cells as {rule}{hint}")
    if not count or rule == "free":
        return Grid(states == BLOCKED)
    return Grid(states != FREE).with_unknown(unknown)
