"""Find the outer wall of a maze and the openings in it.

Readers use the outer wall to crop images, to place endpoints, and to tell which symbol is the wall.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.problem import Point

LONG_WALL = 30
"""An outer wall of at least this many cells may have two gaps and still count as complete."""


def enclosed_bounds(walls: NDArray[np.bool_]) -> tuple[slice, slice] | None:
    """Return the bounding box of the walls if it is an enclosed maze, or else None.

    At least 75% of the box's border must be wall, and its interior must have a free cell.
    """
    rows, columns = np.flatnonzero(walls.any(axis=1)), np.flatnonzero(walls.any(axis=0))
    if min(len(rows), len(columns)) < 3:
        return None
    part = slice(int(rows[0]), int(rows[-1]) + 1), slice(int(columns[0]), int(columns[-1]) + 1)
    inside = walls[part]
    is_walled = inside[_border_indices(inside)].mean() >= 0.75 and not inside[1:-1, 1:-1].all()
    return part if is_walled else None


def has_outer_wall(walls: NDArray[np.bool_]) -> bool:
    """Return whether the outermost cells are walls, apart from a long wall's entrance and exit."""
    if min(walls.shape) < 3:
        return False
    ring = walls[_border_indices(walls)]
    return int(np.count_nonzero(~ring)) <= (2 if len(ring) >= LONG_WALL else 0)


def without_captions(walls: NDArray[np.bool_]) -> NDArray[np.bool_] | None:
    """Return the walls without any captions drawn beside the maze, or None if none are found.

    The maze must be enclosed, hold over 60% of the dark pixels, and be separated from the captions
    by blank rows or columns.
    """
    rows = _heaviest_run(walls.sum(axis=1))
    columns = _heaviest_run(walls[rows].sum(axis=0))
    maze = np.zeros_like(walls)
    maze[rows, columns] = walls[rows, columns]
    return maze if 0.6 * walls.sum() < maze.sum() < walls.sum() and enclosed_bounds(maze) else None


def _heaviest_run(counts: NDArray[np.intp]) -> slice:
    """Return the run of consecutive non-zero counts that has the largest sum."""
    runs = np.flatnonzero(np.diff(counts > 0, prepend=False, append=False)).reshape(-1, 2)
    return max((slice(*run) for run in runs), key=lambda run: counts[run].sum(), default=slice(0))


def openings(walls: NDArray[np.bool_]) -> list[Point]:
    """Return the middle of each gap in the outer wall that leads inside, in reading order."""
    rows, columns = _border_indices(walls)
    inward = rows.clip(1, walls.shape[0] - 2), columns.clip(1, walls.shape[1] - 2)
    is_open = ~walls[rows, columns] & ~walls[inward]
    # Starting at a wall keeps a gap from being split across the two ends of the list.
    order = np.roll(np.arange(len(rows)), -int(is_open.argmin()))
    runs = np.flatnonzero(np.diff(is_open[order], append=False)).reshape(-1, 2)
    middles = order[(runs.sum(axis=1) + 1) // 2]
    return [(x, y) for y, x in sorted((int(rows[at]), int(columns[at])) for at in middles)]


def _border_indices(cells: NDArray[np.bool_]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Return the row and column indices of the outermost cells, in clockwise order."""
    bottom, right = (side - 1 for side in cells.shape)
    across, down = np.arange(right), np.arange(bottom)
    rows = 0 * across, down, 0 * across + bottom, bottom - down
    columns = across, 0 * down + right, right - across, 0 * down
    return np.concatenate(rows), np.concatenate(columns)
