"""`solve` and `steps`: run one search to its end, or one expansion at a time.

Both make a `Query`, which validates the options, finds the graph, and builds the search. The search
then runs in `Search.advance`, which calls `BestFirst.step` for each expansion.
"""

from __future__ import annotations

from collections.abc import Generator
from typing import TYPE_CHECKING, Any

from anyangle.core.options import VALIDATORS
from anyangle.core.solving.arguments import query_for
from anyangle.core.solving.reuse import find_prepared, keep_prepared
from anyangle.core.solving.timing import timed_advance

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.problem import Problem
    from anyangle.core.result import Result
    from anyangle.core.step import Step


def solve(problem: Problem, options: Options | None = None, **changes: Any) -> Result:
    """Search for a path from the problem's start to its goal.

    Parameters
    ----------
    problem : Problem
        The map, with its start and goal.
    options : Options, optional
        The algorithm and its settings. The default is A* on the problem's graph.
    **changes
        Fields of `Options`, which override `options`. `help(Options)` describes each one.

        - The algorithm: `algo`, `heuristic`, `weight`, `queue`.
        - Movement: `graph`, `gaps`, `diagonals`, `radius`.
        - Endpoints: `start`, `goal`, `goals`, `clear_endpoints`, `metres`.
        - Partial answers: `closest`, `max_expansions`.
        - Ties: `ties`, `seed`, `prefer`, `picks`, `parents`.
        - Only for `navigate`: `agent`, `sight`, `presume`.

    Returns
    -------
    Result
        The path and the search's counts. If there is no path, `found` is False and `reason`
        says why.

    Raises
    ------
    InputError
        If an endpoint is off the map, or an option is invalid or does not suit the map.

    Warns
    -----
    UserWarning
        If an option has no effect on this algorithm or graph.

    See Also
    --------
    steps : The same search, one expansion at a time.
    solve_many : Many queries on one map.
    Planner : Queries on a map that changes.

    Examples
    --------
    On an open grid, A* follows the edges and Theta* goes straight.

    >>> problem = Problem(Grid(["...."] * 3), start=(0, 0), goal=(4, 3))
    >>> round(solve(problem).length, 2)
    5.24
    >>> result = solve(problem, algo="theta")
    >>> result.path, result.length
    (((0, 0), (4, 3)), 5.0)
    """
    if "goals" in changes:  # They may come from an iterator, which can be read only once.
        changes["goals"] = VALIDATORS["goals"](changes["goals"])
    if prepared := find_prepared(problem, options, changes):
        start, goal = changes.get("start", problem.start), changes.get("goal", problem.goal)
        result = prepared.run(start, goal, changes.get("goals"))
        if result is not None:
            if not result.found:
                result = query_for(problem, options, changes).with_reason(result)
            return result
    query = query_for(problem, options, changes)
    search = query.begin()
    result = query.conclude(search, timed_advance(search))
    keep_prepared(query, search, options, changes)
    return query.in_requested_units(result)


def steps(
    problem: Problem, options: Options | None = None, **changes: Any
) -> Generator[Step, None, Result]:
    """Run the search that `solve` would run, and yield each expansion.

    Parameters
    ----------
    problem : Problem
        The map, with its start and goal.
    options : Options, optional
        The algorithm and its settings.
    **changes
        Fields of `Options`, as for `solve`. `help(Options)` describes each one.

    Yields
    ------
    Step
        The expanded vertex, its values, and the routes that it offered to its successors.

    Returns
    -------
    Result
        The generator's return value: `StopIteration.value`, or the value of `yield from`.

    Raises
    ------
    InputError
        In the same cases as `solve`.

    Examples
    --------
    >>> problem = Problem(Grid(["..."]), (0, 0), (2, 0), graph="cell4")
    >>> for step in steps(problem):
    ...     print(step.number, step.vertex, step.g, [each.vertex for each in step.updates])
    1 (0, 0) 0.0 [(1, 0)]
    2 (1, 0) 1.0 [(2, 0)]
    """
    return query_for(problem, options, changes).steps()
