"""Run-time checks for a user's subclass of a search.

`guarded` replaces some methods of the search object with those of a `Guard`, which validate
arguments and results. A mistake, such as a cycle of parents or an endless loop, then raises an
`InputError` that describes it. Built-in searches are not guarded.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.errors import InputError, user_code_error
from anyangle.core.labels import coordinates_of
from anyangle.core.recording.events import Event
from anyangle.core.recording.log import Log
from anyangle.core.search.support.checked_parts import MAX_NODES, CheckedLog, CheckedQueue, as_float
from anyangle.core.spaces.checked import CheckedSpace, read_only
from anyangle.core.support.compiled import user_overrides
from anyangle.core.support.tolerances import ROUNDING_ERROR
from anyangle.core.support.validation import as_list, as_point

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.spaces.space import Space
    from anyangle.core.step import Namer, Step, Update

MAX_STEPS_PER_VERTEX, SPARE_STEPS = 100, 1000
"""A search is taken to be in an endless loop after this many steps per vertex, plus the spare
steps. The limit is generous, to allow for re-expansions and for very small maps.
"""
MAX_G_TO_FILL = 20_000_000
"""On maps with more vertices, g is not filled with infinity: that would touch too much memory."""
GUARDED_IF_OVERRIDDEN = "h", "tie_break", "select", "explain"
ALWAYS_GUARDED = (
    *("begin", "forget_all", "repair", "step"),
    *("sees", "relax", "relax_straight", "route", "path"),
)
COUNT_REEXPANSIONS = "close", "record", "repeated_expansions"


def guarded(search: Any, space: Any) -> Any:
    """Wrap the search's methods in checks, and return the checked space that it must use."""
    guard = Guard(search, space)
    overridden = [name for name in GUARDED_IF_OVERRIDDEN if user_overrides(type(search), name)]
    # Only subclasses of BestFirst have `relax`.
    counting = COUNT_REEXPANSIONS if hasattr(search, "relax") else ()
    for name in *ALWAYS_GUARDED, *counting, *overridden:
        if hasattr(search, name):
            guard.unchecked[name] = getattr(search, name)
            setattr(search, name, getattr(guard, name))
    if "explain" not in overridden:
        # The base class's explanation may be false for the subclass.
        search.explain = _generic_explanation
    return guard.space


def _generic_explanation(step: Step, update: Update, name: Namer) -> str:
    return f"it is offered the route by {name(update.parent)}"


