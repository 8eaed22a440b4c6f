"""The Options of a search, and the validation of each one."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Real
from typing import Any

from anyangle.core.errors import CallError, InputError
from anyangle.core.heuristics import HEURISTICS
from anyangle.core.problem import COST_RANGE, Point
from anyangle.core.support.validation import (
    as_flag,
    as_integer,
    as_iterable,
    as_number,
    as_place,
    as_point,
    one_or_many,
    validates_call,
)

DIAGONAL_RULES = {"both-sides": 2, "one-side": 1, "any": 0}
"""How many of the two cells beside a diagonal must be free."""
GAP_RULES = ("open", "closed")
MAX_WEIGHT = 1e100
PARTIAL_OPTIONS = ("goals", "closest", "max_expansions")
"""The options that let a search end somewhere other than at one given goal."""
QUEUE_NAMES = ("heap", "buckets", "heapq")
TIE_RULES = ("larger-g", "smaller-g")


def cuts_corners(diagonals: str | None) -> bool:
    return diagonals not in (None, "both-sides")


class CustomHeuristic(str):
    """The name of a user's heuristic, with the function itself as an attribute."""

    function: Callable[[Point, Point], float]

    @classmethod
    def of(cls, name: str, function: Callable[[Point, Point], float]) -> CustomHeuristic:
        heuristic = cls(f"own {name}" if name in HEURISTICS else name)
        heuristic.function = function
        return heuristic

    def estimate(self, vertex: Point, goal: Point) -> float:
        h = self.function(vertex, goal)
        if not (isinstance(h, Real) and 0 <= as_number(h, "h") <= sys.float_info.max):
            raise InputError(
                f"the heuristic {self} gives {h!r} for {vertex}, "
                "but h must be a finite number of 0 or more"
            )
        return float(h)


def names_a_file(choice: object) -> bool:
    return isinstance(choice, str) and (".py:" in choice or choice.endswith(".py"))


@dataclass(frozen=True, kw_only=True)
class Options:
    """The search options. None means the default for the problem and the algorithm."""

    algo: str | type = "astar"
    """A name, a subclass of one of the searches, or "FILE.py:Class"."""
    graph: str | None = None
    gaps: str | None = None
    diagonals: str | None = None
    """On cell8, the side cells that a diagonal needs free: "both-sides", "one-side" or "any"."""
    radius: float | None = None
    """A cell counts as blocked if its centre is nearer than this to a wall or the map's edge."""
    heuristic: str | Callable[[Point, Point], float] | None = None
    """A name, any function of a vertex and the goal, or "FILE.py:function"."""
    weight: float = 1.0
    ties: str = "larger-g"
    seed: int | None = None
    """Breaks the remaining ties at random. Without a seed they go first in, first out."""
    prefer: Sequence[Point | str] = ()
    """Among vertices tied on f these go first, in this order."""
    picks: Mapping[int, Point] = field(default_factory=dict)
    """For a step's number, the vertex to take at that step if it is tied for the least f."""
    parents: Mapping[Point, Point] = field(default_factory=dict)
    """For a picked vertex, the parent to take if that gives it the same g."""
    start: Point | str | None = None
    goal: Point | str | None = None
    goals: Sequence[Point | str] | None = None
    """Several goals, in place of `goal`. The search ends at the first one that it reaches."""
    closest: bool = False
    """If no goal is reached, return the path to the expanded vertex that is nearest to one."""
    max_expansions: int | None = None
    """Give up if the search needs more expansions than this."""
    metres: bool = False
    """On a ROS map, the endpoints, `radius` and the result are in metres, and not in pixels."""
    queue: str = "heap"
    clear_endpoints: bool = False
    """Free the cells of the start and the goal if they are blocked."""
    agent: str | type | None = None
    """The agent that walks through unknown terrain. It takes the place of `algo`."""
    sight: int = 1
    """How many cells away an agent sees."""
    presume: float = 1.0
    """What an agent takes a cell to cost until it has seen it."""

    def filled_in(self, **resolved: Any) -> Options:
        """Return a copy with these values, which are trusted and so not validated."""
        changed = object.__new__(Options)
        vars(changed).update(vars(self), **resolved)
        return changed

    def but(self, **changes: Any) -> Options:
        """Return a copy with some options changed. It is much faster than `dataclasses.replace`."""
        if not changes:
            return self
        changed = object.__new__(Options)
        fields = vars(changed)
        fields.update(vars(self))
        for name, value in changes.items():
            if name not in fields:
                raise CallError(f"there is no option {name!r}: choose from {', '.join(fields)}")
            if value is not fields[name]:
                fields[name] = VALIDATORS[name](value)
        return changed

    def __post_init__(self) -> None:
        fields = vars(self)
        for name, check in VALIDATORS.items():
            fields[name] = check(fields[name])


