"""A space for a user's code to ask. Compiled code checks no bounds, so this does it first."""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.errors import InputError, user_code_error
from anyangle.core.heuristics import Heuristic
from anyangle.core.spaces.space import Edges
from anyangle.core.support.validation import as_list, as_point

if TYPE_CHECKING:
    from anyangle.core.spaces.space import Space

# What each method takes: v for a vertex, c for a cell's number, e for edges, h for a heuristic.
# w is a wall, as `obstacle` gives it, and p is a path.
ARGUMENTS = {
    **dict.fromkeys(("is_free", "may_pass", "moves", "is_corner"), "v"),
    **dict.fromkeys(("point", "cell_cost", "is_wall", "vertices_near"), "c"),
    **dict.fromkeys(("cost", "obstacle", "line_of_sight", "is_tangent"), "vv"),
    **dict.fromkeys(("successors", "predecessors"), "vce"),
    **dict.fromkeys(("aside", "ahead"), "ccc"),
    "cell_point": "w",
    "path_cost": "p",
    "distance": "cc",
    "estimate": "hcc",
}
CHANGES_THE_MAP = ("block", "connect", "keep_open", "reprice", "store")


def read_only(value: Any) -> Any:
    if "memoryview" in type(value).__name__:
        return np.asarray(value).data.toreadonly()
    return tuple(value) if isinstance(value, list) else value


def _read_only_answer(method: Callable[[], Any]) -> Any:
    return read_only(method())


class CheckedSpace:
    def __init__(self, space: Space) -> None:
        self._space = space
        self._known: set[int] = set()
        self.spare_workspaces: list[object] = []
        """Its own, so that a slip cannot spoil a later search."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name in CHANGES_THE_MAP:
            raise AttributeError(f"a search cannot use {name!r} of its space")
        value = getattr(self._space, name)
        if kinds := ARGUMENTS.get(name):
            value = self._checking(name, value, kinds)
        elif name == "corners":
            value = partial(_read_only_answer, value)
        else:
            value = read_only(value)
        setattr(self, name, value)
        return value

    def _checking(self, name: str, method: Callable[..., Any], kinds: str) -> Callable[..., Any]:
        known, slowly = self._known, partial(self._call, name, method, kinds)

        def of_two_vertices(*given: Any) -> Any:
            if len(given) == 2:
                a, b = given
                if type(a) is int and type(b) is int and a in known and b in known:
                    return method(a, b)
            return slowly(*given)

        return of_two_vertices if kinds in ("vv", "cc") else slowly

    def _call(self, name: str, method: Callable[..., Any], kinds: str, *given: Any) -> Any:
        if len(given) != len(kinds):
            raise user_code_error(f"space.{name} takes {len(kinds)} arguments, not {len(given)}")
        for kind, value in zip(kinds, given, strict=True):
            if not (type(value) is int and value in self._known and kind in "vc"):
                self._check(kind, value, name)
        answer = method(*given)
        if kinds[-1] == "e":
            for vertex in given[-1].to[: given[-1].count]:
                if vertex not in self._known:
                    self.check_vertex(vertex, f"the edges of space.{name}")
        return answer

    def _check(self, kind: str, value: Any, name: str) -> None:
        space = self._space
        if kind == "h":
            if not isinstance(value, Heuristic):
                raise user_code_error(f"space.{name} takes self.heuristic first, not {value!r}")
        elif kind == "e":
            if not isinstance(value, Edges) or len(value.to) < space.max_degree:
                raise user_code_error(
                    "successors and predecessors fill an Edges, such as self.edges"
                )
        elif kind == "v":
            self.check_vertex(value, f"space.{name}")
        elif kind == "p":
            for point in as_list(value, "a path"):
                if not space.is_between_vertices(as_point(point, "each point of a path")):
                    space.vertex(point)
        else:
            polygons = getattr(space, "polygons", 0) if kind == "w" else 0
            self.check_number(value, f"space.{name}", space.size + polygons)

    def check_number(self, value: Any, receiver: str, size: int = 0) -> int:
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
        """Some numbers below the size belong to the shell of walls round the map."""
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
