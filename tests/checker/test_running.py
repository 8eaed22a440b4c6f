"""`anyangle test`, on real processes."""

import json
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from anyangle.maps import load, save
from anyangle.maps.generators.traps import traps
from tests import student

PYTHON = (sys.executable, "-S")
STUDENT = (*PYTHON, student.__file__, "{map}")
RIGHT = (
    f"import sys; sys.path.insert(0, {str(Path(student.__file__).parent)!r}); import student\n"
    "text = open(sys.argv[1]).read(); print(student.output(text), flush=True)\n"
)
SLEEPER = (
    "import subprocess, sys, time\n"
    "child = subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(60)'])\n"
    "print(child.pid, file=open('pids', 'a'), flush=True)\n"
)
needs_proc = pytest.mark.skipif(not Path("/proc/self").exists(), reason="it reads /proc")


@pytest.fixture
def report(cli):
    def run(*arguments):
        status, out, _ = cli("test", "--json", *arguments)
        return status, json.loads(out)

    return run


@pytest.fixture
def few():
    Path("few").mkdir()
    for problem in traps():
        if problem.name in ("border-wall-1", "cup-1", "no-path-1"):
            save(problem, f"few/{problem.name}.txt")
    return "--maps", "few"


def script(text):
    return "--", *PYTHON, "-c", text, "{map}"


def soon(condition):
    deadline = time.monotonic() + 10
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.02)
    return condition()


def children_are_gone():
    def is_gone(pid):
        try:
            return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] == "Z"
        except OSError:
            return True

    pids = Path("pids").read_text().split()
    return pids and soon(lambda: all(map(is_gone, pids)))


def test_a_right_program_passes_and_keeps_its_own_flags(report):
    status, said = report("--algo", "theta", "--", *STUDENT, "--algo", "theta")
    assert (status, said["verdict"], said["causes"], said["smallest"]) == (0, "valid", [], None)
    assert said["maps"] > len(traps()) and not list(Path().iterdir())


@pytest.mark.parametrize(
    ("algo", "bug", "prints"),
    [
        ("astar", "heap-remove", "values"),
        ("theta", "sight-no-sign", "values"),
        ("astar", "border-free-bottom-right", "path"),
    ],
)
def test_a_planted_bug_is_named_on_a_small_map(report, algo, bug, prints):
    flags = "--algo", algo, "--bug", bug, "--prints", prints
    status, said = report("--algo", algo, "--out", "found", "--", *STUDENT, *flags)
    assert (status, [cause["kind"] for cause in said["causes"]]) == (1, [student.BUGS[bug]])
    assert said["causes"][0]["map"] == said["smallest"]
    assert load(said["smallest"]).grid.blocked.size <= 64
    printed = Path(said["smallest"].replace(".txt", "-output.txt")).read_text()
    assert printed == student.output(Path(said["smallest"]).read_text(), algo, [bug], prints)


def test_it_replaces_no_file_and_says_how_to_open_the_map(cli, few):
    Path("smallest-border.txt").write_text("mine")
    status, out, _ = cli("test", *few, "--", *STUDENT, "--bug", "border-free")
    assert status == 1 and Path("smallest-border.txt").read_text() == "mine"
    command = shlex.split(out.partition("Step through it with: anyangle ")[2].splitlines()[0])
    assert command[0] == "smallest-border-2.txt" and "needs a terminal" in cli(*command)[2]
    _, checked, _ = cli("check", *command, "--json")
    assert f"smallest-border-2.txt at step {json.loads(checked)['step']}" in out


def test_a_crash_is_shrunk_and_its_errors_are_made_printable(report, few):
    crash = "if text.count(' 1\\n') > 3: raise ValueError('\\x1b[2J too many')"
    status, said = report(*few, *script(RIGHT + crash))
    [cause] = said["causes"]
    assert (status, said["verdict"], cause["kind"]) == (1, "wrong", "unknown")
    assert "ValueError: \\x1b[2J too many" in cause["message"]
    assert load(said["smallest"]).grid.blocked.size < 56


def test_a_status_for_no_path_is_no_crash(report, few):
    quiet = RIGHT + "sys.exit('none' if 'No path' in student.output(text) else 0)"
    assert report(*few, *script(quiet))[1]["verdict"] == "valid"


