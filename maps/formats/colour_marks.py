"""Find the green spot that marks the start in an image, and the red spot that marks the goal."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.analysis.reach import reachable
from anyangle.core.notices import endpoint_notice

if TYPE_CHECKING:
    from numpy.typing import NDArray

COLOURS = {"start": "green", "goal": "red"}
CHANNELS = {"start": 1, "goal": 0}
BLUR_PIXELS = 3
"""The number of pixels by which anti-aliasing and JPEG compression blur a mark's edge."""


@dataclass(frozen=True)
class ColourMark:
    centre: tuple[int, int]
    """The (x, y) pixel at the middle of the mark."""
    mask: NDArray[np.bool_]
    """The pixels of the mark, including its blurred edge."""


def find_marks(colour: NDArray[np.uint8], notices: list[str]) -> dict[str, ColourMark]:
    """Return the marks by role.

    Walls may be red or green too, so a colour counts as a mark only if it forms a single spot.
    """
    by_role = {role: _colour_mask(colour, channel) for role, channel in CHANNELS.items()}
    marks = {}
    for role, coloured in by_role.items():
        if not coloured.any():
            continue
        if mark := _find_spot(colour, coloured, CHANNELS[role]):
            marks[role] = mark
        else:
            notice = f"the {COLOURS[role]} is not one spot, so it does not mark the {role}"
            notices.append(endpoint_notice(notice, role))
    if len(marks) == 1:
        (mark,) = marks.values()
        if not ((colour.min(axis=2) < 128) & ~_dilate(mark.mask, 1)).any():
            return {}  # Nothing else is dark, so the spot is an obstacle rather than a mark.
    return marks


def _colour_mask(colour: NDArray[np.uint8], channel: int) -> NDArray[np.bool_]:
    """Return a mask of the pixels that are clearly red or green, not orange, brown or teal."""
    own, other, blue = (colour[..., at].astype(np.int16) for at in (channel, 1 - channel, 2))
    rest = np.maximum(other, blue)
    hue_is_near = 10 * np.abs(other - blue) < (6 if channel else 3) * own
    return np.asarray((own - rest > 60) & (3 * rest < 2 * own) & hue_is_near)


def _find_spot(
    colour: NDArray[np.uint8], coloured: NDArray[np.bool_], channel: int
) -> ColourMark | None:
    """Return the mark that the coloured pixels form, or None if they are not a single spot.

    A spot holds at least 90% of those pixels, and its bounding box is at most half the image.
    """
    rows, columns = np.nonzero(coloured)
    middle = np.argmin(np.hypot(rows - np.median(rows), columns - np.median(columns)))
    y, x = int(rows[middle]), int(columns[middle])
    patch = np.zeros_like(coloured)
    # Dilation connects pixels that touch only diagonally.
    patch[reachable(_dilate(coloured, 1), (y, x))] = True
    patch &= coloured
    box = np.count_nonzero(patch.any(axis=0)) * np.count_nonzero(patch.any(axis=1))
    if np.count_nonzero(patch) < 0.9 * len(rows) or box > coloured.size / 2:
        return None
    # In the mark's colour channel, its blurred edge is as bright as its centre, but a wall is dark.
    near = _dilate(patch, BLUR_PIXELS)
    own, other = (colour[..., at][near].astype(np.int16) for at in (channel, 1 - channel))
    near[near.copy()] = (own > other + 10) & (own > 0.7 * np.median(colour[..., channel][patch]))
    return ColourMark((x, y), patch | near)


def _dilate(mask: NDArray[np.bool_], pixels: int) -> NDArray[np.bool_]:
    dilated = mask.copy()
    for side in (dilated, dilated.T) * pixels:
        side[1:] |= side[:-1].copy()
        side[:-1] |= side[1:].copy()
    return dilated
