"""Draws the map under a figure's search (cells, polygons or circles) and the rulers around it."""

from __future__ import annotations

import math
from itertools import count
from typing import TYPE_CHECKING

import numpy as np

from anyangle.tui.painters.figure import style
from anyangle.tui.painters.figure.page import (
    FAINT,
    PAPER,
    Cells,
    Circles,
    Lines,
    Polygons,
    Text,
    width_of,
)

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.tui.painters.figure.subfigure import Subfigure
    from anyangle.tui.view.drawing import Raster, Shapes

MAX_CELLS_ACROSS = 1024
"""Cells of a larger map are merged, which limits the size of the file."""
MIN_GRID_SPACING = 9
"""Grid lines are drawn when vertices are at least this many points apart."""


def shown(panel: Subfigure, overhang: float = 0) -> tuple[slice, slice]:
    """Return the visible rows and columns. Corners overhang by 0.5, and have one more of each."""
    (column, row), box = panel.first_cell, panel.bounds
    rows, columns = (round(side + 2 * overhang) for side in (box.height, box.width))
    return slice(row, row + rows), slice(column, column + columns)


def fill(panel: Subfigure, filled: NDArray[np.bool_], colour: str, overhang: float = 0) -> bool:
    """Colour the cells in a mask, and return whether any is visible.

    On a huge map one square stands for several cells, and is coloured if any of them is in the
    mask.
    """
    filled = filled[shown(panel, overhang)]
    if not filled.any():
        return False
    merged = math.ceil(max(filled.shape) / (MAX_CELLS_ACROSS + 1))
    if merged > 1:
        for axis in (0, 1):
            filled = np.logical_or.reduceat(filled, np.arange(0, filled.shape[axis], merged), axis)
        panel.legend[f"a square stands for any of {merged}×{merged} cells"] = None
    side, shift = panel.scale * merged, panel.scale * overhang
    if overhang and side > 3:  # The overhang would be visible, so trim it.
        filled, side, shift = filled.repeat(2, 0).repeat(2, 1)[1:-1, 1:-1], side / 2, 0
    panel.items.append(Cells(panel.left - shift, panel.top - shift, side, filled, colour))
    return True


def floor(panel: Subfigure, raster: Raster) -> None:
    """Draw the cell costs, the fog and the other fills that lie under the search."""
    if raster.costs is not None:
        levels = np.zeros(raster.walls.shape, np.intp)
        levels[~raster.walls] = raster.cost_levels(raster.costs[~raster.walls])
        for level, colour in enumerate((PAPER, *style.COSTS)):
            cells = (levels == level) & ~raster.walls
            if cells[shown(panel)].any():
                low, high = (f"{f(raster.costs[cells]):.3g}" for f in (np.min, np.max))
                panel.legend[f"cost {low}" + (f" to {high}" if high != low else "")] = colour
                if level:
                    fill(panel, cells, colour)
    for meaning, part, colour in (
        ("unknown", raster.unknown, style.FOG),
        ("wall on one side", raster.half_walls, style.PART_WALL),
    ):
        if part is not None and fill(panel, part, colour):
            panel.legend[meaning] = colour


def walls(panel: Subfigure, raster: Raster, colour: str) -> None:
    if raster.known_margin is not None and fill(panel, raster.known_margin, style.MARGIN):
        panel.legend["margin"] = style.MARGIN
    if fill(panel, raster.walls, colour):
        panel.legend["wall"] = colour
    if panel.spacing >= MIN_GRID_SPACING:
        xs = np.linspace(panel.left, panel.right, round(panel.bounds.width) + 1)
        ys = np.linspace(panel.top, panel.bottom, round(panel.bounds.height) + 1)
        lines = [np.array([(x, panel.top), (x, panel.bottom)]) for x in xs]
        lines += [np.array([(panel.left, y), (panel.right, y)]) for y in ys]
        panel.items.append(Lines(lines, style.GRID))


def shapes(panel: Subfigure, ground: Shapes) -> None:
    """Draw polygons and circles. Any area that no free shape covers is drawn as wall."""
    colour = style.PART_WALL if len(ground.circles) else style.WALL
    panel.items.append(Polygons([panel.outline], colour))
    panel.legend["wall"] = colour
    outlines = [panel.at(each) for each in ground.polygons]
    free = [each for number, each in enumerate(outlines) if number not in ground.blocked]
    pen = style.GRID._replace(width=min(style.GRID.width, panel.spacing / 12))
    panel.items.append(Polygons(free, PAPER, pen))
    panel.items.append(Polygons([outlines[at] for at in sorted(ground.blocked)], None, pen))
    circles = [(panel.at(each[None]), each[2] * panel.scale) for each in ground.circles]
    panel.items += [Circles(centre, radius, PAPER) for centre, radius in circles]
    panel.items += [Circles(centre, radius, None, pen) for centre, radius in circles]


def rulers(panel: Subfigure, raster: Raster | None, margin: tuple[float, float]) -> None:
    """Draw coordinates above and to the left of the map, at a distance of `margin`."""
    for axis in (0, 1):
        for value, name in _lattice_ticks(panel, raster, axis) if raster else _ticks(panel, axis):
            x, y = panel.at((value, value)).tolist()
            if axis:
                panel.items.append(Text(panel.left - margin[0], y + 2.5, name, 7, "end", FAINT))
                tick = [(panel.left - 2, y), (panel.left, y)]
            else:
                panel.items.append(Text(x, panel.top - margin[1], name, 7, "middle", FAINT))
                tick = [(x, panel.top - 2), (x, panel.top)]
            if not raster or panel.spacing < 14:
                panel.items.append(Lines([np.array(tick)], style.FRAME))


def _round_step(least: float) -> float:
    """Return the smallest number that is at least `least` and is 1, 2 or 5 times a power of ten."""
    steps = (m * 10.0**power for power in count(math.floor(math.log10(least))) for m in (1, 2, 5))
    return next(step for step in steps if step >= least)


def _lattice_ticks(panel: Subfigure, raster: Raster, axis: int) -> list[tuple[float, str]]:
    lattice = raster.lattice
    step = 1 if panel.scale >= 14 else int(_round_step(24 / panel.scale))
    name = raster.row_label if axis else raster.column_label
    return [
        (lattice.origin + at, name(at))
        for at in range(lattice.rows if axis else lattice.columns)
        if (at + raster.first_number) % step == 0
        and panel.bounds[axis] <= lattice.origin + at <= panel.bounds[axis + 2]
    ]


def _ticks(panel: Subfigure, axis: int) -> list[tuple[float, str]]:
    low, high = panel.bounds[axis], panel.bounds[axis + 2]
    decimals = max(math.ceil(math.log10(panel.scale / 1000)) + 1, 0) if panel.scale > 1000 else 0
    step = _round_step((width_of(f"{high:.{decimals}f}", 7) + 28) / panel.scale)
    values = (at * step for at in range(math.ceil(low / step), math.floor(high / step) + 1))
    return [(value, f"{value:.10g}") for value in values]
