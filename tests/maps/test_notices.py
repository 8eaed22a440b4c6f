import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from anyangle.core import InputError, solve
from anyangle.core.notices import Notice, NoticeKind, of_kind
from anyangle.maps import generate, load, save
from anyangle.maps.formats.endpoint_keys import with_named_endpoints

OPEN_MAP = "type octile\nheight 2\nwidth 4\nmap\n....\n....\n"


@pytest.mark.parametrize("content", [OPEN_MAP, "0 0 0 0\n0 0 0 0\n"])
def test_endpoints_that_are_given_need_no_notice(cli, content):
    Path("m").write_text(content)
    assert "no endpoints" in cli("solve", "m")[2]
    assert cli("solve", "m", "--start", "1,0", "--goal", "2,1")[2] == ""
    said = cli("solve", "m", "--start", "1,0")[2]
    assert "as the goal" in said and "no endpoints" not in said and "start" not in said


@pytest.mark.parametrize("kind", ["random", "maze", "hexagons"])
def test_our_own_maps_open_with_no_notice(kind):
    for number in range(1, 6):
        path = Path(f"{number}.txt")
        save(generate(kind, number=number), path)
        assert load(path).notices == ()


def test_only_the_last_row_and_column_of_corners_move_to_a_cell():
    problem = load("figure-1")
    assert solve(replace(problem, goal=(5, 1)), graph="cell8").path[-1] == (4, 1)
    for goal in (900, 900), (6, 1), (0, 1), (1, 4):
        with pytest.raises(InputError, match="goal"):
            solve(replace(problem, goal=goal), graph="cell8")


def kinds_of(notices):
    return [(notice.kind, notice.roles) for notice in notices]


def test_a_named_endpoint_replaces_notices_by_kind_whatever_their_wording():
    problem = replace(
        generate("maze", width=4, height=4, blocked=0),
        notices=(
            Notice.of(NoticeKind.ENDPOINTS_UNMARKED, "reworded", ("start", "goal")),
            Notice.of(NoticeKind.ENDPOINTS_BLOCKED, "also reworded", ("start",)),
        ),
    )
    named = with_named_endpoints(problem, {"goal": {"x": 1, "y": 2}})
    assert named.goal == (1, 2)
    assert kinds_of(named.notices) == [(NoticeKind.ENDPOINTS_UNMARKED, ("start",))]


@pytest.mark.parametrize(
    ("rows", "roles"), [(["..", ".."], ["start", "goal"]), (["S.", ".."], ["goal"])]
)
def test_an_unused_point_is_suggested_only_for_unmarked_endpoints(rows, roles):
    Path("m.json").write_text(json.dumps({"maze": rows, "cheese": [1, 0]}))
    hints = [notice for notice in load("m.json").notices if "cheese" in notice]
    assert [hint.roles for hint in hints] == [(role,) for role in roles]


def test_saving_names_each_lost_endpoint():
    problem = replace(generate("maze", width=5, height=5, blocked=0), start=(1, 1), goal=(2, 2))
    assert kinds_of(of_kind(NoticeKind.ENDPOINT_LOST, save(problem, "m.map"))) == [
        (NoticeKind.ENDPOINT_LOST, ("start",)),
        (NoticeKind.ENDPOINT_LOST, ("goal",)),
    ]


@pytest.mark.filterwarnings("error")
def test_half_precision_costs_load_without_a_warning():
    np.save("m.npy", np.array([[1, 2], [0, 4]], np.float16))
    assert load("m.npy", costs=True).world.blocked.tolist() == [[False, False], [True, False]]
