"""Find the free ground among polygons, as a Shapely geometry, and keep a radius from its walls."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from anyangle.core.errors import InputError
from anyangle.core.support.polygons.precision import LARGEST_COORDINATE, decimals_for
from anyangle.core.support.tolerances import NEGLIGIBLE
from anyangle.core.support.validation import as_list, as_numbers

Geometry = Any
"""Shapely has no type annotations."""

PADDING = 0.25
"""The room around obstacles that have no boundary, as a fraction of their longer side."""
ARC_STEP = math.pi / 8
"""The largest turn at a vertex of a rounded corner. The vertex is then 2% beyond the radius."""


def as_polygons(given: Any, name: str) -> list[Geometry]:
    """Return the valid polygons in a geometry, a list of points, or a list of either."""
    if isinstance(given, shapely.Geometry) or _is_ring(given):
        return _polygons_of(given, name)
    items = as_list(given, f"the {name} polygons")
    if items and all(np.isscalar(each) for each in items):
        raise InputError(
            f"the {name} must be a Shapely polygon, or a list of 3 or more (x, y); "
            "for a rectangle, use shapely.box(xmin, ymin, xmax, ymax)"
        )
    listed = enumerate(items)
    return [part for at, each in listed for part in _polygons_of(each, f"{name} {at}")]


def _is_ring(given: Any) -> bool:
    try:
        return np.ndim(given[0]) == 1 and np.ndim(given[0][0]) == 0
    except (TypeError, LookupError, ValueError):
        return False


def _polygons_of(given: Any, name: str) -> list[Geometry]:
    if not isinstance(given, shapely.Geometry):
        points = as_numbers(given, f"the points of {name}").astype(float)
        if points.ndim != 2 or points.shape[1] != 2 or len(points) < 3:
            raise InputError(f"{name} must be a Shapely polygon, or a list of 3 or more (x, y)")
        check_coordinates(points, name)
        given = shapely.Polygon(points)
    return [valid_polygon(part, name) for part in parts_of(given)]


def parts_of(geometry: Geometry) -> list[Geometry]:
    """Return the single points, lines and polygons in a geometry, without the empty ones."""
    if hasattr(geometry, "geoms"):
        return [part for each in geometry.geoms for part in parts_of(each)]
    return [] if geometry.is_empty else [geometry]


def check_coordinates(points: Any, name: str) -> None:
    if not (np.abs(points) <= LARGEST_COORDINATE).all():
        raise InputError(
            f"{name} has a coordinate that is not a number within {LARGEST_COORDINATE:g} of zero"
        )


def valid_polygon(polygon: Geometry, name: str) -> Geometry:
    """Return a polygon without its heights. An outline may touch itself, but may not cross."""
    if polygon.geom_type != "Polygon":
        raise InputError(f"{name} is a {polygon.geom_type}, which has no area: give it a width")
    check_coordinates(shapely.get_coordinates(polygon), name)
    polygon = shapely.force_2d(polygon)
    if polygon.is_valid:
        return polygon
    repaired = _areas(shapely.make_valid(polygon))
    if repaired.is_empty:
        raise InputError(f"{name} has no area")
    if not math.isclose(repaired.area, polygon.area, rel_tol=NEGLIGIBLE):
        reason = shapely.is_valid_reason(polygon).lower().replace("[", " at (").replace("]", ")")
        raise InputError(f"{name} is not a valid polygon: {reason}")
    return repaired


def _areas(geometry: Geometry) -> Geometry:
    return shapely.MultiPolygon([part for part in parts_of(geometry) if part.area > 0])


def box_around(geometries: list[Geometry], radius: float = 0.0) -> Geometry:
    """Return a box that leaves room to pass round the geometries, once a radius has shrunk it."""
    left, bottom, right, top = shapely.total_bounds(geometries)
    room = PADDING * max(right - left, top - bottom) + 2 * radius
    return shapely.box(left - room, bottom - room, right + room, top + room)


def free_ground(obstacles: list[Geometry], boundary: list[Geometry], radius: float) -> Geometry:
    """Return what is inside the boundary, outside the obstacles, and a radius away from both."""
    corners = shapely.total_bounds(boundary).reshape(2, 2)
    step = 10.0 ** -decimals_for(corners)
    # Rounding closes the cracks that floating point leaves between polygons that touch.
    ground = _rounded(shapely.union_all(boundary) - shapely.union_all(obstacles), step)
    if 2 * radius >= np.ptp(corners, axis=0).min():
        return shapely.MultiPolygon()
    if radius:
        # Simplifying and rounding may each move a wall by a step.
        margin = shapely.union_all(list(_margin_pieces(ground, radius + 2 * step)))
        ground = _rounded(shapely.simplify(_rounded(ground - margin, step / 10), step), step)
    return ground


def _rounded(geometry: Geometry, step: float) -> Geometry:
    valid = _areas(shapely.make_valid(geometry))
    return _areas(shapely.set_precision(shapely.set_precision(valid, step), 0))


def _margin_pieces(ground: Geometry, radius: float) -> Iterator[Geometry]:
    """Yield a strip along each wall, and a fan around each corner that juts into the ground.

    The sides of a fan are tangent to the circle. Shapely's `buffer` uses chords, which would let a
    path come nearer than the radius.
    """
    for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(ground))):
        corners = shapely.get_coordinates(ring) @ np.array([1, 1j])
        sides = np.diff(corners)
        normals = 1j * sides / abs(sides) * radius
        for at, normal in enumerate(normals):
            a, b, before = corners[at], corners[at + 1], normals[at - 1]
            yield _polygon([a, b, b + normal, a + normal])
            if (turn := float(np.angle(before / normal))) > 0:
                count = math.ceil(turn / ARC_STEP - NEGLIGIBLE) or 1
                half = turn / count / 2
                tips = normal / math.cos(half) * np.exp(1j * half * np.arange(1, 2 * count, 2))
                yield _polygon([a, a + normal, *(a + tips), a + before])


def _polygon(corners: list[complex]) -> Geometry:
    # The fan at an almost straight corner is so thin that rounding may twist it.
    return shapely.make_valid(shapely.Polygon([(each.real, each.imag) for each in corners]))
