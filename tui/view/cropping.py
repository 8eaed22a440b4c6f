"""Crops a drawing to the part of the grid that a run used, so that a figure can show it larger."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from anyangle.tui.view.elements import Box

if TYPE_CHECKING:
    from anyangle.tui.view.drawing import Drawing

MIN_MARGIN = 2
"""The smallest margin around a cropped run, in cells."""


def activity_bounds(drawings: Sequence[Drawing]) -> Box:
    """Return the bounding box of all the endpoints, lines and search activity, plus a margin."""
    points = []
    for drawing in drawings:
        points += [*drawing.endpoints(), *drawing.activity(), *drawing.blockers]
        for each in drawing.segments:  # `activity` leaves out intervals and blocks.
            points += [*each.starts, *each.ends]
    box = Box.around(points)
    margin = max(MIN_MARGIN, max(box.width, box.height) / 15)
    return Box(box.left - margin, box.top - margin, box.right + margin, box.bottom + margin)


def cropped(drawing: Drawing, frame: Box) -> Drawing:
    """Shrink a drawing's bounds to the whole cells that cover `frame`."""
    left, top, right, bottom = drawing.bounds
    bounds = Box(
        left + max(math.floor(frame.left - left), 0),
        top + max(math.floor(frame.top - top), 0),
        right - max(math.floor(right - frame.right), 0),
        bottom - max(math.floor(bottom - frame.bottom), 0),
    )
    return replace(drawing, bounds=bounds)
