"""The agent's sensor, which reports the walls and costs near a position.

The planner learns about the true map only from these reports.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from anyangle.core.catalog.graphs import GRAPHS

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.solving.query import Query


class Sensor:
    """Senses the cells within `sight` moves of a position. Walls do not block the view.

    On a corner graph it senses every cell that touches a corner within that range, because those
    cells decide whether the agent may move to the corner.
    """

    def __init__(self, query: Query) -> None:
        self.world, graph = query.problem.grid, GRAPHS[query.graph]
        self.sight = min(query.options.sight, self.world.width + self.world.height)
        self.on_corners, self.diamond = graph.on_corners, graph.name == "cell4"
        self.blocked = self.world.blocked.data
        self.true_costs = None if self.world.costs is None else self.world.costs.data

    def view(self, position: Point) -> Iterator[tuple[int, range]]:
        """Yield each row in sight with its range of visible columns, both counted from 0."""
        x, y = position[0] - self.world.origin, position[1] - self.world.origin
        for row in self._span(y, self.sight, self.world.height):
            reach = self.sight - abs(row - y) if self.diamond else self.sight
            yield row, self._span(x, reach, self.world.width)

    def _span(self, centre: float, reach: float, cells: int) -> range:
        first, last = math.ceil(centre - reach) - self.on_corners, math.floor(centre + reach)
        return range(max(first, 0), min(last + 1, cells))

    def walls(self, position: Point) -> list[int]:
        """Return the blocked cells in sight, as indices into the space's padded grid."""
        stride = self.world.width + 2
        return [
            (row + 1) * stride + column + 1
            for row, columns in self.view(position)
            for column in columns
            if self.blocked[row, column]
        ]

    def costs(self, position: Point) -> list[tuple[int, float]]:
        """Return the index and true cost of each free cell in sight."""
        stride, costs = self.world.width + 2, self.true_costs
        return [
            ((row + 1) * stride + column + 1, 1.0 if costs is None else costs[row, column])
            for row, columns in self.view(position)
            for column in columns
            if not self.blocked[row, column]
        ]
