"""Figures of several runs, their titles and captions, and the palette."""

import re
from itertools import pairwise
from math import dist
from xml.etree import ElementTree

import pytest
from PIL import ImageColor

from anyangle.core import InputError, solve
from anyangle.maps import load
from anyangle.tui import draw
from anyangle.tui.painters.figure.style import PENS
from anyangle.tui.painters.palette import DARK, LIGHT
from anyangle.tui.view.elements import RUN_PATHS


def words_in(svg):
    return [each.text for each in ElementTree.fromstring(svg).findall(".//{*}text")]


def test_four_runs_each_have_a_path_and_a_length(cli, tmp_path):
    algos, path = ["astar", "astar-ps", "theta", "anya"], tmp_path / "four.svg"
    rivals = [word for algo in algos[1:] for word in ("--versus", algo)]
    assert cli("draw", "figure-7", "--algo", "astar", *rivals, "-o", str(path))[0] == 0
    svg = path.read_text(encoding="utf-8")
    paths = [solve(load("figure-7"), algo=algo).path for algo in algos]
    lengths = [f"{sum(dist(a, b) for a, b in pairwise(each)):.2f}" for each in paths]
    assert re.findall(r"length ([\d.]+)", " ".join(words_in(svg))) == lengths
    pens = [PENS[role] for role in RUN_PATHS]
    assert all(svg.count(pen.colour) >= 2 for pen in pens)  # On the map and in the legend.
    assert all(below.width > above.width + 1 for below, above in pairwise(pens))


def test_saving_an_animation_leaves_every_run_at_its_step(tmp_path):
    figure = draw(load("figure-1"), versus=["theta", "theta"], step=1)
    before = figure._repr_svg_()
    figure.save(tmp_path / "three.gif")
    assert figure._repr_svg_() == before


def test_too_many_runs_are_refused(cli):
    with pytest.raises(InputError, match="at most 4 runs"):
        draw(load("figure-1"), versus=["theta"] * 4)
    status, _, error = cli("figure-1", "--versus", "theta", "--versus", "anya")
    assert status == 2
    assert "give --versus once" in error


@pytest.mark.parametrize("bare", [False, True])
def test_a_title_replaces_the_usual_one(bare):
    words = words_in(draw(load("figure-1"), title="a < b & c", bare=bare)._repr_svg_())
    assert words[0] == "a < b & c"
    assert not any("figure-1" in each for each in words)


@pytest.mark.parametrize("palette", [LIGHT, DARK])
def test_in_grey_walls_lie_between_areas_and_paths(palette):
    def depth(colour):
        return abs(ImageColor.getcolor(colour, "L") - ImageColor.getcolor(palette.paper, "L"))

    areas = palette.first_area, palette.second_area, palette.both_area, palette.closed_area
    assert max(map(depth, (*areas, *palette.costs))) + 35 <= depth(palette.wall)
    lines = *palette.runs, palette.path, palette.trail, palette.open_area
    assert min(map(depth, lines)) - 35 >= depth(palette.wall)
