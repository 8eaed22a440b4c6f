"""The path to the nearest of 50 goals, against tcod."""

from functools import partial

import numpy as np

from anyangle.core import Grid, Problem, solve
from anyangle.core.support.polyline import path_length
from tests.benchmarks.adapters import tcod_graph
from tests.benchmarks.tools import duel, rooms, row, scattered

GOALS, QUERIES = 50, 20


def queries(blocked):
    """Each query has a start and goals of its own, all in the largest region."""
    from scipy import ndimage

    labels, _ = ndimage.label(~blocked)
    cells = np.argwhere(labels == np.bincount(labels[labels > 0]).argmax())[:, ::-1]
    drawn = cells[np.random.RandomState(2).randint(len(cells), size=(QUERIES, 1 + GOALS))]
    return [(tuple(start), list(map(tuple, goals))) for start, *goals in drawn.tolist()]


def speedup(blocked):
    """tcod makes one A* search, from all the goals towards the start.

    It has two ways to set those roots, and the faster one counts.
    """
    from tcod.path import Pathfinder

    asked, finder = queries(blocked), Pathfinder(tcod_graph(blocked))
    problem = Problem(Grid(blocked), (0, 0), (0, 0), graph="cell8")

    def ours():
        return [solve(problem, start=start, goals=goals).path for start, goals in asked]

    def add_each_root(goals):
        for goal in goals:
            finder.add_root(goal[::-1])

    def write_all_roots(goals):
        x, y = zip(*goals, strict=True)
        finder.distance[y, x] = 0
        finder.rebuild_frontier()

    def theirs(set_roots):
        paths = []
        for start, goals in asked:
            finder.clear()
            set_roots(goals)
            paths.append(finder.path_from(start[::-1]).tolist())
        return paths

    jobs = [ours, partial(theirs, add_each_root), partial(theirs, write_all_roots)]
    (our_paths, our_time), *others = duel(jobs, rounds=9)
    for paths, _ in others:
        assert np.allclose(list(map(path_length, our_paths)), list(map(path_length, paths)))
    return min(seconds for _, seconds in others) / our_time, our_time / QUERIES


def measure():
    maps = {
        "65x81, 20% blocked": scattered()[:65, :81],
        "512x512, 20% blocked": scattered(),
        "512x512 rooms": rooms(),
    }
    for name, blocked in maps.items():
        ratio, seconds = speedup(blocked)
        yield row(f"{name}: a query", 1000 * seconds, "ms")
        yield row(f"{name}: against tcod", ratio, "x", least=1)
