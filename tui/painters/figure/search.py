"""Draws a run on a figure: the status of its vertices, its search tree, its lines and its marks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.errors import InputError
from anyangle.tui.painters.figure import style, terrain
from anyangle.tui.painters.figure.page import FAINT, PAPER, Circles, Lines, Pen, Polygons
from anyangle.tui.view.elements import RUN_MARKS, Role

if TYPE_CHECKING:
    from anyangle.tui.painters.figure.page import Places
    from anyangle.tui.painters.figure.subfigure import Subfigure
    from anyangle.tui.view.drawing import Drawing
    from anyangle.tui.view.elements import Mark, Segments
    from anyangle.tui.view.vertices import Ids, Vertices

MAX_TREE_VERTICES = 40_000
"""The largest search tree that a figure draws, in vertices."""
MIN_MARKER_SPACING = 4
"""Vertices closer together than this many points are drawn as filled squares, not markers."""
UNDER_VERTICES = (Role.EDGE, Role.JUMP, Role.OFF_LAYER)
ON_CELLS = (Role.CELL_TO_EDIT, Role.TESTED_CELL, Role.CELL_IN_TEST)
RUNNERS = (Role.AGENT, *RUN_MARKS)
"""The marks that are drawn inside the goal or target once they reach it."""
STARTS, OVER_START = (Role.START, Role.DEPARTURE), (Role.ROOT, Role.AGENT)
"""The marks of the start, and those that replace it when they are at the same point."""


def states_of(vertices: Vertices) -> dict[int, style.StatusStyle]:
    if not vertices.is_difference:
        return style.STATES
    named = dict(enumerate(vertices.difference_labels, 1))
    return {
        status: state._replace(meaning=named.get(status, state.meaning))
        for status, state in style.DIFFERENCES.items()
    }


def generated(drawing: Drawing) -> Ids:
    """Return the ids of the generated vertices, limited on a grid to the area and layer shown."""
    ids = drawing.vertices.within(drawing.bounds) if drawing.raster else None
    return drawing.vertices.generated() if ids is None else ids[drawing.vertices.statuses[ids] > 0]


def areas(panel: Subfigure, drawing: Drawing) -> bool:
    """Fill a square around each vertex if that beats markers, and return whether it did."""
    if drawing.raster is None:
        return False
    lattice = drawing.raster.lattice
    overhang = 0.5 if lattice.on_corners else 0
    if lattice.colouring != "state":
        if lattice.on_corners and panel.spacing > 25:
            return False
        ids = lattice.at(np.arange(lattice.columns), np.arange(lattice.rows)[:, None])
        levels = lattice.heat(ids.ravel()).reshape(ids.shape)
        for level, colour in enumerate(style.HEAT):
            terrain.fill(panel, levels == level, colour, overhang)
        return True
    if panel.spacing >= MIN_MARKER_SPACING:
        return False
    table = lattice.status_table()
    for status, state in states_of(lattice).items():
        if terrain.fill(panel, table == status, state.area, overhang):
            panel.legend[state.meaning] = state.area
    return True


def markers(panel: Subfigure, drawing: Drawing, has_areas: bool, is_labelled: bool) -> None:
    vertices = drawing.vertices
    if vertices.colouring != "state" and not has_areas:
        ids = vertices.within(drawing.bounds)
        levels, radius = vertices.heat(ids), min(panel.spacing * 0.4, 7.5)
        for level, colour in enumerate(style.HEAT):
            places = panel.at(vertices.places(ids[levels == level]))
            panel.items.append(Circles(places, radius, colour, style.FRAME if radius > 3 else None))
    if not is_labelled and (has_areas or vertices.colouring != "state"):
        return
    if drawing.shapes and len(drawing.shapes.circles):
        panel.items.append(Circles(panel.at(drawing.shapes.circles), panel.dot_radius / 3, FAINT))
    ids = generated(drawing)
    for status, state in states_of(vertices).items():
        if len(chosen := ids[vertices.statuses[ids] == status]):
            panel.items += state.marker.at(panel.at(vertices.places(chosen)), panel.dot_radius)
            panel.legend[state.meaning] = state.marker


def links(panel: Subfigure, drawing: Drawing) -> Places:
    """Return the line from each vertex to its parent, indexed `[link, end, x or y]`."""
    vertices, ids = drawing.vertices, generated(drawing)
    if len(ids) > MAX_TREE_VERTICES:
        raise InputError(
            f"the search tree has {len(ids):,} vertices, and a figure can show "
            f"{MAX_TREE_VERTICES:,}: choose an earlier step"
        )
    states = [vertices.values(vertex) for vertex in ids.tolist()]
    pairs = [(each.point[:2], each.parent[:2]) for each in states if each.parent]
    return panel.at(np.reshape([pair for pair in pairs if pair[0] != pair[1]], (-1, 2, 2)))


def tree(panel: Subfigure, drawing: Drawing) -> None:
    if len(branches := links(panel, drawing)):
        pen = style.TREE._replace(width=min(max(panel.spacing / 14, 0.25), 0.8))
        panel.items.append(Lines(list(branches), pen))
        panel.legend["search tree"] = style.TREE


def arrows(panel: Subfigure, drawing: Drawing) -> None:
    """Draw a short arrow from each vertex towards its parent."""
    shafts, heads = [], []
    in_cells = drawing.raster is not None and not drawing.raster.lattice.on_corners
    longest = panel.spacing * 0.28 if in_cells else 18  # A cell's corners hold its values.
    for here, parent in links(panel, drawing):
        distance = float(np.linalg.norm(parent - here))
        along = (parent - here) / distance
        across, tip = along[::-1] * (1.9, -1.9), here + along * min(longest, distance * 0.45)
        shafts.append(np.array([here, tip - along]))
        heads.append(np.array([tip, tip - 5 * along + across, tip - 5 * along - across]))
    if shafts:
        panel.items += [Lines(shafts, style.ARROW), Polygons(heads, style.ARROW.colour)]
        panel.legend["to parent"] = style.ARROW


def lines(panel: Subfigure, layers: Sequence[Segments]) -> None:
    for each in layers:
        if each.starts:
            pen = style.PENS[each.role]
            if each.meaning:
                panel.legend[style.MEANINGS.get(each.role, each.meaning)] = pen
            if panel.spacing < terrain.MIN_GRID_SPACING:
                pen = Pen(pen.colour, pen.width * 0.8, tuple(dash * 0.8 for dash in pen.dashes))
            panel.items.append(Lines(list(_joined(panel.at(each.places))), pen))


def _joined(segments: Places) -> Iterator[Places]:
    """Join consecutive segments into polylines, so that dashes continue through the joints."""
    starts, ends = segments
    breaks = np.flatnonzero((starts[1:] != ends[:-1]).any(axis=1)) + 1
    for first, last in zip([0, *breaks], [*breaks, len(starts)], strict=True):
        path = np.vstack([starts[first], ends[first:last]])
        if len(path) > 2:
            moves = np.diff(path, axis=0)
            turns = np.abs(np.diff(np.arctan2(moves[:, 1], moves[:, 0]))) > 1e-9
            path = path[np.concatenate([[True], turns, [True]])]
        yield path


def marks(panel: Subfigure, chosen: Sequence[Mark], inset: float = 0) -> None:
    """Draw the marks. `inset` is the offset from a cell's coordinates to its centre."""
    goals = [mark.point for mark in chosen if mark.role in (Role.GOAL, Role.TARGET)]
    arrived = [mark for mark in chosen if mark.role in RUNNERS and mark.point in goals]
    covers = [mark.point for mark in chosen if mark.role in OVER_START]
    covered = [mark for mark in chosen if mark.role in STARTS and mark.point in covers]
    for mark in [*(each for each in chosen if each not in arrived + covered), *arrived]:
        marker, meaning = style.MARKERS[mark.role], style.MEANINGS.get(mark.role, mark.meaning)
        if mark.role in OVER_START and any(mark.point == start.point for start in covered):
            meaning = meaning and f"{meaning}, at the start"
        if mark.elsewhere:
            marker = marker._replace(fill=marker.fill and PAPER, edge=style.WALL)
            meaning = meaning and f"{meaning}, in another layer"
        place = np.add([mark.point], inset if mark.role in ON_CELLS else 0)
        drawn, radius, shift = marker, panel.mark_radius, np.zeros(2)
        if mark in arrived:
            radius *= 1 if len(arrived) == 1 else 0.7
            row, column = divmod(arrived.index(mark), 2)
            shift = (2 * np.array([column, row]) - (len(arrived) > 1, len(arrived) > 2)) * radius
        elif mark.role in (Role.GOAL, Role.TARGET) and arrived:
            drawn, radius = marker._replace(letter=""), radius * 1.6
        panel.items += drawn.at(panel.at(place) + shift, radius)
        if meaning:
            panel.legend[meaning] = marker


def blockers(panel: Subfigure, drawing: Drawing, inset: float) -> None:
    if drawing.blockers:
        places = panel.at(np.add(drawing.blockers, inset))
        panel.items += style.CULPRIT.at(places, min(max(panel.spacing * 0.35, 2), 5))
        panel.legend["blocks the view"] = style.CULPRIT
