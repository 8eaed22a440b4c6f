"""Terminals of every size, from 1x1 up. `ANYANGLE_SEEDS=100` tries more random sessions."""

import os
import random

import pytest
from textual import events
from textual.geometry import Size

from anyangle.tui.widgets.size_notice import notice_lines
from tests.tui.driver import using

SEEDS = int(os.environ.get("ANYANGLE_SEEDS", "6"))
STARTS = [
    ("rooms", {"algo": "theta"}, "P n"),
    ("figure-1", {}, "c enter n"),
    ("fog-figure-9", {"agent": "adaptive"}, "full_stop"),
    ("navmesh", {"algo": "polyanya"}, "n n n"),
    ("marsh", {"algo": "field-d"}, "m space"),
    ("islands", {"algo": "anya", "ascii": True, "colours": 0}, "n tab V"),
]
KEYS = [
    *"nnbNBerzZ0vsPVwfSGuD12345tidhjklHL",
    *["right_parenthesis", "vertical_line", "full_stop", "comma", "greater_than_sign"],
    *["space", "tab", "enter", "up", "down", "left", "right", "pagedown"],
]
STRAY_KEYS = ["tab", "up", "down", "left", "right", "pagedown", "backspace", "1", "a"]
DIALOGS = [
    *"acogxpyTE",
    *["colon", "question_mark", "ctrl+p", "E m", "m n", "m c", "m space s", "m space m o"],
]


async def burst(user, keys):
    """Press keys without Pilot's pause after each, which would take most of the time."""
    for key in keys.split():
        user.app.post_message(events.Key(key, " " if key == "space" else None))
    await user.pilot.pause(0)
    await user.app.input_queue.settled()


async def resize(user, size):
    user.app.post_message(events.Resize(Size(*size), Size(*size)))
    await user.app.input_queue.settled()
    user.app._check_resize()  # Textual would tell the screens only after a timer.
    await burst(user, "")


def random_size(rng, is_small):
    if not is_small:
        return rng.choice([40, 41, rng.randint(40, 130)]), rng.choice([12, 13, rng.randint(12, 40)])
    narrow, short = rng.choice([1, 2, rng.randint(1, 39)]), rng.choice([1, 2, rng.randint(1, 11)])
    return rng.choice(
        [(narrow, short), (narrow, rng.randint(12, 60)), (rng.randint(40, 200), short)]
    )


@pytest.mark.parametrize("seed", range(SEEDS))
async def test_random_keys_at_random_sizes(seed):
    rng = random.Random(seed)
    name, options, opening = STARTS[seed % len(STARTS)]
    async with using(name, size=random_size(rng, True), **options) as user:

        async def shrink_and_grow():
            size = random_size(rng, True)
            await resize(user, size)
            screens = user.app.screen_stack
            await burst(user, rng.choice(KEYS))
            assert user.app.screen_stack == screens
            lines = notice_lines(Size(*size), screens[-1].has_class("-unsaved-prompt"))
            assert user.words == " ".join(lines)
            await resize(user, random_size(rng, False))
            assert "too small" not in user.words

        await resize(user, random_size(rng, False))
        await burst(user, opening)
        # Six seeds in a row open every dialog.
        for dialog in DIALOGS[seed % len(STARTS) :: len(STARTS)]:
            await burst(user, " ".join(rng.choices(KEYS, k=4)))
            await shrink_and_grow()
            while len(user.app.screen_stack) > 1:
                await burst(user, "escape")
            await burst(user, " ".join([dialog, *rng.choices(STRAY_KEYS, k=2)]))
            await shrink_and_grow()
            await burst(user, "escape")
        assert user.app.is_running


@pytest.mark.parametrize("unsaved", [False, True])
def test_the_notice_fits_and_gives_the_size_if_it_can(unsaved):
    for width in range(1, 90):
        for height in range(1, 14):
            lines = notice_lines(Size(width, height), unsaved)
            assert len(lines) <= height and max(map(len, lines)) <= width
            assert "40x12" in " ".join(lines) or width < (19 if unsaved else 5)


@pytest.mark.parametrize("keys", ["P n n n", "m space", "g tab 7", "E down down"])
async def test_growing_brings_everything_back(keys):
    async with using("rooms") as user:
        await user.press(keys)
        before = user.screen
        await resize(user, (80, 6))
        assert "too small: it is 80x6, and needs 40x12" in user.words
        await resize(user, (1, 1))
        await user.press("n space enter escape")
        assert user.words == "!"
        await resize(user, (80, 24))
        assert user.screen == before


@pytest.mark.parametrize(("keys", "key"), [("", "q"), ("g tab", "q"), ("?", "ctrl+c")])
async def test_quitting_a_small_terminal(keys, key):
    async with using("figure-1") as user:
        await user.press(keys)
        await resize(user, (3, 2))
        await user.pilot.press(key)
        assert user.app._exit


async def test_a_small_terminal_asks_about_unsaved_edits():
    async with using("figure-1") as user:
        await user.press("m space")
        await resize(user, (39, 11))
        await user.press("q q enter")
        assert "This map has unsaved edits." in user.words and "40x12" in user.words
        await user.press("escape")
        assert "unsaved" not in user.words and user.session.unsaved
        await user.press("ctrl+c")
        await resize(user, (80, 24))
        assert "Save as" in user.words and "←→ choice" in user.words
