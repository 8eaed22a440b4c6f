"""Draws each vertex's status glyph and the arrow to its parent."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.recording.events import Status
from anyangle.tui.painters.characters.canvas import Canvas, codes
from anyangle.tui.painters.characters.layout import Detail, Layout
from anyangle.tui.painters.characters.terrain import beside_walls, cells_at, walls_on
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
            self.buried = np.zeros(len(self.ids), bool)
            self.has_room = ~self.buried
            rows = (self.y - canvas.top).clip(0, canvas.height - 1)
            columns = (self.x - canvas.left).clip(0, canvas.width - 1)
            # A dot in a half block would cut a notch in an outline.
            is_outline = walls_on(canvas) | np.isin(canvas.glyph, codes("▀▄"))
            self.dotted = ~is_outline[rows, columns] & (layout.detail > Detail.PIXELS)
        self.status = self.vertices.statuses[self.ids]

    def _find_on_raster(self, raster: Raster) -> None:
        columns, rows = raster.lattice.span(self.layout.visible(self.canvas))
        shifts = (0, 1) if raster.lattice.on_corners else (0,)
        around = [(columns - dx, rows - dy) for dx in shifts for dy in shifts]
        self.buried = np.all([cells_at(raster.walls, *at) for at in around], axis=0).ravel()
        self.ids = raster.lattice.at(columns, rows[:, None]).ravel()
        places = self.layout.places(self.vertices.places(self.ids))
        self.x, self.y, self.has_room = beside_walls(self.canvas, self.layout, places)
        self.dotted = self.has_room & ~self.buried
        if raster.known_margin is not None:
            margin = raster.known_margin
            shut = [cells_at(raster.walls, *at) | cells_at(margin, *at) for at in around]
            self.dotted &= ~np.all(shut, axis=0).ravel()
        if raster.unknown is not None:
            self.dotted &= ~cells_at(raster.unknown, columns, rows).ravel()

    def draw_unseen(self) -> None:
        """Draw the vertices that are not yet generated. They go under the lines."""
        at = self.dotted & (self.status == Status.UNSEEN.value)
        faint = self.layout.detail is Detail.FIGURE or self.raster is None
        self.canvas.put(self.x[at], self.y[at], ord("·"), Ink.FAINT if faint else Ink.GRID)

    def draw_generated(self) -> None:
        at = self.has_room & (self.status != Status.UNSEEN.value)
        if not at.any():
            return
        x, y, status = self.x[at], self.y[at], self.status[at]
        glyphs, inks = codes(STATUS_GLYPHS)[status], STATUS_INKS[status]
        if self.vertices.is_difference:
            self.canvas.put(x, y, codes(RUN_GLYPHS)[status], RUN_INKS[status])
            return
        arrows, has_parent = self._arrows(self.ids[at])
        if arrows_replace_dots(self.layout):
            is_open = status & (Status.OPEN | Status.OPEN_FROM_GOAL) > 0
            glyphs = np.where(has_parent & ~is_open, arrows, glyphs)
        else:
            self._put_beside(x[has_parent], y[has_parent], arrows[has_parent], inks[has_parent])
        self.canvas.put(x, y, glyphs, inks)

    def draw_arrows(self) -> None:
        """Draw only the arrows, for a picture whose fill already shows each status."""
        at = self.has_room & (self.status != Status.UNSEEN.value)
        if self.vertices.is_difference or not at.any():
            return
        arrows, has_parent = self._arrows(self.ids[at])
        inks = STATUS_INKS[self.status[at]]
        if self.vertices.colouring != "state":
            inks = self._ink_on_heat(self.vertices.heat(self.ids[at]))
        x, y = self.x[at][has_parent], self.y[at][has_parent]
        self.canvas.put(x, y, arrows[has_parent], inks[has_parent])

    def _put_beside(
        self, x: NDArray[np.intp], y: NDArray[np.intp], glyphs: NDArray[Any], inks: NDArray[Any]
    ) -> None:
        """Put each glyph next to its vertex, on the first side that has no wall."""
        canvas, is_left = self.canvas, np.ones(len(x), bool)
        walls = walls_on(canvas)
        for across, down in (1, 0), (-1, 0), (0, -1), (0, 1):
            columns, rows = x + across - canvas.left, y + down - canvas.top
            at = (
                is_left & ~walls[rows.clip(0, canvas.height - 1), columns.clip(0, canvas.width - 1)]
            )
            canvas.put(x[at] + across, y[at] + down, glyphs[at], inks[at])
            is_left &= ~at

    def _ink_on_heat(self, levels: NDArray[np.intp]) -> NDArray[Any]:
        on_dark = Ink.PAPER if self.canvas.theme.light else Ink.TEXT
        return np.where(levels < HEAT_LEVELS // 2, on_dark, Ink.ON_BRIGHT)

    def _arrows(self, ids: NDArray[np.intp]) -> tuple[NDArray[np.uint32], NDArray[np.bool_]]:
        parents = self.vertices.parents(ids)
        (x, y), (to_x, to_y) = self.vertices.places(ids).T, self.vertices.places(parents).T
        down = y - to_y if self.layout.y_up else to_y - y
        octant = np.rint(np.arctan2(down, to_x - x) / (np.pi / 4)).astype(int) % 8
        straight_up_or_down = (to_x == x) & (to_y == y)
        return np.where(straight_up_or_down, ord("↕"), codes(ARROWS)[octant]), parents != ids

    def draw_heat(self) -> None:
        if self.vertices.colouring == "state":
            return
        levels = self.vertices.heat(self.ids)
        at = (levels >= 0) & self.has_room & ~(self.buried & (self.status == Status.UNSEEN.value))
        x, y, levels = self.x[at], self.y[at], levels[at]
        if self.canvas.theme.colours == 0:
            self.canvas.put(x, y, ord("0") + levels, Ink.HEAT + levels)
            return
        ink = self._ink_on_heat(levels)
        self.canvas.put(x, y, None, ink, Ink.HEAT + levels)
        columns = (x + 1 - self.canvas.left).clip(0, self.canvas.width - 1)
        at = ~walls_on(self.canvas)[(y - self.canvas.top).clip(0, self.canvas.height - 1), columns]
        self.canvas.put(x[at] + 1, y[at], None, ink[at], Ink.HEAT + levels[at])
