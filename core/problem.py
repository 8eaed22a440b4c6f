"""The input of a search: a World such as a Grid, and a Problem, which adds the endpoints."""

from __future__ import annotations

import math
from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from string import ascii_uppercase
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.frozen import Frozen
from anyangle.core.notices import Notice
from anyangle.core.support.cache import WorldCache
from anyangle.core.support.validation import (
    as_flag,
    as_integer,
    as_iterable,
    as_list,
    as_numbers,
    as_place,
    as_point,
    as_walls,
    validates_call,
)

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

    from anyangle.core.frame import Frame

Point = tuple[float, ...]
"""(x, y) or (x, y, z), counted as the map's file counts. Whole numbers are ints."""

MAX_SIDE = 65_536
MAX_CELLS = 8192 * 8192
MAX_VOXELS = 768**3
"""Vertices are 32-bit. The shell around a thin volume triples it, which must stay below 2**31."""
COST_RANGE = 1e-4, 1e6
MAX_LABELLED_SIDE = 8
"""A grid that counts from 0 shows labels such as A4 only if it is no larger than this."""
TOO_LARGE_TO_COPY = 2**24
"""A read-only array of this many cells is kept as it is. Smaller arrays are always copied."""


def check_size(*sides: int) -> None:
    """Refuse a size that no grid may have. Call it before allocating."""
    size = "x".join(map(str, sides))
    if min(sides) < 1:
        raise InputError(f"a map needs at least one cell, but the size is {size}")
    most, largest = (MAX_VOXELS, "768x768x768") if len(sides) == 3 else (MAX_CELLS, "8192x8192")
    if max(sides) > MAX_SIDE or math.prod(sides) > most:
        raise InputError(
            f"{size} is too large: a map may have as many cells as {largest}, "
            f"and {MAX_SIDE} on a side"
        )


class World:
    """The base class of all maps. A world never changes once it is made."""

    kind = "world"
    """Each graph in the catalog names the kind of world that it is for."""
    usual_graph = "corner8"
    """The graph of a problem that names none."""
    dimensions = 2
    has_cells = False
    """It is made of squares or cubes, which its coordinates count from `origin`."""
    origin = 0
    y_up = False
    """Whether pictures show y growing upward, as on a geographic map."""
    decimals = 2
    """Coordinates are shown to this many decimals, and may be typed so."""
    costs: NDArray[np.float64] | None = None
    unknown: NDArray[np.bool_] | None = None
    """The cells that are blocked only because nothing is known of them."""
    margin: NDArray[np.bool_] | None = None
    """The cells that are blocked only because a wall, or the edge, is nearer than `radius`."""
    radius = 0.0
    frame: Frame | None = None
    """Where a ROS map lies, in metres."""

    @cached_property
    def cache(self) -> WorldCache:
        """What searches have computed about this world, kept for later searches."""
        # If two threads get here at once, `setdefault` gives both the same object.
        cache: WorldCache = vars(self).setdefault("cache", WorldCache())
        return cache

    def __getstate__(self) -> dict[str, Any]:
        """Leave the cache out of pickles and copies, since a copy is made in order to differ."""
        return {name: value for name, value in list(vars(self).items()) if name != "cache"}

    @property
    def has_labels(self) -> bool:
        """Whether its vertices are shown with names such as A4."""
        return False

    def without_margin(self) -> World:
        """Return the world as it was before a radius grew its walls."""
        return self

    def middle(self) -> Point:
        """Return the centre of the world, which need not be a vertex."""
        raise NotImplementedError


