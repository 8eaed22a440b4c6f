"""Work out how a program reached a vertex that the algorithm would not have reached that way.

The route, such as a move through a wall, points to the bug. It also gives the simulator a g and a
parent to continue with.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple, Protocol

from anyangle.checker.judging.mismatches import RouteKind, RouteTaken
from anyangle.checker.judging.simulation.bug_model import MapSide
from anyangle.checker.judging.simulation.faulty_graph import FaultyGraph, is_square_grid
from anyangle.checker.judging.simulation.search_state import ParentRule
from anyangle.checker.judging.transcript import Expansion, Range, overlap
from anyangle.core.catalog.graphs import GRAPHS, space_of

if TYPE_CHECKING:
    from anyangle.checker.judging.simulation.arithmetic import Arithmetic
    from anyangle.core.problem import Point
    from anyangle.core.solving.query import Query

UNBOUNDED_G = 1e9
"""The upper end of a range for a g about which nothing is known."""


class SearchSoFar(Protocol):
    """The part of the simulator's state that this module reads."""

    query: Query
    graph: FaultyGraph
    arithmetic: Arithmetic
    rule: ParentRule
    start: int
    routes: dict[int, dict[int, Range]]
    closed_at: dict[int, int]

    def extend_g(self, via: int, length: float) -> Range: ...
    def path_two_g(self, parent: int, vertex: int, other: int) -> Range: ...
    def routes_from_closed(self, vertex: int) -> dict[int, Range]: ...


class Candidate(NamedTuple):
    parent: int
    g: Range
    route: RouteTaken


def infer_route(
    search: SearchSoFar, entry: Expansion
) -> tuple[RouteTaken | None, dict[int, Range]]:
    """Return the route that explains an expansion, if any, and the parents to continue with.

    A route must fit the printed g. If several fit, the most innocent is reported.
    """
    candidates = list(_candidates(search, entry.vertex)) if is_square_grid(search.query) else []
    fitting = [each for each in candidates if entry.g is None or overlap(entry.g, each.g)]
    fitting = [each for each in fitting if each.parent == entry.parent] or fitting
    if not fitting:
        parents = (
            search.routes.get(entry.vertex)
            or [each.parent for each in candidates]
            or [search.start]
        )
        g = entry.g or (search.query.space.distance(search.start, entry.vertex), UNBOUNDED_G)
        return None, dict.fromkeys(
            parents, g if g[0] <= g[1] < 2 * UNBOUNDED_G else (0.0, UNBOUNDED_G)
        )
    best = min(fitting, key=lambda each: list(RouteKind).index(each.route.kind))
    if best.route.kind is RouteKind.LATEST and any(
        each.route.kind is RouteKind.EARLIER for each in fitting
    ):
        best.route.kind = RouteKind.EARLIER
    return best.route, {each.parent: each.g for each in fitting}


def _candidates(search: SearchSoFar, vertex: int) -> Iterator[Candidate]:
    """Yield the move from each closed neighbour, and the line from each of its possible parents."""
    graph, point = search.graph, search.query.space.point
    near = sorted(
        filter(search.closed_at.__contains__, graph.around(vertex)),
        key=search.closed_at.__getitem__,
    )
    allowed = [other for other in near if any(to == vertex for to, _ in graph.moves(other))]
    for other in near:
        if other in allowed:
            route_taken = RouteTaken(
                RouteKind.LATEST if other == allowed[-1] else RouteKind.EARLIER, point(other)
            )
        else:
            route_taken = classify_blocked_line(
                search.query, graph, point(other), point(vertex), is_move=True
            )
        parents = list(search.routes[other]) if search.rule is not ParentRule.MOVES else []
        seeing = [parent for parent in parents if graph.sees(parent, vertex)]
        by_move = route_taken
        if other in allowed and seeing and seeing == parents and search.rule is ParentRule.LINES:
            by_move = _classify_missed_line(search.query, graph, point(seeing[0]), point(vertex))
        yield Candidate(
            other, search.extend_g(other, search.arithmetic.length(other, vertex)), by_move
        )
        for parent in parents:
            by_line = route_taken
            if other in allowed and parent not in seeing:
                by_line = classify_blocked_line(
                    search.query, graph, point(parent), point(vertex), is_move=False
                )
            yield Candidate(parent, search.path_two_g(parent, other, vertex), by_line)


def classify_blocked_line(
    query: Query, graph: FaultyGraph, a: Point, b: Point, is_move: bool
) -> RouteTaken:
    """Classify an illegal move or line between two vertices of a square grid."""
    space, on_corners = query.space, GRAPHS[query.graph].on_corners
    source, target = space.vertex(a), space.vertex(b)
    cell = space.obstacle(source, target)
    wall = space.cell_point(cell) if cell >= 0 else b
    if on_corners and (side := graph.border_along(a, b)) and cell >= 0:
        inside = (
            wall[0] - (1 if side is MapSide.RIGHT else 0),
            wall[1] - (1 if side is MapSide.BOTTOM else 0),
        )
        return RouteTaken(RouteKind.BORDER, a, is_move, inside)
    if on_corners:
        is_gap = space_of(query.problem.world, query.graph, "open").line_of_sight(source, target)
    elif query.options.diagonals:
        loosest = space_of(query.problem.world, query.graph, "open", "any")
        is_gap = loosest.line_of_sight(source, target)
    else:
        is_gap = max(abs(a[0] - b[0]), abs(a[1] - b[1])) == 1 and space.is_free(target)
    return RouteTaken(RouteKind.GAP_RULE if is_gap else RouteKind.LINE_OF_SIGHT, a, is_move, wall)


def _classify_missed_line(query: Query, graph: FaultyGraph, a: Point, b: Point) -> RouteTaken:
    """Classify a clear line that the program treated as blocked."""
    closed = space_of(query.problem.world, query.graph, "closed")
    is_gap = not closed.line_of_sight(closed.vertex(a), closed.vertex(b))
    return RouteTaken(
        RouteKind.GAP_RULE
        if is_gap
        else RouteKind.BORDER
        if graph.border_along(a, b)
        else RouteKind.LINE_OF_SIGHT,
        a,
        False,
    )
