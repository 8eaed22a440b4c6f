"""Lists the scales at which a drawing can be painted, and maps world points to characters."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from anyangle.tui.painters.characters.reduction import Kept, kept_cells
from anyangle.tui.view.elements import Box

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.problem import Point
    from anyangle.tui.painters.characters.canvas import Canvas
    from anyangle.tui.painters.theme import Theme
    from anyangle.tui.view.drawing import Drawing, Raster

MERGES = (2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128)
"""The zoom steps below one cell per pixel, as the cells on a side of a merged pixel."""
REDUCED_SCALES = (3 / 4, 2 / 3)
FRACTIONAL_SCALES = (1.25, 1.5, 1.75)
ARROW_SCALE = 4
"""From this many pixels per cell, each vertex has room for an arrow to its parent."""
FIGURE_HEIGHTS = range(4, 17)
FIGURE_SPACING = 13
"""The columns that a vertex of a mesh or waypoint graph needs for its g+h label."""


class Detail(IntEnum):
    """How much is shown of each cell or vertex, from the smallest scale to the largest."""

    SHADES = 0
    """Half a character stands for several cells, and is shaded by how many are walls."""
    DOTS = 1
    """A braille dot for each cell."""
    REDUCED = 2
    """A pixel for each cell, leaving out some rows and columns that add no wall or gap."""
    PIXELS = 3
    """A cell is at least one pixel wide, but less than two."""
    GLYPHS = 4
    """Each vertex has a character of its own, which shows a glyph if there is no colour."""
    ARROWS = 5
    """Each vertex has room for an arrow to its parent."""
    FIGURE = 6
    """A vertex, its arrow and its values."""


class Size(NamedTuple):
    """An available size, in characters."""

    width: int
    height: int


@dataclass(frozen=True)
class Layout:
    """One scale of a drawing, in characters. World point (origin, origin) is at (left, top)."""

    detail: Detail
    origin: int
    cell_width: float
    cell_height: float
    left: float
    top: float
    width: int
    height: int
    spacing: float
    """The approximate number of columns between neighbouring vertices."""
    y_up: bool = field(default=False, kw_only=True)

    @property
    def rows_per_y(self) -> float:
        return -self.cell_height if self.y_up else self.cell_height

    @property
    def scale(self) -> float:
        """The width of a cell, or of one world unit, in pixels. A pixel is half a character."""
        return self.cell_width

    def places(self, points: Sequence[Point] | NDArray[np.float64]) -> NDArray[np.float64]:
        """Convert world points to fractional (column, row). The first character's centre is 0.5."""
        lattice = np.asarray(points, float)[:, :2] - self.origin
        return np.asarray(lattice * (self.cell_width, self.rows_per_y) + (self.left, self.top))

    def character(self, point: Point) -> tuple[int, int]:
        return (
            math.floor((point[0] - self.origin) * self.cell_width + self.left),
            math.floor((point[1] - self.origin) * self.rows_per_y + self.top),
        )

    def point_at(self, column: float, row: float) -> Point:
        """The point at the middle of a character. It may be off the map."""
        return (
            (column + 0.501 - self.left) / self.cell_width + self.origin,
            (row + 0.501 - self.top) / self.rows_per_y + self.origin,
        )

    def visible(self, canvas: Canvas, margin: float = 2) -> Box:
        """The part of the world that is in a window, or within a margin of it."""
        left, top = self.point_at(canvas.left - 0.5, canvas.top - 0.5)
        right, bottom = self.point_at(
            canvas.left + canvas.width - 0.5, canvas.top + canvas.height - 0.5
        )
        top, bottom = sorted((top, bottom))
        return Box(left - margin, top - margin, right + margin, bottom + margin)

    def column_of(self, columns: NDArray[np.intp]) -> NDArray[np.intp]:
        return (columns * self.cell_width + self.left).astype(np.intp)

    def row_of(self, rows: NDArray[np.intp]) -> NDArray[np.intp]:
        return (rows * self.cell_height + self.top).astype(np.intp)

    def fits(self, room: Size) -> bool:
        return self.width <= room.width and self.height <= room.height


