"""Fill in the default of each option, and reject combinations of options that cannot work."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

from anyangle.core.catalog.algorithms import AGENTS, ALGORITHMS, Agent, Algorithm
from anyangle.core.catalog.graphs import GRAPHS, graphs_for
from anyangle.core.catalog.plugins import algorithm_for, heuristic_for, ineffective_hooks
from anyangle.core.errors import InputError
from anyangle.core.heuristics import HEURISTICS, SMALLEST_FIRST
from anyangle.core.notices import (
    ignored_notice,
)
from anyangle.core.options import CustomHeuristic, Options, cuts_corners
from anyangle.core.problem import Problem
from anyangle.core.support.cache import Cached

DEFAULTS = Options()
_NOT_IN_THE_KEY = dict.fromkeys(["start", "goal", "goals", "max_expansions", "picks", "parents"])
"""No default depends on these options. Every other option is part of the key in the cache."""


def resolve_options(problem: Problem, options: Options) -> tuple[Algorithm, Options, list[str]]:
    """Return the algorithm, the options with every default filled in, and notices for the user."""
    if _names_only_built_ins(options):
        key = problem.graph, problem.gaps, *(vars(options) | _NOT_IN_THE_KEY).values()
        found = problem.world.cache.get(Cached.DEFAULTS, key, lambda: _defaults(problem, options))
    else:
        found = _defaults(problem, options)
    algorithm, defaults, notices = found
    return algorithm, options.filled_in(**defaults), notices.copy()


def _names_only_built_ins(options: Options) -> bool:
    """A user's file may be edited between calls, so what it defines is never cached."""
    heuristic = options.heuristic
    return (options.algo in ALGORITHMS and (not options.agent or options.agent in AGENTS)) and (
        heuristic is None or (type(heuristic) is str and heuristic in HEURISTICS)
    )


def _defaults(problem: Problem, options: Options) -> tuple[Algorithm, dict[str, Any], list[str]]:
    algorithm, notices = algorithm_for(options), list[str]()
    graph = _graph(algorithm, problem, options, notices)

    diagonals = _diagonals(algorithm, graph, options.diagonals, notices)
    gaps = options.gaps or problem.gaps
    if diagonals:
        gaps = "open" if diagonals == "any" else "closed"
        if options.gaps not in (None, gaps):
            notices.append(
                ignored_notice(
                    f"gaps are {gaps} on cell8 with diagonals {diagonals}: see --diagonals"
                )
            )
    elif not GRAPHS[graph].on_corners:
        if options.gaps == "open":
            notices.append(ignored_notice(f"gaps are always closed on {graph}"))
        gaps = "closed"

    best = best_heuristic(algorithm, graph)
    asked = heuristic_for(options.heuristic)
    heuristic = algorithm.heuristic or asked or best
    for option in algorithm.ignores:
        if getattr(options, option) not in (getattr(DEFAULTS, option), heuristic):
            notices.append(ignored_notice(f"{option} has no effect on {algorithm.name}"))
    if asked not in (None, heuristic) and "heuristic" not in algorithm.ignores:
        notices.append(
            ignored_notice(f"{algorithm.name} has its own h, so the heuristic is {heuristic}")
        )
    if not algorithm.is_built_in:
        notices += ineffective_hooks(algorithm)
    if options.presume != Options.presume and options.agent and not algorithm.costs:
        notices.append(
            ignored_notice(f"{algorithm.name} cannot honour costs, so presume is ignored")
        )
    remembers = isinstance(algorithm, Agent) and algorithm.remembers
    if remembers and isinstance(heuristic, CustomHeuristic) and options.weight <= 1:
        notices.append(
            f"{algorithm.name} builds on its last search, so {heuristic} must be consistent"
        )
    elif remembers and may_overestimate(heuristic, options.weight, best):
        raise InputError(
            f"{algorithm.name} builds on its last search, so h must not overestimate: "
            f"use a weight of at most 1, and a heuristic no larger than {best}"
        )
    ties = algorithm.ties or options.ties
    defaults = {"graph": graph, "gaps": gaps, "diagonals": diagonals, "heuristic": heuristic}
    return algorithm, {**defaults, "ties": ties}, notices


