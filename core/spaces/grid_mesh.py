"""A navigation mesh for a grid: constrained Delaunay triangles, merged into convex polygons.

Coordinates are integers, counted from the map's first corner, so the arithmetic is exact.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np
import shapely

from anyangle.core.spaces.polygon_mesh import PolygonMesh, ranks, rings, twins
from anyangle.core.support.polygons.pieces import (
    MAX_CORNERS,
    MAX_CORNERS_TIMES_HOLES,
    delaunay_corners,
    merge_polygons,
)

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.spaces.square import SquareSpace

    Cells = NDArray[np.bool_]
    Places = NDArray[np.int64]


def mesh_of_grid(space: SquareSpace) -> PolygonMesh:
    free = np.asarray(space.free).reshape(-1, space.stride)[1:-1, 1:-1] == 1
    corners = np.concatenate([np.zeros((0, 3, 2), np.int64), *triangles_by_tile(free)])
    x, y, sizes = split_edges_at_corners(corners, free.shape)
    following, _ = rings(sizes)
    kept, sizes = merge_polygons(x, y, following, twins(space.vertices(x, y), following))
    x, y = x[kept], y[kept]
    return PolygonMesh(
        space.vertices(x, y), x + space.origin, y + space.origin, sizes, space.gaps_closed
    )


def triangles_by_tile(free: Cells, left: int = 0, top: int = 0) -> Iterator[Places]:
    """Yield the triangles of each tile, as an array indexed `[triangle, corner, x or y]`."""
    if not free.any():
        return
    shell = np.pad(free, 1).view(np.int8)
    nw, ne, sw, se = shell[:-1, :-1], shell[:-1, 1:], shell[1:, :-1], shell[1:, 1:]
    is_corner, around = nw + se != ne + sw, nw + ne + sw + se
    corners = int(is_corner.sum())
    holes = int((around == 3).sum() - (around == 1).sum()) // 4  # Roughly, by Euler's formula.
    if corners <= MAX_CORNERS and corners * holes <= MAX_CORNERS_TIMES_HOLES:
        triangles = triangulate(free, outline(is_corner, ne != se, sw != se))
        if triangles is not None:
            yield triangles + np.array([left, top])
            return
    height, width = free.shape
    if width > height:
        yield from triangles_by_tile(free[:, : width // 2], left, top)
        yield from triangles_by_tile(free[:, width // 2 :], left + width // 2, top)
    else:
        yield from triangles_by_tile(free[: height // 2], left, top)
        yield from triangles_by_tile(free[height // 2 :], left, top + height // 2)


def outline(is_corner: Cells, wall_goes_east: Cells, wall_goes_south: Cells) -> Places:
    """Return the walls' sides, each from one corner to the next in its row or column."""
    by_row, by_column = np.argwhere(is_corner)[:, ::-1], np.argwhere(is_corner.T)
    sides = []
    for corners, goes_on in (by_row, wall_goes_east), (by_column, wall_goes_south):
        first = np.flatnonzero(goes_on[corners[:, 1], corners[:, 0]])
        sides.append(np.stack([corners[first], corners[first + 1]], axis=1))
    return np.concatenate(sides)


def triangulate(free: Cells, sides: Places) -> Places | None:
    """Return the triangles of the free cells, or None if Shapely fails.

    It can fail where holes touch. The caller then tries smaller tiles.
    """
    regions = shapely.get_parts(shapely.polygonize(shapely.linestrings(sides)))
    x, y = shapely.get_coordinates(shapely.point_on_surface(regions)).astype(int).T
    corners = delaunay_corners(regions[free[y, x]])
    is_whole = corners is not None and shapely.area(regions[free[y, x]]).sum() == free.sum()
    return np.asarray(corners, np.int64) if is_whole else None


def split_edges_at_corners(
    triangles: Places, shape: tuple[int, ...]
) -> tuple[Places, Places, Places]:
    """Split each edge on which a corner of a neighbouring tile lies.

    Returns the x and y of all corners, polygon by polygon, and the size of each polygon.
    """
    tail = triangles.reshape(-1, 2)
    span = np.roll(triangles, -1, axis=1).reshape(-1, 2) - tail
    is_used = np.zeros((shape[0] + 1, shape[1] + 1), bool)
    is_used[tail[:, 1], tail[:, 0]] = True
    steps = np.where(span.all(axis=1), 1, abs(span).sum(axis=1))
    edge = np.repeat(np.arange(len(tail)), steps)
    x, y = (tail[edge] + np.sign(span)[edge] * ranks(steps)[:, None]).T
    kept = is_used[y, x]
    return x[kept], y[kept], np.bincount(edge[kept] // 3)
