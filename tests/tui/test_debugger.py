import json
import shutil
import subprocess
from pathlib import Path

import pytest
from hypothesis import given

from anyangle.core import Options, steps
from anyangle.core.replay.breakpoints import Breakpoints
from anyangle.core.replay.shadow_heap import ShadowHeap
from anyangle.core.replay.timeline import Timeline
from anyangle.core.solving.query import Query
from anyangle.maps import load, save
from tests.strategies import problems
from tests.terminal import Terminal
from tests.tui.driver import using


async def test_compare(snapshot):
    async with using("islands", size=(160, 40), colours=0) as user:
        await user.press("c enter D")
        own = zip(steps(load("islands")), steps(load("islands"), algo="theta"), strict=False)
        assert user.session.run.step == next(a.number for a, b in own if a.vertex != b.vertex)
        assert "1: A*" in user.words and "2: Theta*" in user.words
        assert user.words.count("Open list") == 2
        await user.press("e")
        await user.wait()
        assert user.screen == snapshot
        await user.press("c")
        assert "against" not in user.words


async def test_comparing_agents_and_equal_runs():
    async with using("fog-figure-2", agent="forward") as user:
        await user.press("c enter e")
        assert "done, expansions 39 and 33" in user.words
        await user.press("r N N b n c c 1 enter D")
        assert "the same vertices throughout" in user.words


async def test_the_table_of_all_algorithms():
    async with using("figure-1") as user:
        await user.press("T")
        await user.wait()
        assert "A* corner8 3.8284 3 0" in user.words and "Anya corner8 3.6503" in user.words
        await user.press("down enter")
        assert user.session.options.algo == "theta"


@pytest.mark.parametrize(
    ("setting", "breakpoints", "said"),
    [
        ({}, Breakpoints(((2, 2),), ("generated",)), "B2 is generated. B2: cell A2 hides it"),
        ({}, Breakpoints(((2, 3),), ("expanded",)), "C2 is expanded"),
        ({"algo": "lazy-theta"}, Breakpoints(((2, 2),), ("updated",)), "B2 is updated"),
        ({}, Breakpoints(f_above=3.62), "f passes 3.62. B3 had the least f"),
        ({"weight": 3}, Breakpoints(f_decreases=True), "f falls from 10.8167 to 8.1224"),
        ({}, Breakpoints(sight_fails=True), "a line of sight fails. B2: cell A2"),
    ],
)
@pytest.mark.parametrize("key", ["R", "space"])
async def test_breakpoints_stop_running_and_playing(setting, breakpoints, said, key):
    async with using("figure-1", **{"algo": "theta", **setting}) as user:
        user.session.overlays.breakpoints, user.app.screen.workbench.player.speed = (
            breakpoints,
            1000,
        )
        await user.press(key)
        await user.wait()
        assert f"Stopped: {said}" in user.words


async def test_the_form_sets_a_breakpoint_on_replanning():
    async with using("fog-figure-2", agent="forward") as user:
        await user.press("p backspace up right enter")
        for search in 2, 3:
            await user.press("R")
            await user.wait()
            assert f"the agent plans again. Search {search} begins" in user.words
        await user.press("R")
        await user.wait()
        assert "reached the target" in user.words


async def test_run_to_the_cursor_then_back_through_its_history():
    async with using("figure-1") as user:
        await user.press("j j h h C")
        assert "C2 is expanded" in user.words
        await user.press("e y")
        assert "expansion 2 opened B3 2.8284" in user.words and "expansion 3 expanded" in user.words
        await user.press("escape u u")
        assert "C2: it is one move from B3, so it opens" in user.words
        await user.press("u")
        assert "Nothing changed C2 before now" in user.words


@pytest.mark.parametrize(
    ("name", "setting", "keys", "line"),
    [
        ("figure-1", {}, "", "put the start in open"),
        ("figure-1", {}, "n N N N", "put n in open"),
        ("figure-1", {"algo": "theta"}, "n N N N N", "else: try the route through s"),
        ("figure-1", {"algo": "lazy-theta"}, "n n N N", "take the best closed neighbour"),
        ("fog-figure-2", {"agent": "forward"}, "full_stop", "move and look"),
        ("fog-figure-2", {"agent": "backward"}, "", "open = {target}"),
        (
            "fog-figure-2",
            {"agent": "adaptive"},
            "greater_than_sign",
            "h(closed s) = g(target) - g(s)",
        ),
    ],
)
async def test_the_pseudocode_follows_the_step(name, setting, keys, line):
    async with using(name, size=(160, 50), **setting) as user:
        await user.press(f"P {keys}")
        assert f"▸ {line}" in user.words


