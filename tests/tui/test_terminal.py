import signal
import sys
from dataclasses import replace

import pytest

from anyangle.maps import generate, save
from tests.terminal import Terminal


@pytest.mark.parametrize(
    "environment",
    [
        {},
        {"TERM": "xterm"},
        {"TERM": "screen"},
        {"TERM": "linux"},
        {"NO_COLOR": "1"},
        {"LC_ALL": "C"},
    ],
    ids=str,
)
def test_a_whole_visit(environment):
    with Terminal("figure-1", **environment) as terminal:
        terminal.wait_for("The open list holds only the start")
        terminal.send("2nn\x1b[B\x1b[D")
        terminal.wait_for("C2 (2, 3) open")
        terminal.send("e")
        terminal.wait_for("Path of length 3.828427")
        terminal.send("?")
        terminal.wait_for("Reading the screen")
        terminal.send("\x03")
        assert terminal.wait_for_exit() == 0
    assert terminal.restored
    assert terminal.received.isascii() == ("LC_ALL" in environment)


def test_bytes_that_are_not_utf8_and_a_tiny_window_do_not_kill_it():
    with Terminal("figure-1") as terminal:
        terminal.wait_for("The open list holds")
        terminal.send(b"\x1b[M \x90\x30\xff\xfe")
        for size in (12, 40), (24, 80):
            terminal.child.setwinsize(*size)
            terminal.pause(0.3)
        terminal.send("e")
        terminal.wait_for("Path of length")


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGINT, signal.SIGHUP, signal.SIGQUIT])
def test_the_terminal_is_restored_after_a_signal(ending):
    with Terminal("figure-1") as terminal:
        terminal.wait_for("The open list holds")
        terminal.child.kill(ending)
        assert terminal.wait_for_exit() == 128 + ending
    assert terminal.restored and b"Traceback" not in terminal.received


def test_a_fault_of_ours_restores_the_terminal_and_shows_no_traceback():
    code = "from anyangle.tui import cli\nfrom anyangle.tui.session import stepper\n"
    code += "stepper.Stepper.step = None\nexit(cli.main(['trap']))"
    with Terminal("-c", code, program=sys.executable, ANYANGLE_DEBUG="") as terminal:
        terminal.wait_for("The open list holds")
        terminal.send("n")
        assert terminal.wait_for_exit() == 2
    assert terminal.restored and b"Traceback" not in terminal.received
    assert b"Internal error" in terminal.received


def test_escape_cancels_a_long_search():
    save(replace(generate(width=500, height=500), start=(1, 1), goal=(501, 500)), "large.json")
    with Terminal("large.json", "--algo", "accelerated-astar", "--heuristic", "zero") as terminal:
        terminal.wait_for("The open list holds")
        terminal.send("e")
        terminal.wait_for("Esc stops")
        terminal.send("\x1b")
        terminal.wait_for("Esc stops", to_go=True)
        assert "done" not in terminal.text
