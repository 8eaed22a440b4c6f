"""Decide which moves and lines of sight a program with given bugs would allow."""

from __future__ import annotations

from functools import lru_cache
from itertools import pairwise, product
from typing import TYPE_CHECKING

import numpy as np

from anyangle.checker.judging.simulation.bug_model import (
    BugModel,
    BugScope,
    GridAxis,
    MapSide,
    MoveBug,
    SightBug,
)
from anyangle.core.analysis.bresenham import CellTest, every_test
from anyangle.core.catalog.graphs import GRAPHS, space_of
from anyangle.core.problem import Grid
from anyangle.core.solving.endpoints import with_endpoints
from anyangle.core.spaces.space import Edges

if TYPE_CHECKING:
    from anyangle.core.problem import Point, World
    from anyangle.core.solving.query import Query

GRAPH_FIELDS = (
    "free_sides",
    "wrapped_sides",
    "border_scope",
    "skipped_sides",
    "gap_scope",
    "diagonals",
    "moves",
    "missing_step",
    "sight",
    "axes",
    "avoids_outside",
    "wall_shift",
)
"""The fields of `BugModel` that affect the graph. Only these are in the cache key."""
STEPS = [step for step in product((-1, 0, 1), repeat=2) if any(step)]


def faulty_graph_for(query: Query, bugs: BugModel) -> FaultyGraph:
    """Return the graph for these bugs. It is cached, so simulations on one map share its work."""
    own = BugModel(**{name: getattr(bugs, name) for name in GRAPH_FIELDS})
    gaps, diagonals = str(query.options.gaps), query.options.diagonals
    ends = query.start, query.goal
    return _cached_graph(query.problem.world, query.graph, gaps, diagonals, ends, own)


def is_square_grid(query: Query) -> bool:
    """Return whether the map is a 2D grid without costs, as most simulated bugs require."""
    world = query.problem.world
    return world.has_cells and world.dimensions == 2 and world.costs is None


