"""Paints a grid in filled colour, at scales where no pixel stands for several cells.

The picture is built in a pixel buffer: an array of inks with two rows for each row of the canvas.
The terrain goes in first, then the search, and the walls last, so nothing cuts a notch in a wall.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.recording.events import Status
from anyangle.tui.painters.characters.canvas import SPACE, Canvas, codes
from anyangle.tui.painters.characters.layout import Detail, Layout, ReducedLayout
from anyangle.tui.painters.characters.lines import LINE_STYLES
from anyangle.tui.painters.characters.pixels import RUN_AREAS, STATUS_AREAS, draw_pixels
from anyangle.tui.painters.characters.terrain import COST_GLYPHS, cells_at, walls_on
from anyangle.tui.painters.theme import DEPTH_LEVELS, Ink, Theme
from anyangle.tui.view.elements import Role

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.tui.view.drawing import Drawing, Raster
    from anyangle.tui.view.elements import Segments

    Indices = NDArray[np.intp]

TINTS = np.zeros(256, np.uint8)
"""For each fill, the quieter fill that a figure uses behind its numbers. Zero means no fill."""
TINTS[[Ink.OPEN_AREA, Ink.CLOSED_AREA]] = Ink.OPEN_TINT, Ink.CLOSED_TINT
TINTS[[Ink.BACK_OPEN_AREA, Ink.BACK_CLOSED_AREA]] = Ink.BACK_TINT
TINTS[RUN_AREAS] = RUN_AREAS
NUDGE = 0.01
"""A fraction of a pixel, which decides the side for a pixel whose centre is on a boundary."""


class GridFill:
    """The pixel buffer of a grid. Call the `add_` methods in order, and then `draw`."""

    def __init__(self, canvas: Canvas, drawing: Drawing, raster: Raster, layout: Layout) -> None:
        self.canvas, self.drawing, self.raster, self.layout = canvas, drawing, raster, layout
        self.is_figure = layout.detail is Detail.FIGURE
        # These are the pixels' centres, in characters from the map's top left corner.
        self._x = canvas.columns + 0.5
        self._y = canvas.top + (np.arange(2 * canvas.height) + 0.5) / 2
        if raster.lattice.on_corners:
            self._x, self._y = self._x - layout.left, self._y - layout.top
        self.columns = _floor((self._x + NUDGE) / layout.cell_width)
        self.rows = _floor((self._y + NUDGE) / layout.cell_height)
        if isinstance(layout, ReducedLayout):
            self.columns = _cells_shown(layout.kept[0], raster.width, _floor(self._x))
            self.rows = _cells_shown(layout.kept[1], raster.height, _floor(2 * self._y))
        self._on_map = np.outer(
            (self.rows >= 0) & (self.rows < raster.height),
            (self.columns >= 0) & (self.columns < raster.width),
        )
        self._in_cell = self._on_map
        if self.is_figure and not raster.lattice.on_corners:  # Grid lines part the cells.
            self._in_cell = self._on_map & np.outer(
                self._y % layout.cell_height > 1, self._x % layout.cell_width > 1
            )
        self.pixels = self._terrain()
        self._ground = self.pixels.copy()

    def _where(self, cells: NDArray[Any]) -> NDArray[np.bool_]:
        return cells_at(cells, self.columns, self.rows) & self._in_cell

    def _terrain(self) -> NDArray[np.uint8]:
        raster, theme = self.raster, self.canvas.theme
        pixels = np.full(self._on_map.shape, Ink.PAPER, np.uint8)
        if not self.is_figure:  # A figure's grid lines show where the map is.
            pixels[self._on_map] = Ink.FLOOR
        if raster.costs is not None:
            at = np.ix_(
                self.rows.clip(0, raster.height - 1), self.columns.clip(0, raster.width - 1)
            )
            levels = raster.cost_levels(np.maximum(raster.costs[at], raster.cost_range[0]))
            costly = self._in_cell & (levels > 0)
            pixels[costly] = Ink.COST + levels[costly] - 1
        if raster.half_walls is not None:
            pixels[self._where(raster.half_walls)] = Ink.SOME_WALL
        if raster.unknown is not None:
            fog = self._where(raster.unknown)
            if self.is_figure and not theme.has_shades and not raster.lattice.on_corners:
                # Fog is then a glyph, and a cell full of it would drown the numbers.
                width, height = self.layout.cell_width, self.layout.cell_height
                fog &= np.outer(
                    self._y % height > height - 1, abs(self._x % width - width / 2 - 0.5) < 1
                )
            pixels[fog] = Ink.FOG
        if raster.unseen_walls is not None and theme.has_shades:
            pixels[self._where(raster.unseen_walls)] = Ink.UNSEEN_WALL
        if raster.known_margin is not None:
            pixels[self._where(raster.known_margin)] = Ink.MARGIN
        return pixels

    def add_search(self) -> None:
        """Colour the cell-sized square that is centred on each vertex."""
        lattice, layout = self.raster.lattice, self.layout
        if not (lattice.has_search or lattice.is_difference):
            return
        if self.is_figure and lattice.on_corners:  # A fill would cut across the corner's label.
            return
        x, y = self._x / layout.cell_width, self._y / layout.cell_height
        if self.is_figure:  # Text needs one colour behind a whole character.
            y = np.repeat(y[::2], 2)
        shift = 0.5 - NUDGE / layout.cell_width if lattice.on_corners else NUDGE / layout.cell_width
        if layout.detail is Detail.REDUCED:
            x, y, shift = self.columns + 0.5, self.rows + 0.5, 0
        # Each vertex is looked up once, however many pixels it covers.
        columns, across = np.unique(_floor(x + shift), return_inverse=True)
        rows, down = np.unique(_floor(y + shift), return_inverse=True)
        ids = lattice.at(
            columns.clip(0, lattice.columns - 1), rows.clip(0, lattice.rows - 1)[:, None]
        )
        inks = vertex_inks(self.drawing, ids, self.canvas.theme, layout)
        inks[(rows < 0) | (rows >= lattice.rows)] = 0
        inks[:, (columns < 0) | (columns >= lattice.columns)] = 0
        inks = inks[np.ix_(down, across)]
        shown = (inks > 0) & (self.pixels != Ink.MARGIN)
        # At one pixel per cell or less, corners reach beyond the outermost cells.
        if not (lattice.on_corners and layout.scale <= 1):
            shown &= self._in_cell
        if self.is_figure:  # Fog and costs are part of a figure's lesson.
            shown &= self.pixels == Ink.PAPER
        self.pixels[shown] = inks[shown]

    def add_cell_paths(self) -> list[Segments]:
        """Fill the cells of cell-to-cell paths where lines do not fit. Return the other lines."""
        lattice = self.raster.lattice
        if lattice.on_corners or not 1 <= self.layout.scale < 2 or not self.canvas.theme.has_pixels:
            return list(self.drawing.segments)
        lines = []
        for each in self.drawing.segments:
            is_by_cell = each.starts and np.abs(each.places[1] - each.places[0]).max() <= 1
            if is_by_cell and each.role is not Role.SECOND_PATH:  # It would hide path 1.
                self.pixels[self._where(self._mask(each.places))] = LINE_STYLES[each.role].ink
                self.canvas.notes.add((each.role, "█"))
            else:
                lines.append(each)
        return lines

    def _mask(self, cells: NDArray[np.float64]) -> NDArray[np.bool_]:
        """Return a table of the map's cells that is true at the given (x, y) points."""
        mask = np.zeros(self.raster.walls.shape, bool)
        x, y = (cells.reshape(-1, 2) - self.raster.lattice.origin).astype(int).T
        inside = (x >= 0) & (x < self.raster.width) & (y >= 0) & (y < self.raster.height)
        mask[y[inside], x[inside]] = True
        return mask

    def draw(self) -> None:
        """Add the walls, and write the buffer to the canvas."""
        walls = np.where(self._where(self.raster.walls), Ink.WALL, 0)
        if self.drawing.blockers:
            cells = np.array([cell[:2] for cell in self.drawing.blockers], float)
            walls[self._where(self._mask(cells))] = Ink.CULPRIT
        sides = walls[:0]
        if self.is_figure and self.raster.lattice.on_corners:
            # A corner is in the middle of a character, so a wall's side covers half of a column.
            on_line = _floor((self._x - NUDGE) / self.layout.cell_width) != self.columns
            west = np.pad(walls, ((0, 0), (1, 0)))[:, :-1]
            is_side = on_line & ((walls > 0) != (west > 0))
            sides = np.where(is_side, np.maximum(walls, west), 0)
            glyphs = np.where(walls[::2] > 0, ord("▐"), ord("▌"))
            walls[is_side] = 0
            if not self.canvas.theme.has_pixels:
                # ASCII and the culprit's glyph have no halves, so grid lines form their edges.
                is_coarse = (walls == Ink.CULPRIT) | self.canvas.theme.ascii
                is_half = np.repeat((walls[::2] > 0) != (walls[1::2] > 0), 2, axis=0)
                walls[is_coarse & is_half] = 0
                sides[sides == Ink.CULPRIT] = 0
        canvas = self.canvas
        draw_pixels(canvas, np.where(walls > 0, walls, self.pixels), canvas.left, canvas.top)
        if self.is_figure:
            self._draw_grid_lines()
        else:
            self._draw_covered_terrain()
        if len(sides) and not canvas.theme.ascii:
            canvas.fill((sides[::2] > 0) & (sides[1::2] > 0), glyphs, sides[::2])

    def _draw_covered_terrain(self) -> None:
        """Stipple the costs and passable walls that the search covers, so they still show."""
        canvas, ground = self.canvas, self._ground[::2]
        if not canvas.theme.has_pixels:
            return
        covered = (canvas.glyph == SPACE) & (canvas.ground != ground) & ~walls_on(canvas)
        canvas.fill(covered & np.isin(ground, (Ink.SOME_WALL, Ink.UNSEEN_WALL)), ord("░"), ground)
        level = ground.astype(int) - Ink.COST
        glyphs = ord("░") if canvas.theme.has_shades else codes(COST_GLYPHS)[level.clip(0) + 1]
        canvas.fill(covered & (level >= 0), glyphs, ground)

    def _draw_grid_lines(self) -> None:
        canvas, layout, raster = self.canvas, self.layout, self.raster
        x, y = _floor(self._x + NUDGE), _floor(self._y[1::2])
        across, down = int(layout.cell_width), int(layout.cell_height)
        inside = np.outer(
            (y >= 0) & (y <= down * raster.height), (x >= 0) & (x <= across * raster.width)
        )
        lines = (x % across == 0) + 2 * (y % down == 0)[:, None]
        glyphs = codes(" │──" if raster.lattice.on_corners else " │─┼")[lines]
        is_tinted = np.isin(canvas.ground, TINTS[TINTS > 0])
        where = inside & (lines > 0) & ~walls_on(canvas)
        canvas.fill(where, glyphs, np.where(is_tinted, Ink.FAINT, Ink.GRID))


