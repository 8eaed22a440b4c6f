import json
import re
from pathlib import Path

import pytest

from anyangle.core.studies.catalog import STUDIES
from anyangle.maps import load, load_all, save
from anyangle.tui.session.settings import Settings, settings_file
from tests.tui.driver import using


@pytest.mark.parametrize(
    ("name", "form"),
    [
        ("a.dat", "assignment"),
        ("a.txt", "letters"),
        ("a.txt", "csv"),
        ("a.json", "mazes"),
        ("a.txt", "json"),
        ("a.png", "png"),
    ],
)
async def test_ones_own_file_is_saved_at_once_in_its_own_format(name, form):
    save(load("fog-figure-9"), name, output_format=form)
    async with using(name) as user:
        await user.press("m up right space s enter")
        assert f"Saved {name}" in user.words
        save(user.session.problem, "expected", output_format=form)
    assert Path(name).read_bytes() == Path("expected").read_bytes()


async def test_another_file_is_replaced_only_after_a_yes():
    Path("b").write_text("mine")
    async with using("figure-1") as user:
        await user.press("m space s b enter")
        assert "Replace b?" in user.words
        await user.press("enter")
        assert Path("b").read_text() == "mine" and "Save the map" in user.words
        await user.press("enter y")
        assert "Saved b" in user.words and load("b").start == (4, 1)


async def test_a_file_of_several_problems_is_not_ones_own():
    save([load("figure-1"), load("figure-6")], "s.json")
    async with using("s.json") as user:
        await user.press("m space s")
        assert "s-0.txt" in user.words
        await user.press("s tab enter")
        assert "Replace s.json? It holds 2 problems" in user.words
    assert len(load_all("s.json")) == 2


@pytest.mark.parametrize(
    ("text", "keys", "reason"),
    [
        ("type octile\nheight 3\nwidth 3\nmap\n...\n.T.\n...\n", "right space", "holds more"),
        ("type octile\nheight 3\nwidth 3\nmap\n...\n.@.\n...\n", "right S", "the start"),
        ("# by Ada\n0 0 0\n0 1 0\n0 0 0\n", "right space", "holds more"),
    ],
)
async def test_ones_own_file_asks_if_something_would_be_lost(text, keys, reason):
    Path("a").write_text(text)
    async with using("a") as user:
        await user.press(f"m {keys} s enter")
        assert "Replace a?" in user.words and reason in user.words
        assert Path("a").read_text() == text


async def test_endpoints_that_the_file_never_held_need_no_question():
    Path("a.map").write_text("type octile\nheight 3\nwidth 3\nmap\n...\n.@.\n...\n")
    async with using("a.map") as user:
        await user.press("m right space s enter")
        assert "Saved a.map" in user.words


async def test_a_file_that_changed_meanwhile_asks():
    save(load("figure-1"), "a.txt")
    async with using("a.txt") as user:
        save(load("figure-6"), "a.txt", overwrite=True)
        await user.press("m space s enter")
        assert "It has changed" in user.words


async def test_the_map_beside_a_scenario_is_asked_about():
    Path("a.map").write_text("mine")
    async with using("fog-figure-9") as user:
        await user.press("m s")
        await user.type("a.scen")
        await user.press("enter")
        assert "Replace a.map?" in user.words


async def test_generating_completes_the_folder_and_asks_before_replacing():
    Path("set").mkdir()
    Path("set/random-02.txt").write_text("mine")
    async with using("figure-1") as user:
        await user.press("g tab 2 up up s tab enter")
        assert "Replace set/random-02.txt" in user.words
        await user.press("right enter")
        assert load("set/random-02.txt").grid.width == 100


@pytest.mark.parametrize("size", [(80, 24), (40, 12)])
@pytest.mark.parametrize(
    ("typed", "algo"),
    [("lazy", "lazy-theta"), ("theta", "theta"), ("jps", "jps"), ("a*", "astar"), ("5", "anya")],
)
async def test_the_picker_takes_the_best_match(typed, algo, size):
    async with using("islands", algo="dijkstra", size=size) as user:
        await user.type("a" + typed)
        await user.press("enter")
        assert user.session.options.algo == algo


async def test_the_picker_says_why_not():
    async with using("marsh") as user:
        await user.press("a a n y a enter")
        assert "Anya cannot run on this map: it ignores traversal costs." in user.words
        await user.press("z z enter")
        assert "nothing matches" in user.words


async def test_help_is_searched():
    async with using("figure-1") as user:
        await user.type("?undo")
        await user.press("")
        assert "While editing" in user.words and "u Undo" in user.words
        assert "Next expansion" not in user.words


async def test_the_light_theme_reaches_every_workbench_and_is_remembered():
    async with using("figure-1") as user:
        await user.press("m ctrl+p l i g h t enter")
        assert [each.theme.light for each in user.app.workbenches] == [True, True]
    assert json.loads(settings_file().read_text()) == {"version": 1, "theme": "light"}
    async with using("figure-1") as user:
        assert user.app.painter_theme.light and not user.app.current_theme.dark


@pytest.mark.parametrize("data", [b"", b"[]", b"\xff{", b'{"theme": 3}'])
def test_bad_settings_give_the_defaults(data):
    Settings(light=True).save()
    settings_file().write_bytes(data)
    assert Settings.load() == Settings()


async def test_settings_that_cannot_be_written_are_not_fatal():
    settings_file().parents[1].write_text("a file, where the folder should be")
    async with using("figure-1") as user:
        await user.press("ctrl+p l i g h t enter")
        assert user.app.painter_theme.light and "will not be remembered" in user.words


async def test_the_generate_form_shows_the_defaults_of_the_chosen_kind():
    async with using("figure-1") as user:
        await user.press("g")
        assert "Width [100 ]" in user.words and "Height [50 ]" in user.words
        assert "Blocked % [10 ]" in user.words and "Solvable only (●) always" in user.words
        await user.press("right")
        assert "Width [101 ]" in user.words and "Solvable only (●) no" in user.words
        await user.press("up up right down down left right right")
        assert "Depth [100 ]" in user.words and "(●) yes" in user.words


async def test_the_table_shows_titles():
    async with using("figure-1") as user:
        await user.press("T")
        await user.wait()
        assert "A* with post-smoothing corner8" in user.words and "astar-ps" not in user.words


@pytest.mark.parametrize("size", [(80, 24), (40, 12)])
async def test_the_longest_question_of_a_study_is_whole(size):
    names = list(STUDIES)
    longest = max(names, key=lambda name: len(STUDIES[name].question))
    async with using("figure-1", size=size) as user:
        await user.press("E" + " up" * (len(names) - names.index(longest)))
        words = " ".join(re.sub(r"[│▁-█]", " ", user.screen).split())
        assert STUDIES[longest].question in words and "…" not in words
