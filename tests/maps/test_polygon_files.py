"""GeoJSON and WKT files: what their polygons mean, their errors, and how they are drawn."""

import json
import math
from pathlib import Path

import pytest
import shapely
from shapely import affinity, box

from anyangle.core import InputError, Options, solve
from anyangle.core.solving.query import Query
from anyangle.maps import load, save
from anyangle.tui.session.cursor import Cursor

YARD, SHED = box(0, 0, 8, 6), box(3, 0, 5, 4)
ENDS = shapely.Point(0, 0), shapely.Point(8, 0)


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(kind, *geometries, names=()):
    named = list(zip(geometries, [*names, *["thing"] * len(geometries)], strict=False))
    features = [
        {"type": "Feature", "properties": {"name": name}, "geometry": each.__geo_interface__}
        for each, name in named
    ]
    texts = {
        "geojson": json.dumps({"type": "FeatureCollection", "features": features}),
        "lines": "\n".join(map(json.dumps, features)),
        "wkt": "\n".join(f"{name}: {each.wkt}" for each, name in named),
        "csv": "WKT,name\n" + "\n".join(f'"{each.wkt}",{name}' for each, name in named),
    }
    Path("map.txt").write_text(texts[kind])
    return "map.txt"


@pytest.mark.parametrize("kind", ["geojson", "lines", "wkt", "csv"])
@pytest.mark.parametrize("offset", [(0, 0), (391_000, 5_819_000)])
def test_a_yard_is_the_same_however_it_is_written(kind, offset):
    for shapes, names in [
        ([YARD, SHED, *ENDS], []),
        ([YARD - SHED, *ENDS], []),
        ([*ENDS[::-1], YARD, box(3, -9, 5, 4)], ["goal", "Start", "boundary"]),
    ]:
        moved = [affinity.translate(each, *offset) for each in shapes]
        problem = load(write(kind, *moved, names=names))
        assert problem.start == offset
        assert solve(problem, algo="polyanya").length == pytest.approx(12)


def test_the_other_meaning_can_be_asked_for(cli):
    name = write("wkt", box(0, 0, 2, 2), box(2, 0, 4, 2))
    assert "2 polygons as obstacles; --polygons free" in load(name).notices[0]
    status, out, err = cli("solve", name, "--polygons", "free", "--algo", "polyanya", "--json")
    assert status == 0 and "as free ground" in err
    assert json.loads(out)["length"] == pytest.approx(math.hypot(4, 2))
    assert load(write("wkt", SHED), polygons="obstacles").start == (2, -1)


def test_the_radius_option_keeps_clear_and_leaves_room_round_obstacles():
    problem = load(write("wkt", SHED), polygons="obstacles")
    path = shapely.LineString(solve(problem, algo="polyanya", radius=3).path)
    assert 3 <= path.distance(SHED) <= 3.01


def test_a_saved_map_keeps_its_mesh_its_direction_and_its_notice():
    shapes = box(13.4, 52.5, 13.401, 52.501), box(13.402, 52.5, 13.403, 52.502)
    problem = load(write("geojson", *shapes))
    assert save(problem, "saved.json") == []
    saved = load("saved.json")
    for each in problem, saved:
        assert each.world.y_up and each.world.is_unbounded
        assert any("lengths are planar" in notice for notice in each.notices)
    assert (saved.world.vertices == problem.world.vertices).all()
    assert saved.world.polygons == problem.world.polygons


def test_y_is_drawn_upward_and_the_arrow_keys_follow(cli):
    name = write("wkt", YARD)
    rows = cli("solve", name)[1].splitlines()
    first_with = {mark: next(at for at, row in enumerate(rows) if mark in row) for mark in "SG"}
    assert first_with["G"] < first_with["S"]
    assert cli("draw", name, "-o", "yard.svg")[0] == 0
    from xml.etree import ElementTree

    texts = [each for each in ElementTree.parse("yard.svg").iter() if each.text in ("S", "G")]
    top = {mark: min(float(each.get("y")) for each in texts if each.text == mark) for mark in "SG"}
    assert top["G"] < top["S"]
    cursor = Cursor(Query(load(name), Options()))
    cursor.move(0, -1)
    assert cursor.point == (0, 6)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{YARD}\nPOLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))", "line 2 .*self-intersection"),
        (f"{YARD}\n\nPOLYGN ((0 0, 2 2, 2 0, 0 0))", "3.* not valid WKT"),
        ("POLYGON ((0 0, 2 2, 2 0))", "1.*closed"),
        ("POLYGON ((0 0, 2 2, 2 0, 0 0)", "never closed"),
        ("POLYGON ((0 0, 2 2, 1e30 0, 0 0))", "line 1 has a coordinate"),
        ('{"type": "Polygon", "coordinates": [[0, 0], [1, 0], [1, 1]]}', "feature 1 .*lists of"),
        ('{"type": "Polygon", "coordinates": [[[0, 0], [1, 0]]]}', "at least 3 points"),
        ('{"type": "FeatureCollection", "features": [7]}', "feature 1 of 1 is not a geometry"),
        ('{"type": "FeatureCollection", "features": []}', "no polygons"),
        ('{"type": "Feature",\n"geometry": {]}', "2.*not valid JSON"),
    ],
)
def test_a_bad_file_gets_a_clear_error(text, message):
    Path("bad.txt").write_text(text)
    with pytest.raises(InputError, match=rf"^bad\.txt.*{message}"):
        load("bad.txt")
