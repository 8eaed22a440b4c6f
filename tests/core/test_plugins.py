import math
import sys
from pathlib import Path

import pytest

from anyangle.core import InputError, Options, navigate, solve, steps
from anyangle.core.catalog import AGENTS, ALGORITHMS, user_code
from anyangle.core.search.astar import AStar
from anyangle.core.search.best_first import BestFirst
from anyangle.core.search.theta import Theta
from anyangle.core.solving.query import Query
from anyangle.core.spaces.corners import CornerSpace
from anyangle.core.support.compiled import source_member
from anyangle.maps import load
from tests.routes import route_of
from tests.strategies import seeded


def subclass_of(source):
    return type("Mine", (source_member(f"search.{source}"),), {})


def outcome(result):
    return result.path, result.expansions, result.generated, result.los_checks


@pytest.mark.parametrize("row", ALGORITHMS.values(), ids=ALGORITHMS)
def test_a_subclass_that_changes_nothing_is_its_base(row):
    for seed, graph in enumerate([*row.graphs, row.graphs[0], row.graphs[0]]):
        problem = seeded(seed, graph, side=8)
        in_3d = problem.world.dimensions == 3
        mine = subclass_of((in_3d and row.source_3d) or row.source)
        assert outcome(solve(problem, algo=mine)) == outcome(solve(problem, algo=row.name))
        theirs, ours = (list(steps(problem, algo=algo)) for algo in (mine, row.name))
        assert theirs == ours


@pytest.mark.parametrize("name", [name for name in AGENTS if name != "backward"])
def test_so_is_an_agent(name):
    for seed in range(3):
        problem = seeded(seed, AGENTS[name].graphs[0], side=10)
        mine = navigate(problem, agent=subclass_of(AGENTS[name].source))
        assert mine.trajectory == navigate(problem, agent=name).trajectory


def test_any_method_can_be_overridden():
    rows = []

    class Watched(source_member("search.anya.Anya")):
        def expand_interval(self, root, row, left, right):
            rows.append(row)
            super().expand_interval(root, row, left, right)

    assert solve(load("rooms"), algo=Watched).expansions == len(rows) > 0


@pytest.mark.parametrize("algo", ["astar", "theta", "lazy-theta", "visibility", "block-astar"])
def test_a_function_is_a_heuristic(algo):
    problem = load("rooms")
    mine, named = (solve(problem, algo=algo, heuristic=h) for h in (math.dist, "euclidean"))
    assert outcome(mine) == outcome(named)


@pytest.mark.parametrize(
    "choice", [*(("algo", a) for a in ALGORITHMS), *(("agent", a) for a in AGENTS)]
)
def test_an_exception_in_a_heuristic_comes_out(choice):
    kind, name = choice
    row, calls = (ALGORITHMS if kind == "algo" else AGENTS)[name], []

    def h(vertex, goal):
        calls.append(vertex)
        return 1 / (len(calls) < 4)

    if not row.heuristic:
        with pytest.raises(ZeroDivisionError):
            run = solve if kind == "algo" else navigate
            run(load("rooms"), heuristic=h, graph=row.graphs[0], **{kind: name})


@pytest.mark.parametrize("h", [None, "1", -1, math.nan, math.inf, (1, 2)])
def test_an_h_that_is_no_distance_is_refused(h):
    with pytest.raises(InputError, match="finite number of 0 or more"):
        solve(load("rooms"), heuristic=lambda vertex, goal: h)


SLIPS = {
    "self.relax(t, via=t, g=self.g[s] + c)": "cannot be its own parent",
    "self.relax(t + 10**6, s, 1.0)": "not a vertex",
    "self.relax(-1, s, 1.0)": "not a vertex",
    "self.relax(0, s, 1.0)": "not a vertex",
    "self.relax(self.point(t), s, 1.0)": "Vertices are integers",
    "self.relax(s, t, 1.0)": "no route has reached",
    "self.relax(t, s, self.g[s] - c)": "shorter than 0",
    "self.relax(t, s, None)": "finite number",
    "self.relax_straight(t, 10**9)": "not a vertex",
    "self.sees(s, 10**9)": "not a vertex",
    "self.space.line_of_sight(-5, s)": "not a vertex",
    "self.space.successors(s, t, [])": "fill an Edges",
    "self.relax_straight(t, self.parent[s])": "cannot see",
    "self.relax(t, s, self.g[s] + c); self.parent[t] = t": "cycle",
}


