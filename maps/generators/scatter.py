"""Generate the any-angle assignment's grids, with an exact fraction of cells blocked at random."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.problem import Grid, Problem
from anyangle.core.solving.solve import solve

if TYPE_CHECKING:
    from numpy.random import RandomState

MAX_ATTEMPTS = 20_000
"""The number of random pairs of endpoints that are tried in search of a connected pair."""


def scatter(random: RandomState, size: tuple[int, ...], blocked: float) -> Problem:
    width, height = size
    cells = np.arange(width * height) < round(blocked * width * height)
    random.shuffle(cells)
    grid = Grid(cells.reshape(height, width), origin=1)
    for _ in range(MAX_ATTEMPTS):
        start, goal = (
            (int(random.randint(width + 1)) + 1, int(random.randint(height + 1)) + 1)
            for _ in range(2)
        )
        problem = Problem(grid, start, goal)
        if start != goal and solve(problem, weight=2).found:
            return problem
    raise InputError("found no two corners that a path joins: block fewer cells")
