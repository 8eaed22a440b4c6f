"""`Drawing`, a flat description of a picture in world coordinates.

Each kind of world builds one in `worlds/`, and each output medium paints one in `painters/`. A new
world therefore needs no painter, and a new medium needs no code for each world.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from anyangle.tui.view.elements import ENDPOINTS, Role

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.problem import Point
    from anyangle.core.recording.events import Status
    from anyangle.tui.view.caption import Caption
    from anyangle.tui.view.elements import Box, Mark, Regions, Segments
    from anyangle.tui.view.scene import Scene
    from anyangle.tui.view.vertices import LatticeVertices, Vertices

COST_LEVELS = 4
"""The number of shades for cells that cost more than the cheapest."""
UNBOUNDED_ROLES = (Role.OPEN_SHAPE, Role.CURRENT_SHAPE)
"""Roles left out of `Drawing.activity`: an interval may cross the map even if the path is short."""


@dataclass(frozen=True, kw_only=True)
class Raster:
    """A grid of unit square cells. Each array is indexed `[row, column]` and may be shared."""

    walls: NDArray[np.bool_]
    half_walls: NDArray[np.bool_] | None = None
    """In a 3D layer of corners, the cells blocked only above or only below.

    Paths may cross them.
    """
    unknown: NDArray[np.bool_] | None = None
    """The cells that the agent has not seen."""
    unseen_walls: NDArray[np.bool_] | None = None
    """The walls in unknown cells. A painter with enough colours may show them faintly."""
    margin: NDArray[np.bool_] | None = None
    """The cells that are blocked only because of the agent's radius, seen or not."""
    costs: NDArray[np.float64] | None = None
    true_costs: NDArray[np.float64] | None = None
    """The real costs, if fog hides some. They fix the colour scale while the fog lifts."""
    lattice: LatticeVertices
    lettered: bool = False
    """Whether rows are labelled A, B, C and columns count from 1, as in a textbook."""
    counts_from: int | None = None
    """The label of the first row and column, if it is not the map's own origin."""

    @property
    def width(self) -> int:
        return int(self.walls.shape[1])

    @property
    def height(self) -> int:
        return int(self.walls.shape[0])

    def column_label(self, column: int) -> str:
        return str(column + self.first_number)

    def row_label(self, row: int) -> str:
        return chr(ord("A") + row) if self.lettered else str(row + self.first_number)

    @property
    def first_number(self) -> int:
        if self.lettered:
            return 1
        return self.lattice.origin if self.counts_from is None else self.counts_from

    @cached_property
    def known_margin(self) -> NDArray[np.bool_] | None:
        if self.margin is None or self.unknown is None:
            return self.margin
        return self.margin & ~self.unknown

    @cached_property
    def cost_range(self) -> tuple[float, float]:
        table = self.costs if self.true_costs is None else self.true_costs
        walls = self.walls if self.unseen_walls is None else self.walls | self.unseen_walls
        costs = np.zeros(0) if table is None else table[~walls]
        return (float(costs.min()), float(costs.max())) if len(costs) else (1.0, 1.0)

    def cost_levels(self, costs: NDArray[np.float64]) -> NDArray[np.intp]:
        """Map costs to levels on a logarithmic scale, from 0 (cheapest) to COST_LEVELS."""
        low, high = np.log(self.cost_range)
        levels = np.ceil((np.log(costs) - low) / max(high - low, 1e-9) * COST_LEVELS - 1e-9)
        return np.asarray(levels.clip(0, COST_LEVELS), np.intp)


