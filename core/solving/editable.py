"""A private copy of a grid that changes in place, together with everything computed from it.

`EditableGrid.grid` is an ordinary `Grid` whose read-only arrays are views of arrays that change.
So `solve` runs on it as on any other, and reuses its space, its arrays and its prepared search.
That grid must never reach a user, who relies on a world staying the same.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from copy import copy
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.catalog.graphs import space_of
from anyangle.core.errors import InputError
from anyangle.core.spaces.margin import near_walls
from anyangle.core.support.buffers import view
from anyangle.core.support.cache import Cached
from anyangle.core.support.validation import as_point, one_or_many

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.options import Options
    from anyangle.core.problem import Grid, Point

KEPT_IN_STEP = frozenset([Cached.SPACE, Cached.DEFAULTS, Cached.PREPARED_SEARCH])
"""The cached values that are updated or unaffected. Every other kind may be stale."""


class EditableGrid:
    """A cell is given by its index in the flattened grid, and returned by its number in `space`."""

    def __init__(self, grid: Grid, options: Options, radius: float) -> None:
        """`options` must have their defaults resolved. `grid` must have no margin."""
        self.grid, self.options, self.radius = grid, options, radius
        self.width, self.height, self.origin = grid.width, grid.height, grid.origin
        self.walls = np.array(grid.blocked, order="C")
        self.blocked = self.walls | near_walls(self.walls, radius) if radius else self.walls
        """The walls and their margin."""
        self.margin = self.blocked & ~self.walls if radius else None
        self.unknown = None if grid.unknown is None else np.array(grid.unknown, order="C")
        self.costs = None if grid.costs is None else np.array(grid.costs, order="C")
        self._is_wall = view(self.walls.view(np.uint8))
        self.rebuild()

    def rebuild(self) -> None:
        """Make a new `grid` and `space`, with an empty cache."""
        self.grid = copy(self.grid)
        self.grid._set_frozen(
            blocked=self.blocked,
            margin=self.margin,
            radius=self.radius,
            unknown=self.unknown,
            costs=self.costs,
        )
        rules = self.options
        self.space: Any = space_of(self.grid, str(rules.graph), str(rules.gaps), rules.diagonals)
        self.least_cost, self.cheapest_cells = 1.0, 0
        """The cost that scales h in `space`, and the number of free cells that have that cost."""
        if self.costs is not None and (free := self.costs[~self.blocked]).size:
            self.least_cost = float(free.min())
            self.cheapest_cells = int((free == self.least_cost).sum())

    def snapshot(self) -> Grid:
        """Return the map as a grid that never changes, without the margin."""
        grid = copy(self.grid)
        arrays = {"blocked": self.walls, "unknown": self.unknown, "costs": self.costs}
        copies = {name: each.copy() for name, each in arrays.items() if each is not None}
        grid._set_frozen(margin=None, radius=0.0, **copies)
        return grid

    def discard_stale(self) -> None:
        """Empty the cache of what changes do not update. Call this before solving on `grid`."""
        self.grid.cache.keep_only(KEPT_IN_STEP)

    def indices(self, cells: Point | Iterable[Point]) -> list[int]:
        """Validate the cells that a user gave, and return their indices."""
        if isinstance(cells, np.ndarray) and cells.dtype == bool:
            shift = f" + {self.origin}" if self.origin else ""
            raise InputError(
                "the cells must be points, not a mask: "
                f"convert it with np.argwhere(mask)[:, ::-1]{shift}"
            )
        found = []
        is_plain = type(cells) is list and cells and type(cells[0]) is tuple
        listed: Iterable[Any] = cells if is_plain else one_or_many(cells, "the cells")
        for cell in listed:
            index = self._plain_index(cell)
            if index < 0:
                row, column = self.grid._index_on_the_map(as_point(cell, "each of the cells"))
                index = row * self.width + column
            found.append(index)
        return found

    def plain_vertex(self, point: Any) -> int:
        """Return the vertex at a tuple of two ints, or -1 if the point needs full validation."""
        index = self._plain_index(point)
        return -1 if index < 0 else self._padded(index)

    def _plain_index(self, cell: Any) -> int:
        if type(cell) is tuple and len(cell) == 2:
            x, y = cell
            if type(x) is int and type(y) is int:
                column, row = x - self.origin, y - self.origin
                if 0 <= column < self.width and 0 <= row < self.height:
                    return int(row * self.width + column)
        return -1

    def _padded(self, index: int) -> int:
        """Convert an index to the number of its cell in `space`, which has a border."""
        return index + 2 * (index // self.width) + self.width + 3

    def set_walls(self, indices: list[int], blocked: bool) -> list[int]:
        """Add or remove walls. Return the cells that this blocked or freed, margin included."""
        space = self.space
        changed = []
        for index in indices:
            if self._is_wall[index] != blocked:
                self._is_wall[index] = blocked
                changed.append(index)
        if self.unknown is not None:
            self.unknown.flat[indices] = False
        if not changed:
            return changed
        if self.margin is not None:
            changed = self._update_margin(self.margin, changed)
        cells = []
        for index in changed:
            cell = self._padded(index)
            cells.append(cell)
            if blocked:
                space.block(cell)
            else:
                space.unblock(cell)
            if self.costs is not None:
                cost = self.costs.item(index)
                if blocked:
                    self.cheapest_cells -= cost == self.least_cost
                else:
                    self._price(cell, cost)
        if cells:
            if space.on_corners:
                space.forget_outlines()
            for workspace in space.spare_workspaces:
                for table in workspace.wall_tables:
                    table.refresh(space.free, space.stride, cells)
        return cells

    def add_costs(self) -> None:
        """Give every cell a cost of 1. A map with costs needs another kind of space."""
        self.costs = np.ones(self.walls.shape)
        self.rebuild()

    def set_costs(self, indices: list[int], cost: float) -> list[int]:
        """Set the cost of cells, and return the free cells whose cost changed."""
        assert self.costs is not None
        costs, cells = view(self.costs), []
        for index in indices:
            before, costs[index] = costs[index], cost
            if before != cost and not self.blocked.item(index):
                cell = self._padded(index)
                cells.append(cell)
                self.cheapest_cells -= before == self.least_cost
                self._price(cell, cost)
        return cells

    @property
    def least_cost_rose(self) -> bool:
        """Whether h is weaker than it need be, until `rebuild`. It is still admissible."""
        return self.costs is not None and self.cheapest_cells == 0

    def _price(self, cell: int, cost: float) -> None:
        self.space.reprice(cell, cost)
        if cost < self.least_cost:
            self.least_cost, self.cheapest_cells = cost, 0
        self.cheapest_cells += cost == self.least_cost

    def _update_margin(self, margin: NDArray[np.bool_], walls: list[int]) -> list[int]:
        """Recompute the margin around changed walls. Return the indices at which `blocked` changed.

        A wall affects the cells within the radius, and those depend on the walls within twice that.
        """
        rows, columns = np.divmod(walls, self.width)
        reach = math.ceil(min(self.radius, self.width + self.height)) + 1
        inner, outer = (
            tuple(slice(max(at.min() - by, 0), at.max() + by + 1) for at in (rows, columns))
            for by in (reach, 2 * reach)
        )
        within = tuple(
            slice(part.start - whole.start, part.stop - whole.start)
            for part, whole in zip(inner, outer, strict=True)
        )
        blocked = self.walls[inner] | near_walls(self.walls[outer], self.radius)[within]
        rows, columns = np.nonzero(blocked != self.blocked[inner])
        self.blocked[inner], margin[inner] = blocked, blocked & ~self.walls[inner]
        indices: list[int] = (
            (rows + inner[0].start) * self.width + columns + inner[1].start
        ).tolist()
        return indices
