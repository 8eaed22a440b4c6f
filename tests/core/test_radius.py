"""The margin, against the distance from every centre to every wall."""

from dataclasses import replace

import numpy as np
import pytest

from anyangle.core import Grid, InputError, Options, Problem, navigate, solve
from anyangle.core.frame import Frame
from anyangle.core.solving.query import Query
from anyangle.core.spaces.margin import near_walls
from anyangle.maps.formats.cells import with_far_endpoints
from tests.oracle import Geometry, blocked_within

RADII = (1e-300, 0.5, 0.51, 0.5**0.5, 0.71, 1, 1.5, 1.51, 1.6, 2.2, 2.5, 2.6, 3.6, 1e300)


def room(graph="cell8"):
    """A wall with a door of one cell on the straight way, and one of three below it."""
    walls = np.zeros((10, 9), bool)
    walls[:, 4] = True
    walls[[2, 6, 7, 8], 4] = False
    return Problem(Grid(walls), (2, 2), (7, 2), graph=graph)


@pytest.mark.parametrize("shape", [(1, 5), (12, 17), (15, 9), (7, 8, 6)])
def test_the_margin_is_exact(shape):
    walls = np.random.default_rng(1).random(shape) < 0.02
    for radius in RADII:
        assert (near_walls(walls, radius) == blocked_within(walls, radius)).all(), radius


@pytest.mark.parametrize("graph", ["cell8", "cell4", "corner8"])
def test_a_wide_traveller_takes_the_wide_door(graph):
    problem = room(graph)
    truth = Geometry(Grid(blocked_within(problem.world.blocked, 1)), graph, "open")
    best = truth.shortest(problem.start, problem.goal)
    assert solve(problem, radius=1).length == pytest.approx(best)
    assert best > solve(problem).length
    journey = navigate(problem, radius=1)
    assert journey.found and truth.allows(journey.trajectory)


def test_it_is_grown_once_and_can_be_taken_off():
    problem = room()
    query = Query(problem, Options(radius=1))
    assert Query(problem, Options(radius=1, algo="theta")).space is query.space
    assert Query(query.problem, query.options).space is query.space
    assert (query.problem_without_margin.world.blocked == problem.world.blocked).all()


def test_costs_and_the_frame_carry_over():
    grid = Grid.from_costs(3 * ~room().world.blocked)
    grid = grid.with_frame(Frame(9, 10, 0.1))
    problem = replace(room(), world=grid)
    in_cells = solve(problem, radius=1.5)
    assert in_cells.cost == pytest.approx(3 * in_cells.length)
    assert solve(problem, radius=0.15, metres=True).length == pytest.approx(in_cells.length / 10)


def test_the_reason_names_the_margin():
    assert "is in the margin" in solve(room(), radius=1, start=(3, 3)).reason
    assert "is blocked" in solve(room(), radius=1, start=(4, 3)).reason
    narrow = replace(room(), world=room().world.with_cells([(4, 7)], True))
    assert "margin of radius 1 separate" in solve(narrow, radius=1).reason


def test_endpoints_that_we_choose_keep_out_of_the_margin():
    result = solve(with_far_endpoints(room().world), radius=1)
    assert result.found and str(result.path[0]) in result.notices[0]


@pytest.mark.parametrize("radius", [-1, float("nan"), float("inf"), "wide"])
def test_a_bad_radius_is_refused(radius):
    with pytest.raises(InputError, match="the radius must be a number"):
        Options(radius=radius)
