"""Plan for a robot that has a size: grow the walls by its radius, and treat it as a point."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.notices import NoticeKind, of_kind
from anyangle.core.planes import Mesh
from anyangle.core.problem import MAX_CELLS, Grid
from anyangle.core.spaces.mesh_ground import far_endpoints, shrink
from anyangle.core.spaces.regions import choose_endpoints, endpoints_chosen_notice
from anyangle.core.support.cache import Cached

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.problem import Problem


def with_radius(problem: Problem, radius: float) -> Problem:
    """Return the problem with its margin blocked. The radius is in the map's own units."""
    grid = problem.world
    if isinstance(grid, Mesh) and grid.kind == "navmesh":
        return problem if grid.radius == radius else _on_shrunk_mesh(problem, grid, radius)
    if not isinstance(grid, Grid):
        raise InputError(f"{problem.name}: a radius needs a map of squares or cubes, or a navmesh")
    if grid.blocked.size > MAX_CELLS:
        raise InputError(f"{problem.name}: a radius needs a map of at most {MAX_CELLS:,} cells")
    if grid.radius == radius:
        return problem
    grown = grid.cache.get(Cached.MARGIN, radius, lambda: _grow_walls(grid, radius))
    return _with_ends_chosen_again(replace(problem, world=grown))


def _on_shrunk_mesh(problem: Problem, mesh: Mesh, radius: float) -> Problem:
    bare = mesh.without_margin()
    try:
        shrunk = bare.cache.get(Cached.MARGIN, radius, lambda: shrink(bare, radius))
    except InputError as error:
        raise InputError(f"{problem.name}: {error}") from None
    return _with_ends_chosen_again(replace(problem, world=shrunk))


def _grow_walls(grid: Grid, radius: float) -> Grid:
    bare = grid.without_margin()
    return bare.with_margin(near_walls(bare.blocked, radius), radius)


def _with_ends_chosen_again(problem: Problem) -> Problem:
    """Choose new endpoints outside the margin, if the present ones were chosen by the reader.

    The reader's choice lies beside walls, so any margin would cover it. Endpoints from the file or
    from the user never move.
    """
    world, ends = problem.world, (problem.start, problem.goal)
    chosen = of_kind(NoticeKind.ENDPOINTS_CHOSEN, problem.notices)
    if not chosen or chosen[0].points != ends:
        return problem
    clear = world.cache.get(
        Cached.DEFAULT_ENDPOINTS,
        None,
        lambda: (
            far_endpoints(world)
            if isinstance(world, Mesh)
            else choose_endpoints(problem.grid.blocked)
        ),
    )
    if clear is None:
        return problem
    notices = [
        endpoints_chosen_notice(*clear, world.decimals) if each is chosen[0] else each
        for each in problem.notices
    ]
    return replace(problem, start=clear[0], goal=clear[1], notices=tuple(notices))


def near_walls(blocked: NDArray[np.bool_], radius: float) -> NDArray[np.bool_]:
    """Mark the cells whose centres are nearer than the radius to a wall, or to the map's edge.

    A squared distance is a sum over the axes, so they are taken one at a time. In half cells it is
    a whole number: a wall n cells away along an axis adds (2n - 1)².
    """
    radius = min(radius, min(blocked.shape) / 2 + 1)  # The edge is this near to every cell.
    too_far = max(math.ceil(4 * radius**2) - 1, 1)
    while math.sqrt(too_far) < 2 * radius:
        too_far += 1
    squares = (np.maximum(2 * np.arange(math.ceil(radius) + 2) - 1, 0) ** 2).astype(np.int32)
    walls = np.pad(blocked, 1, constant_values=True)
    nearest = squares[np.minimum(_steps_to_a_wall(walls), len(squares) - 1)]
    if walls.ndim == 3:
        nearest = _over_the_rows(nearest, squares)
    # What is left of the radius covers the cell itself, and `reach` - 1 cells on each side of it.
    reach = np.searchsorted(squares, too_far - nearest).astype(np.int32)
    columns = np.arange(walls.shape[-1], dtype=np.int32)
    from_left = np.maximum.accumulate(columns + reach, axis=-1) > columns
    from_right = np.minimum.accumulate((columns - reach)[..., ::-1], axis=-1)[..., ::-1] < columns
    return np.asarray((from_left | from_right)[(slice(1, -1),) * walls.ndim])


def _steps_to_a_wall(walls: NDArray[np.bool_]) -> NDArray[np.int32]:
    """Return each cell's distance to a wall along the first axis, which has walls at both ends."""
    places = np.arange(len(walls), dtype=np.int32).reshape(-1, *[1] * (walls.ndim - 1))
    before, after = (
        places - np.maximum.accumulate(places * each, axis=0) for each in (walls, walls[::-1])
    )
    return np.asarray(np.minimum(before, after[::-1]))


def _over_the_rows(nearest: NDArray[np.int32], squares: NDArray[np.int32]) -> NDArray[np.int32]:
    """Return the least squared distances when the walls in a volume's other rows count too."""
    least = nearest.copy()
    for rows, square in enumerate(squares[1:], 1):
        np.minimum(least[:, rows:], nearest[:, :-rows] + square, out=least[:, rows:])
        np.minimum(least[:, :-rows], nearest[:, rows:] + square, out=least[:, :-rows])
    return least
