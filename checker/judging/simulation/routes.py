"""How a program can have come to a vertex that the algorithm did not reach so."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple, Protocol

from anyangle.checker.judging.mismatches import RouteTaken
from anyangle.checker.judging.simulation.faulty_graph import FaultyGraph, is_square
from anyangle.checker.judging.transcript import Expansion, Range, overlap
from anyangle.core.catalog.graphs import GRAPHS, space_of

if TYPE_CHECKING:
    from anyangle.checker.judging.simulation.arithmetic import Arithmetic
    from anyangle.core.problem import Point
    from anyangle.core.solving.query import Query

# Of several routes that fit, the one that asks least of the program is taken.
MOST_INNOCENT_FIRST = ("latest", "earlier", "border", "gap-rule", "line-of-sight")


class SearchSoFar(Protocol):
    query: Query
    ground: FaultyGraph
    arithmetic: Arithmetic
    rule: str
    start: int
    routes: dict[int, dict[int, Range]]
    closed_at: dict[int, int]

    def extended(self, via: int, length: float) -> Range: ...
    def straight(self, parent: int, vertex: int, other: int) -> Range: ...
    def neighbours_closed(self, vertex: int) -> dict[int, Range]: ...


class Candidate(NamedTuple):
    parent: int
    g: Range
    origin: RouteTaken


def trace_origin(
    search: SearchSoFar, entry: Expansion
) -> tuple[RouteTaken | None, dict[int, Range]]:
    """What explains a vertex's printed g, or its being open, and the routes to go on with."""
    candidates = list(_candidates(search, entry.vertex)) if is_square(search.query) else []
    fitting = [each for each in candidates if entry.g is None or overlap(entry.g, each.g)]
    fitting = [each for each in fitting if each.parent == entry.parent] or fitting
    if not fitting:
        parents = (
            search.routes.get(entry.vertex)
            or [each.parent for each in candidates]
            or [search.start]
        )
        g = entry.g or (search.query.space.distance(search.start, entry.vertex), 1e9)
        return None, dict.fromkeys(parents, g if g[0] <= g[1] < 2e9 else (0.0, 1e9))
    best = min(fitting, key=lambda each: MOST_INNOCENT_FIRST.index(each.origin.kind))
    if best.origin.kind == "latest" and any(each.origin.kind == "earlier" for each in fitting):
        best.origin.kind = "earlier"
    return best.origin, {each.parent: each.g for each in fitting}


def _candidates(search: SearchSoFar, vertex: int) -> Iterator[Candidate]:
    """From each closed neighbour: the move, and the line from each parent that it can have."""
    ground, point = search.ground, search.query.space.point
    near = sorted(
        filter(search.closed_at.__contains__, ground.around(vertex)),
        key=search.closed_at.__getitem__,
    )
    allowed = [other for other in near if any(to == vertex for to, _ in ground.moves(other))]
    for other in near:
        if other in allowed:
            rightly = RouteTaken("latest" if other == allowed[-1] else "earlier", point(other))
        else:
            rightly = blocked_line(search.query, ground, point(other), point(vertex), is_move=True)
        parents = list(search.routes[other]) if search.rule != "moves" else []
        seeing = [parent for parent in parents if ground.sees(parent, vertex)]
        by_move = rightly
        if other in allowed and seeing and seeing == parents and search.rule == "lines":
            by_move = _missed_line(search.query, ground, point(seeing[0]), point(vertex))
        yield Candidate(
            other, search.extended(other, search.arithmetic.length(other, vertex)), by_move
        )
        for parent in parents:
            by_line = rightly
            if other in allowed and parent not in seeing:
                by_line = blocked_line(
                    search.query, ground, point(parent), point(vertex), is_move=False
                )
            yield Candidate(parent, search.straight(parent, other, vertex), by_line)


def blocked_line(
    query: Query, ground: FaultyGraph, a: Point, b: Point, is_move: bool
) -> RouteTaken:
    """What rule a move or a line between two vertices of a square graph breaks."""
    space, on_corners = query.space, GRAPHS[query.graph].on_corners
    source, target = space.vertex(a), space.vertex(b)
    cell = space.obstacle(source, target)
    wall = space.cell_point(cell) if cell >= 0 else b
    if on_corners and (side := ground.border_along(a, b)) and cell >= 0:
        inside = wall[0] - (1 if side == "E" else 0), wall[1] - (1 if side == "S" else 0)
        return RouteTaken("border", a, is_move, inside)
    if on_corners:
        is_gap = space_of(query.problem.world, query.graph, "open").line_of_sight(source, target)
    elif query.options.diagonals:
        loosest = space_of(query.problem.world, query.graph, "open", "any")
        is_gap = loosest.line_of_sight(source, target)
    else:
        is_gap = max(abs(a[0] - b[0]), abs(a[1] - b[1])) == 1 and space.is_free(target)
    return RouteTaken("gap-rule" if is_gap else "line-of-sight", a, is_move, wall)


def _missed_line(query: Query, ground: FaultyGraph, a: Point, b: Point) -> RouteTaken:
    closed = space_of(query.problem.world, query.graph, "closed")
    is_gap = not closed.line_of_sight(closed.vertex(a), closed.vertex(b))
    return RouteTaken(
        "gap-rule" if is_gap else "border" if ground.border_along(a, b) else "line-of-sight",
        a,
        False,
    )
