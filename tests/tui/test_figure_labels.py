"""The values on small figures, measured with Shapely, and what a walk's figure gives away."""

from itertools import combinations

import numpy as np
import pytest
from shapely import LineString, Point, Polygon, box, union_all

from anyangle.core import Grid, Problem
from anyangle.maps import load
from anyangle.maps.examples import EXAMPLES
from anyangle.tui import draw
from anyangle.tui.export.figures import drawings_of, page_of
from anyangle.tui.painters.figure import labels, style
from anyangle.tui.painters.figure.page import PAPER, Cells, Circles, Lines, Polygons, Text, width_of

GRIDS = [name for name in EXAMPLES if "figure" in name]
RUNS = [
    *((name, {"algo": "astar"}) for name in GRIDS),
    *((name, {"algo": "astar-ps", "graph": "corner8"}) for name in GRIDS),
    *((name, {"algo": "theta", "graph": "cell8"}) for name in GRIDS if "fog" in name),
    *((name, {"agent": "adaptive", "step": 4}) for name in GRIDS if "fog" in name),
    *(
        (name, {"algo": algo})
        for name in ("triangles", "hexagons", "navmesh", "waypoints")
        for algo in ("theta", "dijkstra")
    ),
]


@pytest.fixture
def labelled(monkeypatch):
    """Return a function that gives a figure's panel, its labels and where its terrain ends."""
    values, found = labels.values, []

    def spy(panel, drawing, first):
        before = len(panel.items)
        values(panel, drawing, first)
        found[:] = panel, [t for t in panel.items[before:] if isinstance(t, Text)], first

    def run(presenter):
        page_of(presenter)
        return found

    monkeypatch.setattr(labels, "values", spy)
    return run


def outline(text):
    half = width_of(text.words, text.size) / 2
    return box(text.x - half, text.y - 0.72 * text.size, text.x + half, text.y)


def areas(item):
    if isinstance(item, Circles):
        return [Point(centre).buffer(item.radius) for centre in item.centres]
    if isinstance(item, Cells):
        corners = [np.array([x, y, x + n, y + 1]) * item.side for x, y, n in item.runs()]
        return [box(*each + (item.left, item.top) * 2) for each in corners]
    return [Polygon(each) for each in item.outlines] if isinstance(item, Polygons) else []


@pytest.mark.parametrize(("name", "options"), RUNS)
def test_labels_touch_nothing(labelled, name, options):
    panel, texts, first = labelled(draw(load(name), **options)._presenter)
    assert texts and not [note for note in panel.legend if "no room" in note]
    boxes = [outline(each) for each in texts]
    assert not any(a.intersects(b) for a, b in combinations(boxes, 2))
    ink = union_all(boxes)
    ground = [
        area.buffer(1e-6)
        for item in panel.items[:first]
        if (
            item.colour == style.WALL
            if isinstance(item, Cells)
            else vars(item).get("fill") == PAPER
        )
        for area in areas(item)
    ]
    assert not ground or not ink.intersects(union_all(ground).boundary)
    assert not any(ink.intersects(area) for item in panel.items[first:] for area in areas(item))
    for item in panel.items:
        if isinstance(item, Lines):
            assert all(ink.distance(LineString(path)) > item.pen.width / 2 for path in item.paths)


@pytest.mark.parametrize(("name", "algo"), [("figure-1", "astar-ps"), ("navmesh", "theta")])
def test_labels_move_aside_for_the_path(labelled, name, algo):
    panel, _, _ = labelled(draw(load(name), algo=algo)._presenter)
    (path,) = (each for each in panel.items if vars(each).get("pen") == panel.legend["path"])
    assert len(path.paths) == 1


def test_a_cell_has_its_values_in_its_corners(labelled):
    presenter = draw(load("fog-figure-2"), agent="adaptive")._presenter
    presenter.run.seek(presenter.run.walk.searches[0].steps)
    panel, texts, _ = labelled(presenter)
    x, y = panel.left + 1.5 * panel.scale, panel.top + 4.5 * panel.scale
    inside = [t for t in texts if max(abs(t.x - x), abs(t.y - y)) < panel.scale / 2]
    # E2 is one move from the agent and three columns from the target, and the plan has 8 moves.
    corners = {(t.x > x, t.y > y): t.words for t in inside}
    assert corners == {(0, 0): "1", (1, 0): "4", (0, 1): "3", (1, 1): "7"}


def test_unseen_walls_leave_no_trace():
    def picture(wall):
        blocked = np.zeros((5, 5), bool)
        blocked[0, 4] = wall
        return draw(Problem(Grid(blocked), (0, 4), (2, 4)), agent="forward", bare=True)._repr_svg_()

    assert picture(True) == picture(False)


def test_the_agent_that_has_arrived_is_on_the_target():
    presenter = draw(load("fog-figure-2"), agent="forward")._presenter
    marks = {mark.meaning: style.MARKERS[mark.role] for mark in drawings_of(presenter)[0].marks}
    shapes = [each for each in page_of(presenter).items if isinstance(each, Polygons)]
    agent, target = (
        next(areas(each)[0] for each in shapes if each.fill == marks[name].fill)
        for name in ("agent", "target")
    )
    assert target.contains(agent) and agent.centroid.distance(target.centroid) < 1e-6
