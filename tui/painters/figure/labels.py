"""Writes the values of a search: g+h beside each vertex, or g, f and h in a cell's corners.

A label never covers a marker, another label or the edge of a wall. It avoids lines too, and a line
that it cannot avoid is interrupted, so labels need no background.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import product
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.labels import counted
from anyangle.tui.painters.figure import clearance, style
from anyangle.tui.painters.figure.clearance import crossings, grown, overlaps, segments_of
from anyangle.tui.painters.figure.page import FAINT, INK, Lines, Pen, Text, width_of
from anyangle.tui.painters.figure.search import generated
from anyangle.tui.view.elements import Role
from anyangle.tui.view.words import format_value

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.tui.painters.figure.page import Places
    from anyangle.tui.painters.figure.subfigure import Subfigure
    from anyangle.tui.view.drawing import Drawing

OVERHANG = 24
"""How far a label may reach past the side of the map."""
DIGIT_HEIGHT = 0.75
"""The height of a digit, as a share of the font's size."""
CORNERS = {
    "g": ("upper left", (-1, -1)),
    "f": ("upper right", (1, -1)),
    "h": ("lower left", (-1, 1)),
    "new h": ("lower right", (1, 1)),
}
GAPS = (4.5, 7, 10, 13, 19, 27)
"""The distances from its vertex at which a label is tried."""
DIRECTIONS = np.array([(math.cos(a), math.sin(a)) for a in np.arange(24) * math.pi / 12])
LEADER = Pen(FAINT, 0.35)
GRID_COST, STACKING_COST, WALL_COST, LEADER_COST, EDGE_COST, LINE_COST = 3, 5, 12, 12, 15, 100
"""What each flaw of a place costs, in points of distance from the vertex."""

Values = dict[str, str]


class Placer:
    """Chooses places for labels, among the items of a panel from index `first` on."""

    def __init__(self, panel: Subfigure, drawing: Drawing, first: int) -> None:
        self.panel = panel
        self.markers = clearance.marker_boxes(panel.items[first:])
        self.walls = clearance.wall_edges(panel, drawing)
        self.edges = np.vstack([self.walls, clearance.frame(panel)])
        self.labels = np.zeros((0, 4))
        self.left_out = 0
        costs = {style.GRID.colour: GRID_COST, style.PENS[Role.EDGE].colour: EDGE_COST}
        paths: dict[Pen, list[Places]] = defaultdict(list)
        for item in panel.items:
            if isinstance(item, Lines):
                paths[item.pen] += item.paths
        for polygon in drawing.shapes.polygons if drawing.shapes else ():
            paths[style.GRID].append(panel.at(np.vstack([polygon, polygon[:1]])))
        self.lines = [
            (segments_of(each), pen.width, costs.get(pen.colour, LINE_COST))
            for pen, each in paths.items()
        ]

    def costs(self, boxes: Places) -> NDArray[np.float64]:
        """Return the cost of what each box would cover, or infinity if it may not be used."""
        panel = self.panel
        low = panel.left - OVERHANG, panel.top - 15
        high = panel.right + OVERHANG, panel.bottom + OVERHANG
        is_barred = ((boxes[:, :2] < low) | (boxes[:, 2:] > high)).any(axis=1)
        is_barred |= overlaps(grown(boxes, 1), np.vstack([self.markers, grown(self.labels, 0.5)]))
        is_barred |= crossings(grown(boxes, 0.9), self.edges).any(axis=1)
        if is_barred.all():
            return np.full(len(boxes), np.inf)
        boxes, costs = boxes[~is_barred], np.zeros((~is_barred).sum())
        costs += WALL_COST * clearance.encloses(self.walls, (boxes[:, :2] + boxes[:, 2:]) / 2)
        for segments, width, cost in self.lines:
            costs += cost * crossings(grown(boxes, width / 2 + 0.6), segments).sum(axis=1)
        totals = np.full(len(is_barred), np.inf)
        totals[~is_barred] = costs
        return totals

    def write(self, box: Places, rows: Sequence[str], size: int, colour: str = INK) -> None:
        self.labels = np.vstack([self.labels, box])
        for at, row in enumerate(rows):
            y = box[1] + (at + DIGIT_HEIGHT) * size
            self.panel.items.append(Text((box[0] + box[2]) / 2, y, row, size, "middle", colour))


def values(panel: Subfigure, drawing: Drawing, first: int) -> None:
    """Label the generated vertices. The panel's items before index `first` are its terrain."""
    ids = generated(drawing)
    if not (len(ids) and drawing.vertices.has_g):
        return
    placer, places = Placer(panel, drawing, first), panel.at(drawing.vertices.places(ids))
    in_cells = drawing.raster is not None and not drawing.raster.lattice.on_corners
    texts = _texts(drawing, ids.tolist(), in_cells)
    (_in_corners if in_cells else _beside)(placer, places, texts)
    panel.items[:] = [
        clearance.interrupted(item, placer.labels) if isinstance(item, Lines) else item
        for item in panel.items
    ]
    if placer.left_out:
        panel.legend[f"no room for {counted(placer.left_out, 'label')}"] = None


