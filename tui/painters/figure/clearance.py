"""The geometry that keeps labels legible: what a box would cover, and gaps in lines around boxes.

Boxes are rows of (left, top, right, bottom). Segments are indexed `[segment, end, x or y]`.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from anyangle.tui.painters.figure import terrain
from anyangle.tui.painters.figure.page import Circles, Lines, Polygons

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.tui.painters.figure.page import Item, Places
    from anyangle.tui.painters.figure.subfigure import Subfigure
    from anyangle.tui.view.drawing import Drawing


def grown(boxes: Places, margin: float) -> Places:
    return np.asarray(boxes + np.array([-margin, -margin, margin, margin]))


def overlaps(boxes: Places, others: Places) -> NDArray[np.bool_]:
    """Return whether each box intersects any of `others`."""
    left, top, right, bottom = boxes.T[:, :, None]
    x1, y1, x2, y2 = others[_is_near(boxes, others[:, :2], others[:, 2:])].T
    return np.asarray(((left < x2) & (right > x1) & (top < y2) & (bottom > y1)).any(axis=1))


def _is_near(boxes: Places, lows: Places, highs: Places) -> NDArray[np.bool_]:
    meets = (highs >= boxes[:, :2].min(axis=0)) & (lows <= boxes[:, 2:].max(axis=0))
    return np.asarray(meets[:, 0] & meets[:, 1])


def crossings(boxes: Places, segments: Places) -> NDArray[np.bool_]:
    """Return whether a segment enters a box, as `[box, segment]`, leaving out distant segments."""
    starts, ends = segments[:, 0], segments[:, 1]
    is_near = _is_near(boxes, np.minimum(starts, ends), np.maximum(starts, ends))
    enters, leaves = _clip(boxes, segments[is_near])
    return np.asarray(enters < leaves)


def _clip(boxes: Places, segments: Places) -> tuple[Places, Places]:
    """Return the fractions of each segment at which it enters and leaves each box."""
    starts, moves = segments[:, 0], segments[:, 1] - segments[:, 0]
    moves = np.where(moves == 0, 1e-12, moves)
    x1, y1, x2, y2 = ((boxes[:, [n]] - starts[:, n % 2]) / moves[:, n % 2] for n in range(4))
    enters = np.maximum(np.minimum(x1, x2), np.minimum(y1, y2))
    leaves = np.minimum(np.maximum(x1, x2), np.maximum(y1, y2))
    return np.maximum(enters, 0), np.minimum(leaves, 1)


def segments_of(paths: Iterable[Places]) -> Places:
    return np.reshape([pair for path in paths for pair in pairwise(path)], (-1, 2, 2))


def marker_boxes(items: Sequence[Item]) -> Places:
    """Return the bounding box of each marker and arrowhead."""
    boxes = [np.zeros((0, 4))]
    for item in items:
        if isinstance(item, Circles):
            boxes.append(grown(np.tile(item.centres, 2), item.radius))
        elif isinstance(item, Polygons):
            boxes += [np.hstack([each.min(axis=0), each.max(axis=0)]) for each in item.outlines]
    return np.vstack(boxes)


def frame(panel: Subfigure) -> Places:
    return segments_of([panel.outline[[0, 1, 2, 3, 0]]])


def encloses(loops: Places, points: Places) -> NDArray[np.bool_]:
    """Return whether each point is inside the segments of `loops`, by the even-odd rule."""
    (x1, y1), (x2, y2) = loops.transpose(1, 2, 0)
    x, y = points.T[:, :, None]
    is_left = ((x2 - x1) * (y - y1) > (y2 - y1) * (x - x1)) == (y2 > y1)
    return np.asarray((((y1 > y) != (y2 > y)) & is_left).sum(axis=1) % 2 == 1)


def wall_edges(panel: Subfigure, drawing: Drawing) -> Places:
    """Return the edges of the walls, as closed loops with the walls inside."""
    edges = [np.zeros((0, 2, 2))]
    if drawing.raster:
        walls = np.pad(drawing.raster.walls[terrain.shown(panel)], 1)
        for changes, along in (np.diff(walls, axis=0)[:, 1:], 0), (np.diff(walls, axis=1)[1:], 1):
            starts = np.argwhere(changes)[:, ::-1]
            ends = np.stack([starts, starts + np.eye(2)[along]], axis=1)
            edges.append(ends * panel.scale + (panel.left, panel.top))
    if shapes := drawing.shapes:
        free = [panel.at(p) for at, p in enumerate(shapes.polygons) if at not in shapes.blocked]
        sides = segments_of(np.vstack([each, each[:1]]) for each in free)
        _, first, uses = np.unique(
            sides.sum(axis=1).round(3), axis=0, return_index=True, return_counts=True
        )
        edges += [sides[first[uses == 1]], frame(panel)]
        centres, radii = panel.at(shapes.circles), shapes.circles[:, 2] * panel.scale
        angles = np.linspace(0, 2 * np.pi, 65)
        for centre, radius in zip(centres, radii, strict=True):
            arcs = segments_of([centre + radius * np.c_[np.cos(angles), np.sin(angles)]])
            is_covered = np.linalg.norm(arcs[:, :, None] - centres, axis=3) < radii - 1e-6
            edges.append(arcs[~is_covered.all(axis=1).any(axis=1)])
    return np.vstack(edges)


def interrupted(lines: Lines, boxes: Places) -> Lines:
    """Return the lines with a gap wherever they would touch a box."""
    boxes = grown(boxes, lines.pen.width / 2 + 0.3)
    return Lines([part for path in lines.paths for part in _outside(path, boxes)], lines.pen)


def _outside(path: Places, boxes: Places) -> Iterator[Places]:
    segments = segments_of([path])
    enters, leaves = _clip(boxes, segments)
    if not (enters < leaves).any():
        yield path
        return
    part = [path[0]]
    for (start, end), ins, outs in zip(segments, enters.T, leaves.T, strict=True):
        reached = 0.0
        for first, last in sorted(zip(ins[ins < outs], outs[ins < outs], strict=True)):
            if first > reached:
                yield np.array([*part, start + first * (end - start)])
            reached = max(reached, last)
            part = [start + reached * (end - start)]
        if reached < 1:
            part.append(end)
    if len(part) > 1:
        yield np.array(part)
