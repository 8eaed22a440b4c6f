"""Generate the replanning assignment's mazes by a depth-first walk that blocks cells at random."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.problem import Grid, Problem

if TYPE_CHECKING:
    from numpy.random import RandomState

UNVISITED, FREE, BLOCKED = 0, 1, 2


def maze(random: RandomState, size: tuple[int, ...], blocked: float) -> Problem:
    """Return a maze whose endpoints are two random free cells, which may not be connected."""
    width, height = size
    stride = width + 2
    padded = np.pad(np.zeros((height, width), np.uint8), 1, constant_values=BLOCKED)
    roots = random.permutation(np.flatnonzero(padded == UNVISITED)).tolist()
    state_on_visit = np.where(random.random_sample(padded.size) < blocked, BLOCKED, FREE).tolist()
    # 12 is divisible by 1, 2, 3 and 4, so the remainder picks any neighbour with equal chance.
    draws = iter(random.randint(12, size=padded.size).tolist())
    cells = bytearray(padded.tobytes())
    for root in roots:
        if cells[root] != UNVISITED:
            continue
        cells[root], stack = FREE, [root]
        while stack:
            at = stack[-1]
            choices = [n for n in (at + 1, at + stride, at - 1, at - stride) if not cells[n]]
            if not choices:
                stack.pop()
                continue
            cell = choices[next(draws) % len(choices)]
            cells[cell] = state_on_visit[cell]
            if cells[cell] == FREE:
                stack.append(cell)

    walls = np.frombuffer(cells, np.uint8).reshape(padded.shape)[1:-1, 1:-1] == BLOCKED
    free = np.argwhere(~walls)
    if len(free) < 2:
        raise InputError("a maze needs two free cells: make it larger, or block fewer")
    start, target = free[random.choice(len(free), 2, replace=False), ::-1].tolist()
    return Problem(Grid(walls), tuple(start), tuple(target), graph="cell4", gaps="closed")
