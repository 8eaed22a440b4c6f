"""The worlds in the plane that are not square grids: Mesh and Waypoints."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.frozen import Frozen, FrozenList
from anyangle.core.problem import Point, World
from anyangle.core.support.tolerances import CLEAR_MARGIN, NEGLIGIBLE
from anyangle.core.support.validation import (
    as_integer,
    as_iterable,
    as_list,
    as_numbers,
    validates_call,
)

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

MAX_VERTICES = 250_000
MAX_WAYPOINTS = 20_000
MAX_CORNERS = 64
LARGEST_COORDINATE = 1e6
CORNER_COUNTS = {"triangles": (3, 3), "hexagons": (6, 6), "navmesh": (3, MAX_CORNERS)}
USUAL_GRAPHS = {"triangles": "tri6", "hexagons": "hex12", "navmesh": "navmesh"}


class Plane(Frozen, World):
    def __init__(self, vertices: ArrayLike, most: int) -> None:
        self.vertices: NDArray[np.float64] = as_numbers(vertices, "the vertices").astype(float)
        if self.vertices.ndim != 2 or self.vertices.shape[1] != 2:
            raise InputError("each vertex must be [x, y]")
        if not 1 <= len(self.vertices) <= most:
            raise InputError(f"there must be from 1 to {most:,} vertices")
        if not (np.abs(self.vertices) <= LARGEST_COORDINATE).all():
            raise InputError(f"a coordinate must lie within {LARGEST_COORDINATE:g} of zero")
        first_at: dict[tuple[float, ...], int] = {}
        for number, place in enumerate(map(tuple, self.vertices.round(6).tolist())):
            if first_at.setdefault(place, number) != number:
                raise InputError(f"vertices {first_at[place]} and {number} are at the same place")

    def middle(self) -> Point:
        return tuple(self.vertices.mean(axis=0).tolist())


class Mesh(Plane):
    """Convex polygons that meet edge to edge. All that lies outside them is blocked.

    A polygon lists the numbers of its corners, either way round. `blocked` lists the numbers of
    polygons, or has True or False for each.
    """

    @validates_call
    def __init__(
        self,
        vertices: ArrayLike,
        polygons: Sequence[Sequence[int]],
        blocked: Collection[int] = (),
        kind: str = "navmesh",
    ) -> None:
        super().__init__(vertices, MAX_VERTICES)
        if not (isinstance(kind, str) and kind in CORNER_COUNTS):
            raise InputError(f"there is no mesh {kind!r}: choose from {', '.join(CORNER_COUNTS)}")
        self._set_frozen(kind=kind, usual_graph=USUAL_GRAPHS[kind])
        places = self.vertices.tolist()
        self.polygons: list[list[int]] = FrozenList(
            FrozenList(self._checked(number, _corners(each), places))
            for number, each in enumerate(as_iterable(polygons, "the polygons"))
        )
        self.blocked = _blocked_numbers(blocked, len(self.polygons))
        if not self.polygons:
            raise InputError("a mesh needs at least one polygon")
        for number in self.blocked - set(range(len(self.polygons))):
            raise InputError(
                f"blocked polygon {number} is not one of 0 to {len(self.polygons) - 1}"
            )
        self.polygon_of_edge: dict[tuple[int, int], int] = {}
        for number, polygon in enumerate(self.polygons):
            for edge in zip(polygon, polygon[1:] + polygon[:1], strict=True):
                if (other := self.polygon_of_edge.setdefault(edge, number)) != number:
                    raise InputError(f"polygons {other} and {number} overlap")

    def _checked(self, number: int, polygon: list[int], places: list[list[float]]) -> list[int]:
        """Validate a polygon, and return it in the order that makes its cross products positive."""
        fewest, most = CORNER_COUNTS[self.kind]
        if not fewest <= len(set(polygon)) == len(polygon) <= most:
            count = fewest if fewest == most else f"{fewest} to {most}"
            raise InputError(f"polygon {number} must have {count} different corners")
        last = len(places) - 1
        for vertex in polygon:
            if not 0 <= vertex <= last:
                raise InputError(
                    f"polygon {number} names vertex {vertex}, but they run from 0 to {last}"
                )
        corners = [complex(*places[vertex]) for vertex in polygon]
        sides = [b - a for a, b in zip(corners, corners[1:] + corners[:1], strict=True)]
        bends = [after / before for before, after in zip(sides[-1:] + sides, sides, strict=False)]
        turns = [math.atan2(bend.imag, bend.real) for bend in bends]
        sign = math.copysign(1, sum(turns))
        worst = min(range(len(turns)), key=lambda at: sign * turns[at])
        winds_once = (
            abs(abs(sum(turns)) - math.tau) < CLEAR_MARGIN
            and max(map(abs, turns)) < math.pi - NEGLIGIBLE
        )
        if sign * turns[worst] < -NEGLIGIBLE or not winds_once:
            raise InputError(f"polygon {number} is not convex, at vertex {polygon[worst]}")
        return polygon if sign > 0 else polygon[::-1]


def _corners(polygon: Sequence[int]) -> list[int]:
    return [as_integer(each, "a polygon's corner") for each in as_list(polygon, "a polygon")]


def _blocked_numbers(blocked: Collection[int], polygons: int) -> frozenset[int]:
    given = as_list(blocked, "blocked")
    flags = [isinstance(each, bool | np.bool_) for each in given]
    if not any(flags):
        return frozenset(as_integer(each, "a blocked polygon") for each in given)
    if not all(flags) or len(given) != polygons:
        raise InputError(
            f"blocked must list the numbers of polygons, or True or False for each of {polygons}"
        )
    return frozenset(number for number, is_blocked in enumerate(given) if is_blocked)


class Waypoints(Plane):
    """Circles of free ground, each as (x, y, radius). Their centres are the vertices."""

    kind = usual_graph = "waypoints"

    @validates_call
    def __init__(self, circles: ArrayLike) -> None:
        table = as_numbers(circles, "the circles").astype(float)
        if table.ndim != 2 or table.shape[1] != 3:
            raise InputError("each circle must be [x, y, radius]")
        super().__init__(table[:, :2], MAX_WAYPOINTS)
        self.radii: NDArray[np.float64] = table[:, 2].copy()
        for number in np.flatnonzero(~((self.radii > 0) & (self.radii <= LARGEST_COORDINATE))):
            raise InputError(f"circle {number} needs a radius above 0, and of at most a million")
