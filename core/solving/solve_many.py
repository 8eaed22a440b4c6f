"""Many queries on one map, with the options checked once."""

from __future__ import annotations

import time
from collections.abc import Iterable
from reprlib import repr as brief
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

from anyangle.core.errors import InputError
from anyangle.core.solving.arguments import options_for
from anyangle.core.solving.query import EndpointError, Query
from anyangle.core.solving.solve import Solver, keep_solver, kept_solver
from anyangle.core.solving.timing import timed_advance
from anyangle.core.support.compiled import is_built_in_class
from anyangle.core.support.validation import as_iterable, as_list, as_place

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.problem import Point, Problem, World
    from anyangle.core.result import Result
    from anyangle.core.search.support.base import Search
    from anyangle.core.spaces.components import Components
    from anyangle.core.spaces.space import Space

    Pair = tuple[Point | str, Point | str]

_components: WeakKeyDictionary[World, dict[Space, Components]] = WeakKeyDictionary()


def solve_many(
    problem: Problem, pairs: Iterable[Any], options: Options | None = None, **changes: Any
) -> list[Result]:
    """What `solve` gives for each (start, goal), but with counts of 0 if walls part the two."""
    chosen, ignored = options_for(problem, options, changes)
    if chosen.start is not None or chosen.goal is not None:
        raise InputError("solve_many takes each start and goal from the pairs, not from an option")
    ends = [_as_pair(pair, index) for index, pair in enumerate(as_iterable(pairs, "the pairs"))]
    # Metres and freed endpoints make the notices, or the map itself, depend on the pair.
    shares_query = problem.world.frame is None and not chosen.clear_endpoints
    call = {**changes, "start": None, "goal": None}  # As `solve` would be called for each pair.
    # Once a world has labels, each pair must be looked up in them, which takes a Batch.
    solver = None if problem.world in _components else kept_solver(problem, options, call)
    results, failure = _until_failure(solver, ends) if solver else ([], None)
    batch = None
    for start, goal in ends[len(results) :]:
        try:
            if not (batch and shares_query):
                query = Query(problem, chosen, start=start, goal=goal)
                query.notices += ignored
                if batch:
                    batch.release()
                batch = Batch(query)
                start, goal = query.start, query.goal
            results.append(batch.answer(start, goal, failure))
            failure = None
        except EndpointError as error:
            raise InputError(f"pair {len(results)}: {error}") from None
    if batch:
        batch.release()
        if batch.search:
            keep_solver(batch.query, batch.search, options, call)
    return results


def _until_failure(solver: Solver, ends: list[Pair]) -> tuple[list[Result], Result | None]:
    """The paths of the first pairs, and then the next pair's result if it was searched in vain."""
    found: list[Result] = []
    for start, goal in ends:
        result = solver.answer(start, goal)
        if result is None or not result.found:
            return found, result
        found.append(result)
    return found, None


def _as_pair(pair: Any, index: int) -> Pair:
    try:
        ends = pair if type(pair) in (tuple, list) else as_list(pair, "a pair")
        if len(ends) != 2:
            raise InputError(f"expected a start and a goal, not {brief(pair)}")
        start, goal = ends
        if type(start) is list and type(goal) is list:  # As from an array. Tuples check quicker.
            start, goal = tuple(start), tuple(goal)
        start, goal = as_place(start, "the start"), as_place(goal, "the goal")
        if not (start and goal):
            raise InputError("a label cannot be empty")
        return start, goal
    except InputError as error:
        raise InputError(f"pair {index}: {error}") from None


class Batch:
    """One search, begun again for each pair.

    It takes the space's components away until `release`, so that no other thread, and no call
    after a Ctrl+C, can meet one that is half labelled.
    """

    def __init__(self, query: Query) -> None:
        self.query, self.reporter = query, query.reporter()
        self.search: Search | None = None
        self.components: Components | None = None
        algorithm = query.algorithm
        if algorithm.is_built_in:  # A user's class may keep state from one search to the next.
            self.search = algorithm.build(query.space, query.options)
        # These can slip between two closed gaps, where on other graphs there may be no edge.
        leaves_edges = algorithm.interpolates or (algorithm.any_angle and algorithm.optimal)
        self.trusts_components = (
            algorithm.is_built_in
            and is_built_in_class(type(query.space))
            and (query.graph == "corner8" or not leaves_edges)
        )
        if self.trusts_components and (known := _components.get(query.problem.world)):
            self.components = known.pop(query.space, None)

    def answer(self, start: Point | str, goal: Point | str, searched: Result | None) -> Result:
        """`searched` is the result of a search for this pair, if there has been one."""
        query, search = self.query, self.search
        if search is None:
            query.move_endpoints(start, goal)
            return query.in_units_asked(query.run())
        source, target = query.vertex_at("start", start), query.vertex_at("goal", goal)
        began = time.perf_counter()
        result = searched
        if result is None and not (self.components and self.components.separate(source, target)):
            search.begin(source, target)
            result = self.reporter.result_of(search, timed_advance(search))
        if result is None or (not result.found and self.proves_apart(source, target)):
            # The counts are 0 even if it was this pair's search that led to the labels, so that
            # no result depends on what was asked before.
            result = self.reporter.without_search(time.perf_counter() - began)
        if not result.found:
            query.move_endpoints(start, goal)
            result = query.with_reason(result)
        return query.in_units_asked(result)

    def proves_apart(self, start: int, goal: int) -> bool:
        """Labelling waits until a search fails, since on most maps none ever does."""
        from anyangle.core.spaces.components import Components

        if not self.trusts_components:
            return False
        self.components = self.components or Components(self.query.space)
        if not self.components.separate(start, goal):  # A blocked goal needs no labels.
            self.components.label_round(start)
        return self.components.separate(start, goal)

    def release(self) -> None:
        if self.search:
            self.search.release()
        if self.components:
            _components.setdefault(self.query.problem.world, {})[self.query.space] = self.components
