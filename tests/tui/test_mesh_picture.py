"""Meshes and the regions of intervals in filled colour, checked against Shapely."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

from anyangle.maps import load
from anyangle.tui.painters.characters.layout import Size, largest_that_fits
from anyangle.tui.painters.characters.picture import paint
from anyangle.tui.painters.characters.polygons import polygon_pixels
from anyangle.tui.painters.theme import Ink, Theme
from anyangle.tui.view.presenter import bare_scene
from anyangle.tui.view.worlds import drawing_of
from tests.tui.test_intervals import CASES, at_step, free_ground


def picture(drawing, theme):
    layout = largest_that_fits(drawing, theme, Size(86, 28))
    return paint(replace(drawing, marks=()), layout, theme), layout


def filled_with(ink, canvas, layout):
    """Return the world's points at the middles of the characters that show only this ink."""
    found = np.argwhere((canvas.ground == ink) & (canvas.glyph == ord(" ")))
    assert len(found)
    return shapely.points([layout.point_at(column, row) for row, column in found])


@pytest.mark.parametrize("seed", range(5))
def test_triangles_cover_the_pixels_whose_centres_they_hold(seed):
    triangles = np.random.default_rng(seed).uniform(-10, 40, (4, 3, 2))
    x, y = np.meshgrid(np.arange(30) + 0.5, np.arange(20) + 0.5)
    expected = shapely.contains_xy(shapely.union_all(shapely.polygons(triangles)), x, y)
    assert (polygon_pixels(triangles, 20, 30) == expected).all()


@pytest.mark.parametrize("name", ["navmesh", "triangles", "hexagons"])
def test_obstacles_are_solid_and_the_rest_is_floor(name):
    query = at_step(load(name), "astar", 0).query
    canvas, layout = picture(drawing_of(bare_scene(query)), Theme())
    free, half_a_pixel = free_ground(query.problem.world), 0.5 / layout.scale
    assert shapely.contains(free.buffer(half_a_pixel), filled_with(Ink.FLOOR, canvas, layout)).all()
    walls = filled_with(Ink.WALL, canvas, layout)
    assert not shapely.contains(free.buffer(-half_a_pixel), walls).any()


@pytest.mark.parametrize(("source", "algo"), CASES)
def test_the_closed_colour_lies_in_the_expanded_regions(source, algo):
    drawing = at_step(load(source), algo, 12).drawing()
    canvas, layout = picture(drawing, Theme())
    expanded = shapely.convex_hull(shapely.multipoints(drawing.regions[1].polygons))
    seen = shapely.union_all(expanded).buffer(0.1 / layout.scale)
    assert shapely.contains(seen, filled_with(Ink.CLOSED_AREA, canvas, layout)).all()
    plain, _ = picture(drawing, Theme(colours=0))
    assert (plain.glyph == ord("░")).any()
