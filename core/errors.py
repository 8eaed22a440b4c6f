"""The one exception that bad input raises, and where in a user's code a fault lies."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from types import FrameType

NOT_THE_USERS = {"anyangle", "numpy", "scipy", "rich", "textual", *sys.stdlib_module_names}
RUN_SEARCHES = tuple(
    f"anyangle.core.{each}" for each in ("solving.query", "agents", "replay", "analysis")
)


class InputError(ValueError):
    """A map, an option or a vertex that cannot be used. The message is fit to show to a user."""


class CallError(InputError, TypeError):
    """An unknown keyword, or a missing argument."""


def user_code_error(cause: str) -> InputError:
    """A fault in the user's code that is now running, with its file and line."""
    from traceback import walk_stack

    # Whoever set the search going is not at fault.
    place = user_code_location(walk_stack(sys._getframe(1)), stops_at_the_loop=True)
    return InputError(f"{place}: {cause}" if place else cause)


def user_code_location(
    frames: Iterable[tuple[FrameType, int]], stops_at_the_loop: bool = False
) -> str | None:
    """Of frames from the innermost outwards, the first that is neither ours nor a library's."""
    for frame, line in frames:
        module = frame.f_globals.get("__name__", "")
        if module.partition(".")[0] not in NOT_THE_USERS:
            return f"{frame.f_code.co_filename}, line {line}"
        if stops_at_the_loop and module.startswith(RUN_SEARCHES):
            break
    return None
