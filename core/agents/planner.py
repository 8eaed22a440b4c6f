"""Runs an agent's searches on the map as the agent believes it to be.

The planner never sees the true map. It starts from an empty map of the same size and is told of
each wall and cost that the agent senses, so a plan cannot use knowledge that the agent lacks.
"""

from __future__ import annotations

import math
from itertools import pairwise
from typing import TYPE_CHECKING, cast

from anyangle.core.agents.plans import AnyAnglePlan, GridPlan, Plan
from anyangle.core.agents.replanner import Replanner
from anyangle.core.catalog.graphs import GRAPHS, square_space
from anyangle.core.errors import InputError
from anyangle.core.search.support.guards import check_path
from anyangle.core.spaces.packed import PackedCells

if TYPE_CHECKING:
    from collections.abc import Iterable

    from anyangle.core.agents.journey import Surprise
    from anyangle.core.catalog import Agent
    from anyangle.core.options import Options
    from anyangle.core.problem import Grid, Point
    from anyangle.core.recording.log import Log
    from anyangle.core.spaces.costs import CostlyCells, CostlyCorners
    from anyangle.core.spaces.square import SquareSpace


class AgentPlanner(Replanner):
    """Holds the agent's map, `belief`, and turns each search on it into a plan to follow."""

    def __init__(
        self, agent: Agent, options: Options, blank: Grid, start: Point, target: Point
    ) -> None:
        belief: SquareSpace = (
            PackedCells(blank, 4)
            if agent.packed
            else square_space(
                blank, GRAPHS[str(options.graph)], str(options.gaps), options.diagonals
            )
        )
        belief.keep_open(belief.vertex(start))
        super().__init__(agent, options, belief, belief.vertex(target))
        self.uses_costs = blank.costs is not None
        self.presumed = self.least_cost = options.presume
        self.position = start

    def learn(self, walls: Iterable[int]) -> None:
        for wall in walls:
            self.belief.block(wall)
            self.new_walls.append(wall)

    def learn_costs(self, surprises: Iterable[Surprise]) -> None:
        for _, cell, cost in surprises:
            cast("CostlyCells | CostlyCorners", self.belief).reprice(cell, cost)
            self.repriced.append(cell)
            self.cost_decreased |= cost < self.presumed
            if cost < self.least_cost:
                self.least_cost, self.h_decreased = cost, True

    def begin(self, position: Point, log: Log | None = None) -> None:
        """Start a search for the agent's position, or repair the last one if the agent can."""
        self.position, self.search.log = position, log
        self.search_from(self.belief.vertex(position))

    def plan(self) -> Plan | None:
        """Return the plan of the finished search, or None if it found no path."""
        if not self.search.found:
            return None
        order = -1 if self.agent.backward else 1
        if self.agent.any_angle:
            path = self.search.path()[::order]
            self._check(path)
            return AnyAnglePlan(self.belief, path)
        route = self.search.route()[::order]
        self._check(map(self.belief.point, route))
        return GridPlan(self.belief, route)

    def replanning_vertex(self, plan: Plan, stop: Point) -> Point:
        """Return the vertex from which to replan when a plan is abandoned at `stop`.

        The default is the nearest corner. But a new cost can force replanning at every move, and
        the agent would then zigzag. So if the search knows each corner's remaining cost to the
        target, the corner with the least total cost is chosen.
        """
        exits, left_from = plan.exits(stop), getattr(self.search, "g_of", None)
        exits.sort(key=lambda corner: math.dist(corner, stop))
        if not (self.repriced and left_from) or exits[0] == stop:
            return exits[0]
        belief = self.belief
        return min(
            exits, key=lambda at: belief.path_cost([stop, at]) + left_from(belief.vertex(at))
        )

    def _check(self, points: Iterable[Point]) -> None:
        """Raise `InputError` if a user's algorithm returned a path that cannot be followed."""
        if self.agent.is_built_in:
            return
        path, goal = list(points), self.belief.point(self.target)
        check_path(self.belief, path, self.position, goal, self.agent.name, self.agent.interpolates)
        if not self.agent.any_angle and any(math.dist(*leg) >= 2 for leg in pairwise(path)):
            raise InputError(
                f"the path of {self.agent.name} skips vertices, so it needs `any_angle = True`"
            )
