"""A call of `solve` gives the same, whatever was asked before it."""

import gc
import weakref
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest

from anyangle.core import Grid, InputError, Options, Problem, solve, solve_many, steps
from anyangle.core.catalog import ALGORITHMS
from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.notices import endpoint_notice
from anyangle.core.search.astar import AStar
from anyangle.core.solving.query import Query
from anyangle.core.solving.results import ResultBuilder
from anyangle.core.solving.reuse import find_prepared
from tests.strategies import seeded

ROWS = ["....#.", ".##.#.", "....#."]


def rooms(**fields):
    return Problem(Grid(ROWS), (0, 0), (3, 2), **{"graph": "cell8", **fields})


def untimed(result):
    return replace(result, seconds=0)


def afresh(problem, **options):
    return untimed(Query(problem, Options(**options)).run())


@pytest.mark.parametrize("graph", GRAPHS)
def test_in_any_order_of_calls(graph):
    random = np.random.RandomState(0)
    names = [name for name, row in ALGORITHMS.items() if graph in row.graphs]
    for seed in range(3):
        problem = seeded(seed, graph)
        space = Query(problem, Options()).space
        corners = zip(problem.start, problem.goal, strict=True)
        low, high = np.array([sorted(axis) for axis in corners]).T
        points = [space.nearest(tuple(random.uniform(low - 2, high + 2))) for _ in range(5)]
        for algo in names:
            for _ in range(3):
                start, goal = (points[at] for at in random.randint(5, size=2))
                options = {"algo": algo, "start": start, "goal": goal}
                assert untimed(solve(problem, **options)) == afresh(problem, **options)
                afresh(problem, algo=str(random.choice(names)))  # It uses the same arrays.


def test_the_search_is_kept_only_for_the_same_call():
    problem = rooms()
    solve(problem, algo="theta")
    assert find_prepared(replace(problem, goal=(1, 0)), None, {"algo": "theta"})
    for other in {}, {"algo": "astar"}, {"weight": 1}, {"algo": "theta", "weight": 2}:
        assert not find_prepared(problem, None, other)
    assert not find_prepared(problem, Options(weight=2), {"algo": "theta"})
    for fields in {"graph": "cell4"}, {"gaps": "closed"}, {"notices": ("odd",)}:
        assert not find_prepared(replace(problem, **fields), None, {"algo": "theta"})


@pytest.mark.parametrize("goal", [(5, 0), (1, 1), "3,2", [3, 2], np.array([3.0, 2.0]), None])
def test_every_kind_of_goal(goal):
    problem = rooms()
    solve(problem, goal=(1, 0))
    assert untimed(solve(problem, goal=goal)) == afresh(problem, goal=goal)


@pytest.mark.parametrize(
    ("goal", "message"),
    [((9, 9), "off the map"), ((0.5, 0), "between"), ((1, 0, 0), "needs 2"), (7, "a point")],
)
def test_a_bad_goal_has_its_message(goal, message):
    problem = rooms()
    solve(problem, goal=(1, 0))
    with pytest.raises(InputError, match=f"the goal .*{message}"):
        solve(problem, goal=goal)


def test_an_equal_value_of_another_type_is_still_checked():
    problem = rooms()
    solve(problem, metres=False)
    with pytest.raises(InputError, match="True or False"):
        solve(problem, metres=0.0)


def test_a_list_that_was_changed_is_read_again():
    problem, prefer = Problem(Grid(["..", ".."]), (0, 0), (1, 1), graph="cell4"), [(1, 0)]
    assert solve(problem, prefer=prefer).path[1] == (1, 0)
    prefer[0] = 0, 1
    assert solve(problem, prefer=prefer).path[1] == (0, 1)


def test_picks_that_were_changed_are_read_again():
    problem, options = Problem(Grid(["..", ".."]), (0, 0), (1, 1), graph="cell4"), Options()
    solve(problem, options)
    for pick in (0, 1), (1, 0):
        options.picks[2] = pick
        assert solve(problem, options).path[1] == pick


def test_each_call_warns_of_an_ignored_option():
    problem = rooms()
    for _ in range(2):
        with pytest.warns(UserWarning, match="sight is ignored"):
            solve(problem, sight=2)


