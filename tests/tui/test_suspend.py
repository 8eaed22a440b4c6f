"""Ctrl+Z and `fg`, in a real terminal under a shell with job control."""

import shlex
import shutil
import sys

import pytest

from anyangle.tui.session.draft import recent_recovery_files
from tests.terminal import Terminal
from tests.tui.driver import using

APP = ["-m", "anyangle.tui", "figure-1"]
CTRL_Z = "\x1a"


@pytest.fixture
def shell():
    if not (bash := shutil.which("bash")):
        pytest.skip("bash is not installed")
    with Terminal("--norc", "--noprofile", "-ib", program=bash, PS1="$ ", HISTFILE="") as terminal:
        terminal.send(shlex.join([sys.executable, *APP]) + "\r")
        terminal.wait_for("The open list holds")
        yield terminal


def suspend(shell, keys=CTRL_Z):
    shell.emulator.reset()  # The emulator has no alternate screen to switch away from.
    shell.send(keys)
    shell.wait_for("Stopped")
    assert shell.restored


def resume(shell, expected):
    shell.send("clear; fg\r")
    for line in expected.splitlines():
        shell.wait_for(line)


def test_fg_brings_back_the_whole_screen_and_the_keys(shell):
    shell.send("nn")
    shell.wait_for("expansion 2 of")
    shell.pause(0.3)
    before = shell.text
    suspend(shell, CTRL_Z + "fg\r")  # Over a slow connection these keys arrive together.
    shell.emulator.reset()
    shell.send("bg\r")
    shell.wait_for("Stopped")
    resume(shell, before)
    shell.send("?")
    shell.wait_for("Reading the screen")
    shell.pause(0.3)
    before = shell.text
    suspend(shell)
    resume(shell, before)
    shell.send("\x1be")
    shell.wait_for("Path of length")


def test_killing_a_suspended_app_keeps_its_edits(shell):
    shell.send("jG")
    shell.wait_for("(unsaved)")
    suspend(shell)
    shell.send("kill %1\r")
    shell.wait_for("Terminated")
    assert len(recent_recovery_files()) == 1


def test_without_job_control_the_app_goes_on_and_ignores_fg():
    with Terminal(*APP, program=sys.executable) as terminal:
        terminal.wait_for("The open list holds")
        terminal.send(CTRL_Z)
        terminal.wait_for("Not suspended")
        terminal.send("fg\re")
        terminal.wait_for("Path of length")
        assert "figure-1" in terminal.text


async def test_in_the_editor_ctrl_z_undoes_and_fg_changes_nothing():
    async with using("figure-1") as user:
        await user.press("m space ctrl+z f g enter")
        assert not user.session.unsaved and "Not suspended" in user.words
        await user.press("r")
        assert user.session.unsaved
