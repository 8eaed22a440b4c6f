"""Distance fields against tcod, and a least-cost path over a raster against scikit-image."""

import math
from functools import partial

import numpy as np

from anyangle.core import Grid, Problem, distance_field, solve
from tests.benchmarks.tools import caves, duel, far_queries, row, scattered

SIDE = 1200
STRAIGHT, DIAGONAL = 10_000, 14_142
"""tcod's costs are whole numbers."""


def our_field(blocked, sources):
    # tcod's diagonal moves may cut corners.
    return distance_field(Grid(blocked), sources, graph="cell8", diagonals="any").distance


def tcod_field(blocked, sources):
    from tcod.path import dijkstra2d, maxarray

    distance = maxarray(blocked.shape, np.int32)
    distance[sources[:, 1], sources[:, 0]] = 0
    return dijkstra2d(distance, (~blocked).view(np.int8), STRAIGHT, DIAGONAL, out=distance)


def our_cost(costs, start, goal):
    return solve(Problem(Grid.from_costs(costs), start, goal, graph="cell8")).cost


def scikit_cost(costs, start, goal):
    from skimage.graph import MCP_Geometric

    search = MCP_Geometric(costs)
    totals, _ = search.find_costs([start[::-1]], [goal[::-1]])
    search.traceback(goal[::-1])
    return totals[goal[::-1]]


def rasters():
    from scipy import ndimage

    random = np.random.RandomState(0)
    yield "noise from 1 to 10", random.uniform(1, 10, (SIDE, SIDE))
    hills = ndimage.gaussian_filter(random.randn(SIDE, SIDE), 20)
    yield "hills from 1 to 100", 1 + 99 * (hills - hills.min()) / np.ptp(hills)
    classes = np.digitize(hills, np.quantile(hills, [0.3, 0.6, 0.85]))
    yield "land classes of 1, 3, 10 and 50", np.array([1.0, 3, 10, 50])[classes]


def measure():
    maps = {"100x100 random": scattered(100), "512x512 random": scattered(), "caves": caves()}
    for name, blocked in maps.items():
        for count in 1, 50:
            sources = np.array([query.start for query in far_queries(blocked, count, "cell8")])
            jobs = [partial(field, blocked, sources) for field in (our_field, tcod_field)]
            (ours, our_time), (theirs, their_time) = duel(jobs, 7)
            theirs = np.where(theirs == np.iinfo(np.int32).max, np.inf, theirs / STRAIGHT)
            assert np.allclose(ours, theirs, rtol=2e-5)
            what = f"a field from {count} on {name}, with its Grid, over tcod's dijkstra2d"
            yield row(what, their_time / our_time, "x", least=1.5)
    for name, costs in rasters():
        ends = (10, 20), (SIDE - 20, SIDE - 10)
        jobs = [partial(cost, costs, *ends) for cost in (our_cost, scikit_cost)]
        (ours, our_time), (theirs, their_time) = duel(jobs, 3)
        assert math.isclose(ours, theirs, rel_tol=1e-9)
        what = f"a path over {name}, with its Grid, over MCP_Geometric"
        yield row(what, their_time / our_time, "x", least=2)