class Grid(Frozen, World):
    """A map of square cells, each free or blocked.

    A grid never changes. `with_cells` makes a changed copy, and `Grid.from_costs` makes a grid
    with traversal costs. A point is (x, y), but an array is indexed [row, column].

    Parameters
    ----------
    blocked : 2D array, list of rows, or list of strings
        The cells, as booleans (True is a wall), whole numbers (0 is free), or characters.
        ".", "0" and a space are free, and "#", "@" and "1" are walls.
    origin : {0, 1}, default 0
        The coordinate of the first row and column.

    Attributes
    ----------
    blocked : numpy.ndarray of bool
        A read-only array that is True for each wall.
    width, height : int
        The numbers of columns and rows.
    costs : numpy.ndarray or None
        The traversal cost of each cell, if the grid has costs.

    Raises
    ------
    InputError
        If the cells are not a rectangle of valid values, or the grid is empty or too large.

    Examples
    --------
    >>> grid = Grid(["..#", "..."])
    >>> grid.width, grid.height, bool(grid.blocked[0, 2])
    (3, 2, True)
    """

    kind, has_cells = "grid", True

    blocked: NDArray[np.bool_]
    height: int
    width: int

    @validates_call
    def __init__(self, blocked: ArrayLike, origin: int = 0) -> None:
        cells, origin = as_walls(blocked, self.dimensions), as_integer(origin, "the origin")
        if cells.ndim != self.dimensions:
            raise InputError(f"a {self.kind} has {self.dimensions} dimensions, not {cells.ndim}")
        if origin not in (0, 1):
            raise InputError(f"the origin must be 0 or 1, not {origin}")
        check_size(*cells.shape[::-1])
        is_read_only = cells.base is None and not cells.flags.writeable
        as_array = np.asarray if is_read_only and cells.size >= TOO_LARGE_TO_COPY else np.array
        walls = as_array(cells, dtype=bool, order="C")
        self._set_frozen(
            blocked=walls, height=walls.shape[-2], width=walls.shape[-1], origin=origin
        )

    @classmethod
    @validates_call
    def from_costs(cls, costs: ArrayLike, origin: int = 0) -> Grid:
        """Make a grid in which each cell has a cost for each unit of length that crosses it.

        Parameters
        ----------
        costs : 2D array
            Numbers from 0.0001 to 1,000,000, indexed [row, column]. A cell is a wall if its
            cost is 0 or less, infinite, or masked in a NumPy masked array.
        origin : {0, 1}, default 0
            The coordinate of the first row and column.

        Returns
        -------
        Grid

        Raises
        ------
        InputError
            If a cost is NaN or out of range, or the array is not two-dimensional.

        Examples
        --------
        >>> grid = Grid.from_costs([[1, 3, 1]])
        >>> solve(Problem(grid, (0, 0), (2, 0), graph="cell4")).cost
        4.0
        """
        if cls.dimensions == 3:
            raise InputError("only a flat grid can have traversal costs")
        if isinstance(costs, np.ndarray) and hasattr(costs, "mask"):
            costs = np.ma.filled(costs, 0)
        given = as_numbers(costs, "the costs").astype(float)
        if np.isnan(given).any():
            raise InputError("a cost is NaN; np.ma.masked_invalid(costs) makes such cells walls")
        grid = cls((given <= 0) | (given == np.inf), origin)
        free = given[~grid.blocked]
        if not ((free >= COST_RANGE[0]) & (free <= COST_RANGE[1])).all():
            raise InputError("a cost must lie between {:g} and {:g}".format(*COST_RANGE))
        grid._set_frozen(costs=np.where(grid.blocked, 1.0, given))
        return grid

    @property
    def has_labels(self) -> bool:
        """Labels count columns from 1, so where the file counts from 0 only tiny maps show them."""
        if self.dimensions > 2:
            return False
        if self.origin == 1:
            return self.height < len(ascii_uppercase)
        return max(self.width, self.height) <= MAX_LABELLED_SIDE

    def middle(self) -> Point:
        return tuple(side / 2 + self.origin for side in reversed(self.blocked.shape))

    def blank(self) -> Grid:
        """Return a grid of this size with no walls. It takes no memory."""
        empty = copy(self)
        empty._set_frozen(blocked=np.broadcast_to(np.False_, self.blocked.shape))
        return empty

    def index(self, cell: Point) -> tuple[int, ...]:
        """Return the index of a cell in `blocked`."""
        return tuple(int(value) - self.origin for value in reversed(cell))

    @validates_call
    def with_cells(self, cells: Iterable[Point], blocked: bool) -> Grid:
        """Return a copy of the grid with some cells blocked or freed.

        Parameters
        ----------
        cells : iterable of (x, y) or (x, y, z)
            The cells to change.
        blocked : bool
            True makes them walls, and False frees them.

        Raises
        ------
        InputError
            If a cell is not on the map.

        Examples
        --------
        >>> Grid(["..."]).with_cells([(1, 0)], blocked=True).blocked.tolist()
        [[False, True, False]]
        """
        walls, blocked = self.blocked.copy(), as_flag(blocked, "blocked")
        unknown = None if self.unknown is None else self.unknown.copy()
        margin = None if self.margin is None else self.margin.copy()
        for cell in as_iterable(cells, "the cells"):
            index = self._index_on_the_map(as_point(cell, "a cell"))
            walls[index] = blocked
            if unknown is not None:
                unknown[index] = False
            if margin is not None:
                margin[index] = False
        changed = copy(self)
        changed._set_frozen(blocked=walls, unknown=unknown, margin=margin)
        return changed

    def with_margin(self, near: NDArray[np.bool_], radius: float) -> Grid:
        """Return a copy in which the cells that are near a wall are blocked too."""
        grown = copy(self)
        grown._set_frozen(blocked=self.blocked | near, margin=near & ~self.blocked, radius=radius)
        return grown

    def with_unknown(self, unknown: NDArray[np.bool_]) -> Grid:
        """Return a copy in which these blocked cells are marked as unknown space."""
        marked = copy(self)
        marked._set_frozen(unknown=unknown)
        return marked

    def with_frame(self, frame: Frame | None) -> Grid:
        """Return a copy that has a position and a scale in metres."""
        placed = copy(self)
        placed._set_frozen(frame=frame)
        return placed

    def without_margin(self) -> Grid:
        """Return the grid without the cells that a radius blocked."""
        if self.margin is None:
            return self
        bare = copy(self)
        bare._set_frozen(blocked=self.blocked & ~self.margin, margin=None, radius=0.0)
        return bare

    def _index_on_the_map(self, cell: Point) -> tuple[int, ...]:
        last = tuple(side - 1 + self.origin for side in reversed(self.blocked.shape))
        if len(cell) != len(last) or not all(
            at % 1 == 0 and self.origin <= at <= end for at, end in zip(cell, last, strict=True)
        ):
            first = (self.origin,) * len(last)
            raise InputError(f"{cell} is not a cell of this map: they run from {first} to {last}")
        return self.index(cell)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {'x'.join(map(str, self.blocked.shape[::-1]))}>"


