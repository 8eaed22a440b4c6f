"""Shades the regions that the roots of Anya and Polyanya see through their intervals."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from anyangle.tui.painters.figure.page import Cells, Pen, Polygons
from anyangle.tui.view.elements import Role

if TYPE_CHECKING:
    from collections.abc import Sequence

    from anyangle.tui.painters.figure.page import Places
    from anyangle.tui.painters.figure.subfigure import Subfigure
    from anyangle.tui.view.elements import Regions, Segments

LOOKS = {
    Role.OPEN_REGION: ("seen through an open interval", "#e6f5ea", "#a9d3b8"),
    Role.CLOSED_REGION: ("seen through an expanded interval", "#cbdff7", "#9dbce6"),
    Role.CURRENT_REGION: ("seen by the current root", "#f7bd72", "#d98a2b"),
}
"""The legend label, fill and edge of each role. The fills differ in lightness, for grey print."""
MAX_OUTLINED = 300
"""With more regions of one role than this, their edges would cover the fill."""
MAX_POLYGONS, SQUARE_SIDE = 1500, 0.75
"""More regions of one role are merged into squares this many points wide, to limit the file."""


def shade(panel: Subfigure, layers: Sequence[Regions]) -> None:
    for each in layers:
        meaning, fill, edge = LOOKS[each.role]
        if outlines := _visible(panel, panel.at(_widest(each.polygons))):
            pen = Pen(edge, 0.4) if len(outlines) <= MAX_OUTLINED else None
            is_few = len(outlines) <= MAX_POLYGONS
            panel.items.append(
                Polygons(outlines, fill, pen) if is_few else _merged(panel, outlines, fill)
            )
            panel.legend[meaning] = fill


def with_rays_named(layers: Sequence[Segments]) -> list[Segments]:
    """Label the current shape for what it outlines, which is more than the interval."""
    return [
        replace(each, meaning=f"{each.meaning} and rays from its root")
        if each.role is Role.CURRENT_SHAPE
        else each
        for each in layers
    ]


def _merged(panel: Subfigure, outlines: Sequence[Places], fill: str) -> Cells:
    from PIL import Image, ImageDraw

    first, _, last, _ = panel.outline
    columns, rows = ((last - first) // SQUARE_SIDE).astype(int).clip(1).tolist()
    mask = Image.new("1", (columns, rows))
    draw = ImageDraw.Draw(mask)
    for outline in outlines:
        draw.polygon(((outline - first) / SQUARE_SIDE).ravel().tolist(), 1)
    return Cells(panel.left, panel.top, SQUARE_SIDE, np.asarray(mask.convert("L")) > 0, fill)


def _widest(triangles: Places) -> Places:
    """Drop flat triangles, and those inside a longer one with the same root and the same sides.

    Anya pushes an interval away from its root row by row, so most of its triangles are nested.
    """
    sides = triangles[:, 1:] - triangles[:, :1]
    areas = sides[:, 0, 0] * sides[:, 1, 1] - sides[:, 0, 1] * sides[:, 1, 0]
    # One winding for all, because overlaps of opposite windings are left unfilled in SVG and TikZ.
    triangles = np.where((areas < 0)[:, None, None], triangles[:, [0, 2, 1]], triangles)
    triangles = triangles[np.argsort(-np.abs(areas))[: np.count_nonzero(areas)]]
    sides = triangles[:, 1:] - triangles[:, :1]
    lengths = np.linalg.norm(sides, axis=2)
    directions = (sides / lengths[..., None]).reshape(-1, 4)
    shapes = np.column_stack([directions, lengths[:, 0] / lengths.sum(axis=1)]).round(9)
    _, first = np.unique(np.hstack([triangles[:, 0], shapes]), axis=0, return_index=True)
    return triangles[first]


def _visible(panel: Subfigure, polygons: Places) -> list[Places]:
    """Return the parts of convex polygons that lie on the map, which may be cropped."""
    low, high = np.array([panel.left, panel.top]), np.array([panel.right, panel.bottom])
    is_inside = ((polygons >= low - 0.01) & (polygons <= high + 0.01)).all(axis=(1, 2))
    parts = list(polygons[is_inside])
    for polygon in polygons[~is_inside]:
        part = polygon
        for axis in (0, 1):
            part = _clipped(part, part[:, axis] - low[axis])
            part = _clipped(part, high[axis] - part[:, axis])
        if len(part) > 2:
            parts.append(part)
    return parts


def _clipped(polygon: Places, depths: Places) -> Places:
    """Return the part of a polygon on one side of a line, given each corner's signed distance."""
    corners = []
    for at, (corner, depth) in enumerate(zip(polygon, depths, strict=True)):
        if depth * depths[at - 1] < 0:
            corners.append(corner + (polygon[at - 1] - corner) * depth / (depth - depths[at - 1]))
        if depth >= 0:
            corners.append(corner)
    return np.reshape(corners, (-1, 2))
