"""Chooses and draws evenly spaced column and row numbers for a map."""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.tui.painters.characters.canvas import Canvas
from anyangle.tui.painters.theme import Ink

if TYPE_CHECKING:
    from anyangle.tui.painters.characters.layout import Layout
    from anyangle.tui.view.drawing import Drawing

ROUND_NUMBERS: list[int] = [digit * 10**power for power in range(6) for digit in (1, 2, 5)]
Ticks = list[tuple[int, str]]
"""The offset into the window and the text of each label."""


def gutter_width(drawing: Drawing) -> int:
    """Return the width of the longest row label."""
    return len(drawing.raster.row_label(drawing.raster.lattice.rows - 1)) if drawing.raster else 0


def ticks(drawing: Drawing, layout: Layout, window: Canvas) -> tuple[Ticks, Ticks]:
    """Return the visible column labels and row labels."""
    raster = drawing.raster
    if raster is None:
        return [], []
    columns, rows = raster.lattice.span(layout.visible(window))
    digits, first = len(raster.column_label(raster.lattice.columns)), raster.first_number
    apart = 2 if layout.cell_height < 1 or not raster.lettered else 1
    columns = columns[(columns + first) % _interval(digits + 3, layout.cell_width) == 0]
    rows = rows[(rows + first) % _interval(apart, layout.cell_height) == 0]
    across = zip(
        layout.column_of(columns) - window.left, map(raster.column_label, columns), strict=True
    )
    down = zip(layout.row_of(rows) - window.top, map(raster.row_label, rows), strict=True)
    return (
        [(int(x), label) for x, label in across if 0 <= x <= window.width - len(label)],
        [(int(y), label) for y, label in down if 0 <= y < window.height],
    )


def _interval(room: int, cell: float) -> int:
    """Return a round number of cells that spans whole characters, at least `room` of them."""
    unit = max(round(1 / cell), 1)
    whole = [n for n in ROUND_NUMBERS if n % unit == 0] + [n * unit for n in ROUND_NUMBERS]
    return min(cells for cells in whole if cells * cell >= room - 0.01)


def with_rulers(picture: Canvas, drawing: Drawing, layout: Layout) -> Canvas:
    """Return the picture with rulers added, for printed output that has no frame."""
    gutter = gutter_width(drawing) + 1 if drawing.raster else 0
    page = Canvas(picture.theme, picture.width + gutter, picture.height + 1)
    page.paste(picture, gutter, 1)
    across, down = ticks(drawing, layout, picture)
    for x, label in across:
        page.write(gutter + x, 0, label, Ink.FAINT)
    for y, label in down:
        page.write(0, 1 + y, label.rjust(gutter - 1), Ink.FAINT)
    return page
