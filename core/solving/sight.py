"""`line_of_sight`: the check that the any-angle searches make, for one pair of points."""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.catalog.defaults import DEFAULTS
from anyangle.core.errors import InputError
from anyangle.core.problem import Grid, Problem
from anyangle.core.solving.arguments import warn_of_ignored
from anyangle.core.solving.query import Query
from anyangle.core.spaces.lattice import Lattice
from anyangle.core.support.cache import Cached
from anyangle.core.support.validation import as_point

if TYPE_CHECKING:
    from anyangle.core.problem import Point, World
    from anyangle.core.spaces.space import Space

_SIGHT_SPACE = Cached.SIGHT_SPACE


def line_of_sight(
    world: World,
    start: Point,
    goal: Point,
    *,
    graph: str | None = None,
    gaps: str | None = None,
    diagonals: str | None = None,
    radius: float | None = None,
) -> bool:
    """Return whether the straight line between two vertices is free of walls.

    This is the test that Theta* makes. It is exact and symmetric, and ignores traversal costs.
    Between cell centres, every cell that the line touches must be free, including the two ends.
    Between corners, the line may run along a wall but not through one.

    Parameters
    ----------
    world : Grid, Volume, Mesh or Waypoints
        The map.
    start, goal : (x, y) or (x, y, z)
        Vertices of the graph, or any points on a Mesh.
    graph : str, optional
        The default on a Grid is "corner8". Give "cell8" for the centres of tiles.
    gaps, diagonals, radius : optional
        The movement rules, as for `solve`. `help(Options)` describes them.

    Returns
    -------
    bool
        True if the line is free.

    Raises
    ------
    InputError
        If a point is not a vertex of the graph, or a rule is invalid.

    Examples
    --------
    >>> grid = Grid([".#.", "..."])
    >>> line_of_sight(grid, (0, 1), (2, 1), graph="cell8")
    True
    >>> line_of_sight(grid, (0, 0), (2, 1), graph="cell8")
    False
    """
    start, goal = as_point(start, "the start"), as_point(goal, "the goal")
    rules = graph, gaps, diagonals, radius
    try:
        space: Space = world.cache.table(_SIGHT_SPACE)[rules]
        a, b = space.vertex(start), space.vertex(goal)
    except (AttributeError, KeyError, TypeError, InputError):
        a = b = -1  # The rules are new or an argument is bad. A query validates them all.
    if a < 0:
        if isinstance(world, Problem):
            raise InputError("line_of_sight needs a map, not a Problem: give it problem.world")
        options = DEFAULTS.but(graph=graph, gaps=gaps, diagonals=diagonals, radius=radius)
        query = Query(Problem(world, start, goal), options)
        warn_of_ignored(query.notices, depth=2)
        space = query.space
        a, b = space.vertex(start), space.vertex(goal)
        if isinstance(world, Grid):
            world.cache.put(_SIGHT_SPACE, rules, space)
    if a == b and isinstance(space, Lattice):
        # A corner from which no move leads is inside a wall.
        return space.moves(a) != 0 if space.on_corners else space.is_free(a)
    return space.line_of_sight(a, b) and (a != b or not space.is_in_solid(a))
