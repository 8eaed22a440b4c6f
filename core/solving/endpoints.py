"""Place an endpoint on a mesh or among waypoints, where it need not be exactly a vertex."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from anyangle.core.errors import InputError
from anyangle.core.labels import coordinates_of, normalise_point

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from anyangle.core.problem import Point, World
    from anyangle.core.spaces.plane import PlaneSpace
    from anyangle.core.spaces.space import Space

MIN_SEPARATION = 100
"""An added point keeps this many tolerances from every vertex. From any nearer, the direction to
the vertex would be too uncertain to bound what Polyanya sees."""


def as_plane(world: World, space: Space) -> PlaneSpace | None:
    """Return the space if its vertices lie anywhere in the plane, and None if not."""
    if world.has_cells:
        return None
    from anyangle.core.spaces.plane import PlaneSpace

    return space if isinstance(space, PlaneSpace) else None


def exact_lookup(world: World, space: Space) -> Callable[[Point], int]:
    """Return a function like `space.vertex` that raises InputError rather than move a point."""
    plane = as_plane(world, space)
    return plane.exact_vertex if plane else space.vertex


def with_endpoints(world: World, space: Space, points: Iterable[Point]) -> Space:
    """Return a space with a query's resolved endpoints as vertices, numbered as in that query."""
    for point in points:
        if plane := as_plane(world, space):
            space = place_endpoint(world, plane, point, is_typed=False)[0]
    return space


def place_endpoint(
    world: World, space: PlaneSpace, point: Point, is_typed: bool
) -> tuple[Space, Point, bool]:
    """Return a space that has the endpoint as a vertex, that vertex, and whether it was moved.

    A point on a mesh becomes a new vertex, unless it stands for a vertex that was rounded.
    """
    from anyangle.core.planes import Mesh
    from anyangle.core.spaces.added_point import MeshWithPoint
    from anyangle.core.spaces.mesh import MeshSpace

    point = normalise_point(point)
    if space.number_of(point) >= 0:
        return space, point, False
    if len(point) != 2 or not isinstance(space, MeshSpace):
        vertex = space.point(space.vertex(point))
        return space, vertex, math.dist(point, vertex) > space.tolerance
    too_near = MIN_SEPARATION * space.tolerance
    corner = space.corner_near(point, max(space.rounding_reach(), too_near))
    if corner is not None:
        if (distance := math.dist(point, corner)) <= too_near:
            return space, corner, distance > space.tolerance
        is_as_shown = is_typed and point == tuple(round(at, space.decimals) for at in corner)
        # The corners of regular triangles and hexagons are irrational, so they are always rounded.
        if is_as_shown or world.kind != "navmesh" or not space.polygons_at(*point):
            return space, corner, True
    (left, top), (right, bottom), slack = *space.bounds, space.tolerance
    if not (
        left - slack <= point[0] <= right + slack and top - slack <= point[1] <= bottom + slack
    ):
        given, low, high = (coordinates_of(at, space.decimals) for at in (point, *space.bounds))
        is_unbounded = isinstance(world, Mesh) and world.is_unbounded
        hint = "; give the obstacles a larger boundary" if is_unbounded else ""
        if left <= point[1] <= right and top <= point[0] <= bottom:
            order = " (longitude first)" if isinstance(world, Mesh) and world.in_degrees else ""
            swapped = coordinates_of(point[::-1], space.decimals)
            hint = f"; points are x,y{order}, and {swapped} is on the map"
        raise InputError(f"{given} is off the map, which runs from {low} to {high}{hint}")
    return MeshWithPoint(space, point), point, False