async def test_the_heap_view_and_the_timeline_bar():
    async with using("figure-1", algo="theta") as user:
        await user.press("n n V")
        assert "1 C2 3.83 2.83" in user.words and "└3" in user.words
        await user.pilot.click(offset=(78, 19))
        assert "done, 3 expansions" in user.words
        await user.pilot.click(offset=(56, 19))
        assert user.session.run.step == 0


@given(problems(side=10))
def test_the_heap_that_is_shown_is_the_heap_that_is_used(problem):
    timeline = Timeline(Query(problem, Options(algo="theta")))
    shadow, heap = ShadowHeap(timeline), timeline.search.open
    while timeline.result is None:
        assert shadow.slots(999) == list(heap.items[1 : heap.size + 1])
        timeline.seek(timeline.step + 1)


def test_the_app_opens_at_the_first_wrong_step():
    Path("theirs.txt").write_text("A4 B3 B2 B4")
    with Terminal("figure-1", "--algo", "theta", "--expansions", "theirs.txt") as terminal:
        terminal.wait_for("Step 4 is wrong, given the correct f-values: B4 (f = 4.1623)")
        terminal.wait_for("X first wrong step")
        assert "! a right choice" in terminal.text


@pytest.mark.parametrize("run", [["--algo", "anya"], ["--agent", "dstar-lite"], []])
def test_posthoc(cli, run):
    assert cli("trace", "figure-1", *run, "-o", "t.trace.json")[0] == 0
    trace = json.loads(Path("t.trace.json").read_text(), parse_constant=pytest.fail)
    ids = {event["id"] for event in trace["events"]}
    assert trace["version"] == "1.4.0" and all("$" in each for each in trace["views"]["main"])
    assert 0 not in ids and {event["pId"] for event in trace["events"]} <= ids | {None}
    assert all({"type", "x", "y"} <= set(event) for event in trace["events"])
    assert all({"g", "f"} <= set(e) for e in trace["events"] if e["type"] == "expanding")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex with TikZ")
@pytest.mark.parametrize(
    "arguments",
    [
        "$&%#_{é}^~.txt --algo theta",
        "figure-7 --algo anya",
        "fog-figure-2 --agent adaptive",
        "fog-figure-2 --agent dstar-lite",
        "marsh --algo field-d",
        "cubes",
        "navmesh --steps 1:2",
        "waypoints --steps 1:2",
    ],
)
def test_latex_compiles(cli, arguments):
    save(load("figure-1"), "$&%#_{é}^~.txt")
    assert cli("trace", *arguments.split(), "-o", "t.tex")[0] == 0
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "t.tex"]
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
    assert done.returncode == 0, done.stdout[-800:]


def test_latex_has_a_figure_for_each_expansion(cli):
    out = cli("trace", "figure-1", "--algo", "theta", "--format", "latex")[1]
    assert out.count(r"\begin{tikzpicture}") == 4 and "{1.41+2.24}" in out


async def test_the_table_bears_a_goal_that_cells_cannot_have():
    async with using("figure-1", goal="C5", weight=2, size=(80, 30)) as user:
        await user.press("T")
        await user.wait()
        assert "Jump Point Search cannot run" in user.words
        await user.press("enter")
        assert user.session.options.weight == 1


async def test_a_map_that_cannot_have_a_choice_leaves_it_for_the_next():
    async with using("figure-1", "marsh", "fog-figure-2", agent="compact") as user:
        await user.press("right_square_bracket")
        assert "compact does not run on this map" in user.words
        await user.press("right_square_bracket c enter full_stop")
        assert user.session.options.agent == "compact" and "Move 1" in user.words


async def test_picks_outlast_a_comparison():
    async with using("figure-1", algo="theta") as user:
        await user.press("n n tab down enter c enter c")
        assert user.session.options.picks == {3: (2, 2)}


@pytest.mark.parametrize(
    ("arguments", "start"),
    [("figure-1", (3, 0)), ("fog-figure-2", (2.5, 4.5)), ("figure-1 --graph cell8", (3.5, 0.5))],
)
def test_posthoc_draws_on_a_map_whose_cells_go_from_x_to_x_plus_1(cli, arguments, start):
    trace = json.loads(cli("trace", *arguments.split(), "--goal", "3,2", "--format", "posthoc")[1])
    source, circle = trace["events"][0], trace["views"]["main"][0]
    drawn = (eval(circle[axis][3:-2].replace("$.", "").strip(), dict(source)) for axis in "xy")
    assert tuple(drawn) == start and source[circle["fill"][6:-3]].startswith("#")
    assert "expanding" in {event["type"] for event in trace["events"]}
