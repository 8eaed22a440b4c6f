"""Builds the complete visibility graph for display.

A search tests only the edges that could improve a path, so its log does not hold the whole graph.
"""

from __future__ import annotations

from itertools import combinations
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.problem import Grid
from anyangle.tui.view.elements import Role, Segments

if TYPE_CHECKING:
    from anyangle.core.solving.query import Query

MAX_CORNERS, MAX_EDGES = 600, 12_000
"""Size limits. Every pair of vertices needs a line-of-sight check, and every edge is drawn."""
GRAPHS = ("corner8", "tri6", "hex12", "navmesh", "waypoints")


def visibility_graph(query: Query) -> Segments:
    """Join each mutually visible pair among the start, the goal and the wall corners."""
    if query.graph not in GRAPHS:
        raise InputError(f"a visibility graph is drawn on {', '.join(GRAPHS)}, not {query.graph}")
    space = query.space
    ends = map(space.vertex, (query.start, *query.goals))
    vertices = [each for each in dict.fromkeys([*ends, *_corners(query)]) if space.is_free(each)]
    _check_limit(MAX_CORNERS, len(vertices), "vertices")
    edges = [pair for pair in combinations(vertices, 2) if space.line_of_sight(*pair)]
    _check_limit(MAX_EDGES, len(edges), "edges")
    lines = [(space.point(a), space.point(b)) for a, b in edges]
    return Segments.of(Role.EDGE, f"visibility graph, {len(edges):,} edges", lines)


def _corners(query: Query) -> list[int]:
    """Return the wall corners that are vertices of the graph.

    On a square grid every corner of a blocked cell counts, as in the course's definition, even a
    corner at which no shortest path turns.
    """
    world = query.problem.world
    if not isinstance(world, Grid):
        return list(query.space.corners())
    walls = np.pad(world.blocked, 1)
    nw, ne, sw, se = walls[:-1, :-1], walls[:-1, 1:], walls[1:, :-1], walls[1:, 1:]
    is_corner = (nw | ne | sw | se) & ~(nw & ne & sw & se)
    if query.options.gaps == "closed":
        is_corner &= ~((nw == se) & (ne == sw))
    places = np.argwhere(is_corner) + world.origin
    if len(places) > 4 * MAX_CORNERS:  # Fail early, because looking up each vertex is slow.
        _check_limit(MAX_CORNERS, len(places), "corners")
    return [query.space.vertex((x, y)) for y, x in places.tolist()]


def _check_limit(limit: int, number: int, things: str) -> None:
    """Raise InputError if the count exceeds its limit."""
    if number > limit:
        raise InputError(
            f"this visibility graph is too large to draw: it has {number:,} {things}, "
            f"and the limit is {limit:,}"
        )
