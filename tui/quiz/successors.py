"""Asks what an offer does to the g or the parent of a vertex.

The answer is the one in the search's log. The other routes are worked out only to explain it, and
to find the parents that are equally good.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from anyangle.core.recording.events import Status
from anyangle.core.spaces.space import Edges
from anyangle.core.support.tolerances import SAME_G
from anyangle.tui.quiz.question import DecidingRule, Kind, QuizQuestion

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.replay.playback import Playback
    from anyangle.core.step import Namer, Update

LONGEST_SIGHT_TO_JUDGE = 8
"""A longer line of sight cannot be judged by eye in a terminal, so the question states it."""
CHECKS = {"confirmed": DecidingRule.CONFIRMED, "repaired": DecidingRule.REPAIRED}


class Route(NamedTuple):
    """A way to reach the vertex in question: the g of `via`, and the cost from there."""

    via: Point
    g_via: float
    cost: float

    @property
    def g(self) -> float:
        return self.g_via + self.cost


def case_of(offer: Update, any_angle: bool, from_start: bool) -> DecidingRule:
    if from_start:  # The start is its own parent, so Path 1 and Path 2 are the same.
        return DecidingRule.NEW
    if offer.outcome in CHECKS:
        return CHECKS[offer.outcome]
    if offer.outcome == "kept":
        return DecidingRule.KEPT
    if offer.sights:
        return DecidingRule.HIDDEN if offer.sights[0].blocked_by else DecidingRule.IN_SIGHT
    if offer.outcome == "improved":
        return DecidingRule.IMPROVED
    return DecidingRule.ASSUMED if any_angle else DecidingRule.NEW


@dataclass(frozen=True)
class Offer:
    """The offer that the expansion of `current` makes next, just after the playhead."""

    playback: Playback
    name: Namer
    current: Point
    update: Update
    any_angle: bool

    def ask(self, kind: Kind) -> QuizQuestion:
        update, name = self.update, self.name
        subject, before = name(update.vertex), self.playback.state(update.vertex)
        is_check, is_kept = update.outcome in CHECKS, update.outcome == "kept"
        routes = self._routes_of_check() if is_check else self._routes_of_successor()
        offered = next(route for route in routes if route.via == update.parent)
        g, parent = update.g, update.parent
        if is_kept:
            assert before.g is not None and before.parent is not None
            g, parent = before.g, before.parent

        # A route that is blocked, or that a passed check never looks at, is not a candidate.
        candidates = routes[1:] if self._wall else routes[:1] if is_check else routes
        equals = [route for route in candidates if abs(route.g - g) < SAME_G]
        rounded = [round(r.g_via, 2) + cost for r in equals for cost in (r.cost, round(r.cost, 2))]

        asked = f"Which is {subject}'s parent"
        if kind is Kind.G:
            asked = f"What is {self._g_of(update.vertex)}"
        event = "the line-of-sight check" if is_check else "this expansion"
        return QuizQuestion(
            kind=kind,
            case=case_of(update, self.any_angle, self._is_from_start),
            prompt=f"{asked} after {event}?",
            explanation=self._explain_check(offered) if is_check else self._explain(offered),
            vertices=list(dict.fromkeys([parent, *(route.via for route in equals)])),
            numbers=[g, *rounded],
            subject=update.vertex,
            sight_from=update.sights[0].source if self._is_judged_by_eye else None,
            givens=self._givens_of_check(routes) if is_check else self._givens(routes),
        )

    @property
    def _is_from_start(self) -> bool:
        return self.playback.state(self.current).parent == self.current

    @property
    def _wall(self) -> Point | None:
        return self.update.sights[0].blocked_by if self.update.sights else None

    @property
    def _is_judged_by_eye(self) -> bool:
        sights = self.update.sights
        if not sights or len(sights[0].source) > 2 or self._is_from_start:
            return False
        return self._straight_from(sights[0].source).cost <= LONGEST_SIGHT_TO_JUDGE

    def _g(self, point: Point) -> float:
        return self.playback.state(point).g or 0.0

    def _g_of(self, point: Point) -> str:
        return f"g({self.name(point).strip('()')})"

    def _straight_from(self, via: Point) -> Route:
        space = self.playback.space
        cost = space.distance(space.vertex(via), space.vertex(self.update.vertex))
        return Route(via, self._g(via), cost)

    def _routes_of_successor(self) -> list[Route]:
        """Return Path 2, if the algorithm has one, and then Path 1."""
        if not self.any_angle:
            g = self._g(self.current)
            return [Route(self.current, g, self.update.g - g)]
        parent = self.playback.state(self.current).parent or self.current
        return [self._straight_from(via) for via in dict.fromkeys([parent, self.current])]

    def _routes_of_check(self) -> list[Route]:
        """Return the route that was assumed, and then those through the closed neighbours."""
        playback, space = self.playback, self.playback.space
        edges = Edges(space.max_degree)
        space.predecessors(space.vertex(self.current), playback.search.start, edges)
        neighbours = [playback.state_of(edges.to[at]) for at in range(edges.count)]
        return [self._straight_from(self.update.sights[0].source)] + [
            Route(state.point, state.g or 0.0, edges.length[at])
            for at, state in enumerate(neighbours)
            if state.status is Status.CLOSED
        ]

    # What the user is told before answering

    def _terms(self, route: Route) -> str:
        via, subject = self.name(route.via), self.name(self.update.vertex)
        return f"{self._g_of(route.via)}={route.g_via:.2f}, cost({via},{subject})={route.cost:.2f}"

    def _so_far(self) -> str:
        state = self.playback.state(self.update.vertex)
        if state.parent is None:
            return f"{self.name(state.point)} is new."
        return f"{self.name(state.point)} has g={state.g:.2f}, parent {self.name(state.parent)}."

    def _givens(self, routes: list[Route]) -> str:
        said = f"Expanding {self.name(self.current)}: {self._terms(routes[-1])}."
        if len(routes) > 1:
            said += f" Its parent is {self.name(routes[0].via)}: {self._terms(routes[0])}."
        return f"{said} {self._so_far()}{self._stated_sight()}"

    def _givens_of_check(self, routes: list[Route]) -> str:
        sums = [f"{self.name(each.via)} {each.g_via:.2f}+{each.cost:.2f}" for each in routes[1:]]
        said = f"{self._so_far()}{self._stated_sight()}"
        return f"{said} Its closed neighbours, with g+cost: {', '.join(sums)}."

    def _stated_sight(self) -> str:
        sights = self.update.sights
        if not sights or self._is_judged_by_eye or self._is_from_start:
            return ""
        return f" {self.name(sights[0].source)} {'cannot' if self._wall else 'can'} see it."

    # What the user is told afterwards

    def _sum(self, route: Route) -> str:
        via, subject = self.name(route.via), self.name(self.update.vertex)
        terms = f"{route.g_via:.2f} + {route.cost:.2f}"
        return f"{self._g_of(route.via)} + cost({via},{subject}) = {terms} = {route.g:.2f}"

    def _sight(self) -> str:
        source, subject = self.name(self.update.sights[0].source), self.name(self.update.vertex)
        if self._wall is None:
            return f"{source} sees {subject}"
        wall = self.playback.space.name_wall(self.name(self._wall))
        return f"The line from {source} to {subject} is blocked by {wall}"

    def _explain(self, offered: Route) -> str:
        update, name = self.update, self.name
        before, said = self.playback.state(update.vertex), self._sum(offered)
        if self.any_angle and not self._is_from_start:
            reason = self._sight() if update.sights else "Line of sight is assumed"
            said = f"{reason}, so Path {1 if self._wall else 2}: {said}"
        if before.g is None or before.parent is None:
            return f"{said}, with parent {name(update.parent)}."
        if update.outcome == "kept":
            kept = f"{name(update.vertex)} keeps its g and its parent {name(before.parent)}"
            return f"{said}. That does not beat {before.g:.2f}, so {kept}."
        return f"{said}. That beats {before.g:.2f}, so the parent becomes {name(update.parent)}."

    def _explain_check(self, taken: Route) -> str:
        parent = self.name(taken.via)
        if self._wall is None:
            return f"{self._sight()}, so the parent stays {parent} and g stays {taken.g:.2f}."
        return f"{self._sight()}. The best closed neighbour is {parent}: {self._sum(taken)}."
