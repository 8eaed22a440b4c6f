"""Moving AI maps and scenarios, as other people's tools write and arrange them."""

import json
import time
from pathlib import Path

import numpy as np
import pytest

from anyangle.core import InputError, solve
from anyangle.maps import load, load_all
from anyangle.maps.formats import scenario, voxel


def octile(*rows, kind="octile"):
    return f"type {kind}\nheight {len(rows)}\nwidth {len(rows[0])}\nmap\n" + "\n".join(rows) + "\n"


POND = octile(".....", "..@..")


def put(name, content):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(content)
    return name


def rows_on_the_pond(*rows, header="version 1\n"):
    put("pond.map", POND)
    return put("s.scen", header + "".join(f"0 pond.map {row}\n" for row in rows))


def test_a_length_of_zero_is_not_given_unless_the_start_is_the_goal(cli):
    name = rows_on_the_pond("5 2 0 0 4 0 0", "5 2 1 1 1 1 0", "5 2 0 0 2 0 2")
    status, out, _ = cli("bench", name, "--json")
    found = [(row["expected"], row["length"]) for row in json.loads(out)["rows"]]
    assert (status, found) == (0, [(None, 4), (0, 0), (2, 2)])
    assert "No length to compare with: 1 row." in cli("bench", name)[1]


@pytest.mark.parametrize(("length", "status"), [(0, 0), (3, 1)])
def test_rows_on_a_wall_are_reported_and_the_rest_run(cli, length, status):
    name = rows_on_the_pond("5 2 2 1 0 0 0", *[f"5 2 0 0 2 1 {length}"] * 30, "5 2 0 0 4 0 4")
    got, out, said = cli("bench", name, "--json")
    assert (got, json.loads(out)["rows"][-1]["length"]) == (status, 4)
    assert "#0: the start" in said and "#1: the goal" in said and "31 rows have a blocked" in said


@pytest.mark.parametrize("header", ["", "version 0\n", "version 1\n"])
@pytest.mark.parametrize("size", ["", "-1 -1 "])
def test_rows_need_no_size(header, size):
    problem = load(rows_on_the_pond(f"{size}1 0 4 1 3.41", header=header))
    assert (problem.start, problem.goal, problem.published.length) == ((1, 0), (4, 1), 3.41)


def test_a_row_that_is_cut_short_does_not_pass_for_version_0():
    with pytest.raises(InputError, match="line 3: expected bucket, map, width"):
        load(rows_on_the_pond("5 2 0 0 4 0 4", "4 1 0 0 4"))


@pytest.mark.parametrize(("width", "height"), [(10, 4), (7, 3), (3, 2), (13, 9)])
def test_a_map_is_scaled_to_the_size_in_the_row(width, height):
    problem = load(rows_on_the_pond(f"{width} {height} 0 0 {width - 1} 0 {width - 1}"))
    assert problem.world.blocked.tolist() == [
        [2 <= x * 5 / width < 3 and y >= height / 2 for x in range(width)] for y in range(height)
    ]
    assert problem.notices == (f"scaled the map from 5x2 to the row's {width}x{height}",)


def test_a_size_that_is_turned_round_or_absurd_scales_nothing():
    problem = load(rows_on_the_pond("2 5 0 0 4 0 4"))
    assert problem.world.width == 5 and "height first" in problem.notices[0]
    with pytest.raises(InputError, match="line 2: 60000x60000 is too large"):
        load(rows_on_the_pond("60000 60000 0 0 4 0 4"))


@pytest.mark.parametrize(
    ("folder", "named", "place"),
    [
        ("scenarios/sc1", "maps/sc1/p.map", "maps/sc1/p.map"),
        ("scenarios/sc1", "p.map", "maps/sc1/p.map"),
        ("scenarios/sc1", "sc1\\p.map", "maps/sc1/p.map"),
        ("scen", "/home/someone/p.map", "map/p.map"),
        ("sets/scen-even", "p.map", "maps/p.map"),
        ("sc1-scen", "maps/sc1/p.map", "sc1-map/p.map"),
        ("mapf-scen-random/scen-random", "p.map", "mapf-map/p.map"),
        (".", "p.map", "maps/p.map"),
        (".", "my pond 2.map", "my pond 2.map"),
        (".", "Ann's  pond (1), #2.map", "Ann's  pond (1), #2.map"),
    ],
)
def test_the_map_is_found_from_any_working_folder(folder, named, place, monkeypatch):
    put(place, POND)
    assert solve(load(put(f"{folder}/s.scen", f"3\t{named}\t5\t2\t0\t0\t4\t0\t4\n"))).length == 4
    monkeypatch.chdir(folder)
    assert load("s.scen").notices == ()


def test_late_rows_are_read_when_they_are_asked_for(cli, monkeypatch):
    monkeypatch.setattr(scenario, "SURVEYED_ROWS", 2)
    name = rows_on_the_pond(*["5 2 0 0 4 0 4"] * 3, "5 2 0 0 9 0 9")
    assert cli("bench", name, "--limit", 3)[0] == 0
    with pytest.raises(InputError, match=r"line 5: the goal .* is off the map"):
        load_all(name)


@pytest.mark.parametrize(
    ("row", "walls", "notices"),
    [
        (".gstow", "000111", ["'o' and 't' and 'w' as blocked", "'g' and 's' as free"]),
        ("ES@.", "0010", ["'E' as free"]),
        ("we@r", "0010", ["'e' and 'r' and 'w' as free"]),
        ("#..#", "1001", ["'#' as blocked"]),
    ],
)
def test_each_guess_at_a_letter_has_a_notice(row, walls, notices):
    put("m.map", octile(row))
    problem = load(put("s.scen", f"0 m.map {len(row)} 1 1 0 1 0 0\n"))
    assert problem.world.blocked.tolist() == [[wall == "1" for wall in walls]]
    assert list(problem.notices) == [f"m.map: took {notice}" for notice in notices]


@pytest.mark.parametrize("kind", ["hex", "octile-corner"])
def test_other_types_of_map_are_refused_by_name(kind):
    with pytest.raises(InputError, match=f"line 1: .*`type {kind}`.*`type octile`"):
        load(put("m.map", octile("..", kind=kind)))


@pytest.mark.parametrize("row", [".", "....."])
def test_two_million_rows_are_refused_at_once(row):
    put("m.map", POND + f"{row}\n" * 2_000_000)
    began = time.process_time()
    with pytest.raises(InputError, match="line 7"):
        load("m.map")
    assert time.process_time() - began < 2


def test_voxels_are_read_in_parts(monkeypatch):
    monkeypatch.setattr(voxel, "CHUNK_LENGTH", 9)
    walls = np.random.RandomState(0).random_sample((3, 4, 5)) < 0.4
    lines = [f"{x} {y} {z}\n" for z, y, x in np.argwhere(walls)]
    content = "".join(["voxel 5 4 3\n", *lines[:4], "\n# a long comment\n" * 3, *lines[4:]])
    assert np.array_equal(load(put("v", content)).world.blocked, walls)
    for fault in "5 0 0", "1 1":
        with pytest.raises(InputError, match=f"line {len(lines) + 8}:"):
            load(put("v", content + fault))