def _texts(drawing: Drawing, ids: Sequence[int], with_f: bool) -> list[Values]:
    """Return each vertex's values by name, without decimals if all of them are whole."""
    vertices, texts = drawing.vertices, []
    for state in map(vertices.values, ids):
        named = {
            "g": state.g or 0,
            "f": state.f if with_f and vertices.has_f else None,
            "h": state.h if vertices.has_h else None,
            "new h": vertices.learned_h(state),
        }
        known = {name: n for name, n in named.items() if n is not None and not math.isnan(n)}
        texts.append({name: format_value(n, drawing.decimals) for name, n in known.items()})
    if all(not text.partition(".")[2].strip("0") for each in texts for text in each.values()):
        return [{name: text.partition(".")[0] for name, text in each.items()} for each in texts]
    return texts


def _half_size(rows: Sequence[str], size: int) -> Places:
    width = max(width_of(row, size) for row in rows)
    return np.array([width / 2, (len(rows) - 1 + DIGIT_HEIGHT) * size / 2])


def _in_corners(placer: Placer, centres: Places, texts: Sequence[Values]) -> None:
    """Write each value in its corner. It may slide within its quarter of the cell."""
    reach = placer.panel.spacing / 2 - min(placer.panel.spacing / 20, 3)
    widest = max(width_of(text, 1) for each in texts for text in each.values())
    size = int(np.clip((reach - 1) / widest, 4, 7 if widest > 1.5 else 9))
    slides = np.array(list(product(np.linspace(0, 1, 7), repeat=2)))
    for centre, named in zip(centres, texts, strict=True):
        for name, text in named.items():
            half = _half_size([text], size)
            moves = slides * (reach - 2 * half - 1).clip(0)
            middles = centre + (reach - half - moves) * CORNERS[name][1]
            boxes = np.hstack([middles - half, middles + half])
            costs = placer.costs(boxes) + moves @ (1, 1.5)
            if np.isfinite(costs.min()):
                colour = style.PURPLE if name == "new h" else INK
                placer.write(boxes[costs.argmin()], [text], size, colour)
            else:
                placer.left_out += 1
    for name, (corner, _) in CORNERS.items():
        if any(name in each for each in texts):
            placer.panel.legend[f"{corner}: {name}"] = None


def _beside(placer: Placer, places: Places, texts: Sequence[Values]) -> None:
    """Write g+h near each vertex. The vertices with the fewest clear places choose first."""
    placer.panel.legend["labels: g+h" if "h" in texts[0] else "labels: g"] = None
    shapes = [_arrangements(each) for each in texts]
    size = 7 if max(width_of(each[0][0], 7) for each in shapes) < placer.panel.spacing - 4 else 6
    choices = [_candidates(places, at, shape, size) for at, shape in enumerate(shapes)]
    room = [(placer.costs(boxes[::5]) + costs[::5] < 20).sum() for boxes, costs, _ in choices]
    for at in np.argsort(room, kind="stable").tolist():
        (boxes, costs, needs_leader), place = choices[at], places[at]
        costs = costs + placer.costs(boxes)
        for best in costs.argsort(kind="stable")[: np.isfinite(costs).sum()].tolist():
            if needs_leader[best] and not _lead(placer, place, boxes[best]):
                continue
            placer.write(boxes[best], shapes[at][best * len(shapes[at]) // len(boxes)], size)
            break
        else:
            placer.left_out += 1


def _arrangements(named: Values) -> list[list[str]]:
    """Return the rows of a label with g and h on one line, and with g above h."""
    g, h = named["g"], f"+{named['h']}" if "h" in named else ""
    learned = named.get("new h")
    rest = [f"new h {learned}"] if learned not in (None, named.get("h")) else []
    return [[g + h, *rest], [g, h, *rest]] if h else [[g, *rest]]


def _candidates(
    places: Places, at: int, arrangements: Sequence[Sequence[str]], size: int
) -> tuple[Places, NDArray[np.float64], NDArray[np.bool_]]:
    """Return boxes around a vertex, their costs, and whether each needs a line to the vertex."""
    offsets = np.vstack([DIRECTIONS * gap for gap in GAPS])
    sides = np.tile((DIRECTIONS * 2).clip(-1, 1), (len(GAPS), 1))
    halves = [_half_size(rows, size) for rows in arrangements]
    boxes = np.vstack(
        [np.tile(places[at] + offsets + sides * half, 2) + np.r_[-half, half] for half in halves]
    )
    x, y = places[np.linalg.norm(places - places[at], axis=1).argsort()[:13]].T
    left, top, right, bottom = boxes.T[:, :, None]
    distances = np.hypot(x.clip(left, right) - x, y.clip(top, bottom) - y)
    own, other = distances[:, 0], distances[:, 1:].min(axis=1, initial=np.inf)
    needs_leader = (own > 14) | (other < own * 1.5)
    stacking = np.repeat(np.arange(len(halves)) * STACKING_COST, len(offsets))
    preference = np.tile(np.abs(sides[:, 0]) - sides[:, 1] / 4, len(halves))  # Below is best.
    return boxes, own + stacking + preference + LEADER_COST * needs_leader, needs_leader


def _lead(placer: Placer, place: Places, box: Places) -> bool:
    """Join a label to its vertex, unless that would cross another label. Return whether it did."""
    end = place.clip(box[:2] - 1, box[2:] + 1)
    start = place + (end - place) * min(placer.panel.dot_radius / np.linalg.norm(end - place), 1)
    leader = np.array([[start, end]])
    if len(placer.labels) and crossings(grown(placer.labels, 1), leader).any():
        return False
    placer.edges = np.vstack([placer.edges, leader])
    placer.panel.items.append(Lines(list(leader), LEADER))
    return True
