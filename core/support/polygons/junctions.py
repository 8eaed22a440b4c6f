"""Join polygons that meet at a T-junction, where a corner of one lies on a side of another."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.support.polygons.precision import decimals_for, extent_of

if TYPE_CHECKING:
    from collections.abc import Mapping

    from numpy.typing import NDArray

Edge = tuple[int, int]

JOINING_DISTANCE = 1e-7
"""Two sides are the same line if they are this near, as a fraction of the mesh's extent."""


def junctions(vertices: NDArray[np.float64], edges: Mapping[Edge, int]) -> dict[Edge, list[int]]:
    """Return the vertices at which each edge must be split, in order along the edge.

    `edges` gives the polygon of each directed edge. An edge is split at the ends of any other
    polygon's edge that runs back along it. Polygons that touch only at a point are left alone.
    """
    import shapely

    unpaired = [edge for edge in edges if edge[::-1] not in edges]
    ends = np.array(unpaired, np.intp).reshape(-1, 2)
    reach = max(JOINING_DISTANCE * extent_of(vertices), 10.0 ** -decimals_for(vertices))
    low, high = vertices[ends].min(axis=1) - reach, vertices[ends].max(axis=1) + reach
    boxes = shapely.box(*low.T, *high.T)
    own, other = shapely.STRtree(boxes).query(boxes)

    # Measure the other edge's ends along this edge (real part) and across it (imaginary part).
    places = vertices[:, 0] + 1j * vertices[:, 1]
    origin = places[ends[own, 0]]
    side = places[ends[own, 1]] - origin
    length = abs(side)
    tail, head = ((places[ends[other, end]] - origin) / side * length for end in (0, 1))
    first, last = np.maximum(head.real, 0), np.minimum(tail.real, length)
    overlaps = last - first > reach
    slope = (tail.imag - head.imag) / np.where(overlaps, tail.real - head.real, 1)
    for along in first, last:
        overlaps &= abs(head.imag + slope * (along - head.real)) <= reach

    found: dict[Edge, dict[int, float]] = {}
    for end, along in enumerate((tail.real, head.real)):
        for at in np.flatnonzero(overlaps & (along > reach) & (along < length - reach)):
            edge, opposite = unpaired[own[at]], unpaired[other[at]]
            if edges[edge] != edges[opposite]:
                found.setdefault(edge, {})[opposite[end]] = along[at]
    return {edge: sorted(splits, key=splits.__getitem__) for edge, splits in found.items()}
