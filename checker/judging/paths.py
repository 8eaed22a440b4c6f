"""Decide whether another program's path is legal, and compare it with the shortest paths."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import groupby, pairwise, product
from typing import TYPE_CHECKING

from anyangle.checker.judging.verdicts import Judgement
from anyangle.checker.parsing.output import PrintedVertex
from anyangle.core.analysis.shortest import ShortestPathSearch, can_find_shortest
from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.errors import InputError
from anyangle.core.solving.query import Query
from anyangle.core.spaces.space import Edges
from anyangle.core.support.polyline import path_length
from anyangle.core.support.tolerances import NEGLIGIBLE

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.step import Namer

Cell = tuple[int, ...]
Place = tuple[Fraction, ...]
"""An exact position, in units of cells."""


def judge_path(
    query: Query,
    claims: Sequence[PrintedVertex],
    along_edges: bool = False,
    name: Namer | None = None,
) -> Judgement:
    """Judge a path, which may be listed from either end. An empty path claims that none exists."""
    if not claims:
        found = Query(query.problem, replace(query.options, algo="astar")).run().found
        return Judgement("it gives no path, but there is one", 1) if found else Judgement()
    path: list[Point] = []
    name = name or query.name
    for claim in claims:
        try:
            path.append(_validate_point(query, claim.point))
        except InputError:
            return Judgement(
                f"{name(claim.point)} is off the map, or is not a vertex", max(len(path), 1)
            )
    is_reversed = path[0] == query.goal and len(path) > 1
    first, last = (query.goal, query.start) if is_reversed else (query.start, query.goal)
    keeps_to_edges = True
    if path[0] != first:
        return Judgement(f"it begins at {name(path[0])}, not at {name(first)}", 1)
    for step, (a, b) in enumerate(pairwise(path if len(path) > 1 else path * 2), 1):
        at_gap = a not in (first, b) and _is_vertex(query, a) and not _may_pass(query, a)
        wall = _obstacle(query, a, b)
        if wall is not None:
            text = f"{_name_wall(query, wall, name)} blocks the segment"
            return Judgement(
                f"{text} from {name(a)} to {name(b)}", step, {"cell": wall, "segment": (a, b)}
            )
        if at_gap:
            return Judgement(f"it passes through the closed gap at {name(a)}", step, {"gap": a})
        keeps_to_edges = keeps_to_edges and _count_edges(query, a, b) is not None
        if along_edges and not keeps_to_edges:
            move = f"the segment from {name(a)} to {name(b)}"
            return Judgement(f"{move} is not along the edges of {query.graph}", step)
    if path[-1] != last:
        ends = f"it ends at {name(path[-1])}, not at {name(last)}"
        return Judgement(ends, max(len(path) - 1, 1))
    measures = {"length": path_length(path), "cost": _cost(query, path)}
    return Judgement(details={**measures, "along_edges": keeps_to_edges})


def with_comparisons(query: Query, judgement: Judgement, any_angle: bool = True) -> Judgement:
    """Add the shortest costs to a valid path's details, and its excess over each (0.01 is 1%)."""
    cost = judgement.details.get("cost")
    if cost is None:
        return judgement
    plain = Query(query.problem, replace(query.options, algo="astar", heuristic=None, weight=1))
    best = {
        "grid": plain.run().cost,
        "any_angle": ShortestPathSearch(query).advance().length
        if any_angle and can_find_shortest(query)
        else None,
    }
    details = dict(judgement.details)
    for kind, shortest in best.items():
        details[f"shortest_{kind}"] = shortest
        details[f"excess_{kind}"] = round(cost / shortest - 1, 12) + 0 if shortest else None
    return replace(judgement, details=details)


def _name_wall(query: Query, wall: Point, name: Namer) -> str:
    text, margin = query.space.name_wall(name(wall)), query.problem.world.margin
    if (
        margin is not None
        and _is_on_the_map(query, wall)
        and margin[query.problem.grid.index(wall)]
    ):
        return f"{text}, in the margin of {query.radius_in_words},"
    return text


def _cost(query: Query, path: list[Point]) -> float:
    return query.space.path_cost([point for point, _ in groupby(path)])


