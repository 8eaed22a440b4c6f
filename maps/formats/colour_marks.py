"""Find the coloured spots that mark the start and the goal in an image."""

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
HUES = {"red": 0, "orange": 30, "yellow": 60, "green": 120, "cyan": 180, "blue": 230}
HUES |= {"purple": 280, "magenta": 310}
"""The hue of each colour's name, in degrees."""
HUE_TOLERANCE = 20
"""Hues that differ by at most this many degrees are one colour."""
MAX_SHARE, MAX_SIZE_RATIO = 1 / 9, 4
"""Spots of other colours may be obstacles, so they are marks only if small and alike in size."""
BLUR_PIXELS = 3
"""The number of pixels by which anti-aliasing and JPEG compression blur a mark's edge."""


@dataclass(frozen=True)
class ColourMark:
    centre: tuple[int, int]
    """The (x, y) pixel at the middle of the mark."""
    mask: NDArray[np.bool_]
    """The pixels of the mark, including its blurred edge."""
    colour: str
    area: int
    """The number of pixels in the mark, without its blurred edge."""


def find_marks(colour: NDArray[np.uint8], notices: list[str]) -> dict[str, ColourMark]:
    """Return the marks by role.

    Walls may be red or green too, so a colour counts as a mark only if it forms a single spot.
    """
    by_role = {role: _colour_mask(colour, channel) for role, channel in CHANNELS.items()}
    spots = {
        role: _find_spot(colour, coloured, COLOURS[role], CHANNELS[role], 1 - CHANNELS[role])
        for role, coloured in by_role.items()
        if coloured.any()
    }
    marks = {role: spot for role, spot in spots.items() if spot}
    if len(marks) < 2:
        marks = _complete_pair(colour, marks, by_role["start"] | by_role["goal"]) or marks
        # If nothing else is dark, the spots are obstacles rather than marks.
        marks = marks if _has_walls(colour, marks) else {}
    for role, spot in spots.items():
        if spot is None and role not in marks:
            notice = f"the {COLOURS[role]} is not one spot, so it does not mark the {role}"
            notices.append(endpoint_notice(notice, role))
    return marks


def _has_walls(colour: NDArray[np.uint8], marks: dict[str, ColourMark]) -> bool:
    dark = _darkest(colour) < 128
    for mark in marks.values():
        dark &= ~_dilate(mark.mask, 1)
    return bool(dark.any())


def _darkest(colour: NDArray[np.uint8]) -> NDArray[np.uint8]:
    return np.asarray(np.minimum(np.minimum(colour[..., 0], colour[..., 1]), colour[..., 2]))


def _complete_pair(
    colour: NDArray[np.uint8], marks: dict[str, ColourMark], red_or_green: NDArray[np.bool_]
) -> dict[str, ColourMark] | None:
    """Give the missing roles to spots of other colours, if that makes exactly two marks.

    If both roles are missing, the start is the spot nearer to the top left corner.
    """
    others = sorted(_other_spots(colour, red_or_green, marks), key=lambda spot: sum(spot.centre))
    areas = [spot.area for spot in (*marks.values(), *others)]
    if len(areas) != 2 or max(areas) > MAX_SIZE_RATIO * min(areas):
        return None
    return marks | dict(zip([role for role in COLOURS if role not in marks], others, strict=True))


def _other_spots(
    colour: NDArray[np.uint8], red_or_green: NDArray[np.bool_], marks: dict[str, ColourMark]
) -> list[ColourMark]:
    """Group the remaining vivid pixels by hue, and return the groups that are small spots."""
    from PIL import Image

    darkest = _darkest(colour)
    brightest = np.maximum(np.maximum(colour[..., 0], colour[..., 1]), colour[..., 2])
    vivid = (brightest - darkest > 60) & (darkest < brightest // 3 * 2) & ~red_or_green
    for mark in marks.values():
        vivid &= ~mark.mask
    rows, columns = np.nonzero(vivid)
    if not len(rows):
        return []
    hsv = np.asarray(Image.fromarray(colour[rows, columns][None]).convert("HSV"))
    hues = (hsv[0, :, 0] * np.float32(360 / 255)).astype(np.int16)
    spots: list[ColourMark] = []
    while len(hues):
        hue = int(np.bincount(hues).argmax())
        is_near = np.abs((hues - hue + 180) % 360 - 180) <= HUE_TOLERANCE
        at = rows[is_near], columns[is_near]
        rows, columns, hues = rows[~is_near], columns[~is_near], hues[~is_near]
        height, width = (np.ptp(np.percentile(each, [5, 95])) + 1 for each in at)
        is_fringe = any(_dilate(spot.mask, 1)[at].mean() > 0.5 for spot in spots)
        if is_fringe or height * width > max(MAX_SHARE * vivid.size, 1):
            continue
        coloured = np.zeros_like(vivid)
        coloured[at] = True
        name = min(HUES, key=lambda name: abs((HUES[name] - hue + 180) % 360 - 180))
        typical = np.median(colour[at], axis=0)
        if spot := _find_spot(colour, coloured, name, int(typical.argmax()), int(typical.argmin())):
            spots.append(spot)
    return spots


def _colour_mask(colour: NDArray[np.uint8], channel: int) -> NDArray[np.bool_]:
    """Return a mask of the pixels that are clearly red or green, not orange, brown or teal."""
    own, other, blue = (colour[..., at].astype(np.int16) for at in (channel, 1 - channel, 2))
    rest = np.maximum(other, blue)
    hue_is_near = 10 * np.abs(other - blue) < (6 if channel else 3) * own
    return np.asarray((own - rest > 60) & (3 * rest < 2 * own) & hue_is_near)


def _find_spot(
    colour: NDArray[np.uint8], coloured: NDArray[np.bool_], name: str, channel: int, weak: int
) -> ColourMark | None:
    """Return the mark that the coloured pixels form, or None if they are not a single spot.

    A spot holds at least 90% of those pixels, and its bounding box is at most half the image.
    The colour is bright in `channel` and dark in the channel `weak`.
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
    own, other = (colour[..., at][near].astype(np.int16) for at in (channel, weak))
    near[near.copy()] = (own > other + 10) & (own > 0.7 * np.median(colour[..., channel][patch]))
    return ColourMark((x, y), patch | near, name, int(np.count_nonzero(patch)))


def _dilate(mask: NDArray[np.bool_], pixels: int) -> NDArray[np.bool_]:
    dilated = mask.copy()
    for side in (dilated, dilated.T) * pixels:
        side[1:] |= side[:-1].copy()
        side[:-1] |= side[1:].copy()
    return dilated
