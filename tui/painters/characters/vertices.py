"""Draws each vertex's status glyph and the arrow to its parent."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.recording.events import Status
from anyangle.tui.painters.characters.canvas import Canvas, codes
from anyangle.tui.painters.characters.layout import Detail, Layout
from anyangle.tui.painters.characters.terrain import cells_at
from anyangle.tui.painters.theme import ARROWS, Ink
from anyangle.tui.view.drawing import Drawing, Raster
from anyangle.tui.view.vertices import HEAT_LEVELS

if TYPE_CHECKING:
    from numpy.typing import NDArray


# These are indexed by a Status, or in a comparison by the runs that expanded a vertex.
STATUS_GLYPHS = "·o● •   △       ▲"
STATUS_INKS = np.full(len(STATUS_GLYPHS), Ink.GRID)
STATUS_INKS[[Status.OPEN, Status.CLOSED, Status.EARLIER]] = Ink.OPEN, Ink.CLOSED, Ink.EARLIER
STATUS_INKS[[Status.OPEN_FROM_GOAL, Status.CLOSED_FROM_GOAL]] = Ink.BACK_OPEN, Ink.BACK_CLOSED
RUN_GLYPHS = "·12◊"
RUN_INKS = np.array([Ink.GRID, Ink.FIRST, Ink.SECOND, Ink.BOTH])


def arrows_replace_dots(layout: Layout) -> bool:
    return layout.detail <= Detail.GLYPHS


class VertexPainter:
    """Paints the vertices in a window. Each array attribute has one entry per vertex."""

    def __init__(self, canvas: Canvas, drawing: Drawing, layout: Layout) -> None:
        self.canvas, self.layout = canvas, layout
        self.vertices, self.raster = drawing.vertices, drawing.raster
        if self.raster:
            self._find_on_raster(self.raster)
        else:
            self.ids = self.vertices.within(layout.visible(canvas, 9 / layout.cell_width))
            self.x, self.y = layout.places(self.vertices.places(self.ids)).astype(np.intp).T
            self.on_wall_face = self.buried = np.zeros(len(self.ids), bool)
            self.dotted = ~self.on_wall_face & (layout.detail > Detail.PIXELS)
        self.status = self.vertices.statuses[self.ids]

    def _find_on_raster(self, raster: Raster) -> None:
        columns, rows = raster.lattice.span(self.layout.visible(self.canvas))
        above = below = cells_at(raster.walls, columns, rows)
        if raster.lattice.on_corners:
            above, below = (
                cells_at(raster.walls, columns - 1, row) & cells_at(raster.walls, columns, row)
                for row in (rows - 1, rows)
            )
        self.ids = raster.lattice.at(columns, rows[:, None]).ravel()
        self.x = np.tile(self.layout.column_of(columns), len(rows))
        self.y = np.repeat(self.layout.row_of(rows), len(columns))
        # With one character for a vertex, a glyph here would cut a hole in a wall.
        self.on_wall_face = (above | below).ravel()
        self.buried = (above & below).ravel()
        self.dotted = ~(self.on_wall_face if arrows_replace_dots(self.layout) else self.buried)
        if raster.known_margin is not None:
            shifts = (0, 1) if raster.lattice.on_corners else (0,)
            shut = [
                cells_at(raster.walls, columns - dx, rows - dy)
                | cells_at(raster.known_margin, columns - dx, rows - dy)
                for dx in shifts
                for dy in shifts
            ]
            self.dotted &= ~np.all(shut, axis=0).ravel()
        if raster.unknown is not None:
            self.dotted &= ~cells_at(raster.unknown, columns, rows).ravel()

    def draw_unseen(self) -> None:
        """Draw the vertices that are not yet generated. They go under the lines."""
        at = self.dotted & (self.status == Status.UNSEEN.value)
        faint = self.layout.detail is Detail.FIGURE or self.raster is None
        self.canvas.put(self.x[at], self.y[at], ord("·"), Ink.FAINT if faint else Ink.GRID)

    def draw_generated(self) -> None:
        at = self.status != Status.UNSEEN.value
        if not at.any():
            return
        x, y, status = self.x[at], self.y[at], self.status[at]
        glyphs, inks = codes(STATUS_GLYPHS)[status], STATUS_INKS[status]
        if arrows_replace_dots(self.layout):
            on_face = self.on_wall_face[at]
            self.canvas.put(x[on_face], y[on_face], ground=Ink.SOME_WALL)
        if self.vertices.is_difference:
            self.canvas.put(x, y, codes(RUN_GLYPHS)[status], RUN_INKS[status])
            return
        arrows, has_parent = self._arrows(self.ids[at])
        if arrows_replace_dots(self.layout):
            is_open = status & (Status.OPEN | Status.OPEN_FROM_GOAL) > 0
            glyphs = np.where(has_parent & ~is_open, arrows, glyphs)
        else:
            self.canvas.put(x[has_parent] + 1, y[has_parent], arrows[has_parent], inks[has_parent])
        self.canvas.put(x, y, glyphs, inks)

    def _arrows(self, ids: NDArray[np.intp]) -> tuple[NDArray[np.uint32], NDArray[np.bool_]]:
        parents = self.vertices.parents(ids)
        (x, y), (to_x, to_y) = self.vertices.places(ids).T, self.vertices.places(parents).T
        octant = np.rint(np.arctan2(to_y - y, to_x - x) / (np.pi / 4)).astype(int) % 8
        straight_up_or_down = (to_x == x) & (to_y == y)
        return np.where(straight_up_or_down, ord("↕"), codes(ARROWS)[octant]), parents != ids

    def draw_heat(self) -> None:
        if self.vertices.colouring == "state":
            return
        levels = self.vertices.heat(self.ids)
        at = (levels >= 0) & ~(self.buried & (self.status == Status.UNSEEN.value))
        x, y, levels = self.x[at], self.y[at], levels[at]
        if self.canvas.theme.colours == 0:
            self.canvas.put(x, y, ord("0") + levels, Ink.HEAT + levels)
            return
        on_dark = Ink.PAPER if self.canvas.theme.light else Ink.TEXT
        ink = np.where(levels < HEAT_LEVELS // 2, on_dark, Ink.ON_BRIGHT)
        self.canvas.put(x, y, None, ink, Ink.HEAT + levels)
        if arrows_replace_dots(self.layout):
            x, y = x + 1 - self.canvas.left, y - self.canvas.top
            inside = (x >= 0) & (x < self.canvas.width) & (y >= 0) & (y < self.canvas.height)
            x, y, levels = x[inside], y[inside], levels[inside]
            ground = self.canvas.ground[y, x]
            self.canvas.ground[y, x] = np.where(ground == Ink.PAPER, Ink.HEAT + levels, ground)
        else:
            self.canvas.put(x + 1, y, None, ink, Ink.HEAT + levels)
