"""Common mistakes are accepted, or get a message that says what to do."""

import numpy as np
import pytest

from anyangle.core import Grid, InputError, Mesh, Planner, Problem, solve
from anyangle.maps import load

GRID = Grid(["...", "..#"])
SQUARE = [(0, 0), (2, 0), (2, 2), (0, 2)]


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        (lambda: solve(Problem(GRID, (0, 0), (1, 1)), algo="dstar-lite"), "agent=.*Planner"),
        (lambda: Planner(GRID, algo="dstar"), "dstar-lite"),
        (lambda: Planner(GRID, algo="jps").set_cost([(0, 0)], 2), "astar.*dstar-lite"),
        (lambda: Planner(GRID).set_blocked(np.zeros((2, 3), bool)), "not a mask"),
        (lambda: Mesh.from_polygons([SQUARE], boundary=(-5, -5, 5, 5)), r"shapely\.box"),
    ],
)
def test_a_refusal_names_the_remedy(call, advice):
    with pytest.raises(InputError, match=advice):
        call()


def test_a_single_point_needs_no_list():
    planner = Planner(GRID, graph="cell4")
    planner.set_blocked((2, 1), False)
    assert planner.plan((0, 0), goals=(2, 1)).length == 3


@pytest.mark.parametrize("goal", [(2.8, 1), (5, 1)])
def test_a_blocked_endpoint_names_the_radius_of_the_mesh(goal):
    problem = Problem(Mesh.from_polygons([SQUARE], radius=0.5), (-0.3, 1), goal)
    assert "radius 0.5" in solve(problem, algo="polyanya").reason


def test_latitude_first_is_pointed_out(tmp_path):
    file = tmp_path / "hall.wkt"
    file.write_text("POLYGON ((13.41 52.51, 13.42 52.51, 13.42 52.52, 13.41 52.51))")
    with pytest.raises(InputError, match="longitude first"):
        solve(load(file), start=(52.515, 13.411))


@pytest.mark.parametrize(("x", "noticed"), [(4, False), (4.5, False), (4.137, True)])
def test_round_coordinates_are_not_taken_for_degrees(tmp_path, x, noticed):
    file = tmp_path / "wall.wkt"
    file.write_text(f"POLYGON ((0 0, {x} 0, 4 3, 0 0))")
    assert any("degrees" in each for each in load(file).notices) == noticed
