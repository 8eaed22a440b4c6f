import json
import sys
from pathlib import Path

import pytest

from anyangle.core import InputError, Options, solve
from anyangle.core.catalog import user_code
from anyangle.maps import load
from anyangle.tui.export.formats import SUFFIXES
from anyangle.tui.terminal.watchdog import interrupt_stuck_calls
from tests.tui.driver import using

SOURCE = """\
import math
from anyangle.core.search.astar import AStar
from anyangle.core.search.theta import Theta
class Mine(Theta):
    def update_vertex(self, s, t, c):
        {step}
        super().update_vertex(s, t, c)
    def explain(self, step, update, name):
        return {explain}
class Walker(AStar):
    def update_vertex(self, s, t, c):
        {step}
        super().update_vertex(s, t, c)
def h(vertex, goal):
    return {h}
"""
FAILS = "1 / (self.steps < 4)"
MINE = "mine.py:Mine"


def write(step="pass", explain="'because'", h="math.dist(vertex, goal)"):
    Path("mine.py").write_text(SOURCE.format(step=step, explain=explain, h=h))


@pytest.fixture(autouse=True)
def fresh(cli, monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))
    user_code.forget_files()
    write()


def test_the_commands_run_it(cli):
    own = "--algo", MINE, "--heuristic", "mine.py:h"
    report = json.loads(cli("solve", "rooms", *own, "--json")[1])
    assert report["length"] == solve(load("rooms"), algo="theta").length
    for form in SUFFIXES:
        assert cli("trace", "figure-1", *own, "--format", form)[0] == 0
    assert "mine.py:h" in cli("audit", "figure-1", *own)[1]
    assert "Walker" in cli("navigate", "fog-figure-2", "--agent", "mine.py:Walker")[1]
    assert MINE in cli("counterexample", "suboptimal", *own)[1]
    assert "only against" in cli("check", "figure-1", "--path", "x", *own)[2]
    assert "only against" in cli("test", *own, "--", "true")[2]


def test_an_error_stops_a_study_once(cli):
    study = "study", "custom", "--config", "theta", "--config", MINE, "--maps", "figure-1"
    assert "not comparable" in cli(*study)[1]
    write(FAILS)
    status, _, err = cli(*study, "--maps", "rooms", "--jobs", "2")
    assert status == 2 and err.count("\n") == 1 and "mine.py, line 6: ZeroDivision" in err


@pytest.mark.parametrize("choice", [{"algo": MINE}, {"agent": "mine.py:Walker"}])
async def test_a_mend_returns_to_the_step(choice):
    async with using("rooms", **choice) as user:
        await user.press("n n n n n n l")
        cursor = user.session.cursor.point
        write("(")
        await user.press("F")
        assert "SyntaxError" in user.words and user.session.run.step == 6
        write(FAILS)
        await user.press("F")
        assert "ZeroDivisionError" in user.words and user.session.run.step in (3, 4)
        write()
        await user.press("F")
        assert "Error" not in user.words
        assert (user.session.run.step, user.session.cursor.point) == (6, cursor)


async def test_an_error_in_showing_leaves_the_run():
    write(explain="[][0]", h="math.dist(vertex, goal) / (vertex != (5, 3))")
    async with using("figure-1", algo=MINE) as user:
        await user.press("N N")
        assert "mine.py, line 9: IndexError" in user.words
        await user.press("1 a")
        await user.type("mine.py:h")
        await user.press("enter v v")
        assert "mine.py, line 15: ZeroDivisionError" in user.words
        await user.press("a")
        assert "Your own Mine" in user.words.replace("│ ", "").replace("| ", "")


def test_an_endless_loop_is_broken_into():
    write("while True: pass")
    names = user_code.names_in(Options(algo=MINE))
    stopped = pytest.raises(InputError, match="line 6: stopped here")
    with stopped, interrupt_stuck_calls(0.2), user_code.user_errors_as_input_errors(names):
        solve(load("figure-1"), algo=MINE)
