"""Paints a mesh or a waypoint graph in filled colour: free ground, the search, walls and edges.

Each pixel of free ground takes the colour of the nearest vertex of its own polygon, so the
search never shows through an obstacle.
"""

from __future__ import annotations

from collections import Counter
from functools import lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from anyangle.core.support.tolerances import RELATIVE_ERROR
from anyangle.tui.painters.characters.canvas import SPACE, Canvas
from anyangle.tui.painters.characters.fill import vertex_inks
from anyangle.tui.painters.characters.layout import Detail, Layout
from anyangle.tui.painters.characters.lines import draw_segments
from anyangle.tui.painters.characters.pixels import draw_pixels
from anyangle.tui.painters.characters.terrain import walls_on
from anyangle.tui.painters.theme import Ink
from anyangle.tui.view.elements import Role

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.tui.view.drawing import Drawing, Shapes
    from anyangle.tui.view.elements import Box

MIN_SPACING_FOR_EDGES = 4
"""Edges are drawn if vertices are this many columns apart. Closer edges would hide the ground."""


class Ground(NamedTuple):
    """The terrain in a window. Each array has one entry for each pixel."""

    inks: NDArray[np.uint8]
    polygon: NDArray[np.intp]
    """The polygon under the pixel, or -1."""
    vertex: NDArray[np.intp]
    """The vertex whose state colours the pixel, or -1."""


def draw_shapes(canvas: Canvas, drawing: Drawing, shapes: Shapes, layout: Layout) -> None:
    window = canvas.width, canvas.height, canvas.left, canvas.top
    ground, vertices = _ground(shapes, drawing.bounds, layout, window), drawing.vertices
    pixels = ground.inks.copy()
    if canvas.theme.has_pixels and (vertices.has_search or vertices.is_difference):
        owned = ground.vertex >= 0
        ids, which = np.unique(ground.vertex[owned], return_inverse=True)
        inks = vertex_inks(drawing, ids, canvas.theme, layout)[which]
        pixels[owned] = np.where(inks > 0, inks, Ink.FLOOR)
    for point in drawing.blockers:
        matches = np.flatnonzero(
            np.isclose(_middles(shapes), point, rtol=RELATIVE_ERROR).all(axis=1)
        )
        pixels[np.isin(ground.polygon, matches) & (pixels == Ink.WALL)] = Ink.CULPRIT
    draw_pixels(canvas, pixels, canvas.left, canvas.top)


def draw_edges(canvas: Canvas, shapes: Shapes, layout: Layout) -> None:
    """Draw the edges between free polygons, in characters that show nothing else."""
    edges = _inner_edges(shapes)
    if len(edges) and layout.spacing >= MIN_SPACING_FOR_EDGES:
        starts, ends = layout.places(edges[:, :2]), layout.places(edges[:, 2:])
        spared = walls_on(canvas) | (canvas.glyph != SPACE)
        draw_segments(canvas, Role.OUTLINE, starts, ends, spared, Detail.DOTS)


@lru_cache(maxsize=2)
def _inner_edges(shapes: Shapes) -> NDArray[np.float64]:
    """Return an (x, y, x, y) row for each edge that two free polygons share."""
    free = (each.tolist() for at, each in enumerate(shapes.polygons) if at not in shapes.blocked)
    uses = Counter((*min(edge), *max(edge)) for ring in free for edge in pairwise([*ring, ring[0]]))
    return np.array([edge for edge, count in uses.items() if count > 1], float).reshape(-1, 4)


@lru_cache(maxsize=2)
def _middles(shapes: Shapes) -> NDArray[np.float64]:
    return np.array([each.mean(axis=0) for each in shapes.polygons]).reshape(-1, 2)


@lru_cache(maxsize=2)
def _corners(shapes: Shapes) -> tuple[NDArray[np.float64], NDArray[np.intp], NDArray[np.intp]]:
    """Return all the polygons' corners in one array, and each polygon's first and last row."""
    sizes = np.array([len(each) for each in shapes.polygons])
    return np.concatenate(shapes.polygons), sizes.cumsum() - sizes, sizes.cumsum() - 1


