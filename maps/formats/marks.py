"""A green mark for the start and a red one for the goal."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.analysis.reach import reachable
from anyangle.core.notices import (
    endpoint_notice,
)

if TYPE_CHECKING:
    from numpy.typing import NDArray

COLOURS = {"start": "green", "goal": "red"}
CHANNELS = {"start": 1, "goal": 0}
RIM = 3
"""How many pixels smoothing and JPEG smear a mark by."""


@dataclass(frozen=True)
class ColourMark:
    centre: tuple[int, int]
    """As (x, y)."""
    covers: NDArray[np.bool_]


def find_marks(colour: NDArray[np.uint8], notices: list[str]) -> dict[str, ColourMark]:
    """By role. Walls may be red or green too, so a mark must be the one patch of its colour."""
    painted = {role: _painted(colour, channel) for role, channel in CHANNELS.items()}
    marks = {}
    for role, paint in painted.items():
        if not paint.any():
            continue
        if mark := _mark_of(colour, paint, CHANNELS[role]):
            marks[role] = mark
        else:
            said = f"the {COLOURS[role]} is not one spot, so it does not mark the {role}"
            notices.append(endpoint_notice(said, role))
    if len(marks) == 1:
        (mark,) = marks.values()
        if not ((colour.min(axis=2) < 128) & ~_grown(mark.covers, 1)).any():
            return {}  # It is the only obstacle.
    return marks


def _painted(colour: NDArray[np.uint8], channel: int) -> NDArray[np.bool_]:
    """Strongly of one primary colour: not orange, brown or teal."""
    own, other, blue = (colour[..., at].astype(np.int16) for at in (channel, 1 - channel, 2))
    rest = np.maximum(other, blue)
    hue_is_near = 10 * np.abs(other - blue) < (6 if channel else 3) * own
    return np.asarray((own - rest > 60) & (3 * rest < 2 * own) & hue_is_near)


def _mark_of(
    colour: NDArray[np.uint8], paint: NDArray[np.bool_], channel: int
) -> ColourMark | None:
    rows, columns = np.nonzero(paint)
    middle = np.argmin(np.hypot(rows - np.median(rows), columns - np.median(columns)))
    y, x = int(rows[middle]), int(columns[middle])
    patch = np.zeros_like(paint)
    patch[reachable(_grown(paint, 1), (y, x))] = True  # Grown, to join the pixels of a diagonal.
    patch &= paint
    box = np.count_nonzero(patch.any(axis=0)) * np.count_nonzero(patch.any(axis=1))
    if np.count_nonzero(patch) < 0.9 * len(rows) or box > paint.size / 2:
        return None
    # In its own channel a mark's pale rim is as bright as the mark, and a wall is dark.
    near = _grown(patch, RIM)
    own, other = (colour[..., at][near].astype(np.int16) for at in (channel, 1 - channel))
    near[near.copy()] = (own > other + 10) & (own > 0.7 * np.median(colour[..., channel][patch]))
    return ColourMark((x, y), patch | near)


def _grown(mask: NDArray[np.bool_], pixels: int) -> NDArray[np.bool_]:
    grown = mask.copy()
    for side in (grown, grown.T) * pixels:
        side[1:] |= side[:-1].copy()
        side[:-1] |= side[1:].copy()
    return grown
