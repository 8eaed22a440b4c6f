"""The worlds in the plane that are not square grids: Mesh and Waypoints."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Sequence
from copy import copy
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.frozen import Frozen, FrozenList
from anyangle.core.problem import Point, World
from anyangle.core.support.polygons.junctions import junctions
from anyangle.core.support.polygons.precision import LARGEST_COORDINATE, decimals_for
from anyangle.core.support.tolerances import CLEAR_MARGIN, NEGLIGIBLE, RELATIVE_ERROR
from anyangle.core.support.validation import (
    as_integer,
    as_iterable,
    as_list,
    as_number,
    as_numbers,
    validates_call,
)

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

MAX_VERTICES = 250_000
MAX_WAYPOINTS = 20_000
MAX_CORNERS = 64
LARGEST_RADIUS = 1e6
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
        rounded = self.vertices.round(max(6, decimals_for(self.vertices) + 1))
        for number, place in enumerate(map(tuple, rounded.tolist())):
            if first_at.setdefault(place, number) != number:
                raise InputError(f"vertices {first_at[place]} and {number} are at the same place")

    @cached_property
    def decimals(self) -> int:  # type: ignore[override]
        """Two, or more if the vertices lie so close that two would not tell them apart."""
        spacing = float(np.ptp(self.vertices, axis=0).max()) / math.sqrt(len(self.vertices))
        return 2 - math.floor(math.log10(spacing)) if 0 < spacing < 0.1 else 2

    def middle(self) -> Point:
        return tuple(self.vertices.mean(axis=0).tolist())


class Mesh(Plane):
    """A map of convex polygons that do not overlap. Everything outside them is blocked.

    To build a mesh from obstacles of any shape, use `Mesh.from_polygons`. Where a corner of one
    polygon lies on a side of another, it becomes a corner of both, so that paths can cross there.

    Parameters
    ----------
    vertices : array of shape (n, 2)
        The (x, y) of each corner.
    polygons : sequence of sequences of int
        The corners of each polygon, as indices into `vertices`, in either direction.
    blocked : collection of int or bool, optional
        The indices of the blocked polygons, or True or False for each polygon.
    kind : {"navmesh", "triangles", "hexagons"}, default "navmesh"
        The shape of the polygons, which decides the graphs that can be searched.

    Raises
    ------
    InputError
        If a polygon is not convex or names a missing vertex, or two vertices coincide.

    Examples
    --------
    >>> mesh = Mesh([(0, 0), (3, 0), (3, 4), (0, 4)], [[0, 1, 2], [0, 2, 3]])
    >>> solve(Problem(mesh, (0, 0), (3, 4))).length
    5.0
    """

    in_degrees = False
    """Whether its file's coordinates may be longitudes and latitudes."""
    bare: Mesh | None = None
    """The mesh that the search option `radius` shrank to make this one."""
    is_unbounded = False
    """Whether the outer edge is only a box around the obstacles, which a radius does not shrink."""
    built_radius = 0.0
    """The radius that was given to `from_polygons`."""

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
            for edge in _edges(polygon):
                if (other := self.polygon_of_edge.setdefault(edge, number)) != number:
                    raise InputError(f"polygons {other} and {number} overlap")
        if splits := junctions(self.vertices, self.polygon_of_edge):
            self._join(splits)

    @classmethod
    @validates_call
    def from_polygons(cls, obstacles: Any, boundary: Any = None, radius: float = 0.0) -> Mesh:
        """Build a navigation mesh of the free ground among obstacles.

        Parameters
        ----------
        obstacles : polygon or iterable of polygons
            Each is a Shapely `Polygon` or `MultiPolygon`, or a list of (x, y) points. They may be
            concave, overlap, touch, have holes or reach outside the boundary.
        boundary : polygon or iterable of polygons, optional
            The ground that paths must stay on. By default it is a box around the obstacles, with
            a quarter of their longer side to spare all round. A search from or to a point outside
            that box first builds a larger mesh, which is slow.
        radius : float, default 0
            How far paths must keep from the obstacles and the boundary. The clearance is exact
            along a wall, and up to 2% larger around a corner.

        Returns
        -------
        Mesh
            Convex polygons that cover the free ground. Their coordinates are rounded to about
            nine digits of the map's size, which closes the cracks between obstacles that touch.

        Raises
        ------
        InputError
            If a polygon crosses itself or has no area, or if no free ground is left.

        Examples
        --------
        >>> from anyangle.core import Problem, solve
        >>> wall = [(3, 0), (5, 0), (5, 4), (3, 4)]
        >>> mesh = Mesh.from_polygons([wall], boundary=[(0, 0), (8, 0), (8, 6), (0, 6)])
        >>> result = solve(Problem(mesh, (0, 0), (8, 0)), algo="polyanya")
        >>> result.path, result.length
        (((0, 0), (3, 4), (5, 4), (8, 0)), 12.0)
        """
        from anyangle.core.support.polygons.ground import as_polygons, box_around, free_ground
        from anyangle.core.support.polygons.pieces import convex_pieces

        radius = as_number(radius, "the radius")
        if not 0 <= radius <= LARGEST_COORDINATE:
            raise InputError(f"the radius must be from 0 to {LARGEST_COORDINATE:g}, not {radius:g}")
        walls = as_polygons(obstacles, "obstacle")
        if boundary is None and not walls:
            raise InputError("with no obstacles, a mesh needs a boundary")
        floor = (
            [box_around(walls, radius)] if boundary is None else as_polygons(boundary, "boundary")
        )
        if not floor:
            raise InputError("the boundary is empty")
        ground = free_ground(walls, floor, radius)
        if ground.is_empty:
            cause = f"a radius of {radius:g} leaves" if radius else "the obstacles leave"
            raise InputError(f"{cause} no free ground")
        mesh = cls(*convex_pieces(ground, MAX_CORNERS))
        mesh._set_frozen(is_unbounded=boundary is None, built_radius=radius)
        return mesh

    def with_style(self, *, y_up: bool, is_unbounded: bool, in_degrees: bool) -> Mesh:
        """Return a copy with these attributes set."""
        changed = copy(self)
        changed._set_frozen(y_up=y_up, is_unbounded=is_unbounded, in_degrees=in_degrees)
        return changed

    def as_enlargement_of(self, small: Mesh) -> Mesh:
        """Return a copy with the attributes of the mesh whose box was enlarged to make this one."""
        changed = self.with_style(y_up=small.y_up, is_unbounded=True, in_degrees=small.in_degrees)
        changed._set_frozen(built_radius=small.built_radius)
        return changed

    def as_margin_of(self, bare: Mesh, radius: float) -> Mesh:
        """Return a copy that remembers the mesh and the radius that it was made from."""
        changed = copy(self)
        changed._set_frozen(bare=bare, radius=radius, y_up=bare.y_up, in_degrees=bare.in_degrees)
        return changed

    def without_margin(self) -> Mesh:
        """Return the mesh as it was before the search option `radius` shrank it."""
        return self.bare or self

    def _join(self, splits: dict[tuple[int, int], list[int]]) -> None:
        joined = FrozenList(
            FrozenList(v for edge in _edges(each) for v in (edge[0], *splits.get(edge, ())))
            for each in self.polygons
        )
        owners = {edge: number for number, each in enumerate(joined) for edge in _edges(each)}
        self._set_frozen(_unjoined=self.polygons, polygons=joined, polygon_of_edge=owners)

    @property
    def given_polygons(self) -> list[list[int]]:
        """The polygons without the corners that were added at T-junctions, as a file holds them."""
        given: list[list[int]] = vars(self).get("_unjoined", self.polygons)
        return given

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
            and max(map(abs, turns)) < math.pi - RELATIVE_ERROR
        )
        if sign * turns[worst] < -NEGLIGIBLE or not winds_once:
            raise InputError(f"polygon {number} is not convex, at vertex {polygon[worst]}")
        return polygon if sign > 0 else polygon[::-1]


def _edges(polygon: list[int]) -> Iterator[tuple[int, int]]:
    return zip(polygon, polygon[1:] + polygon[:1], strict=True)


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
    """A map of circles of free ground. Their centres are linked where the circles overlap.

    Parameters
    ----------
    circles : array of shape (n, 3)
        The x, y and radius of each circle.

    Raises
    ------
    InputError
        If a radius is not positive, or two circles have the same centre.

    Examples
    --------
    >>> waypoints = Waypoints([(0, 0, 2), (3, 0, 2)])
    >>> solve(Problem(waypoints, (0, 0), (3, 0))).length
    3.0
    """

    kind = usual_graph = "waypoints"

    @validates_call
    def __init__(self, circles: ArrayLike) -> None:
        table = as_numbers(circles, "the circles").astype(float)
        if table.ndim != 2 or table.shape[1] != 3:
            raise InputError("each circle must be [x, y, radius]")
        super().__init__(table[:, :2], MAX_WAYPOINTS)
        self.radii: NDArray[np.float64] = table[:, 2].copy()
        for number in np.flatnonzero(~((self.radii > 0) & (self.radii <= LARGEST_RADIUS))):
            raise InputError(f"circle {number} needs a radius above 0, and of at most a million")
