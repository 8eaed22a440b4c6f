"""Breadth-first, greedy and bidirectional search, against SciPy and the textbook."""

import math
from collections import deque
from dataclasses import replace
from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from scipy.sparse.csgraph import shortest_path

from anyangle.core import Grid, Options, solve, steps
from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.replay.meetings import best_meeting, final_least_f
from anyangle.core.replay.timeline import Timeline
from anyangle.core.solving.query import Query
from anyangle.core.spaces.space import Edges
from anyangle.maps import load
from anyangle.tui.view.presenter import SearchPresenter
from tests.strategies import seeded

SEEDS = range(12)
THREE = "bfs", "greedy", "bidirectional"


@cache
def edges_of(problem):
    """All that the start can reach, by successors alone."""
    space = Query(problem, Options()).space
    edges, found, waiting = Edges(space.max_degree), {}, [problem.start]
    is_trivial, start = problem.start == problem.goal, space.vertex(problem.start)
    while waiting and space.is_free(start) and not (is_trivial and space.is_in_solid(start)):
        if (point := waiting.pop()) not in found:
            space.successors(space.vertex(point), space.vertex(problem.goal), edges)
            found[point] = {space.point(edges.to[i]): edges.length[i] for i in range(edges.count)}
            waiting += found[point]
    return found


def by_scipy(problem, unweighted=False):
    edges = edges_of(problem)
    if problem.goal not in edges:
        return None
    index, table = {point: at for at, point in enumerate(edges)}, np.zeros((len(edges),) * 2)
    for a in edges:
        for b, length in edges[a].items():
            table[index[a], index[b]] = length
    return shortest_path(table, "D", unweighted=unweighted, indices=0)[index[problem.goal]]


def textbook(problem, take):
    """The order of expansion, and the path."""
    edges, parent, order = edges_of(problem), {problem.start: None}, []
    fringe = deque([problem.start] if edges else [])
    while fringe:
        if (point := take(fringe, parent)) == problem.goal:
            return order, route(parent, point)
        order.append(point)
        for other in edges[point]:
            if other not in parent:
                parent[other] = point
                fringe.append(other)
    return order, ()


def route(parent, point):
    return () if point is None else (*route(parent, parent[point]), point)


def run(problem, **options):
    return [step.vertex for step in steps(problem, **options)], solve(problem, **options).path


@pytest.mark.parametrize("graph", GRAPHS)
def test_bfs_is_the_textbooks_and_takes_the_fewest_moves(graph):
    for problem in (seeded(seed, graph, side=9) for seed in SEEDS):
        order, path = run(problem, algo="bfs")
        assert (order, path) == textbook(problem, lambda fringe, _: fringe.popleft())
        assert (len(path) - 1 if path else None) == by_scipy(problem, unweighted=True)


def test_bfs_may_miss_the_shortest_path_on_eight_neighbours_but_not_on_four():
    def misses(graph):
        problems = (seeded(seed, graph, side=25) for seed in range(60))
        lengths = ((solve(p, algo="bfs").length, solve(p).length) for p in problems)
        return sum(ours != pytest.approx(best) for ours, best in lengths)

    assert misses("corner8") > 0 == misses("cell4")


@pytest.mark.parametrize("graph", GRAPHS)
def test_greedy_is_the_textbooks(graph):
    for problem in (seeded(seed, graph, side=9) for seed in SEEDS):

        def take(fringe, parent, goal=problem.goal):
            def key(point):
                g = sum(math.dist(*leg) for leg in pairwise(route(parent, point)))
                return round(math.dist(point, goal), 7), -round(g, 7)

            fringe.remove(best := min(fringe, key=key))
            return best

        assert run(problem, algo="greedy", heuristic=math.dist) == textbook(problem, take)


@pytest.mark.parametrize("graph", GRAPHS)
def test_bidirectional_is_shortest_or_within_its_weight(graph):
    for seed in SEEDS:
        problem = seeded(seed, graph, side=12)
        if problem.world.kind == "grid" and seed % 2:
            walls = problem.world.blocked
            costs = np.random.RandomState(seed).choice([0.2, 1, 7], walls.shape) * ~walls
            problem = replace(problem, world=Grid.from_costs(costs, problem.world.origin))
        best = by_scipy(problem)
        for h in None, "zero", lambda a, b: 0.2 * math.dist(a, b):
            assert solve(problem, algo="bidirectional", heuristic=h).cost == pytest.approx(best)
        assert (solve(problem, algo="bidirectional", weight=2).cost or 0) <= 2 * (best or 0) + 1e-9


def test_bidirectional_goes_past_a_first_meeting_and_stops_as_soon_as_it_may():
    went_past = 0
    for seed in range(60):
        timeline = Timeline(Query(seeded(seed, side=16), Options(algo="bidirectional")))
        timeline.seek(10**6)
        if timeline.result.found and timeline.expansions:
            best = best_meeting(timeline).cost
            assert best == pytest.approx(timeline.result.cost)
            assert max(final_least_f(timeline).values()) >= best - 1e-9
            went_past += len(timeline.search.meetings) > 1
            timeline.seek(timeline.step - 2)
            meeting = best_meeting(timeline)
            assert not meeting or all(s.f < meeting.cost for s in timeline.open_list(2)[0])
    assert went_past


@pytest.mark.parametrize("algo", THREE)
@pytest.mark.parametrize("seed", [None, 5])
def test_the_open_list_foretells_each_step_going_backwards(algo, seed):
    timeline = Timeline(Query(seeded(30, side=14), Options(algo=algo, seed=seed)))
    timeline.seek(10**6)
    for number in range(timeline.expansions, 0, -1):
        timeline.seek(number)
        step = timeline.current()
        timeline.seek(number - 1)
        first = timeline.open_list(3)[0][0]
        assert (first.point, first.side, first.g) == (step.vertex, step.side, step.g)


@pytest.mark.parametrize(
    ("algo", "option", "value"),
    [
        ("greedy", "weight", 0),
        ("bfs", "weight", 3),
        ("bfs", "ties", "smaller-g"),
        ("bfs", "heuristic", "manhattan"),
        ("bfs", "prefer", ["B3"]),
        ("bfs", "seed", 3),
    ],
)
def test_an_option_without_effect_is_named_once(algo, option, value):
    problem = load("figure-1")
    with pytest.warns(UserWarning, match="no effect"):
        result = solve(problem, algo=algo, **{option: value})
    plain = solve(problem, algo=algo)
    assert result.notices == (f"{option} has no effect on {algo}",)
    assert (result.path, result.expansions) == (plain.path, plain.expansions)


@pytest.mark.parametrize(
    ("algo", "step", "said"),
    [
        ("bfs", 2, "first in the queue, 1 move from the start"),
        ("greedy", 1, "had the least h"),
        ("bidirectional", 2, "From the goal, C1"),
        ("bidirectional", 99, "the meeting at"),
    ],
)
def test_sentences(algo, step, said):
    presenter = SearchPresenter(Query(load("figure-1"), Options(algo=algo)))
    presenter.run.seek(step)
    assert said in presenter.sentence()