@lru_cache(maxsize=4)
def _ground(shapes: Shapes, bounds: Box, layout: Layout, window: tuple[int, ...]) -> Ground:
    width, height, left, top = window

    def in_pixels(points: NDArray[np.float64]) -> NDArray[np.float64]:
        return np.asarray((layout.places(points) - (left, top)) * (1, 2))

    centres = (np.dstack(np.meshgrid(np.arange(width), np.arange(2 * height))) + 0.5).astype(float)
    low, high = np.sort(in_pixels(np.array(bounds.corners)), axis=0)
    on_map = ((centres >= low) & (centres <= high)).all(axis=2)
    polygon, vertex = np.full(on_map.shape, -1), np.full(on_map.shape, -1)
    is_free = np.zeros(on_map.shape, bool)
    if shapes.polygons:
        corners, first, last = _corners(shapes)
        corners = in_pixels(corners)
        polygon = _polygon_numbers(corners, first, last, 2 * height, width)
        is_free = (polygon >= 0) & ~np.isin(polygon, list(shapes.blocked))
        if shapes.corner_ids is not None:
            own = polygon[is_free]
            nearest = _nearest_corners(centres[is_free], corners, first[own], last[own])
            vertex[is_free] = shapes.corner_ids[nearest]
    if len(shapes.circles):
        radii = shapes.circles[:, 2] * layout.scale
        circle = _nearest_circles(centres, in_pixels(shapes.circles), radii)
        is_free |= circle >= 0
        if shapes.circle_ids is not None:
            vertex[circle >= 0] = shapes.circle_ids[circle[circle >= 0]]
    if not shapes.is_enclosed:
        is_free |= on_map & (polygon < 0)
    inks = np.where(is_free, Ink.FLOOR, np.where(on_map, Ink.WALL, Ink.PAPER))
    return Ground(inks.astype(np.uint8), polygon, vertex)


def _polygon_numbers(
    corners: NDArray[np.float64],
    first: NDArray[np.intp],
    last: NDArray[np.intp],
    height: int,
    width: int,
) -> NDArray[np.intp]:
    """Return the polygon under each pixel, or -1. The polygons need not be convex."""
    from PIL import Image, ImageDraw

    low, high = np.minimum.reduceat(corners, first), np.maximum.reduceat(corners, first)
    # There are three samples each way in a pixel, of which the middle one counts.
    image, samples = Image.new("I", (3 * width, 3 * height), -1), 3 * corners
    pen = ImageDraw.Draw(image)
    for number in np.flatnonzero(((high >= 0) & (low <= (width, height))).all(axis=1)).tolist():
        pen.polygon(samples[first[number] : last[number] + 1].ravel().tolist(), number)
    return np.asarray(image)[1::3, 1::3].astype(np.intp)


def _nearest_corners(
    points: NDArray[np.float64],
    corners: NDArray[np.float64],
    first: NDArray[np.intp],
    last: NDArray[np.intp],
) -> NDArray[np.intp]:
    """Return the row of `corners`, from `first` to `last`, that is nearest to each point."""
    nearest, least = first.copy(), np.full(len(points), np.inf)
    for offset in range(int((last - first).max(initial=0)) + 1):
        rows = np.minimum(first + offset, last)
        away = np.hypot(*(corners[rows] - points).T)
        nearest, least = np.where(away < least, rows, nearest), np.minimum(away, least)
    return nearest


def _nearest_circles(
    centres: NDArray[np.float64], middles: NDArray[np.float64], radii: NDArray[np.float64]
) -> NDArray[np.intp]:
    """Return the circle with the nearest middle among those that cover each pixel, or -1."""
    nearest, least = np.full(centres.shape[:2], -1), np.full(centres.shape[:2], np.inf)
    size = centres.shape[1::-1]
    low = np.floor(middles - radii[:, None]).clip(0, size).astype(int)
    high = np.ceil(middles + radii[:, None]).clip(0, size).astype(int)
    for number in np.flatnonzero((low < high).all(axis=1)).tolist():
        box = np.s_[low[number, 1] : high[number, 1], low[number, 0] : high[number, 0]]
        away = np.linalg.norm(centres[box] - middles[number], axis=2)
        wins = (away <= radii[number]) & (away < least[box])
        nearest[box][wins], least[box][wins] = number, away[wins]
    return nearest
