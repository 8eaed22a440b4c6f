"""Explain why a query has no path: a blocked endpoint, a margin, unknown space or walls."""

from __future__ import annotations

from typing import TYPE_CHECKING, Protocol

from anyangle.core.spaces.space import Edges, Space

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from anyangle.core.problem import Point, Problem

FREE_UNKNOWN = " (--unknown free frees it)"


class QueryLike(Protocol):
    """The parts of a `Query` that this module reads. Importing the class would make a cycle."""

    problem: Problem
    space: Space
    start: Point
    goal: Point

    @property
    def goals(self) -> tuple[Point, ...]: ...
    @property
    def on_corners(self) -> bool: ...
    @property
    def radius_in_words(self) -> str: ...
    def where(self, point: Point) -> str: ...


def _needed_endpoints(query: QueryLike) -> list[tuple[str, Point]]:
    """Return the endpoints that any path must have. No single one of several goals is needed."""
    return [("start", query.start), *([("goal", query.goal)] if len(query.goals) == 1 else [])]


def blocked_endpoint(query: QueryLike) -> str | None:
    for role, point in _needed_endpoints(query):
        vertex = query.space.vertex(point)
        if not query.space.is_free(vertex) or (
            query.start == query.goal and query.space.is_in_solid(vertex)
        ):
            return why_blocked(query, role, point)
    if not any(query.space.is_free(query.space.vertex(goal)) for goal in query.goals):
        return "every goal is blocked"
    return None


def why_blocked(query: QueryLike, role: str, point: Point) -> str:
    if in_margin(query, point):
        return (
            f"the {role} {query.where(point)} is in the margin: too near a wall "
            f"or the map's edge for {query.radius_in_words}"
        )
    if _touches(query, point, query.problem.world.unknown):
        return f"the {role} {query.where(point)} is in unknown space{FREE_UNKNOWN}"
    if query.problem.world.kind == "navmesh":
        near = query.problem.world.radius
        margin = f", or too near a wall for {query.radius_in_words}" if near else ""
        if built := getattr(query.problem.world.without_margin(), "built_radius", 0):
            margin += f", or within the radius {built:g} that the mesh keeps from walls"
        where = query.where(point)
        return f"the {role} {where} is in an obstacle, or outside the mesh{margin}"
    return f"the {role} {query.where(point)} is blocked"


def in_margin(query: QueryLike, point: Point) -> bool:
    """Return whether a blocked vertex is blocked only because of the radius."""
    return _touches(query, point, query.problem.world.margin)


def _touches(query: QueryLike, point: Point, cells: NDArray[np.bool_] | None) -> bool:
    """Return whether a vertex is one of the marked cells, or a corner of one."""
    if cells is None:
        return False
    cell = query.problem.grid.index(point)
    return bool(cells[tuple(slice(max(at - query.on_corners, 0), at + 1) for at in cell)].any())


def what_separates(query: QueryLike) -> str:
    """Return the reason why there is no path. The caller must know that there is none."""
    if reason := blocked_endpoint(query):
        return reason
    goal = "every goal" if len(query.goals) > 1 else "the goal"
    if (margin := query.problem.world.margin) is not None and margin.any():
        for role, point in _needed_endpoints(query):
            if in_margin(query, point) and not _touches(query, point, ~query.problem.grid.blocked):
                return (
                    f"the {role} {query.where(point)} is in the margin of {query.radius_in_words}"
                )
        walls = "walls" if query.problem.world.unknown is None else "walls, unknown space"
        apart = f"separate the start from {goal}"
        return f"{walls} or the margin of {query.radius_in_words} {apart}"
    if query.problem.world.unknown is not None:
        return f"walls or unknown space separate the start from {goal}{FREE_UNKNOWN}"
    edges = Edges(query.space.max_degree)
    for role, point in _needed_endpoints(query):
        vertex = query.space.vertex(point)
        (query.space.successors if role == "start" else query.space.predecessors)(
            vertex, vertex, edges
        )
        if edges.count == 0:
            return f"the {role} {query.where(point)} is walled in"
    return f"walls separate the start from {goal}"
