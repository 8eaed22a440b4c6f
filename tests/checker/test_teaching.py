"""Separate scores, --size, --build and --gradescope."""

import csv
import json
import shlex
import sys
from pathlib import Path

import pytest

from anyangle.checker.grading.scores import score_program
from anyangle.checker.judging.cases import Expectations
from anyangle.checker.running.build import Build
from anyangle.checker.running.fixed_size import GridSize
from anyangle.checker.running.maps import default_test_maps
from anyangle.checker.running.program import ProcessResult, Program
from anyangle.checker.running.report import run_tests
from anyangle.core.options import Options
from anyangle.core.solving.solve import solve
from anyangle.maps import load, save
from anyangle.maps.generators.traps import traps
from tests import student, student_agent

PYTHON = (sys.executable, "-S")
STUDENT = (*PYTHON, student.__file__, "{map}")
COMPILER = """\
import sys
text = "".join(open(name).read() for name in sys.argv[1:])
print("built", file=open("builds", "a"))
if "oops" in text:
    print("warning\\n" * 50 + "a.src:1: error: <oops>\\n" + "later\\n" * 500, file=sys.stderr)
    sys.exit(1)
open("main.py", "w").write(text)
"""


@pytest.fixture
def few():
    Path("few").mkdir()
    for problem in traps():
        if problem.name in ("border-wall-1", "cup-1"):
            save(problem, f"few/{problem.name}.txt")
    return "--maps", "few"


def scores_of(prints, names=("border-wall-1", "cup-1", "no-path-1", "lure-1", "zigzag-1")):
    """Score a function from a map's text to the output, without starting processes."""

    class InProcess(Program):
        def run(self, map_file, *_):
            try:
                return ProcessResult(prints(map_file.read_text()).encode(), "", 0.0, 0)
            except ValueError:  # It was probed with a map in another format.
                return ProcessResult(b"", "ValueError", 0.0, 1)

    maps = [each for each in default_test_maps(Options()) if not names or each.name in names]
    return score_program(run_tests(InProcess(["search"], 1), maps, Expectations()))


@pytest.mark.parametrize("bug", ["h-not-in-key", "duplicates", "border-free", "h-manhattan"])
def test_printing_expansions_does_not_change_the_path_score(bug):
    quiet = scores_of(lambda text: student.output(text, bugs=[bug], prints="path"))
    loud = scores_of(lambda text: student.output(text, bugs=[bug]))
    assert quiet.expansions is None and loud.expansions.valid < 5
    assert loud.paths.valid == quiet.paths.valid
    assert (loud.paths.valid == 5) == (bug in ("h-not-in-key", "duplicates"))


@pytest.mark.parametrize(
    "extra",
    ["Path length: 999.5", "Nodes expanded: 99999", "Expanding Node@1b6d3586", "Expanding (0, 0)",
     "Expanding 17\nExpanding 18", "Expanding (1, 2, 3)"],
)  # fmt: skip
def test_a_wrong_or_unreadable_line_does_not_lower_the_path_score(extra):
    def prints(text):
        return f"{extra}\n" + student.output(text, prints="path").partition("\nLength")[0]

    assert str(scores_of(prints, [each.name for each in traps()[:12]]).paths) == "12 of 12"


def test_correct_expansions_earn_no_path_score():
    scores = scores_of(lambda text: student.output(text).partition("Path:")[0], ["cup-1"])
    assert (scores.paths.valid, scores.expansions.valid) == (0, 1)


def test_maps_that_were_skipped_count_as_failed():
    assert str(scores_of(lambda text: "hello", None).paths) == "0 of 70"


@pytest.mark.parametrize("options", [Options(), Options(agent="forward")])
@pytest.mark.parametrize("size", [GridSize(13, 9), GridSize(8, 8), GridSize(5, 7), GridSize(2, 2)])
def test_every_map_has_the_size(options, size):
    usual = {each.name: each.query.problem for each in default_test_maps(options)}
    maps = default_test_maps(options, size)
    assert {GridSize.of(each.query.problem) for each in maps} == {size}
    assert (len(maps) == len(usual)) == (min(size) >= 8)
    for each in maps[:-21]:
        before, after = solve(usual[each.name], Options()), solve(each.query.problem, Options())
        assert before.found == after.found
        if before.found and not each.name.startswith("border-"):
            assert after.length == pytest.approx(before.length)


@pytest.mark.parametrize(
    ("module", "options", "algorithm"),
    [(student, Options(), "astar"), (student_agent, Options(agent="forward"), "forward")],
)
def test_border_traps_expose_the_same_bugs_at_a_fixed_size(module, options, algorithm):
    def exposed(size):
        return {
            (each.name, bug)
            for each in default_test_maps(options, size)
            for bug, kind in module.BUGS.items()
            if kind == "border" and each.name.startswith("border-")
            if module.output(each.data.decode(), algorithm, [bug])
            != module.output(each.data.decode(), algorithm)
        }

    assert set() < exposed(None) <= exposed(GridSize(13, 9))


