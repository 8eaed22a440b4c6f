"""ROS maps, and working in their metres."""

import json
import math
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from anyangle.core import InputError, navigate, solve
from anyangle.maps import load

ROOM = [[254, 254, 0, 254], [254, 254, 205, 254], [254, 254, 254, 254]]
USUAL = {"resolution": 0.5, "origin": [-1, 2, 0], "negate": 0}
THRESHOLDS = {"occupied_thresh": 0.6, "free_thresh": 0.196}


def ros(pixels=ROOM, image="m.png", more="", **keys):
    Image.fromarray(np.array(pixels, np.uint8)).save(image)
    keys = {"image": image, **USUAL, **THRESHOLDS, **keys}
    Path("m.yaml").write_text("".join(f"{key}: {value}\n" for key, value in keys.items()) + more)
    return load("m.yaml")


def picture(problem):
    world = problem.world
    unknown = 0 if world.unknown is None else world.unknown[0]
    return "".join(".#?"[state] for state in world.blocked[0].astype(int) + unknown)


@pytest.mark.parametrize(
    ("greys", "keys", "expected"),
    [
        ([102, 103, 203, 204], {"free_thresh": 0.2}, "#??."),
        ([153, 152, 52, 51], {"free_thresh": 0.2, "negate": "true"}, "#??."),
        ([102, 103, 205, 254], {"mode": "Scale", "image": "m.bmp"}, "#..."),
        ([0, 59, 60, 100, 101, 255], {"mode": "RAW", "negate": 1}, "..##??"),
        ([(255, 255), (255, 254), (0, 0), (0, 255)], {}, ".??#"),
        ([(255, 255), (128, 0), (128, 255)], {"mode": "scale"}, ".?."),
    ],
)
def test_greys_are_read_as_nav2_reads_them(greys, keys, expected):
    assert picture(ros([greys], **keys)) == expected


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ("mode: trinery\n", "line 7: `mode` must be"),
        ("negate: 1\n", "line 7: `negate` is given twice"),
        ("x: " + "[" * 9000, "line 7: .* nested too deeply"),
        ("a: &a [1, 1]\nb: [*a, *a]\n", "line 8: .* alias"),
        ("x: 1\n" * 20_000, "too long"),
    ],
    ids=["mode", "twice", "nested", "aliased", "long"],
)
def test_refusals(more, cause):
    with pytest.raises(InputError, match=cause):
        ros(more=more)


def test_metres_count_up_from_the_origin():
    result = solve(ros(), metres=True, start=(-0.9, 2.1), goal="0.5,2.4")
    assert result.path == ((-0.75, 2.25), (-0.25, 2.25), (0.25, 2.25), (0.75, 2.25))
    assert result.length == result.cost == 1.5
    corners = solve(ros(), algo="anya", metres=True, start=(-0.9, 2.1), goal=(0, 3.5))
    assert corners.path == ((-1, 2), (0, 3.5))
    assert corners.length == pytest.approx(math.hypot(1, 1.5))


def test_yaw_turns_the_map_anticlockwise():
    problem = ros(origin=[0, 0, math.pi / 2])
    journey = navigate(problem, metres=True, start=(-0.25, 0.25), goal=(-0.25, 1.75))
    assert journey.trajectory == tuple((-0.25, y) for y in (0.25, 0.75, 1.25, 1.75))
    assert journey.length == journey.searches[0].length == 1.5


def test_every_report_is_in_metres(cli):
    ros()
    ends = "m.yaml", "--metres", "--start", "-0.75,2.25", "--goal", "0.75,2.25"
    assert "length 1.500000 m" in cli("solve", *ends)[1]
    assert "1.500000 m long" in cli("navigate", *ends)[1]
    assert json.loads(cli("solve", *ends, "--json", "--excess")[1])["shortest"] == 1.5
    assert json.loads(cli("navigate", *ends, "--json")[1])["length"] == 1.5
    for more in (), ("--agent", "forward"):
        last = cli("trace", *ends, "--format", "jsonl", *more)[1].splitlines()[-1]
        assert json.loads(last)["result"]["length"] == 1.5


def test_pixels_and_metres_are_not_confused(cli):
    ros()
    assert "as pixels; --metres" in cli("solve", "m.yaml", "--start", "0,2")[2]
    assert "--metres" not in cli("solve", "m.yaml", "--start", "3,0")[2]
    for arguments, cause in (
        (["m.yaml", "--start", "0.5,2"], "unless --metres"),
        (["m.yaml", "--metres", "--goal", "9,9"], "top right at (1, 3.5) m"),
        (["m.png", "--metres"], "needs a ROS map"),
        (["m.yaml", "--cell-size", "2"], "needs a picture"),
    ):
        status, _, error = cli("solve", *arguments)
        assert status == 2 and cause in error


@pytest.mark.parametrize("name", ["m.yaml", "m.png"])
def test_an_endpoint_in_unknown_space_is_the_reason(name):
    ros()
    assert "unknown space (--unknown free" in solve(load(name), goal=(2, 1)).reason
    assert solve(load(name), goal=(2, 0)).reason.endswith("is blocked")
    assert solve(load(name, unknown="free"), goal=(2, 1)).found


@pytest.mark.parametrize(
    "text",
    [
        "image: m.png\nnegate: 0\nsensor:\n  mode: raw\n  negate: 1\n",
        "sensor:\n  image: other.png\n  negate: 1\nimage: m.png\n",
        "My lab\nimage: m.png\nnotes: |\n  negate: 1\n",
        "image: m.png\ndocks:\n- name: a\n  negate: 1\n",
        "{image: m.png, negate: 0, sensor: {negate: 1}}",
        "# saved\n---\n{\n  negate: 0,\n  image: m.png\n}\n",
        '{"image": "m.png", "occupied_thresh": 0.6, "free_thresh": 0.1}',
        "%YAML:1.0\nimage: m.png\n\tnegate: 0\n",
        "image: m.png\n  negate: 0\n  mode: trinary\n",
    ],
)
def test_only_top_level_keys_count_in_any_style(text):
    ros()
    Path("m.yaml").write_text(text)
    assert picture(load("m.yaml")) == "..#."


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a:\n  mode: raw\nimage: m.png\nmode: odd\n", "line 4: `mode`"),
        ("{image: m.png,\n negate: 7}", "line 2: `negate`"),
        ("image: m.png\norigin: [0, 0\nnegate: 0\n", "line 2: this is not valid YAML"),
        ("web:\n  image: m.png\n", "line 2: .* top level"),
    ],
)
def test_an_error_has_its_line(text, cause):
    Path("m.yaml").write_text(text)
    with pytest.raises(InputError, match=cause):
        load("m.yaml")
