"""Stepping through the user's own program: a file of expansions, or a Python function."""

import json
from pathlib import Path

import pytest

from anyangle.checker.grading.files import GradingTask
from anyangle.checker.judging.cases import Expectations
from anyangle.core import Options
from anyangle.core.errors import InputError
from anyangle.maps.collection import collect_loaders
from anyangle.tui.export.request import SUFFIXES, ExportRequest, RunSnapshot
from anyangle.tui.export.trace import StepRange
from anyangle.tui.painters.theme import Theme
from anyangle.tui.session.programs import ExpansionsFile
from anyangle.tui.session.session import Session
from anyangle.tui.session.watched_function import WatchedFunction
from tests.tui.driver import using

WRONG_AT_4 = "A4 B3 B2 B4"
SEARCH = """\
import heapq
def astar(grid, start, goal):
    heap, g, parent = [(0, start)], {start: 0}, {}
    while heap:
        current = heapq.heappop(heap)[1]
        if current == goal:
            path = [goal]
            while path[-1] in parent:
                path.append(parent[path[-1]])
            return path
        for dr, dc in (0, 1), (1, 0), (0, -1), (-1, 0):
            r, c = current[0] + dr, current[1] + dc
            if 0 <= r < len(grid) and 0 <= c < len(grid[0]) and not grid[r][c]:
                if g[current] + 1 < g.get((r, c), 1e9):
                    g[r, c], parent[r, c] = g[current] + 1, current
                    heapq.heappush(heap, (g[r, c] + abs(r - goal[0]) + abs(c - goal[1]), (r, c)))
"""


def file_of(text):
    Path("mine.txt").write_text(text)
    return ExpansionsFile("mine.txt", GradingTask(False, Expectations()))


def watching(program, name="figure-1", **options):
    session = Session(collect_loaders([name]), Options(**options))
    session.watch(program)
    return session


async def test_every_step_of_a_file_is_shown_and_a_bad_reload_keeps_the_run():
    async with using("figure-1", algo="theta") as user:
        user.session.watch(file_of("A4\nB3\nB2\nB4\nC3\nB3\nPath: A4 B3 C1\n"))
        assert user.session.run.step == 4
        await user.press("n n")
        assert "expands B3, as it did at step 2" in user.words and "mine.txt:6: B3" in user.words
        assert "Open list" not in user.words and "g+h" not in user.words
        assert "━X━" in user.screen
        await user.press("e")
        assert "2 segments and length 3.6503" in user.words  # √2 + √5
        await user.press("V D")
        assert "step 4 of 6" in user.words and "a right choice" in user.words
        Path("mine.txt").write_text("")
        await user.press("F")
        assert "this is the old run" in user.words and "step 4 of 6" in user.words
        Path("mine.txt").write_text("A4\nB3\nB2\n")
        await user.press("F")
        assert "Every step is one that a correct search can take" in user.words


def test_only_the_values_that_the_program_gave_are_shown():
    session = watching(file_of("Expanding A4: g=0\nExpanding B3: g=7.5\n"))
    (card,) = session.presenter.cards((3, 2))
    assert (card.known_values, card.state.g, card.knows_parent) == ("g", 7.5, False)
    assert session.presenter.cards((2, 2))[0].known_values == ""


def test_a_file_is_not_judged_on_another_map():
    session = watching(file_of(WRONG_AT_4), algo="theta")
    session.move_endpoint("goal", (1, 1))
    assert not session.is_watching and session.program is None


@pytest.mark.parametrize("form", SUFFIXES)
def test_an_export_holds_the_program_s_own_steps(form):
    session = watching(file_of("4 1\n3 2\n2 2\n4 2\n9 9\n3 2\n"), algo="theta")
    path = Path(f"out{SUFFIXES[form]}")
    request = ExportRequest(RunSnapshot(session.presenter), path, form, StepRange())
    if form in ("latex", "posthoc"):
        with pytest.raises(InputError, match="needs the open list"):
            request.write(Theme(), False)
        return
    request.write(Theme(), False)
    if form == "jsonl":
        rows = list(map(json.loads, path.read_text().splitlines()))
        assert rows[4:] == [{"step": 5, "vertex": [9, 9]}, {"step": 6, "vertex": [3, 2]}]
    elif path.suffix == ".pdf":
        assert "mine.txt".encode("utf-16-be") in path.read_bytes()  # The document's title.
    elif path.suffix in (".png", ".gif"):
        assert path.read_bytes()[:4] in (b"\x89PNG", b"GIF8")
    else:
        assert "mine.txt" in path.read_text()


def test_a_function_runs_on_the_cells_of_a_corner_map():
    Path("search.py").write_text(SEARCH)
    session = watching(WatchedFunction("search.py:astar", None, Expectations()))
    assert session.query.graph == "cell4" and "cells beside" in session.status.message
    assert session.presenter.record.path == [(4, 1), (3, 1), (3, 2), (2, 2), (1, 2)]
    session.stepper.seek(1)
    assert "expands (0, 3)" in session.presenter.sentence()
    place, text = session.presenter.source_line().split(": ", 1)
    assert SEARCH.splitlines()[int(place.removeprefix("search.py:")) - 1].strip() == text

    run = session.run
    Path("search.py").write_text("def astar(:\n")
    session.reload_program()
    assert session.run is run and "line 1 of search.py: SyntaxError" in session.fault
