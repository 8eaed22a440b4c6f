"""The screen on the courses' own sizes, at 80x24."""

from dataclasses import replace

import numpy as np
import pytest

from anyangle.core import Grid, Problem
from anyangle.core.replay.breakpoints import Breakpoints
from anyangle.maps import generate
from anyangle.tui.painters.characters.camera import Camera, CameraTarget
from anyangle.tui.painters.characters.layout import Detail, Size, layouts
from anyangle.tui.painters.theme import Theme
from tests.tui.driver import using
from tests.tui.test_pictures import at_step


def detail(user):
    return user.dashboard.maps.shot.layout.detail


@pytest.mark.parametrize("number", range(1, 9))
async def test_a_standard_grid_is_framed_followed_and_never_merged(number):
    problem = generate(number=number)
    async with using(problem, algo="theta") as user:
        assert user.sees(problem.start) and user.sees(problem.goal) and detail(user) >= Detail.DOTS
        stepper, workbench = user.session.stepper, user.app.screen.workbench
        for step in range(1, user.session.run.recorded, 7):
            stepper.seek(step)
            workbench.redraw()
            assert user.sees(user.session.presenter.focus()) and detail(user) >= Detail.PIXELS
        await user.press("e")
        assert all(map(user.sees, user.session.run.result.path)) and detail(user) >= Detail.DOTS


@pytest.mark.parametrize("step", [0, 5, 60])
@pytest.mark.parametrize("number", range(1, 5))
def test_a_bigger_terminal_never_gives_a_smaller_scale(number, step):
    presenter = at_step(generate(number=number), step, algo="theta")
    drawing, focus = presenter.drawing(), presenter.focus()
    target = CameraTarget(
        drawing.bounds, drawing.endpoints(), drawing.activity(), focus, focus, step > 0
    )
    rooms = [Size(width, width // 3) for width in range(51, 330, 9)]
    scales = [
        Camera().aim(target, layouts(drawing, Theme(), room), room).layout.scale for room in rooms
    ]
    assert scales == sorted(scales) and scales[-1] == 3


async def test_a_maze_in_fog_has_a_pixel_for_each_cell():
    async with using(generate("maze", solvable=True), agent="forward") as user:
        for _ in range(6):
            assert detail(user) >= Detail.PIXELS and user.sees(user.session.presenter.position)
            await user.press("greater_than_sign full_stop")
        assert "Whole map" in user.words and "z zoom" in user.words


async def test_a_small_figure_grows_with_the_terminal():
    async with using("figure-1", size=(160, 50)) as user:
        shot = user.dashboard.maps.shot
        assert shot.layout.width > 0.8 * shot.room.width and shot.left <= 0 and shot.top < 0


async def test_zooming_keeps_the_middle_and_zero_hands_the_camera_back():
    problem = replace(generate(number=5), start=(20, 20), goal=(60, 30))
    async with using(problem, algo="theta") as user:
        await user.press("e")
        framed = user.screen
        await user.press("z")
        assert user.dashboard.maps.shot.box.middle == pytest.approx((40, 25), abs=3)
        await user.press("H H z z")
        assert user.dashboard.maps.shot.box.middle == pytest.approx((40, 30), abs=1)
        assert "0 follow" in user.words
        await user.press("0")
        assert user.screen == framed


async def test_closing_a_dialog_does_not_move_the_camera():
    async with using(generate(number=5), algo="theta") as user:
        await user.press("e z z")
        before = user.screen
        await user.press("a escape question_mark escape colon escape")
        assert user.screen == before


async def test_the_card_follows_until_the_cursor_is_moved_and_jumps_to_a_breakpoint():
    async with using("figure-1") as user:
        await user.press("n n")
        assert "B3 (3, 2) current" in user.words
        await user.press("up n")
        assert "A3 (3, 1) open" in user.words
        user.session.overlays.breakpoints = Breakpoints(((4, 3),), ("generated",))
        await user.press("r R")
        assert "C4 (4, 3) open" in user.words


async def test_the_open_list_shows_its_order_when_f_is_large():
    walls = np.random.RandomState(0).random_sample((40, 900)) < 0.05
    async with using(Problem(Grid(walls), (0, 3), (900, 30)), algo="theta") as user:
        await user.press("n n n n n n")
        states, _ = user.session.presenter.playback.open_list(6)
        rows = [line[56:].split() for line in user.screen.split("\n")[6:12]]
        shown = [float(row[1].strip("│")) for row in rows]
        assert shown == pytest.approx([state.f for state in states], abs=0.005)
        assert len(set(shown)) == len({round(state.f, 7) for state in states})


async def test_pseudocode_leaves_the_values_on_the_map():
    for name, options in ("figure-1", {}), ("fog-figure-2", {"agent": "adaptive"}):
        async with using(name, **options) as user:
            await user.press("n n P")
            assert detail(user) is Detail.FIGURE and "▸" in user.words and "Open list" in user.words


async def test_the_side_panel_can_be_hidden_and_the_values_stay():
    async with using("figure-1") as user:
        await user.press("n n vertical_line")
        assert "Open list" not in user.words and "B3 (3, 2) g 1.41 h 2.41 f 3.83" in user.words


async def test_a_comparison_leads_with_what_differs():
    async with using(generate(number=5)) as user:
        user.session.change(second=user.session.options.but(ties="smaller-g"))
        await user.press("e")
        assert "1: larger g first" in user.words and "2: smaller g first" in user.words
        await user.press("w")
        assert "1: larger g first 2: smaller g first" in user.words


async def test_a_comparison_of_a_wide_map_is_stacked():
    async with using(Problem(Grid(np.zeros((8, 45), bool)), (0, 0), (45, 8))) as user:
        await user.press("c enter")
        first, second = (area for _, area in user.dashboard.maps.panes)
        assert first.left == second.left and user.words.count("Open list") == 2


async def test_the_key_bar_offers_what_can_be_done():
    async with using("figure-1", "figure-6") as user:
        assert "] next map" in user.words and "b back" not in user.words
    async with using("figure-1") as user:
        assert "] next map" not in user.words and "Press n to step" in user.words


async def test_a_line_of_sight_is_walked_cell_by_cell():
    async with using("figure-1", algo="theta") as user:
        await user.press("n N N N N right_parenthesis")
        assert "Can A4 see B2? f != 0, so it tests cell A3: free." in user.words
        assert "x0 4 y0 1" in user.words and "sx -1 sy 1" in user.words
        await user.press("right_parenthesis")
        assert "f >= dx, so it tests cell A2: blocked. It cannot." in user.words
        await user.press("left_parenthesis")
        assert "tests cell A3" in user.words
