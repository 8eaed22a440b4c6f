"""Outliving an error in a user's code, so that the steps before it can still be looked at."""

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


class Faults:
    """Those of one run. Unless it is `forgiving` and has a user's code, they are raised."""

    def __init__(self, query: Query, forgiving: bool) -> None:
        self.names = user_code.names_in(query.options) if forgiving else []
        self.fatal = ""
        """What ended the run."""
        self.broken_search: int | None = None
        """The search of a walk in which that happened."""
        self.in_showing = ""
        """The first that came from asking for something to show, such as an h."""

    @contextmanager
    def ending_the_run(self) -> Iterator[None]:
        try:
            yield
        except user_code.FAULTS as error:
            if not self.names:
                raise
            self.fatal = self.fatal or user_code.blame(error, self.names)

    def shield(self, search: Any) -> Any:
        return Shielded(search, self) if self.names else search


class Shielded:
    """A search as the panels ask it. An answer that fails is noted, and left blank."""

    def __init__(self, search: Any, faults: Faults) -> None:
        self._search, self._faults = search, faults
        self._stuck: set[str] = set()
        """Methods that are not asked again, since each try would take seconds."""

    def __getattr__(self, name: str) -> Any:
        return getattr(self._search, name)

    def _ask(self, method: str, blank: Any, *arguments: Any) -> Any:
        try:
            return blank if method in self._stuck else getattr(self._search, method)(*arguments)
        except user_code.FAULTS as error:
            if isinstance(error, user_code.Stuck):
                self._stuck.add(method)
            faults = self._faults
            faults.in_showing = faults.in_showing or user_code.blame(error, faults.names)
            return blank

    def h(self, vertex: int) -> float:
        return float(self._ask("h", math.nan, vertex))

    def estimates(self, vertices: Ints) -> Floats:
        estimates = floats(len(vertices))
        for at in range(len(vertices)):
            estimates[at] = self.h(vertices[at])
        return estimates

    def pop_order(self, vertex: int, g: float, arrival: int) -> Any:
        return self._ask("pop_order", (math.inf, vertex), vertex, g, arrival)

    def tie_break(self, vertex: int, g: float) -> float:
        return float(self._ask("tie_break", 0.0, vertex, g))

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        return str(self._ask("explain", "(its explain failed)", step, update, name))

    def note_names(self) -> Any:
        return self._ask("note_names", ())