def test_shrinking_keeps_the_size(cli):
    save(next(each for each in traps() if each.name == "border-wall-1"), "wall.txt")
    flags = "--maps", "wall.txt", "--size", "4x3", "--heuristic", "octile", "--json"
    _, out, _ = cli("test", *flags, "--", *STUDENT, "--bug", "h-zero")
    grid = load(json.loads(out)["smallest"]).grid
    assert grid.blocked.shape == (3, 4) and not grid.blocked.any()


def test_a_class_is_built_once_each_and_scored(cli, few):
    Path("cc.py").write_text(COMPILER)
    source = Path(student.__file__).read_text()
    for name, text in {"ann": source, "bob": "oops"}.items():
        Path("class", name).mkdir(parents=True)
        Path("class", name, "-my file.src").write_text(text)
    build = f"{shlex.join(PYTHON)} ../../cc.py *.src"
    flags = "--each", "class", "--build", build, "--csv", "marks.csv", "--out", "feedback"
    flags += "--gradescope", "results", "--points", "80,20"
    status, out, _ = cli("test", *few, *flags, "--", *PYTHON, "main.py", "{map}")
    assert status == 2 and "build failed" in out
    assert Path("class/ann/builds").read_text() == "built\n"
    assert list(csv.reader(Path("marks.csv").read_text().splitlines())) == [
        [
            "name",
            "verdict",
            "causes",
            "runs",
            "valid_runs",
            "reason",
            "valid_paths",
            "valid_expansions",
            "maps",
        ],
        ["ann", "valid", "", "2", "2", "", "2", "2", "2"],
        ["bob", "not-run", "", "0", "0", "the build failed with exit status 1", "0", "", "2"],
    ]
    ann, bob = (json.loads(Path(f"results/{name}.json").read_text()) for name in ("ann", "bob"))
    assert (ann["score"], bob["score"]) == (100, 0)
    assert [(test["max_score"], test["status"]) for test in ann["tests"]] == [
        (80, "passed"),
        (20, "passed"),
    ]
    for text in bob["output"], Path("feedback/bob.txt").read_text():
        assert "a.src:1: error: <oops>" in text and len(text.splitlines()) < 30


def test_a_build_that_hangs_is_stopped():
    failure = Build([*PYTHON, "-c", "while True: pass"], 0.05).run()
    assert failure.reason == "the build did not end within 0.05 s"


@pytest.mark.parametrize(
    "words",
    [
        ("--", "./missing", "{map}"),
        ("--", *PYTHON, "-c", "1/0", "{map}"),
        ("--json", "--build", "./missing", "--", *STUDENT),
    ],
)
def test_a_program_that_does_not_run_gets_results_with_no_points(cli, few, words):
    status, _, _ = cli("test", *few, "--gradescope", "new/results.json", *words)
    results = json.loads(Path("new/results.json").read_text())
    assert status != 0 and results["score"] == 0
    assert [test["status"] for test in results["tests"]] == ["failed"]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (("--gradescope", "old.json"), "--force"),
        (("--gradescope", "few"), "needs a file"),
        (("--gradescope", "new.json", "--each", "few"), "needs a folder"),
        (("--points", "5"), "is for --gradescope"),
        (("--size", "1x9"), "from 2 to 512"),
        (("--size", "9x9", "--maps", "few"), "has 4x3 cells"),
        (("--build", "make && make"), "sh -c"),
        (("--build", "no-such-compiler a.c"), "not installed"),
        (("--build", "make 'a"), "no closing quotation"),
    ],
)
def test_bad_options_are_refused_before_anything_runs(cli, few, flags, message):
    Path("old.json").write_text("old")
    status, _, err = cli("test", *flags, "--", *PYTHON, "-c", "open('ran', 'w')", "{map}")
    assert status == 2 and message in err
    assert Path("old.json").read_text() == "old" and not Path("ran").exists()


FIXED_SIZE_FUNCTION = """\
def search(grid, start, goal):
    assert (len(grid[0]), len(grid)) == (9, 7)
    queue, paths = [start], {start: [start]}
    while queue:
        cell = queue.pop(0)
        if cell == goal:
            return paths[cell]
        for down, across in (0, 1), (1, 0), (0, -1), (-1, 0):
            row, column = after = cell[0] + down, cell[1] + across
            if 0 <= row < 7 and 0 <= column < 9 and not grid[row][column] and after not in paths:
                paths[after] = [*paths[cell], after]
                queue.append(after)
"""


def test_a_function_with_a_fixed_size_is_traced_and_scored(cli):
    Path("fixed.py").write_text(FIXED_SIZE_FUNCTION)
    status, out, _ = cli("test", "fixed.py:search", "--algo", "dijkstra", "--size", "9x7", "--json")
    report = json.loads(out)
    perfect = {"valid": report["maps"], "maps": report["maps"]}
    assert (status, report["scores"]) == (0, {"paths": perfect, "expansions": perfect})