@needs_proc
def test_a_program_that_always_hangs_is_soon_given_up(report):
    status, said = report("--timeout", "1", *script(SLEEPER + "time.sleep(60)"))
    assert (status, said["maps"]) == (1, 2) and children_are_gone()
    assert "did not end within 1 s" in said["causes"][0]["message"]


@pytest.mark.parametrize("stream", ["stdout", "stderr"])
def test_a_flood_is_stopped(report, stream):
    status, said = report(*script(f"import sys\nwhile True: sys.{stream}.write('x' * 999 + '\\n')"))
    assert status == 1 and "printed more than" in said["causes"][0]["message"]


@needs_proc
def test_a_child_left_behind_is_ended_and_input_is_closed(report, few):
    assert report(*few, *script(RIGHT + SLEEPER + "sys.stdin.read()"))[0] == 0
    assert children_are_gone()


@needs_proc
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_children_end_when_we_are_interrupted(number):
    entry = (
        "import signal, sys; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "from anyangle.tui.cli import main; sys.exit(main())"
    )
    words = [sys.executable, "-c", entry, "test", *script(SLEEPER + "time.sleep(60)")]
    with subprocess.Popen(words, stderr=subprocess.PIPE) as process:
        assert soon(lambda: Path("pids").exists() and Path("pids").read_text())
        process.send_signal(number)
        assert (process.communicate(timeout=5)[1], process.returncode) == (b"", 128 + number)
    assert children_are_gone()


def test_a_wrong_run_outweighs_an_unreadable_one(report):
    Path("two").mkdir()
    Path("two/a.txt").write_text("S.G\n...\n")
    Path("two/b.txt").write_text("S..G\n....\n")
    program = "import sys; print('No path' if sys.argv[1].endswith('a.txt') else 'hello')"
    status, said = report("--maps", "two", *script(program))
    assert [run["verdict"] for run in said["runs"]] == ["wrong", "unreadable"]
    assert (status, said["verdict"]) == (1, "wrong")


def test_unreadable_output(cli):
    status, out, err = cli("test", "--", *PYTHON, "-c", "print('hello')")
    assert status == 2 and out.startswith("Unreadable") and "last argument" in err


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ((), "after --"),
        (("python3", "a.py"), "after --"),
        (("--", "no-such-program {map}"), "no shell"),
        (("--timeout", "0", "--", "x"), "above 0"),
        (("--", "x", "{submission}"), "needs --each"),
        (("--graph", "hex6", "--", "x"), "--maps"),
        (("--start", "1,1", "--", "x"), "--maps"),
    ],
)
def test_bad_usage(cli, arguments, said):
    status, _, err = cli("test", *arguments)
    assert status == 2 and said in err


def test_a_class(report, few):
    programs = {
        "ada": RIGHT,
        "bob": RIGHT.replace("output(text)", "output(text, bugs=['border-free'])"),
        "cy": "def (",
        "di": "print('hello')",
    }
    for name, text in programs.items():
        Path("class", name).mkdir(parents=True)
        Path("class", name, "main.py").write_text(text)
    flags = "--each", "class", "--out", "feedback", "--csv", "marks.csv"
    _, said = report(*few, *flags, "--", *PYTHON, "main.py", "{map}")
    verdicts = [each["verdict"] for each in said["submissions"]]
    assert verdicts == ["valid", "wrong", "not-run", "unreadable"]
    assert "bob,wrong,border" in Path("marks.csv").read_text()
    assert "SyntaxError" in Path("feedback/cy.txt").read_text()
    assert load("feedback/maps/bob.txt").grid.blocked.size <= 12


def test_submissions_that_are_files(cli, few):
    Path("class").mkdir()
    Path("class/ada.py").write_text(RIGHT)
    status, out, _ = cli("test", *few, "--each", "class", "--", *PYTHON, "{submission}", "{map}")
    assert status == 0 and "1 submission: 1 valid" in out
    status, out, err = cli("test", *few, "--each", "class", "--", "{submission}", "{map}")
    assert status == 2 and "not-run" in out and "permission denied" in err


@pytest.mark.parametrize("kind", ["traps", "trap-mazes"])
def test_generate_writes_the_traps_and_replaces_none_unasked(cli, kind):
    status, out, _ = cli("generate", kind, "--out", "set", "--json")
    assert status == 0 and all(load(name).grid.blocked.size for name in json.loads(out)["files"])
    assert cli("generate", kind, "--out", "set")[0] == 2
    assert cli("generate", kind, "--width", "9")[0] == 2
