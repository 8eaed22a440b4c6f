import tracemalloc

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from anyangle.core import Grid, Options, Problem, solve, steps
from anyangle.core.recording.events import Status
from anyangle.core.replay.timeline import Timeline
from anyangle.core.solving.query import Query
from anyangle.maps import load
from tests.oracle import Geometry
from tests.strategies import problems, search_options

ALGOS = st.sampled_from(["astar", "theta"])


def everything(timeline, points):
    return [timeline.state(p) for p in points], timeline.open_list(99), timeline.current()


@given(problems(side=5), ALGOS, search_options(), st.randoms())
def test_going_back_restores_the_state_exactly(problem, algo, options, random):
    timeline = Timeline(Query(problem, Options(algo=algo, **options)))
    points = Geometry(problem.world, problem.graph, problem.gaps).points
    history, by_step = [everything(timeline, points)], {0: 0}
    while not timeline.at_end:
        timeline.step_successor(1)
        history.append(everything(timeline, points))
        by_step[timeline.step] = len(history) - 1
    for earlier in reversed(history[:-1]):
        timeline.step_successor(-1)
        assert everything(timeline, points) == earlier
    for step in random.sample(list(by_step), len(by_step)):
        timeline.seek(step)
        assert everything(timeline, points) == history[by_step[step]]


@given(problems(side=9), ALGOS, search_options())
def test_the_open_list_is_shown_in_true_pop_order(problem, algo, options):
    timeline = Timeline(Query(problem, Options(algo=algo, **options)))
    while timeline.result is None:
        shown, total = timeline.open_list(3)
        queue = timeline.search.open
        assert total == queue.size
        if shown:
            assert shown[0].point == timeline.space.point(queue.peek())
        assert shown == timeline.open_list(999)[0][:3]
        timeline.seek(timeline.step + 1)


def test_ties_are_marked_and_h_is_known_everywhere():
    timeline = Timeline(Query(load("figure-1"), Options(algo="theta")))
    timeline.seek(2)
    assert [s.point for s in timeline.open_list(9)[0] if s.tied] == [(2, 3), (2, 2), (3, 1)]
    assert timeline.route((2, 2)) == [(4, 1), (3, 2), (2, 2)]
    unseen = timeline.state((1, 1))
    assert (unseen.status, unseen.g, unseen.h) == (Status.UNSEEN, None, 2)


@pytest.mark.parametrize("algo", ["astar", "theta"])
def test_a_second_search_allocates_nothing_the_size_of_the_map(algo):
    problem = Problem(Grid(np.zeros((1000, 1000))), (5, 5), (9, 12))
    solve(problem, algo=algo)
    tracemalloc.start()
    solve(problem, algo=algo, goal=(1, 1))
    list(steps(problem, algo=algo))
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 200_000


def test_two_searches_on_one_map_do_not_disturb_each_other():
    problem = load("islands")
    together = list(zip(steps(problem), steps(problem, algo="theta"), strict=False))
    assert [first for first, _ in together] == list(steps(problem))[: len(together)]
