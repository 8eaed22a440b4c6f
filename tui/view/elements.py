"""The lines, marks and boxes that pictures of every kind of world are made of."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.problem import Point


class Role(Enum):
    """What a line, region or mark stands for. Each painter maps roles to colours and symbols."""

    PATH = auto()
    TRAIL = auto()
    SHORTEST = auto()
    ROUTE = auto()
    IN_SIGHT = auto()
    HIDDEN = auto()
    EDGE = auto()
    OPEN_SHAPE = auto()
    CURRENT_SHAPE = auto()
    OUTLINE = auto()
    JUMP = auto()
    NEW_JUMP = auto()
    FIRST_PATH = auto()
    SECOND_PATH = auto()
    THIRD_PATH = auto()
    FOURTH_PATH = auto()
    OFF_LAYER = auto()
    LINE_IN_TEST = auto()
    THEIR_PATH = auto()
    FAULTY_SEGMENT = auto()

    OPEN_REGION = auto()
    CLOSED_REGION = auto()
    CURRENT_REGION = auto()

    START = auto()
    GOAL = auto()
    DEPARTURE = auto()
    TARGET = auto()
    AGENT = auto()
    CURRENT = auto()
    SUCCESSOR = auto()
    BREAKPOINT = auto()
    RIGHT_CHOICE = auto()
    THEIR_CHOICE = auto()
    CELL_TO_EDIT = auto()
    FIRST_CURRENT = auto()
    SECOND_CURRENT = auto()
    THIRD_CURRENT = auto()
    FOURTH_CURRENT = auto()
    TESTED_CELL = auto()
    CELL_IN_TEST = auto()
    MEETING = auto()
    ROOT = auto()


ENDPOINTS = (Role.START, Role.GOAL, Role.DEPARTURE, Role.TARGET)
RUN_PATHS = (Role.FIRST_PATH, Role.SECOND_PATH, Role.THIRD_PATH, Role.FOURTH_PATH)
RUN_MARKS = (Role.FIRST_CURRENT, Role.SECOND_CURRENT, Role.THIRD_CURRENT, Role.FOURTH_CURRENT)


class Box(NamedTuple):
    """An axis-aligned rectangle in world coordinates, where y grows downward."""

    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, points: Sequence[Point]) -> Box:
        xs, ys = [point[0] for point in points], [point[1] for point in points]
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def corners(self) -> list[Point]:
        return [(self.left, self.top), (self.right, self.bottom)]

    @property
    def middle(self) -> Point:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top


@dataclass(frozen=True)
class Segments:
    """Straight lines that share a role. `meaning` is their legend label, or "" for none."""

    role: Role
    meaning: str
    starts: Sequence[Point] = ()
    ends: Sequence[Point] = ()
    is_terrain: bool = False
    """Whether the lines are part of the map, and not something that the run produced."""

    @classmethod
    def along(cls, role: Role, meaning: str, path: Sequence[Point]) -> Segments:
        """Return the segments of one polyline."""
        return cls(role, meaning, path[:-1], path[1:])

    @cached_property
    def places(self) -> NDArray[np.float64]:
        """The endpoints as an array indexed `[start or end, segment, x or y]`."""
        flat = [[point[:2] for point in points] for points in (self.starts, self.ends)]
        return np.array(flat, float).reshape(2, -1, 2)

    @classmethod
    def of(cls, role: Role, meaning: str, paths: Sequence[Sequence[Point]]) -> Segments:
        """Return the segments of several polylines."""
        starts = [point for path in paths for point in path[:-1]]
        return cls(role, meaning, starts, [point for path in paths for point in path[1:]])


@dataclass(frozen=True, eq=False)
class Regions:
    """Filled convex polygons that share a role. `meaning` is their legend label."""

    role: Role
    meaning: str
    polygons: NDArray[np.float64]
    """The corners, indexed `[polygon, corner, x or y]`. Polygons may overlap or have no area.

    In the region of an interval, the first corner is the root and the others are the ends.
    """


@dataclass(frozen=True)
class Mark:
    """A symbol at one point. `meaning` is its legend label, or "" for none."""

    point: Point
    role: Role
    meaning: str
    elsewhere: bool = False
    """Whether the point lies outside the 3D layer that is drawn."""
