"""A* from corner to corner, as the map grows. Below 1, it grows less than its cause."""

import numpy as np

from anyangle.core import Grid, Problem, solve
from tests.benchmarks.tools import best_seconds, in_fresh_process, row


def cross(side, heuristic=None):
    blocked = np.random.RandomState(0).randint(5, size=(side, side), dtype=np.uint8) == 0
    blocked[:3, :3] = blocked[-3:, -3:] = False
    problem = Problem(Grid(blocked), (0, 0), (side, side))
    result = solve(problem, heuristic=heuristic)
    assert result.found
    return best_seconds(lambda: solve(problem, heuristic=heuristic)), result.expansions


def measure():
    _, idle = in_fresh_process(cross, 4)
    (small, large) = (in_fresh_process(cross, side) for side in (512, 1619))
    (seconds, expansions), (more_seconds, more_expansions) = small[0], large[0]
    growth = (more_seconds / more_expansions) / (seconds / expansions)
    yield row("ten times the cells of 512x512: time for each expansion", growth, "x", most=1)
    yield row(
        "ten times the cells of 512x512: memory for each cell",
        (large[1] - idle) / (small[1] - idle) / 10,
        "x",
        most=1,
    )
    for heuristic in "octile", "zero":
        (_, expansions), megabytes = in_fresh_process(cross, 4096, heuristic)
        yield row(
            f"4096x4096, {expansions:,} expansions, the whole process", megabytes, "MB", most=600
        )
