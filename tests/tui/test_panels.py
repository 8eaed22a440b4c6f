"""How the maps and the text panels share the screen."""

import itertools
import random

import pytest

from anyangle.core import Options, solve
from anyangle.maps import load
from anyangle.tui.painters.characters.layout import Size, largest_that_fits
from anyangle.tui.painters.theme import Theme
from anyangle.tui.panels.dashboard import Dashboard
from anyangle.tui.panels.maps import map_size
from anyangle.tui.session.session import Session
from tests.tui.driver import using

THEME = Theme()


def session_of(name, second=None, **options):
    session = Session([lambda: load(name)], Options(**options))
    if second:
        session.change(second=session.options.but(**second))
    return session


def scale_at(session, scenes, room):
    dashboard = Dashboard()
    dashboard.arrange(session.presenter, scenes, THEME, room)
    drawing, area = dashboard.maps.panes[0]
    return largest_that_fits(drawing, THEME, map_size(drawing, area)).scale


@pytest.mark.parametrize(("size", "least"), [((120, 35), 1.5), ((200, 55), 3)])
async def test_rooms_fills_a_large_terminal_and_the_panel_keeps_its_width(size, least):
    async with using("rooms", size=size, algo="theta") as user:
        side = user.dashboard.side_area
        for keys in "n", "n N", "e":
            await user.press(keys)
            assert user.dashboard.maps.shot.layout.scale >= least
            assert user.dashboard.side_area == side and "Open list" in user.words


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("rooms", {}),
        ("figure-1", {}),
        ("navmesh", {}),
        ("rooms", {"agent": "forward"}),
        ("rooms", {"second": {"algo": "theta"}}),
    ],
)
def test_a_larger_terminal_never_gives_a_smaller_scale(name, options):
    session = session_of(name, **options)
    scenes = session.scenes()
    wider = [[Size(width, height) for width in range(40, 210)] for height in (20, 50)]
    taller = [[Size(width, height) for height in range(8, 56)] for width in (70, 120)]
    for rooms in wider + taller:
        scales = [scale_at(session, scenes, room) for room in rooms]
        assert scales == sorted(scales), rooms[0]


def test_the_side_panel_narrows_only_to_gain_scale():
    session, sides = session_of("rooms"), set()
    for width in range(140, 200):
        dashboard = Dashboard()
        dashboard.arrange(session.presenter, session.scenes(), THEME, Size(width, 50))
        (drawing, area), side = dashboard.maps.panes[0], dashboard.side_area.width
        room = map_size(drawing, area)
        narrower = largest_that_fits(drawing, THEME, room._replace(width=room.width - 1))
        assert side == 42 or narrower.scale < largest_that_fits(drawing, THEME, room).scale
        sides.add(side)
    assert (min(sides), max(sides)) == (25, 42)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("rooms", {"algo": "theta"}),
        ("figure-1", {"second": {"algo": "theta"}}),
        ("navmesh", {"second": {"algo": "polyanya"}}),
        ("fog-figure-2", {"agent": "forward"}),
        ("fog-figure-2", {"agent": "forward", "second": {"agent": "adaptive"}}),
    ],
)
def test_every_size_can_be_painted(name, options):
    session, rng = session_of(name, **options), random.Random(1)
    session.stepper.seek(2)
    for room in itertools.product((1, 2, 3, 7, 12, 40, 64, 80, 140), (1, 2, 3, 4, 6, 9, 14)):
        dashboard = Dashboard()
        dashboard.shows_code, dashboard.view_index = rng.random() < 0.5, rng.randrange(3)
        dashboard.hides_side, dashboard.side.shows_heap = rng.random() < 0.2, rng.random() < 0.3
        dashboard.arrange(session.presenter, session.scenes(), THEME, Size(*room))
        dashboard.maps.aim(session.cursor.point, True, True)
        assert dashboard.paint(session.cursor.point).glyph.shape == room[::-1]


@pytest.mark.parametrize("size", [(80, 24), (120, 35)])
async def test_each_compared_run_has_its_own_map_figures_and_open_list(size):
    async with using("rooms", size=size, algo="theta") as user:
        user.session.change(second=user.session.options.but(algo="astar"))
        await user.press("e")
        rows, middle = user.screen.split("\n"), size[0] // 2
        halves = [row[:middle] for row in rows], [row[middle:] for row in rows]
        sides = zip(halves, ("theta", "astar"), user.session.run.sides, strict=True)
        for half, algo, run in sides:
            words, result = " ".join(" ".join(half).split()), solve(load("rooms"), algo=algo)
            (head,), total = run.playback.open_list(1)
            assert f"length {result.length:.2f} {result.heading_changes} turns" in words
            assert f"{result.expansions} exp" in words and f"Open list ({total})" in words
            assert "{},{} ".format(*head.point) in words
        await user.press("w")
        assert len(user.dashboard.maps.panes) == 1
        assert "1: Open list" in user.words and "2: Open list" in user.words


async def test_compared_agents_each_show_their_own_moves():
    async with using("fog-figure-2", agent="forward") as user:
        await user.press("c enter e")
        assert len(user.dashboard.maps.panes) == 2
        for run in user.session.run.sides:
            journey = run.result
            said = f"{journey.moves} moves {len(journey.searches)} searches {journey.expansions} e"
            assert said in user.words


async def test_the_heap_appears_while_the_open_list_has_the_focus():
    async with using("rooms") as user:
        await user.press("n tab V")
        assert "Heap (8)" in user.words
        await user.press("tab")
        assert "Open list (8)" in user.words
        await user.press("V")
        assert "Heap (8)" in user.words


@pytest.mark.parametrize("name", ["rooms", "figure-1"])
async def test_the_lines_that_theta_changes_stay_in_view(name):
    async with using(name, algo="theta") as user:
        for keys in "P", "n", "N", "N", "e":
            await user.press(keys)
            for words in "if parent(s)", "try the line", "else: try", "▸":
                assert words in user.words
