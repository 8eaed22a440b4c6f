import json
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

from anyangle.maps import load, save
from anyangle.maps.examples import EXAMPLES

SOLVE_KEYS = (
    "algorithm graph found length path expansions generated los_checks heading_changes seconds"
)


def test_solve_as_json(cli):
    status, out, err = cli("solve", "figure-1", "--algo", "theta", "--prefer", "B2", "--json")
    report = json.loads(out)
    assert (status, err) == (0, "") and set(SOLVE_KEYS.split()) <= set(report)
    assert (report["path"], report["heading_changes"]) == ([[4, 1], [3, 2], [1, 3]], 1)


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_is_solved_and_drawn(cli, name):
    status, out, _ = cli("solve", name, "--ascii")
    assert status == 0 and out.isascii() and "Path of length" in out


def test_no_path_is_an_answer(cli):
    status, out, _ = cli("solve", "figure-7", "--start", "5,2", "--json")
    report = json.loads(out)
    assert (status, report["length"], report["path"]) == (1, None, [])
    assert report["reason"] == "the start B5 is walled in"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("solve nowhere.txt", "nowhere.txt: there is no such file"),
        ("solve figure1", "did you mean figure-"),
        ("solve .", "is a directory"),
        ("solve figure-1 --goal 9,9", "the goal (9, 9) is off the map"),
        ("solve figure-1 --weight -1", "0 or more"),
        ("solve figure-1 --weight nan", "0 or more"),
        ("solve figure-1 --algo best", "invalid choice"),
        ("trace figure-1 --steps 9:", "there is no step 9"),
        ("trace figure-1 --steps 3:1", "not a range"),
        ("trace figure-1 -o no/such/folder.txt", "no such file or directory"),
        ("generate random --blocked 100", "below 100"),
        ("figure-1", "anyangle solve"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(cli, arguments, message):
    status, out, err = cli(*arguments.split())
    assert (status, out, err.count("\n")) == (2, "", 1) and message in err


def test_a_text_trace(cli, snapshot):
    assert cli("trace", "figure-1", "--algo", "theta", "--prefer", "B2")[1] == snapshot


def test_a_large_map_gets_a_table(cli, snapshot):
    assert cli("trace", "trap", "--steps", "2:4", "--ascii")[1] == snapshot


def test_jsonl_has_a_line_for_each_expansion_and_the_result(cli):
    *steps, last = map(json.loads, cli("trace", "figure-1", "--format", "jsonl")[1].splitlines())
    assert [(s["step"], s["vertex"]) for s in steps] == [(1, [4, 1]), (2, [3, 2]), (3, [2, 3])]
    assert {"g", "h", "f", "parent", "updates"} <= set(steps[0])
    assert last["result"]["expansions"] == 3


def test_a_file_name_stays_text_in_every_format(cli):
    name = "<b>[red]&\x1b[2J.txt"
    save(load("figure-1"), name)
    for form in "text", "ansi", "html", "svg":
        out = cli("trace", name, "--format", form)[1]
        assert "\x1b[2J" not in out and "[red]" in out
        assert ("<b>" in out) == (form in ("text", "ansi"))
    assert "<b>[red]&" in "".join(ElementTree.fromstring(out).itertext())


def test_a_trace_replaces_a_file_only_when_asked(cli):
    Path("t.html").write_text("mine")
    assert cli("trace", "figure-1", "-o", "t.html")[0] == 2
    assert Path("t.html").read_text() == "mine"
    assert cli("trace", "figure-1", "-o", "t.html", "--force")[0] == 0
    assert Path("t.html").read_text("utf-8").startswith("<!DOCTYPE html>")


def test_solve_does_not_import_textual():
    code = "import sys, anyangle.tui.cli as c; c.main(['solve', 'trap']); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "rich" in modules and "textual" not in modules


def test_a_closed_pipe_ends_a_trace_quietly():
    command = (
        f"{sys.executable} -m anyangle.tui trace rooms --heuristic zero --format jsonl | head -1"
    )
    done = subprocess.run(command, shell=True, capture_output=True, text=True, check=True)
    assert done.stdout.count("\n") == 1 and done.stderr == ""
