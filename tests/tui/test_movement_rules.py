"""--diagonals and --radius through the commands and the app."""

import json
import shlex
from pathlib import Path

import pytest

from anyangle.core.solving.query import Query
from anyangle.core.studies.commands import command_for
from anyangle.core.studies.study import parse_configuration
from anyangle.maps import load
from tests.tui.driver import using

FENCE = "....", "..@.", ".@..", "...."
"""From (1, 1) to (2, 2) is one diagonal, between two walls."""
ENDS = "--start", "1,1", "--goal", "2,2"


def write_map(rows):
    head = f"type octile\nheight {len(rows)}\nwidth {len(rows[0])}\nmap\n"
    Path("m.map").write_text(head + "\n".join(rows) + "\n")


@pytest.mark.parametrize("agent", [(), ("--agent", "forward")])
@pytest.mark.parametrize("rule", ["both-sides", "one-side", "any"])
def test_a_path_is_judged_by_the_rule_given(cli, rule, agent):
    write_map(FENCE)
    Path("path.txt").write_text("(1, 1)\n(2, 2)\n")
    flags = *ENDS, *agent, "--diagonals", rule, "--json"
    report = json.loads(cli("check", "m.map", "--path", "path.txt", *flags)[1])
    assert report["valid"] == (rule == "any")
    for cause in report["causes"]:
        assert cause["kind"] == "gap-rule" and "--diagonals" in cause["message"]


def test_a_scenario_binds_only_under_its_own_rules(cli):
    write_map(FENCE)
    Path("m.scen").write_text("version 1\n0\tm.map\t4\t4\t1\t1\t2\t2\t6\n")
    for flags in (), ("--diagonals", "any"), ("--radius", "1"):
        status, out, _ = cli("bench", "m.scen", "--json", *flags)
        assert (status, json.loads(out)["must_match"]) == (0, not flags)


def test_a_studys_command_repeats_its_run(cli):
    write_map(["." * 9] * 4 + ["....@...."] + ["." * 9] * 4)
    given = parse_configuration("astar diagonals=any radius=0.6")
    query = Query(load("m.map"), given)
    command = shlex.split(command_for(query, given, ["m.map"], False))
    report = json.loads(cli(*command[1:], "--json")[1])
    assert report["path"] == list(map(list, query.run().path))
    assert report["length"] < 7 * 2**0.5 and "any" in command


def test_the_margin_is_drawn_apart_from_the_walls(cli):
    assert "Z margin" in cli("solve", "islands", "--radius", "1", "--ascii")[1]
    assert cli("draw", "islands", "--radius", "1", "-o", "f.svg")[0] in (0, 1)
    assert ">margin<" in Path("f.svg").read_text()


async def test_saving_leaves_the_margin_out():
    async with using("islands", radius=1) as user:
        assert "radius 1" in user.words and "margin" in user.words
        await user.press("m s o u t . t x t enter")
        assert (load("out.txt").world.blocked == load("islands").world.blocked).all()
