"""What a world caches stays within its limits, and never changes an answer."""

import copy
import pickle
import time
import weakref
from concurrent.futures import ThreadPoolExecutor
from dataclasses import fields, replace

import numpy as np
import pytest

from anyangle.core import Grid, Mesh, Options, Problem, Waypoints, solve, steps
from anyangle.core.search.support.workspace import LAST_MARK
from anyangle.core.solving import reuse
from anyangle.core.solving.query import Query
from anyangle.core.spaces import margin
from anyangle.core.support.cache import LIMITS, MAX_SPARE_WORKSPACES, Cached
from anyangle.maps import load


def open_ground():
    return Problem(Grid(np.zeros((9, 9))), (3, 3), (5, 5), graph="cell8")


def test_the_oldest_radius_is_evicted_and_freed():
    problem = open_ground()
    first = weakref.ref(Query(problem, Options(radius=0.6)).problem.world)
    for radius in 0.7, 0.8, 0.9:
        solve(problem, radius=radius)
    assert first() is not None
    solve(problem, radius=1)
    assert list(problem.world.cache.table(Cached.MARGIN)) == [0.7, 0.8, 0.9, 1]
    assert first() is None
    assert solve(problem, radius=0.6).found


def test_threads_keep_no_more_radii_than_one_thread_and_grow_each_once(monkeypatch):
    grown, near_walls = [], margin.near_walls

    def slowly(blocked, radius):
        grown.append(radius)
        time.sleep(0.001)  # Another thread now runs in the middle of the update.
        return near_walls(blocked, radius)

    monkeypatch.setattr(margin, "near_walls", slowly)
    problem = open_ground()
    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(lambda _: solve(problem, radius=2).found, range(8)))
        assert grown == [2]
        assert all(pool.map(lambda n: solve(problem, radius=1 + n / 100).found, range(40)))
    assert len(problem.world.cache.table(Cached.MARGIN)) == LIMITS[Cached.MARGIN]


def test_spare_arrays_and_prepared_searches_are_limited():
    problem = open_ground()
    searches = [steps(problem) for _ in range(10)]
    for search in searches:
        next(search)
    for search in searches:
        list(search)
    assert len(Query(problem, Options()).space.spare_workspaces) == MAX_SPARE_WORKSPACES
    for weight in range(10):
        solve(problem, weight=weight)
    assert len(problem.world.cache.table(Cached.PREPARED_SEARCH)) == LIMITS[Cached.PREPARED_SEARCH]


def test_a_copy_starts_with_an_empty_cache():
    problem = open_ground()
    solve(problem)
    world = problem.world
    for other in copy.copy(world), copy.deepcopy(world), pickle.loads(pickle.dumps(world)):
        assert not other.cache.table(Cached.SPACE)
    assert not solve(replace(problem, world=world.with_cells([(5, 5)], True))).found


def test_calls_that_take_turns_are_each_prepared():
    problem, calls = open_ground(), [{"algo": "theta"}, {"weight": 1.5}, {}]
    for call in calls:
        solve(problem, **call)
    assert all(reuse.find_prepared(problem, None, call) for call in calls)
    solve(problem, Options(algo="jps"))
    assert reuse.find_prepared(problem, Options(algo="jps"), {})


def test_an_option_prevents_reuse_unless_it_is_listed(monkeypatch):
    assert {each.name for each in fields(Options)} > reuse.REUSABLE_OPTIONS
    monkeypatch.setattr(reuse, "REUSABLE_OPTIONS", reuse.REUSABLE_OPTIONS - {"weight"})
    problem = open_ground()
    solve(problem, weight=2)
    solve(problem, Options(weight=2))
    assert not problem.world.cache.table(Cached.PREPARED_SEARCH)


@pytest.mark.parametrize("algo", ["astar", "theta", "jps", "bidirectional", "anya", "field-d"])
def test_searches_are_unchanged_when_the_marks_run_out(algo):
    problem = load("islands")
    expected = replace(solve(problem, algo=algo), seconds=0)
    workspaces = list(Query(problem, Options(algo=algo)).space.spare_workspaces)
    for workspace in workspaces:
        workspace.counter = LAST_MARK - 3
    for _ in range(4):
        assert replace(solve(problem, algo=algo), seconds=0) == expected
    assert workspaces and all(each.counter < 100 for each in workspaces)


@pytest.mark.parametrize(
    "world", [Grid([[0]]), Mesh([[0, 0], [1, 0], [0, 1]], [[0, 1, 2]]), Waypoints([[0, 0, 1]])]
)
@pytest.mark.parametrize("name", ["radius", "margin", "unknown", "frame", "usual_graph", "cache"])
def test_no_attribute_of_a_world_can_be_set(world, name):
    with pytest.raises(AttributeError, match="never changes"):
        setattr(world, name, 2)
