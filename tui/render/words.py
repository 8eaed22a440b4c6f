"""Results, options and steps in plain sentences."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import PurePath
from typing import TYPE_CHECKING

from anyangle.core.graphs import GRAPHS
from anyangle.tui.render.look import printable

if TYPE_CHECKING:
    from anyangle.core.agents.journey import Attempt, Journey
    from anyangle.core.playback import Playback, VertexState
    from anyangle.core.problem import Problem
    from anyangle.core.query import Query
    from anyangle.core.result import Result
    from anyangle.core.step import Namer, Step, Update

CONSEQUENCES = {
    "opened": "so it opens with parent {via} and g = {g}",
    "improved": "so its parent becomes {via} and g falls to {g}",
    "kept": "but g = {g} through {via} does not beat its {own}",
    "raised": "so it stays open, with g = {g}",
    "settled": "so it is closed, with g = {g}",
    "forgotten": "so it is forgotten",
}


def counted(count: int, noun: str) -> str:
    plural = noun + ("es" if noun.endswith("ch") else "s")
    return f"{count:,} {noun if count == 1 else plural}"


def listed(names: Sequence[str], most: int = 4) -> str:
    if len(names) > most:
        names = [*names[: most - 1], f"{len(names) - most + 1} more"]
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else "".join(names)


def short_name(problem: Problem) -> str:
    return printable(PurePath(problem.name).name)


def settings(query: Query) -> list[str]:
    """The most telling first."""
    options = query.options
    weight = "" if options.weight == 1 else f"{options.weight:g} × "
    parts = [f"{weight}{options.heuristic} h", f"{options.ties.replace('-', ' ')} first"]
    if options.prefer:
        parts.append("prefer " + " ".join(map(query.name, query.preferred)))
    if options.seed is not None:
        parts.append(f"seed {options.seed}")
    if options.picks:
        parts.append(counted(len(options.picks), "pick"))
    if options.agent and options.sight > 1:
        parts.append(f"sight {options.sight}")
    parts.append(str(options.graph))
    return parts + [f"gaps {options.gaps}"] * GRAPHS[query.graph].on_corners


def figure(value: float) -> str:
    return f"{value:.2f}".replace("inf", "∞")


def arrival(journey: Journey) -> str:
    moves = counted(journey.moves, "move")
    if not journey.found:
        return f"The agent cannot reach the target, and stops after {moves}: {journey.reason}."
    far = "" if journey.length == journey.moves else f", {journey.length:.6f} long"
    return f"The agent reached the target in {moves}{far}."


def journey_effort(journey: Journey) -> str:
    searches = counted(len(journey.searches), "search")
    return f"{searches}, {counted(journey.expansions, 'expansion')}"


def about_search(number: int, search: Attempt) -> str:
    found = "no plan" if search.length is None else f"a plan of length {search.length:.6g}"
    return f"Search {number:,} found {found} after {counted(search.expansions, 'expansion')}."


def outcome(result: Result) -> str:
    if result.length is None:
        return f"No path: {result.reason}."
    return f"Path of length {result.length:.6f}, with {counted(result.heading_changes, 'turn')}."


def published(problem: Problem) -> str:
    return f" The scenario says {problem.published.length:.10g}." if problem.published else ""


def effort(result: Result) -> str:
    parts = [counted(result.expansions, "expansion"), f"{result.generated:,} generated"]
    if result.los_checks:
        parts.append(counted(result.los_checks, "line-of-sight check"))
    return ", ".join(parts)


def about_expansion(playback: Playback, step: Step, name: Namer) -> str:
    """Why this vertex came next, and what came of it."""
    effects = [
        f"{verb} {names[0] if len(names) == 1 else len(names)}"
        for verb in ("opened", "improved", "raised")
        if (names := [name(each.vertex) for each in step.offers if each.outcome == verb])
    ]
    said = _why_chosen(playback, step, name)
    if effects or not playback.mid_step:
        said += f"; it {listed(effects) or 'improved no neighbour'}"
    hidden = [sight for each in step.offers for sight in each.sights if sight.blocked_by]
    if hidden and (first := hidden[0]).blocked_by:
        targets = [name(sight.target) for sight in hidden if sight.blocked_by == first.blocked_by]
        said += (
            f"; cell {name(first.blocked_by)} hides {listed(targets, 2)} from {name(first.source)}"
        )
    return said + "."


def _why_chosen(playback: Playback, step: Step, name: Namer) -> str:
    rivals = playback.rivals()
    if not rivals:
        return f"{name(step.vertex)} had the least f, {step.f:.2f}"
    return (
        f"{name(step.vertex)} tied on f = {step.f:.2f} with {name(rivals[0].point)}"
        f"{' and others' if len(rivals) > 1 else ''} {_tie_rule(playback, step, rivals[0])}"
    )


def _tie_rule(playback: Playback, step: Step, rival: VertexState) -> str:
    search, vertex = playback.search, playback.space.vertex(step.vertex)
    if search.picks.get(playback.step) == vertex:
        return "and you picked it"
    if vertex in search.preferred:
        return "and is preferred"
    if rival.g is not None and abs(rival.g - step.g) > 1e-7:
        return f"and had the {'larger' if step.g > rival.g else 'smaller'} g"
    return "and came first" if search.seed < 0 else "and won the draw"


def about_offer(playback: Playback, step: Step, offer: Update, name: Namer) -> str:
    """Why one successor did or did not get a new parent."""
    via, g = name(offer.parent), figure(offer.g)
    own = playback.state(offer.vertex).g if offer.outcome == "kept" else None
    result = CONSEQUENCES[offer.outcome].format(via=via, g=g, own=figure(own or 0))
    return f"{name(offer.vertex)}: {playback.search.explain(step, offer, name)}, {result}."
