"""Draws the edges of the navigation mesh that Polyanya builds from a grid."""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.spaces.corners import CornerSpace
from anyangle.tui.view.elements import Role, Segments

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.spaces.space import Space

MAX_EDGES = 5000
"""Of a larger mesh, only this many edges nearest to the search are drawn."""
STRIDE = 16
"""The visible part of a large mesh moves in steps of this many cells, so it is rarely rebuilt."""


def mesh_edges(space: Space, focus: Point) -> list[Segments]:
    """Return a grid's mesh edges, or [] for other worlds, whose polygons are already drawn."""
    if not isinstance(space, CornerSpace):
        return []
    if space.polygon_mesh().inner_edges.shape[1] <= MAX_EDGES:
        return [_edges(space, None)]
    return [_edges(space, tuple(STRIDE * round(value / STRIDE) for value in focus))]


@lru_cache(maxsize=2)
def _edges(space: CornerSpace, near: Point | None) -> Segments:
    edges = space.polygon_mesh().inner_edges
    if near is not None:
        away = abs(edges.mean(axis=0) - near).max(axis=1)
        edges = edges[:, np.argpartition(away, MAX_EDGES)[:MAX_EDGES]]
    starts, ends = (list(map(tuple, each)) for each in edges.tolist())
    meaning = "mesh" if near is None else "mesh nearby"
    return Segments(Role.EDGE, meaning, starts, ends, is_terrain=True)
