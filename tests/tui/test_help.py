"""The help: its guide to the screen, its search and the glossary."""

import re
from pathlib import Path

import pytest

from anyangle.core import Options
from anyangle.core.catalog import AGENTS, ALGORITHMS
from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.heuristics import HEURISTICS
from anyangle.core.solving.query import Query
from anyangle.maps import load
from anyangle.tui.dialogs.help import key_items, search, term_items
from anyangle.tui.dialogs.screen_guide import EDITOR_KEYS, MAIN_KEYS, ROLE_TERMS
from anyangle.tui.keys import EDIT_KEYS, NAMED_KEYS, VIEW_KEYS
from anyangle.tui.painters.characters.legend import AREA_TERMS, AREAS
from anyangle.tui.view import words
from anyangle.tui.view.elements import Role
from anyangle.tui.view.terms import TERMS, TERMS_BY_NAME, glossary_page
from tests.tui.driver import using

TERM_ITEMS = term_items([])
ITEMS = [*TERM_ITEMS, *key_items(NAMED_KEYS)]


def found(typed, items=ITEMS):
    return [item.title for group in search(items, typed).values() for item in group]


def test_the_glossary_page_is_current():
    page = (Path(__file__).parents[2] / "docs" / "glossary.md").read_text("utf-8")
    assert page == glossary_page() + "\n", "python -m anyangle.tui.view.terms > docs/glossary.md"


def test_no_two_terms_share_a_name():
    assert len(TERMS_BY_NAME) == sum(map(len, TERMS.values()))


def test_a_word_or_its_synonym_finds_its_term_first():
    same = ["legend", "octile", "corner8", "maze", "admissible", "parent", "g", "h", "f"]
    wanted = {"fringe": "open", "Frontier": "open", "open list": "open", "tie": "tied"}
    wanted |= {"mazes": "maze", "node": "vertex", "a star": "A*", "=": "tied"}
    wanted |= {word: word for word in same}
    assert {word: found(word)[0] for word in wanted} == wanted
    assert found("g") == ["g", "Generate maps"]


def test_every_name_finds_its_term():
    for name in [*GRAPHS, *HEURISTICS]:
        assert found(name)[0] == name
    for name, each in ALGORITHMS.items():
        assert each.title in found(name) and each.title in found(each.title)
    for name, each in AGENTS.items():
        assert f"Agent: {each.title}" in found(name)


@pytest.mark.parametrize(
    "options",
    [
        {"weight": 2, "seed": 1, "prefer": ["B2"], "picks": {1: (3, 0)}, "queue": "buckets"},
        {"ties": "smaller-g", "gaps": "closed", "queue": "heapq", "heuristic": lambda a, b: 0},
        {"graph": "cell8", "diagonals": "one-side", "radius": 0.1, "algo": "bfs"},
        {"agent": "forward", "sight": 2, "presume": 3},
    ],
)
def test_every_word_of_the_title_bar_is_explained_and_found(options):
    name = "figure-1" if "prefer" in options else "rooms"
    for setting in words.explained_settings(Query(load(name), Options(**options))):
        assert set(setting.terms) <= set(TERMS_BY_NAME)
        for word in re.findall(r"(?<![<\w])[a-z][\w-]*", setting.text):
            assert found(word, TERM_ITEMS), word


def test_every_symbol_has_a_term():
    assert set(ROLE_TERMS) == set(Role)
    areas = [AREA_TERMS.get(area, label) for area, label in AREAS.items()]
    assert {*ROLE_TERMS.values(), *areas} <= set(TERMS_BY_NAME)


def test_the_ten_keys_exist():
    for chosen, keys in (MAIN_KEYS, NAMED_KEYS), (EDITOR_KEYS, EDIT_KEYS + VIEW_KEYS):
        assert len(chosen) == 10 and set(chosen) - {key.shown for key in keys} == {"arrows"}


async def test_the_first_screenful_explains_the_screen_and_the_keys_follow():
    async with using("rooms") as user:
        await user.press("n n n n ?")
        shown = ["S start", "@ current", "closed already expanded", "f g + h", "n step", "octile h"]
        assert [text for text in [*shown, "corner8 the graph"] if text not in user.words] == []
        assert "unknown" not in user.words
        await user.press("pagedown enter")
        assert "expansion 5" in user.words


@pytest.mark.parametrize(
    ("name", "keys"),
    [("fog-figure-2", "full_stop"), ("figure-1", "2 n n N"), ("rooms", "5 n n v"), ("rooms", "m")],
)
async def test_every_symbol_on_the_map_is_explained(name, keys):
    async with using(name) as user:
        await user.press(f"{keys} ?")
        symbols = user.app.screen.guide.sections["On the map"]
        assert len(symbols) > 2 and [each.label for each in symbols if not each.meaning] == []


async def test_enter_switches_algorithm_but_does_not_run_a_key_of_the_editor():
    async with using("figure-1") as user:
        await user.press("? b f s enter")
        assert user.session.options.algo == "bfs"
        await user.press("? e r a s e enter")
        assert "press m to open the editor first" in user.words
