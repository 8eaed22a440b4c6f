"""Field D* beside Theta*, on the 100x100 grids of Daniel and others (JAIR 2010)."""

from statistics import fmean

import numpy as np

from anyangle.core import Grid, Options, Problem
from anyangle.core.solving.query import Query
from tests.benchmarks.tools import row


def crossing_problem(seed):
    """20% blocked inside a free border, from the south-west corner to the east column."""
    random = np.random.RandomState(seed)
    blocked = np.pad(random.random_sample((98, 98)) < 0.2, 1)
    return Problem(Grid(blocked), (0, 100), (99, int(random.randint(1, 101))))


def quickest(problem, algo):
    query = Query(problem, Options(algo=algo, ties="smaller-g"))
    return min((query.run() for _ in range(5)), key=lambda result: result.seconds)


def measure():
    problems = map(crossing_problem, range(500))
    pairs = [(quickest(each, "field-d"), quickest(each, "theta")) for each in problems]

    def ratio(name):
        field, theta = (sum(getattr(pair[side], name) for pair in pairs) for side in (0, 1))
        return field / theta

    expansions = fmean(field.expansions for field, _ in pairs)
    yield row("expansions, published as 1,175", expansions, most=1410)
    yield row("length above Theta*'s", 100 * (ratio("length") - 1), "%", most=0.5)
    yield row("time over Theta*'s, with the path's extraction", ratio("seconds"), "x", most=4)
