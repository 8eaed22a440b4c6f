"""Places each vertex's g+h label where it covers no other label and as few lines as possible."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.labels import counted
from anyangle.tui.painters.figure.page import INK, PAPER, Polygons, Text, rectangle, width_of
from anyangle.tui.painters.figure.search import generated
from anyangle.tui.painters.figure.style import PURPLE
from anyangle.tui.view.words import format_value

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.tui.painters.figure.page import Places
    from anyangle.tui.painters.figure.subfigure import Subfigure
    from anyangle.tui.view.drawing import Drawing

OVERHANG = 24
"""How far a label may reach past the side of the map."""
SIDE_PENALTIES = {
    (0, 1): 0,
    (0, -1): 1,
    (1, 1): 4,
    (-1, 1): 4,
    (1, -1): 5,
    (-1, -1): 5,
    (1, 0): 9,
    (-1, 0): 9,
}
"""The penalty for each direction. A label beside a vertex could be mistaken for its neighbour's."""


def values(panel: Subfigure, drawing: Drawing, arrows: Sequence[Places], under: int) -> None:
    """Label the generated vertices. The white backgrounds go in `panel.items` at index `under`."""
    vertices, ids = drawing.vertices, generated(drawing)
    if not (len(ids) and vertices.has_g):
        return
    states = [vertices.values(vertex) for vertex in ids.tolist()]
    shown = partial(format_value, decimals=drawing.decimals)
    numbers = [(shown(each.g or 0), shown(each.h)) for each in states]
    if all(n.endswith(".00") or "." not in n for pair in numbers for n in pair):
        numbers = [(g.removesuffix(".00"), h.removesuffix(".00")) for g, h in numbers]
    texts = [["+".join(pair) if vertices.has_h else pair[0]] for pair in numbers]
    size = 7 if max(width_of(each[0], 7) for each in texts) < panel.spacing - 4 else 6
    panel.legend["labels: g+h" if vertices.has_h else "labels: g"] = None
    for rows, state in zip(texts, states, strict=True):
        learned = vertices.learned_h(state)
        if learned is not None and shown(learned) != shown(state.h):
            rows.append(f"new h {learned:.4g}")

    places = panel.at(vertices.places(ids))
    marked = panel.at(np.reshape([mark.point[:2] for mark in drawing.marks], (-1, 2)))
    dot = 4.0 if vertices.colouring == "state" else 8.0
    taken = np.vstack([_squares(places, dot - 0.5), _squares(marked, 9)])
    segments = [line for each in drawing.segments for line in panel.at(each.places).swapaxes(0, 1)]
    on_arrows, on_lines = _points_along(arrows), _points_along(segments)
    left_out = 0
    for place, rows in zip(places, texts, strict=True):
        half = np.array([max(width_of(row, size) for row in rows), len(rows) * (size + 0.5)]) / 2
        gap = 9.5 if (np.abs(marked - place).max(axis=1) < 1).any() else dot
        centres = place + np.array(list(SIDE_PENALTIES)) * (half + gap)
        boxes = np.hstack([centres - half, centres + half])
        crowding = 8 * _overlaps(boxes, on_arrows) + _overlaps(boxes, on_lines).clip(0, 8) / 4
        crowding += np.array(list(SIDE_PENALTIES.values()))
        is_clear = (_overlaps(boxes, taken) == 0) & _is_within_bounds(panel, boxes)
        if not is_clear.any():
            left_out += 1
            continue
        box = boxes[np.where(is_clear, crowding, np.inf).argmin()]
        taken = np.vstack([taken, box])
        panel.items.insert(under, Polygons([rectangle(*box)], PAPER))
        for at, row in enumerate(rows):
            x, y = (box[0] + box[2]) / 2, box[1] + at * (size + 0.5) + size * 0.88
            panel.items.append(Text(x, y, row, size, "middle", PURPLE if at else INK))
    if left_out:
        panel.legend[f"no room for {counted(left_out, 'label')}"] = None


def _is_within_bounds(panel: Subfigure, boxes: Places) -> NDArray[np.bool_]:
    low = panel.left - OVERHANG, panel.top - 14
    high = panel.right + OVERHANG, panel.bottom + OVERHANG
    return np.asarray(((boxes[:, :2] >= low) & (boxes[:, 2:] <= high)).all(axis=1))


def _squares(centres: Places, radius: float) -> Places:
    return np.hstack([centres - radius, centres + radius])


def _points_along(lines: Sequence[Places]) -> Places:
    points = [np.linspace(a, b, int(np.linalg.norm(b - a) / 3) + 2) for a, b in lines]
    return _squares(np.vstack([np.zeros((0, 2)), *points]), 1)


def _overlaps(boxes: Places, others: Places) -> NDArray[np.intp]:
    """Count how many of `others` each box intersects."""
    meets = (boxes[:, None, :2] < others[:, 2:]) & (boxes[:, None, 2:] > others[:, :2])
    return np.asarray(meets.all(axis=2).sum(axis=1))
