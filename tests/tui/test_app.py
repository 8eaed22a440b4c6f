import json
from pathlib import Path

import pytest

from anyangle.maps import load, save
from anyangle.tui.export.request import RunSnapshot
from anyangle.tui.keys import NAMED_KEYS
from tests.tui.driver import using


@pytest.mark.parametrize(
    ("name", "keys", "setting"),
    [
        ("figure-1", "2 n n down left", {}),
        ("figure-1", "2 n N N N N", {"ascii": True}),
        ("islands", "2 e", {}),
        ("trap", "e v", {"colours": 0}),
        ("rooms", "2 e", {"colours": 0}),
        ("gaps", "2 d e", {"size": (160, 50), "colours": 16}),
        ("islands", "n n", {"size": (40, 12)}),
    ],
)
async def test_screens(name, keys, setting, snapshot):
    async with using(name, **setting) as user:
        await user.press(keys)
        await user.wait()
        assert user.screen == snapshot


async def test_the_cursor_reads_values_and_stays_on_the_map():
    async with using("figure-1") as user:
        await user.press("n j h")
        assert "B3 (3, 2) open" in user.words and "g 1.41 h 2.41" in user.words
        await user.press("H shift+down")
        assert "C1 (1, 3) unseen" in user.words


async def test_stepping_both_ways():
    async with using("figure-1") as user:
        first = user.screen
        await user.press("n n")
        second = user.screen
        await user.press("N N B B")
        await user.press("N b")
        assert user.screen == second
        await user.press("e")
        assert "Path of length 3.828427" in user.words
        await user.press("r")
        assert user.screen == first


async def test_playing_runs_to_the_end():
    async with using("figure-1") as user:
        await user.press("plus plus plus plus minus space")
        await user.wait()
        assert "done, 3 expansions" in user.words


async def test_enter_on_a_tied_vertex_follows_the_printed_trace():
    async with using("figure-1") as user:
        await user.press("2 n n tab down down down enter")
        assert "B4 cannot come next" in user.words
        await user.press("up up enter e")
        assert "Path of length 3.650282" in user.words


async def test_keys_switch_options_on_the_same_map():
    async with using("gaps", size=(120, 30)) as user:
        await user.press("e 2 t i d")
        assert "Theta* · manhattan h · smaller g first · corner8 · gaps closed" in user.words
        await user.press("colon s t a r t enter right right G")
        assert user.session.run.result.length == 2


async def test_the_picker_keeps_bad_input_and_applies_good():
    async with using("figure-1") as user:
        await user.press("a t h e tab")
        await user.pilot.click("#weight")
        await user.press("end x enter")
        assert "the weight must be a number" in user.words
        await user.press("backspace 0 enter")
        assert (user.session.options.algo, user.session.options.weight) == ("theta", 10)


async def test_going_to_a_vertex_scrolls_to_it():
    async with using("rooms") as user:
        await user.press("z z colon")
        await user.type("99,1")
        await user.press("enter")
        assert "off the map" in user.words
        await user.press("escape colon")
        await user.type("goal")
        await user.press("enter")
        assert "(46, 27)" in user.words and user.sees((46, 27))


async def test_a_click_moves_the_cursor():
    async with using("figure-1") as user:
        await user.pilot.click(offset=user.place_of((2, 2)))
        assert user.session.cursor.point == (2, 2)


async def test_paging_through_a_folder_skips_a_bad_file():
    Path("set").mkdir()
    save(load("figure-6"), "set/a2.txt")
    save(load("figure-7"), "set/a10.txt")
    Path("set/a3.txt").write_text("[bold]nonsense")
    async with using("figure-1") as user:
        await user.press("o")
        await user.type("set")
        await user.press("enter")
        assert "a2.txt 1/3" in user.words
        await user.press("right_square_bracket")
        assert "a10.txt 3/3" in user.words and "Skipped set/a3.txt" in user.words


async def test_generating():
    async with using("figure-1") as user:
        await user.press("g enter left_square_bracket")
        assert "random-50 50/50" in user.words


async def test_exporting_gives_what_trace_gives(cli):
    async with using("figure-1") as user:
        await user.press("x enter")
        await user.wait()
        assert "Wrote figure-1-astar.txt" in user.words
        await user.press("x enter")
        assert "Replace figure-1-astar.txt?" in user.words
    assert Path("figure-1-astar.txt").read_text("utf-8") == cli("trace", "figure-1")[1]


async def test_a_comparison_exports_both_runs(cli):
    Path("t-2.jsonl").write_text("mine")
    async with using("figure-1") as user:
        user.session.change(second=user.session.options.but(algo="theta"))
        await user.press("n N x " + " ".join("t") + " full_stop j s o n l enter")
        assert "Replace t-2.jsonl?" in user.words and not Path("t-1.jsonl").exists()
        await user.press("y")
        await user.wait()
        assert "Wrote t-1.jsonl and t-2.jsonl" in user.words
        for suffix in "png", "html":
            await user.press(f"x t full_stop {' '.join(suffix)} enter")
            await user.wait()
    results = [json.loads(Path(f"t-{n}.jsonl").read_text().splitlines()[-1]) for n in (1, 2)]
    assert [each["result"]["algorithm"] for each in results] == ["astar", "theta"]
    assert Path("t.png").read_bytes().startswith(b"\x89PNG")
    assert "A* against Theta*" in Path("t.html").read_text("utf-8")


@pytest.mark.parametrize("options", [{"algo": "theta"}, {"agent": "adaptive"}])
async def test_a_figure_is_of_the_moment_on_the_screen(options):
    async with using("figure-1") as user:
        user.session.change(**options)
        for _ in range(6):
            await user.press("n N N")
            copy = RunSnapshot(user.session.presenter).replayed(to_the_end=False)
            assert copy.sentence() == user.session.presenter.sentence()


async def test_help_lists_every_key():
    async with using("figure-1", size=(120, 160)) as user:
        await user.press("question_mark")
        assert [key.name for key in NAMED_KEYS if key.name not in user.screen] == []


async def test_the_palette_runs_commands():
    async with using("figure-1") as user:
        await user.press("ctrl+p")
        await user.type("To the end")
        await user.wait()
        await user.press("enter")
        await user.wait()
        assert "done, 3 expansions" in user.words


async def test_a_resize_there_and_back_changes_nothing():
    async with using("islands") as user:
        await user.press("e")
        before = user.screen
        for size in (40, 12), (5, 3), (160, 50), (80, 24):
            await user.pilot.resize_terminal(*size)
            await user.pilot.pause()
        assert user.screen == before


async def test_the_map_grows_with_the_terminal_after_the_cursor_has_moved():
    async with using("rooms") as user:
        await user.press("n right")
        camera = user.pilot.app.screen.workbench.dashboard.maps.camera
        await user.pilot.resize_terminal(200, 55)
        await user.pilot.pause()
        assert camera.shot.layout.scale >= 3


async def test_long_names_are_not_cut_short_in_the_panel():
    async with using("navmesh") as user:
        await user.press("n c enter w")
        assert user.words.count("← -0.71,15.19") == 2
        assert "closed, st" not in user.words


async def test_a_pane_with_no_room_says_so():
    async with using("figure-1", size=(40, 12)) as user:
        await user.press("V")
        assert "The heap needs a wider terminal." in user.words
