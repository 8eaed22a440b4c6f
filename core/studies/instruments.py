"""The special set-ups and measurements of some studies."""

from __future__ import annotations

from dataclasses import replace
from itertools import product
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.analysis.flood import distances_to_goal
from anyangle.core.analysis.shortest import Shortest, can_find_shortest
from anyangle.core.catalog.graphs import space_of
from anyangle.core.errors import InputError
from anyangle.core.problem import Grid, Problem
from anyangle.core.solving.query import Query
from anyangle.core.support.tolerances import NEGLIGIBLE

if TYPE_CHECKING:
    from anyangle.core.studies.study import Run

MOST_GOALS = 130 * 130


def as_in_the_slides(problem: Problem) -> Problem:
    """A free border, the start at the bottom left, and the goal somewhere on the right edge."""
    grid = Grid(np.pad(problem.grid.blocked[1:-1, 1:-1], 1), origin=1)
    return replace(
        problem, world=grid, start=(1, grid.height + 1), goal=(grid.width + 1, problem.goal[1])
    )


def as_in_the_journal(problem: Problem) -> Problem:
    """Likewise, but the goal is the south-west corner of a cell in the last column."""
    problem, grid = as_in_the_slides(problem), problem.grid
    return replace(problem, goal=(grid.width, max(problem.goal[1], 2)))


def centred(problem: Problem) -> Problem:
    """With the start at the vertex nearest to the middle."""
    space = space_of(problem.world, problem.graph, problem.gaps)
    return replace(problem, start=space.nearest(problem.world.middle()))


def worst_ratio(query: Query) -> Run:
    """Of the path along edges to the straight line, well inside an empty world."""
    query = Query(query.problem, replace(query.options, goal=query.start))
    centre, distances = query.space.vertex(query.goal), distances_to_goal(query)
    straight = {vertex: query.space.distance(vertex, centre) for vertex in distances}
    radius = max(straight.values()) / 2
    ratios = (distances[vertex] / line for vertex, line in straight.items() if 0 < line <= radius)
    return {"found": True, "worst_ratio": max(ratios)}


def exact_goals(query: Query) -> Run:
    """In the picture `o` is a goal that got a shortest path, `.` one that did not."""
    grid = query.problem.grid
    if query.graph != "corner8" or not can_find_shortest(query) or grid.blocked.size > MOST_GOALS:
        raise InputError(f"{query.problem.name}: this needs a corner8 map of at most 130x130")
    marks = np.full((grid.height + 1, grid.width + 1), " ")
    for row, column in product(*map(range, marks.shape)):
        goal = column + grid.origin, row + grid.origin
        one = Query(query.problem, replace(query.options, goal=goal))
        if (excess := Shortest(one).advance().excess(one.run())) is not None:
            marks[row, column] = "S" if goal == query.start else "o" if excess < NEGLIGIBLE else "."
    share = np.isin(marks, ["o", "S"]).sum() / (marks != " ").sum()
    return {"found": True, "exact_goals": 100 * float(share), "picture": list(map("".join, marks))}
