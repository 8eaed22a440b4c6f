"""Find the start and the goal among the keys of a JSON object or the arrays of a .npz file.

There is no standard for these names, so common spellings such as `start`, `startPos` and `goal_x`
are all accepted.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from anyangle.core.labels import normalise_point
from anyangle.core.notices import (
    Notice,
    NoticeKind,
    endpoint_notice,
    of_kind,
)
from anyangle.core.problem import Grid, Point, Problem
from anyangle.maps.formats import cells
from anyangle.maps.formats.border import has_outer_wall
from anyangle.maps.text import quoted

MAZE_KEYS = (
    "mazes", "grids", "maze", "grid", "map", "cells", "matrix", "maps", "layout", "board",
    "tiles", "rows", "occupancy", "occupancygrid", "gridmap", "mazedata", "mapdata", "data",
)  # fmt: skip
"""The keys that may hold the maze itself, in order of preference."""
ROLE_WORDS = {
    "start": "start starting source src agent begin initial init entrance entry player robot",
    "goal": "goal target end ending destination dest dst finish exit",
}
PAIRED_KEYS = (("from", "to"), ("origin", "destination"), ("origin", "dest"), ("arr1", "arr2"))
"""These keys name endpoints only as a pair. Alone, `origin` is the position of the map."""
GEOMETRY_KEY = re.compile("size|shape|dim|resolution|origin|offset|scale|bounds|extent|range")
"""Matches keys whose values look like points but describe the map's geometry."""
POSITION_SUFFIXES = (
    "",
    "pos",
    "position",
    "point",
    "cell",
    "node",
    "loc",
    "location",
    "state",
    "coords",
)
AXIS_WORDS = (("x", "y"), ("col", "row"), ("column", "row"), ("c", "r"))
KEY_WORD = re.compile("[A-Z]?[a-z]+|[A-Z]+")


def normalise_key(key: str) -> str:
    """Normalise a key, so that `startX`, `start_x` and `Start X` compare equal."""
    return re.sub(r"[\W_]", "", key).lower()


def with_named_endpoints(problem: Problem, parts: Mapping[str, Any]) -> Problem:
    """Return the problem with any endpoints that `parts` names, and with updated notices."""
    named = {normalise_key(key): value for key, value in parts.items() if value is not None}
    points: dict[str, Point] = {}
    without_axes: list[str] = []
    notices: list[str] = []
    dimensions = problem.world.dimensions
    paired = _paired_keys(named, dimensions)
    unmarked = of_kind(NoticeKind.ENDPOINTS_UNMARKED, problem.notices)
    unread: list[str] = []
    for role, words in ROLE_WORDS.items():
        if found := _find_point(named, words.split() + paired.get(role, []), dimensions):
            points[role], has_axes = found
            without_axes += [] if has_axes else [role]
        elif key := _find_similar_key(parts, words.split()):
            cause = f"could not read {quoted(key)} as the {role}; give --{role} X,Y"
            notices.append(endpoint_notice(cause, role))
        elif any(role in notice.roles for notice in unmarked):
            unread.append(role)
    if unread and (keys := _unused_point_keys(parts, dimensions, list(points.values()))):
        for role in unread:
            cause = f"skipped {quoted(', '.join(keys))}; if the {role} is there, give --{role} X,Y"
            notices.append(endpoint_notice(cause, role))

    grid, order = problem.grid, "[x, y], not [row, column]"
    if grid.dimensions == 3:
        order = "[x, y, z]"
    elif not all(_is_on_grid(grid, points[role]) for role in without_axes) and all(
        _is_on_grid(grid, points[role][::-1]) for role in without_axes
    ):
        points |= {role: points[role][::-1] for role in without_axes}
        order = "[row, column], since [x, y] is off the map"
    if without_axes:
        cause = f"took the {' and the '.join(without_axes)} as {order}"
        notices.append(
            endpoint_notice(cause) if without_axes[1:] else endpoint_notice(cause, without_axes[0])
        )

    start, goal = points.get("start", problem.start), points.get("goal", problem.goal)
    if len(points) == 2 and grid.costs is None and _are_walls(grid, start, goal):
        notices += [cells.ONES_MAY_BE_FREE] if not has_outer_wall(grid.blocked) else []
    return replace(
        problem, start=start, goal=goal, notices=(*_remaining_notices(problem, points), *notices)
    )


