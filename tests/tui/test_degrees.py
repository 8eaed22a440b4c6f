"""Lengths on a mesh in degrees."""

import math

from anyangle.core.planes import Mesh
from anyangle.core.problem import Problem
from anyangle.tui.painters.characters.layout import Size
from anyangle.tui.painters.characters.readouts import card_lines
from anyangle.tui.panels.open_list import OpenList
from anyangle.tui.view.presenter import bare_scene
from anyangle.tui.view.worlds import drawing_of
from tests.tui.test_intervals import at_step


def test_lengths_have_the_decimals_of_the_coordinates():
    corners = [(-70.501, 41.2), (-70.5, 41.2), (-70.5, 41.201), (-70.501, 41.201)]
    start, goal = corners[0], corners[2]
    presenter = at_step(Problem(Mesh(corners, [[0, 1, 2, 3]]), start, goal), "astar", 1)
    _, table = OpenList().lines(presenter, 3, Size(23, 10))
    for lines in table, card_lines(presenter.cards(start)[0], 23):
        assert "0.001414" in "".join(span.text for line in lines for span in line)
    assert f"{math.dist(start, goal):.6f}" in presenter.sentence()
    assert drawing_of(bare_scene(presenter.query)).decimals == 6
