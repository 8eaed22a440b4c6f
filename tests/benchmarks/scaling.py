"""A* from corner to corner, as the map grows. Below 1, it grows less than its cause."""

from statistics import median

import numpy as np

from anyangle.core import Grid, Problem, solve
from tests.benchmarks.tools import best_seconds, in_fresh_process, row


def corner_to_corner(width, height):
    blocked = np.random.RandomState(0).randint(5, size=(height, width), dtype=np.uint8) == 0
    blocked[:3, :3] = blocked[-3:, -3:] = False
    return Problem(Grid(blocked), (0, 0), (width, height))


def cross(width, height, heuristic=None):
    result = solve(corner_to_corner(width, height), heuristic=heuristic)
    assert result.found
    return result.expansions


def seconds_each(problem):
    expansions = solve(problem).expansions
    return best_seconds(lambda: solve(problem), repeats=2) / expansions


def measure():
    for sizes in ((100, 50), (1000, 500)), ((512, 512), (1619, 1619)):
        small, large = (corner_to_corner(*size) for size in sizes)
        ratio = median(seconds_each(large) / seconds_each(small) for _ in range(15))
        growth = " to ".join(f"{width}x{height}" for width, height in sizes)
        yield row(f"{growth}: time for each expansion", ratio, "x", most=1)
    idle, small, large = (in_fresh_process(cross, *size)[1] for size in [(4, 4), *sizes])
    yield row(f"{growth}: memory for each cell", (large - idle) / (small - idle) / 10, "x", most=1)
    for heuristic in "octile", "zero":
        expansions, megabytes = in_fresh_process(cross, 4096, 4096, heuristic)
        yield row(f"4096x4096, {expansions:,} expansions, the process", megabytes, "MB", most=600)