@pytest.mark.parametrize("given", [{}, {"goal": (1, 0)}, {"start": (1, 0), "goal": (2, 0)}])
def test_notices_name_the_endpoints_of_this_call(given):
    first = rooms(notices=(endpoint_notice("took the first free cell", "start"),))
    for problem in first, replace(first, start=(0, 2)):
        for options in dict.fromkeys(given, ""), given, dict.fromkeys(given):
            assert solve(problem, **options).notices == afresh(problem, **options).notices


def test_a_notice_of_the_same_words_is_another_notice():
    problem, ends = rooms(notices=(endpoint_notice("odd"),)), {"start": (1, 0), "goal": (2, 0)}
    assert solve(problem, **ends).notices == ()
    assert solve(replace(problem, notices=("odd",)), **ends).notices == ("odd",)


def test_a_corner_on_the_rim_is_moved_into_a_cell():
    problem = rooms(graph="corner8")
    solve(problem, graph="cell8")
    result = solve(replace(problem, goal=(3, 3)), graph="cell8")
    assert result.notices == ("took cell (3, 2) as the goal",)


def test_a_users_class_starts_afresh():
    made = []

    class Counted(AStar):
        def __init__(self, space, options):
            super().__init__(space, options)
            made.append(self)

    problem, options = rooms(), Options(algo=Counted)
    solve(problem, options)
    before = len(made)
    solve(problem, options)
    assert len(made) > before


def test_a_search_that_is_under_way_keeps_its_arrays():
    problem = rooms()
    expected = [step.vertex for step in steps(problem)]
    solve(problem, goal=(0, 2))
    seen = []
    for step in steps(problem):
        seen.append(step.vertex)
        assert solve(problem, goal=(0, 2)).length == 2
    assert seen == expected


def test_threads_share_a_world():
    problem = Problem(Grid(np.zeros((12, 12))), (0, 0), (0, 0), graph="cell4")
    goals = list(np.ndindex(12, 12)) * 3
    with ThreadPoolExecutor(4) as pool:
        lengths = list(pool.map(lambda goal: solve(problem, goal=goal).length, goals))
    assert lengths == [x + y for x, y in goals]


def test_a_second_batch_is_as_the_first():
    problem = rooms()
    near, far, apart = ((0, 0), (1, 0)), ((0, 0), (3, 2)), ((0, 0), (5, 0))
    solve_many(problem, [near])
    for pairs in [near, far], [far, apart, near], [apart, near], [near, ("0,0", "1,0")]:
        results, expected = solve_many(problem, pairs), solve_many(rooms(), pairs)
        assert list(map(untimed, results)) == list(map(untimed, expected))
    with pytest.raises(InputError, match=r"pair 1: .*off the map"):
        solve_many(problem, [near, ((0, 0), (9, 9))])


def test_a_batch_searches_for_an_unreachable_goal_once(monkeypatch):
    problem, searches, result_of = rooms(), [], ResultBuilder.from_search
    solve_many(problem, [((0, 0), (1, 0))])
    monkeypatch.setattr(
        ResultBuilder, "from_search", lambda *a: searches.append(a) or result_of(*a)
    )
    assert not any(each.found for each in solve_many(problem, [((0, 0), (5, 0))] * 3))
    assert len(searches) == 1


@pytest.mark.parametrize("algo", ["anya", "polyanya", "bidirectional"])
def test_a_search_with_arrays_of_its_own_is_not_kept(algo):
    problem = rooms(graph="corner8")
    solve(problem, algo=algo)
    assert not find_prepared(problem, None, {"algo": algo})


def test_an_endpoints_array_is_not_kept_alive():
    problem, goal = rooms(), np.array([1, 0])
    solve(problem, goal=goal)
    goal = weakref.ref(goal)
    assert goal() is None


@pytest.mark.parametrize("algo", ALGORITHMS)
def test_the_world_is_not_kept_alive(algo):
    problem = rooms(graph=ALGORITHMS[algo].graphs[0])
    solve(problem, algo=algo)
    world = weakref.ref(problem.world)
    del problem
    gc.collect(0)
    assert world() is None
