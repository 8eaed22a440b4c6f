"""Each vertex's glyph, parent arrow and values, for the map and figure zooms."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.events import Status
from anyangle.tui.render.canvas import Canvas, codes
from anyangle.tui.render.layout import Layout, Zoom
from anyangle.tui.render.look import ARROWS, HEAT_LEVELS, Ink
from anyangle.tui.render.terrain import cells_at

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.playback import Playback
    from anyangle.tui.render.scene import Scene

# Both are indexed by a Status.
STATUS_GLYPHS = "·o● •"
STATUS_INKS = np.array([Ink.GRID, Ink.OPEN, Ink.CLOSED, Ink.GRID, Ink.EARLIER])


def arrows_replace_dots(layout: Layout) -> bool:
    """With one character for a vertex, a closed one is shown by its arrow alone."""
    return layout.cell_width <= 2


class Vertices:
    """The vertices in a window. Each array has one entry for each of them."""

    def __init__(self, canvas: Canvas, scene: Scene, layout: Layout) -> None:
        self.canvas, self.scene, self.layout = canvas, scene, layout
        columns, rows = layout.visible(canvas, scene)
        above, below = (
            cells_at(scene.walls, columns - 1, row) & cells_at(scene.walls, columns, row)
            for row in (rows - 1, rows)
        )
        if not scene.space.on_corners:
            above = below = cells_at(scene.walls, columns, rows)
        row_at, column_at = np.nonzero(~(above & below))
        # A glyph here would cut a hole in a wall that runs from side to side.
        self.on_wall_face = (above | below)[row_at, column_at]
        columns, rows = self.columns, self.rows = columns[column_at], rows[row_at]
        self.ids = scene.space.vertices(columns, rows)
        self.x, self.y = layout.column_of(columns), layout.row_of(rows)
        self.status = scene.status()[rows, columns]

    def draw_unseen(self) -> None:
        """These go under the lines; the rest go on top."""
        at = self.status == Status.UNSEEN.value
        ink = Ink.FAINT if self.layout.zoom is Zoom.FIGURE else Ink.GRID
        if arrows_replace_dots(self.layout):
            at &= ~self.on_wall_face
        if self.scene.unknown is not None:
            at &= ~self.scene.unknown[
                self.rows.clip(max=self.scene.world.height - 1),
                self.columns.clip(max=self.scene.world.width - 1),
            ]
        self.canvas.put(self.x[at], self.y[at], ord("·"), ink)

    def draw_generated(self) -> None:
        at = self.status != Status.UNSEEN.value
        if not at.any():
            return
        x, y, status = self.x[at], self.y[at], self.status[at]
        glyphs, inks = codes(STATUS_GLYPHS)[status], STATUS_INKS[status]
        arrows, has_parent = self._arrows(self.ids[at])
        if arrows_replace_dots(self.layout):
            glyphs = np.where(has_parent & (status != Status.OPEN.value), arrows, glyphs)
            on_face = self.on_wall_face[at]
            self.canvas.put(x[on_face], y[on_face], ground=Ink.SOME_WALL)
        else:
            self.canvas.put(x[has_parent] + 1, y[has_parent], arrows[has_parent], inks[has_parent])
        self.canvas.put(x, y, glyphs, inks)

    def _arrows(self, ids: NDArray[np.intp]) -> tuple[NDArray[np.uint32], NDArray[np.bool_]]:
        assert self.scene.playback is not None
        parents = self.scene.playback.parents(ids)
        (x, y), (to_x, to_y) = self.scene.space.places(ids), self.scene.space.places(parents)
        octant = np.rint(np.arctan2(to_y - y, to_x - x) / (np.pi / 4)).astype(int) % 8
        return codes(ARROWS)[octant], parents != ids

    def draw_heat(self) -> None:
        levels = self.scene.heat(self.ids)
        at = levels >= 0
        x, y, levels = self.x[at], self.y[at], levels[at]
        if self.canvas.look.colours == 0:
            self.canvas.put(x, y, ord("0") + levels, Ink.TEXT)
            return
        ink = np.where(levels < HEAT_LEVELS // 2, Ink.TEXT, Ink.ON_BRIGHT)
        self.canvas.put(x, y, None, ink, Ink.HEAT + levels)
        if arrows_replace_dots(self.layout):
            x, y = x + 1 - self.canvas.left, y - self.canvas.top
            inside = (x >= 0) & (x < self.canvas.width) & (y >= 0) & (y < self.canvas.height)
            x, y, levels = x[inside], y[inside], levels[inside]
            ground = self.canvas.ground[y, x]
            self.canvas.ground[y, x] = np.where(ground == Ink.PAPER, Ink.HEAT + levels, ground)
        else:
            self.canvas.put(x + 1, y, None, ink, Ink.HEAT + levels)

    def draw_values(self) -> None:
        """`g+h` under each generated vertex, as in a textbook's trace."""
        playback = self.scene.playback
        if playback is None:
            return
        if not self.scene.space.on_corners:
            self._draw_values_in_cells(playback)
            return
        for at in np.flatnonzero(self.status):
            state = playback.state(self.scene.space.point(int(self.ids[at])))
            assert state.g is not None
            room = int(self.layout.cell_width) // 2 - 1
            g, h = fitted(state.g, room), fitted(state.h, room)
            ink = Ink.TEXT if state.status is Status.OPEN else Ink.CLOSED
            self.canvas.write(int(self.x[at]) - len(g), int(self.y[at]) + 1, f"{g}+{h}", ink)

    def _draw_values_in_cells(self, playback: Playback) -> None:
        """g and f in the upper corners; h and the new h in the lower ones."""
        half = int(self.layout.cell_width) // 2
        for vertex, x, y in zip(self.ids.tolist(), self.x.tolist(), self.y.tolist(), strict=True):
            state, goal_g = playback.state(self.scene.space.point(vertex)), self.scene.learning_from
            learns = goal_g is not None and state.status is Status.CLOSED
            new_h = goal_g - state.g if learns and goal_g and state.g is not None else None
            ink = Ink.CLOSED if state.status is Status.CLOSED else Ink.TEXT
            for value, row, left, its_ink in (
                (state.g, y, True, ink),
                (state.f, y, False, ink),
                (state.h, y + 1, True, Ink.FAINT),
                (new_h, y + 1, False, Ink.ROUTE),
            ):
                if value is not None:
                    text = f"{value:.0f}" if value % 1 == 0 else fitted(value, half - 2)
                    column = x - half + 1 if left else x + half + 1 - len(text)
                    self.canvas.write(column, row, text, its_ink)


def fitted(value: float, room: int) -> str:
    """Two decimals, or as many as there is room for."""
    for decimals in 2, 1, 0:
        if len(text := f"{value:.{decimals}f}") <= room:
            return text
    return text if value < 1e7 else f"{value:.0e}"
