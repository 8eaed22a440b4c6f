"""Draws polygon and circle terrain, with walls in half blocks and edges in braille."""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from anyangle.tui.painters.characters.canvas import Canvas
from anyangle.tui.painters.characters.layout import Detail, Layout
from anyangle.tui.painters.characters.lines import draw_segments
from anyangle.tui.painters.characters.pixels import draw_pixels
from anyangle.tui.painters.characters.terrain import walls_on
from anyangle.tui.painters.theme import Ink, Theme
from anyangle.tui.view.elements import Role

if TYPE_CHECKING:
    from collections.abc import Sequence

    from numpy.typing import NDArray

    from anyangle.core.problem import Point
    from anyangle.tui.view.drawing import Shapes

CIRCLE = np.exp(1j * np.linspace(0, 2 * np.pi, 25))


def draw_shapes(canvas: Canvas, shapes: Shapes, blockers: Sequence[Point], layout: Layout) -> None:
    window = canvas.width, canvas.height, canvas.left, canvas.top
    canvas.paste(_ground(shapes, layout, canvas.theme, window, tuple(blockers)), 0, 0)


@lru_cache(maxsize=2)
def _outlines(shapes: Shapes) -> tuple[list[NDArray[np.float64]], NDArray[np.float64]]:
    """Return the closed outlines of the polygons and then the circles, and their bounding boxes."""
    unit = np.column_stack([CIRCLE.real, CIRCLE.imag])
    outlines = [np.concatenate([each, each[:1]]) for each in shapes.polygons]
    outlines += list(shapes.circles[:, None, :2] + shapes.circles[:, 2, None, None] * unit)
    boxes = np.array([[*each.min(axis=0), *each.max(axis=0)] for each in outlines])
    return outlines, boxes.reshape(-1, 4)


@lru_cache(maxsize=4)
def _ground(
    shapes: Shapes,
    layout: Layout,
    theme: Theme,
    window: tuple[int, ...],
    blockers: tuple[Point, ...],
) -> Canvas:
    from PIL import Image, ImageDraw

    canvas = Canvas(theme, *window)
    (outlines, boxes), blocked = _outlines(shapes), shapes.blocked
    scale, shift = np.array([layout.cell_width, layout.cell_height]), (layout.left, layout.top)
    corner = np.array([canvas.left, canvas.top])
    low, high = boxes[:, :2] * scale + shift - corner, boxes[:, 2:] * scale + shift - corner
    near = np.flatnonzero(((high >= 0) & (low <= window[:2])).all(axis=1)).tolist()

    # Three samples each way in a pixel, of which the middle one counts.
    image = Image.new("L", (3 * canvas.width, 6 * canvas.height), Ink.PAPER)
    pen = ImageDraw.Draw(image)
    for number in near:
        dots = ((outlines[number] * scale + shift - corner) * (3, 6) - 0.5).ravel().tolist()
        if number >= len(shapes.polygons) and theme.colours == 256 and not theme.ascii:
            pen.polygon(dots, Ink.FOG)
        if number in blocked:
            middle = outlines[number][:-1].mean(axis=0)
            is_blocker = any(np.allclose(middle, cell) for cell in blockers)
            pen.polygon(dots, Ink.CULPRIT if is_blocker else Ink.WALL)
    draw_pixels(canvas, np.asarray(image)[1::3, 1::3], canvas.left, canvas.top)

    free = [outlines[number] * scale + shift for number in near if number not in blocked]
    if free and (layout.detail > Detail.PIXELS or len(free) * 8 < canvas.glyph.size):
        starts, ends = (np.concatenate([each[part] for each in free]) for part in np.s_[:-1, 1:])
        draw_segments(canvas, Role.OUTLINE, starts, ends, walls_on(canvas))
    return canvas
