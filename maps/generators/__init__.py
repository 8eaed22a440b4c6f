"""Seeded random problems, one file for each kind."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.options import check_choice
from anyangle.core.problem import Problem, check_size
from anyangle.core.query import solve
from anyangle.maps.generators.maze import maze
from anyangle.maps.generators.scatter import scatter

if TYPE_CHECKING:
    from numpy.random import RandomState

STANDARD_COUNT = 50
ATTEMPTS = 200


@dataclass(frozen=True)
class Kind:
    summary: str
    make: Callable[[RandomState, int, int, float], Problem]
    width: int
    height: int
    blocked: float


KINDS = {
    "random": Kind("scattered blocked cells, endpoints joined by a path", scatter, 100, 50, 10),
    "maze": Kind("corridors from a depth-first walk", maze, 101, 101, 30),
}


def generate(
    kind: str = "random",
    *,
    seed: int = 0,
    number: int = 1,
    width: int | None = None,
    height: int | None = None,
    blocked: float | None = None,
    solvable: bool = False,
) -> Problem:
    """Problem `number` of the set that the seed stands for. `blocked` is a percentage."""
    check_choice("kind of map", kind, KINDS)
    standard = KINDS[kind]
    width = standard.width if width is None else width
    height = standard.height if height is None else height
    blocked = standard.blocked if blocked is None else blocked
    check_size(width, height)
    if not 0 <= blocked < 100:
        raise InputError(f"the blocked percentage must be at least 0 and below 100, not {blocked}")
    # NumPy promises that RandomState, unlike its newer generators, never changes its stream.
    random = np.random.RandomState([seed % 2**32, number])
    for _ in range(ATTEMPTS):
        problem = standard.make(random, width, height, blocked / 100)
        if not solvable or solve(problem).found:
            return replace(problem, name=f"{kind}-{number:02}")
    raise InputError(f"none of {ATTEMPTS} tries was solvable: block fewer cells")


def save_set(
    make: Callable[[int], Problem], kind: str, count: int, folder: Path, overwrite: bool
) -> list[Path]:
    """Write problems 1 to `count`. If any file is in the way, write none."""
    from anyangle.maps.files import make_folder, refuse_to_overwrite
    from anyangle.maps.saving import save

    digits = max(2, len(str(count)))
    paths = [folder / f"{kind}-{number:0{digits}}.txt" for number in range(1, count + 1)]
    if not overwrite:
        for path in paths:
            refuse_to_overwrite(path)
    for number, path in enumerate(paths, 1):
        problem = make(number)
        make_folder(folder)
        save(problem, path, overwrite=overwrite)
    return paths
