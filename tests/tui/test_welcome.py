"""The first screen, the lists of examples, and a comparison opened from the command line."""

from pathlib import Path

import pytest

from anyangle.core import solve
from anyangle.maps import load, save
from anyangle.maps.examples import EXAMPLES
from anyangle.tui.keys import NAMED_KEYS
from anyangle.tui.painters.characters.boxes import Area
from anyangle.tui.painters.characters.canvas import Canvas
from anyangle.tui.painters.theme import Theme
from anyangle.tui.panels.welcome import EXAMPLE_KEYS, FIRST_KEYS, paint_welcome
from tests.terminal import Terminal
from tests.tui.driver import using


async def welcome(user):
    user.session.shows_welcome = True
    await user.press("0")
    assert "Welcome" in user.screen


def test_without_a_map_it_opens_on_the_welcome_even_beside_a_folder_named_rooms():
    Path("rooms").mkdir()
    save(load("figure-1"), "rooms/mine.txt")
    with Terminal() as terminal:
        terminal.wait_for("Welcome")
        terminal.wait_for(f"rooms 1/{len(EXAMPLES)}")
        terminal.send("n")
        terminal.wait_for("Open list")


async def test_the_welcome_stays_until_the_side_panel_is_needed():
    async with using("rooms", "islands") as user:
        assert "Welcome" not in user.screen
        await welcome(user)
        await user.press("2 right_square_bracket")
        assert "Welcome" in user.screen and "Open water" in user.screen
        for keys in "n b", "N B", "right", "tab tab", "V V", "P P", "m m":
            await welcome(user)
            await user.press(keys)
            assert "Welcome" not in user.screen and "Open list" in user.screen, keys


async def test_opening_a_file_ends_the_welcome():
    save(load("figure-1"), "own.txt")
    async with using("rooms") as user:
        await welcome(user)
        await user.press("o down enter")
        assert "own" in user.screen and "Welcome" not in user.screen


def test_the_welcome_names_real_keys():
    bound = {(key.shown, key.command) for key in NAMED_KEYS}
    named = {(hint.key, hint.command) for hint in FIRST_KEYS + EXAMPLE_KEYS}
    assert named <= bound


@pytest.mark.parametrize("size", [(25, 20), (18, 20), (25, 9), (32, 29)], ids=str)
def test_the_welcome_stays_inside_its_frame(size):
    for name, example in EXAMPLES.items():
        canvas = Canvas(Theme(), *size)
        paint_welcome(canvas, Area(0, 0, *size), name, rows_left_free=1)
        rows = [line.plain for line in canvas.lines()]
        assert all(row[-1] in "│┤" for row in rows[1:-1]) and not rows[-2].strip("│ ")
        words = " ".join(" ".join(row[1:-1] for row in rows).split())
        assert all(f"{hint.key} {hint.label}" in words for hint in FIRST_KEYS)
        assert example.summary in words or size[0] < 25 or size[1] < 20


async def test_the_open_dialog_shows_each_summary_whole():
    async with using("rooms") as user:
        await user.press("o")
        top = user.words
        await user.press("up")
        assert [e.summary for e in EXAMPLES.values() if e.summary not in top + user.words] == []


def test_the_manual_has_the_same_summaries():
    page = (Path(__file__).parents[2] / "docs/commands.md").read_text("utf-8")
    assert [n for n, e in EXAMPLES.items() if f"| `{n}` | {e.summary} |" not in page] == []


def test_the_summaries_are_true():
    islands, gaps, empty = load("islands"), load("gaps"), load("fog-figure-9")
    assert solve(islands, algo="theta").length < solve(islands).length
    assert solve(gaps, gaps="open").length < solve(gaps, gaps="closed").length
    assert solve(empty, ties="smaller-g").expansions == 3 * solve(empty).expansions


def test_versus_opens_a_comparison():
    with Terminal("figure-1", "--versus", "theta") as terminal:
        terminal.wait_for("Theta*")
        terminal.wait_for("D differ")


@pytest.mark.parametrize(
    ("versus", "cause"), [("agent=forward", "only with an agent"), ("thta", "thta")]
)
def test_a_bad_versus_is_explained(cli, versus, cause):
    status, _, error = cli("figure-1", "--versus", versus)
    assert status == 2 and cause in error
