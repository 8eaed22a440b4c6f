"""The dialog that runs every algorithm on the current map and fills a table with the results."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from anyangle.core.agents.walk import Walk
from anyangle.core.catalog import user_code
from anyangle.core.catalog.defaults import graph_for
from anyangle.core.errors import InputError
from anyangle.core.solving.query import Query
from anyangle.core.solving.timing import timed_advance
from anyangle.core.support.printable import printable
from anyangle.tui.dialogs.chooser import Chooser
from anyangle.tui.painters.tables import as_lines
from anyangle.tui.session.session import TIME_SLICE

if TYPE_CHECKING:
    from anyangle.tui.painters.theme import Theme
    from anyangle.tui.session.session import Session

TIMEOUT = 5
"""The seconds after which one algorithm is abandoned, so that the rest get their turn."""
MIN_WIDTH_FOR_ALL_COLUMNS = 76
NARROW_TITLE_WIDTH = 13


class ComparisonTable(Chooser):
    def __init__(self, session: Session, theme: Theme, choose: Callable[[str], None]) -> None:
        self.session, self.theme = session, theme
        table = session.plugins.rows(session.options)
        titles = {
            name: printable(each.title)
            for name, each in table.items()
            if not isinstance(each, InputError)
            and graph_for(each, session.problem, session.options.graph)
        }
        self.names = list(titles)
        effort = "searches" if session.options.agent else "sight checks"
        self.rows = [
            [
                "",
                "graph",
                "cost" if session.problem.world.costs is not None else "length",
                "expansions",
                effort,
                "ms",
            ]
        ]
        self.rows += [[title, *[""] * 5] for title in titles.values()]
        super().__init__(
            "On this map", as_lines(self.rows, theme, 2), lambda at: choose(self.names[at])
        )

    def _show_rows(self) -> None:
        if self.app.size.width >= MIN_WIDTH_FOR_ALL_COLUMNS:
            self.set_lines(as_lines(self.rows, self.theme, 2))
        else:
            rows = [[row[0][:NARROW_TITLE_WIDTH], *row[2:4]] for row in self.rows]
            self.set_lines(as_lines(rows, self.theme))

    def on_mount(self) -> None:
        self.hint("Each has its default heuristic, and a weight of 1. Enter switches to one.")
        self.run_worker(self._fill())

    async def _fill(self) -> None:
        options = replace(self.session.options, heuristic=None, weight=1, picks={}, parents={})
        for row, name in zip(self.rows[1:], self.names, strict=True):
            own = replace(options, agent=name) if options.agent else replace(options, algo=name)
            try:
                query = Query(self.session.problem, own)
            except InputError:  # For example, a goal on the last corner is not a cell.
                row[2] = "cannot run"
                self._show_rows()
                continue
            try:
                with user_code.user_errors_as_input_errors(user_code.names_in(own)):
                    metrics = await (
                        _measure_walk(query) if options.agent else _measure_search(query)
                    )
            except InputError as error:
                row[2] = "fails"
                self._show_rows()
                self.hint(str(error))
                continue
            if not query.algorithm.is_built_in:
                self.hint(f"{row[0]} runs interpreted, so its time is not comparable.")
            row[1:] = [query.graph, f"over {TIMEOUT} s", "", "", ""]
            if metrics is not None:
                length, expansions, effort, seconds = metrics
                failure = "no path" if options.max_expansions is None else "not found"
                found = failure if length is None else f"{length:.4f}"
                row[2:] = [found, f"{expansions:,}", f"{effort:,}", f"{1000 * seconds:.2f}"]
            self._show_rows()


async def _measure_search(query: Query) -> tuple[float | None, int, int, float] | None:
    """Run a search in time slices.

    Return its cost, expansions, line-of-sight checks and seconds, or None if it times out.
    """
    search, seconds = query.begin(joined=False), 0.0
    while not search.finished:
        await asyncio.sleep(0.001)
        seconds += timed_advance(search, timeout=TIME_SLICE)
        if seconds > TIMEOUT:
            return None
    result = query.conclude(search, seconds)
    cost = result.cost if result.found else None
    return cost, result.expansions, result.los_checks, result.seconds


async def _measure_walk(query: Query) -> tuple[float | None, int, int, float] | None:
    """Run an agent in time slices.

    Return its cost, expansions, number of searches and seconds, or None if it times out.
    """
    walk = Walk(query)
    while not walk.finished:
        await asyncio.sleep(0)
        walk.advance(TIME_SLICE)
        if walk.seconds > TIMEOUT:
            return None
    journey = walk.run()
    length = journey.cost if journey.found else None
    return length, journey.expansions, len(journey.searches), journey.seconds
