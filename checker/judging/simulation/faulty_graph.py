"""Where a program with some habits can move, and what it can see."""

from __future__ import annotations

from functools import lru_cache
from itertools import pairwise, product
from typing import TYPE_CHECKING

import numpy as np

from anyangle.checker.judging.simulation.bug_model import BugModel
from anyangle.core.analysis.bresenham import every_test
from anyangle.core.catalog.graphs import GRAPHS, space_of
from anyangle.core.problem import Grid
from anyangle.core.spaces.space import Edges

if TYPE_CHECKING:
    from anyangle.core.problem import Point, World
    from anyangle.core.solving.query import Query

OF_THE_BORDER = ("free_sides", "wrapped_sides", "border_in", "shut_sides")
GROUND_HABITS = (
    *OF_THE_BORDER,
    "other_gaps",
    "diagonals",
    "moves",
    "missing_step",
    "sight",
    "wall_shift",
)
STEPS = [step for step in product((-1, 0, 1), repeat=2) if any(step)]


def ground_of(query: Query, habits: BugModel) -> FaultyGraph:
    """Runs on one map share it, and so share the moves and lines that it has worked out."""
    own = BugModel(**{name: getattr(habits, name) for name in GROUND_HABITS})
    gaps, diagonals = str(query.options.gaps), query.options.diagonals
    return _ground(query.problem.world, query.graph, gaps, diagonals, query.goal, own)


@lru_cache(maxsize=512)
def _ground(
    world: World, graph: str, gaps: str, diagonals: str | None, goal: Point, habits: BugModel
) -> FaultyGraph:
    return FaultyGraph(world, graph, gaps, diagonals, goal, habits)


def is_square(query: Query) -> bool:
    world = query.problem.world
    return world.has_cells and world.dimensions == 2 and world.costs is None


