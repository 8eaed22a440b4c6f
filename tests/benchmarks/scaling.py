"""A* from corner to corner, as the map grows. Below 1, it grows less than its cause."""

import numpy as np

from anyangle.core import Grid, Problem, solve
from tests.benchmarks.tools import best_seconds, in_fresh_process, row


def cross(width, height, heuristic=None):
    blocked = np.random.RandomState(0).randint(5, size=(height, width), dtype=np.uint8) == 0
    blocked[:3, :3] = blocked[-3:, -3:] = False
    problem = Problem(Grid(blocked), (0, 0), (width, height))
    result = solve(problem, heuristic=heuristic)
    assert result.found
    seconds = best_seconds(lambda: solve(problem, heuristic=heuristic), repeats=10_000, patience=2)
    return seconds / result.expansions, result.expansions


def measure():
    _, idle = in_fresh_process(cross, 4, 4)
    for sizes in ((100, 50), (1000, 500)), ((512, 512), (1619, 1619)):
        ((before, _), small), ((after, _), large) = (in_fresh_process(cross, *s) for s in sizes)
        growth = " to ".join(f"{width}x{height}" for width, height in sizes)
        yield row(f"{growth}: time for each expansion", after / before, "x", most=1)
    yield row(f"{growth}: memory for each cell", (large - idle) / (small - idle) / 10, "x", most=1)
    for heuristic in "octile", "zero":
        (_, expansions), megabytes = in_fresh_process(cross, 4096, 4096, heuristic)
        yield row(
            f"4096x4096, {expansions:,} expansions, the whole process", megabytes, "MB", most=600
        )
