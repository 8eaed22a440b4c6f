"""The loop that every agent runs: plan, follow the plan while it is the best, and plan again.

>>> journey = navigate(load("fog-figure-2"), agent="forward")
>>> journey.moves, [search.length for search in journey.searches[:2]]
(12, [8.0, 7.0])
"""

from __future__ import annotations

import math
import time
from bisect import bisect_right
from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.agents.journey import Journey, SearchSummary, Setback, Surprise
from anyangle.core.agents.planner import AgentPlanner
from anyangle.core.agents.plans import Plan
from anyangle.core.agents.senses import Sensor
from anyangle.core.catalog import Agent
from anyangle.core.options import Options
from anyangle.core.problem import Grid
from anyangle.core.solving.arguments import query_for
from anyangle.core.solving.no_path import blocked_endpoint
from anyangle.core.solving.query import Query
from anyangle.core.solving.timing import timed_advance

if TYPE_CHECKING:
    from collections.abc import Iterator

    from anyangle.core.problem import Point, Problem


def new_planner(query: Query) -> AgentPlanner:
    """Return a planner that knows the map's size, but none of its walls or costs."""
    assert isinstance(query.algorithm, Agent)
    blank, presumed = query.problem.grid.blank(), query.options.presume
    if query.algorithm.costs and (blank.costs is not None or presumed != 1):
        blank = Grid.from_costs(np.full(blank.blocked.shape, presumed), blank.origin)
    return AgentPlanner(query.algorithm, query.options, blank, query.start, query.goal)


class Walk:
    """An agent's walk in progress. It can advance in time slices, so the app stays responsive."""

    def __init__(self, query: Query) -> None:
        self.query = query
        self.senses, self.planner = Sensor(query), new_planner(query)
        self.trajectory: list[Point] = []
        self.searches: list[SearchSummary] = []
        self.walls: list[int] = []
        """The walls that the agent has seen, in the order in which it saw them."""
        self.surprises: list[Surprise] = []
        self.seconds = 0.0
        self.move_to(query.start)
        self.finished = query.start == query.goal or blocked_endpoint(query) is not None
        self.moves = 0
        """The number of moves made on the plans in `searches`.

        While the agent follows a newer plan, `trajectory` has more moves than this.
        """
        self._walls_known = len(self.walls)
        self._is_searching = False
        self._plan: Plan | None = None
        self._plan_cost: float | None = None
        self._setback: Setback | None = None
        self._stops: Iterator[tuple[int, Point]] = iter(())

    def search_start(self, number: int) -> tuple[Point, int]:
        """Return the agent's position and its number of known walls when a search begins.

        `number` counts from 0, and may be that of the next search, which has not run yet.
        """
        if number == len(self.searches):
            return self.trajectory[self.moves], self._walls_known
        return self.trajectory[self.searches[number].move], self.searches[number].walls_known

    def surprises_after(self, move: int, until: int) -> list[Surprise]:
        """Return the unexpected costs seen after `move`, up to and including move `until`.

        The start counts as move 0.
        """
        first, end = (bisect_right(self.surprises, (at, math.inf)) for at in (move, until))
        return self.surprises[first:end]

    def advance(self, timeout: float = math.inf) -> bool:
        """Run one search and follow its plan until the plan ends or is abandoned.

        Return False if the time ran out first. The next call then resumes the work.
        """
        began = time.perf_counter()
        done = self._search(timeout) and self._follow(began + timeout)
        if done:
            search, plan = self.planner.search, self._plan
            length = plan.length if plan else None
            effort = search.expansions, length, self.moves, search.steps, self._walls_known
            self.searches.append(SearchSummary(*effort, self._plan_cost, self._setback))
            self.finished = plan is None or self.trajectory[-1] == self.query.goal
            self.moves, self._walls_known = len(self.trajectory) - 1, len(self.walls)
            self._plan, self._stops = None, iter(())
            self._plan_cost = self._setback = None
        self.seconds += time.perf_counter() - began
        return done

    def begin_search(self) -> None:
        """Start the next search unless one is running. `advance` calls this itself."""
        if not self._is_searching:
            self.planner.begin(self.trajectory[-1])
            self._is_searching = True

    def _search(self, timeout: float) -> bool:
        if self._plan is not None:
            return True
        self.begin_search()
        timed_advance(self.planner.search, timeout=timeout)
        self._is_searching = not self.planner.search.finished
        if not self._is_searching and (plan := self.planner.plan()):
            self._plan, self._stops = plan, enumerate(islice(plan.points(), 1, None))
            self._plan_cost = plan.cost_from(0) if self.planner.uses_costs else plan.length
        return not self._is_searching

    def _follow(self, deadline: float) -> bool:
        if (plan := self._plan) is None:
            return True
        for move, stop in self._stops:
            self._setback = self._move_along(plan, move, stop)
            if self._setback:
                if (vertex := self.planner.replanning_vertex(plan, stop)) != stop:
                    self.move_to(vertex)
                break
            if time.perf_counter() >= deadline:
                return False
        return True

    def _move_along(self, plan: Plan, move: int, stop: Point) -> Setback | None:
        """Make one move, and return the reason to abandon the plan, if there is one.

        A new wall or a higher cost matters only if it is on the plan. A lower cost anywhere may
        allow a better plan.
        """
        walls, surprises = self._arrive_at(stop)
        # A wall can also raise a plan's cost, by blocking the cheaper cell beside an edge.
        may_cost_more = self.planner.uses_costs and bool(walls or surprises)
        expected = plan.cost_from(move + 1) if may_cost_more else 0.0
        self._learn(walls, surprises)
        if stop == self.query.goal:
            return None
        if walls and not plan.holds(move, walls):
            return "wall"
        if self.planner.cost_decreased:
            return "cheaper"
        return "dearer" if may_cost_more and plan.cost_from(move + 1) > expected else None

    def move_to(self, point: Point) -> None:
        self._learn(*self._arrive_at(point))

    def _arrive_at(self, point: Point) -> tuple[list[int], list[Surprise]]:
        """Move to a point, and return the walls and costs in sight that are new to the agent."""
        self.trajectory.append(point)
        is_known = self.planner.belief.is_wall
        walls = [wall for wall in self.senses.walls(point) if not is_known(wall)]
        if not self.planner.uses_costs:
            return walls, []
        move, believed = len(self.trajectory) - 1, self.planner.belief.cell_cost
        seen = self.senses.costs(point)
        return walls, [Surprise(move, cell, cost) for cell, cost in seen if cost != believed(cell)]

    def _learn(self, walls: list[int], surprises: list[Surprise]) -> None:
        self.planner.learn(walls)
        self.planner.learn_costs(surprises)
        self.walls += walls
        self.surprises += surprises

    def run(self) -> Journey:
        while not self.finished:
            self.advance()
        found = self.trajectory[-1] == self.query.goal and not blocked_endpoint(self.query)
        return Journey(
            agent=self.query.algorithm.name,
            graph=self.query.graph,
            found=found,
            trajectory=tuple(self.trajectory),
            cost=self.query.space.path_cost(self.trajectory),
            searches=tuple(self.searches),
            seconds=self.seconds,
            reason=None if found else self.query.why_no_path(),
            notices=self.query.plain_notices(),
        )


