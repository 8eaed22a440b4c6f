"""--goals, --closest and --max-expansions in the commands and in the app's session."""

import json

import pytest

from anyangle.core import Options
from anyangle.core.solving.query import Query
from anyangle.maps import load
from anyangle.tui.view.elements import Role
from anyangle.tui.view.presenter import SearchPresenter


def test_solve_goes_to_the_nearest_goal(cli):
    status, out, _ = cli("solve", "figure-1", "--goals", "C1", "A2", "C4", "--json")
    assert (status, json.loads(out)["path"][-1], json.loads(out)["length"]) == (0, [4, 3], 2)


def test_a_partial_path_is_not_a_success(cli):
    status, out, _ = cli("solve", "figure-1", "--closest", "--max-expansions", 2, "--json")
    report = json.loads(out)
    assert (status, report["found"], report["limit_reached"]) == (1, False, True)
    assert report["path"] == [[4, 1], [3, 2]]


def test_goals_and_a_partial_path_are_in_metres(cli, tmp_path):
    (tmp_path / "hall.pgm").write_bytes(b"P5 5 1 255\n" + bytes([254, 254, 254, 0, 254]))
    ros = tmp_path / "hall.yaml"
    ros.write_text(
        "image: hall.pgm\nresolution: 0.5\norigin: [-2, 0, 0]\n"
        "negate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n"
    )
    command = "solve", ros, "--metres", "--json", "--start", "-1.75,0.25", "--closest", "--goals"
    report = json.loads(cli(*command, "0.25,0.25", "-1.25,0.25")[1])
    assert (report["found"], report["length"], report["path"][-1]) == (True, 0.5, [-1.25, 0.25])
    report = json.loads(cli(*command, "0.25,0.25")[1])
    assert (report["found"], report["length"], report["path"][-1]) == (False, 1, [-0.75, 0.25])


@pytest.mark.parametrize("flag", [("--goals", "A1"), ("--closest",), ("--max-expansions", 5)])
@pytest.mark.parametrize("command", ["navigate", "bench", "check", "test", "audit"])
def test_a_command_that_would_ignore_a_flag_refuses_it(cli, command, flag):
    status, _, error = cli(command, "figure-1", *flag)
    assert status == 2 and f"{flag[0]} works only with" in error


def test_the_last_scene_marks_every_goal_and_calls_the_path_partial():
    options = Options(goals=["C1", "A1"], closest=True, max_expansions=2)
    presenter = SearchPresenter(Query(load("figure-1"), options))
    presenter.run.seek(10)
    (scene,) = presenter.scenes()
    assert [mark.point for mark in scene.marks if mark.role is Role.GOAL] == [(1, 3), (1, 1)]
    assert [each.meaning for each in scene.segments if each.role is Role.PATH] == ["partial path"]
    assert presenter.sentence().startswith("No path found: the search stopped at its limit")