@dataclass(frozen=True, eq=False, kw_only=True)
class Shapes:
    """Terrain made of polygons and circles. Painters cache by identity, so build one per world."""

    polygons: Sequence[NDArray[np.float64]] = ()
    """Each polygon is an array of (x, y) rows."""
    blocked: frozenset[int] = frozenset()
    """The indices of the polygons that are walls."""
    circles: NDArray[np.float64] = field(default_factory=lambda: np.zeros((0, 3)))
    """Discs of free space, as (x, y, radius) rows."""
    is_enclosed: bool = False
    """Whether the ground outside every polygon and circle is a wall."""
    corner_ids: NDArray[np.intp] | None = None
    """The vertex at each corner, polygon by polygon, if the corners are vertices."""
    circle_ids: NDArray[np.intp] | None = None
    """The vertex at each circle's centre, if the centres are vertices."""


@dataclass(frozen=True, kw_only=True)
class Projection:
    """A small view of a 3D world along one axis. Its coordinates count from 0."""

    caption: str
    size: tuple[int, int]
    vertices: Mapping[Status, NDArray[np.intp]]
    """For each status, an array whose two rows are the x and y of the vertices."""
    segments: Sequence[Segments]
    marks: Sequence[Mark]
    cursor: Point | None


@dataclass(frozen=True, kw_only=True)
class Cubes:
    """A whole 3D world with its paths and marks, for a painter that can show depth."""

    blocked: NDArray[np.bool_]
    """The walls, indexed `[z, y, x]`."""
    margin: NDArray[np.bool_] | None
    """The cubes that are blocked only because of the agent's radius."""
    path_roles: Sequence[Role]
    """The roles of the segments that are whole paths."""
    corner: float
    """The coordinate, on every axis, at which the first cube begins."""
    segments: Sequence[Segments]
    marks: Sequence[Mark]


@dataclass(frozen=True, kw_only=True)
class Drawing:
    """The layers of a picture, from the bottom up. Painters use only the x and y of a point."""

    bounds: Box
    regions: Sequence[Regions] = ()
    """Shading on the free ground, which walls cover."""
    raster: Raster | None = None
    shapes: Shapes | None = None
    blockers: Sequence[Point] = ()
    """The walls to highlight: a cell's coordinates, or the mean of a polygon's corners."""
    segments: Sequence[Segments] = ()
    vertices: Vertices
    marks: Sequence[Mark] = ()
    cursor: Point | None = None
    caption: Caption = ""
    projections: Sequence[Projection] = ()
    cubes: Cubes | None = None
    is_small: bool = False
    """Whether a figure has room to label every vertex with its values."""
    y_up: bool = False
    """Whether y grows upward, so that `bounds.top`, the smallest y, is painted at the bottom."""
    decimals: int = 2
    """Lengths are shown to this many decimals."""
    name_width: int = 3
    """The width of the longest vertex name, if known, which keeps table columns steady."""

    @classmethod
    def of(
        cls,
        scene: Scene,
        bounds: Box,
        vertices: Vertices,
        *,
        shapes: Shapes | None = None,
        is_small: bool = False,
    ) -> Drawing:
        """Combine a world's terrain and vertices with the scene's lines, marks and caption."""
        return cls(
            bounds=bounds,
            # On a map that two runs share, the fill already says which run expanded what.
            regions=scene.regions if scene.difference is None else (),
            shapes=shapes,
            blockers=scene.blockers,
            segments=scene.segments,
            vertices=vertices,
            marks=scene.marks,
            cursor=scene.cursor if scene.shows_cursor else None,
            caption=scene.caption,
            is_small=is_small,
            y_up=scene.world.y_up,
        )

    def endpoints(self) -> list[Point]:
        return [mark.point for mark in self.marks if mark.role in ENDPOINTS]

    def activity(self) -> list[Point]:
        """Return points whose bounding box contains everything that the run has touched."""
        points = [mark.point for mark in self.marks if mark.role not in ENDPOINTS]
        for each in self.segments:
            if each.starts and each.role not in UNBOUNDED_ROLES and not each.is_terrain:
                points += map(tuple, (each.places.min(axis=(0, 1)), each.places.max(axis=(0, 1))))
        return points + self.vertices.searched()

    @property
    def has_terrain(self) -> bool:
        return self.raster is not None or self.shapes is not None
