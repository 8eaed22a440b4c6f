"""Map preparations and measurements for the studies that need more than a timed search."""

from __future__ import annotations

from dataclasses import replace
from itertools import product
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.analysis.flood import distances_to_goal
from anyangle.core.analysis.shortest import ShortestPathSearch, can_find_shortest
from anyangle.core.catalog.graphs import space_of
from anyangle.core.errors import InputError
from anyangle.core.problem import Grid, Problem
from anyangle.core.solving.query import Query
from anyangle.core.support.tolerances import NEGLIGIBLE

if TYPE_CHECKING:
    from anyangle.core.studies.study import RunRecord

MAX_GOALS = 130 * 130
"""The largest map, in cells, for `exact_goals`, which runs two searches for every vertex."""


def prepare_like_slides(problem: Problem) -> Problem:
    """Clear the border, put the start at the bottom left, and put the goal on the right edge."""
    grid = Grid(np.pad(problem.grid.blocked[1:-1, 1:-1], 1), origin=1)
    return replace(
        problem, world=grid, start=(1, grid.height + 1), goal=(grid.width + 1, problem.goal[1])
    )


def prepare_like_paper(problem: Problem) -> Problem:
    """Prepare a map as `prepare_like_slides` does, but with the JAIR 2010 paper's goal.

    That goal is the south-west corner of a cell in the last column.
    """
    problem, grid = prepare_like_slides(problem), problem.grid
    return replace(problem, goal=(grid.width, max(problem.goal[1], 2)))


def centred(problem: Problem) -> Problem:
    """Return the problem with its start at the vertex nearest to the middle of the map."""
    space = space_of(problem.world, problem.graph, problem.gaps)
    return replace(problem, start=space.nearest(problem.world.middle()))


def worst_ratio(query: Query) -> RunRecord:
    """Measure the largest ratio of grid distance to straight-line distance in an empty world.

    Only vertices within half the greatest distance count, so that the border has no effect.
    """
    query = Query(query.problem, replace(query.options, goal=query.start))
    centre, distances = query.space.vertex(query.goal), distances_to_goal(query)
    straight = {vertex: query.space.distance(vertex, centre) for vertex in distances}
    radius = max(straight.values()) / 2
    ratios = (distances[vertex] / line for vertex, line in straight.items() if 0 < line <= radius)
    return {"found": True, "worst_ratio": max(ratios)}


def exact_goals(query: Query) -> RunRecord:
    """Measure the percentage of goals to which the search finds a true shortest path.

    In the returned picture, `o` marks such a goal, `.` a goal with a longer path, and `S` the
    start. `walls` has a `#` for each blocked cell.
    """
    grid = query.problem.grid
    if query.graph != "corner8" or not can_find_shortest(query) or grid.blocked.size > MAX_GOALS:
        raise InputError(f"{query.problem.name}: this needs a corner8 map of at most 130x130")
    marks = np.full((grid.height + 1, grid.width + 1), " ")
    for row, column in product(*map(range, marks.shape)):
        goal = column + grid.origin, row + grid.origin
        one = Query(query.problem, replace(query.options, goal=goal))
        if (excess := ShortestPathSearch(one).advance().excess(one.run())) is not None:
            marks[row, column] = "S" if goal == query.start else "o" if excess < NEGLIGIBLE else "."
    share = np.isin(marks, ["o", "S"]).sum() / (marks != " ").sum()
    return {
        "found": True,
        "exact_goals": 100 * float(share),
        "picture": list(map("".join, marks)),
        "walls": list(map("".join, np.where(grid.blocked, "#", " "))),
    }
