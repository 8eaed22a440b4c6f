"""What every search has: a question, counters, and a log when someone is listening."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from anyangle.core.heuristics import HEURISTICS
from anyangle.core.options import CustomHeuristic
from anyangle.core.queues.queue import pop_order
from anyangle.core.recording.events import Event
from anyangle.core.search.support.guards import guarded
from anyangle.core.support.buffers import Floats, Ints, floats
from anyangle.core.support.compiled import is_built_in_class

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.problem import Point
    from anyangle.core.recording.log import Log
    from anyangle.core.spaces.space import Space
    from anyangle.core.step import Namer, Step, Update

BEFORE_ANY_G = -1e18


class Search:
    """A search that runs one step at a time. `options` must have no defaults left to fill in."""

    ordered_by = "f"
    """What comes first in the open list: the least "f" or "h", or the earliest "arrival"."""
    from_both_ends = False
    can_be_kept = False
    """It has a `reclaim`, and holds no large arrays of its own while it waits for that."""

    def __init__(self, space: Space, options: Options) -> None:
        self.space: Space = space if is_built_in_class(type(self)) else guarded(self, space)
        self.own_h = options.heuristic if isinstance(options.heuristic, CustomHeuristic) else None
        self.heuristic = HEURISTICS["zero" if self.own_h else str(options.heuristic)]
        self.weight = options.weight
        self.tie_sign = -1 if options.ties == "larger-g" else 1
        self.seed = -1 if options.seed is None else options.seed % 2**31
        self.preferred = {
            space.vertex(point): BEFORE_ANY_G / place
            for place, point in reversed(list(enumerate(options.prefer, 1)))
            if not isinstance(point, str)
        }
        self.picks = {step: space.vertex(point) for step, point in options.picks.items()}
        self.adopted = {space.vertex(v): space.vertex(p) for v, p in options.parents.items()}
        self.log: Log | None = None
        self.goal_first = options.agent is not None
        """Agents stop as soon as g(goal) is no more than the least f."""
        self.finished, self.found = True, False
        self.steps = self.expansions = self.generated = self.los_checks = 0

    def begin(self, start: int, goal: int) -> None:
        """Start afresh."""
        self.start = start
        self.aim_at(goal)

    def aim_at(self, goal: int) -> None:
        self.goal = goal
        self.steps = self.expansions = self.generated = self.los_checks = 0
        self.finished = self.found = False

    def step(self) -> None:
        """Expand one vertex, or finish."""
        raise NotImplementedError

    def advance(self, steps: int) -> None:
        while steps > 0 and not self.finished:
            self.steps += 1
            self.step()
            steps -= 1

    def repeated_expansions(self) -> list[int]:
        """The numbers, in order, of the expansions that took something expanded before."""
        return []

    def route(self) -> list[int]:
        """The vertices from the start to the goal, once it is found."""
        raise NotImplementedError

    def path(self) -> list[Point]:
        return [self.space.point(vertex) for vertex in self.route()]

    def repair(self, goal: int, walls: list[int]) -> None:
        """Go on from the last search, now that the goal has moved and some cells are walls."""
        raise NotImplementedError

    def release(self) -> None:
        """Hand back what the next search can use again. This one must not step after it."""

    def reclaim(self) -> bool:
        """Take back what was released, so as to begin again. False if another search has it."""
        raise NotImplementedError

    def h(self, vertex: int) -> float:
        if self.own_h is not None:
            return self.own_h.estimate(self.space.point(vertex), self.space.point(self.goal))
        return self.space.estimate(self.heuristic, vertex, self.goal)

    def estimates(self, vertices: Ints) -> Floats:
        """The h of many vertices."""
        estimates = floats(len(vertices))
        for at in range(len(vertices)):
            estimates[at] = self.h(vertices[at])
        return estimates

    def point(self, vertex: int) -> Point:
        return self.space.point(vertex)

    def shape(self, node: int) -> tuple[Point, ...]:
        """A search may number nodes of its own after the vertices. This is the outline of one."""
        return ()

    def tie_break(self, vertex: int, g: float) -> float:
        """Among equal f, the smallest of these goes first."""
        if self.goal_first and vertex == self.goal:
            return 2 * BEFORE_ANY_G
        if self.preferred and vertex in self.preferred:
            return self.preferred[vertex]
        return self.tie_sign * g

    def f_from(self, g: Any, h: Any) -> Any:
        """The f to show, for numbers or for arrays of them."""
        return h if self.ordered_by == "h" else g + self.weight * h

    def pop_order(self, vertex: int, g: float, arrival: int) -> tuple[float, ...]:
        f = self.f_from(g, self.h(vertex))
        return pop_order(vertex, f, self.tie_break(vertex, g), arrival, self.seed)

    def sees(self, source: int, target: int) -> bool:
        """A line-of-sight check, counted and recorded."""
        clear = self.space.line_of_sight(source, target)
        self.count_sight(source, target, clear)
        return clear

    def count_sight(self, source: int, target: int, clear: bool) -> None:
        self.los_checks += 1
        if self.log is not None:
            self.log.add(Event.SEEN if clear else Event.HIDDEN, target, source, 0)

    def note(self, vertex: int, first: float, second: float) -> None:
        if self.log is not None:
            self.log.add(Event.NOTED, vertex, 0, first)
            self.log.add(Event.NOTED, vertex, 1, second)

    def note_names(self) -> tuple[str, ...]:
        """What the two values in this algorithm's notes are called."""
        return ()

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        """Why a successor was offered this parent: the first half of a sentence."""
        return f"it is one move from {name(update.parent)}"
