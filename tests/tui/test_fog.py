import json

from tests.tui.driver import using


async def test_the_figure_shows_g_f_h_and_the_new_h(snapshot):
    async with using("fog-figure-2", agent="adaptive", colours=0) as user:
        await user.press("greater_than_sign")
        assert "known free, new h 8" in user.words
        assert user.screen == snapshot


async def test_strides_go_both_ways():
    async with using("fog-figure-2") as user:
        await user.press("f")
        first = user.screen
        await user.press("greater_than_sign full_stop full_stop full_stop")
        assert "Move 3: the agent goes to C2. Its plan runs into a wall" in user.words
        await user.press("greater_than_sign")
        assert "2 searches, 3 moves" in user.words and "23 expansions" in user.words
        await user.press("comma")
        assert "1 search, 2 moves" in user.words
        await user.press("less_than_sign less_than_sign")
        assert user.screen == first


async def test_switching_agent_keeps_the_world():
    async with using("fog-figure-2", agent="forward") as user:
        await user.press("e a down enter")
        assert "Repeated Backward A*" in user.words and "reached the target" in user.words
        await user.press("f")
        assert "fog-figure-2 · A*" in user.words


async def test_the_true_world_is_beside_the_known_one_or_a_key_away():
    async with using("fog-figure-2", agent="forward") as user:
        assert "The true world" not in user.words
        await user.press("w")
        assert "The true world" in user.words and "What the agent knows" not in user.words
        await user.press("w")
        assert len(user.dashboard.maps.panes) == 2
    async with using("fog-figure-2", agent="forward", size=(200, 35)) as user:
        assert "What the agent knows" in user.words and "The true world" in user.words


def test_navigate(cli):
    status, out, _ = cli("navigate", "fog-figure-2", "--json")
    report = json.loads(out)
    assert (status, report["agent"], report["found"], report["moves"]) == (0, "forward", True, 12)
    assert report["searches"][1] == {"expansions": 13, "length": 7, "cost": 7, "move": 3}
    assert "reached the target in 12 moves" in cli("navigate", "fog-figure-2")[1]
    status, out, _ = cli("navigate", "fog-figure-2", "--goal", "3,3")
    assert status == 1 and "the goal D4 is blocked" in out


def test_a_walk_is_exported(cli, snapshot):
    assert cli("trace", "fog-figure-2", "--agent", "adaptive", "--ascii")[1] == snapshot
    out = cli("trace", "fog-figure-2", "--agent", "dstar-lite", "--format", "jsonl")[1]
    *steps, last = map(json.loads, out.splitlines())
    assert "Infinity" not in out
    assert [step["step"] for step in steps] == list(range(1, last["result"]["expansions"] + 1))
