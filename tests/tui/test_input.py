import asyncio
import time

import pytest
from textual import constants, events

from anyangle.tui.terminal import input_queue
from anyangle.tui.terminal.escape import EscapeParser
from tests.tui.driver import using


@pytest.mark.parametrize(
    ("reads", "keys"),
    [
        (["\x1b"], "escape"),
        (["\x1bn\x1bb\x1b?\x1b1"], "escape n escape b escape question_mark escape 1"),
        (["\x1b", "n"], "escape n"),
        (["\x1bn\x1b[A"], "escape n up"),
        (["\x1b\x1b\x1b[A\x1b\r"], "escape escape up escape enter"),
        (["\x1b["], "escape left_square_bracket"),
        (["\x1b[", "n"], "escape left_square_bracket n"),
        (["\x1b", "[", "1;2", "A", "\x1bO", "P"], "shift+up f1"),
        (
            ["\x1b[6~\x1b[Z\x1b[27u\x1b[<0;3;4M\x1b[I"],
            "pagedown shift+tab escape MouseDown AppFocus",
        ),
        (["\x1b[200~a\x1bq\x1b[2", "01~n"], "Paste n"),
    ],
)
def test_a_lone_esc_is_escape(reads, keys, monkeypatch):
    monkeypatch.setattr(constants, "ESCAPE_DELAY", 0)
    parser = EscapeParser()
    seen = [*(event for data in reads for event in parser.feed(data)), *parser.tick()]
    assert [getattr(event, "key", type(event).__name__) for event in seen] == keys.split()


def post(user, *keys):
    for key in keys:
        user.app.post_message(events.Key(key, key if len(key) == 1 else None))


async def test_a_single_key_does_not_wait_and_a_burst_says_that_more_is_coming(monkeypatch):
    async with using("islands") as user:
        seen, workbench = [], user.app.workbenches[0]
        monkeypatch.setattr(
            workbench, "redraw", lambda *_: seen.append(workbench.link.keys_waiting())
        )
        monkeypatch.setattr(user.app.input_queue, "_drain", None)
        await user.app.input_queue.settled()
        await user.press("n")
        assert seen and not any(seen)
        monkeypatch.delattr(user.app.input_queue, "_drain")
        seen.clear()
        post(user, "n", "n", "f9")
        await user.wait()
        await user.press("")
        assert seen[0] and not seen[-1]


async def test_a_key_waits_for_a_jump_but_escape_does_not(monkeypatch):
    monkeypatch.setattr(input_queue, "JUMP_TIMEOUT", 30)
    monkeypatch.setattr(input_queue, "MAX_LAG", 30)
    async with using("islands") as user:
        player = user.app.workbenches[0].player
        approach, due = player._approach, time.monotonic() + 0.3
        monkeypatch.setattr(
            player, "_approach", lambda *to: time.monotonic() > due and approach(*to)
        )
        post(user, "e", "b")
        await user.wait()
        await user.press("")
        assert user.session.run.step == user.session.run.recorded - 1
        due = float("inf")
        post(user, "e", "escape")
        await user.pilot.pause()
        await asyncio.wait_for(user.press(""), 20)
        assert not player.busy


async def test_ctrl_c_gets_past_a_screen_that_never_settles(monkeypatch):
    monkeypatch.setattr(input_queue, "INTERRUPT_TIMEOUT", 0.05)
    async with using("figure-1") as user:
        monkeypatch.setattr(user.app.input_queue, "_screens_are_settled", lambda: False)
        post(user, "n", "n", "ctrl+c")
        while user.app.return_code is None:
            await asyncio.sleep(0.01)
        assert user.session.run.step == 0


async def test_a_closed_dialog_neither_applies_nor_closes_again():
    async with using("figure-1") as user:
        await user.press("m s")
        dialog, applied = user.app.screen, []
        for _ in range(2):
            dialog.attempt(lambda: applied.append(1))
            dialog.dismiss()
        assert applied == [1] and len(user.app.screen_stack) == 2