def ignored_options(algorithm: Algorithm, given: Options, named: Collection[str]) -> list[str]:
    """Return notices for options that have no effect. `named` were given, even if as defaults."""
    name, notices = algorithm.name, []
    if isinstance(algorithm, Agent):
        if given.algo != Options.algo or "algo" in named:
            notices.append(f"navigate ignores algo, and runs the agent {name}; choose with agent=")
        if algorithm.packed and given.queue != Options.queue:
            notices.append(f"{name} has its own heap, so the queue is ignored")
    elif given.agent:
        notices.append(f"agent is ignored, and {name} searches the known map; navigate takes one")
    elif given.sight != Options.sight:
        notices.append("sight is ignored, since only an agent has it; navigate takes one")
    if given.presume != Options.presume and not (isinstance(algorithm, Agent) or given.agent):
        notices.append("presume is ignored, since only an agent has it; navigate takes one")
    if algorithm.ties not in (None, given.ties) and (given.ties != Options.ties or "ties" in named):
        notices.append(f"{name} has its own tie rule, so ties go to {algorithm.ties}")
    if "ties" in algorithm.ignores and "ties" in named and given.ties == Options.ties:
        notices.append(f"ties has no effect on {name}")
    weighs = given.weight != 1 and "weight" not in algorithm.ignores
    if weighs and (algorithm.heuristic or given.heuristic) == "zero":
        notices.append("h is zero, so the weight is ignored")
    return notices and [ignored_notice(notice) for notice in notices]


def _graph(algorithm: Algorithm, problem: Problem, options: Options, notices: list[str]) -> str:
    asked = options.graph or problem.graph
    for name in problem.graph, asked:
        if not _fits(name, problem):
            fitting = graphs_for(problem.world.kind)
            raise InputError(
                f"{name} is not a graph for this map; those that are: {', '.join(fitting)}"
            )
    graph = graph_for(algorithm, problem, options.graph)
    if graph is None:
        if problem.world.costs is not None and not algorithm.costs:
            asked = "a map with traversal costs"
        others = table_for(options).values()
        able = [each.name for each in others if graph_for(each, problem, options.graph)]
        instead = f"those that do: {', '.join(able)}" if able else "nor does any other"
        raise InputError(f"{algorithm.name} does not run on {asked}; {instead}")
    if graph != asked:
        notices.append(f"{algorithm.name} does not run on {problem.graph}; using {graph}")
    if algorithm.optimal and algorithm.any_angle and problem.world.dimensions == 3:
        notices.append(f"{algorithm.name} is not optimal in 3D, and is slow on all but small maps")
    return graph


def _diagonals(
    algorithm: Algorithm, graph: str, asked: str | None, notices: list[str]
) -> str | None:
    """Return the rule for diagonals, or None on a graph that has no such rule."""
    if graph != "cell8":
        if asked:
            notices.append(
                ignored_notice(f"diagonals is a rule of cell8, so it is ignored on {graph}")
            )
        return None
    if cuts_corners(asked) and not algorithm.cuts_corners:
        raise InputError(
            f"{algorithm.name} cannot honour diagonals {asked}: its pruning holds only for "
            "both-sides; astar finds the shortest path under any rule"
        )
    return asked or "both-sides"


def best_heuristic(algorithm: Algorithm, graph: str) -> str:
    return "euclidean" if algorithm.any_angle else GRAPHS[graph].heuristic


def may_overestimate(heuristic: str, weight: float, best: str) -> bool:
    if heuristic == "zero" or weight == 0:
        return False
    if heuristic not in SMALLEST_FIRST:  # Nothing is known about a user's heuristic.
        return True
    return weight > 1 or SMALLEST_FIRST.index(heuristic) > SMALLEST_FIRST.index(best)


def table_for(options: Options) -> Mapping[str, Algorithm]:
    return AGENTS if options.agent else ALGORITHMS


def graph_for(algorithm: Algorithm, problem: Problem, asked: str | None) -> str | None:
    """Return the graph on which an algorithm would run, or None if it cannot run."""
    if problem.world.costs is not None and not algorithm.costs:
        return None
    graphs = algorithm.graphs
    for graph in [asked] if asked else [problem.graph, *graphs]:
        if graph in graphs and _fits(graph, problem):
            return graph
    return None


def _fits(graph: str, problem: Problem) -> bool:
    """Return whether a graph is one for the problem's kind of world."""
    return graph in GRAPHS and GRAPHS[graph].world == problem.world.kind
