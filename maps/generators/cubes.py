"""Generate 3D maps like those of the Lazy Theta* paper.

Cubes are blocked at random. The start is the origin and the goal is on the opposite face.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.problem import MAX_CELLS, Problem, Volume

if TYPE_CHECKING:
    from numpy.random import RandomState


def cubes(random: RandomState, size: tuple[int, ...], blocked: float) -> Problem:
    count = math.prod(size)
    if count > MAX_CELLS:
        raise InputError("too large to generate: the limit is 406x406x406 cubes")
    cells = np.zeros(count, bool)
    cells[: round(blocked * count)] = True
    random.shuffle(cells)
    goal = size[0] - 1, int(random.randint(size[1])), int(random.randint(size[2]))
    volume = Volume(cells.reshape(size[::-1])).with_cells([(0, 0, 0), goal], blocked=False)
    return Problem(volume, (0, 0, 0), goal, graph="cube26")
