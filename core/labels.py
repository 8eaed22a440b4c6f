"""Parse and format vertices as people write them: `4,1` or `A4`."""

from __future__ import annotations

import re
from string import ascii_uppercase

from anyangle.core.errors import InputError
from anyangle.core.problem import Point, World

LABEL = re.compile(r"([A-Za-z])\s*(\d{1,9})")
NUMBER = r"-?(?:\d{1,9}(?:\.\d+)?|\.\d+)"
COORDINATES = re.compile(rf"[(\[]?\s*({NUMBER}(?:(?:\s*[,;]\s*|\s+){NUMBER})+)\s*[)\]]?")


def parse_point(text: str, world: World) -> Point:
    """Read coordinates, or a label: A4 is the first row and the fourth column."""
    if label := LABEL.fullmatch(text.strip()):
        row, column = ascii_uppercase.index(label[1].upper()), int(label[2]) - 1
        return column + world.origin, row + world.origin
    if coordinates := COORDINATES.fullmatch(text.strip()):
        return normalise_point(tuple(map(float, re.findall(NUMBER, coordinates[1]))))
    raise InputError(f"{text!r} is not a vertex: write X,Y or a label such as A4")


def is_label(place: Point | str) -> bool:
    return isinstance(place, str) and LABEL.fullmatch(place.strip()) is not None


def has_labels(world: World) -> bool:
    return world.has_labels


def normalise_point(point: Point) -> Point:
    """Return the point with its whole numbers as ints."""
    return tuple([int(value) if value % 1 == 0 else value for value in point])


def _rounded(value: float, decimals: int) -> str:
    """Round a number for display, without trailing zeros and without an exponent if possible."""
    if not abs(value) < 1e10:
        return f"{value:.10g}"
    return f"{round(value, decimals) + 0:.{decimals}f}".rstrip("0").rstrip(".")


def coordinates_of(point: Point, decimals: int = 2) -> str:
    return "(" + ", ".join(_rounded(value, decimals) for value in point) + ")"


def name_of(point: Point, world: World) -> str:
    """Return the shortest name that is clear on this map."""
    if has_labels(world) and all(value == int(value) for value in point):
        column, row = (int(value) - world.origin for value in point)
        if 0 <= row < len(ascii_uppercase) and column >= 0:
            return f"{ascii_uppercase[row]}{column + 1}"
    return coordinates_of(point, world.decimals).replace(" ", "")


def counted(count: int, noun: str) -> str:
    plural = noun + ("es" if noun.endswith("ch") else "s")
    return f"{count:,} {noun if count == 1 else plural}"