def vertex_inks(drawing: Drawing, ids: Indices, theme: Theme, layout: Layout) -> NDArray[np.uint8]:
    """Return the fill for each vertex. Zero means no fill."""
    vertices, is_figure = drawing.vertices, layout.detail is Detail.FIGURE
    if vertices.colouring != "state":
        heat = vertices.heat(ids)
        return np.where((heat < 0) | is_figure, 0, Ink.HEAT + heat).astype(np.uint8)
    statuses = vertices.statuses[ids]
    inks: NDArray[np.uint8] = (RUN_AREAS if vertices.is_difference else STATUS_AREAS)[statuses]
    if is_figure:  # None of the 16 colours is quiet enough to go behind numbers.
        return TINTS[inks] if theme.has_shades else np.zeros_like(inks)
    if theme.has_shades and not vertices.is_difference:
        closed = statuses == Status.CLOSED.value
        inks[closed] = Ink.DEPTH + _depths(drawing, vertices.g_values(ids[closed]))
    return inks


def _depths(drawing: Drawing, g: NDArray[np.float64]) -> Indices:
    """Return a shade for each g, on a scale that is fixed so that old vertices never change."""
    ends, bounds = drawing.endpoints(), drawing.bounds
    reach = math.dist(ends[0], ends[-1]) if ends else 0
    reach = max(reach, (bounds.width + bounds.height) / 8)
    if drawing.raster and drawing.raster.costs is not None:
        reach *= drawing.raster.cost_range[0]
    # The scale flattens, because a route through a maze is many times the straight distance.
    share = 1.6 * (1 - reach / (np.nan_to_num(g).clip(0) + reach))
    return _floor(share * DEPTH_LEVELS).clip(0, DEPTH_LEVELS - 1)


def _cells_shown(kept: tuple[int, ...], count: int, pixels: Indices) -> Indices:
    """Return the cell that each pixel shows along one axis, continuing beyond the map's edges."""
    beyond = np.where(pixels < 0, pixels, pixels - len(kept) + count)
    return np.where(
        (pixels >= 0) & (pixels < len(kept)), np.take(kept, pixels, mode="clip"), beyond
    )


def _floor(values: NDArray[Any]) -> Indices:
    return np.asarray(np.floor(values), np.intp)
