"""Captions, comparison overlays and pseudocode tags, checked without starting the app."""

import numpy as np
import pytest

from anyangle.core import Grid, Options, Problem
from anyangle.core.solving.query import Query
from anyangle.tui.painters.characters.layout import Size
from anyangle.tui.painters.theme import Ink, Theme
from anyangle.tui.panels.dashboard import Dashboard
from anyangle.tui.view import pseudocode, words
from anyangle.tui.view.cropping import cropped
from anyangle.tui.view.elements import Box
from anyangle.tui.view.pair_presenter import PairPresenter
from anyangle.tui.view.phase import Phase
from anyangle.tui.view.presenter import SearchPresenter


def presenter(**options):
    problem = Problem(Grid(np.zeros((6, 8), bool), 0), (0, 0), (7, 5))
    return SearchPresenter(Query(problem, Options(**options)))


def test_a_comparison_caption_shows_each_name_in_its_runs_colour():
    pair = PairPresenter(presenter(algo="astar"), presenter(algo="theta"))
    dashboard = Dashboard()
    dashboard.arrange(pair, pair.scenes(), Theme(), Size(80, 20))
    dashboard.maps.aim((0, 0), False, True)
    canvas = dashboard.paint((0, 0))
    top = canvas.lines()[0].plain
    assert canvas.ink[0, top.index("1: A*")] == Ink.FIRST
    assert canvas.ink[0, top.index("2: Theta*")] == Ink.SECOND


def test_a_comparison_title_names_a_shared_algorithm_once():
    pair = PairPresenter(presenter(algo="astar"), presenter(algo="astar", weight=2))
    assert pair.title()[2:] == ["A*"] and "A*" not in pair.title()[1]
    pair = PairPresenter(presenter(algo="astar"), presenter(algo="theta"))
    assert pair.title()[1:] == ["A* against Theta*"]


def test_no_pseudocode_tag_is_misspelt():
    step_kinds = {"expanded", "reached", "deferred", "exhausted"}
    known = {*step_kinds, *words.CONSEQUENCES, *Phase, pseudocode.KEY_TAG}
    for listing in (*pseudocode.LISTINGS.values(), *pseudocode.WALKS.values()):
        for line in listing.splitlines():
            assert set(line.partition("|")[2].split()) <= known


def test_cropping_rounds_out_to_whole_cells_and_stays_on_the_map():
    drawing = presenter(algo="theta").drawing()
    assert cropped(drawing, Box(1.5, -3, 4.2, 99)).bounds == Box(1, 0, 5, 6)


@pytest.mark.parametrize(
    ("names", "expected"),
    [("", ""), ("a", "a"), ("abcd", "a, b, c and d"), ("abcde", "a, b, c and 2 more")],
)
def test_a_long_list_of_names_is_cut_short(names, expected):
    assert words.join_names(list(names)) == expected