@pytest.mark.parametrize("line", SLIPS)
def test_a_slip_is_said_in_the_users_terms(line, cli):
    Path("mine.py").write_text(
        "from anyangle.core.search.theta import Theta\n"
        f"class Mine(Theta):\n    def update_vertex(self, s, t, c):\n        {line}\n"
    )
    user_code.forget_files()
    with pytest.raises(InputError, match=SLIPS[line]) as raised:
        solve(load("rooms"), algo="mine.py:Mine")
    assert str(raised.value).startswith("mine.py, line 4") or SLIPS[line] in (
        "cannot see",
        "cycle",
    )
    assert outcome(solve(load("rooms"), algo=subclass_of("theta.Theta"))) == outcome(
        solve(load("rooms"), algo="theta")
    )


def test_a_search_that_never_ends_is_stopped():
    class Idle(AStar):
        def step(self):
            pass

    with pytest.raises(InputError, match="never to end"):
        solve(load("figure-1"), algo=Idle)
    with pytest.raises(InputError, match="recorded nothing"):
        list(steps(load("figure-1"), algo=Idle))


@pytest.mark.parametrize("algo", [int, 3, BestFirst, "missing.py:Mine", "mine.py"])
def test_what_is_no_algorithm_is_refused(algo):
    with pytest.raises(InputError):
        solve(load("figure-1"), algo=algo)


@pytest.mark.parametrize("method", ["obstacle", "moves", "distance", "is_free", "successors"])
def test_an_exception_in_a_space_comes_out(method):
    query = Query(load("rooms"), Options(algo="theta"))
    space = type("Mine", (CornerSpace,), {method: lambda *_: 1 / 0})(query.problem.world, 8, False)
    for search in query.algorithm.build(space, query.options), Theta(space, query.options):
        with pytest.raises(ZeroDivisionError):
            route_of(search, query)


def test_an_installed_package_adds_an_algorithm(monkeypatch):
    Path("extra-1.dist-info").mkdir()
    Path("extra-1.dist-info/METADATA").write_text("Name: extra\nVersion: 1\n")
    Path("extra-1.dist-info/entry_points.txt").write_text("[anyangle.algorithms]\nx = extra:X\n")
    Path("extra.py").write_text("from anyangle.core.search.theta import Theta\nclass X(Theta): ...")
    monkeypatch.syspath_prepend(Path.cwd())
    user_code.installed.cache_clear()
    try:
        result = solve(load("rooms"), algo="x")
        assert (result.algorithm, result.path) == ("x", solve(load("rooms"), algo="theta").path)
    finally:
        user_code.installed.cache_clear()
        sys.modules.pop("extra", None)


def test_the_test_of_the_pseudocode_works_as_it_is_printed():
    class Paper(AStar):
        def update_vertex(self, s, t, c):
            if self.g[s] + c < self.g[t]:
                self.relax(t, s, self.g[s] + c)

    assert solve(load("rooms"), algo=Paper).path == solve(load("rooms")).path


def test_the_map_is_not_blamed_for_a_search_that_gives_up():
    class Deaf(AStar):
        weight = 2

        def updateVertex(self, s, t, c): ...

        def expand(self, vertex): ...

    result = solve(load("rooms"), algo=Deaf)
    assert "there is a path" in result.reason
    assert "defines weight" in result.notices[0] and "update_vertex is" in result.notices[1]


def test_a_bad_h_is_placed_at_its_definition():
    class Silent(AStar):
        def h(self, vertex): ...

    with pytest.raises(InputError, match=r"^\S*test_plugins.py, line \d+: what Silent.h returns"):
        solve(load("rooms"), algo=Silent)
