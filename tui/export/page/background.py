"""Encodes the static background of a drawing, such as its walls, as JSON for the web page."""

from __future__ import annotations

from itertools import combinations
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.errors import InputError

if TYPE_CHECKING:
    from anyangle.tui.view.drawing import Drawing, Raster

LONGEST_SIDE = 16_000
"""The longest side of a map, in cells. Browsers cannot create a much larger bitmap."""
MARGIN, WALL = 8, 9
"""The digits for these two kinds of cell. They must match CELLS in map.js."""


def background_of(drawing: Drawing, origin: int) -> dict[str, Any]:
    ground: dict[str, Any] = {"small": drawing.is_small}
    if not drawing.has_terrain and drawing.projections:
        return {**ground, "small": False, **_projected(drawing, origin)}
    if drawing.raster:
        ground["raster"] = _cells(drawing.raster)
    if shapes := drawing.shapes:
        ground["polygons"] = [polygon.tolist() for polygon in shapes.polygons]
        ground["blocked"] = sorted(map(int, shapes.blocked))
        ground["yUp"] = drawing.y_up
        ground["circles"] = shapes.circles.tolist()
    bounds = list(map(float, drawing.bounds))
    return {**ground, "bounds": bounds, "views": [{"axes": [0, 1], "shift": [0, 0], "box": bounds}]}


def _cells(raster: Raster) -> dict[str, Any]:
    """Encode a grid with one digit per cell: its cost level, MARGIN or WALL."""
    if max(raster.width, raster.height) > LONGEST_SIDE:
        raise InputError(f"a page holds a map of up to {LONGEST_SIDE:,} cells a side: use text")
    walls = raster.walls if raster.unseen_walls is None else raster.walls | raster.unseen_walls
    digits = np.zeros(walls.shape, np.uint8)
    costs = raster.costs if raster.true_costs is None else raster.true_costs
    if costs is not None:
        digits[~walls] = raster.cost_levels(costs[~walls])
    if raster.margin is not None:
        digits[raster.margin] = MARGIN
    digits[walls] = WALL
    return {
        "width": raster.width,
        "height": raster.height,
        "cells": (digits + ord("0")).tobytes().decode(),
        "onCorners": bool(raster.lattice.on_corners),
        "fog": raster.unknown is not None,
        "columns": list(map(raster.column_label, range(raster.lattice.columns))),
        "rows": list(map(raster.row_label, range(raster.lattice.rows))),
    }


def _projected(drawing: Drawing, origin: int) -> dict[str, Any]:
    """Describe a view of a volume along each axis.

    A point is drawn at its two coordinates named by `axes`, plus the view's `shift`.
    """
    gap = max(max(each.size) for each in drawing.projections) / 8
    across, down = drawing.projections[0].size
    corners = (0, 0), (0, down + gap), (across + gap, down + gap)
    views, right, bottom = [], 0.0, 0.0
    for projection, axes, (left, top) in zip(
        drawing.projections, combinations(range(3), 2), corners, strict=True
    ):
        right, bottom = left + projection.size[0], top + projection.size[1]
        views.append(
            {
                "caption": projection.caption,
                "axes": axes,
                "shift": [left + 0.5 - origin, top + 0.5 - origin],
                "box": [left, top, right, bottom],
            }
        )
    return {"bounds": [0, 0, right, bottom], "views": views}
