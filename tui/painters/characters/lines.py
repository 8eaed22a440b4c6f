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

    def sample(self, theme: Theme) -> str:
        return (
            self.ascii if theme.ascii else "⠶⠶" if self.thick else "⠄⠄" if self.every > 1 else "⠤⠤"
        )


LINE_STYLES = {
    Role.PATH: LineStyle(Ink.PATH, "*", thick=True),
    Role.FIRST_PATH: LineStyle(Ink.FIRST_PATH, "(", thick=True),
    Role.SECOND_PATH: LineStyle(Ink.SECOND_PATH, ")"),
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
    dots_in_a_character = np.array((1, 1) if canvas.theme.ascii else (2, 4))
    starts, ends = starts[near] * dots_in_a_character, ends[near] * dots_in_a_character
    dots = _dots(starts, ends, 1 if canvas.theme.ascii else pen.every)
    limits = size * dots_in_a_character
    x, y = dots[((dots >= 0) & (dots < limits)).all(axis=1)].T
    if detail >= Detail.REDUCED:
        x, y = _clear_of_walls(canvas, x, y, pen, detail)
    is_fine = detail is Detail.REDUCED or (detail is Detail.SHADES and canvas.theme.has_shades)
    if pen.thick and not is_fine and not canvas.theme.ascii:
        more_x, more_y = np.concatenate([x - 1, x]).clip(0), np.concatenate([y, y - 1]).clip(0)
        is_free = ~walls_on(canvas)[more_y // 4, more_x // 2] | (detail < Detail.PIXELS)
        x, y = np.concatenate([x, more_x[is_free]]), np.concatenate([y, more_y[is_free]])

    drawn = np.zeros(canvas.glyph.shape, np.uint32)
    if canvas.theme.ascii:
        drawn[y, x] = ord(pen.ascii)
    else:
        np.bitwise_or.at(drawn, (y // 4, x // 2), DOT_BITS[y % 4, x % 2] | BRAILLE)
    where = drawn > 0 if spared is None else (drawn > 0) & ~spared
    if canvas.theme.has_pixels:
        halved = where & IS_WALL[canvas.ink] & np.isin(canvas.glyph, (ord("▀"), ord("▄")))
        # A line can skip one character. In a longer corridor it colours the free pixels.
        padded = np.pad(halved, ((0, 0), (1, 1)))
        in_corridor = halved & (padded[:, :-2] | padded[:, 2:]) & ~IS_WALL[canvas.ground]
        canvas.fill(in_corridor, None, None, pen.ink)
        where &= ~halved
    canvas.fill(where, drawn, pen.ink)
    if where.any():
        canvas.notes.add((role, pen.sample(canvas.theme)))


def _clear_of_walls(
    canvas: Canvas, x: NDArray[np.intp], y: NDArray[np.intp], pen: LineStyle, detail: Detail
) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Move or drop the dots that would spoil a wall's outline.

    A character cannot show both dots and half a wall. Dots stay in such a character only where no
    free character is next to it.
    """
    pixels = np.pad(wall_pixels(canvas), 2, "edge")
    across, down = (1, 1) if canvas.theme.ascii else (2, 4)

    def halves(x: NDArray[np.intp], y: NDArray[np.intp]) -> NDArray[np.bool_]:
        row, column = y // down * 2 + 2, x // across + 2
        return np.stack([pixels[row, column], pixels[row + 1, column]])

    def in_wall(x: NDArray[np.intp], y: NDArray[np.intp]) -> NDArray[np.bool_]:
        return np.asarray(halves(x, y).all(axis=0) if down == 1 else pixels[y // 2 + 2, x // 2 + 2])

    if pen.crosses_walls:
        upper, lower = halves(x, y)
        keep = (upper == lower) | (detail is Detail.PIXELS and not canvas.theme.has_pixels)
        if canvas.theme.has_pixels:  # The side of a figure's wall is also half a character.
            keep &= ~upper | IS_WALL[canvas.ground[y // down, x // across]]
        return x[keep], y[keep]
    for dx, dy in NEIGHBOURS:
        move = in_wall(x, y) & ~in_wall(x + dx, y + dy)
        x, y = x + dx * move, y + dy * move
    keep = ~in_wall(x, y) | halves(x, y).all(axis=0)
    x, y = x[keep], y[keep]
    upper, lower = halves(x, y)
    beyond = np.where(upper, y // down * down + down, y // down * down - 1).clip(-down)
    beyond = np.minimum(beyond, (canvas.height + 1) * down - 1)
    y = np.where((upper != lower) & ~halves(x, beyond).any(axis=0), beyond, y)
    inside = (x >= 0) & (x < canvas.width * across) & (y >= 0) & (y < canvas.height * down)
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
