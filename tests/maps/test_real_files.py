import csv
import json
from pathlib import Path

import pytest

from anyangle.core import COMPILED, InputError, solve
from anyangle.maps import load


def expected_rows(data):
    with (data / "expected.tsv").open() as table:
        return list(csv.reader(table, delimiter="\t"))[1:]


def test_every_expected_length(data):
    for name, shortest, _ in expected_rows(data):
        if shortest == "error":
            with pytest.raises(InputError, match=r", line \d+: "):
                load(data / name)
        else:
            expected = None if shortest == "no path" else pytest.approx(float(shortest), abs=1e-6)
            assert solve(load(data / name)).length == expected, name


def test_no_scenario_has_a_mismatch(data, cli):
    scenarios = sorted(data.glob("movingai/*.scen"))
    assert len(scenarios) >= 6
    for scenario in scenarios:
        status, out, _ = cli("bench", scenario, "--json", "--limit", 9999 if COMPILED else 3)
        report = json.loads(out)
        assert (status, report["mismatches"], report["must_match"]) == (0, 0, True), scenario


def test_fifty_mazes_give_a_results_file_in_the_courses_layout(data, cli):
    mazes = data / "matrices/fifty-mazes.json"
    agent = "backward" if COMPILED else "forward"
    cli("navigate", mazes, "--agent", agent, "--results", "out.json")
    ours = json.loads(Path("out.json").read_text())
    theirs = json.loads((data / "matrices/results-layout.json").read_text())
    key = "bwd" if COMPILED else "fwd"
    assert [maze["maze_id"] for maze in ours] == [maze["maze_id"] for maze in theirs]
    assert list(ours[0][key]) == list(theirs[0]["bwd"])
    assert [maze[key]["found"] for maze in ours[:5]] == [
        solve(load(f"{mazes}#{number}")).found for number in range(5)
    ]


def test_the_ros_map(data):
    known, hopeful = load(data / "ros/map.yaml"), load(data / "ros/map.yaml", unknown="free")
    assert known.world.blocked.shape == (384, 384) and solve(known).length > 50
    assert hopeful.world.blocked.sum() < known.world.blocked.sum() / 50