class Guard:
    """The checking versions of a search's methods. `unchecked` holds the originals by name."""

    def __init__(self, search: Any, space: Any) -> None:
        self.search, self.raw_space = search, None
        self.space: CheckedSpace = space
        if not isinstance(space, CheckedSpace):
            self.space, self.raw_space = CheckedSpace(space), space
            # Spare workspaces belong to compiled searches, so `__init__` must not borrow one.
            space.spare_workspaces.clear()
        self.steps, self.is_stepping = 0, False
        self.sights_left = self.max_sights = (MAX_STEPS_PER_VERTEX + space.max_degree) * space.size
        self.unchecked: dict[str, Callable[..., Any]] = {}
        self.has_children: set[int] = set()
        self.expanded: dict[int, int] = {}
        """The number of each vertex's latest expansion."""
        self.repeats: list[int] = []

    def wrap_parts(self) -> None:
        """Wrap the space, log and open list that the search acquired after it was guarded."""
        search = self.search
        if (raw := self.raw_space) is not None:
            vars(search).update({k: self.space for k, v in vars(search).items() if v is raw})
            if "free" in vars(search):
                search.free = read_only(search.free)
            self.raw_space = None
        if isinstance(search.log, Log):
            search.log = CheckedLog(search.log, self.space)
        if hasattr(search, "workspace") and not isinstance(search.open, CheckedQueue):
            search.open = CheckedQueue(search.open, self.space)

    def reset_limits(self) -> None:
        """Reset the limits and counters before a search begins or is repaired."""
        if self.is_stepping:
            raise user_code_error("a search cannot begin again from within one of its steps")
        self.steps, self.sights_left = 0, self.max_sights
        self.expanded, self.repeats = {}, []
        self.wrap_parts()

    def begin(self, start: int, goal: int) -> None:
        self.reset_limits()
        search = self.search
        self.unchecked["begin"](*(self.space.check_vertex(end, "begin") for end in (start, goal)))
        if not hasattr(search, "goal"):
            raise InputError(f"{type(search).__name__}.begin must call super().begin(start, goal)")

    def forget_all(self) -> None:
        """Also set every g to infinity, since a subclass may copy pseudocode that assumes it."""
        self.unchecked["forget_all"]()
        if len(self.search.g) <= MAX_G_TO_FILL:
            np.asarray(self.search.g).fill(np.inf)

    def repair(self, goal: int, walls: list[int]) -> None:
        self.reset_limits()
        self.unchecked["repair"](goal, walls)

    def select(self) -> int:
        chosen = self.unchecked["select"]()
        has_nodes = sum("shape" in vars(each) for each in type(self.search).__mro__) > 1
        receiver = "the loop, from select,"
        if has_nodes:  # Intervals and blocks are not numbered as vertices are.
            return self.space.check_number(chosen, receiver, MAX_NODES)
        return self.space.check_vertex(chosen, receiver)

    def close(self, vertex: int) -> Any:
        answer = self.unchecked["close"](vertex)
        self.count_expansion(vertex)
        return answer

    def record(self, event: int, vertex: int) -> Any:
        # D* Lite and its subclasses record expansions but never call `close`.
        if event == Event.EXPANDED:
            self.count_expansion(vertex)
        return self.unchecked["record"](event, vertex)

    def count_expansion(self, vertex: int) -> None:
        number = self.search.expansions
        if self.expanded.get(vertex, number) != number:
            self.repeats.append(number)
        self.expanded[vertex] = number

    def repeated_expansions(self) -> list[int]:
        return self.repeats or self.unchecked["repeated_expansions"]()

    def sees(self, source: int, target: int) -> Any:
        """Limit the checks in one step, to catch a loop over parents that never ends."""
        self.sights_left -= self.is_stepping
        if self.sights_left < 0:
            raise user_code_error(
                f"one step has checked {self.max_sights:,} lines of sight, and seems never to end"
            )
        return self.unchecked["sees"](source, target)

    def route(self) -> list[int]:
        what = f"the route of {type(self.search).__name__}"
        vertices = as_list(self.unchecked["route"](), what)
        return [self.space.check_vertex(each, what) for each in vertices]

    def path(self) -> list[Point]:
        what = f"the path of {type(self.search).__name__}"
        points = as_list(self.unchecked["path"](), what)
        return [as_point(each, f"each point in {what}") for each in points]

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        reason = self.unchecked["explain"](step, update, name)
        if not isinstance(reason, str):
            raise InputError(
                f"{type(self.search).__name__}.explain must return text, not {reason!r}"
            )
        return reason

    def name(self, vertex: int) -> str:
        return coordinates_of(self.space.point(vertex))

    def relax(self, vertex: int, via: int, g: float) -> Any:
        search = self.search
        check = self.space.check_vertex
        vertex, via, g = (
            check(vertex, "relax"),
            check(via, "relax"),
            as_float(g, "the g given to relax"),
        )
        if via == vertex != search.start and not (
            search.is_generated(vertex) and g > search.g[vertex] - ROUNDING_ERROR
        ):
            raise user_code_error(
                f"{self.name(vertex)} cannot be its own parent: `via` is the vertex that the "
                "route comes from"
            )
        if via != vertex and not search.is_generated(via):
            raise user_code_error(
                f"{self.name(via)} cannot be a parent, since no route has reached it yet"
            )
        if g < 0:
            raise user_code_error(f"the g given to relax is {g:g}, and no route is shorter than 0")
        accepted = self.unchecked["relax"](vertex, via, g)
        self.has_children.add(via)
        if vertex in self.has_children and via != vertex and search.parent[vertex] == via:
            self.check_for_cycle(vertex)
        return accepted

    def check_for_cycle(self, vertex: int) -> None:
        ancestor, seen = self.search.parent[vertex], {vertex}
        while ancestor not in seen:
            if ancestor == self.search.start:
                return
            seen.add(ancestor)
            ancestor = self.search.parent[self.space.check_vertex(ancestor, "self.parent")]
        raise user_code_error(f"the parents of {self.name(vertex)} now form a cycle")

    def relax_straight(self, vertex: int, via: int) -> Any:
        check, name = self.space.check_vertex, "relax_straight"
        return self.unchecked[name](check(vertex, name), check(via, name))

    def h(self, vertex: int) -> float:
        return self.call_for_number("h", vertex)

    def tie_break(self, vertex: int, g: float) -> float:
        return self.call_for_number("tie_break", vertex, g)

    def call_for_number(self, method: str, *arguments: Any) -> float:
        """Call one of the user's methods, and check that it returns a number."""
        value = self.unchecked[method](*arguments)
        if type(value) is float and math.isfinite(value):
            return value
        code = getattr(self.unchecked[method], "__code__", None)
        place = f"{code.co_filename}, line {code.co_firstlineno}: " if code else ""
        return as_float(value, f"{place}what {type(self.search).__name__}.{method} returns", True)

    def step(self) -> None:
        search = self.search
        self.steps, self.sights_left = self.steps + 1, self.max_sights
        if self.steps > MAX_STEPS_PER_VERTEX * self.space.size + SPARE_STEPS:
            raise InputError(
                f"{type(search).__name__} has taken {self.steps:,} steps, over "
                f"{MAX_STEPS_PER_VERTEX} for each vertex. It seems never to end"
            )
        if isinstance(search.log, Log):
            self.wrap_parts()
        log = search.log
        steps, self.is_stepping = log and log.steps, True
        try:
            self.unchecked["step"]()
        finally:
            self.is_stepping = False
        if log and log.steps == steps:
            raise InputError(
                f"a step of {type(search).__name__} recorded nothing, and so cannot be shown: "
                "it must call close or finish"
            )


def check_path(
    space: Space, points: Sequence[Point], start: Point, goal: Point, name: str, interpolates: bool
) -> None:
    """Raise an `InputError` unless the path joins the start to the goal and avoids all walls.

    `name` names the algorithm. If it `interpolates`, points between vertices are allowed, and the
    segments that touch them are not checked.
    """
    between = space.is_between_vertices if interpolates else lambda point: False
    try:
        if not points or (points[0], points[-1]) != (start, goal):
            raise InputError("does not lead from the start to the goal")
        for a, b in pairwise(points):
            if between(a) or between(b):
                continue
            if (cell := space.obstacle(space.vertex(a), space.vertex(b))) >= 0:
                wall = space.name_wall(coordinates_of(space.cell_point(cell)))
                raise InputError(
                    f"goes from {coordinates_of(a)} to {coordinates_of(b)} through {wall}: "
                    "a vertex was given a parent that it cannot see"
                )
        for point in points[1:-1]:
            if not (
                point in (start, goal) or between(point) or space.may_pass(space.vertex(point))
            ):
                raise InputError(f"passes through {coordinates_of(point)}, which is closed")
    except InputError as error:
        raise InputError(f"the path of {name} {error}") from None