@dataclass(frozen=True)
class ReducedLayout(Layout):
    """A layout that gives a pixel to each kept column and row, and none to the others."""

    kept: tuple[Kept, Kept]

    def places(self, points: Sequence[Point] | NDArray[np.float64]) -> NDArray[np.float64]:
        places = super().places(points) * (1, 2)
        for axis, kept in enumerate(self.kept):
            edges = np.arange(kept[-1] + 3)
            even = edges * self.scale
            places[:, axis] += np.interp(places[:, axis], even, np.searchsorted(kept, edges) - even)
        return places / (1, 2)

    def character(self, point: Point) -> tuple[int, int]:
        column, row = self.places([point])[0]
        return math.floor(column), math.floor(row)

    def point_at(self, column: float, row: float) -> Point:
        x, y = (
            float(pixel + np.interp(pixel, range(len(kept)), np.array(kept) - range(len(kept))))
            for pixel, kept in zip((column, 2 * row), self.kept, strict=True)
        )
        return x + self.origin, y + self.origin


def layouts(drawing: Drawing, theme: Theme, room: Size) -> list[Layout]:
    """Return every scale, from the smallest to the largest. The first always fits `room`."""
    if drawing.raster is None:
        return list(_for_shapes(drawing, room))
    raster = drawing.raster
    figures = list(_figures(raster))
    scales = 1, *FRACTIONAL_SCALES, *range(2, int(figures[0].scale))
    found = [*(_filled(raster, scale) for scale in scales), *figures]
    if not found[0].fits(room) and theme.has_pixels and (reduced := _reduced(raster, room)):
        found.insert(0, reduced)
    if not found[0].fits(room) and not theme.ascii:
        found.insert(0, _merged(raster, Detail.DOTS, 2))
    if not found[0].fits(room):
        whole = overview_layout(drawing, room)
        merged = [_merged(raster, Detail.SHADES, cells) for cells in reversed(MERGES)]
        between = [e for e in merged if 1.2 * whole.cell_width < e.cell_width < found[0].cell_width]
        found = [whole, *between, *found]
    return found


def largest_that_fits(drawing: Drawing, theme: Theme, room: Size) -> Layout:
    every = layouts(drawing, theme, room)
    return next((each for each in reversed(every) if each.fits(room)), every[0])


def smallest_figure(drawing: Drawing) -> Layout:
    if drawing.raster is None:
        return _scaled_shapes(drawing, FIGURE_SPACING / _vertex_spacing(drawing))
    return next(_figures(drawing.raster))


def overview_layout(drawing: Drawing, room: Size) -> Layout:
    """Return a half-block layout of the whole map, merging as few cells as `room` allows."""
    if drawing.raster is None:
        return next(_for_shapes(drawing, room))
    lattice = drawing.raster.lattice
    cells = max(lattice.columns / max(room.width, 1), lattice.rows / max(2 * room.height, 1))
    if cells <= 1:
        return _filled(drawing.raster, 1)
    return _merged(drawing.raster, Detail.SHADES, math.ceil(cells))


def _merged(raster: Raster, detail: Detail, cells: int) -> Layout:
    """Return a layout in which a character is `cells` cells wide and twice as many tall."""
    lattice = raster.lattice
    inset = (0.001 if lattice.on_corners else 0.5) / cells
    size = math.ceil(lattice.columns / cells), math.ceil(lattice.rows / cells / 2)
    return Layout(
        detail, lattice.origin, 1 / cells, 0.5 / cells, inset, inset / 2, *size, 1 / cells
    )


def _reduced(raster: Raster, room: Size) -> Layout | None:
    """Return the largest reduced layout that fits `room` and loses no wall or gap, if any."""
    lattice = raster.lattice
    layers = raster.costs, raster.unknown, raster.half_walls, raster.known_margin
    if any(layer is not None for layer in layers):  # Only walls are safe from being left out.
        return None
    for scale in REDUCED_SCALES:
        inset, extra = (0.001, 1) if lattice.on_corners else (scale / 2, 0)
        width, height = (int(side * scale) + extra for side in (raster.width, raster.height))
        size = width, math.ceil(height / 2)
        fits = size[0] <= room.width and size[1] <= room.height
        if fits and (kept := kept_cells(raster.walls, scale)):
            place = inset, inset / 2, *size
            return ReducedLayout(
                Detail.REDUCED, lattice.origin, scale, scale / 2, *place, scale, kept
            )
    return None