Options.__init__ = validates_call(Options.__init__)  # type: ignore[method-assign]


def check_choice(what: str, name: str | None, choices: Collection[str]) -> None:
    if name is not None and not (isinstance(name, str) and name in choices):
        raise InputError(f"there is no {what} {name!r}: choose from {', '.join(choices)}")


def _one_of(what: str, choices: Collection[str], default: str | None) -> Callable[[Any], Any]:
    def check(name: Any) -> Any:
        check_choice(what, name, choices)
        return name or default

    return check


def _search(choice: Any) -> Any:
    if not isinstance(choice, (str, type)):
        raise InputError(f"{choice!r} is not an algorithm: give a name, or a subclass of a search")
    return choice


def _graph(name: Any) -> Any:
    if not (name is None or isinstance(name, str)):
        raise InputError(f"the graph must be a name such as 'corner8', not {name!r}")
    return name


def _heuristic(choice: Any) -> Any:
    if not (callable(choice) or isinstance(choice, CustomHeuristic)):
        check_choice("heuristic", None if names_a_file(choice) else choice, HEURISTICS)
    return choice


def _weight(value: Any) -> float:
    weight = as_number(value, "the weight")
    if not 0 <= weight < math.inf:
        raise InputError(f"the weight must be a number of 0 or more, not {weight}")
    if weight > MAX_WEIGHT:
        raise InputError(f"a weight above {MAX_WEIGHT:g} would overflow f")
    return weight


def _radius(value: Any) -> float | None:
    if value is None:
        return None
    radius = as_number(value, "the radius")
    if not 0 <= radius <= sys.float_info.max:
        raise InputError(f"the radius must be a number of 0 or more, not {radius}")
    return radius


def _sight(value: Any) -> int:
    sight = (
        sys.maxsize if type(value) is float and value == math.inf else as_integer(value, "sight")
    )
    if sight < 1:
        raise InputError(f"an agent must see at least 1 cell away, not {sight}")
    return sight


def _presume(value: Any) -> float:
    cost, (low, high) = as_number(value, "the presumed cost"), COST_RANGE
    if not low <= cost <= high:
        raise InputError(f"the presumed cost must lie between {low:g} and {high:g}, not {cost:g}")
    return cost


def _preferred(places: Any) -> tuple[Point | str, ...]:
    listed = [places] if isinstance(places, str) else () if places is None else places
    return tuple(as_place(each, "a preferred vertex") for each in as_iterable(listed, "prefer"))


def _goals(places: Any) -> tuple[Point | str, ...] | None:
    if places is None:
        return None
    listed = [places] if isinstance(places, str) else one_or_many(places, "goals")
    goals = tuple([as_place(each, "each of the goals") for each in listed])
    if not goals or "" in goals:
        raise InputError("goals must hold at least one point, and no empty label")
    return goals


def _max_expansions(value: Any) -> int | None:
    if value is None:
        return None
    limit = as_integer(value, "max_expansions")
    if limit < 1:
        raise InputError(f"max_expansions must be 1 or more, not {limit}")
    return min(limit, sys.maxsize)


def _points_by(key: Callable[[Any, str], Any], name: str) -> Callable[[Any], Any]:
    def check(table: Any) -> dict[Any, Point]:
        if not isinstance(table, Mapping):
            raise InputError(f"{name} must be a dict, not {table!r}")
        return {
            key(each, f"a key of {name}"): as_point(point, f"a value of {name}")
            for each, point in table.items()
        }

    return check


VALIDATORS: dict[str, Callable[[Any], Any]] = {
    "algo": _search,
    "graph": _graph,
    "gaps": _one_of("gap rule", GAP_RULES, None),
    "diagonals": _one_of("rule for diagonals", DIAGONAL_RULES, None),
    "radius": _radius,
    "heuristic": _heuristic,
    "weight": _weight,
    "ties": _one_of("tie rule", TIE_RULES, "larger-g"),
    "seed": lambda seed: None if seed is None else as_integer(seed, "the seed"),
    "prefer": _preferred,
    "picks": _points_by(as_integer, "picks"),
    "parents": _points_by(as_point, "parents"),
    "start": lambda place: None if place is None else as_place(place, "the start"),
    "goal": lambda place: None if place is None else as_place(place, "the goal"),
    "goals": _goals,
    "closest": lambda flag: as_flag(flag, "closest"),
    "max_expansions": _max_expansions,
    "metres": lambda flag: as_flag(flag, "metres"),
    "queue": _one_of("queue", QUEUE_NAMES, "heap"),
    "clear_endpoints": lambda flag: as_flag(flag, "clear_endpoints"),
    "agent": lambda choice: None if choice is None else _search(choice),
    "sight": _sight,
    "presume": _presume,
}
"""For each option, the function that validates what was given and returns a plain value."""
