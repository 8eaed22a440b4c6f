"""Model what an agent knows: the walls that it sees, and the distances that those imply."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, cast

import numpy as np

from anyangle.core.agents.planner import AgentPlanner
from anyangle.core.agents.senses import Sensor
from anyangle.core.catalog import AGENTS
from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.errors import InputError
from anyangle.core.options import Options
from anyangle.core.problem import Point
from anyangle.core.solving.query import Query
from anyangle.core.solving.timing import timed_advance

if TYPE_CHECKING:
    from anyangle.core.search.astar import AStar

CellSet = frozenset[Point]


@dataclass(frozen=True)
class SightModel:
    """How a program's sensing differs from correct sensing. The defaults are correct."""

    extra_range: int = 0
    diagonally: bool = False
    everything: bool = False
    blocked_border: int | None = None
    """The index of a row and a column that the agent treats as walls: 0 or -1."""


def require_uniform_costs(query: Query) -> None:
    """Reject traversal costs. The checkers model only walls and would fail a correct detour."""
    if query.problem.world.costs is not None:
        raise InputError(f"{query.problem.name}: a walk through traversal costs cannot be checked")
    if query.options.presume != 1:
        raise InputError("a walk with --presume cannot be checked")


class WallSensor:
    """Finds and caches the walls that an agent sees from each position."""

    def __init__(self, query: Query, sight: SightModel) -> None:
        self.grid, self.senses = query.problem.grid, Sensor(query)
        self.senses.sight += sight.extra_range
        self.senses.diamond &= not sight.diagonally
        known = self.grid.blocked & sight.everything
        if sight.blocked_border is not None:
            known[sight.blocked_border, :] = known[:, sight.blocked_border] = True
        cells = (np.argwhere(known)[:, ::-1] + self.grid.origin).tolist()
        self.known_at_start: CellSet = frozenset(map(tuple, cells))
        """The walls that the agent knows before it senses anything."""
        self._seen: dict[Point, CellSet] = {}

    def walls(self, position: Point) -> CellSet:
        if position not in self._seen:
            origin, blocked = self.grid.origin, self.senses.blocked
            self._seen[position] = frozenset(
                (column + origin, row + origin)
                for row, columns in self.senses.view(position)
                for column in columns
                if blocked[row, column]
            )
        return self._seen[position]


class BeliefMap:
    """The map as the agent believes it to be: the known walls, with every other cell free."""

    def __init__(self, query: Query, walls: Iterable[Point] = ()) -> None:
        self.grid, self.goal = query.problem.grid, query.goal
        best = GRAPHS[query.graph].heuristic
        gaps, diagonals = query.options.gaps, query.options.diagonals
        options = Options(graph=query.graph, gaps=gaps, diagonals=diagonals, heuristic=best)
        self.planner = AgentPlanner(
            AGENTS["forward"], options, self.grid.blank(), query.start, self.goal
        )
        self.on_corners = GRAPHS[query.graph].on_corners
        self.walls: set[Point] = set()
        self._distances: dict[Point, float] = {}
        self.learn(walls)

    def learn(self, walls: Iterable[Point]) -> None:
        if new_walls := set(walls) - self.walls:
            self.walls |= new_walls
            self._distances.clear()
            shift, stride = 1 - self.grid.origin, self.grid.width + 2
            self.planner.learn(int((y + shift) * stride + x + shift) for x, y in new_walls)

    def distance(self, position: Point) -> float:
        """Return the shortest distance to the goal, or infinity if there is no path."""
        if position in self.walls and not self.on_corners:
            return math.inf
        if position not in self._distances:
            self.planner.begin(position)
            search = cast("AStar", self.planner.search)
            timed_advance(search)
            self._distances[position] = search.g[self.planner.target] if search.found else math.inf
        return self._distances[position]

    def is_optimal_move(self, here: Point, there: Point) -> bool:
        """Return whether some shortest path from `here` begins with the move to `there`."""
        left = self.distance(here)
        return left < math.inf and math.isclose(left, math.dist(here, there) + self.distance(there))

    def next_vertex(self, position: Point) -> Point:
        """Return the next vertex of a shortest path from `position`. A path must exist."""
        # The route is not cached, so the search must run again.
        self._distances.pop(position, None)
        self.distance(position)
        return self.planner.belief.point(self.planner.search.route()[1])
