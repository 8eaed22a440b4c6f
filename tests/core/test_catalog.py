"""What must hold for every algorithm on every graph that it lists."""

import math
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from anyangle.core import Options, solve
from anyangle.core.catalog import ALGORITHMS
from anyangle.core.catalog.graphs import graphs_for
from anyangle.core.replay.timeline import Timeline
from anyangle.core.solving.query import Query
from tests.oracle import geometry_of
from tests.strategies import drawn, search_options, seeded

PAIRS = [(algorithm.name, graph) for algorithm in ALGORITHMS.values() for graph in algorithm.graphs]
FEWER = settings(max_examples=settings().max_examples // 4)
AWKWARD = {
    "empty": ("..... ..... .....", (0, 0), (4, 2)),
    "one cell": (".", (0, 0), (0, 0)),
    "start is goal": (".#. ...", (2, 1), (2, 1)),
    "walls along the border": ("##### #...# #.#.# #####", (1, 2), (3, 2)),
    "along the border": (".#. .#. ...", (0, 0), (2, 0)),
    "through a gap": (".# #.", (0, 0), (1, 1)),
    "past a gap": ("..#. .#.. ....", (1, 0), (3, 2)),
    "from a gap": (".#. #.. ...", (1, 1), (0, 0)),
    "a fence of gaps": ("..#. .#.. #...", (0, 0), (3, 2)),
    "goal last in the open list": ("...", (0, 0), (2, 0)),
    "walled in": ("##. ##. ...", (2, 2), (1, 1)),
    "cut in two": (".#. .#.", (0, 0), (2, 1)),
}


@lru_cache(maxsize=1000)
def shortest(problem, any_angle):
    return geometry_for(problem).shortest(problem.start, problem.goal, any_angle)


geometry_for = lru_cache(maxsize=1000)(geometry_of)
sample = lru_cache(maxsize=1000)(seeded)


def samples(graph, side):
    """Few enough seeds that algorithms share the oracle's slow answers."""
    return st.integers(0, settings().max_examples // 2).map(lambda n: sample(n, graph, side=side))


def check_result(problem, algo, **options):
    result = solve(problem, algo=algo, **options)
    algorithm, geometry = ALGORITHMS[algo], geometry_for(problem)
    # Between closed gaps a straight line may get through where no edges do.
    by_any_line = algorithm.draws_edges or algorithm.draws_mesh
    assert result.found == (shortest(problem, by_any_line) is not None)
    if not result.found:
        assert (result.length, result.path) == (None, ()) and result.reason
        return
    assert (result.path[0], result.path[-1]) == (problem.start, problem.goal)
    assert geometry.allows(result.path)
    assert all(a != b for a, b in pairwise(result.path))
    assert result.length == pytest.approx(sum(math.dist(*leg) for leg in pairwise(result.path)))
    best = shortest(problem, algorithm.any_angle)
    if problem.world.kind == "volume" and algorithm.interpolates:
        best = math.dist(problem.start, problem.goal)  # It may turn on a wall's edge.
    if not algorithm.any_angle:
        assert all(geometry.is_edge(*leg) for leg in pairwise(result.path))
    assert result.length >= best - 1e-7
    if not options and Query(problem, Options(algo=algo)).finds_shortest:
        assert result.length == pytest.approx(best)


@pytest.mark.parametrize(("algo", "graph"), PAIRS)
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_paths_are_sound_complete_and_optimal_where_promised(algo, graph):
    @FEWER
    @given(samples(graph, 6), search_options())
    def check(problem, options):
        check_result(problem, algo)
        check_result(problem, algo, **options)

    check()


@pytest.mark.parametrize(("algo", "graph"), [p for p in PAIRS if p[1] in graphs_for("grid")])
def test_awkward_maps(algo, graph):
    for picture, start, goal in AWKWARD.values():
        for gaps in "open", "closed":
            check_result(drawn(picture, start, goal, graph, gaps), algo)


def finish(generator):
    yielded = []
    while True:
        try:
            yielded.append(next(generator))
        except StopIteration as stop:
            return yielded, stop.value


@pytest.mark.parametrize(("algo", "graph"), PAIRS)
def test_stepping_running_and_recording_agree(algo, graph):
    @FEWER
    @given(samples(graph, 10), search_options())
    def check(problem, options):
        query = Query(problem, Options(algo=algo, **options))
        ran, (steps, stepped), timeline = query.run(), finish(query.steps()), Timeline(query)
        timeline.seek(10**6)
        assert replace(ran, seconds=0) == replace(stepped, seconds=0)
        assert replace(ran, seconds=0) == replace(timeline.result, seconds=0)
        assert [step.number for step in steps] == list(range(1, ran.expansions + 1))
        for step in steps:
            timeline.seek(timeline.step_of(step.number))
            assert timeline.current() == step
        if ALGORITHMS[algo].expands == "vertices" and not ALGORITHMS[algo].reexpands:
            assert len({(step.vertex, step.side) for step in steps}) == len(steps)

    check()
