"""A problem and options, checked and ready to run."""

from __future__ import annotations

import time
from collections.abc import Generator
from dataclasses import replace
from typing import Any

from anyangle.core.catalog import ALGORITHMS, GRAPHS, space_of
from anyangle.core.errors import InputError
from anyangle.core.labels import name_of, parse_point
from anyangle.core.log import Log
from anyangle.core.options import Options, check_choice
from anyangle.core.problem import Point, Problem
from anyangle.core.result import Result, heading_changes, path_length
from anyangle.core.search.search import Search
from anyangle.core.spaces.space import Edges
from anyangle.core.step import Step, read_step

STEPS_BETWEEN_SIGNALS = 100_000  # Compiled code hears Ctrl+C only when it returns.


class Query:
    """`options` holds the given options with every default filled in."""

    def __init__(self, problem: Problem, options: Options) -> None:
        check_choice("algorithm", options.algo, ALGORITHMS)
        self.problem = problem
        self.algorithm = ALGORITHMS[options.algo]
        self.graph = options.graph or problem.graph
        check_choice("graph", self.graph, GRAPHS)
        gaps = options.gaps or problem.gaps
        self.space = space_of(problem.world, self.graph, gaps)
        self.start = self._locate("start", options.start or problem.start)
        self.goal = self._locate("goal", options.goal or problem.goal)
        self.preferred = tuple(self._locate("preferred vertex", each) for each in options.prefer)
        best = "euclidean" if self.algorithm.any_angle else GRAPHS[self.graph].heuristic
        self.options = replace(
            options,
            graph=self.graph,
            gaps=gaps,
            heuristic=options.heuristic or best,
            prefer=self.preferred,
        )

    def _locate(self, role: str, place: Point | str) -> Point:
        try:
            point = parse_point(place, self.problem.world) if isinstance(place, str) else place
            return self.space.point(self.space.vertex(point))
        except InputError as error:
            raise InputError(f"{self.problem.name}: the {role} {error}") from None

    def name(self, point: Point) -> str:
        return name_of(point, self.problem.world)

    def begin(self, log: Log | None = None) -> Search:
        search = self.algorithm.build(self.space, self.options)
        search.log = log
        search.begin(self.space.vertex(self.start), self.space.vertex(self.goal))
        return search

    def run(self) -> Result:
        search = self.begin()
        seconds = 0.0
        while not search.finished:
            seconds += timed_advance(search, STEPS_BETWEEN_SIGNALS)
        return self.conclude(search, seconds)

    def steps(self) -> Generator[Step, None, Result]:
        """The same search as `run`, with someone listening."""
        log = Log(vertices=0)
        search = self.begin(log)
        seconds = 0.0
        while not search.finished:
            log.forget()
            seconds += timed_advance(search, 1)
            step = read_step(search, log, search.expansions, log.step_starts[0], log.length)
            if step.kind == "expanded":
                yield step
        return self.conclude(search, seconds)

    def conclude(self, search: Search, seconds: float) -> Result:
        path = tuple(search.path()) if search.found else ()
        search.release()
        return Result(
            algorithm=self.algorithm.name,
            graph=self.graph,
            found=search.found,
            length=path_length(path) if search.found else None,
            path=path,
            expansions=search.expansions,
            generated=search.generated,
            los_checks=search.los_checks,
            heading_changes=heading_changes(path),
            seconds=seconds,
            reason=None if search.found else self.why_no_path(),
        )

    def why_no_path(self) -> str:
        edges = Edges(self.space.max_degree)
        for role, point in ("start", self.start), ("goal", self.goal):
            vertex = self.space.vertex(point)
            self.space.successors(vertex, vertex, edges)
            if edges.count == 0:
                return f"the {role} {self.name(point)} is walled in"
        return "walls separate the start from the goal"


def timed_advance(search: Search, steps: int) -> float:
    began = time.perf_counter()
    search.advance(steps)
    return time.perf_counter() - began


def solve(problem: Problem, options: Options | None = None, **changes: Any) -> Result:
    """Search for a path. Keywords are the fields of `Options`: `solve(problem, algo="theta")`."""
    return Query(problem, replace(options or Options(), **changes)).run()


def steps(
    problem: Problem, options: Options | None = None, **changes: Any
) -> Generator[Step, None, Result]:
    """Yield each expansion of the search that `solve` would run, and return its result."""
    return Query(problem, replace(options or Options(), **changes)).steps()
