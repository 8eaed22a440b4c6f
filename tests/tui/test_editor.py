import signal
from pathlib import Path

import pytest
from textual.events import MouseMove

from anyangle.maps import load, save
from anyangle.tui.session.draft import Draft, recent_recovery_files, recovery_folder
from tests.terminal import Terminal
from tests.tui.driver import using


def walls(user):
    return user.session.problem.world.blocked.astype(int).tolist()


async def test_the_path_follows_each_edit_and_undo_and_redo():
    async with using("figure-1", algo="anya") as user:
        await user.press("m h h space")
        assert walls(user) == [[0, 0, 0, 0], [0, 0, 0, 1]]
        assert "(unsaved)" in user.words and "Path of length 3.605551" in user.words
        await user.press("S")
        assert "Path of length 2.236068" in user.words
        await user.press("u u")
        assert "(unsaved)" not in user.words and "Path of length 3.650282" in user.words
        await user.press("r m")
        assert "Path of length 3.605551" in user.words and "r restart" in user.words


async def test_drawing_by_key_on_a_new_map_and_saving():
    async with using("figure-1") as user:
        await user.press("m n enter l d j j d l x x s enter")
        assert "Saved new-map.txt" in user.words
        assert load("new-map.txt").world.blocked.nonzero()[0].tolist() == [0, 1, 2]
        await user.press("space s enter")
        assert "Saved new-map.txt" in user.words and not user.session.unsaved


async def test_drawing_and_dragging_an_endpoint_by_mouse():
    async with using("fog-figure-9") as user:
        await user.press("m")

        async def drag(*cells):
            first, *rest = map(user.place_of, cells)
            await user.pilot.mouse_down(None, first)
            for place in rest:
                await user.pilot._post_mouse_events([MouseMove], None, place, button=1)
            await user.pilot.mouse_up(None, place)
            await user.pilot.pause()

        await drag((0, 2), (3, 2))
        assert walls(user)[2] == [1, 1, 1, 1, 0]
        await drag((4, 4), (2, 4), (0, 4))
        assert user.session.query.goal == (0, 4) and "Path of length 12.000000" in user.words
        await user.press("u u")
        assert not user.session.unsaved


@pytest.mark.parametrize("key", ["q", "ctrl+c", "o", "g", "right_square_bracket", "E"])
async def test_unsaved_work_is_never_dropped_silently(key):
    async with using("figure-1", "figure-6") as user:
        await user.press(f"m space m {key}")
        assert "unsaved edits" in user.words
        await user.press("escape")
        assert user.session.unsaved and user.app.is_running


async def test_quitting_can_save_or_discard():
    for keys, saved in ("right enter", False), ("enter", True):
        async with using("figure-1") as user:
            await user.press(f"m space q {keys}")
            assert user.app.return_code == 0
        assert Path("figure-1.txt").exists() == saved and not recent_recovery_files()


@pytest.mark.parametrize("ending", ["SIGHUP", "SIGTERM", "the line drops", "Ctrl+C twice"])
def test_edits_are_recovered(ending):
    with Terminal("figure-1") as terminal:
        terminal.wait_for("open list holds")
        terminal.send("m")
        terminal.wait_for("m done")
        terminal.send(" ")
        terminal.wait_for("(unsaved)")
        if ending == "the line drops":
            terminal.child.ptyproc.fileobj.close()
            terminal.child.wait()
        else:
            if ending.startswith("SIG"):
                terminal.child.kill(getattr(signal, ending))
            else:
                terminal.send("\x03")
                terminal.wait_for("unsaved edits")
                terminal.send("\x03")
            terminal.wait_for_exit()
            assert terminal.restored and b"your unsaved edits are in" in terminal.received
    (copy,) = recent_recovery_files()
    assert load(copy).world.blocked.astype(int).tolist() == [[0, 1, 0, 1], [0, 0, 0, 1]]
    with Terminal("figure-6") as terminal:
        terminal.wait_for("Unsaved edits from an earlier visit")


async def test_a_look_into_the_editor_changes_nothing():
    async with using("figure-1", graph="cell8") as user:
        await user.press("m m")
        assert user.session.problem.goal == (1, 3)


async def test_a_map_with_costs_is_saved_with_them():
    async with using("marsh") as user:
        await user.press("m down space s enter")
        assert load("marsh.json").world.costs.max() == 9


async def test_an_error_shows_in_a_tiny_terminal():
    async with using("figure-1", size=(40, 12)) as user:
        await user.press("a shift+tab x enter")
        await user.pilot.pause()
        assert "not a vertex" in user.words


@pytest.mark.parametrize("visit", ["m m", "m space u escape"])
@pytest.mark.parametrize("options", [{}, {"agent": "forward"}, {"goal": "2,2"}])
async def test_leaving_the_editor_with_no_edit_keeps_the_step(visit, options):
    async with using("fog-figure-2", **options) as user:
        await user.press("n n N")
        before = user.screen
        await user.press(visit)
        assert user.screen == before


@pytest.mark.parametrize(
    ("name", "key", "role"), [("rooms", "G", "goal"), ("navmesh", "S", "start")]
)
async def test_moving_an_endpoint_is_an_edit(name, key, role):
    async with using(name) as user:
        session = user.session
        old = getattr(session.query, role)
        await user.press(f"n n right right {key}")
        new = session.cursor.point
        assert getattr(session.query, role) == new != old and session.run.step > 0
        assert "(unsaved)" in user.words and "Backspace undoes" in user.words
        assert getattr(load(session.draft.save_recovery_copy()), role) == new
        await user.press("backspace")
        assert getattr(session.query, role) == old and "(unsaved)" not in user.words
        await user.press("ctrl+y q")
        assert "unsaved edits" in user.words
        await user.press("enter")
    (saved,) = Path().glob(f"{name}.*")
    assert getattr(load(saved), role) == new


async def test_recovered_edits_are_listed_by_map_and_old_copies_still_open():
    draft = Draft(load("rooms"))
    draft.move(draft.problem.goal, draft.problem.start)
    again = Draft(load(draft.save_recovery_copy()))
    again.move(draft.problem.goal, draft.problem.goal)
    assert again.save_recovery_copy().name.startswith("rooms.unsaved-")
    old = recovery_folder() / "unsaved-20250101-120000-77.json"
    save(load("figure-6"), old)
    async with using("figure-1") as user:
        await user.press("o")
        assert "rooms recovered edits" in user.words and "unnamed map recovered" in user.words
        await user.press("down " * (recent_recovery_files().index(old) + 1) + "enter")
        assert user.session.problem.name == str(old)
