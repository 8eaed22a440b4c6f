"""Finds the true shortest any-angle path, to measure how much longer a search's path is."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from anyangle.core.catalog.graphs import GRAPHS, Graph, graphs_for
from anyangle.core.options import Options
from anyangle.core.problem import MAX_CELLS, MAX_SIDE, Grid, Point, Problem, World
from anyangle.core.solving.query import Query
from anyangle.core.solving.timing import timed_advance
from anyangle.core.support.cache import Cached
from anyangle.core.support.polyline import path_length
from anyangle.core.support.tolerances import RELATIVE_ERROR

if TYPE_CHECKING:
    from anyangle.core.result import Result


def can_find_shortest(query: Query) -> bool:
    """Return whether an exact any-angle algorithm is available for this map and graph."""
    world = query.problem.world
    if len(query.goals) > 1 or world.costs is not None or not _exact_graphs(world):
        return False
    return GRAPHS[query.graph].on_corners or (world.has_cells and _fits_doubled(query.problem.grid))


def _exact_graphs(world: World) -> list[Graph]:
    return [GRAPHS[name] for name in graphs_for(world.kind) if GRAPHS[name].exact]


def _fits_doubled(grid: Grid) -> bool:
    return 4 * grid.blocked.size <= MAX_CELLS and 2 * max(grid.blocked.shape) <= MAX_SIDE


def _doubled(world: Grid) -> Grid:
    """Return the grid with each cell split into four, so that cell centres become corners."""
    return world.cache.get(
        Cached.DOUBLED_GRID, None, lambda: Grid(world.blocked.repeat(2, 0).repeat(2, 1))
    )


class ShortestPathSearch:
    """A search for the true shortest path. It can be slow, so it can run in time slices.

    For a cell graph it runs on a grid of half-size cells, whose corners include the original cell
    centres. That path may touch walls, which a path on a cell graph may not. Its length is
    therefore a lower bound, which legal paths can approach arbitrarily closely.
    """

    def __init__(self, query: Query) -> None:
        world, ends = query.problem.world, [query.start, query.goal]
        self.origin, self.halved = world.origin, not GRAPHS[query.graph].on_corners
        if self.halved:
            world = _doubled(query.problem.grid)
            ends = [tuple(2 * (value - self.origin) + 1 for value in end) for end in ends]
        graph = _exact_graphs(world)[0]
        problem = Problem(world, ends[0], ends[1], graph=graph.name, gaps=str(query.options.gaps))
        self.query = Query(problem, Options(algo=str(graph.exact)))
        self.search = self.query.begin()
        self.path: list[Point] | None = None
        """The path. It is None until the search finishes, and empty if there is no path."""

    def advance(self, timeout: float = math.inf) -> ShortestPathSearch:
        if self.path is None:
            timed_advance(self.search, timeout=timeout)
            if self.search.finished:
                self.path = [
                    self._to_map_coordinates(p) for p in self.query.conclude(self.search, 0).path
                ]
        return self

    def _to_map_coordinates(self, point: Point) -> Point:
        return tuple((value - 1) / 2 + self.origin for value in point) if self.halved else point

    @property
    def length(self) -> float | None:
        return path_length(self.path) if self.path else None

    def excess(self, result: Result) -> float | None:
        """Return how much longer the result is than the shortest path: 0.01 means 1% longer."""
        if not result.found or result.length is None or self.length is None:
            return None
        excess = result.length / self.length - 1 if self.length else 0.0
        return 0.0 if abs(excess) < RELATIVE_ERROR else excess
