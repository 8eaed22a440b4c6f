"""Work with the free ground of a mesh as a whole: shrink it, enlarge it, and choose endpoints."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.labels import normalise_point
from anyangle.core.planes import Mesh
from anyangle.core.support.polygons.precision import extent_of
from anyangle.core.support.tolerances import NEGLIGIBLE

if TYPE_CHECKING:
    from collections.abc import Iterable

    from anyangle.core.problem import Point

MAX_ENLARGEMENT = 100
"""A point that is more than this many map widths away is likely a mistake, such as swapped axes."""


def shrink(mesh: Mesh, radius: float) -> Mesh:
    """Return a new mesh of the ground that is at least a radius from every wall."""
    ground = _free_polygons(mesh, 2 * radius if mesh.is_unbounded else 0)
    return Mesh.from_polygons([], ground, radius).as_margin_of(mesh, radius)


def enlarged(mesh: Mesh, points: Iterable[Point]) -> Mesh:
    """Return a mesh whose box holds the points, if the box is not a boundary that the user gave."""
    low, high = mesh.vertices.min(axis=0), mesh.vertices.max(axis=0)
    flat = np.reshape([point for point in points if len(point) == 2], (-1, 2))
    beyond = float(np.maximum(low - flat, flat - high).max(initial=0))
    if not (
        mesh.is_unbounded and NEGLIGIBLE < beyond / extent_of(mesh.vertices) <= MAX_ENLARGEMENT
    ):
        return mesh
    larger = Mesh.from_polygons([], _free_polygons(mesh, beyond + extent_of(mesh.vertices) / 20))
    return larger.as_enlargement_of(mesh)


def _free_polygons(mesh: Mesh, border: float) -> list[Any]:
    """Return the free ground as Shapely polygons, with a free border around its bounding box."""
    import shapely

    free = [each for number, each in enumerate(mesh.polygons) if number not in mesh.blocked]
    ground = [shapely.Polygon(mesh.vertices[each]) for each in free]
    if border:
        low, high = mesh.vertices.min(axis=0), mesh.vertices.max(axis=0)
        ground.append(shapely.box(*(low - border), *(high + border)) - shapely.box(*low, *high))
    return ground


def far_endpoints(mesh: Mesh, by_area: bool = True) -> tuple[Point, Point]:
    """Return the vertices with the smallest and the largest x + y in the largest free region.

    Regions are compared by their area, or else by their number of polygons.
    """

    def area(region: list[int]) -> float:
        rings = (mesh.vertices[mesh.polygons[number]] @ np.array([1, 1j]) for number in region)
        return float(sum(((z[:-1] - z[0]).conj() * (z[1:] - z[0])).imag.sum() for z in rings))

    unseen = set(range(len(mesh.polygons))) - mesh.blocked
    regions = []
    for seed in sorted(unseen):
        if seed not in unseen:
            continue
        unseen.remove(seed)
        regions.append(region := [seed])
        for number in region:
            polygon = mesh.polygons[number]
            for edge in zip(polygon[1:] + polygon[:1], polygon, strict=True):
                if (neighbour := mesh.polygon_of_edge.get(edge, -1)) in unseen:
                    unseen.remove(neighbour)
                    region.append(neighbour)
    largest = max(regions, key=lambda each: area(each) if by_area else len(each))
    places = mesh.vertices[[vertex for number in largest for vertex in mesh.polygons[number]]]
    along = places.sum(axis=1)
    start, goal = (normalise_point(places[at].tolist()) for at in (along.argmin(), along.argmax()))
    return start, goal
