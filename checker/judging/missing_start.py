"""Complete a path that leaves out the start, as many correct programs return it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from anyangle.checker.parsing.output import PrintedVertex
from anyangle.core.catalog.graphs import GRAPHS

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.solving.query import Query


def with_start(query: Query, path: Sequence[PrintedVertex]) -> Sequence[PrintedVertex]:
    """Add the start to a path that joins the goal to a vertex one segment from the start."""
    points, start = [claim.point for claim in path], PrintedVertex(query.start)
    if not points:
        return [start] if query.start == query.goal else path
    if query.start in points:
        return path
    if points[-1] == query.goal and _follows_start(query, points[0]):
        return [start, *path]
    if points[0] == query.goal and _follows_start(query, points[-1]):
        return [*path, start]
    return path


def _follows_start(query: Query, point: Point) -> bool:
    space = query.space
    if not query.problem.world.has_cells or len(point) != len(query.start):
        return False
    if space.nearest(point) != point:
        return False
    if query.algorithm.any_angle and space.line_of_sight(*map(space.vertex, (query.start, point))):
        return True
    offsets = [abs(a - b) for a, b in zip(query.start, point, strict=True)]
    return (sum if GRAPHS[query.graph].neighbours == 4 else max)(offsets) == 1
