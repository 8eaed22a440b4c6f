"""Each row of the catalog must draw, explain and export every one of its steps."""

import json

import pytest

from anyangle.core import Options
from anyangle.core.catalog import AGENTS, ALGORITHMS
from anyangle.maps import load
from anyangle.tui.painters.characters.layout import Size
from anyangle.tui.painters.theme import Theme
from anyangle.tui.panels.dashboard import Dashboard
from anyangle.tui.session.session import Session
from tests.strategies import seeded
from tests.tui.driver import using

RUNS = [("algo", name) for name in ALGORITHMS] + [("agent", name) for name in AGENTS]
THEMES = Theme(), Theme(ascii=True, colours=16), Theme(colours=0)


def walk_through(problem, options, most=150):
    session, sentences = Session([lambda: problem], options), []
    while not session.run.at_end and len(sentences) < most:
        session.stepper.step_successor(1)
        sentences.append(session.presenter.sentence())
        if not session.run.mid_step:
            session.stepper.seek(session.run.step)
            sentences.append(session.presenter.sentence())
            theme, dashboard = THEMES[session.run.step // 3 % 3], Dashboard()
            dashboard.arrange(session.presenter, session.scenes(), theme, Size(80, 20))
            dashboard.maps.aim(session.presenter.focus(), True, True)
            for _ in range(session.run.step % 5):
                dashboard.maps.zoom(-1)
            lines = dashboard.paint(session.presenter.focus()).lines()
            assert not theme.ascii or all(line.plain.isascii() for line in lines)
    return sentences


@pytest.mark.parametrize(("role", "name"), RUNS)
def test_every_step_has_a_picture_and_a_sentence(role, name):
    for problem in load("figure-6"), seeded(11), seeded(30):
        sentences = walk_through(problem, Options(**{role: name}))
        assert all(said.endswith(".") and "None" not in said for said in sentences)


@pytest.mark.parametrize(("role", "name"), RUNS)
def test_every_run_is_exported(role, name, cli):
    out = cli("trace", "figure-1", f"--{role}", name, "--format", "jsonl")[1]
    *steps, last = map(json.loads, out.splitlines())
    assert len(steps) == last["result"]["expansions"]
    assert "Result" in cli("trace", "figure-1", f"--{role}", name)[1]


@pytest.mark.parametrize(
    ("name", "algo", "keys"),
    [
        ("figure-1", "anya", "n n"),
        ("figure-1", "lazy-theta", "n n n"),
        ("figure-7", "astar-ps", "e b"),
        ("islands", "visibility", "n n n"),
        ("islands", "polyanya", "n n n"),
        ("islands", "block-astar", "n n n"),
        ("figure-1", "ap-theta", "n n j h"),
        ("marsh", "field-d", "e"),
    ],
)
async def test_screens(name, algo, keys, snapshot):
    async with using(name, algo=algo, colours=0) as user:
        await user.press(keys)
        assert user.screen == snapshot


async def test_a_result_says_how_far_it_is_above_the_true_shortest():
    async with using("figure-1", algo="theta") as user:
        await user.press("e s")
        await user.wait()
        assert "4.880% above the true shortest, 3.650282" in user.words
        assert user.words.count("true shortest") == 2
