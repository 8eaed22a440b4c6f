"""Generate reproducible random problems. `GENERATORS` lists the generators in this package.

>>> generate("maze", number=3).name
'maze-03'
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.options import check_choice
from anyangle.core.problem import Problem, check_size
from anyangle.core.solving.solve import solve
from anyangle.core.support.validation import as_flag, as_integer, as_number, validates_call
from anyangle.maps.generators import planes
from anyangle.maps.generators.cubes import cubes
from anyangle.maps.generators.maze import maze
from anyangle.maps.generators.scatter import scatter

if TYPE_CHECKING:
    from numpy.random import RandomState

DEFAULT_COUNT = 50
"""The default number of maps in a generated set."""
MAX_MAPS = 100_000
"""The largest number of maps in one set or study."""
MAX_ATTEMPTS = 200
"""The number of maps that are tried when a solvable map is required."""


@dataclass(frozen=True)
class MapGenerator:
    """A generator, with its default size and its default percentage of blocked cells."""

    summary: str
    make: Callable[[RandomState, tuple[int, ...], float], Problem]
    size: tuple[int, ...]
    blocked: float
    always_solvable: bool = True
    """Whether `make` chooses only endpoints that a path joins."""

    def describe(self) -> str:
        return f"{'x'.join(map(str, self.size))}, {self.blocked:g}% blocked: {self.summary}"


GENERATORS = {
    "random": MapGenerator(
        "scattered blocked cells, endpoints joined by a path", scatter, (100, 50), 10
    ),
    "maze": MapGenerator(
        "corridors from a depth-first walk", maze, (101, 101), 30, always_solvable=False
    ),
    "cubes": MapGenerator(
        "scattered blocked cubes", cubes, (100, 100, 100), 20, always_solvable=False
    ),
    "triangles": MapGenerator("a triangular grid", planes.triangles, (40, 30), 20),
    "hexagons": MapGenerator("a hexagonal grid", planes.hexagons, (30, 16), 20),
    "navmesh": MapGenerator("convex polygons", planes.navmesh, (16, 10), 25),
    "waypoints": MapGenerator("overlapping circles", planes.waypoints, (20, 12), 25),
}


@validates_call
def generate(
    kind: str = "random",
    *,
    seed: int = 0,
    number: int = 1,
    width: int | None = None,
    height: int | None = None,
    depth: int | None = None,
    blocked: float | None = None,
    solvable: bool = False,
) -> Problem:
    """Return a random `Problem`. The same arguments always give the same problem.

    Parameters
    ----------
    kind : str, default "random"
        One of "random", "maze", "cubes", "triangles", "hexagons", "navmesh" and "waypoints".
    seed : int, default 0
        Selects a set of problems.
    number : int, default 1
        Selects one problem of that set.
    width, height, depth : int, optional
        The size of the map. Each kind has its own default, and only "cubes" has a depth.
    blocked : float, optional
        The percentage of blocked cells, at least 0 and below 100.
    solvable : bool, default False
        Keep generating until the start and the goal are connected.

    Returns
    -------
    Problem
        The map, with its start and goal.

    Raises
    ------
    InputError
        If an argument is out of range, or if too many cells are blocked to place the endpoints.

    Examples
    --------
    >>> generate("maze", width=9, height=5).world.blocked.shape
    (5, 9)
    """
    check_choice("kind of map", "None" if kind is None else kind, GENERATORS)
    seed, number = as_integer(seed, "the seed"), as_integer(number, "the number")
    solvable = as_flag(solvable, "solvable")
    if not 0 <= number < 2**32:
        raise InputError(f"the number must be from 0 to {2**32 - 1}, not {number}")
    generator = GENERATORS[kind]
    if depth is not None and len(generator.size) < 3:
        raise InputError("only cubes have a depth")
    asked = zip((width, height, depth), generator.size, strict=False)
    size = tuple(default if side is None else as_integer(side, "a side") for side, default in asked)
    blocked = generator.blocked if blocked is None else as_number(blocked, "blocked")
    check_size(*size)
    if not 0 <= blocked < 100:
        raise InputError(f"the blocked percentage must be at least 0 and below 100, not {blocked}")
    # NumPy promises that RandomState, unlike its newer generators, never changes its stream.
    random = np.random.RandomState([seed % 2**32, number])
    for _ in range(MAX_ATTEMPTS):
        problem = generator.make(random, size, blocked / 100)
        if not solvable or solve(problem).found:
            return replace(problem, name=f"{kind}-{number:02}")
    raise InputError(f"none of {MAX_ATTEMPTS} tries was solvable: block fewer cells")


def check_count(count: int) -> None:
    if count > MAX_MAPS:
        raise InputError(f"the count may be {MAX_MAPS:,} at most; for more, use further seeds")
