"""The maze and its endpoints among the named parts of a JSON object or a .npz file."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from anyangle.core.labels import tidy
from anyangle.core.notices import (
    Notice,
    endpoint_notice,
)
from anyangle.core.problem import Grid, Point, Problem
from anyangle.maps.formats import cells
from anyangle.maps.formats.border import has_wall_all_round
from anyangle.maps.text import quoted

MAZE_KEYS = (
    "mazes", "grids", "maze", "grid", "map", "cells", "matrix", "maps", "layout", "board",
    "tiles", "rows", "occupancy", "occupancygrid", "gridmap", "mazedata", "mapdata", "data",
)  # fmt: skip
ROLE_WORDS = {
    "start": "start starting source src agent begin initial init entrance entry player robot",
    "goal": "goal target end ending destination dest dst finish exit",
}
PAIRED_KEYS = (("from", "to"), ("origin", "destination"), ("origin", "dest"), ("arr1", "arr2"))
"""These name the endpoints only together: by itself, `origin` places the map."""
MEASURE_KEY = re.compile("size|shape|dim|resolution|origin|offset|scale|bounds|extent|range")
PLACE_WORDS = ("", "pos", "position", "point", "cell", "node", "loc", "location", "state", "coords")
AXIS_WORDS = (("x", "y"), ("col", "row"), ("column", "row"), ("c", "r"))
KEY_WORD = re.compile("[A-Z]?[a-z]+|[A-Z]+")


def plain(key: str) -> str:
    """`startX`, `start_x` and `Start X` are one name."""
    return re.sub(r"[\W_]", "", key).lower()


def with_named_endpoints(problem: Problem, parts: Mapping[str, Any]) -> Problem:
    named = {plain(key): value for key, value in parts.items() if value is not None}
    points: dict[str, Point] = {}
    bare: list[str] = []
    notices: list[str] = []
    dimensions = problem.world.dimensions
    paired = _paired_keys(named, dimensions)
    unread: list[str] = []
    for role, words in ROLE_WORDS.items():
        if found := _find(named, words.split() + paired.get(role, []), dimensions):
            points[role], has_axes = found
            bare += [] if has_axes else [role]
        elif key := _lookalike(parts, words.split()):
            cause = f"could not read {quoted(key)} as the {role}; give --{role} X,Y"
            notices.append(endpoint_notice(cause, role))
        elif {cells.NO_ENDPOINTS, cells.unmarked(role)} & set(problem.notices):
            unread.append(role)
    if unread and (keys := _other_points(parts, dimensions, list(points.values()))):
        for role in unread:
            cause = f"skipped {quoted(', '.join(keys))}; if the {role} is there, give --{role} X,Y"
            notices.append(endpoint_notice(cause, role))

    grid, order = problem.grid, "[x, y], not [row, column]"
    if grid.dimensions == 3:
        order = "[x, y, z]"
    elif not all(_is_on(grid, points[role]) for role in bare) and all(
        _is_on(grid, points[role][::-1]) for role in bare
    ):
        points |= {role: points[role][::-1] for role in bare}
        order = "[row, column], since [x, y] is off the map"
    if bare:
        cause = f"took the {' and the '.join(bare)} as {order}"
        notices.append(endpoint_notice(cause) if bare[1:] else endpoint_notice(cause, bare[0]))

    start, goal = points.get("start", problem.start), points.get("goal", problem.goal)
    if len(points) == 2 and grid.costs is None and _are_walls(grid, start, goal):
        notices += [cells.ONES_MAY_BE_FREE] if not has_wall_all_round(grid.blocked) else []
    return replace(
        problem, start=start, goal=goal, notices=(*_still_true(problem, points), *notices)
    )


def _paired_keys(named: dict[str, Any], dimensions: int) -> dict[str, list[str]]:
    for start, goal in PAIRED_KEYS:
        places_the_map = start == "origin" and "resolution" in named
        if not places_the_map and all(_find(named, [key], dimensions) for key in (start, goal)):
            return {"start": [start], "goal": [goal]}
    return {}


def _other_points(parts: Mapping[str, Any], dimensions: int, taken: list[Point]) -> list[str]:
    """The keys of points that were not read."""
    keys = []
    for key, value in parts.items():
        is_other = plain(key) not in MAZE_KEYS and not MEASURE_KEY.search(plain(key))
        found = is_other and _find({"point": value}, ["point"], dimensions)
        if found and found[0] not in taken:
            keys.append(key)
    return keys


def _find(named: dict[str, Any], words: list[str], dimensions: int) -> tuple[Point, bool] | None:
    """The point, and whether the file says which number is which."""
    for name in (word + place for word in words for place in PLACE_WORDS):
        value = named.get(name)
        if value is None and isinstance(many := named.get(name + "s"), list) and len(many) == 1:
            value = many[0]
        if point := _point(value, dimensions):
            return point, False
        inner = {plain(k): v for k, v in value.items()} if isinstance(value, dict) else {}
        for axes in AXIS_WORDS if dimensions == 2 else ["xyz"]:
            for numbers in (
                [inner.get(axis) for axis in axes],
                [named.get(name + axis) for axis in axes],
                [named.get(axis + name) for axis in axes],
            ):
                if point := _point(numbers, dimensions):
                    return point, True
    return None


def _point(value: Any, dimensions: int) -> Point | None:
    if isinstance(value, list) and len(value) == 1:
        value = value[0]
    if not (isinstance(value, list) and len(value) == dimensions):
        return None
    try:
        numbers = tuple(map(float, value))
    except (TypeError, ValueError, OverflowError):
        return None
    return tidy(numbers) if all(abs(number) < 2**53 for number in numbers) else None


def _lookalike(parts: Mapping[str, Any], words: list[str]) -> str | None:
    """A key that seems to give this endpoint. `start_time` does not."""
    endings = {*PLACE_WORDS, *(axis for axes in AXIS_WORDS for axis in axes), "i", "j", "index"}
    for key, value in parts.items():
        own = {word.lower().removesuffix("s") for word in KEY_WORD.findall(key)}
        is_place = isinstance(value, (list, dict)) or own - set(words) <= endings
        if value is not None and is_place and not own.isdisjoint(words):
            return key
    return None


def _still_true(problem: Problem, given: Mapping[str, Point]) -> list[str]:
    notices: list[str] = []
    for notice in problem.notices:
        if not (given and isinstance(notice, Notice)):
            notices.append(notice)
        elif notice == cells.NO_ENDPOINTS:
            notices += [cells.unmarked(role) for role in notice.roles if role not in given]
        elif notice != cells.ONES_MAY_BE_FREE and not given.keys() >= set(notice.roles):
            notices.append(notice)
    return notices


def _is_on(grid: Grid, point: Point) -> bool:
    return 0 <= point[0] < grid.width and 0 <= point[1] < grid.height


def _are_walls(grid: Grid, *points: Point) -> bool:
    return grid.dimensions == 2 and all(
        _is_on(grid, point) and grid.blocked[grid.index(point)] for point in points
    )
