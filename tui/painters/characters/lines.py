"""Draws straight lines at any angle in braille, which has 2×4 dots in each character."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from anyangle.tui.painters.characters.canvas import Canvas
from anyangle.tui.painters.characters.layout import Detail
from anyangle.tui.painters.characters.terrain import IS_WALL, wall_pixels, walls_on
from anyangle.tui.painters.theme import Ink, Theme
from anyangle.tui.view.elements import Role

if TYPE_CHECKING:
    from numpy.typing import NDArray

BRAILLE = 0x2800
DOT_BITS = np.array([[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]], np.uint32)

NEIGHBOURS = (-1, 0), (0, -1), (1, 0), (0, 1), (-1, -1), (1, -1), (-1, 1), (1, 1)


@dataclass(frozen=True)
class LineStyle:
    """The look of a line.

    Styles differ in stroke as well as colour, for terminals without colour.
    """

    ink: Ink
    ascii: str
    thick: bool = False
    every: int = 1
    under: bool = False
    """Whether vertices are drawn over the line at every scale."""
    crosses_walls: bool = False
    """Whether the line may pass through a wall. Other lines are kept on the free side of one."""
    shares_with: Ink | None = None
    """The ink of an earlier line that must stay visible where the two run together."""

    def sample(self, theme: Theme) -> str:
        return (
            self.ascii if theme.ascii else "⠶⠶" if self.thick else "⠄⠄" if self.every > 1 else "⠤⠤"
        )


LINE_STYLES = {
    Role.PATH: LineStyle(Ink.PATH, "*", thick=True),
    Role.FIRST_PATH: LineStyle(Ink.FIRST_PATH, "(", thick=True),
    Role.SECOND_PATH: LineStyle(Ink.SECOND_PATH, ")", shares_with=Ink.FIRST_PATH),
    Role.OFF_LAYER: LineStyle(Ink.FAINT, "z", every=2, under=True, crosses_walls=True),
    Role.TRAIL: LineStyle(Ink.TRAIL, "="),
    Role.SHORTEST: LineStyle(Ink.TEXT, "%"),
    Role.EDGE: LineStyle(Ink.EARLIER, "e", every=3, under=True),
    Role.JUMP: LineStyle(Ink.CLOSED, "j", under=True),
    Role.NEW_JUMP: LineStyle(Ink.OPEN, "J", under=True),
    Role.OPEN_SHAPE: LineStyle(Ink.OPEN, "_", under=True),
    Role.CURRENT_SHAPE: LineStyle(Ink.SUCCESSOR, "c", under=True),
    Role.ROUTE: LineStyle(Ink.ROUTE, ";"),
    Role.IN_SIGHT: LineStyle(Ink.CLEAR, "~", every=2),
    Role.HIDDEN: LineStyle(Ink.BLOCKED, "$", every=2, crosses_walls=True),
    Role.LINE_IN_TEST: LineStyle(Ink.TEXT, "&", crosses_walls=True),
    Role.THEIR_PATH: LineStyle(Ink.ROUTE, "p"),
    Role.FAULTY_SEGMENT: LineStyle(Ink.BLOCKED, "F", thick=True, crosses_walls=True),
    Role.OUTLINE: LineStyle(Ink.GRID, "-", every=2),
}


def draw_segments(
    canvas: Canvas,
    role: Role,
    starts: NDArray[np.float64],
    ends: NDArray[np.float64],
    spared: NDArray[np.bool_] | None = None,
    detail: Detail = Detail.ARROWS,
) -> None:
    """Draw lines between (column, row) positions, except where the mask `spared` is true."""
    pen = LINE_STYLES[role]
    corner, size = np.array([canvas.left, canvas.top]), np.array([canvas.width, canvas.height])
    starts, ends = starts - corner, ends - corner
    near = ((np.maximum(starts, ends) >= 0) & (np.minimum(starts, ends) < size)).all(axis=1)
    if not near.any():
        return
    starts, ends = starts[near] * (2, 4), ends[near] * (2, 4)
    # ASCII is traced in dots too, since a whole character cannot tell the two sides of a wall.
    dots = _dots(starts, ends, 1 if canvas.theme.ascii else pen.every)
    x, y = dots[((dots >= 0) & (dots < size * (2, 4))).all(axis=1)].T
    if detail >= Detail.REDUCED:
        x, y = _clear_of_walls(canvas, x, y, pen, detail)
    is_fine = detail is Detail.REDUCED or (detail is Detail.SHADES and canvas.theme.has_shades)
    if pen.thick and not is_fine and not canvas.theme.ascii:
        # A corner's own pixel is the one to its south-east, and a small path should lie on it.
        on_corners = detail is Detail.PIXELS and (starts % 2 < 0.1).all()
        x, y = _thickened(canvas, x, y, 1 if on_corners else -1, detail)

    drawn = np.zeros(canvas.glyph.shape, np.uint32)
    if canvas.theme.ascii:
        drawn[y // 4, x // 2] = ord(pen.ascii)
    else:
        np.bitwise_or.at(drawn, (y // 4, x // 2), DOT_BITS[y % 4, x % 2] | BRAILLE)
    where = drawn > 0 if spared is None else (drawn > 0) & ~spared
    if canvas.theme.has_pixels:
        # Dots would erase half a wall, so the line colours the free half instead.
        halved = where & IS_WALL[canvas.ink] & np.isin(canvas.glyph, (ord("▀"), ord("▄")))
        canvas.fill(halved & ~IS_WALL[canvas.ground], None, None, pen.ink)
        where &= ~halved
    if pen.shares_with is not None:
        # A character has one ink, so the two lines take turns.
        shared = where & (canvas.ink == pen.shares_with)
        if not canvas.theme.ascii:
            drawn[shared] |= canvas.glyph[shared]
            canvas.fill(shared, drawn, None)
        where &= ~shared | ((canvas.rows[:, None] + canvas.columns) % 2 == 0)
    canvas.fill(where, drawn, pen.ink)
    if where.any():
        canvas.notes.add((role, pen.sample(canvas.theme)))


def _thickened(
    canvas: Canvas, x: NDArray[np.intp], y: NDArray[np.intp], side: int, detail: Detail
) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Add a dot beside and a dot above or below each dot, on the other side if a wall is there."""
    is_free = np.pad(~walls_on(canvas) | (detail < Detail.PIXELS), 1)
    found = [(x, y)]
    for dx, dy in (side, 0), (0, side):
        way = np.where(is_free[(y + dy) // 4 + 1, (x + dx) // 2 + 1], 1, -1)
        more_x, more_y = x + way * dx, y + way * dy
        keep = is_free[more_y // 4 + 1, more_x // 2 + 1]
        found.append((more_x[keep], more_y[keep]))
    x, y = np.concatenate(found, axis=1)
    return x, y


def _clear_of_walls(
    canvas: Canvas, x: NDArray[np.intp], y: NDArray[np.intp], pen: LineStyle, detail: Detail
) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Move or drop the dots that would spoil a wall's outline.

    A character cannot show both dots and half a wall. Dots stay in such a character only where no
    free character is next to it.
    """
    pixels = np.pad(wall_pixels(canvas), 2, "edge")

    def halves(x: NDArray[np.intp], y: NDArray[np.intp]) -> NDArray[np.bool_]:
        row, column = y // 4 * 2 + 2, x // 2 + 2
        return np.stack([pixels[row, column], pixels[row + 1, column]])

    def in_wall(x: NDArray[np.intp], y: NDArray[np.intp]) -> NDArray[np.bool_]:
        return np.asarray(pixels[y // 2 + 2, x // 2 + 2])

    if pen.crosses_walls:
        upper, lower = halves(x, y)
        keep = (upper == lower) | (detail is Detail.PIXELS and not canvas.theme.has_pixels)
        if canvas.theme.has_pixels:  # The side of a figure's wall is also half a character.
            keep &= ~upper | IS_WALL[canvas.ground[y // 4, x // 2]]
        return x[keep], y[keep]
    for dx, dy in NEIGHBOURS:
        move = in_wall(x, y) & ~in_wall(x + dx, y + dy)
        x, y = x + dx * move, y + dy * move
    keep = ~in_wall(x, y) | halves(x, y).all(axis=0)
    x, y = x[keep], y[keep]
    upper, lower = halves(x, y)
    beyond = np.where(upper, y // 4 * 4 + 4, y // 4 * 4 - 1).clip(-4)
    beyond = np.minimum(beyond, (canvas.height + 1) * 4 - 1)
    y = np.where((upper != lower) & ~halves(x, beyond).any(axis=0), beyond, y)
    inside = (x >= 0) & (x < canvas.width * 2) & (y >= 0) & (y < canvas.height * 4)
    return x[inside], y[inside]


def _dots(starts: NDArray[np.float64], ends: NDArray[np.float64], every: int) -> NDArray[np.intp]:
    """Rasterise the segments, with a dot at every `every`-th step along the longer axis."""
    steps = np.maximum(np.ceil(np.abs(ends - starts).max(axis=1) / every), 1).astype(int)
    segment = np.repeat(np.arange(len(steps)), steps + 1)
    first_dot = np.cumsum(steps + 1) - (steps + 1)
    along = (np.arange(len(segment)) - first_dot[segment]) / steps[segment]
    places = starts[segment] + along[:, None] * (ends - starts)[segment]
    dots: NDArray[np.intp] = np.floor(places + 1e-9).astype(np.intp)
    return dots
