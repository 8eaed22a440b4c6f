"""Find where an agent may stand after a search, and which walls it has seen by then.

Searches are checked without the agent's moves. Ties allow several plans, so all are followed.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from anyangle.checker.judging.walks.knowledge import CellSet, WallSensor
from anyangle.checker.judging.walks.search_follower import SearchFollower
from anyangle.core.problem import Point


@dataclass(frozen=True)
class SeenWalls:
    """A lower and an upper bound on the walls that an agent has seen."""

    certain: CellSet
    """The walls that are seen on every route that the agent may have taken."""
    possible: CellSet
    """The walls that are seen on at least one route."""

    def then(self, other: SeenWalls) -> SeenWalls:
        """Combine two consecutive parts of a route."""
        return SeenWalls(self.certain | other.certain, self.possible | other.possible)

    def merge(self, other: SeenWalls | None) -> SeenWalls:
        """Combine two alternative routes to the same cell."""
        return (
            SeenWalls(self.certain & other.certain, self.possible | other.possible)
            if other
            else self
        )


def possible_stops(
    search: SearchFollower, sensor: WallSensor, backward: bool
) -> Iterator[tuple[Point, SeenWalls]]:
    """Yield each cell that a plan reaches before a wall, with the walls seen on the way."""
    onward: dict[Point, list[Point]] = {}
    on_plans = [search.goal]
    listed = set(on_plans)
    for cell in on_plans:
        for parent in search.parents(cell):
            here, there = (cell, parent) if backward else (parent, cell)
            onward.setdefault(here, []).append(there)
            if parent not in listed:
                listed.add(parent)
                on_plans.append(parent)

    layer = {search.goal if backward else search.root: SeenWalls(CellSet(), CellSet())}
    while layer:
        yield from layer.items()
        before, layer = layer, {}
        for here, seen in before.items():
            for there in onward.get(here, ()):
                if there not in sensor.walls(here):
                    walls = sensor.walls(there)
                    layer[there] = seen.then(SeenWalls(walls, walls)).merge(layer.get(there))
