"""What an agent sees, and how far it then believes its target to be."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, cast

import numpy as np

from anyangle.core.agents.planner import Planner
from anyangle.core.agents.senses import Senses
from anyangle.core.catalog import AGENTS
from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.errors import InputError
from anyangle.core.options import Options
from anyangle.core.problem import Point
from anyangle.core.solving.query import Query
from anyangle.core.solving.timing import timed_advance

if TYPE_CHECKING:
    from anyangle.core.search.astar import AStar

Cells = frozenset[Point]


@dataclass(frozen=True)
class SightModel:
    """How a program's sight departs from the one that it should have."""

    further: int = 0
    diagonally: bool = False
    everything: bool = False
    shut_line: int | None = None
    """It takes this row and this column for walls: 0 for the first, -1 for the last."""


def refuse_costs(query: Query) -> None:
    """The judges know of walls alone, and would call a right detour wrong."""
    if query.problem.world.costs is not None:
        raise InputError(f"{query.problem.name}: a walk through traversal costs cannot be checked")
    if query.options.presume != 1:
        raise InputError("a walk with --presume cannot be checked")


class Eyes:
    def __init__(self, query: Query, sight: SightModel) -> None:
        self.grid, self.senses = query.problem.grid, Senses(query)
        self.senses.sight += sight.further
        self.senses.diamond &= not sight.diagonally
        known = self.grid.blocked & sight.everything
        if sight.shut_line is not None:
            known[sight.shut_line, :] = known[:, sight.shut_line] = True
        cells = (np.argwhere(known)[:, ::-1] + self.grid.origin).tolist()
        self.at_first: Cells = frozenset(map(tuple, cells))
        """The walls that it knows of without looking."""
        self._seen: dict[Point, Cells] = {}

    def walls(self, position: Point) -> Cells:
        if position not in self._seen:
            origin, blocked = self.grid.origin, self.senses.blocked
            self._seen[position] = frozenset(
                (column + origin, row + origin)
                for row, columns in self.senses.view(position)
                for column in columns
                if blocked[row, column]
            )
        return self._seen[position]


class Belief:
    """The map with the known walls, and every other cell presumed free."""

    def __init__(self, query: Query, walls: Iterable[Point] = ()) -> None:
        self.grid, self.goal = query.problem.grid, query.goal
        best = GRAPHS[query.graph].heuristic
        gaps, diagonals = query.options.gaps, query.options.diagonals
        options = Options(graph=query.graph, gaps=gaps, diagonals=diagonals, heuristic=best)
        self.planner = Planner(
            AGENTS["forward"], options, self.grid.blank(), query.start, self.goal
        )
        self.on_corners = GRAPHS[query.graph].on_corners
        self.walls: set[Point] = set()
        self._distances: dict[Point, float] = {}
        self.learn(walls)

    def learn(self, walls: Iterable[Point]) -> None:
        if news := set(walls) - self.walls:
            self.walls |= news
            self._distances.clear()
            shift, stride = 1 - self.grid.origin, self.grid.width + 2
            self.planner.learn(int((y + shift) * stride + x + shift) for x, y in news)

    def distance(self, position: Point) -> float:
        """Infinite if there is no path."""
        if position in self.walls and not self.on_corners:
            return math.inf
        if position not in self._distances:
            self.planner.begin(position)
            search = cast("AStar", self.planner.search)
            timed_advance(search)
            self._distances[position] = search.g[self.planner.target] if search.found else math.inf
        return self._distances[position]

    def is_on_the_way(self, here: Point, there: Point) -> bool:
        """Whether a shortest path begins with this move."""
        left = self.distance(here)
        return left < math.inf and math.isclose(left, math.dist(here, there) + self.distance(there))

    def next_stop(self, position: Point) -> Point:
        """On one of the shortest paths, if there is any."""
        self._distances.pop(position, None)
        self.distance(position)
        return self.planner.belief.point(self.planner.search.route()[1])
