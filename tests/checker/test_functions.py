"""`anyangle test FILE.py:function`: the contract, the child process, inference and adapters."""

import json
import re
import shlex
import textwrap
from pathlib import Path

import pytest

from anyangle.checker.running.functions import maps
from anyangle.checker.running.functions.results import NotRunError
from anyangle.checker.running.functions.runner import FunctionProgram
from anyangle.core.problem import Grid, Problem
from anyangle.maps import load

SEARCH = """\
import heapq, itertools, math
def search(grid, start, goal, walls=None, cost=math.dist, h=math.dist, square=False):
    heap, parent, order = [(0, 0, 0, start, None)], {}, itertools.count(1)
    while heap:
        _, _, so_far, current, before = heapq.heappop(heap)
        if current in parent: continue
        parent[current] = before
        if current == goal:
            path = [goal]
            while parent[path[-1]]: path.append(parent[path[-1]])
            return path
        for dr, dc in itertools.product((-1, 0, 1), repeat=2):
            r, c = to = current[0] + dr, current[1] + dc
            if not (0 <= r < len(grid) and 0 <= c < len(grid if square else grid[0])): continue
            if grid[r][c] or to in parent: continue
            if dr and dc and (walls is None or grid[r - dr][c] + grid[r][c - dc] > walls): continue
            g = so_far + cost(current, to)
            heapq.heappush(heap, (g + h(to, goal), next(order), g, to, current))
zero, one = (lambda a, b: 0), (lambda a, b: 1)
"""
# The start is (row, column) = (0, 0), and the goal is (1, 2).
SMALL = Problem(Grid([[False, False, False], [True, True, False]]), (0, 0), (2, 1), graph="cell4")
PATH = [(0, 0), (0, 1), (0, 2), (1, 2)]


@pytest.fixture(autouse=True)
def few_maps(monkeypatch):
    names = "corner", "squeeze", "sealed-start", "oblong-wall"
    traps = [
        maps.TrapMaze(t.name, t.rows, t.orientations[:2]) for t in maps.TRAPS if t.name in names
    ]
    monkeypatch.setattr(maps, "TRAPS", traps)
    monkeypatch.setattr(maps, "RANDOM_SIZES", maps.RANDOM_SIZES[:6])


def function(body, top="", timeout=10):
    Path("mine.py").write_text(f"{top}\ndef f(grid, start, goal):\n{textwrap.indent(body, '  ')}\n")
    return FunctionProgram("mine.py:f", timeout)


@pytest.fixture
def test(cli):
    def run(arguments, *flags):
        function(f"return search(grid, start, goal, {arguments})", SEARCH)
        status, out = cli("test", "mine.py:f", *flags)[:2]
        return status, " ".join(out.split())

    return run


@pytest.mark.parametrize(
    ("body", "path"),
    [
        (f"return {PATH[::-1]}", PATH),
        (f"return {tuple(map(list, PATH[1:]))}", PATH),
        (f"yield from {PATH[:0:-1]}", PATH),
        (f"import numpy; return numpy.array({PATH}, float)", PATH),
        ("return False", []),
        ("raise KeyError('no path')", []),
        ("raise SystemExit('no path')", []),
    ],
)
def test_what_a_function_may_return(body, path):
    run = function(body).run_on(SMALL, trace=False)
    assert (run.path, run.error) == (path, None)


@pytest.mark.parametrize(
    ("body", "error"),
    [
        ("import heapq\nheapq.heappop([])", "raised IndexError at line 4 of mine.py"),
        ("try: {}[0]\nexcept KeyError: raise", "raised KeyError at line 3 of mine.py"),
        ("while True: grid[0][0] += 1", "did not end within 0.2 s, and was stopped at line 3 of"),
        ("import os; os._exit(3)", "ended its process with exit status 3"),
        ("return {(0, 1): (0, 0)}", "returned {(0, 1): (0, 0)}, which is not a list"),
    ],
)
def test_a_crash_is_shown_with_its_line(body, error):
    assert function(body, timeout=0.2).run_on(SMALL, trace=False).error.startswith(error)


@pytest.mark.parametrize(
    ("body", "top", "reason"),
    [
        ("return (", "", "line 3 of mine.py: SyntaxError"),
        ("return absent.search()", "import absent", "line 1 of mine.py: ModuleNotFoundError"),
        ("grid.shape", "", "does not take a list of rows"),
        ("input()", "", "line 3 of mine.py: it waits for input"),
    ],
)
def test_a_function_that_cannot_run(body, top, reason):
    with pytest.raises(NotRunError, match=reason):
        function(body, top).run_on(SMALL)


def test_a_demo_and_earlier_calls_leave_no_trace():
    Path("helper.py").write_text(f"input()\nexit()\npath = {PATH}\nprint('{{}}')\n")
    body = "calls.append(1); grid[0][1] += 1\nreturn path * len(calls) * grid[0][1]"
    program = function(body, "from helper import path\ncalls = []")
    with Path("mine.py").open("a") as file:
        file.write("def main(): f([[0, 0]], 0, 0)\nmain()\nwhile True:\n  pass\n")
    assert [program.run_on(SMALL).path for _ in range(2)] == [PATH, PATH]
    assert [each.kind for each in program.skipped] == ["EOFError", "SystemExit", "Overtime"]


