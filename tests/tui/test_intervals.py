"""The card, the open list and the shaded regions of Anya and Polyanya."""

import math

import numpy as np
import pytest
import shapely

from anyangle.core import Grid, Options, Problem
from anyangle.core.solving.query import Query
from anyangle.maps import load
from anyangle.tui.painters.characters.layout import Size
from anyangle.tui.panels.open_list import OpenList
from anyangle.tui.view.elements import Role
from anyangle.tui.view.presenter import SearchPresenter

CASES = [("rooms", "anya"), ("rooms", "polyanya"), ("navmesh", "polyanya")]


def at_step(problem, algo, step):
    presenter = SearchPresenter(Query(problem, Options(algo=algo)))
    presenter.run.seek(step)
    return presenter


def free_ground(world):
    if isinstance(world, Grid):
        y, x = np.argwhere(~world.blocked).T + world.origin
        return shapely.union_all(shapely.box(x, y, x + 1, y + 1))
    free = (each for at, each in enumerate(world.polygons) if at not in world.blocked)
    return shapely.union_all([shapely.Polygon(world.vertices[each]) for each in free])


def random_problem(seed):
    blocked = np.random.default_rng(seed).random((14, 18)) < 0.25
    blocked[0, 0] = blocked[-1, -1] = False
    grid = Grid(blocked)
    return Problem(grid, (grid.origin,) * 2, (18 + grid.origin, 14 + grid.origin))


@pytest.mark.parametrize(
    ("source", "algo"), [*CASES, *((seed, a) for seed in range(6) for a in ("anya", "polyanya"))]
)
def test_no_region_overlaps_a_wall(source, algo):
    problem = load(source) if isinstance(source, str) else random_problem(source)
    regions = at_step(problem, algo, 10**6).drawing().regions
    corners = np.concatenate([each.polygons for each in regions])
    hulls = shapely.convex_hull(shapely.multipoints(corners))
    assert len(hulls) and shapely.covers(free_ground(problem.world).buffer(1e-6), hulls).all()


@pytest.mark.parametrize(("source", "algo"), CASES)
def test_the_card_the_list_and_the_sentence_describe_one_interval(source, algo):
    presenter = at_step(load(source), algo, 2)
    open_list = OpenList()
    open_list.row = 0
    queued = presenter.cards(open_list.selection(presenter))[0]
    heading, first = ("".join(s.text for s in line) for line in rows_of(open_list, presenter)[:2])
    assert heading.split()[:3] == ["interval", "root", "f"] and queued.status == "open"
    assert first.split()[-4] == queued.parent.strip("()") and f"{queued.state.f:.2f}" in first

    open_list.row = None
    open_list.selection(presenter)
    presenter.run.seek(3)
    card, step = presenter.cards(presenter.focus())[0], presenter.playback.current()
    assert (card.status, card.facts, card.parent) == ("current", queued.facts, queued.parent)
    assert f"{card.state.f:.2f}" in presenter.sentence() and card.parent in presenter.sentence()
    way = math.dist(step.parent, step.vertex) + math.dist(step.vertex, presenter.query.goal)
    assert card.state.h == pytest.approx(way) == card.state.f - card.state.g
    drawing = presenter.drawing()
    (current,) = (each for each in drawing.regions if each.role is Role.CURRENT_REGION)
    assert np.allclose(current.polygons, [[step.parent, *step.shape]])
    assert [mark.point for mark in drawing.marks if mark.role is Role.ROOT] == [step.parent]


def rows_of(open_list, presenter):
    return open_list.lines(presenter, 5, Size(60, 10))[1]


def test_a_vertex_shows_the_interval_through_which_it_is_seen():
    presenter = at_step(load("rooms"), "anya", 10)
    assert presenter.cards((3, 3))[0].status == "root"
    assert presenter.cards((40, 25))[0].status == "not in view"
    seen = presenter.cards((8, 5))[0]
    assert (seen.parent, seen.roles) == ("(3,3)", ["sees (8,5)"])
