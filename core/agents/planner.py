"""The agent's mind. It is given the size of the world and told of walls, and knows no more."""

from __future__ import annotations

from itertools import islice
from typing import TYPE_CHECKING

from anyangle.core.graphs import GRAPHS
from anyangle.core.query import STEPS_BETWEEN_SIGNALS
from anyangle.core.spaces.corners import CornerSpace
from anyangle.core.spaces.packed import PackedCells

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from anyangle.core.catalog import Agent
    from anyangle.core.log import Log
    from anyangle.core.options import Options
    from anyangle.core.problem import Grid, Point
    from anyangle.core.spaces.square import SquareSpace


class Plan:
    """A path through vertices that the agent presumes to be unblocked."""

    def __init__(self, belief: SquareSpace, route: list[int]) -> None:
        self.belief, self.route = belief, route
        self.length: float = sum(map(belief.distance, route, route[1:]))

    def points(self) -> Iterator[Point]:
        return map(self.belief.point, self.route)

    def holds(self, leg: int, walls: list[int]) -> bool:
        """Whether it is still unblocked from a leg on, now that some new walls are known."""
        ahead = self.route[leg:]
        return all(map(self.belief.line_of_sight, ahead, islice(ahead, 1, None))) and all(
            map(self.belief.may_pass, ahead[1:-1])
        )


class Planner:
    def __init__(
        self, agent: Agent, options: Options, blank: Grid, start: Point, target: Point
    ) -> None:
        self.agent = agent
        self.belief: SquareSpace = (
            PackedCells(blank, 4)
            if agent.packed
            else GRAPHS[str(options.graph)].build(blank, str(options.gaps))
        )
        if isinstance(self.belief, CornerSpace):
            self.belief.doorway = self.belief.vertex(start)
        self.target = self.belief.vertex(target)
        self.search = agent.build(self.belief, options)
        self.news: list[int] = []
        self.has_searched = False

    def learn(self, walls: Iterable[int]) -> None:
        for wall in walls:
            self.belief.block(wall)
            self.news.append(wall)

    def begin(self, position: Point, log: Log | None = None) -> None:
        """Set a search going from where the agent stands."""
        here, self.search.log = self.belief.vertex(position), log
        if self.agent.repairs and self.has_searched:
            self.search.repair(here, self.news)
        elif self.agent.backward:
            self.search.begin(self.target, here)
        else:
            self.search.begin(here, self.target)
        self.news, self.has_searched = [], True

    def plan(self) -> Plan | None:
        """Finish the search."""
        while not self.search.finished:
            self.search.advance(STEPS_BETWEEN_SIGNALS)
        if not self.search.found:
            return None
        route = self.search.route()
        return Plan(self.belief, route[::-1] if self.agent.backward else route)