def _filled(raster: Raster, scale: float) -> Layout:
    """Return a layout in which a cell is `scale` pixels on a side."""
    lattice = raster.lattice
    detail = Detail.PIXELS if scale < 2 else Detail.GLYPHS if scale < ARROW_SCALE else Detail.ARROWS
    # The last corners need a pixel beyond the last cells.
    inset, extra = (0.001, 1) if lattice.on_corners else (scale / 2, 0)
    width, height = (math.ceil(side * scale) + extra for side in (raster.width, raster.height))
    size = width, math.ceil(height / 2)
    return Layout(detail, lattice.origin, scale, scale / 2, inset, inset / 2, *size, scale)


def _figures(raster: Raster) -> Iterator[Layout]:
    lattice, digits = raster.lattice, len(str(raster.width + raster.height))
    if lattice.on_corners:
        label = 2 * (digits + 3) + 1  # g+h, each with two decimals.
        for down in FIGURE_HEIGHTS:
            if 3 * down > label:
                across = max(2 * down, label + 1)
                place = (
                    label // 2 + 0.5,
                    1.5,
                    across * raster.width + label,
                    down * raster.height + 3,
                )
                yield Layout(Detail.FIGURE, lattice.origin, across, down, *place, across)
        return
    least = 2 * (digits + (3 if lattice.has_diagonals else 0)) + 5
    for down in 3, 4, 6, 8, 10, 12:
        across = max(2 * down + 1, least)
        middle = across // 2 + 0.5, 1.75 if down == 3 else down / 2 + 0.5
        size = across * raster.width + 1, down * raster.height + 1
        yield Layout(Detail.FIGURE, lattice.origin, across, down, *middle, *size, across)


def _for_shapes(drawing: Drawing, room: Size) -> Iterator[Layout]:
    wide, tall = _extent(drawing)
    scale = max(min((room.width - 3) / wide, 2 * (room.height - 1.01) / tall), 1 / max(wide, tall))
    spacing = _vertex_spacing(drawing)
    if scale * spacing >= FIGURE_SPACING:  # Labels need a margin, and wait until there is one.
        with_margin = min((room.width - 13) / wide, 2 * (room.height - 3.01) / tall)
        scale = max(with_margin, (FIGURE_SPACING - 0.001) / spacing)
    yield _scaled_shapes(drawing, scale)
    while scale * spacing < 2 * FIGURE_SPACING:
        scale *= 1.5
        yield _scaled_shapes(drawing, scale)


def _scaled_shapes(drawing: Drawing, scale: float) -> Layout:
    """Return a layout with `scale` columns, and half as many rows, per world unit."""
    (wide, tall), spacing = _extent(drawing), round(scale * _vertex_spacing(drawing), 6)
    detail = Detail.PIXELS if spacing <= 3 else Detail.ARROWS
    side, above = 1, 0
    if spacing >= FIGURE_SPACING:
        detail, side, above = Detail.FIGURE, 6, 1
    left = side + 0.5 - drawing.bounds.left * scale
    top = above + 0.5 + (drawing.bounds.bottom if drawing.y_up else -drawing.bounds.top) * scale / 2
    size = int(wide * scale + 0.5) + 2 * side + 1, int(tall * scale / 2 + 0.5) + 2 * above + 1
    return Layout(detail, 0, scale, scale / 2, left, top, *size, spacing, y_up=drawing.y_up)


def _extent(drawing: Drawing) -> tuple[float, float]:
    wide, tall = drawing.bounds.width, drawing.bounds.height
    least = min(max(wide, tall) or 1, 1) / 1000
    return max(wide, least), max(tall, least)


def _vertex_spacing(drawing: Drawing) -> float:
    wide, tall = _extent(drawing)
    count = len(drawing.vertices.statuses)
    return max(math.sqrt(wide * tall / count), max(wide, tall) / count)
