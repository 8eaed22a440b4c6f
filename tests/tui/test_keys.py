"""The key tables, whose commands are strings that nothing checks until the key is pressed."""

import inspect

import pytest
from textual import actions

from anyangle.tui import keys
from anyangle.tui.keys import Hint, UiState
from tests.tui.driver import using


@pytest.mark.parametrize(
    ("opening", "entries"),
    [
        ("", [*keys.NAMED_KEYS, *keys.HINTS]),
        ("m", [*keys.EDIT_KEYS, *keys.VIEW_KEYS, *keys.EDIT_HINTS, *keys.COST_BRUSH_HINTS]),
    ],
)
async def test_every_command_names_a_method_that_takes_its_arguments(opening, entries):
    async with using("figure-1") as user:
        await user.press(opening)
        screen = user.app.screen
        for entry in [*entries, *keys.CURSOR_KEYS, *keys.PERMANENT_HINTS, *screen.commands()]:
            owner, name, arguments = actions.parse(entry.command)
            if owner == "app":
                method = getattr(user.app, f"action_{name}")
            else:
                method = getattr(screen.controls[owner], name)
            assert inspect.signature(method).bind(*arguments).args == tuple(arguments)


def test_a_hint_needs_all_its_conditions_and_none_of_its_exceptions():
    needed = UiState.FOG | UiState.LAYERS
    hint = Hint("n", "step", "run.step(1)", when=needed, unless=UiState.AT_END | UiState.PLAYING)
    assert hint.applies(needed) and hint.applies(needed | UiState.COMPARING)
    assert not hint.applies(UiState.FOG) and not hint.applies(needed | UiState.PLAYING)
    assert Hint("o", "open", "files.open").applies(UiState.NONE)