class FaultyGraph:
    """The search graph as a buggy program sees it: `moves(vertex)` and `sees(source, target)`."""

    def __init__(
        self,
        world: World,
        graph: str,
        gaps: str,
        diagonals: str | None,
        ends: tuple[Point, Point],
        bugs: BugModel,
    ) -> None:
        self.world, self.graph_type, self.bugs = world, GRAPHS[graph], bugs
        self.space = with_endpoints(world, space_of(world, graph, gaps, diagonals), ends)
        self.goal = self.space.vertex(ends[1])
        other, seen = "open" if gaps == "closed" else "closed", _shifted(world, bugs.wall_shift)
        spaces = (
            space_of(
                seen if use is BugScope.LINES or bugs.moves is MoveBug.SHIFTED_WALLS else world,
                graph,
                other if use in bugs.gap_scope else gaps,
                bugs.diagonals if use in bugs.gap_scope else diagonals,
            )
            for use in (BugScope.MOVES, BugScope.LINES)
        )
        self._for_moves, self._for_lines = (with_endpoints(world, each, ends) for each in spaces)
        self._uses_spaces = bugs == BugModel(
            gap_scope=bugs.gap_scope, diagonals=bugs.diagonals, wall_shift=bugs.wall_shift
        )
        """The two spaces already model every bug, so their answers need no adjustment."""
        self._edges = Edges(self.space.max_degree)
        self._moves: dict[int, list[tuple[int, float]]] = {}
        self._sights: dict[tuple[int, int], bool] = {}
        self._sides: dict[Point, MapSide] = {}
        self.sees = self._for_lines.line_of_sight if self._uses_spaces else self._sees

    def moves(self, vertex: int) -> list[tuple[int, float]]:
        """Return each successor of a vertex, with the true length of the move."""
        if (moves := self._moves.get(vertex)) is None:
            edges = self._edges
            self._for_moves.successors(vertex, self.goal, edges)
            moves = list(zip(edges.to[: edges.count], edges.length, strict=False))
            moves = self._moves[vertex] = (
                moves if self._uses_spaces else self._faulty_moves(vertex, dict(moves))
            )
        return moves

    def around(self, vertex: int) -> list[int]:
        """Return the neighbours that a vertex of a square grid would have without walls."""
        space, (x, y) = self.space, self.space.point(vertex)
        steps = [(dx, dy) for dx, dy in STEPS if self.graph_type.neighbours == 8 or not (dx and dy)]
        points = [(x + dx, y + dy) for dx, dy in steps]
        return [space.vertex(point) for point in points if space.nearest(point) == point]

    def sides_of(self, point: Point) -> MapSide:
        """Return the sides of the map on which a vertex of a square grid lies."""
        if (known := self._sides.get(point)) is not None:
            return known
        (x, y), first = point, self.world.origin
        last_x, last_y = self.space.nearest((2**31, 2**31))
        sides = MapSide.NONE
        for side, holds in (
            (MapSide.TOP, y == first),
            (MapSide.BOTTOM, y == last_y),
            (MapSide.LEFT, x == first),
            (MapSide.RIGHT, x == last_x),
        ):
            if holds:
                sides |= side
        self._sides[point] = sides
        return sides

    def border_along(self, a: Point, b: Point) -> MapSide:
        """Return the side of the map along which a line runs, if any."""
        return self.sides_of(a) & self.sides_of(b) if a != b else MapSide.NONE

    def _faulty_moves(self, vertex: int, right: dict[int, float]) -> list[tuple[int, float]]:
        space, here, moves = self.space, self.space.point(vertex), []
        for other in self.around(vertex):
            if self._may_move(here, space.point(other), other in right):
                moves.append((other, space.distance(vertex, other)))
        return moves

    def _may_move(self, a: Point, b: Point, is_right: bool) -> bool:
        bug, is_diagonal = self.bugs.moves, a[0] != b[0] and a[1] != b[1]
        if self.bugs.skipped_sides and self.sides_of(b) & self.bugs.skipped_sides:
            return False
        if (b[0] - a[0], b[1] - a[1]) == self.bugs.missing_step:
            return False
        if bug is MoveBug.NO_DIAGONALS and is_diagonal:
            return False
        if bug is MoveBug.THROUGH_WALLS:
            return True
        if not self.graph_type.on_corners:
            return is_right
        if bug is (MoveBug.UNCHECKED_DIAGONALS if is_diagonal else MoveBug.UNCHECKED_EDGES):
            return True
        if bug is MoveBug.AVOIDS_BORDER and self.border_along(a, b):
            return False
        if bug is MoveBug.AVOIDS_WALLS and not is_diagonal:
            return is_right and self._is_clear_of_walls(a, b)
        return is_right or self._is_open_border(a, b, BugScope.MOVES)

    def _sees(self, source: int, target: int) -> bool:
        if (seen := self._sights.get((source, target))) is None:
            is_right = self._for_lines.line_of_sight(source, target)
            a, b = self.space.point(source), self.space.point(target)
            seen = self._sights[source, target] = self._may_see(a, b, is_right)
        return seen

    def _may_see(self, a: Point, b: Point, is_right: bool) -> bool:
        bug = self.bugs.sight
        if bug in (SightBug.ALWAYS_CLEAR, SightBug.NEVER_CLEAR):
            return bug is SightBug.ALWAYS_CLEAR
        if not self.graph_type.on_corners:
            return is_right
        if bug is SightBug.UNCHECKED_EDGES and _axis_of(a, b) & self.bugs.axes:
            return True
        if bug is SightBug.AVOIDS_WALLS and _axis_of(a, b):
            return is_right and self._is_clear_of_walls(a, b)
        if bug is SightBug.AVOIDS_BORDER and self.border_along(a, b):
            return False
        if bug in (SightBug.SKIPS_CELL_LEFT, SightBug.SKIPS_CELL_INSIDE):
            tests = every_test(self._grid, a, b)
            return not any(each.blocked for each in tests if not _is_skipped(each, bug))
        if bug is SightBug.AVOIDS_CORNERS:
            return is_right and not self._touches_a_corner(a, b)
        return is_right or self._is_open_border(a, b, BugScope.LINES)

    @property
    def _grid(self) -> Grid:
        assert isinstance(self.world, Grid)
        return self.world

    def _is_inside(self, cell: Point) -> bool:
        row, column = self._grid.index(cell)
        return 0 <= row < self._grid.height and 0 <= column < self._grid.width

    def _is_free(self, cell: Point) -> bool:
        return self._is_inside(cell) and not self._grid.blocked[self._grid.index(cell)]

    def _is_open_border(self, a: Point, b: Point, use: BugScope) -> bool:
        """Return whether a border bug lets this move or line run along the border."""
        if use not in self.bugs.border_scope:
            return False
        side, grid = self.border_along(a, b), self._grid
        if not side & self.bugs.wrapped_sides:
            return bool(side & self.bugs.free_sides)

        def wrapped(cell: Point) -> Point:
            x, y = (at - grid.origin for at in cell)
            return x % grid.width + grid.origin, y % grid.height + grid.origin

        return all(
            any(self._is_free(wrapped(cell)) for cell in pair) for pair in _cells_beside(a, b)
        )

    def _is_clear_of_walls(self, a: Point, b: Point) -> bool:
        if not _axis_of(a, b) & self.bugs.axes:
            return True
        cells = [cell for pair in _cells_beside(a, b) for cell in pair]
        return all(
            map(
                self._is_free, cells if self.bugs.avoids_outside else filter(self._is_inside, cells)
            )
        )

    def _touches_a_corner(self, a: Point, b: Point) -> bool:
        parts = np.gcd(int(b[0] - a[0]), int(b[1] - a[1]))
        corners = (
            np.linspace(a, b, parts + 1)[1:-1].round().tolist()
            if a[0] != b[0] and a[1] != b[1]
            else []
        )
        cells = [(x - dx, y - dy) for x, y in corners for dx in (0, 1) for dy in (0, 1)]
        return any(self._is_inside(cell) and not self._is_free(cell) for cell in cells)