def _paired_keys(named: dict[str, Any], dimensions: int) -> dict[str, list[str]]:
    """Return the key for each role if a pair from `PAIRED_KEYS` is present."""
    for start, goal in PAIRED_KEYS:
        is_map_origin = start == "origin" and "resolution" in named
        if not is_map_origin and all(
            _find_point(named, [key], dimensions) for key in (start, goal)
        ):
            return {"start": [start], "goal": [goal]}
    return {}


def _unused_point_keys(parts: Mapping[str, Any], dimensions: int, taken: list[Point]) -> list[str]:
    """Return the keys whose values look like points but were not used as endpoints."""
    keys = []
    for key, value in parts.items():
        is_other = normalise_key(key) not in MAZE_KEYS and not GEOMETRY_KEY.search(
            normalise_key(key)
        )
        found = is_other and _find_point({"point": value}, ["point"], dimensions)
        if found and found[0] not in taken:
            keys.append(key)
    return keys


def _find_point(
    named: dict[str, Any], words: list[str], dimensions: int
) -> tuple[Point, bool] | None:
    """Return the point stored under one of `words` and whether its axes are named, or None."""
    for name in (word + place for word in words for place in POSITION_SUFFIXES):
        value = named.get(name)
        if value is None and isinstance(many := named.get(name + "s"), list) and len(many) == 1:
            value = many[0]
        if point := _parse_point(value, dimensions):
            return point, False
        inner = {normalise_key(k): v for k, v in value.items()} if isinstance(value, dict) else {}
        for axes in AXIS_WORDS if dimensions == 2 else ["xyz"]:
            for numbers in (
                [inner.get(axis) for axis in axes],
                [named.get(name + axis) for axis in axes],
                [named.get(axis + name) for axis in axes],
            ):
                if point := _parse_point(numbers, dimensions):
                    return point, True
    return None


def _parse_point(value: Any, dimensions: int) -> Point | None:
    if isinstance(value, list) and len(value) == 1:
        value = value[0]
    if not (isinstance(value, list) and len(value) == dimensions):
        return None
    try:
        numbers = tuple(map(float, value))
    except (TypeError, ValueError, OverflowError):
        return None
    return normalise_point(numbers) if all(abs(number) < 2**53 for number in numbers) else None


def _find_similar_key(parts: Mapping[str, Any], words: list[str]) -> str | None:
    """Return a key that appears to name this endpoint, or None. `start_time` does not count."""
    endings = {
        *POSITION_SUFFIXES,
        *(axis for axes in AXIS_WORDS for axis in axes),
        "i",
        "j",
        "index",
    }
    for key, value in parts.items():
        own = {word.lower().removesuffix("s") for word in KEY_WORD.findall(key)}
        is_place = isinstance(value, (list, dict)) or own - set(words) <= endings
        if value is not None and is_place and not own.isdisjoint(words):
            return key
    return None


def _remaining_notices(problem: Problem, given: Mapping[str, Point]) -> list[str]:
    """Return the problem's notices without those that the given endpoints make obsolete."""
    notices: list[str] = []
    for notice in problem.notices:
        if not (given and isinstance(notice, Notice)):
            notices.append(notice)
        elif notice.kind is NoticeKind.ENDPOINTS_UNMARKED:
            notices += [cells.unmarked_notice(role) for role in notice.roles if role not in given]
        elif notice.kind is not NoticeKind.ENDPOINTS_BLOCKED and set(notice.roles) - set(given):
            notices.append(notice)
    return notices


def _is_on_grid(grid: Grid, point: Point) -> bool:
    return 0 <= point[0] < grid.width and 0 <= point[1] < grid.height


def _are_walls(grid: Grid, *points: Point) -> bool:
    return grid.dimensions == 2 and all(
        _is_on_grid(grid, point) and grid.blocked[grid.index(point)] for point in points
    )
