"""The oblique view of a volume and the regions of intervals, checked against exact geometry."""

import numpy as np
import pytest
import shapely

from anyangle.core import Options
from anyangle.core.solving.query import Query
from anyangle.maps import load
from anyangle.tui.export.figures import Extras, page_of
from anyangle.tui.painters.figure import oblique, regions
from anyangle.tui.painters.figure.page import Polygons, Text
from anyangle.tui.painters.figure.subfigure import Subfigure
from anyangle.tui.view.elements import Box, Regions, Role
from anyangle.tui.view.presenter import SearchPresenter


def entries(walls, point):
    """Return where the ray from a point to the viewer enters and leaves each cube."""
    near = (np.argwhere(walls) - point) / oblique.TO_VIEWER
    return near.max(axis=1).clip(0), (near + 1 / oblique.TO_VIEWER).min(axis=1)


@pytest.mark.parametrize("seed", range(3))
def test_a_point_is_hidden_if_its_ray_meets_a_cube(seed):
    random = np.random.default_rng(seed)
    walls = random.random((6, 4, 5)) < 0.25
    points = np.vstack([random.random((200, 3)) * walls.shape, np.argwhere(np.ones((7, 5, 6)))])
    expected = [np.less(*entries(walls, point)).any() for point in points]
    assert oblique.is_hidden(walls, points).tolist() == expected


def test_the_last_face_painted_is_the_nearest():
    random = np.random.default_rng(0)
    walls = random.random((5, 4, 6)) < 0.4
    camera = oblique.ObliqueCamera(np.zeros(2), 10)
    points = np.argwhere(walls) + random.random((walls.sum(), 3))
    painted = np.full(len(points), "", object)
    for item in oblique._faces(camera, walls):
        area = shapely.union_all(shapely.polygons(item.outlines))
        painted[shapely.contains_xy(area, *camera.at(points).T)] = item.fill
    for point, colour in zip(points, painted, strict=True):
        enter, leave = entries(walls, point)
        nearest = np.argwhere(walls)[np.where(enter < leave, leave, -1).argmax()]
        assert colour == oblique.SHADES[((nearest + 1 - point) / oblique.TO_VIEWER).argmin()]


def test_a_line_is_hidden_between_the_edges_of_a_cube():
    walls = np.zeros((5, 2, 1), bool)
    walls[2, 1, 0] = True
    seen, (hidden,) = oblique.split(walls, np.array([[(0, 0, 0.1), (5, 0, 0.1)]]), 0.001)
    assert len(seen) == 2
    assert hidden[:, 0] == pytest.approx([2 - 2 * 0.43, 3 - 0.43], abs=0.002)


def test_a_big_volume_keeps_the_cubes_near_the_path_and_says_so():
    blocked = np.random.default_rng(0).random((60, 60, 60)) < 0.2
    path = np.linspace((0, 0, 0), (60, 60, 60), 400)
    walls, note = oblique.walls_to_draw(blocked, path, path[:1])
    assert "beside a path" in note
    assert 0 < 3 * walls.sum() <= oblique.MAX_FACES
    assert not (walls & ~blocked).any()


def test_a_small_volume_is_whole_unless_it_hides_the_path():
    blocked = np.zeros((9, 5, 5), bool)
    blocked[:, 3] = True
    for y, count in ((5, 45), (1, 0)):
        path = np.linspace((0, y, 1), (9, y, 1), 36)
        assert oblique.walls_to_draw(blocked, path, path[:1])[0].sum() == count


def test_the_shading_is_the_union_of_the_regions_within_the_crop():
    triangles = np.random.default_rng(0).random((12, 3, 2)) * 10
    nested = triangles[:, :1] + (triangles - triangles[:, :1]) / 2
    panel = Subfigure(Box(2, 3, 8, 7), 2, 3, 1, 1, {})
    regions.shade(panel, [Regions(Role.CLOSED_REGION, "", np.vstack([nested, triangles]))])
    drawn = [shapely.Polygon(each) for each in panel.items[0].outlines]
    expected = shapely.union_all(shapely.polygons(triangles)) & shapely.box(2, 3, 8, 7)
    assert (shapely.union_all(drawn) ^ expected).area < 1e-9
    assert len(drawn) <= 12
    assert all(each.exterior.is_ccw for each in drawn)


@pytest.mark.parametrize(("name", "algo"), [("figure-1", "anya"), ("navmesh", "polyanya")])
def test_a_figure_shades_what_the_root_sees(name, algo):
    presenter = SearchPresenter(Query(load(name), Options(algo=algo)))
    presenter.run.seek(10_000)
    meaning, fill, _ = regions.LOOKS[Role.CLOSED_REGION]
    for paths_only in (False, True):
        items = page_of(presenter, Extras(paths_only=paths_only)).items
        assert any(isinstance(i, Polygons) and i.fill == fill for i in items) != paths_only
        assert any(isinstance(i, Text) and i.words == meaning for i in items) != paths_only
