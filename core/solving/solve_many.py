"""`solve_many`: many queries on one map, with the options validated once.

After a search fails, the start's connected component is labelled. Later pairs that the labels show
to be unreachable are answered without a search.
"""

from __future__ import annotations

import time
from collections.abc import Iterable
from reprlib import repr as brief
from typing import TYPE_CHECKING, Any

from anyangle.core.catalog.defaults import ignored_options, resolve_options
from anyangle.core.catalog.partial import refuse_partial_options
from anyangle.core.errors import InputError
from anyangle.core.solving.arguments import merge_options, warn_of_ignored, with_agent
from anyangle.core.solving.endpoints import as_plane
from anyangle.core.solving.query import EndpointError, Query
from anyangle.core.solving.reuse import PreparedSearch, find_prepared, keep_prepared
from anyangle.core.solving.timing import timed_advance
from anyangle.core.support.cache import Cached
from anyangle.core.support.compiled import is_built_in_class
from anyangle.core.support.validation import as_iterable, as_list, as_place

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.problem import Point, Problem
    from anyangle.core.result import Result
    from anyangle.core.search.support.base import Search
    from anyangle.core.spaces.components import Components

    Pair = tuple[Point | str, Point | str]


def solve_many(
    problem: Problem, pairs: Iterable[Any], options: Options | None = None, **changes: Any
) -> list[Result]:
    """Search for a path between each of several pairs of points on one map.

    The options are validated once. After a search fails, the start's connected component is
    labelled, so that later unreachable pairs need no search. A pair that the labels show to be
    unreachable reports zero expansions.

    Parameters
    ----------
    problem : Problem
        The map and its default graph. The problem's own start and goal are not used.
    pairs : iterable of (start, goal), or array of shape (n, 2, 2)
        The endpoints of each query.
    options : Options, optional
        The algorithm and its settings.
    **changes
        Fields of `Options`, except `start`, `goal`, `goals`, `closest` and `max_expansions`.

    Returns
    -------
    list of Result
        The result for each pair, in order, with the path that `solve` would find.

    Raises
    ------
    InputError
        If an option or a pair is invalid. The message gives the index of a bad pair.

    Examples
    --------
    >>> problem = Problem(Grid(["..#."]), (0, 0), (0, 0), graph="cell4")
    >>> results = solve_many(problem, [((0, 0), (1, 0)), ((0, 0), (3, 0))])
    >>> [result.length for result in results]
    [1.0, None]
    """
    given = merge_options(problem, options, changes)
    if given.start is not None or given.goal is not None:
        raise InputError("solve_many takes each start and goal from the pairs, not from an option")
    refuse_partial_options(given, "solve_many")
    ends = [_as_pair(pair, index) for index, pair in enumerate(as_iterable(pairs, "the pairs"))]
    keywords = {**changes, "start": None, "goal": None}  # As in a call of `solve` for each pair.
    # Once a world has component labels, each pair must be looked up in them, which needs a Batch.
    has_labels = problem.world.cache.table(Cached.COMPONENTS)
    prepared = None if has_labels else find_prepared(problem, options, keywords)
    results, failure = _until_failure(prepared, ends) if prepared else ([], None)
    if prepared and len(results) == len(ends):
        return results

    chosen = with_agent(given, walks=False)
    algorithm, _, notices = resolve_options(problem, chosen)
    ignored = ignored_options(algorithm, given, changes)
    warn_of_ignored(notices + ignored, depth=2)
    # Metres and freed endpoints make the notices, or the map itself, depend on the pair.
    shares_query = problem.world.frame is None and not chosen.clear_endpoints
    batch, on_cells = None, problem.world.has_cells
    for start, goal in ends[len(results) :]:
        try:
            if not (batch and shares_query and (on_cells or batch.serves(start, goal))):
                query = Query(problem, chosen.but(start=start, goal=goal))
                query.notices += ignored
                if batch:
                    batch.release()
                batch = Batch(query)
                start, goal = query.start, query.goal
            results.append(batch.solve(start, goal, failure))
            failure = None
        except EndpointError as error:
            raise InputError(f"pair {len(results)}: {error}") from None
    if batch:
        batch.release()
        if batch.search:
            keep_prepared(batch.query, batch.search, options, keywords)
    return results


def _until_failure(
    prepared: PreparedSearch, ends: list[Pair]
) -> tuple[list[Result], Result | None]:
    """Solve pairs until one fails. Return the successes, and the failed result if there is one."""
    found: list[Result] = []
    for start, goal in ends:
        result = prepared.run(start, goal)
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
    """One search, restarted for each pair.

    A batch takes the component labels out of the cache until `release`. So no other thread, and no
    call after a Ctrl+C, can see a component that is half labelled.
    """

    def __init__(self, query: Query) -> None:
        self.query, self.results = query, query.result_builder()
        self.search: Search | None = None
        self.components: Components | None = None
        algorithm = query.algorithm
        if algorithm.is_built_in:  # A user's class may keep state from one search to the next.
            self.search = algorithm.build(query.space, query.options)
        # These algorithms can pass between two closed gaps, where only corner8 has an edge.
        leaves_edges = algorithm.interpolates or (algorithm.any_angle and algorithm.optimal)
        self.trusts_components = (
            algorithm.is_built_in
            and is_built_in_class(type(query.space))
            and query.fits_other_endpoints
            and (query.graph == "corner8" or not leaves_edges)
        )
        if self.trusts_components:
            self.components = query.problem.world.cache.take(Cached.COMPONENTS, query.space)

    def serves(self, start: Point | str, goal: Point | str) -> bool:
        """Return False if the pair needs its own query, as points inside polygons do."""
        plane = as_plane(self.query.problem.world, self.query.space)
        return plane is None or (
            self.query.fits_other_endpoints
            and all(not isinstance(at, str) and plane.number_of(at) >= 0 for at in (start, goal))
        )

    def solve(self, start: Point | str, goal: Point | str, searched: Result | None) -> Result:
        """Return the result for one pair. `searched` is its result, if it was searched already."""
        query, search = self.query, self.search
        if search is None:
            query.move_endpoints(start, goal)
            return query.in_requested_units(query.run())
        source, target = query.vertex_at("start", start), query.vertex_at("goal", goal)
        began = time.perf_counter()
        result = searched
        if result is None and not (
            self.components and self.components.are_separate(source, target)
        ):
            search.begin(source, target)
            result = self.results.from_search(search, timed_advance(search))
        if result is None or (not result.found and self.proves_apart(source, target)):
            # The counts are 0 even if it was this pair's search that led to the labels, so that
            # no result depends on what was asked before.
            result = self.results.without_search(time.perf_counter() - began)
        if not result.found:
            query.move_endpoints(start, goal)
            result = query.with_reason(result)
        return query.in_requested_units(result)

    def proves_apart(self, start: int, goal: int) -> bool:
        """Label the start's component, and return whether the goal lies outside it.

        This waits until a search fails, since on most maps none ever does.
        """
        from anyangle.core.spaces.components import Components

        if not self.trusts_components:
            return False
        self.components = self.components or Components(self.query.space)
        if not self.components.are_separate(start, goal):  # A blocked goal needs no labels.
            self.components.label_from(start)
        return self.components.are_separate(start, goal)

    def release(self) -> None:
        if self.search:
            self.search.release()
        if self.components:
            self.query.problem.world.cache.put(Cached.COMPONENTS, self.query.space, self.components)
