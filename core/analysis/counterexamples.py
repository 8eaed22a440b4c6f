"""Finds small maps on which a search violates a property or beats another search.

Maps are generated at random, and each match is shrunk until no row, column or wall can be removed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.agents.walk import navigate
from anyangle.core.labels import name_of
from anyangle.core.problem import Grid, Problem
from anyangle.core.solving.solve import solve, steps
from anyangle.core.support.tolerances import CLEAR_MARGIN

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.options import Options
    from anyangle.core.result import Result
    from anyangle.core.step import Step

Flaw = Callable[[Problem, "Options"], str | None]
"""A test that describes how a search goes wrong on a problem, or returns None if it does not."""

MAX_TRIES = 2500
"""The search for examples gives up after this many random maps in a row yield no new one."""


def true_shortest(problem: Problem, options: Options) -> Result:
    return solve(problem, algo="anya", gaps=options.gaps)


def suboptimal(problem: Problem, options: Options) -> str | None:
    found, best = solve(problem, options).length, true_shortest(problem, options).length
    if found is None or best is None or found < best + CLEAR_MARGIN:
        return None
    return f"its path is {found:.6f} long, and the shortest is {best:.6f}"


def first_fall(problem: Problem, options: Options) -> tuple[Step, Step] | None:
    """Return the first two expansions in a row of which the second has the smaller f."""
    expansions = (step for step in steps(problem, options) if step.kind == "expanded")
    falls = (pair for pair in pairwise(expansions) if pair[1].f < pair[0].f - CLEAR_MARGIN)
    return next(falls, None)


def f_decreases(problem: Problem, options: Options) -> str | None:
    if (fall := first_fall(problem, options)) is None:
        return None
    before, after = fall
    first, second = (name_of(step.vertex, problem.world) for step in fall)
    return (
        f"step {after.number} expands {second} with f = {after.f:.4f}, "
        f"after {first} with f = {before.f:.4f}"
    )


FLAWS: dict[str, Flaw] = {"suboptimal": suboptimal, "f-decreases": f_decreases}


def flawed_in_all(flaw: Flaw, configurations: Sequence[Options], problem: Problem) -> bool:
    return all(flaw(problem, options) for options in configurations)


def length_of(problem: Problem, options: Options) -> float | None:
    """Return the length of a search's path or an agent's walk, or None if it misses the goal."""
    outcome = navigate(problem, options) if options.agent else solve(problem, options)
    return outcome.length if outcome.found else None


def is_shorter(first: Options, second: Options, problem: Problem) -> bool:
    """Return whether both configurations reach the goal and the first has the shorter path."""
    if (short := length_of(problem, first)) is None:
        return False
    return (length_of(problem, second) or 0.0) > short + CLEAR_MARGIN


def counterexamples(is_example: Callable[[Problem], bool], seed: int) -> Iterator[Problem]:
    """Yield shrunk problems for which `is_example` is true, until new ones become too rare.

    No two of them have the same walls, even after translation, rotation or reflection.
    """
    random, seen = np.random.RandomState(seed % 2**32), set[tuple[object, ...]]()
    since_last = 0
    while (since_last := since_last + 1) <= MAX_TRIES:
        size = random.randint(2, 10 + since_last // 100, 2)  # Rare flaws need larger maps.
        start, goal = (tuple((random.randint(size + 1) + 1).tolist()) for _ in range(2))
        problem = Problem(Grid(random.random_sample(size[::-1]) < 0.25, 1), start, goal)
        if is_example(problem):
            problem = shrink(problem, is_example)
            if _pattern(problem.grid.blocked) not in seen:
                seen.add(_pattern(problem.grid.blocked))
                since_last = 0
                yield problem


def _pattern(walls: NDArray[np.bool_]) -> tuple[object, ...]:
    """Return a key for the walls that ignores translation, rotation and reflection."""
    if len(cells := np.argwhere(walls)) == 0:
        return ()
    walls = walls[tuple(map(slice, cells.min(axis=0), cells.max(axis=0) + 1))]
    turned = [np.rot90(side, turns) for side in (walls, walls.T) for turns in range(4)]
    return min((each.shape, each.tobytes()) for each in turned)


def shrink(problem: Problem, still_fails: Callable[[Problem], bool]) -> Problem:
    """Remove rows, columns and walls one at a time for as long as `still_fails` holds."""
    while smaller := next(filter(still_fails, _smaller(problem)), None):
        problem = smaller
    return problem


def _smaller(problem: Problem) -> Iterator[Problem]:
    """Yield each problem that has one row, one column or one wall fewer."""
    walls = problem.grid.blocked
    for axis in 0, 1:
        for line in range(walls.shape[axis]) if walls.shape[axis] > 1 else ():
            ends = np.array([problem.start, problem.goal])
            ends[:, 1 - axis] -= ends[:, 1 - axis] > line + 1
            start, goal = map(tuple, ends.tolist())
            yield Problem(Grid(np.delete(walls, line, axis), 1), start, goal)
    for cell in (np.argwhere(walls)[:, ::-1] + 1).tolist():
        yield replace(problem, world=problem.grid.with_cells([cell], blocked=False))