def in_requested_units(query: Query, journey: Journey) -> Journey:
    """Convert a journey to metres if the query asks for them, and otherwise return it as it is."""
    if (frame := query.frame) is None:
        return journey
    searches = tuple(
        replace(each, length=frame.length(each.length), cost=frame.length(each.cost))
        for each in journey.searches
    )
    cost = frame.length(journey.cost) or 0.0
    trajectory = tuple(map(query.place, journey.trajectory))
    return replace(journey, trajectory=trajectory, cost=cost, searches=searches, metres=True)


def navigate(problem: Problem, options: Options | None = None, **changes: Any) -> Journey:
    """Walk an agent from the start to the goal of a grid that it does not know in advance.

    The agent plans as if unseen cells were free, follows the plan, and replans when it senses a
    wall or a cost that matters.

    Parameters
    ----------
    problem : Problem
        The true map, with its start and goal.
    options : Options, optional
        The agent and its settings.
    **changes
        Fields of `Options`, which override `options`. The agent's own are `agent` (by default
        "forward"), `sight` and `presume`. `help(Options)` describes them all.

    Returns
    -------
    Journey
        The walk. If the goal is unreachable, `found` is False and `reason` says why.

    Raises
    ------
    InputError
        If an option is invalid, or does not suit the map.

    Examples
    --------
    >>> from anyangle.maps import load
    >>> navigate(load("fog-figure-2"), agent="forward").moves
    12
    """
    query = query_for(problem, options, changes, walks=True)
    return in_requested_units(query, Walk(query).run())
