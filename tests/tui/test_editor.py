import signal
from pathlib import Path

import pytest
from textual.events import MouseMove

from anyangle.maps import load
from anyangle.tui.session.draft import recent_recovery_files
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
