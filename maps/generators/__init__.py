"""Seeded random problems, one file for each kind."""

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

STANDARD_COUNT = 50
MOST_MAPS = 100_000
"""In one set or study."""
ATTEMPTS = 200


@dataclass(frozen=True)
class Kind:
    summary: str
    make: Callable[[RandomState, tuple[int, ...], float], Problem]
    size: tuple[int, ...]
    blocked: float

    def describe(self) -> str:
        return f"{'x'.join(map(str, self.size))}, {self.blocked:g}% blocked: {self.summary}"


KINDS = {
    "random": Kind("scattered blocked cells, endpoints joined by a path", scatter, (100, 50), 10),
    "maze": Kind("corridors from a depth-first walk", maze, (101, 101), 30),
    "cubes": Kind("scattered blocked cubes", cubes, (100, 100, 100), 20),
    "triangles": Kind("a triangular grid", planes.triangles, (40, 30), 20),
    "hexagons": Kind("a hexagonal grid", planes.hexagons, (30, 16), 20),
    "navmesh": Kind("convex polygons", planes.navmesh, (16, 10), 25),
    "waypoints": Kind("overlapping circles", planes.waypoints, (20, 12), 25),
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
    """Problem `number` of the set that the seed stands for. `blocked` is a percentage."""
    check_choice("kind of map", "None" if kind is None else kind, KINDS)
    seed, number = as_integer(seed, "the seed"), as_integer(number, "the number")
    solvable = as_flag(solvable, "solvable")
    if not 0 <= number < 2**32:
        raise InputError(f"the number must be from 0 to {2**32 - 1}, not {number}")
    standard = KINDS[kind]
    if depth is not None and len(standard.size) < 3:
        raise InputError("only cubes have a depth")
    asked = zip((width, height, depth), standard.size, strict=False)
    size = tuple(usual if side is None else as_integer(side, "a side") for side, usual in asked)
    blocked = standard.blocked if blocked is None else as_number(blocked, "blocked")
    check_size(*size)
    if not 0 <= blocked < 100:
        raise InputError(f"the blocked percentage must be at least 0 and below 100, not {blocked}")
    # NumPy promises that RandomState, unlike its newer generators, never changes its stream.
    random = np.random.RandomState([seed % 2**32, number])
    for _ in range(ATTEMPTS):
        problem = standard.make(random, size, blocked / 100)
        if not solvable or solve(problem).found:
            return replace(problem, name=f"{kind}-{number:02}")
    raise InputError(f"none of {ATTEMPTS} tries was solvable: block fewer cells")


def check_count(count: int) -> None:
    if count > MOST_MAPS:
        raise InputError(f"the count may be {MOST_MAPS:,} at most; for more, use further seeds")
