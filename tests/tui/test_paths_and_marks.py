"""Paths and marks stay whole, and on their own side of every wall."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import ndimage

from anyangle.core import Grid, Options, Problem
from anyangle.core.solving.query import Query
from anyangle.maps import load
from anyangle.tui.painters.characters.terrain import walls_on
from anyangle.tui.painters.theme import Ink, Theme
from anyangle.tui.view.elements import Mark, Role
from anyangle.tui.view.walk_presenter import WalkPresenter
from tests.tui.test_pictures import at_scale, at_step, bare

THEMES = [Theme(), Theme(colours=0), Theme(ascii=True)]
SCALES = 1, 1.25, 1.5, 1.75, 2, 3


def solved(problem, algo="astar"):
    return replace(at_step(problem, 10**6, algo=algo).drawing(), marks=(), cursor=None)


def showing(canvas, ink):
    return (canvas.ink == ink) | (canvas.ground == ink)


@pytest.mark.parametrize("theme", THEMES, ids=str)
@pytest.mark.parametrize("algo", ["astar", "theta"])
def test_a_path_through_doorways_is_in_one_piece(algo, theme):
    drawing = solved(load("rooms"), algo)
    for scale in SCALES:
        path = showing(at_scale(drawing, scale, theme), Ink.PATH)
        assert ndimage.label(path, np.ones((3, 3)))[1] == 1, scale


@pytest.mark.parametrize("theme", THEMES, ids=str)
@pytest.mark.parametrize("row", [4, 5, 6, 7])
@pytest.mark.parametrize("below", [False, True])
def test_a_path_and_a_mark_on_a_thin_wall_stay_on_their_side(row, below, theme):
    walls = np.zeros((14, 20), bool)
    walls[row] = True
    problem = Problem(Grid(walls), (2, row + below), (18, row + below))
    drawing = replace(solved(problem), marks=[Mark((9, row + below), Role.START, "start")])
    for scale in SCALES:
        canvas = at_scale(drawing, scale, theme)
        wall = np.nonzero(walls_on(at_scale(bare(problem), scale, theme))[:, 0])[0]
        side = {wall.max() + 1 if below else wall.min() - 1}
        assert set(np.nonzero(canvas.glyph == ord("S"))[0]) == side, scale
        assert set(np.nonzero(showing(canvas, Ink.PATH))[0]) == side, scale


@pytest.mark.parametrize("theme", THEMES, ids=str)
def test_two_paths_that_run_together_both_show(theme):
    drawing = solved(Problem(Grid(np.zeros((9, 20))), (2, 4), (18, 4)))
    path = next(each for each in drawing.segments if each.role is Role.PATH)
    both = [replace(path, role=role) for role in (Role.FIRST_PATH, Role.SECOND_PATH)]
    canvas = at_scale(replace(drawing, segments=both), 2, theme)
    for ink in Ink.FIRST_PATH, Ink.SECOND_PATH:
        assert (canvas.ink[4, 4:36] == ink).sum() == 16


@pytest.mark.parametrize("row", [4, 5])
def test_a_path_lies_on_the_colour_of_its_closed_vertices(row):
    drawing = solved(Problem(Grid(np.zeros((9, 20))), (2, row), (18, row)))
    canvas = at_scale(drawing, 1, Theme())
    grounds = canvas.ground[canvas.ink == Ink.PATH]
    assert len(grounds) == 17 and (grounds >= Ink.DEPTH).all()


def test_the_corner_on_which_an_agent_stands_is_free_beside_a_wall():
    walls = np.zeros((6, 6), bool)
    walls[2:4, 2:4] = True
    presenter = WalkPresenter(Query(Problem(Grid(walls), (2, 2), (6, 6)), Options(agent="forward")))
    assert presenter.facts((2, 2))[0] == "known free"
    assert "blocked" in presenter.facts((3, 3))[0]
