"""Describes the search nodes of Anya and Polyanya: an interval, and a root that sees all of it.

The region that a root sees through an interval is the triangle between them. Every point of the
interval is in sight of the root, so that triangle never overlaps a wall.
"""

from __future__ import annotations

from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

import numpy as np

from anyangle.core.recording.events import Status
from anyangle.core.support.tolerances import TOUCHING
from anyangle.tui.view.elements import Regions, Role

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.problem import Point
    from anyangle.core.replay.playback import Playback
    from anyangle.core.step import Namer

_tables: WeakKeyDictionary[Playback, NDArray[np.float64]] = WeakKeyDictionary()
"""Each search's triangles by interval number. A row is NaN until it is first needed."""


def current_node(playback: Playback) -> int | None:
    """Return the interval that the current step took from the open list, if it took one."""
    step = playback.current()
    return playback.log.vertex[playback.end_of(playback.step - 1)] if step and step.shape else None


def nodes_having(playback: Playback, status: Status) -> NDArray[np.intp]:
    """Return the intervals that have this status. They are numbered after the vertices."""
    size = playback.space.size
    return size + np.flatnonzero(np.asarray(playback.log.status)[size:] == status.value)


def triangles(playback: Playback, nodes: NDArray[np.intp]) -> NDArray[np.float64]:
    """Return each interval's root and two ends, indexed `[interval, corner, x or y]`."""
    search, rows = playback.search, nodes - playback.space.size
    table = _tables.get(playback, np.zeros((0, 3, 2)))
    if len(rows) and rows.max() >= len(table):
        more = np.full((2 * rows.max() + 1 - len(table), 3, 2), np.nan)
        table = _tables[playback] = np.concatenate([table, more])
    new = np.isnan(table[rows, 0, 0])
    if new.any():
        roots, which = np.unique(playback.parents(nodes[new]), return_inverse=True)
        table[rows[new], 0] = np.array([search.point(root) for root in roots.tolist()])[which]
        table[rows[new], 1:] = [search.shape(node) for node in nodes[new].tolist()]
    return table[rows]


def regions(playback: Playback) -> list[Regions]:
    """Return what the roots see through the open, the expanded and the current intervals."""
    current = current_node(playback)
    layers = (
        (Role.OPEN_REGION, "seen", nodes_having(playback, Status.OPEN)),
        (Role.CLOSED_REGION, "expanded", nodes_having(playback, Status.CLOSED)),
        (Role.CURRENT_REGION, "root's view", np.array([current] if current else [], np.intp)),
    )
    return [Regions(role, meaning, triangles(playback, nodes)) for role, meaning, nodes in layers]


def node_that_sees(playback: Playback, point: Point) -> int | None:
    """Return the interval whose region holds a point and whose root offers it the least g."""
    nodes = np.concatenate([nodes_having(playback, each) for each in (Status.OPEN, Status.CLOSED)])
    corners = triangles(playback, nodes) - point
    after = np.roll(corners, -1, axis=1)
    sides = corners[..., 0] * after[..., 1] - corners[..., 1] * after[..., 0]
    holds = (sides >= -TOUCHING).all(axis=1) | (sides <= TOUCHING).all(axis=1)
    # A flat triangle passes the first test for every point on its line.
    holds &= ((corners.min(axis=1) <= TOUCHING) & (corners.max(axis=1) >= -TOUCHING)).all(axis=1)
    if not holds.any():
        return None
    g = playback.values("g", nodes[holds]) + np.hypot(*corners[holds, 0].T)
    return int(nodes[holds][g.argmin()])


def short_name(ends: tuple[Point, ...], name: Namer, decimals: int) -> str:
    """Name a point or an interval: `2..5,3` in a row, `2,3..7` in a column, or `A1 to B2`."""
    first, last = (tuple(round(value, decimals) for value in end) for end in (min(ends), max(ends)))
    a, b = name(first).strip("()"), name(last).strip("()")
    if len(set(ends)) == 1:
        return a
    (x, y), (to_x, to_y) = ([f"{value + 0:.14g}" for value in end] for end in (first, last))
    if "," in a + b and ends[0][1] == ends[1][1]:
        return f"{x}..{to_x},{y}"
    if "," in a + b and ends[0][0] == ends[1][0]:
        return f"{x},{y}..{to_y}"
    return f"{a} to {b}"
