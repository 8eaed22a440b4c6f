"""Square grids whose cells have traversal costs.

A line costs, in each cell, its length there times the cell's cost. Along an edge between two
cells it pays for the cheaper. Each h is scaled by the least cost, so it stays admissible.
"""

from __future__ import annotations

import math
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.spaces.cells import CellSpace
from anyangle.core.spaces.corners import CornerSpace
from anyangle.core.support.buffers import Floats, view
from anyangle.core.support.tolerances import NEGLIGIBLE

if TYPE_CHECKING:
    from collections.abc import Sequence

    from anyangle.core.heuristics import Heuristic
    from anyangle.core.problem import Grid, Point
    from anyangle.core.spaces.space import Edges

INFINITY = float("inf")
COST_SAMPLES = 1000


class Terrain:
    """The cost of each cell, and of lines across cells.

    `inset` is the offset of a vertex within its cell: 0 for corners, and 0.5 for centres.
    """

    def __init__(self, grid: Grid, inset: float) -> None:
        assert grid.costs is not None
        costs = np.pad(grid.costs, 1, constant_values=np.inf)
        np.copyto(costs[1:-1, 1:-1], np.inf, where=grid.blocked)
        self.costs: Floats = view(costs)
        self.least = 1.0 if grid.blocked.all() else float(costs.min())
        sample = costs.ravel()[:: costs.size // COST_SAMPLES + 1]
        sample = np.sort(sample[sample < np.inf])
        self.typical = float(sample[len(sample) // 2]) if len(sample) else self.least
        """About the median cost. It tunes the open list, and affects no result."""
        self.stride, self.inset, self.shift = grid.width + 2, inset, 1 - grid.origin

    def reprice(self, cell: int, cost: float) -> None:
        """Change a cell's cost in an agent's own map. `least` never rises, so it stays a bound."""
        self.costs[cell] = cost
        self.least = min(self.least, cost)

    def between(self, a: int, b: int) -> float:
        return self.line(a % self.stride, a // self.stride, b % self.stride, b // self.stride)

    def along(self, path: Sequence[Point]) -> float:
        total, shift = 0.0, self.shift
        for (x0, y0), (x1, y1) in pairwise(path):
            total += self.line(x0 + shift, y0 + shift, x1 + shift, y1 + shift)
        return total

    def line(self, x0: float, y0: float, x1: float, y1: float) -> float:
        """Return a line's cost, by cutting it at each grid line and pricing each piece."""
        dx, dy = x1 - x0, y1 - y0
        x0, y0 = x0 + self.inset, y0 + self.inset
        next_x, next_y = first_crossing(x0, dx), first_crossing(y0, dy)
        done = mean_cost = 0.0
        while done < 1:
            end = min(next_x, next_y, 1.0)
            if end - done > NEGLIGIBLE:
                middle = (done + end) / 2
                mean_cost += (end - done) * self.at(x0 + middle * dx, y0 + middle * dy, dx, dy)
            if end == next_x:
                next_x += 1 / abs(dx)
            if end == next_y:
                next_y += 1 / abs(dy)
            done = end
        return mean_cost * math.sqrt(dx * dx + dy * dy)

    def at(self, x: float, y: float, dx: float, dy: float) -> float:
        """Return the cost per unit at a point on a line with direction (dx, dy)."""
        column, row = int(x), int(y)
        cell = row * self.stride + column
        if dx == 0 and x == column:
            return min(self.costs[cell], self.costs[cell - 1])
        if dy == 0 and y == row:
            return min(self.costs[cell], self.costs[cell - self.stride])
        return self.costs[cell]


def first_crossing(start: float, change: float) -> float:
    """Return the fraction of a line after which one coordinate next becomes a whole number."""
    if change == 0:
        return INFINITY
    return ((math.floor(start) + 1 if change > 0 else math.ceil(start) - 1) - start) / change


class CostlyCorners(CornerSpace):
    def __init__(self, grid: Grid, neighbours: int, gaps_closed: bool) -> None:
        CornerSpace.__init__(self, grid, neighbours, gaps_closed)
        self.terrain = Terrain(grid, 0.0)

    def block(self, cell: int) -> None:
        CornerSpace.block(self, cell)
        self.terrain.reprice(cell, INFINITY)

    def reprice(self, cell: int, cost: float) -> None:
        self.terrain.reprice(cell, cost)

    def successors(self, vertex: int, goal: int, edges: Edges) -> None:
        """Price each edge as `Terrain.line` would, without tracing it."""
        CornerSpace.successors(self, vertex, goal, edges)
        for edge in range(edges.count):
            first, step = min(vertex, edges.to[edge]), abs(edges.to[edge] - vertex)
            # An edge runs between two cells. For a diagonal, both are the cell that it crosses.
            cell = first - (step == self.stride - 1)
            other = cell - (step == self.stride) - (step == 1) * self.stride
            edges.length[edge] *= min(self.terrain.costs[cell], self.terrain.costs[other])

    def cell_cost(self, cell: int) -> float:
        return self.terrain.costs[cell]

    def cost(self, a: int, b: int) -> float:
        return 0.0 if a == b else self.terrain.between(a, b)

    def path_cost(self, path: Sequence[Point]) -> float:
        return self.terrain.along(path)

    def estimate(self, heuristic: Heuristic, a: int, b: int) -> float:
        return self.terrain.least * CornerSpace.estimate(self, heuristic, a, b)


class CostlyCells(CellSpace):
    def __init__(self, grid: Grid, neighbours: int) -> None:
        CellSpace.__init__(self, grid, neighbours)
        self.terrain = Terrain(grid, 0.5)

    def block(self, cell: int) -> None:
        CellSpace.block(self, cell)
        self.terrain.reprice(cell, INFINITY)

    def reprice(self, cell: int, cost: float) -> None:
        self.terrain.reprice(cell, cost)

    def cell_cost(self, cell: int) -> float:
        return self.terrain.costs[cell]

    def cost(self, a: int, b: int) -> float:
        return self.terrain.between(a, b)

    def estimate(self, heuristic: Heuristic, a: int, b: int) -> float:
        return self.terrain.least * CellSpace.estimate(self, heuristic, a, b)

    def successors(self, vertex: int, goal: int, edges: Edges) -> None:
        """Price each edge as `Terrain.line` would: half of it lies in each of its two cells."""
        CellSpace.successors(self, vertex, goal, edges)
        here = self.terrain.costs[vertex]
        for edge in range(edges.count):
            edges.length[edge] *= (here + self.terrain.costs[edges.to[edge]]) / 2

    def path_cost(self, path: Sequence[Point]) -> float:
        return self.terrain.along(path)