@pytest.mark.parametrize(
    ("arguments", "moves", "judged"),
    [
        ("None", "4 neighbours", "A* with --graph cell4"),
        ("0, h=zero", "no corner cutting", "Dijkstra with --graph cell8 --diagonals both-sides"),
        ("1", "but not between two walls", "A* with --graph cell8 --diagonals one-side"),
        (
            "2, one, zero",
            "even between two walls",
            "Breadth-first with --graph cell8 --diagonals any",
        ),
    ],
)
def test_correct_searches_pass_and_their_rules_are_inferred(test, arguments, moves, judged):
    status, out = test(arguments)
    assert status == 0
    assert moves in out.partition(".")[0] and f"judged as {judged}." in out
    assert "followed `current`" in out


def test_a_flag_overrides_the_inferred_rule(test):
    status, out = test("2", "--diagonals", "both-sides")
    assert status == 1 and "if you add --diagonals any" in out


def test_a_bug_on_oblong_maps_is_called_that_and_can_be_replayed(test):
    status, out = test("square=True")
    assert status == 1 and "only on maps that are not square" in out
    words = shlex.split(re.search("Step through it with: (.*?) Note", out)[1])
    assert words[2:4] == ["--program", "mine.py:f"]
    problem = load(words[1])
    assert problem.grid.width != problem.grid.height
    assert not FunctionProgram(words[3]).run_on(problem).path


def test_swapped_rows_and_columns_are_the_only_cause(cli, monkeypatch):
    monkeypatch.setattr(maps, "RANDOM_SIZES", [(6, 6, 20)] * 14)
    function("return search(list(zip(*grid)), start, goal)", SEARCH)
    [cause] = json.loads(cli("test", "mine.py:f", "--json")[1])["causes"]
    assert "swaps rows and columns" in cause["message"]


def test_the_printed_adapter_works_once_it_is_filled_in(cli):
    other = (
        "def route(a, b, *, rows): return search(rows, a, b)\nroute((0, 0), (0, 1), rows=[[0]])\n"
    )
    Path("my-search.py").write_text(SEARCH + other)
    status, out = cli("test", "my-search.py:route")[:2]
    assert status == 2 and out.startswith("Not run: route takes (a, b, rows)")
    adapter, command = re.search(r"(def adapter.*)Then run: anyangle (.*)", out, re.DOTALL).groups()
    for value in "start", "goal", "grid":
        adapter = adapter.replace("...", value, 1)
    Path("my-search.py").write_text(SEARCH + other + adapter)
    assert cli(*shlex.split(command))[0] == 0


def test_each_submission_has_its_own_process_and_rule(cli):
    for name, walls in ("ann", None), ("bo", 2):
        Path("class", name).mkdir(parents=True)
        Path("class", name, "s.py").write_text(SEARCH.replace("walls=None", f"walls={walls}"))
    Path("class", "cy").mkdir()
    Path("maps").mkdir()
    Path("maps", "gap.txt").write_text("2 1 0\n1 0 0\n0 0 3\n")
    out = cli("test", "s.py:search", "--each", "class", "--maps", "maps", "--json")[1]
    verdicts = [each["verdict"] for each in json.loads(out)["submissions"]]
    assert verdicts == ["valid", "valid", "not-run"]


def test_the_replay_keeps_the_heuristic_that_the_test_assumed(test, cli):
    # On the smallest map, Dijkstra's algorithm would expand the same cells.
    out = test("2, h=lambda a, b: math.dist(a, b) / 3", "--algo", "astar")[1]
    words = shlex.split(re.search("Step through it with: anyangle (.*?) (Note|Cause)", out)[1])
    saved = words[0].replace(".txt", "-output.txt")
    flags = "--coordinates", "row,column", "--counts-from", "0", "--json"
    result = json.loads(cli("check", words[0], "--expansions", saved, *words[3:], *flags)[1])
    assert "--heuristic" in words, out
    assert result["step"] == int(re.search(r"at step (\d+)", out)[1])


def test_statements_that_only_lack_the_demos_result_get_no_note():
    program = function("return None")
    with Path("mine.py").open("a") as file:
        file.write("found = f(0, 0, 0)\nsize = len(found)\nprint(size)\nprint(typo)\n")
    program.run_on(SMALL, trace=False)
    assert [each.text for each in program.skipped] == ["name 'typo' is not defined"]


def test_a_bug_on_oblong_maps_leads_even_beside_another_bug(test):
    out = test("square=True, h=lambda a, b: 5 * math.dist(a, b)")[1]
    assert re.findall(r"Cause: ([\w-]+)", out)[:2] == ["border", "heuristic"]
    assert "not square" not in test("h=lambda a, b: 5 * math.dist(a, b)")[1]


@pytest.mark.parametrize(("condition", "is_said"), [("", True), (" and len(grid) < 6", False)])
def test_a_crash_on_exactly_the_maps_with_no_path(cli, condition, is_said):
    body = f"path = search(grid, start, goal)\nreturn path if path{condition} else {{}}[goal]"
    function(body, SEARCH)
    assert ("every map that has no path" in cli("test", "mine.py:f", "--json")[1]) == is_said


@pytest.mark.parametrize("body", ["grid.shape", "grid[start]", "grid[0, 1]"])
def test_the_adapter_offers_an_array(body):
    with pytest.raises(NotRunError) as error:
        function(body).run_on(SMALL, trace=False)
    assert "f(numpy.array(grid), start, goal)" in error.value.adapter


def test_a_tuple_index_into_another_list_is_a_crash():
    assert "TypeError" in function("[0][start]").run_on(SMALL, trace=False).error


def test_a_long_result_is_abbreviated_between_items():
    run = function("return [[10, 20]] * 30, [[30, 40]] * 30").run_on(SMALL, trace=False)
    assert run.returned == "([[10, 20], [10, 20], ...], [[30, 40], [30, 40], ...])"
