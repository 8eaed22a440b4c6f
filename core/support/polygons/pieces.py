"""Cut free ground into convex polygons: constrained Delaunay triangles, merged where possible."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely

from anyangle.core.errors import InputError
from anyangle.core.support.polygons.precision import decimals_for
from anyangle.core.support.tolerances import NEGLIGIBLE

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.support.polygons.ground import Geometry

# Triangulating takes time that grows with the corners times the holes, and with the square of the
# corners. A region that has more than this is cut into tiles.
MAX_CORNERS, MAX_CORNERS_TIMES_HOLES = 8000, 300_000
MAX_CUTS = 40
"""How often a region may be halved before giving up."""


def delaunay_corners(regions: Geometry) -> NDArray[np.float64] | None:
    """Return anticlockwise triangles as `[triangle, corner, x or y]`, or None if Shapely fails.

    It can fail where holes touch. The caller should then try smaller regions.
    """
    try:
        found = shapely.constrained_delaunay_triangles(regions)
    except shapely.errors.UnsupportedGEOSVersionError:
        raise InputError(
            f"making a mesh needs GEOS 3.10 or later, but Shapely has {shapely.geos_version_string}"
            ": run `pip install --force-reinstall --only-binary shapely shapely`"
        ) from None
    except shapely.errors.GEOSException:
        return None
    corners: NDArray[np.float64] = shapely.get_coordinates(found).reshape(-1, 4, 2)[:, :3]
    a, b = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    twice_area = a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]
    corners[twice_area < 0] = corners[twice_area < 0, ::-1]
    area = np.sum(shapely.area(regions))
    is_whole = math.isclose(abs(twice_area).sum(), 2 * area, rel_tol=NEGLIGIBLE)
    return corners if twice_area.all() and is_whole else None


def convex_pieces(ground: Geometry, most: int) -> tuple[NDArray[np.float64], list[list[int]]]:
    """Return the vertices, and convex polygons of at most `most` corners that cover the ground."""
    step = 10.0 ** -decimals_for(np.reshape(ground.bounds, (2, 2)))
    corners = np.concatenate([tile for part in ground.geoms for tile in _triangles(part, step)])
    vertices, vertex = np.unique(corners.reshape(-1, 2) + 0.0, axis=0, return_inverse=True)
    tail, edges = vertex.ravel(), np.arange(vertex.size)
    following = edges - edges % 3 + (edges + 1) % 3
    edge_at = {
        ends: at
        for at, ends in enumerate(zip(tail.tolist(), tail[following].tolist(), strict=True))
    }
    twin = np.full(len(tail), -1)
    twin[list(edge_at.values())] = [edge_at.get((b, a), -1) for a, b in edge_at]
    kept, sizes = merge_polygons(vertices[tail, 0], vertices[tail, 1], following, twin, most)
    rings = np.split(tail[kept], np.cumsum(sizes)[:-1])
    return vertices, [ring.tolist() for ring in rings]


def _triangles(region: Geometry, step: float, cuts: int = 0) -> Iterator[NDArray[np.float64]]:
    count, holes = shapely.get_num_coordinates(region), len(region.interiors)
    is_small = count <= MAX_CORNERS and count * holes <= MAX_CORNERS_TIMES_HOLES
    if is_small and (corners := delaunay_corners(region)) is not None:
        yield corners
        return
    left, bottom, right, top = region.bounds
    x, y = (left + right) / 2, (bottom + top) / 2
    if cuts == MAX_CUTS:
        raise InputError(f"the polygons near ({x:.10g}, {y:.10g}) cannot be cut into triangles")
    cut = [(x, bottom), (x, top)] if right - left > top - bottom else [(left, y), (right, y)]
    lines = shapely.union(region.boundary, shapely.LineString(cut), grid_size=step)
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(lines)))
    shapely.prepare(region)
    for face in faces[shapely.contains(region, shapely.point_on_surface(faces))]:
        yield from _triangles(face, step, cuts + 1)


def merge_polygons(
    xs: NDArray[Any], ys: NDArray[Any], following: NDArray[Any], twin: NDArray[Any], most: int = 0
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Remove each edge, longest first, whose two polygons make a convex one (Hertel and Mehlhorn).

    Edge i leaves corner i, and `twin` is the edge that runs back along it, or -1. If `most` is
    given, no polygon grows beyond that many corners. Returns the corners that are left, one polygon
    after another, and how many each has.
    """
    preceding = np.argsort(following)
    inner = np.flatnonzero(twin > np.arange(len(twin)))
    lengths = ((xs[following] - xs) ** 2 + (ys[following] - ys) ** 2)[inner]
    inner = inner[np.argsort(-lengths, kind="stable")]
    x, y, after, before = xs.tolist(), ys.tolist(), following.tolist(), preceding.tolist()
    remains = [True] * len(x)

    def is_convex(a: int, b: int) -> bool:
        """Return whether the corner would be convex if edge b followed edge a."""
        ax, ay, bx, by = x[b] - x[a], y[b] - y[a], x[after[b]] - x[b], y[after[b]] - y[b]
        cross = ax * by - ay * bx
        return bool(cross > 0 or (cross == 0 and ax * bx + ay * by > 0))

    def size(first: int) -> int:
        count, edge = 1, after[first]
        while edge != first:
            count, edge = count + 1, after[edge]
        return count

    for edge, other in zip(inner.tolist(), twin[inner].tolist(), strict=True):
        a, b, c, d = before[edge], after[other], before[other], after[edge]
        if is_convex(a, b) and is_convex(c, d) and not (most and size(a) + size(c) - 2 > most):
            after[a], before[b], after[c], before[d] = b, a, d, c
            remains[edge] = remains[other] = False

    kept: list[int] = []
    ends = [0]
    for edge in range(len(x)):
        if remains[edge]:
            while remains[edge]:
                kept.append(edge)
                remains[edge], edge = False, after[edge]
            ends.append(len(kept))
    return np.array(kept, np.int64), np.diff(ends)
