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
    rival: Options | None = None
    """The options of the second run in a comparison."""

    def but(self, **changes: Any) -> Configuration:
        """Return a changed copy.

        Changing an option drops the tie picks, which belong to one run.
        """
        rival = changes.pop("rival", self.rival)
        if changes:
            changes = {"picks": {}, "parents": {}, **changes}
        return Configuration(self.options.but(**changes), rival)

    def portable(self) -> Configuration:
        return Configuration(portable(self.options), self.rival and portable(self.rival))

    def fitted(self, problem: Problem) -> Configuration:
        rival = self.rival and fitted(self.rival, problem)
        return Configuration(fitted(self.options, problem), rival)

    def dropped_from(self, wanted: Configuration) -> list[str]:
        """Return the algorithms and agents of `wanted` that `fit_to` replaced."""
        return [
            str(asked.agent or asked.algo)
            for asked, used in ((wanted.options, self.options), (wanted.rival, self.rival))
            if asked and used and (asked.agent or asked.algo) != (used.agent or used.algo)
        ]

    def presenter(self, problem: Problem) -> Presenter:
        first = _presenter(Query(problem, self.options))
        if self.rival is None:
            return first
        keys = "start", "goal", "metres", "clear_endpoints"
        shared = {key: getattr(self.options, key) for key in keys}
        return PairPresenter(first, _presenter(Query(problem, replace(self.rival, **shared))))


def _presenter(query: Query) -> Presenter:
    with user_code.blaming(user_code.names_in(query.options)):
        return (WalkPresenter if query.options.agent else SearchPresenter)(query, forgiving=True)


def portable(options: Options) -> Options:
    """Return the options without those that name vertices, for use on another map.

    A radius keeps its unit.
    """
    metres = options.metres and bool(options.radius)
    return replace(options, start=None, goal=None, metres=metres, prefer=(), picks={}, parents={})


def fitted(options: Options, problem: Problem) -> Options:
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
