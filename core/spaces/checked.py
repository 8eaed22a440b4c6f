"""A wrapper that validates the calls that a user's search makes to its space.

Compiled spaces do not check array bounds, so a bad vertex number could crash the process.
"""

from __future__ import annotations

import operator
from collections import deque
from collections.abc import Callable
from enum import Enum, auto
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.errors import InputError, user_code_error
from anyangle.core.heuristics import Heuristic
from anyangle.core.spaces.space import Edges
from anyangle.core.support.cache import MAX_SPARE_WORKSPACES
from anyangle.core.support.validation import as_list, as_point

if TYPE_CHECKING:
    from anyangle.core.spaces.space import Space


class ArgumentKind(Enum):
    """What one argument of a space's method must be."""

    VERTEX = auto()
    CELL = auto()
    """Any number below the space's size, including those in the border of walls."""
    WALL = auto()
    """A number that `obstacle` can return."""
    EDGES = auto()
    HEURISTIC = auto()
    PATH = auto()
    X_STEP = auto()
    """Either 0 or the difference between the numbers of two neighbours along this axis."""
    Y_STEP = auto()
    Z_STEP = auto()


VERTEX, CELL = ArgumentKind.VERTEX, ArgumentKind.CELL
AXIS_STEPS = ArgumentKind.X_STEP, ArgumentKind.Y_STEP, ArgumentKind.Z_STEP
Signature = tuple[ArgumentKind, ...]
ARGUMENTS: dict[str, Signature] = {
    **dict.fromkeys(("is_free", "is_in_solid", "may_pass", "moves", "is_corner"), (VERTEX,)),
    **dict.fromkeys(("point", "cell_cost", "is_wall", "vertices_near"), (CELL,)),
    **dict.fromkeys(("cost", "obstacle", "line_of_sight", "is_tangent"), (VERTEX, VERTEX)),
    **dict.fromkeys(("successors", "predecessors"), (VERTEX, CELL, ArgumentKind.EDGES)),
    **dict.fromkeys(("aside", "ahead"), (CELL, CELL, CELL)),
    "cell_point": (ArgumentKind.WALL,),
    "path_cost": (ArgumentKind.PATH,),
    "distance": (CELL, CELL),
    "estimate": (ArgumentKind.HEURISTIC, CELL, CELL),
    "is_closed_at": (VERTEX, *AXIS_STEPS),
}
"""The methods that index arrays with their arguments, and so need them checked."""
CHANGES_THE_MAP = ("block", "connect", "keep_open", "reprice", "store")


def read_only(value: Any) -> Any:
    """Return a read-only view of a buffer, a list as a tuple, and any other value unchanged."""
    if "memoryview" in type(value).__name__:
        return np.asarray(value).data.toreadonly()
    return tuple(value) if isinstance(value, list) else value


def _read_only_result(method: Callable[[], Any]) -> Any:
    return read_only(method())


class CheckedSpace:
    """A proxy for a space. It checks arguments, and hides the methods that change the map."""

    def __init__(self, space: Space) -> None:
        self._space = space
        self._known: set[int] = set()
        """The numbers that have already been validated as vertices."""
        self.spare_workspaces: deque[object] = deque(maxlen=MAX_SPARE_WORKSPACES)
        """A separate pool, so that a bug in the user's code cannot corrupt a later search."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name in CHANGES_THE_MAP:
            raise AttributeError(f"a search cannot use {name!r} of its space")
        value = getattr(self._space, name)
        if kinds := ARGUMENTS.get(name):
            value = self._with_checks(name, value, kinds)
        elif name == "corners":
            value = partial(_read_only_result, value)
        else:
            value = read_only(value)
        setattr(self, name, value)
        return value

    def _with_checks(
        self, name: str, method: Callable[..., Any], kinds: Signature
    ) -> Callable[..., Any]:
        known, check_and_call = self._known, partial(self._call, name, method, kinds)

        def of_two_vertices(*given: Any) -> Any:
            if len(given) == 2:
                a, b = given
                if type(a) is int and type(b) is int and a in known and b in known:
                    return method(a, b)
            return check_and_call(*given)

        return of_two_vertices if kinds in ((VERTEX, VERTEX), (CELL, CELL)) else check_and_call

    def _call(self, name: str, method: Callable[..., Any], kinds: Signature, *given: Any) -> Any:
        if len(given) != len(kinds):
            raise user_code_error(f"space.{name} takes {len(kinds)} arguments, not {len(given)}")
        for kind, value in zip(kinds, given, strict=True):
            if not (type(value) is int and value in self._known and kind in (VERTEX, CELL)):
                self._check(kind, value, name)
        answer = method(*given)
        if kinds[-1] is ArgumentKind.EDGES:
            for vertex in given[-1].to[: given[-1].count]:
                if vertex not in self._known:
                    self.check_vertex(vertex, f"the edges of space.{name}")
        return answer

    def _check(self, kind: ArgumentKind, value: Any, name: str) -> None:
        space = self._space
        if kind is ArgumentKind.HEURISTIC:
            if not isinstance(value, Heuristic):
                raise user_code_error(f"space.{name} takes self.heuristic first, not {value!r}")
        elif kind is ArgumentKind.EDGES:
            if not isinstance(value, Edges) or len(value.to) < space.max_degree:
                raise user_code_error(
                    "successors and predecessors fill an Edges, such as self.edges"
                )
        elif kind is VERTEX:
            self.check_vertex(value, f"space.{name}")
        elif kind in AXIS_STEPS:
            step = (1, self.stride, self.plane)[AXIS_STEPS.index(kind)]
            if not (isinstance(value, int | np.integer) and value in (0, step)):
                raise user_code_error(f"space.{name} got {value!r} for a step of 0 or {step}")
        elif kind is ArgumentKind.PATH:
            for point in as_list(value, "a path"):
                if not space.is_between_vertices(as_point(point, "each point of a path")):
                    space.vertex(point)
        else:
            polygons = getattr(space, "polygons", 0) if kind is ArgumentKind.WALL else 0
            self.check_number(value, f"space.{name}", space.size + polygons)

    def check_number(self, value: Any, receiver: str, size: int = 0) -> int:
        """Return the value as an index below `size`, which defaults to the space's size.

        `receiver` names what was given the value, for the error message.
        """
        try:
            number = operator.index(value)
        except TypeError:
            raise user_code_error(
                f"{receiver} got {value!r} for a vertex. Vertices are integers: "
                "self.space.vertex(point) gives one"
            ) from None
        if not 0 <= number < (size or self._space.size):
            raise user_code_error(f"{receiver} got {number}, which is not a vertex of this map")
        return number

    def check_vertex(self, value: Any, receiver: str) -> int:
        """Return the value as a vertex number, rejecting those in the map's border of walls."""
        if type(value) is int and value in self._known:
            return value
        number = self.check_number(value, receiver)
        try:
            self._space.vertex(self._space.point(number))
        except InputError:
            raise user_code_error(
                f"{receiver} got {number}, which is not a vertex of this map"
            ) from None
        self._known.add(number)
        return number