class FaultyGraph:
    def __init__(
        self,
        world: World,
        graph: str,
        gaps: str,
        diagonals: str | None,
        goal: Point,
        habits: BugModel,
    ) -> None:
        self.world, self.graph, self.habits = world, GRAPHS[graph], habits
        self.space = space_of(world, graph, gaps, diagonals)
        self.goal = self.space.vertex(goal)
        other, seen = "open" if gaps == "closed" else "closed", _shifted(world, habits.wall_shift)
        self._for_moves, self._for_lines = (
            space_of(
                seen if use == "lines" or habits.moves == "shifted" else world,
                graph,
                other if use in habits.other_gaps else gaps,
                habits.diagonals if use in habits.other_gaps else diagonals,
            )
            for use in ("moves", "lines")
        )
        self._is_plain = habits == BugModel(
            other_gaps=habits.other_gaps, diagonals=habits.diagonals, wall_shift=habits.wall_shift
        )
        self._edges = Edges(self.space.max_degree)
        self._moves: dict[int, list[tuple[int, float]]] = {}
        self._sights: dict[tuple[int, int], bool] = {}
        self.sees = self._for_lines.line_of_sight if self._is_plain else self._sees

    def moves(self, vertex: int) -> list[tuple[int, float]]:
        """Each successor, with the right length of the move."""
        if (moves := self._moves.get(vertex)) is None:
            edges = self._edges
            self._for_moves.successors(vertex, self.goal, edges)
            moves = list(zip(edges.to[: edges.count], edges.length, strict=False))
            moves = self._moves[vertex] = (
                moves if self._is_plain else self._bent(vertex, dict(moves))
            )
        return moves

    def around(self, vertex: int) -> list[int]:
        """On squares, the neighbours that it would have with no walls."""
        space, (x, y) = self.space, self.space.point(vertex)
        steps = [(dx, dy) for dx, dy in STEPS if self.graph.neighbours == 8 or not (dx and dy)]
        points = [(x + dx, y + dy) for dx, dy in steps]
        return [space.vertex(point) for point in points if space.nearest(point) == point]

    def sides_of(self, point: Point) -> set[str]:
        """The sides of the map on which a vertex of a square graph lies."""
        (x, y), first = point, self.world.origin
        last_x, last_y = self.space.nearest((2**31, 2**31))
        on = {"N": y == first, "S": y == last_y, "W": x == first, "E": x == last_x}
        return {side for side, holds in on.items() if holds}

    def border_along(self, a: Point, b: Point) -> str:
        """The side of the map along which a line runs, or nothing."""
        return "".join(self.sides_of(a) & self.sides_of(b))[:1] if a != b else ""

    def is_open_round(self, vertices: list[int]) -> bool:
        """Whether their bounding box, and a cell more each way, is on the map and has no wall."""
        if not isinstance(self.world, Grid) or self.world.dimensions > 2:
            return False
        places = np.array([self.space.point(each) for each in vertices]) - self.world.origin
        (left, top), (right, bottom) = places.min(axis=0) - 1, places.max(axis=0) + 1
        is_inside = (
            min(left, top) >= 0 and right <= self.world.width and bottom <= self.world.height
        )
        return bool(is_inside and not self.world.blocked[top:bottom, left:right].any())

    def _bent(self, vertex: int, right: dict[int, float]) -> list[tuple[int, float]]:
        space, here, moves = self.space, self.space.point(vertex), []
        for other in self.around(vertex):
            if self._may_move(here, space.point(other), other in right):
                moves.append((other, space.distance(vertex, other)))
        return moves

    def _may_move(self, a: Point, b: Point, is_right: bool) -> bool:
        habit, is_diagonal = self.habits.moves, a[0] != b[0] and a[1] != b[1]
        if self.sides_of(b) & set(self.habits.shut_sides):
            return False
        if (b[0] - a[0], b[1] - a[1]) == self.habits.missing_step:
            return False
        if habit == "no diagonals" and is_diagonal:
            return False
        if not self.graph.on_corners:
            return is_right or habit == "through walls"
        if habit == "through walls" or habit == (
            "unchecked diagonals" if is_diagonal else "unchecked edges"
        ):
            return True
        if habit == "off the border" and self.border_along(a, b):
            return False
        if habit.startswith("off walls") and not is_diagonal:
            return is_right and self._is_clear_of_walls(a, b, habit)
        return is_right or ("moves" in self.habits.border_in and self._is_open_border(a, b))

    def _sees(self, source: int, target: int) -> bool:
        if (seen := self._sights.get((source, target))) is None:
            is_right = self._for_lines.line_of_sight(source, target)
            a, b = self.space.point(source), self.space.point(target)
            seen = self._sights[source, target] = self._may_see(a, b, is_right)
        return seen

    def _may_see(self, a: Point, b: Point, is_right: bool) -> bool:
        habit = self.habits.sight
        if habit in ("always", "never"):
            return habit == "always"
        if not self.graph.on_corners:
            return is_right
        direction = "row" if a[1] == b[1] else "column" if a[0] == b[0] else ""
        if direction and habit in ("along any edge", f"along any {direction}"):
            return True
        if direction and habit.startswith("off walls"):
            return is_right and self._is_clear_of_walls(a, b, habit)
        if habit == "off the border" and self.border_along(a, b):
            return False
        if habit.startswith("without "):
            tests = every_test(self._grid, a, b)
            return not any(each.blocked for each in tests if not habit.endswith(each.condition[:4]))
        if habit == "off corners":
            return is_right and not self._touches_a_corner(a, b)
        return is_right or ("lines" in self.habits.border_in and self._is_open_border(a, b))

    @property
    def _grid(self) -> Grid:
        assert isinstance(self.world, Grid)
        return self.world

    def _is_inside(self, cell: Point) -> bool:
        row, column = self._grid.index(cell)
        return 0 <= row < self._grid.height and 0 <= column < self._grid.width

    def _is_free(self, cell: Point) -> bool:
        return self._is_inside(cell) and not self._grid.blocked[self._grid.index(cell)]

    def _is_open_border(self, a: Point, b: Point) -> bool:
        side, grid = self.border_along(a, b), self._grid
        if not side or side not in self.habits.wrapped_sides:
            return bool(side) and side in self.habits.free_sides

        def wrapped(cell: Point) -> Point:
            x, y = (at - grid.origin for at in cell)
            return x % grid.width + grid.origin, y % grid.height + grid.origin

        return all(any(self._is_free(wrapped(cell)) for cell in pair) for pair in _beside(a, b))

    def _is_clear_of_walls(self, a: Point, b: Point, habit: str) -> bool:
        if habit.endswith("column" if a[1] == b[1] else "row"):
            return True
        cells = [cell for pair in _beside(a, b) for cell in pair]
        return all(
            map(self._is_free, cells if "border" in habit else filter(self._is_inside, cells))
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


def _beside(a: Point, b: Point) -> list[tuple[Point, Point]]:
    """The two cells beside each edge of a line along a row or a column."""
    (x, y), (last_x, last_y) = sorted([a, b])
    if y == last_y:
        return [((at, y - 1), (at, y)) for at, _ in pairwise(range(int(x), int(last_x) + 1))]
    return [((x - 1, at), (x, at)) for at, _ in pairwise(range(int(y), int(last_y) + 1))]


@lru_cache(maxsize=64)
def _shifted(world: World, shift: tuple[int, int]) -> World:
    if not any(shift):
        return world
    assert isinstance(world, Grid)
    padded, (dx, dy) = np.pad(world.blocked, 1), shift
    return Grid(padded[1 + dy : 1 + dy + world.height, 1 + dx : 1 + dx + world.width], world.origin)
