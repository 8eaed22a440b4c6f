"""Restate one of an agent's searches as a plain A* search on the map that the agent knew."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from anyangle.checker.judging.cases import Case
from anyangle.checker.judging.transcript import Transcript
from anyangle.checker.judging.walks.knowledge import CellSet
from anyangle.checker.judging.walks.search_follower import estimate, neighbours
from anyangle.checker.parsing.output import PrintedVertex, ProgramOutput, prints_as
from anyangle.core.heuristics import HEURISTICS
from anyangle.core.options import Options
from anyangle.core.problem import Point, Problem
from anyangle.core.solving.query import Query


@dataclass(frozen=True, eq=False)
class KnownSearch:
    """One search, with everything that the agent knew when it began."""

    run: Case
    number: int
    first_step: int
    """The number of the search's first expansion in the whole run."""
    vertices: Sequence[PrintedVertex]
    root: Point
    goal: Point
    walls: CellSet
    heuristic: str
    learned_h: Mapping[Point, float]
    wrong_step: int | None
    """The first wrong expansion, counting from 1 within this search, or None if there is none."""

    def h(self, cell: Point) -> float:
        return self.learned_h.get(cell) or estimate(self.heuristic, cell, self.goal)

    @cached_property
    def case(self) -> Case:
        problem, given = self.run.query.problem, self.run.query.options
        grid = problem.grid.blank().with_cells(self.walls, blocked=True)
        heuristic = self.heuristic if self.heuristic in HEURISTICS else None
        options = Options(algo="astar", heuristic=heuristic, weight=given.weight, ties=given.ties)
        query = Query(Problem(grid, self.root, self.goal, problem.name, "cell4"), options)
        return Case(query, ProgramOutput(expansions=self.vertices), self.run.name)

    @cached_property
    def transcript(self) -> Transcript:
        table = self.learned_h
        if self.heuristic not in HEURISTICS:  # A query cannot name it, so its values are listed.
            cells = {each.point for each in self.vertices if len(each.point) == 2}
            table = {each: self.h(each) for cell in cells for each in (cell, *neighbours(cell))}
        return Transcript(self.case.query, self.vertices, table)

    @property
    def has_values(self) -> bool:
        return any(each.values.keys() & {"h", "f"} for each in self.vertices)

    @property
    def prints_its_h(self) -> bool:
        """Whether every printed h fits this search's heuristic and goal."""
        return all(
            prints_as(self.h(each.point), each.values["h"])
            for each in self.vertices
            if "h" in each.values and len(each.point) == 2
        )

    @property
    def may_end_at_goal(self) -> bool:
        """Whether the search generated its goal, and expanded nothing after it."""
        points = [each.point for each in self.vertices]
        return self.goal not in points[:-1] and not set(neighbours(self.goal)).isdisjoint(points)


def likeliest(candidates: Sequence[KnownSearch]) -> KnownSearch | None:
    """Choose the position from which a backward search was made, or return None if unsure."""
    candidates = [each for each in candidates if not each.wrong_step] or candidates
    if len(candidates) > 1:
        candidates = [each for each in candidates if each.prints_its_h and each.may_end_at_goal]
    return candidates[0] if len(candidates) == 1 else None
