"""Read the polygons of a GeoJSON file: a geometry, a feature, or a collection or list of them."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from anyangle.core.errors import InputError
from anyangle.maps.formats import json_maps
from anyangle.maps.formats.geometries import ROLES, Feature, read_features
from anyangle.maps.text import quoted

if TYPE_CHECKING:
    from anyangle.maps.formats.source import Loader, Source

TYPE = re.compile(r"""["']type["']\s*:\s*["'](?:Feature|FeatureCollection|(?:Multi)?Polygon)["']""")
ONE_PER_LINE = re.compile(r"(?<=\})(?=[ \t]*\n\s*\{)")
DEGREES = re.compile(r"CRS84|\b4326\b|\b4269\b|\b4258\b")
"""Matches the names of the usual coordinate systems in longitude and latitude."""
ROLE_KEYS = ("role", "name", "id", "type", "kind", "label", "title")
NESTING = {"Point": 0, "LineString": 1, "Polygon": 2}
"""How many lists enclose a position in each type of geometry."""


def recognise(source: Source) -> bool:
    content = source.text.content
    is_geojson = TYPE.search(content) and "anyangle-map" not in content
    return bool(is_geojson) or source.name.lower().endswith(".geojson")


def read(source: Source) -> list[Loader]:
    text = source.text
    beginning = json_maps.find_json_start(text) or 0
    try:
        value = json_maps.parse(text, beginning)
    except InputError as error:
        try:
            value = [json.loads(each) for each in ONE_PER_LINE.split(text.content[beginning:])]
        except (ValueError, RecursionError):
            raise error from None
    crs = value.get("crs") if isinstance(value, dict) else None
    try:
        features = list(_features(value))
    except InputError as error:
        raise source.error(str(error)) from None
    except RecursionError:
        raise source.error("its geometries are nested too deeply") from None
    return read_features(source, features, not crs or bool(DEGREES.search(str(crs))))


def _features(value: Any) -> Iterator[Feature]:
    if isinstance(value, dict) and value.get("type") == "FeatureCollection":
        value = value.get("features")
        if not isinstance(value, list):
            raise InputError('a FeatureCollection needs a list of "features"')
    listed = value if isinstance(value, list) else [value]
    for number, each in enumerate(listed, 1):
        place, role = f"feature {number} of {len(listed)}", None
        if isinstance(each, dict) and each.get("type") == "Feature":
            if "geometry" not in each:
                raise InputError(f'{place} has no "geometry"')
            role, each = _role(each), each["geometry"]
        if each is not None:
            yield from (Feature(geometry, place, role) for geometry in _geometries(each, place))


def _role(feature: dict[str, Any]) -> str | None:
    properties = feature.get("properties")
    given = [
        *(properties.items() if isinstance(properties, dict) else ()),
        ("id", feature.get("id")),
    ]
    names = (str(value).strip().lower() for key, value in given if key.lower() in ROLE_KEYS)
    return next((name for name in names if name in ROLES), None)


def _geometries(value: Any, place: str) -> Iterator[Any]:
    import shapely

    kind = value.get("type") if isinstance(value, dict) else None
    if kind == "GeometryCollection" and isinstance(value.get("geometries"), list):
        for each in value["geometries"]:
            yield from _geometries(each, place)
        return
    single = str(kind).removeprefix("Multi")
    if single not in NESTING:
        found = f", but found {quoted(str(kind))}" if kind else ""
        raise InputError(f'{place} is not a geometry: expected a "type" such as "Polygon"{found}')
    parts = value.get("coordinates")
    parts = [parts] if single == kind else parts
    if not _is_nested(parts, NESTING[single] + 1):
        shape = "a list of " + "lists of " * (NESTING[single] + (single != kind) - 1)
        shape = "" if kind == "Point" else shape
        raise InputError(
            f'{place}: the "coordinates" of a {kind} must be {shape}[x, y] in finite numbers'
        )
    for part in parts:
        if single == "Point":
            yield shapely.Point(part[:2])
        elif single == "LineString" and len(part) > 1:
            yield shapely.LineString([point[:2] for point in part])
        elif single == "Polygon" and part:
            shell, *holes = rings = [[point[:2] for point in ring] for ring in part]
            if min(map(len, rings)) < 3:
                raise InputError(f"{place}: a polygon's ring needs at least 3 points")
            yield shapely.Polygon(shell, holes)


def _is_nested(value: Any, depth: int) -> bool:
    """Return whether a value is a position inside this many levels of lists."""
    if not isinstance(value, list):
        return False
    if depth:
        return all(_is_nested(each, depth - 1) for each in value)
    return len(value) >= 2 and all(type(at) in (int, float) and abs(at) < 1e300 for at in value[:2])
