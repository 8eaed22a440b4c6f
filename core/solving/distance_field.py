"""`distance_field`: the cost from every vertex of a grid to the nearest of some sources."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace
from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.labels import parse_point
from anyangle.core.options import Options
from anyangle.core.problem import Grid, Point, Problem
from anyangle.core.solving.arguments import warn_of_ignored
from anyangle.core.solving.no_path import why_blocked
from anyangle.core.solving.query import Query
from anyangle.core.solving.timing import timed_advance
from anyangle.core.spaces.lattice import Lattice
from anyangle.core.support.buffers import view
from anyangle.core.support.compiled import fastest_class
from anyangle.core.support.validation import as_iterable, as_place, validates_call

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

    from anyangle.core.search.multi_source import MultiSource


class DistanceField:
    """The least cost from every vertex to its nearest source. `distance_field` makes one.

    Attributes
    ----------
    distance : numpy.ndarray
        The costs, indexed [row, column] or [layer, row, column] from 0, with `inf` where no
        source can be reached. On a graph of corners it is one larger than the map along each
        axis. You may change the array: `path` does not read it.
    graph : str
        The name of the graph that was searched.
    """

    def __init__(self, grid: Grid, graph: str, space: Lattice, search: MultiSource) -> None:
        # The arrays are copied, because the next search on this map reuses those of the search.
        reached = np.asarray(search.mark) >= search.open_mark
        self.distance: NDArray[np.float64] = np.where(
            space.lattice(view(reached)), space.lattice(view(np.asarray(search.g))), np.inf
        )
        self.graph = graph
        self._parents = np.where(reached, search.parent, -1).data
        self._grid, self._space = grid, space

    def path(self, point: Point | str) -> tuple[Point, ...]:
        """Return a least-cost path from a point to its nearest source.

        Parameters
        ----------
        point : tuple or str
            A vertex, as (x, y) or (x, y, z), or a label such as "A4".

        Returns
        -------
        tuple of points
            Every vertex from `point` to the source, including both. It is empty if no source
            can be reached.

        Raises
        ------
        InputError
            If the point is not a vertex of the map.

        Examples
        --------
        >>> field = distance_field(Grid(["..#."]), (0, 0), graph="cell4")
        >>> field.path((1, 0)), field.path((3, 0))
        (((1, 0), (0, 0)), ())
        """
        place = as_place(point, "the point")
        vertex = self._space.vertex(
            parse_point(place, self._grid) if isinstance(place, str) else place
        )
        if self._parents[vertex] < 0:
            return ()
        route = [vertex]
        while self._parents[vertex] != vertex:
            vertex = self._parents[vertex]
            route.append(vertex)
        return tuple(map(self._space.point, route))

    def __repr__(self) -> str:
        return f"<DistanceField {'x'.join(map(str, self.distance.shape[::-1]))} on {self.graph}>"


@validates_call
def distance_field(
    world: Grid | Problem,
    sources: Point | str | Iterable[Point | str] | ArrayLike,
    *,
    graph: str | None = None,
    gaps: str | None = None,
    diagonals: str | None = None,
    radius: float | None = None,
) -> DistanceField:
    """Compute the least cost from every vertex of a grid to the nearest source.

    This is one run of Dijkstra's algorithm from all the sources at once. Games call the result a
    Dijkstra map or a flow field. Paths follow the edges of the graph, and pay for traversal costs,
    so each distance is the `cost` that `solve` gives with A* for the nearest source.

    Parameters
    ----------
    world : Grid, Volume or Problem
        The map. A problem also supplies the default graph and gap rule. Its endpoints are unused.
    sources : point, or iterable of points
        One or more vertices, each as (x, y) or (x, y, z), or as a label such as "A4". An array
        has one row for each source.
    graph : str, optional
        "cell8" or "cell4" for the centres of cells, as in most games. The default is "corner8" on
        a grid, and "cube26" on a volume.
    gaps : {"open", "closed"}, optional
        On a graph of corners, whether a path may pass between walls that touch diagonally.
    diagonals : {"both-sides", "one-side", "any"}, optional
        On "cell8", which of the two cells beside a diagonal move must be free. The default is both.
    radius : float, optional
        A cell counts as blocked if its centre is nearer than this many cells to a wall or the edge.

    Returns
    -------
    DistanceField
        `distance` is an array of the costs, and `path(point)` leads to the nearest source.

    Raises
    ------
    InputError
        If there is no source, a source is blocked or off the map, the map is not a grid or a
        volume, or an option is invalid.

    See Also
    --------
    solve : One path, which is quicker to find than a whole field.

    Examples
    --------
    >>> grid = Grid([".#...", "...#."])
    >>> field = distance_field(grid, [(0, 0), (4, 1)], graph="cell4")
    >>> field.distance
    array([[ 0., inf,  3.,  2.,  1.],
           [ 1.,  2.,  3., inf,  0.]])
    >>> field.path((3, 0))
    ((3, 0), (4, 0), (4, 1))

    A move between two cells pays half the cost of each:

    >>> distance_field(Grid.from_costs([[1, 5, 1]]), (0, 0), graph="cell4").distance
    array([[0., 3., 6.]])
    """
    options = Options(algo="dijkstra", graph=graph, gaps=gaps, diagonals=diagonals, radius=radius)
    query = Query(_problem_on(world), options)
    warn_of_ignored(query.notices, depth=3)
    grid, space = query.problem.grid, query.space
    if not isinstance(space, Lattice):
        raise InputError(f"a distance field cannot be made on the graph {query.graph}")
    vertices = [_source_vertex(query, space, place) for place in _places(sources)]
    search: MultiSource = fastest_class("search.multi_source.MultiSource")(space, query.options)
    search.begin_at(vertices, *_edge_cost_range(grid))
    timed_advance(search)
    if space.gaps_closed:
        search.enter_gaps(space)
    field = DistanceField(grid, query.graph, space, search)
    search.release()
    return field


def _problem_on(world: Grid | Problem) -> Problem:
    """Return a problem whose endpoints are valid on every graph, since a Query needs some."""
    grid = world.world if isinstance(world, Problem) else world
    if not isinstance(grid, Grid):
        raise InputError(f"a distance field needs a Grid or a Volume, not {type(grid).__name__}")
    first = (grid.origin,) * grid.dimensions
    if isinstance(world, Problem):
        return replace(world, start=first, goal=first, notices=())
    return Problem(grid, first, first)


def _places(sources: Any) -> list[Point | str]:
    if isinstance(sources, str):
        return [sources]
    given = [
        each if isinstance(each, Real) else as_place(each, "a source")
        for each in as_iterable(sources, "the sources")
    ]
    if not given:
        raise InputError("a distance field needs at least one source")
    if all(isinstance(each, Real) for each in given):
        return [as_place(given, "the source")]
    return [as_place(each, "a source") if isinstance(each, Real) else each for each in given]


def _source_vertex(query: Query, space: Lattice, place: Point | str) -> int:
    vertex = query.vertex_at("source", place)
    if space.is_in_solid(vertex):
        reason = why_blocked(query, "source", space.point(vertex))
        raise InputError(f"{query.problem.name}: {reason}")
    return vertex


def _edge_cost_range(grid: Grid) -> tuple[float, float]:
    """Return a lower and an upper bound on the cost of an edge."""
    diagonal = math.sqrt(grid.dimensions)
    if grid.costs is None:
        return 1.0, diagonal
    costs = grid.costs[~grid.blocked]
    return float(costs.min()), float(costs.max()) * diagonal
