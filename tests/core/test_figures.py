"""The course's worked examples."""

import pytest

from anyangle.core import solve, steps
from anyangle.core.labels import name_of
from anyangle.maps import load


@pytest.mark.parametrize(
    ("options", "expanded", "path", "length"),
    [
        ({"algo": "astar"}, "A4 B3 C2", "A4 B3 C2 C1", 3.828427),
        ({"algo": "theta", "prefer": ["B2"]}, "A4 B3 B2", "A4 B3 C1", 3.650282),
        ({"algo": "theta", "picks": {3: (2, 2)}}, "A4 B3 B2", "A4 B3 C1", 3.650282),
        ({"algo": "lazy-theta"}, "A4 B3 B2", "A4 B3 C1", 3.650282),
        ({"algo": "theta"}, "A4 B3 C2", "A4 C2 C1", 3.828427),
    ],
)
def test_figure_1(options, expanded, path, length):
    problem = load("figure-1")
    result = solve(problem, **options)
    assert [name_of(s.vertex, problem.world) for s in steps(problem, **options)] == expanded.split()
    assert [name_of(point, problem.world) for point in result.path] == path.split()
    assert result.length == pytest.approx(length, abs=1e-6)


@pytest.mark.parametrize("name", ["figure-1", "figure-6", "figure-7"])
def test_shortest_grid_paths(name):
    assert solve(load(name)).length == pytest.approx(3.828427, abs=1e-6)


def test_theta_reports_the_cell_that_blocks_a_line():
    second = list(steps(load("figure-1"), algo="theta"))[1]
    (b2,) = (update for update in second.updates if update.vertex == (2, 2))
    assert (b2.sights[0].source, b2.sights[0].blocked_by, b2.parent) == ((4, 1), (2, 1), (3, 2))


def test_a_preference_never_beats_a_smaller_f():
    assert [s.vertex for s in steps(load("figure-1"), prefer=["A5"])][1] == (3, 2)
