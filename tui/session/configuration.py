"""The search options of a session: one set, or two when runs are compared."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from anyangle.core.catalog import user_code
from anyangle.core.catalog.defaults import graph_for
from anyangle.core.catalog.graphs import graphs_for
from anyangle.core.catalog.plugins import agent_row, algorithm_row
from anyangle.core.solving.query import Query
from anyangle.tui.view.pair_presenter import PairPresenter
from anyangle.tui.view.presenter import Presenter, SearchPresenter
from anyangle.tui.view.walk_presenter import WalkPresenter

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.problem import Problem


@dataclass(frozen=True)
class Configuration:
    options: Options
    second: Options | None = None
    """The options of the second run in a comparison."""

    def with_changes(self, **changes: Any) -> Configuration:
        """Return a changed copy.

        Changing an option drops the tie picks, which belong to one run.
        """
        second = changes.pop("second", self.second)
        if changes:
            changes = {"picks": {}, "parents": {}, **changes}
        return Configuration(self.options.but(**changes), second)

    def without_vertices(self) -> Configuration:
        return Configuration(
            without_vertices(self.options), self.second and without_vertices(self.second)
        )

    def fit_to(self, problem: Problem) -> Configuration:
        second = self.second and fit_to(self.second, problem)
        return Configuration(fit_to(self.options, problem), second)

    def replaced_algorithms(self, wanted: Configuration) -> list[str]:
        """Return the algorithms and agents of `wanted` that `fit_to` replaced."""
        return [
            str(asked.agent or asked.algo)
            for asked, used in ((wanted.options, self.options), (wanted.second, self.second))
            if asked and used and (asked.agent or asked.algo) != (used.agent or used.algo)
        ]

    def presenter(self, problem: Problem) -> Presenter:
        first = _presenter(Query(problem, self.options))
        if self.second is None:
            return first
        keys = "start", "goal", "goals", "metres", "clear_endpoints"
        shared = {key: getattr(self.options, key) for key in keys}
        return PairPresenter(first, _presenter(Query(problem, replace(self.second, **shared))))


def _presenter(query: Query) -> Presenter:
    with user_code.user_errors_as_input_errors(user_code.names_in(query.options)):
        return (WalkPresenter if query.options.agent else SearchPresenter)(
            query, catch_user_errors=True
        )


def without_vertices(options: Options) -> Options:
    """Return the options without those that name vertices, for use on another map.

    A radius keeps its unit.
    """
    metres = options.metres and bool(options.radius)
    return replace(
        options, start=None, goal=None, goals=None, metres=metres, prefer=(), picks={}, parents={}
    )


def fit_to(options: Options, problem: Problem) -> Options:
    """Return the options, with defaults in place of those that this map does not support."""
    if not problem.world.has_cells or (options.metres and problem.world.frame is None):
        options = replace(options, radius=None, metres=False)
    if options.graph not in graphs_for(problem.world.kind):
        options = replace(options, graph=None)
    if options.agent and not graph_for(agent_row(options.agent), problem, options.graph):
        options = replace(options, agent=None)
    if not graph_for(algorithm_row(options.algo), problem, options.graph):
        options = replace(options, algo="astar")
    return options
