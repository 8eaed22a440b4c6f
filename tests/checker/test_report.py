"""What the report of `anyangle test` says, and that its numbers belong to the map it names."""

import json
import re
import shlex
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from anyangle.checker.running.report import ProgramReport
from anyangle.maps import load

SEARCH = """
import heapq, math, sys
habits = sys.argv[2:]
rows = [line.split() for line in open(sys.argv[1])]
cells = {(r, c): v for r, row in enumerate(rows) for c, v in enumerate(row) if v != "1"}
[start], [goal] = ([cell for cell in cells if cells[cell] == mark] for mark in "23")
shift = "from-1" in habits
show = lambda cell: (cell[0] + shift, cell[1] + shift)
if "pause-first" in habits: input()
queue, seen = [(0, [start])], set()
while queue:
    g, path = heapq.heappop(queue)
    r, c = at = path[-1]
    if at in seen: continue
    seen.add(at)
    if "log" in habits: print(f"Expanding {show(at)}: g={g:.4f}")
    if at == goal: break
    for to in cells:
        step = math.dist(at, to)
        is_clear = (r, to[1]) in cells and (to[0], c) in cells
        if step == 1 or (step < 1.5 and ("cuts" in habits or ("8" in habits and is_clear))):
            cost = 3 if "dear" in habits and to[0] != r else step
            heapq.heappush(queue, (g + cost, [*path, to]))
else:
    if "raises" in habits: raise LookupError("walled in")
    path = []
if "fragile" in habits and len(path) > 6: raise LookupError("too long")
print("Path:", list(map(show, path)))
if "pause-last" in habits: input()
"""
MAPS = {
    "around": "0 2 0 0 0\n0 1 1 0 0\n0 0 0 1 0\n0 0 0 3 0\n",
    "corner": "0 0 0 0\n2 1 0 0\n0 0 0 3\n",
    "closed": "0 2 1 0\n0 0 1 3\n",
}


@pytest.fixture
def run(cli):
    Path("search.py").write_text(SEARCH)
    Path("maps").mkdir()
    for name, text in MAPS.items():
        Path("maps", f"{name}.txt").write_text(text)

    def run(flags, habits="", maps="--maps maps"):
        command = sys.executable, "-S", "search.py", "{map}", *habits.split()
        return cli("test", *maps.split(), *flags.split(), "--", *command)[:2]

    return run


@pytest.mark.parametrize(
    ("flags", "habits", "first_line"),
    [
        ("--graph cell4", "", "Your paths are shortest on all 3 maps."),
        ("--graph cell4", "pause-last", "Your paths are shortest on all 3 maps."),
        ("--graph cell4 --algo greedy", "", "Your paths are valid on all 3 maps."),
        ("--graph cell8", "", "Your paths are correct on only 2 of 3 maps."),
    ],
)
def test_the_first_line_is_about_the_paths(run, flags, habits, first_line):
    assert run(flags, habits)[1].splitlines()[0] == first_line


@pytest.mark.parametrize(
    ("flags", "habits", "rule"),
    [
        ("", "cuts", "any"),
        ("--algo dijkstra", "cuts log", "any"),
        ("--diagonals any", "8", "both-sides"),
    ],
)
def test_another_rule_that_would_pass_comes_first(run, flags, habits, rule):
    status, out = run(f"--graph cell8 --json {flags}", habits)
    said = json.loads(out)
    assert said["summary"].startswith(
        f"Your program passes on all 3 maps if you add --diagonals {rule}"
    )
    assert (status, [cause["kind"] for cause in said["causes"]]) == (1, ["gap-rule"])
    assert run(f"--graph cell8 {flags} --diagonals {rule}", habits)[0] == 0


def test_an_exception_may_mean_no_path_only_if_it_means_nothing_else(run):
    status, out = run("--graph cell4", "raises")
    assert status == 0 and "LookupError: walled in" in " ".join(out.split())
    status, out = run("--graph cell4 --json", "raises fragile")
    assert status == 1 and "too long" in json.loads(out)["causes"][0]["message"]


@pytest.mark.parametrize(
    ("flags", "habits", "expected"),
    [
        ("", "", ["another format", "ValueError", "--graph cell4", "1 1 0"]),
        ("--graph cell4", "pause-first", ["waits for input", "EOFError", "--graph corner8"]),
    ],
)
def test_a_program_that_never_searches_is_not_accused(run, flags, habits, expected):
    status, out = run(flags, habits, maps="")
    assert status == 2 and out.startswith("Not run") and "Cause" not in out
    assert all(each in " ".join(out.split()) for each in expected)
    assert not list(Path().glob("smallest*"))


def test_a_command_that_cannot_start_is_not_run(cli):
    status, out, _ = cli("test", "--json", "--", "./missing", "{map}")
    assert (status, json.loads(out)["verdict"]) == (2, "not-run")


@pytest.mark.parametrize("loses_the_cause", [False, True])
@pytest.mark.parametrize("habits", ["8 log dear", "", "cuts"])
def test_every_number_comes_from_the_named_map(run, cli, monkeypatch, habits, loses_the_cause):
    if loses_the_cause:  # The diagnosis may fail to find the cause again on a shrunken map.
        judge = ProgramReport._judge_with_others
        monkeypatch.setattr(
            ProgramReport, "_judge_with_others", lambda *given: replace(judge(*given), causes=[])
        )
    _, out = run("--graph cell8 --algo dijkstra", habits)
    command = shlex.split(out.partition("Step through it with: anyangle ")[2].splitlines()[0])
    checked = json.loads(cli("check", *command, "--coordinates", "row,column", "--json")[1])
    assert f"on {command[0]} at step {checked['step']}" in out
    assert checked["reason"][1:] in " ".join(out.split())


def test_a_large_map_is_cropped_to_the_bug(run):
    rows = [["0"] * 60 for _ in range(3)]
    rows[1][50], rows[1][51], rows[0][52] = "213"
    Path("wide.txt").write_text("".join(" ".join(row) + "\n" for row in rows))
    _, out = run("--graph cell8 --ascii --size 60x3", "cuts", maps="--maps wide.txt")
    columns = out.partition("counting from 0.\n")[2].splitlines()[0].split()
    assert "only part is shown" in out and {"50", "51"} <= set(columns) and len(columns) < 7


@pytest.mark.parametrize("first", [0, 1])
def test_the_picture_is_labelled_as_the_program_counts(run, first):
    _, out = run("--graph cell8 --ascii", "cuts from-1" if first else "cuts")
    lines = out.partition(f"(row, column), counting from {first}.\n")[2].splitlines()
    [row] = [line for line in lines if re.match(r"\d.*S", line)]
    labels = re.finditer(r"\d+", lines[0])
    column = min(labels, key=lambda label: abs(label.start() - row.index("S")))
    x, y = load("smallest-gap-rule.txt").start
    assert (int(row[0]), int(column[0])) == (y + first, x + first)
