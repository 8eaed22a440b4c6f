"""Turn the geometries of a GeoJSON or WKT file into a problem on a navigation mesh."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.labels import coordinates_of, counted, normalise_point
from anyangle.core.notices import ENDPOINT_ROLES, endpoint_notice
from anyangle.core.planes import Mesh
from anyangle.core.problem import Point, Problem
from anyangle.core.spaces.mesh_ground import far_endpoints
from anyangle.core.spaces.regions import endpoints_chosen_notice

if TYPE_CHECKING:
    from anyangle.maps.formats.source import Loader, Source

ROLES = (*ENDPOINT_ROLES, "boundary")
DEGREES_NOTICE = "if the coordinates are degrees, lengths are planar degrees, not metres"


@dataclass(frozen=True)
class Feature:
    geometry: Any
    """A Shapely geometry."""
    place: str
    """Where the file has it, such as "line 3"."""
    role: str | None = None
    """One of ROLES, if the file gives it that name."""


def read_features(source: Source, features: list[Feature], degrees: bool | None) -> list[Loader]:
    """`degrees` is whether the file says that it is in degrees, or None if it does not say."""
    try:
        problem = _problem(features, source.reading.polygons, degrees)
    except InputError as error:
        raise source.error(str(error)) from None
    return source.only(problem, has_polygons=True)


def _problem(features: list[Feature], meaning: str | None, degrees: bool | None) -> Problem:
    import shapely

    from anyangle.core.support.polygons import ground

    polygons: list[Any] = []
    boundary: list[Any] = []
    points, skipped = [], 0
    for feature in features:
        for part in ground.parts_of(feature.geometry):
            if part.geom_type == "Polygon":
                valid = ground.valid_polygon(part, feature.place)
                (boundary if feature.role == "boundary" else polygons).append(valid)
            elif part.geom_type == "Point":
                ground.check_coordinates([part.x, part.y], feature.place)
                points.append(Feature(part, feature.place, feature.role))
            else:
                skipped += 1
    if not (polygons or boundary):
        raise InputError("there are no polygons in it" + ", only points or lines" * bool(features))
    ends, notices = _endpoints(points)
    if skipped:
        notices.append(f"ignored {counted(skipped, 'line')}: only a polygon can be a wall")

    obstacles, floor, how = _interpret(polygons, boundary, meaning)
    box = ground.box_around([*obstacles, *map(shapely.Point, ends.values())]) if not floor else None
    corners = shapely.get_coordinates([*polygons, *boundary])
    if degrees is None:
        # Whole numbers and halves suggest a drawing, not places on the Earth.
        degrees = bool((corners % 0.5).any())
    degrees = degrees and bool((np.abs(corners) <= (180, 90)).all())
    mesh = Mesh.from_polygons(obstacles, floor or box)
    mesh = mesh.with_style(y_up=True, is_unbounded=not floor, in_degrees=degrees)

    chosen = dict(zip(ENDPOINT_ROLES, far_endpoints(mesh), strict=True))
    if not ends:
        notices.append(endpoints_chosen_notice(chosen["start"], chosen["goal"], mesh.decimals))
    else:
        for role in chosen.keys() - ends.keys():
            text = f"took {coordinates_of(chosen[role], mesh.decimals)} as the {role}"
            notices.append(endpoint_notice(text, role))
    start, goal = (chosen | ends).values()
    return Problem(mesh, start, goal, notices=(how, *[DEGREES_NOTICE] * degrees, *notices))


def _interpret(
    polygons: list[Any], boundary: list[Any], meaning: str | None
) -> tuple[list[Any], list[Any], str]:
    """Return the obstacles, the ground that they stand on, and a notice of that choice."""
    import shapely

    count = counted(len(polygons), "polygon")
    if meaning == "free" or not polygons or (not meaning and not boundary and len(polygons) == 1):
        if boundary and polygons:
            from anyangle.core.support.polygons.ground import parts_of

            inside = shapely.union_all(polygons) & shapely.union_all(boundary)
            polygons, boundary = [part for part in parts_of(inside) if part.area], []
        hint = "; --polygons obstacles does the opposite" if polygons else ""
        return (
            [],
            polygons + boundary,
            f"took {count if polygons else 'the boundary'} as free ground{hint}",
        )
    as_obstacles = "as obstacles; --polygons free takes them as free ground"
    if not meaning and not boundary:
        largest = max(polygons, key=lambda each: each.area)
        others = [each for each in polygons if each is not largest]
        if shapely.covers(largest, others).all():
            return (
                others,
                [largest],
                f"took the outer polygon as the boundary, and the rest {as_obstacles}",
            )
    return polygons, boundary, f"took {count} {as_obstacles}"


def _endpoints(points: list[Feature]) -> tuple[dict[str, Point], list[str]]:
    """Return the points that are named start and goal, or else the file's only two points."""
    named: dict[str, Feature] = {}
    notices: list[str] = []
    for point in points:
        if point.role in ENDPOINT_ROLES and named.setdefault(point.role, point) is not point:
            raise InputError(
                f"{point.place} is a second {point.role}, after {named[point.role].place}"
            )
    if not named and len(points) == 2:
        named = dict(zip(ENDPOINT_ROLES, points, strict=True))
        notices.append(
            endpoint_notice("took the first point as the start, and the second as the goal")
        )
    if unused := len(points) - len(named):
        notices.append(f"ignored {counted(unused, 'point')} not named start or goal")
    ends = {role: normalise_point((at.geometry.x, at.geometry.y)) for role, at in named.items()}
    return ends, notices
