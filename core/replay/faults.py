"""Catches errors in a user's algorithm or heuristic, so that the debugger can keep running.

The user can then still inspect the steps that came before the error.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from anyangle.core.catalog import user_code
from anyangle.core.support.buffers import Floats, Ints, floats

if TYPE_CHECKING:
    from anyangle.core.solving.query import Query
    from anyangle.core.step import Namer, Step, Update


class UserCodeErrors:
    """Records the errors that user code raises in one run.

    Errors propagate as usual unless `catch_user_errors` is true and the run uses user code.
    """

    def __init__(self, query: Query, catch_user_errors: bool) -> None:
        self.names = user_code.names_in(query.options) if catch_user_errors else []
        self.fatal = ""
        """The message of the error that ended the run, or ""."""
        self.broken_search: int | None = None
        """In a walk, the index of the search that the fatal error interrupted."""
        self.display_error = ""
        """The message of the first error raised while computing a value to display, such as h."""

    @contextmanager
    def catch_fatal_errors(self) -> Iterator[None]:
        """Record an error raised in the block as fatal, instead of propagating it."""
        try:
            yield
        except user_code.USER_CODE_ERRORS as error:
            if not self.names:
                raise
            self.fatal = self.fatal or user_code.format_error(error, self.names)

    def wrap_search(self, search: Any) -> Any:
        """Wrap a search that uses user code, so that displaying its values cannot raise."""
        return SafeSearchProxy(search, self) if self.names else search


class SafeSearchProxy:
    """A proxy for a search. If a method raises, it records the error and returns a fallback."""

    def __init__(self, search: Any, faults: UserCodeErrors) -> None:
        self._search, self._faults = search, faults
        self._timed_out: set[str] = set()
        """Methods that timed out. They are not called again, as each call would take seconds."""

    def __getattr__(self, name: str) -> Any:
        return getattr(self._search, name)

    def _call_safely(self, method: str, fallback: Any, *arguments: Any) -> Any:
        try:
            return (
                fallback if method in self._timed_out else getattr(self._search, method)(*arguments)
            )
        except user_code.USER_CODE_ERRORS as error:
            if isinstance(error, user_code.UserCodeTimeout):
                self._timed_out.add(method)
            faults = self._faults
            faults.display_error = faults.display_error or user_code.format_error(
                error, faults.names
            )
            return fallback

    def h(self, vertex: int) -> float:
        return float(self._call_safely("h", math.nan, vertex))

    def estimates(self, vertices: Ints) -> Floats:
        estimates = floats(len(vertices))
        for at in range(len(vertices)):
            estimates[at] = self.h(vertices[at])
        return estimates

    def pop_order(self, vertex: int, g: float, arrival: int) -> Any:
        return self._call_safely("pop_order", (math.inf, vertex), vertex, g, arrival)

    def tie_break(self, vertex: int, g: float) -> float:
        return float(self._call_safely("tie_break", 0.0, vertex, g))

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        return str(self._call_safely("explain", "(its explain failed)", step, update, name))

    def note_names(self) -> Any:
        return self._call_safely("note_names", ())