def _is_skipped(test: CellTest, bug: SightBug) -> bool:
    """Return whether the bug omits this test. The error term f tells which branch made it."""
    f, long_side = test.variables["f"], max(test.variables["dx"], test.variables["dy"])
    return f >= long_side if bug is SightBug.SKIPS_CELL_LEFT else 0 < f < long_side


def _axis_of(a: Point, b: Point) -> GridAxis:
    return GridAxis.ROW if a[1] == b[1] else GridAxis.COLUMN if a[0] == b[0] else GridAxis.NONE


def _cells_beside(a: Point, b: Point) -> list[tuple[Point, Point]]:
    """Return the two cells beside each edge of a horizontal or vertical line."""
    (x, y), (last_x, last_y) = sorted([a, b])
    if y == last_y:
        return [((at, y - 1), (at, y)) for at, _ in pairwise(range(int(x), int(last_x) + 1))]
    return [((x - 1, at), (x, at)) for at, _ in pairwise(range(int(y), int(last_y) + 1))]


@lru_cache(maxsize=64)
def _shifted(world: World, shift: tuple[int, int]) -> World:
    """Return the grid as seen by a program that reads every cell at this offset."""
    if not any(shift):
        return world
    assert isinstance(world, Grid)
    padded, (dx, dy) = np.pad(world.blocked, 1), shift
    return Grid(padded[1 + dy : 1 + dy + world.height, 1 + dx : 1 + dx + world.width], world.origin)


_cached_graph = lru_cache(maxsize=512)(FaultyGraph)
