"""`Search`, the base class of every algorithm.

It holds the endpoints, the heuristic, the tie-breaking rule, the counters and an optional event
log. Its methods are all that the solver and the debugger need in order to run any algorithm.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from anyangle.core.heuristics import HEURISTICS
from anyangle.core.options import CustomHeuristic
from anyangle.core.queues.queue import pop_order
from anyangle.core.recording.events import Event
from anyangle.core.search.support.goals import Goals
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
"""A tie-break value that sorts before any real g or -g. Preferred vertices get fractions of it."""


class Search:
    """A search that runs one step at a time. `options` must have all its defaults resolved."""

    ordered_by = "f"
    """The key of the open list: "f", "h", or "arrival" for first in, first out."""
    from_both_ends = False
    can_be_kept = False
    """Whether the object can be cached for another query.

    Such a class implements `reclaim`, and holds no large arrays of its own after `release`.
    """

    def __init__(self, space: Space, options: Options) -> None:
        self.space: Space = space if is_built_in_class(type(self)) else guarded(self, space)
        self.custom_h = (
            options.heuristic if isinstance(options.heuristic, CustomHeuristic) else None
        )
        self.heuristic = HEURISTICS["zero" if self.custom_h else str(options.heuristic)]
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
        """Whether the goal wins ties. Agents stop once g(goal) is no more than the least f."""
        self.goal_set: Goals | None = None
        """Set if there are several goals. `goal` then becomes the one that is reached."""
        self.wants_closest, self.closest_vertex = options.closest, -1
        """`closest_vertex` is the expanded vertex nearest to a goal, or -1 if there is none."""
        self.is_limited, self.limit_reached = options.max_expansions is not None, False
        self.max_expansions = options.max_expansions or 0
        self.finished, self.found = True, False
        self.steps = self.expansions = self.generated = self.los_checks = 0

    def set_goals(self, vertices: list[int]) -> None:
        """Make the next search end at any of these vertices. Give `begin` one of them."""
        self.goal_set = Goals(self.space, self.heuristic, vertices)

    def begin(self, start: int, goal: int) -> None:
        """Start a new search, discarding the state of the previous one."""
        self.start = start
        if self.goal_set is not None:
            self.goal_set.sort_from(start)
        self.aim_at(goal)

    def aim_at(self, goal: int) -> None:
        """Set the goal and reset the counters, but keep the search tree."""
        self.goal = goal
        self.steps = self.expansions = self.generated = self.los_checks = 0
        self.finished = self.found = self.limit_reached = False

    def step(self) -> None:
        """Expand one vertex, or finish."""
        raise NotImplementedError

    def advance(self, steps: int) -> None:
        """Take up to `steps` steps, stopping early if the search finishes."""
        while steps > 0 and not self.finished:
            self.steps += 1
            self.step()
            steps -= 1

    def repeated_expansions(self) -> list[int]:
        """Return the numbers of the expansions that were re-expansions, in increasing order."""
        return []

    def route(self) -> list[int]:
        """Return the vertices from the start to the goal, or if it failed to `closest_vertex`."""
        raise NotImplementedError

    def path(self) -> list[Point]:
        """Return the route as points of the map."""
        return [self.space.point(vertex) for vertex in self.route()]

    def repair(self, goal: int, walls: list[int]) -> None:
        """Resume the last search after the goal has moved and the cells `walls` are blocked."""
        raise NotImplementedError

    def release(self) -> None:
        """Return the search's arrays for other searches to reuse. It must not step afterwards."""

    def reclaim(self) -> bool:
        """Take back the released arrays. Return False if another search is using them."""
        raise NotImplementedError

    def h(self, vertex: int) -> float:
        """Return the estimated cost from the vertex to the goal, before weighting."""
        if self.custom_h is not None:
            return self.custom_estimate(vertex)
        if self.goal_set is not None:
            return self.goal_set.estimate(vertex)
        return self.space.estimate(self.heuristic, vertex, self.goal)

    def custom_estimate(self, vertex: int) -> float:
        """Return the least value of the user's heuristic over the goals."""
        assert self.custom_h is not None
        point, least = self.space.point(vertex), float("inf")
        for goal in (self.goal,) if self.goal_set is None else self.goal_set.members:
            least = min(least, self.custom_h.estimate(point, self.space.point(goal)))
        return least

    def estimates(self, vertices: Ints) -> Floats:
        """Return the h of each of the vertices."""
        estimates = floats(len(vertices))
        for at in range(len(vertices)):
            estimates[at] = self.h(vertices[at])
        return estimates

    def point(self, vertex: int) -> Point:
        return self.space.point(vertex)

    def shape(self, node: int) -> tuple[Point, ...]:
        """Return the outline of a node that is not a vertex, such as an interval or a block.

        Such nodes are numbered after the vertices. A vertex has an empty outline.
        """
        return ()

    def tie_break(self, vertex: int, g: float) -> float:
        """Return the value that orders vertices of equal f. The smallest is expanded first."""
        if self.goal_first and vertex == self.goal:
            return 2 * BEFORE_ANY_G
        if self.preferred and vertex in self.preferred:
            return self.preferred[vertex]
        return self.tie_sign * g

    def f_from(self, g: Any, h: Any) -> Any:
        """Return the f to display for g and h, which may be numbers or arrays."""
        return h if self.ordered_by == "h" else g + self.weight * h

    def pop_order(self, vertex: int, g: float, arrival: int) -> tuple[float, ...]:
        """Return a sort key that predicts the order in which open vertices will be popped."""
        f = self.f_from(g, self.h(vertex))
        return pop_order(vertex, f, self.tie_break(vertex, g), arrival, self.seed)

    def sees(self, source: int, target: int) -> bool:
        """Return whether there is a line of sight. The check is counted and logged."""
        clear = self.space.line_of_sight(source, target)
        self.count_sight(source, target, clear)
        return clear

    def count_sight(self, source: int, target: int, clear: bool) -> None:
        self.los_checks += 1
        if self.log is not None:
            self.log.add(Event.SEEN if clear else Event.HIDDEN, target, source, 0)

    def note(self, vertex: int, first: float, second: float) -> None:
        """Log two values of the algorithm's own for a vertex. `note_names` labels them."""
        if self.log is not None:
            self.log.add(Event.NOTED, vertex, 0, first)
            self.log.add(Event.NOTED, vertex, 1, second)

    def note_names(self) -> tuple[str, ...]:
        """Return the labels of the two values that this algorithm passes to `note`."""
        return ()

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        """Return a clause for the app that says why a successor was offered this parent."""
        return f"it is one move from {name(update.parent)}"
