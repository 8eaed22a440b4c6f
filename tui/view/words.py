"""Turns options, results and search steps into the sentences that the app and exports show."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from pathlib import PurePath
from typing import TYPE_CHECKING, NamedTuple

from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.labels import counted
from anyangle.core.options import CustomHeuristic, cuts_corners
from anyangle.core.support.printable import printable
from anyangle.core.support.tolerances import CLEAR_MARGIN, SLACK
from anyangle.tui.view import bidirectional
from anyangle.tui.view.precision import decimals_of, length_text

if TYPE_CHECKING:
    from anyangle.core.agents.journey import Journey, SearchSummary
    from anyangle.core.analysis.shortest import ShortestPathSearch
    from anyangle.core.frame import Frame
    from anyangle.core.problem import Problem
    from anyangle.core.replay.playback import Playback
    from anyangle.core.result import Result
    from anyangle.core.solving.query import Query
    from anyangle.core.step import Namer, Step, Update

CONSEQUENCES = {
    "opened": "so it opens with parent {via} and g = {g}",
    "improved": "so its parent becomes {via} and g falls to {g}",
    "kept": "but g = {g} through {via} does not beat its {own}",
    "raised": "so it stays open, with g = {g}",
    "settled": "so it has parent {via} and g = {g}",
    "forgotten": "so it is forgotten",
    "reopened": "so it opens again, with parent {via} and g = {g}",
    "confirmed": "so it keeps its parent {via}",
    "repaired": "so its parent becomes {via} and g becomes {g}",
}
"""The clause that ends a sentence about a successor, for each `Update.outcome`."""
LETTERS = {"f": "ghf", "h": "gh", "arrival": "g"}
"""Which of g, h and f a search has, keyed by what orders its open list."""


def join_names(names: Sequence[str], limit: int = 4) -> str:
    """Join names as "a, b and c". A list longer than `limit` ends with "N more"."""
    if len(names) > limit:
        names = [*names[: limit - 1], f"{len(names) - limit + 1} more"]
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else "".join(names)


def short_name(problem: Problem) -> str:
    return printable(PurePath(problem.name).name)


class TitlePhrase(NamedTuple):
    """A phrase of the title bar, and the glossary terms that explain it."""

    text: str
    terms: tuple[str, ...]


def settings(query: Query) -> list[str]:
    """Return a short phrase for each option that affects the search, most important first."""
    return [setting.text for setting in explained_settings(query)]


def explained_settings(query: Query) -> list[TitlePhrase]:
    options, ignored = query.options, query.algorithm.ignores
    parts: list[TitlePhrase] = []

    def add(text: str, term: str = "") -> None:
        parts.append(TitlePhrase(text, (term or text,)))

    # The movement rules go first, because a narrow title drops its last parts.
    if cuts_corners(options.diagonals):
        add(f"diagonals {options.diagonals}", "diagonals")
    if options.radius:
        add(query.radius_in_words, "radius")
    if len(query.goals) > 1:
        add(f"{len(query.goals)} goals", "goals")
    if options.closest:
        add("closest")
    if options.max_expansions:
        add(f"limit {options.max_expansions:,}", "limit")
    if "ties" in ignored:
        add("first in, first out")
    else:
        parts.append(_heuristic_setting(query))
        add(f"{options.ties.replace('-', ' ')} first")
    if options.prefer and "prefer" not in ignored:
        add("prefer " + " ".join(map(query.name, query.preferred)), "prefer")
    if options.seed is not None and "seed" not in ignored:
        add(f"seed {options.seed}", "seed")
    if options.picks:
        add(counted(len(options.picks), "picked step"), "picked step")
    if options.agent and options.sight > 1:
        add(f"sight {options.sight}", "sight")
    if options.agent and options.presume != 1 and query.algorithm.costs:
        add(f"presume {options.presume:g}", "presume")
    if options.queue != "heap":
        add(options.queue)
    add(str(options.graph))
    if GRAPHS[query.graph].on_corners:
        add(f"gaps {options.gaps}")
    return parts


def _heuristic_setting(query: Query) -> TitlePhrase:
    options = query.options
    is_weighted = options.weight != 1 and "weight" not in query.algorithm.ignores
    weight, more = (f"{options.weight:g} × ", ("weight",)) if is_weighted else ("", ())
    name = printable(PurePath(str(options.heuristic)).name)
    if query.algorithm.overrides("h"):
        return TitlePhrase(f"{weight}its own h", ("own heuristic", *more))
    if isinstance(options.heuristic, CustomHeuristic):
        return TitlePhrase(f"h = {weight}{name}", ("own heuristic", *more))
    return TitlePhrase(f"{weight}{name} h", (name, *more))


def format_value(value: float, decimals: int = 2) -> str:
    """Format a value with the map's decimals, showing infinity as ∞ and NaN as ?.

    A length that would show as zero gets two significant digits.
    """
    if CLEAR_MARGIN <= value < 0.5 * 10**-decimals:
        return f"{value:.{1 - math.floor(math.log10(value))}f}"
    return f"{value:.{decimals}f}".replace("inf", "∞").replace("nan", "?")


def format_notes(notes: Iterable[tuple[str, float]]) -> str:
    return "  ".join(f"{name} {format_value(value)}" for name, value in notes)


def describe_arrival(journey: Journey, decimals: int = 6) -> str:
    moves = counted(journey.moves, "move")
    if not journey.found:
        return f"The agent cannot reach the target, and stops after {moves}: {journey.reason}."
    unit = " m" if journey.metres else ""
    is_plain = journey.length == journey.moves and not unit
    far = "" if is_plain else f", {journey.length:.{decimals}f}{unit} long"
    cost = (
        ""
        if math.isclose(journey.cost, journey.length)
        else f", at cost {journey.cost:.{decimals}f}"
    )
    return f"The agent reached the target in {moves}{far}{cost}."


def describe_journey_effort(journey: Journey) -> str:
    searches = counted(len(journey.searches), "search")
    return f"{searches}, {counted(journey.expansions, 'expansion')}"


def describe_search(number: int, search: SearchSummary, decimals: int = 6) -> str:
    found = "no plan"
    if search.length is not None:
        found = f"a plan of length {round(search.length, decimals):.6g}"
    if search.cost and search.length and not math.isclose(search.cost, search.length):
        found += f" and presumed cost {round(search.cost, decimals):.6g}"
    return f"Search {number:,} found {found} after {counted(search.expansions, 'expansion')}."


def describe_outcome(result: Result, decimals: int = 6) -> str:
    failure = f"{'No path found' if result.limit_reached else 'No path'}: {result.reason}."
    if result.length is None:
        return failure
    same = math.isclose(result.cost or 0, result.length)
    cost = "" if same else f" and cost {result.cost:.{decimals}f}"
    turns = counted(result.heading_changes, "turn")
    unit = " m" if result.metres else ""
    size = f"length {result.length:.{decimals}f}{unit}{cost}"
    if not result.found:
        return f"{failure} A partial path of {size} leads to the closest expanded vertex."
    return f"Path of {size}, with {turns}."


def describe_excess(
    shortest: ShortestPathSearch, result: Result, frame: Frame | None = None, subject: str = "That"
) -> str:
    """Say how much longer the path is than the true shortest, or return "" if that is unknown."""
    above = shortest.excess(result)
    if above is None:
        return ""
    if above == 0:
        return f"{subject} is the true shortest."
    length = f"{frame.length(shortest.length):.6f} m" if frame else f"{shortest.length:.6f}"
    return f"{subject} is {above:.3%} above the true shortest, {length}."


def describe_published_length(problem: Problem, decimals: int = 10) -> str:
    """Quote the length that the scenario file gives, or return "" if it gives none."""
    length = problem.published and problem.published.length
    return f" The scenario says {round(length, decimals):.10g}." if length else ""


def with_reexpansions(expansions: str, reexpansions: int) -> str:
    return f"{expansions} ({counted(reexpansions, 're-expansion')})" if reexpansions else expansions


def describe_effort(result: Result) -> str:
    expansions = with_reexpansions(counted(result.expansions, "expansion"), result.reexpansions)
    parts = [expansions, f"{result.generated:,} generated"]
    if result.los_checks:
        parts.append(counted(result.los_checks, "line-of-sight check"))
    return ", ".join(parts)


def describe_expansion(playback: Playback, step: Step, name: Namer) -> str:
    """Explain why this vertex was expanded next, and what the expansion changed."""
    if step.side and step.kind != "expanded":
        return bidirectional.describe_stop(playback, name)
    if step.kind == "reached":
        fringe = "queue" if playback.search.ordered_by == "arrival" else "open list"
        goal = "The goal" if playback.search.goal_set is None else f"The goal {name(step.vertex)}"
        return f"{goal} came first in the {fringe}, with g = {length_text(step.g, playback)}."
    said = _why_chosen(playback, step, name)
    if step.side:
        said = f"From the {step.side}, {said}"
    if step.reexpanded:
        said += ", so it is expanded again"
    if step.kind == "deferred" and not step.offers:
        return f"{said}, but its root has since been reached by a shorter path, so it is dropped."
    for own in step.offers[:1]:
        if own.outcome == "repaired" or step.kind == "deferred":
            action = "goes back into the open list with" if step.kind == "deferred" else "takes"
            why = playback.search.explain(step, own, name)
            said += f"; {why}, so it {action} parent {name(own.parent)}"
    if step.kind == "deferred":
        return said + "."
    effects = [
        f"{verb} {_name_or_count(names, step)}"
        for verb in ("opened", "improved", "reopened", "raised")
        if (names := [name(each.vertex) for each in step.offers if each.outcome == verb])
    ]
    if effects or not playback.mid_step:
        nothing = "led nowhere new" if step.shape else "improved no neighbour"
        if playback.search.ordered_by != "f":
            nothing = "found no new neighbour"
        said += f"; it {join_names(effects) or nothing}"
    others = (each for each in step.offers if each.outcome != "repaired")
    hidden = [sight for each in others for sight in each.sights if sight.blocked_by]
    if hidden and (first := hidden[0]).blocked_by:
        same = (s for s in hidden if (s.blocked_by, s.source) == (first.blocked_by, first.source))
        targets = join_names([name(sight.target) for sight in same], 2)
        wall = playback.space.name_wall(name(first.blocked_by))
        said += f"; {wall} hides {targets} from {name(first.source)}"
    return f"{said}.{bidirectional.describe_new_meeting(playback, name)}"


def _name_or_count(names: Sequence[str], step: Step) -> str:
    if len(step.shape) == 2:
        return counted(len(names), "interval")
    return names[0] if len(names) == 1 else f"{len(names)} vertices"


def _name_expanded(step: Step, name: Namer) -> str:
    """Name what the step expanded: a vertex, a point or interval with its root, or a block."""
    if len(step.shape) == 2 and step.shape[0] == step.shape[1]:
        return f"The point {name(step.shape[0])}, with root {name(step.parent)},"
    if len(step.shape) == 2:
        return f"The interval {' to '.join(map(name, step.shape))}, with root {name(step.parent)},"
    return f"The block at {name(step.shape[0])}" if step.shape else name(step.vertex)


def _why_chosen(playback: Playback, step: Step, name: Namer) -> str:
    key = playback.search.ordered_by
    if key == "arrival":
        moves = counted(playback.state(step.vertex).moves or 0, "move")
        return f"{name(step.vertex)} was first in the queue, {moves} from the start"
    rivals, chosen = playback.rivals(), playback.chosen()
    f = length_text(chosen.f or 0, playback)
    if not rivals:
        return f"{_name_expanded(step, name)} had the least {key}, {f}"
    others = name(rivals[0].point) + (" and others" if len(rivals) > 1 else "")
    if len(step.shape) == 2:
        others = "others" if len(rivals) > 1 else "another"
    return (
        f"{_name_expanded(step, name)} tied on {key} = {f} "
        f"with {others} "
        f"{_tie_rule(playback, step, chosen.g or 0, rivals[0].g or 0)}"
    )


def _tie_rule(playback: Playback, step: Step, g: float, rival_g: float) -> str:
    """Return the clause that names the tie-breaking rule that chose this vertex."""
    search, vertex = playback.search, -1 if step.shape else playback.space.vertex(step.vertex)
    if search.picks.get(playback.step) == vertex and not step.side:
        return "and was picked"
    if vertex in search.preferred:
        return "and is preferred"
    if abs(rival_g - g) > SLACK:
        return f"and had the {'larger' if g > rival_g else 'smaller'} g"
    return "and came first" if search.seed < 0 else "and won the draw"


def describe_offer(playback: Playback, step: Step, offer: Update, name: Namer) -> str:
    """Explain why one successor did or did not get a new parent."""
    decimals = decimals_of(playback)
    via, g = name(offer.parent), format_value(offer.g, decimals)
    own = None
    if offer.outcome == "kept":
        first_node = playback.space.size if step.side == "goal" else 0
        own = playback.state_of(first_node + playback.space.vertex(offer.vertex)).g
    result = CONSEQUENCES[offer.outcome].format(via=via, g=g, own=format_value(own or 0, decimals))
    if len(offer.shape) == 2 and offer.outcome == "opened":
        result = f"so it opens with root {via}, whose g is {g}"
    if offer.outcome == "kept" and playback.search.ordered_by != "f":
        result = "but it was seen before, and keeps its first parent"
    met = bidirectional.describe_new_meeting(playback, name, offer.vertex)
    return f"{name(offer.vertex)}: {playback.search.explain(step, offer, name)}, {result}.{met}"
