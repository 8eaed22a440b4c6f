"""The Lazy Theta* paper's worlds: random cubes, crossed from the origin to the far face."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.problem import Problem, Volume

if TYPE_CHECKING:
    from numpy.random import RandomState


def cubes(random: RandomState, size: tuple[int, ...], blocked: float) -> Problem:
    cells = np.arange(math.prod(size), dtype=np.int32) < round(blocked * math.prod(size))
    random.shuffle(cells)
    goal = size[0] - 1, int(random.randint(size[1])), int(random.randint(size[2]))
    volume = Volume(cells.reshape(size[::-1])).with_cells([(0, 0, 0), goal], blocked=False)
    return Problem(volume, (0, 0, 0), goal, graph="cube26")
