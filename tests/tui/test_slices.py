"""A move that is cut into the smallest slices ends where it does when made at once."""

import pytest

from anyangle.core.replay import playback
from anyangle.tui.screens import player
from anyangle.tui.session import session
from tests.tui.driver import using

NEXT, LAST = "greater_than_sign", "less_than_sign"


async def screens(keys, rival, **options):
    async with using("fog-figure-2", **options) as user:
        if rival:
            user.session.change(second=user.session.options.but(**rival))
        found = []
        for key in keys.split():
            await user.press(key)
            await user.wait()
            run = user.session.run
            found.append((run.step, run.playback.current(), user.session.presenter.sentence()))
        return found


@pytest.mark.parametrize(
    ("keys", "rival", "options"),
    [
        ("n n N N n B b e b r", None, {}),
        ("n e b r D", {"algo": "dijkstra"}, {}),
        (f"n {NEXT} full_stop {NEXT} comma e b {LAST} {LAST} r", None, {"agent": "dstar-lite"}),
        (f"{NEXT} {NEXT} e {LAST} r D", {"agent": "backward"}, {"agent": "adaptive"}),
    ],
)
async def test_slices_change_nothing(keys, rival, options, monkeypatch):
    at_once = await screens(keys, rival, **options)
    monkeypatch.setattr(player, "TIME_SLICE", 0)
    monkeypatch.setattr(session, "TIME_SLICE", 0)
    monkeypatch.setattr(playback, "EVENTS_AT_ONCE", 3)
    assert await screens(keys, rival, **options) == at_once
