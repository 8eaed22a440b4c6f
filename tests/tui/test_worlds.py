import pytest

from anyangle.core import Options
from anyangle.maps import load
from tests.tui.driver import using
from tests.tui.test_every_algorithm import walk_through

WORLDS = ["cubes", "triangles", "hexagons", "navmesh", "waypoints"]


@pytest.mark.parametrize("name", WORLDS)
async def test_screens(name, snapshot):
    async with using(name, algo="theta", colours=0) as user:
        await user.press("n n right e")
        await user.wait()
        assert user.screen == snapshot


@pytest.mark.parametrize("name", WORLDS)
def test_stepping_and_exports(name, cli):
    assert walk_through(load(name), Options(algo="lazy-theta"), most=60)
    for form in "text", "svg", "jsonl":
        assert cli("trace", name, "--algo", "theta", "--format", form, "--steps", "1:2")[0] == 0


@pytest.mark.parametrize(("name", "has_room"), [("figure-1", True), ("rooms", False)])
async def test_a_grids_mesh_is_drawn_only_where_it_would_hide_no_wall(name, has_room):
    async with using(name, algo="polyanya") as user:
        await user.press("end")
        await user.wait()
        assert (" mesh" in user.screen) == has_room


async def test_layers():
    async with using("cubes") as user:
        await user.press("pagedown pagedown pageup right")
        assert user.session.cursor.point == (1, 0, 1) and "Layer z = 1" in user.words


async def test_arrows_go_to_the_nearest_vertex_that_way():
    async with using("triangles") as user:
        await user.press("H H K K right down")
        assert user.session.cursor.point[1] == pytest.approx(3**0.5 / 2)


async def test_the_picker_greys_out_what_cannot_run_and_paging_drops_it():
    async with using("figure-1", "navmesh", algo="anya") as user:
        await user.press("right_square_bracket a")
        assert "Anya × needs a map of squares" in user.words
