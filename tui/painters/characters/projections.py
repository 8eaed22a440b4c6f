"""Paints the small top, front and side views of a 3D world."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.recording.events import Status
from anyangle.tui.painters.characters.canvas import Canvas
from anyangle.tui.painters.characters.lines import draw_segments
from anyangle.tui.painters.characters.pixels import draw_pixels
from anyangle.tui.painters.theme import Ink, Symbol, Theme, symbol_of

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.problem import Point
    from anyangle.tui.painters.characters.layout import Size
    from anyangle.tui.view.drawing import Projection

AREAS = {
    Status.OPEN: Ink.OPEN_AREA,
    Status.CLOSED: Ink.CLOSED_AREA,
    Status.OPEN_FROM_GOAL: Ink.BACK_OPEN_AREA,
    Status.CLOSED_FROM_GOAL: Ink.BACK_CLOSED_AREA,
}
CURSOR = Symbol("+", Ink.ON_BRIGHT, Ink.CURSOR)


def paint_projections(views: Sequence[Projection], theme: Theme, room: Size) -> list[Canvas]:
    """Paint all the views at one scale, the largest at which each of them fits `room`."""
    sizes = np.array([view.size for view in views])
    scale = float((np.array([room.width, 2 * room.height]) / sizes).min())
    return [
        _paint(view, Canvas(theme, math.ceil(width * scale), math.ceil(height * scale / 2)), scale)
        for view, (width, height) in zip(views, sizes.tolist(), strict=True)
    ]


def _paint(view: Projection, canvas: Canvas, scale: float) -> Canvas:
    shrink = min(scale, 1)
    small = np.full([int((count - 1) * shrink) + 1 for count in view.size[::-1]], Ink.FOG, np.uint8)
    for status, places in view.vertices.items():
        x, y = (places * shrink).astype(np.intp)
        small[y, x] = AREAS[status]
    across, down = (
        np.arange(int(count * max(scale, 1))) / max(scale, 1) for count in small.shape[::-1]
    )
    draw_pixels(canvas, small[np.ix_(down.astype(int), across.astype(int))])

    def placed(points: Sequence[Point]) -> NDArray[np.float64]:
        return np.asarray((np.array(points, float) + 0.5) * (scale, scale / 2))

    for each in view.segments:
        if each.starts:
            draw_segments(canvas, each.role, placed(each.starts), placed(each.ends))
    for point, symbol in [(view.cursor, CURSOR), *((m.point, symbol_of(m)) for m in view.marks)]:
        if point is not None:
            x, y = placed([point])[0].astype(int)
            canvas.write(x, y, *symbol)
    return canvas