def _validate_point(query: Query, point: Point) -> Point:
    """Return the point as a place on the map, or raise InputError.

    On a lattice a path may turn between vertices, as Field D*'s paths do.
    """
    space = query.space
    if space.is_between_vertices(point):
        for whole in math.floor, math.ceil:
            space.vertex(tuple(map(whole, point)))
        return point
    return space.point(space.vertex(point))


def _is_vertex(query: Query, point: Point) -> bool:
    return not query.space.is_between_vertices(point)


def moves_and_fewest(query: Query, claims: Sequence[PrintedVertex]) -> tuple[int, int]:
    """Return the number of moves in a legal path along edges, and the fewest that are possible."""
    moves = sum(_count_edges(query, a.point, b.point) or 0 for a, b in pairwise(claims))
    options = replace(query.options, algo="bfs", heuristic=None, weight=1)
    return moves, len(Query(query.problem, options).run().path) - 1


def _count_edges(query: Query, a: Point, b: Point) -> int | None:
    """Return how many edges of the graph make up a segment, or None if it leaves the edges."""
    if not (_is_vertex(query, a) and _is_vertex(query, b)):
        return None
    space, edges = query.space, Edges(query.space.max_degree)
    at, end, count = space.vertex(a), space.vertex(b), 0
    while at >= 0 and at != end:
        space.successors(at, end, edges)
        left, onward = space.distance(at, end), edges.to[: edges.count]
        detours = {v: space.distance(at, v) + space.distance(v, end) - left for v in onward}
        at = next((v for v, detour in detours.items() if detour < NEGLIGIBLE), -1)
        count += 1
    return count if at == end else None


def _may_pass(query: Query, point: Point) -> bool:
    return query.space.may_pass(query.space.vertex(point))


def _obstacle(query: Query, a: Point, b: Point) -> Point | None:
    """Return a cell that blocks the segment, or None. Exact fractions decide between vertices."""
    space = query.space
    if _is_vertex(query, a) and _is_vertex(query, b):
        cell = space.obstacle(space.vertex(a), space.vertex(b))
        return space.cell_point(cell) if cell >= 0 else None
    on_corners = GRAPHS[query.graph].on_corners
    inset = Fraction(not on_corners, 2)
    start, end = (tuple(Fraction(str(value)) + inset for value in point) for point in (a, b))
    for at, place in enumerate(_sample_points(start, end)):
        touched = list(product(*(range(math.ceil(v) - 1, math.floor(v) + 1) for v in place)))
        walls = [cell for cell in touched if _is_wall(query, cell)]
        free = [cell for cell in touched if cell not in walls]
        inside = at > 0 and place != end
        closed_gap = query.options.gaps == "closed" and inside and not _are_connected(free)
        if len(touched) == 4 and _may_cut(query.options.diagonals, free):
            continue
        if walls and (not on_corners or not free or closed_gap):
            return walls[0]
    return None


def _may_cut(diagonals: str | None, free: list[Cell]) -> bool:
    """Return whether a path between cell centres may touch a corner with these free cells."""
    return bool(free) and (diagonals == "any" or (diagonals == "one-side" and _are_connected(free)))


def _sample_points(start: Place, end: Place) -> list[Place]:
    """Return the points where a segment meets grid lines, and the midpoints between them."""
    times = {Fraction(0), Fraction(1)}
    for a, b in zip(start, end, strict=True):
        if a != b:
            times |= {
                (n - a) / (b - a) for n in range(math.ceil(min(a, b)), math.floor(max(a, b)) + 1)
            }
    times |= {(before + after) / 2 for before, after in pairwise(sorted(times))}
    return [tuple(a + t * (b - a) for a, b in zip(start, end, strict=True)) for t in sorted(times)]


def _is_wall(query: Query, cell: Cell) -> bool:
    grid = query.problem.grid
    return not _is_on_the_map(query, cell) or bool(grid.blocked[grid.index(cell)])


def _is_on_the_map(query: Query, cell: Point) -> bool:
    grid = query.problem.grid
    return all(
        0 <= at < side for at, side in zip(grid.index(cell), grid.blocked.shape, strict=True)
    )


def _are_connected(cells: list[Cell]) -> bool:
    """Return whether the cells are connected through shared sides."""
    joined = cells[:1]
    for cell in joined:
        joined += [other for other in cells if other not in joined and math.dist(cell, other) == 1]
    return len(joined) == len(cells)
