"""`Planner`: search a map that changes between queries.

It joins three parts. `EditableGrid` holds the map, `solve` and its prepared search run the ordinary
algorithms on that map, and the agents' `Replanner` runs D* Lite.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from anyangle.core.agents.replanner import Replanner
from anyangle.core.catalog.algorithms import AGENTS, ALGORITHMS, Agent, Algorithm
from anyangle.core.catalog.defaults import DEFAULTS, graph_for, ignored_options, resolve_options
from anyangle.core.catalog.partial import refuse_partial_options
from anyangle.core.catalog.plugins import REPAIRING, algorithm_for, algorithm_names
from anyangle.core.errors import CallError, InputError
from anyangle.core.options import PARTIAL_OPTIONS, Options, check_choice, names_a_file
from anyangle.core.problem import COST_RANGE, Grid, Problem
from anyangle.core.solving.arguments import warn_of_ignored
from anyangle.core.solving.query import Query
from anyangle.core.solving.reuse import PreparedSearch, find_prepared
from anyangle.core.solving.solve import solve
from anyangle.core.solving.timing import timed_advance
from anyangle.core.support.validation import as_flag, as_number, validates_call

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.result import Result

REFUSED_OPTIONS = {
    **dict.fromkeys(["start", "goal", *PARTIAL_OPTIONS], "give it to plan"),
    **dict.fromkeys(["agent", "sight", "presume"], f"to repair searches, use algo='{REPAIRING}'"),
    "metres": "it works in cells",
    "clear_endpoints": "free the cells with set_blocked",
}
CELLS_PER_REPAIR = 8
"""Once more than one cell in this many has changed, D* Lite starts afresh and does not repair."""


def _resolve(problem: Problem, options: Options) -> tuple[Algorithm, Options, list[str]]:
    """Call `resolve_options`, and add D* Lite to the alternatives that a refusal lists."""
    algo = options.algo
    if isinstance(algo, str) and algo not in ALGORITHMS and not names_a_file(algo):
        check_choice("algorithm", algo, [*algorithm_names(), REPAIRING])
    try:
        return resolve_options(problem, options)
    except InputError as error:
        runs = graph_for(algorithm_for(options), problem, options.graph)
        if runs or not graph_for(AGENTS[REPAIRING], problem, options.graph):
            raise
        raise InputError(f"{error}; in a Planner, so does {REPAIRING}") from None


class Planner:
    """Find paths on a grid whose walls and costs change between queries.

    The planner has its own copy of the map. A change updates only what depends on it, and queries
    reuse one set of arrays. A planner must not be used by two threads at once.

    Parameters
    ----------
    grid : Grid
        The map to start from. It is copied, and never changed.
    **options
        The options of `solve`, such as `graph`, `algo`, `diagonals` and `radius`. `algo` may also
        be "dstar-lite", which repairs its last search for as long as the goal stays the same.

    Raises
    ------
    InputError
        If `grid` is not a two-dimensional Grid, or an option is invalid. `metres`,
        `clear_endpoints` and the options of agents are not supported.

    Examples
    --------
    >>> planner = Planner(Grid(["...", "...", "..."]), graph="cell4")
    >>> planner.plan((0, 0), (2, 0)).path
    ((0, 0), (1, 0), (2, 0))
    >>> planner.set_blocked([(1, 0)], True)
    >>> planner.plan((0, 0), (2, 0)).cost
    4.0
    >>> planner.set_cost([(1, 1)], 9)
    >>> planner.plan((0, 0), (2, 0)).cost
    6.0
    """

    @validates_call
    def __init__(self, grid: Grid, **options: Any) -> None:
        from anyangle.core.solving.editable import EditableGrid

        if not (isinstance(grid, Grid) and grid.dimensions == 2):
            hint = ": give it problem.world" if isinstance(grid, Problem) else ""
            raise InputError(f"a Planner needs a flat Grid, not a {type(grid).__name__}{hint}")
        for name in options:
            if name in REFUSED_OPTIONS:
                raise CallError(f"a Planner does not take {name}: {REFUSED_OPTIONS[name]}")
        given = DEFAULTS.but(**options)
        if given.algo == REPAIRING:
            given = given.but(algo=DEFAULTS.algo, agent=options.pop("algo"))
        corner = grid.origin, grid.origin
        self._problem = Problem(grid, corner, corner)
        self._algorithm, resolved, notices = _resolve(self._problem, given)
        warn_of_ignored(notices + ignored_options(self._algorithm, given, options), depth=3)
        # The map keeps its own margin up to date, so the searches need no radius.
        self._options = given.but(graph=resolved.graph, radius=None)
        radius = grid.radius if given.radius is None else given.radius
        self._map = EditableGrid(grid.without_margin(), resolved, radius)
        self._forget_searches()

    def _forget_searches(self) -> None:
        """Drop what refers to the map's last space, after the map has made a new one."""
        self._problem = replace(self._problem, world=self._map.grid)
        self._prepared: PreparedSearch | None = None
        self._replanner: Replanner | None = None
        self._freed: list[int] = []

    @property
    def grid(self) -> Grid:
        """A copy of the map as it is now, without the margin of a radius."""
        return self._map.snapshot()

    def set_blocked(self, cells: Point | Iterable[Point], blocked: bool = True) -> None:
        """Turn cells into walls, or free them.

        Parameters
        ----------
        cells : (x, y), an iterable of (x, y), or an array of shape (n, 2)
            The cells to change. A cell that is already in that state is left as it is.
        blocked : bool, default True
            False frees the cells. A freed cell has the cost that it last had, or else 1.

        Raises
        ------
        InputError
            If a cell is not on the map. Then no cell is changed.

        Examples
        --------
        >>> planner = Planner(Grid([".#."]), graph="cell4")
        >>> planner.set_blocked([(1, 0)], False)
        >>> planner.plan((0, 0), (2, 0)).found
        True
        """
        if type(blocked) is not bool:
            blocked = as_flag(blocked, "blocked")
        editable = self._map
        least_cost = editable.least_cost
        changed = editable.set_walls(editable.indices(cells), blocked)
        if replanner := self._replanner:
            (replanner.new_walls if blocked else self._freed).extend(changed)
            self._after_change(replanner, least_cost)

    def set_cost(self, cells: Point | Iterable[Point], cost: float) -> None:
        """Set what cells cost for each unit of length.

        On a grid that had no costs, every other cell costs 1. A wall stays a wall, and has the new
        cost once it is freed.

        Parameters
        ----------
        cells : (x, y), an iterable of (x, y), or an array of shape (n, 2)
            The cells to change.
        cost : float
            A number from 0.0001 to 1,000,000.

        Raises
        ------
        InputError
            If a cell is not on the map, the cost is out of range, or the algorithm cannot honour
            costs. Then no cell is changed.

        Examples
        --------
        >>> planner = Planner(Grid(["..."]), graph="cell4")
        >>> planner.set_cost([(1, 0)], 3)
        >>> planner.plan((0, 0), (2, 0)).cost
        4.0
        """
        editable, cost, (low, high) = self._map, as_number(cost, "the cost"), COST_RANGE
        if not low <= cost <= high:
            raise InputError(
                f"a cost must lie between {low:g} and {high:g}, not {cost}; set_blocked makes walls"
            )
        indices = editable.indices(cells)
        if editable.costs is None:
            if cost == 1 or not indices:
                return
            # This raises, with a list of alternatives, if the algorithm cannot honour costs.
            _resolve(Problem(Grid.from_costs([[cost]]), (0, 0), (0, 0)), self._options)
            editable.add_costs()
            self._forget_searches()
        least_cost = editable.least_cost
        changed = editable.set_costs(indices, float(cost))
        if replanner := self._replanner:
            replanner.repriced.extend(changed)
            self._after_change(replanner, least_cost)

    def _after_change(self, replanner: Replanner, least_cost_before: float) -> None:
        replanner.h_decreased |= self._map.least_cost < least_cost_before
        changes = len(replanner.new_walls) + len(replanner.repriced) + len(self._freed)
        if changes > replanner.belief.size // CELLS_PER_REPAIR:
            replanner.forget_changes()
            replanner.has_searched, self._freed = False, []

    def plan(self, start: Point, goal: Point | None = None, **options: Any) -> Result:
        """Search the map as it is now.

        Parameters
        ----------
        start, goal : (x, y)
            Vertices of the planner's graph. Leave out `goal` if you give `goals`.
        **options
            `goals`, `closest` and `max_expansions`, as for `solve`. D* Lite takes none of them.

        Returns
        -------
        Result
            What `solve` returns for the present map. For D* Lite, `expansions` counts only the
            work of this call.

        Raises
        ------
        InputError
            If an endpoint is not a vertex, or the algorithm does not support an option.

        Examples
        --------
        >>> planner = Planner(Grid(["....", "...."]), graph="cell4", algo="dstar-lite")
        >>> planner.plan((0, 0), (3, 0)).length
        3.0
        >>> planner.set_blocked([(2, 0)])
        >>> planner.plan((1, 0), (3, 0)).path
        ((1, 0), (1, 1), (2, 1), (3, 1), (3, 0))
        """
        editable = self._map
        if self._prepared and not options and not editable.least_cost_rose:
            source, target = editable.plain_vertex(start), editable.plain_vertex(goal)
            if source >= 0 and target >= 0 and (result := self._prepared.between(source, target)):
                return result if result.found else self._query(start, goal).with_reason(result)
        for name in options:
            if name not in PARTIAL_OPTIONS:
                raise CallError(f"plan does not take {name}: only {', '.join(PARTIAL_OPTIONS)}")
        if start is None or (goal is None and options.get("goals") is None):
            raise CallError("plan needs a start, and a goal or goals")
        editable.discard_stale()
        if isinstance(self._algorithm, Agent):
            refuse_partial_options(DEFAULTS.but(**options), REPAIRING)
            return self._repair(self._algorithm, start, goal)
        if editable.least_cost_rose:
            editable.rebuild()
            self._forget_searches()
        ends = {"start": start} if goal is None else {"start": start, "goal": goal}
        result = solve(self._problem, self._options, **ends, **options)
        if not options:
            self._prepared = find_prepared(self._problem, self._options, ends)
        return result

    def _query(self, start: Point, goal: Point | None) -> Query:
        return Query(self._problem, self._options.but(start=start, goal=goal))

    def _repair(self, agent: Agent, start: Point, goal: Point | None) -> Result:
        query, space = self._query(start, goal), self._map.space
        here, target = space.vertex(query.start), space.vertex(query.goal)
        results, replanner = query.result_builder(), self._replanner
        if not (space.is_free(here) and space.is_free(target)):
            return query.with_reason(results.without_search(0.0))
        if replanner is None:
            replanner = self._replanner = Replanner(agent, query.options, space, target)
        elif replanner.target != target:
            replanner.target, replanner.has_searched = target, False
        replanner.search_from(here, self._freed)
        self._freed = []
        # An interrupted step may leave the search inconsistent, and so unfit for repair.
        replanner.has_searched = False
        seconds = timed_advance(replanner.search)
        replanner.has_searched = True
        result = results.from_search(replanner.search, seconds)
        return (
            replace(result, path=result.path[::-1]) if result.found else query.with_reason(result)
        )