class Volume(Grid):
    """A three-dimensional map of cubes, each free or blocked. Points are (x, y, z).

    Parameters
    ----------
    blocked : 3D array
        The cubes, indexed [layer, row, column], with the same values as for a `Grid`.
    origin : {0, 1}, default 0
        The coordinate of the first layer, row and column.

    Raises
    ------
    InputError
        If the array is not three-dimensional, or is empty or too large.

    Examples
    --------
    >>> volume = Volume([[[0]], [[0]]])
    >>> solve(Problem(volume, (0, 0, 0), (0, 0, 2))).length
    2.0
    """

    kind, dimensions, usual_graph = "volume", 3, "cube26"


@dataclass(frozen=True)
class Published:
    """The shortest length that a scenario file gives."""

    length: float
    tolerance: float
    any_angle: bool = False


EndpointNotice = Notice
"""Problems that release 9ecceea pickled refer to the class by this name."""


class DefaultGraph(str):
    """The default of `Problem.graph`, which stands for the usual graph of the world."""


UNNAMED = DefaultGraph("corner8")


@dataclass(frozen=True)
class Problem:
    """A map with a start and a goal. Make one yourself, or use `anyangle.maps.load`.

    Parameters
    ----------
    world : Grid, Volume, Mesh or Waypoints
        The map.
    start, goal : (x, y) or (x, y, z)
        The endpoints, each as a tuple, a list or an array.
    name : str, default "map"
        The name shown in messages and figures.
    graph : str, optional
        The graph to search, unless an option names another. The default on a Grid is "corner8",
        whose vertices are the corners of cells. Give "cell8" or "cell4" for their centres.
    gaps : {"open", "closed"}, default "open"
        On a graph of corners, whether a path may pass between walls that touch diagonally.
    notices : tuple of str
        What `load` assumed while reading the file, one line each.
    published : Published, optional
        The shortest length that a scenario file gives. `load` sets it.

    Raises
    ------
    InputError
        If an argument has the wrong type. The search checks that the endpoints are on the map.

    Examples
    --------
    >>> problem = Problem(Grid([".#.", "..."]), start=(0, 0), goal=(2, 0), graph="cell4")
    >>> solve(problem).length
    4.0
    """

    world: World
    start: Point
    goal: Point
    name: str = "map"
    graph: str = UNNAMED
    gaps: str = "open"
    notices: tuple[str, ...] = ()
    """What was assumed while reading the file, one line each."""
    published: Published | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.world, World):
            raise InputError(
                "a problem's world must be a Grid, a Volume, a Mesh or Waypoints, "
                f"not {type(self.world).__name__}"
            )
        fields = vars(self)
        fields["start"] = as_place(self.start, "the start")
        fields["goal"] = as_place(self.goal, "the goal")
        if self.graph is UNNAMED or self.graph is None:
            fields["graph"] = self.world.usual_graph
        if not (isinstance(self.name, str) and isinstance(self.graph, str)):
            raise InputError("a problem's name and graph must be strings")
        if not (isinstance(self.gaps, str) and self.gaps in ("open", "closed")):
            raise InputError(f"there is no gap rule {self.gaps!r}: choose from open, closed")
        if type(self.notices) is not tuple:
            fields["notices"] = tuple(as_list(self.notices, "the notices"))
        if not (self.published is None or isinstance(self.published, Published)):
            raise InputError("a problem's published length comes from a scenario file")

    @property
    def grid(self) -> Grid:
        """The world as a Grid. Raises InputError if it is not made of squares or cubes."""
        if not isinstance(self.world, Grid):
            raise InputError(f"{self.name}: this needs a map of squares or cubes")
        return self.world


Problem.__init__ = validates_call(Problem.__init__)  # type: ignore[method-assign]
