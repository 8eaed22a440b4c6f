"""Draws a volume as shaded cubes in an oblique view, with the paths that run between them.

x runs to the right, y towards the viewer and z upward. Inside this module, positions count from the
volume's first corner, so that cube (i, j, k) reaches from there to (i + 1, j + 1, k + 1).
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise, product
from typing import TYPE_CHECKING

import numpy as np

from anyangle.tui.painters.figure import style
from anyangle.tui.painters.figure.page import FAINT, PAPER, Item, Lines, Pen, Polygons, Text

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

    from anyangle.tui.painters.figure.page import Places
    from anyangle.tui.painters.figure.subfigure import Legend
    from anyangle.tui.view.drawing import Cubes

    Mask = NDArray[np.bool_]
    """Cubes, indexed `[x, y, z]`."""
    Points = NDArray[np.float64]
    """Rows of (x, y, z)."""

TO_VIEWER = np.array([0.43, 1, 0.37])
"""The direction of view. Its ratios are odd, so that nearby corners do not coincide on the page."""
ON_PAGE = np.array([(1, 0), (-TO_VIEWER[0], TO_VIEWER[2]), (0, -1)])
"""The step on the page for a unit step along each axis."""
SHADES = ("#a3a3a3", "#c6c6c6", "#e6e6e6")
"""The colours of the faces that look along x, y and z."""
FACES = np.array(
    [
        [(1, 0, 0), (1, 1, 0), (1, 1, 1), (1, 0, 1)],
        [(0, 1, 0), (1, 1, 0), (1, 1, 1), (0, 1, 1)],
        [(0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)],
    ]
)
MAX_FACES = 6000
"""More faces than this are unreadable, and leave TeX too little memory for the layer."""
MAX_WIDTH, MAX_HEIGHT, MAX_SIDE = 400, 290, 44
"""The largest size of the view and of one cube, in points."""
PADDING = 26
"""The room on each side for the names of the axes, in points."""
PRECISION, MAX_SAMPLES = 0.4, 40_000
"""Lines are tested for hiding at this spacing in points, unless that takes too many samples."""
NEAR = 0.501
"""A cube is beside a point if it is this close on every axis: just over half a cell."""
NUDGE = 1e-7


@dataclass(frozen=True)
class ObliqueCamera:
    origin: Places
    scale: float

    def at(self, points: ArrayLike) -> Places:
        return np.asarray(np.asarray(points, float) @ ON_PAGE * self.scale + self.origin)


def view(items: list[Item], legend: Legend, cubes: Cubes, top: float, width: float) -> float:
    """Append the view to `items`, centred in `width`, and return the y of its lower edge."""
    size = np.array(cubes.blocked.shape[::-1])
    corners = np.array(list(product((0, 1), repeat=3))) * size @ ON_PAGE
    low, extent = corners.min(axis=0), np.ptp(corners, axis=0)
    room = min(width - 2 * PADDING, MAX_WIDTH)
    scale = min(room / extent[0], MAX_HEIGHT / extent[1], MAX_SIDE)
    camera = ObliqueCamera(
        np.array([(width - extent[0] * scale) / 2, top + 12]) - low * scale, scale
    )
    lines = [
        (each, np.stack([each.starts, each.ends], axis=1) - cubes.corner)
        for each in cubes.segments
        if each.starts
    ]
    marked = np.reshape([mark.point for mark in cubes.marks], (-1, 3)) - cubes.corner
    paths = [_samples(ends, 0.25)[0] for each, ends in lines if each.role in cubes.path_roles]
    blocked = cubes.blocked if cubes.margin is None else cubes.blocked & ~cubes.margin
    walls, note = walls_to_draw(blocked.T, np.vstack([np.zeros((0, 3)), *paths]), marked)
    if note:
        legend[note] = None
    items += _room(camera, size, cubes)
    items += _faces(camera, walls)
    for each, ends in lines:
        pen = style.PENS[each.role]
        seen, hidden = split(walls, ends, PRECISION / scale)
        faint = Pen(pen.colour, pen.width * 0.6, (0.1, 1.5 + pen.width * 0.6))
        for parts, look, suffix in ((hidden, faint, ", behind cubes"), (seen, pen, "")):
            if parts:
                items.append(Lines([camera.at(part) for part in parts], look))
                if each.meaning:
                    legend[style.MEANINGS.get(each.role, each.meaning) + suffix] = look
    for mark, point, is_behind in zip(cubes.marks, marked, is_hidden(walls, marked), strict=True):
        marker, meaning = style.MARKERS[mark.role], style.MEANINGS.get(mark.role, mark.meaning)
        if is_behind:
            marker = marker._replace(fill=marker.fill and PAPER, edge=style.WALL)
            meaning = meaning and f"{meaning}, behind cubes"
        items += marker.at(camera.at([point]), 4.8)
        if meaning:
            legend[meaning] = marker
    return float(top + extent[1] * scale + 42)


def walls_to_draw(blocked: Mask, path: Points, marked: Points) -> tuple[Mask, str]:
    """Return the cubes to draw, and a note for the legend if those are not all of them.

    `path` holds evenly spaced points of the paths.
    """
    if _count_faces(blocked) <= MAX_FACES and is_hidden(blocked, path).sum() <= len(path) / 2:
        return blocked, ""
    around = np.vstack([path, marked])[:, None] + list(product((-NEAR, 0, NEAR), repeat=3))
    cells = np.floor(around).astype(int).reshape(-1, 3).clip(0, np.subtract(blocked.shape, 1))
    near = np.zeros_like(blocked)
    near[tuple(cells.T)] = blocked[tuple(cells.T)]
    if _count_faces(near) <= MAX_FACES:
        return near, "the oblique view has only the cubes beside a path or a mark"
    return np.zeros_like(blocked), "the oblique view leaves the cubes out: there are too many"


def _exposed(walls: Mask, axis: int) -> Mask:
    """Return the cubes whose face towards the viewer along an axis is not against another cube."""
    exposed = walls.copy(order="K")
    exposed.swapaxes(0, axis)[:-1] &= ~walls.swapaxes(0, axis)[1:]
    return exposed


def _count_faces(walls: Mask) -> int:
    return sum(int(np.count_nonzero(_exposed(walls, axis))) for axis in range(3))


def _faces(camera: ObliqueCamera, walls: Mask) -> list[Item]:
    """Return the faces from back to front. A cube can only hide one with a smaller x + y + z."""
    pen = Pen("#6e6e6e", min(camera.scale / 30, 0.4))
    cubes = [np.argwhere(_exposed(walls, axis)) for axis in range(3)]
    depths = [each.sum(axis=1) for each in cubes]
    return [
        Polygons(list(camera.at(chosen[:, None] + FACES[axis])), SHADES[axis], pen)
        for depth in np.unique(np.concatenate(depths))
        for axis in range(3)
        if len(chosen := cubes[axis][depths[axis] == depth])
    ]


def _room(camera: ObliqueCamera, size: NDArray[np.intp], cubes: Cubes) -> list[Item]:
    """Return the floor and the two far sides of the volume, and the names and ends of its axes."""
    sides = [camera.at((FACES[axis] - np.eye(3)[axis]) * size) for axis in range(3)]
    items: list[Item] = []
    if camera.scale >= 9:
        rules = [
            camera.at(np.eye(3)[axis] * at + np.outer((0, 1), np.eye(3)[along] * size))
            for axis, along in product(range(3), repeat=2)
            for at in range(1, size[axis])
            if axis != along
        ]
        items.append(Lines(rules, Pen("#dcdcdc", 0.4)))
    items.append(Polygons(sides, None, style.FRAME))
    # The axes are named along the outline, where no cube can cover them.
    inset = -cubes.corner % 1
    edges = ((0, 1, 0), (0, 14)), ((1, 0, 0), (15, 5)), ((0, 1, 0), (-13, 2))
    for axis, (edge, shift) in enumerate(edges):
        first, last = inset, size[axis] - inset
        names = {(first + last) / 2: "xyz"[axis]}
        if (last - first) * camera.scale * np.hypot(*ON_PAGE[axis]) > 30:
            names |= {at: f"{at + cubes.corner:g}" for at in (first, last)}
        for at, name in names.items():
            x, y = camera.at(size * edge + np.eye(3)[axis] * at) + shift
            items.append(Text(x, y, name, 9 if name.isalpha() else 7, "middle", FAINT))
    return items


def is_hidden(walls: Mask, points: Points) -> NDArray[np.bool_]:
    """Return whether the ray from each point to the viewer passes through a cube."""
    hidden = np.zeros(len(points), bool)
    rays, cells = np.arange(len(points)), np.floor(points + NUDGE * TO_VIEWER).astype(int)
    while (inside := (cells < walls.shape).all(axis=1)).any():
        rays, cells = rays[inside], cells[inside]
        hits = walls[tuple(cells.T)]
        hidden[rays[hits]] = True
        rays, cells = rays[~hits], cells[~hits]
        cells[np.arange(len(rays)), ((cells + 1 - points[rays]) / TO_VIEWER).argmin(axis=1)] += 1
    return hidden


def _samples(segments: Points, step: float) -> tuple[Points, NDArray[np.intp]]:
    """Cut segments into equal pieces. Return the pieces' middles, and the count per segment."""
    moves = segments[:, 1] - segments[:, 0]
    lengths = np.linalg.norm(moves, axis=1)
    counts = np.ceil(lengths / max(step, lengths.sum() / MAX_SAMPLES)).astype(np.intp).clip(1)
    which = np.repeat(np.arange(len(counts)), counts)
    shares = (np.arange(len(which)) - (counts.cumsum() - counts)[which] + 0.5) / counts[which]
    return segments[which, 0] + shares[:, None] * moves[which], counts


def split(walls: Mask, segments: Points, step: float) -> tuple[list[Points], list[Points]]:
    """Return the polylines that are seen and those that are hidden, to within `step`.

    `segments` is indexed `[segment, start or end, axis]`.
    """
    middles, counts = _samples(segments, step)
    flags = np.split(is_hidden(walls, middles), counts.cumsum()[:-1])
    parts: tuple[list[list[Points]], ...] = [], []
    for (start, end), hidden in zip(segments, flags, strict=True):
        cuts = [0, *(np.flatnonzero(np.diff(hidden)) + 1), len(hidden)]
        for first, last in pairwise(cuts):
            a, b = (start + (end - start) * at / len(hidden) for at in (first, last))
            polylines = parts[int(hidden[first])]
            if polylines and np.abs(polylines[-1][-1] - a).max() < NUDGE:
                polylines[-1].append(b)  # Dashes continue through the joint.
            else:
                polylines.append([a, b])
    return [np.array(each) for each in parts[0]], [np.array(each) for each in parts[1]]
