"""The exception that bad input raises, and helpers that locate an error in a user's code."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from types import FrameType

LIBRARY_PACKAGES = {"anyangle", "numpy", "scipy", "rich", "textual", *sys.stdlib_module_names}
SEARCH_RUNNERS = tuple(
    f"anyangle.core.{each}" for each in ("solving", "agents", "replay", "analysis")
)


class InputError(ValueError):
    """A map, an option or a vertex cannot be used. The message is fit to show to a user.

    This is a subclass of `ValueError`. An unreachable goal is not an error: the search returns
    a result whose `found` is False.

    Examples
    --------
    >>> try:
    ...     Grid(["..."], origin=2)
    ... except InputError as error:
    ...     print(error)
    the origin must be 0 or 1, not 2
    """

    location: str | None = None
    """The file and line of the user's code, if the message already starts with them."""


class CallError(InputError, TypeError):
    """An unknown keyword, or a missing argument."""


def user_code_error(cause: str) -> InputError:
    """Return an error that names the file and line of the user's code that is now running."""
    from traceback import walk_stack

    # The code that called `solve` is not to blame, so the search of the stack stops there.
    place = user_code_location(walk_stack(sys._getframe(1)), stop_at_runner=True)
    error = InputError(f"{place}: {cause}" if place else cause)
    error.location = place
    return error


def user_code_location(
    frames: Iterable[tuple[FrameType, int]], stop_at_runner: bool = False
) -> str | None:
    """Return the file and line of the first frame, innermost first, that is in a user's code."""
    for frame, line in frames:
        module = frame.f_globals.get("__name__", "")
        if module.partition(".")[0] not in LIBRARY_PACKAGES:
            return f"{frame.f_code.co_filename}, line {line}"
        if stop_at_runner and module.startswith(SEARCH_RUNNERS):
            break
    return None
