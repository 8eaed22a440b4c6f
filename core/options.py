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
    """The options of a search. Each is also a keyword of `solve`, `steps` and `navigate`.

    All are optional and given by keyword. None selects the default for the problem and the
    algorithm. A point is (x, y) or (x, y, z), and a label is a vertex's name, such as "A4".

    Parameters
    ----------
    algo : str or class, default "astar"
        A name such as "theta", "lazy-theta", "anya" or "jps", a subclass of a built-in search,
        or "FILE.py:Class". The error for an unknown name lists them all.
    graph : str, optional
        The vertices and moves. On a Grid, "corner8" and "corner4" join the corners of cells, and
        "cell8" and "cell4" join their centres. The default is the problem's graph.
    gaps : {"open", "closed"}, optional
        On a graph of corners, whether a path may pass between walls that touch diagonally.
        The default is the problem's rule.
    diagonals : {"both-sides", "one-side", "any"}, optional
        On "cell8", which of the two cells beside a diagonal move must be free. The default is both.
    radius : float, optional
        The traveller's size. A cell counts as blocked if its centre is nearer than this to a wall
        or the map's edge. On a navigation mesh, paths keep this far from obstacles.
    heuristic : str or function, optional
        "octile", "euclidean", "manhattan", "zero", a function of two points (vertex, goal), or
        "FILE.py:function". The default is the best admissible one.
    weight : float, default 1
        The factor in f = g + weight * h. Above 1, the search usually expands fewer vertices, but
        may return a longer path.
    ties : {"larger-g", "smaller-g"}, default "larger-g"
        Which vertex is expanded first among those with equal f.
    seed : int, optional
        Break the remaining ties at random. Without a seed they go first in, first out.
    prefer : sequence of points or labels
        Vertices that go first, in this order, when they are tied on f.
    picks : dict of int to point
        For a step's number, the vertex to expand at that step if it is tied for the least f.
    parents : dict of point to point
        For a vertex in `picks`, the parent to take if that parent gives it the same g.
    start, goal : point or label, optional
        Endpoints to use in place of the problem's.
    goals : sequence of points or labels, optional
        Several goals, in place of `goal`. The search ends at the first one that it reaches.
    closest : bool, default False
        If no goal is reached, return the path to the expanded vertex that is nearest to a goal.
    max_expansions : int, optional
        Give up if the search needs more expansions than this.
    metres : bool, default False
        On a ROS map, measure the endpoints, `radius` and the result in metres instead of pixels.
    queue : {"heap", "buckets", "heapq"}, default "heap"
        The data structure of the open list.
    clear_endpoints : bool, default False
        Free the cells of the start and the goal if they are blocked.
    agent : str or class, optional
        The agent that `navigate` uses in place of `algo`: a name such as "forward" (its default),
        "adaptive" or "dstar-lite", a class, or "FILE.py:Class".
    sight : int, default 1
        How many cells away an agent sees.
    presume : float, default 1
        The cost that an agent assumes for a cell that it has not seen.

    Raises
    ------
    InputError
        If a keyword is unknown or a value is invalid. The names of algorithms, agents and graphs
        are checked later, when a search uses them.

    Examples
    --------
    >>> from anyangle.maps import load
    >>> options = Options(algo="theta", weight=2)
    >>> solve(load("islands"), options).algorithm
    'theta'
    >>> options.but(weight=1.5).weight
    1.5
    """

    algo: str | type = "astar"
    graph: str | None = None
    gaps: str | None = None
    diagonals: str | None = None
    radius: float | None = None
    heuristic: str | Callable[[Point, Point], float] | None = None
    weight: float = 1.0
    ties: str = "larger-g"
    seed: int | None = None
    prefer: Sequence[Point | str] = ()
    picks: Mapping[int, Point] = field(default_factory=dict)
    parents: Mapping[Point, Point] = field(default_factory=dict)
    start: Point | str | None = None
    goal: Point | str | None = None
    goals: Sequence[Point | str] | None = None
    closest: bool = False
    max_expansions: int | None = None
    metres: bool = False
    queue: str = "heap"
    clear_endpoints: bool = False
    agent: str | type | None = None
    sight: int = 1
    presume: float = 1.0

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
