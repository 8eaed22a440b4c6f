"""Lays out a figure's legend and the colour bar of a heat map."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from anyangle.tui.painters.figure import style
from anyangle.tui.painters.figure.page import Item, Lines, Pen, Polygons, Text, rectangle, width_of

if TYPE_CHECKING:
    from anyangle.tui.painters.figure.subfigure import Legend
    from anyangle.tui.view.vertices import Vertices

SIZE, ROW = 8, 14


def legend(items: list[Item], entries: Legend, left: float, top: float, right: float) -> float:
    """Append the legend to `items`, wrapping at `right`, and return the y of its lower edge."""
    x, y = left, top + ROW / 2
    for meaning, look in sorted(entries.items(), key=lambda entry: entry[1] is None):
        room = 0 if look is None else 23 if isinstance(look, Pen) else 15
        width = room + width_of(meaning, SIZE)
        if x > left and x + width > right:
            x, y = left, y + ROW
        if isinstance(look, Pen):
            items.append(Lines([np.array([(x, y), (x + 18, y)])], look))
            if look is style.ARROW:
                head = np.array([(x + 19, y), (x + 14, y - 1.9), (x + 14, y + 1.9)])
                items.append(Polygons([head], look.colour))
        elif isinstance(look, str):
            items.append(Polygons([rectangle(x + 1, y - 4, x + 10, y + 4)], look, style.GRID))
        elif look:
            items += look.at(np.array([(x + 6, y)]), 4.6 if look.letter else 3)
        items.append(Text(x + room, y + SIZE * 0.35, meaning, SIZE))
        x += width + 9
    return y + ROW / 2


def colour_bar(items: list[Item], vertices: Vertices, left: float, top: float) -> float:
    """Append a heat map's colour scale to `items`, and return the y of its lower edge."""
    step, (low, high) = 20, vertices.heat_range
    items.append(Text(left, top + 7, vertices.colouring, 9))
    left += 14
    for level, colour in enumerate(style.HEAT):
        box = rectangle(left + level * step, top, left + (level + 1) * step, top + 8)
        items.append(Polygons([box], colour))
    length = step * len(style.HEAT)
    items.append(Polygons([rectangle(left, top, left + length, top + 8)], None, style.FRAME))
    decimals = 0 if high - low >= 50 else 1 if high - low >= 5 else 2
    for share in np.linspace(0, 1, 6).tolist() if high - low > 0.05 else [0.0]:
        value = f"{low + share * (high - low):.{decimals}f}"
        items.append(Text(left + share * length, top + 17, value, 7, "middle"))
    return top + 22
