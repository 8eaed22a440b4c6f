"""Evaluates the expressions in a lesson, such as `g(B3) + 1`, against a session's search.

Python's parser reads them, but nothing is executed: only the names and operators in the tables
below have a meaning.
"""

from __future__ import annotations

import ast
import math
import operator
import re
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from anyangle.core.analysis.shortest import ShortestPathSearch, can_find_shortest
from anyangle.core.errors import InputError
from anyangle.core.labels import is_label
from anyangle.core.recording.events import Status
from anyangle.core.replay.timeline import Timeline
from anyangle.core.replay.walk_timeline import WalkTimeline
from anyangle.tui.lessons.state import State, last_step
from anyangle.tui.session.answers import parse_vertex

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.result import Result
    from anyangle.tui.session.session import Session

    Value = float | Point | list[Point]

MAX_LENGTH = 200
PLACEHOLDER = re.compile(r"\{\{|\}\}|\{([^{}]*)\}|[{}]")
ARITHMETIC: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
COMPARISONS: dict[type, tuple[int, ...]] = {
    ast.Lt: (-1,),
    ast.LtE: (-1, 0),
    ast.Eq: (0,),
    ast.NotEq: (-1, 1),
    ast.GtE: (0, 1),
    ast.Gt: (1,),
}
"""The signs of `left - right` for which each comparison holds."""


def _walk(session: Session) -> WalkTimeline:
    if not isinstance(session.run, WalkTimeline):
        raise InputError("this value needs an agent")
    return session.run


def _result(session: Session) -> Result:
    last_step(session)
    if not isinstance(session.run, Timeline) or session.run.result is None:
        raise InputError("this value is for a single search, and not for an agent")
    return session.run.result


def _known(value: Any, reason: str) -> Any:
    if value is None:
        raise InputError(reason)
    return value


def _shortest(session: Session) -> float | None:
    query = session.query
    return ShortestPathSearch(query).advance().length if can_find_shortest(query) else None


def _next(session: Session) -> list[Point] | None:
    playback = session.run.playback
    states, _ = playback.open_list(len(playback.having(Status.OPEN)))
    return [each.point for at, each in enumerate(states) if each.tied or not at] or None


def _of_vertex(field: str) -> Callable[[Session, Point], Any]:
    def value(session: Session, point: Point) -> Any:
        found = getattr(session.run.playback.state(point), field)
        return _known(found, f"{session.query.name(point)} has no {field} yet")

    return value


NAMES: dict[str, Callable[[Session], Any]] = {
    "start": lambda s: s.query.start,
    "goal": lambda s: s.query.goal,
    "current": lambda s: _known(s.run.playback.current(), "nothing is expanded yet").vertex,
    "next": lambda s: _known(_next(s), "the open list is empty"),
    "open": lambda s: len(s.run.playback.having(Status.OPEN)),
    "expansions": lambda s: s.run.expansions,
    "weight": lambda s: s.query.options.weight,
    "length": lambda s: _known(_result(s).length, "there is no path"),
    "turns": lambda s: _result(s).heading_changes,
    "sight_checks": lambda s: _result(s).los_checks,
    "shortest": lambda s: _known(_shortest(s), "there is no true shortest path here"),
    "agent": lambda s: _walk(s).walk.trajectory[_walk(s).move],
    "moves": lambda s: _walk(s).move,
    "searches": lambda s: _walk(s).search + 1,
    "search_expansions": lambda s: _walk(s).playback.expansions,
    "plan": lambda s: len(_known(_walk(s).plan() or None, "the agent has no plan yet")) - 1,
}
VERTEX_FUNCTIONS: dict[str, tuple[int, Callable[..., Any]]] = {
    **{field: (1, _of_vertex(field)) for field in ("g", "h", "f", "parent")},
    "distance": (2, lambda _, a, b: math.dist(a, b)),
}
"""The functions of vertices, each with its number of arguments."""
FUNCTIONS = (*VERTEX_FUNCTIONS, "round", "count", "after", "final")


class Evaluator:
    def __init__(self, session: Session) -> None:
        self.session = session
        self.remembered: dict[str, Value] = {}

    def remember(self, name: str, value: Value) -> None:
        if not re.fullmatch(r"[a-z][a-z_]*", name) or name in (*NAMES, *FUNCTIONS):
            raise InputError(f"{name!r} cannot be a name: use a new one, in lower-case letters")
        self.remembered[name] = value

    def fill(self, text: str) -> str:
        """Replace each `{expression}` with its value. A doubled brace stands for itself."""

        def replace(match: re.Match[str]) -> str:
            if match[0] in "{}":
                raise InputError(f"this {match[0]} has no partner; double it to show it")
            return match[0][0] if match[1] is None else self.format(self.value(match[1]))

        return PLACEHOLDER.sub(replace, text)

    def format(self, value: Value) -> str:
        if isinstance(value, list):
            return " or ".join(map(self.format, value))
        if isinstance(value, tuple):
            return self.session.query.name(value)
        return f"{value:,}" if isinstance(value, int) else f"{value:.2f}"

    def value(self, text: str) -> Value:
        value: Value = self._evaluate(_parse(text))
        return value

    def vertex(self, text: str) -> Point:
        return self._vertex(_parse(text))

    def check(self, text: str) -> None:
        """Raise InputError unless a comparison such as `length < grid_length` holds."""
        node = _parse(text)
        if not isinstance(node, ast.Compare) or not all(type(o) in COMPARISONS for o in node.ops):
            raise InputError(f"{text!r} is not a comparison such as length < 10")
        values = [self._evaluate(each) for each in (node.left, *node.comparators)]
        for sign, left, right in zip(node.ops, values, values[1:], strict=False):
            if _compare(left, right) not in COMPARISONS[type(sign)]:
                found = " and ".join(map(self.format, (left, right)))
                raise InputError(f"{text!r} is false: the values are {found}")

    def _evaluate(self, node: ast.expr) -> Any:
        match node:
            case ast.Constant(int() | float() as number) if abs(number) < 1e12:
                return number + 0
            case ast.Name(name):
                return self._name(name)
            case ast.Tuple(parts):
                text = ",".join(f"{self._number(each):g}" for each in parts)
                return parse_vertex(text, self.session.query)
            case ast.UnaryOp(ast.USub(), operand):
                return -self._number(operand)
            case ast.BinOp(left, sign, right) if type(sign) in ARITHMETIC:
                a, b = self._number(left), self._number(right)
                if isinstance(sign, ast.Div) and not b:
                    raise InputError(f"{ast.unparse(node)} divides by zero")
                if not abs(result := ARITHMETIC[type(sign)](a, b)) < 1e12:
                    raise InputError(f"{ast.unparse(node)} is too large")
                return result
            case ast.Call(ast.Name(name), arguments, []):
                return self._call(name, arguments)
        raise InputError(f"{ast.unparse(node)} is not something that a lesson can compute")

    def _name(self, name: str) -> Any:
        if name in self.remembered:
            return self.remembered[name]
        if name in NAMES:
            return NAMES[name](self.session)
        if is_label(name):
            return parse_vertex(name, self.session.query)
        known = ", ".join([*NAMES, *self.remembered])
        raise InputError(f"there is no value {name!r}: choose from {known}")

    def _call(self, name: str, arguments: list[ast.expr]) -> Any:
        if name not in FUNCTIONS:
            raise InputError(f"there is no function {name!r}: choose from {', '.join(FUNCTIONS)}")
        count = VERTEX_FUNCTIONS[name][0] if name in VERTEX_FUNCTIONS else 1
        if len(arguments) != count:
            raise InputError(f"{name} takes {'one value' if count == 1 else 'two values'}")
        if name in VERTEX_FUNCTIONS:
            return VERTEX_FUNCTIONS[name][1](self.session, *map(self._vertex, arguments))
        if name == "round":
            return round(self._number(arguments[0]))
        if name == "count":
            return len(value) if isinstance(value := self._evaluate(arguments[0]), list) else 1
        stepper, now = self.session.stepper, State.of(self.session)
        stepper.seek(stepper.step_after(1) if name == "after" else last_step(self.session))
        try:
            return self._evaluate(arguments[0])
        finally:
            now.restore(self.session)

    def _number(self, node: ast.expr) -> float:
        value = self._evaluate(node)
        if not isinstance(value, int | float):
            raise InputError(f"{ast.unparse(node)} is a vertex, where a number is needed")
        return value

    def _vertex(self, node: ast.expr) -> Point:
        value = self._evaluate(node)
        if not isinstance(value, tuple | list):
            raise InputError(f"{ast.unparse(node)} is a number, where a vertex is needed")
        return value[0] if isinstance(value, list) else value


def _parse(text: str) -> ast.expr:
    if len(text) > MAX_LENGTH:
        raise InputError(f"an expression may have at most {MAX_LENGTH} characters")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return ast.parse(text.strip(), mode="eval").body
    except (SyntaxError, ValueError, MemoryError):
        raise InputError(f"{text!r} is not an expression such as g(B3) + 1") from None


def _compare(left: Value, right: Value) -> int:
    """Return the sign of `left - right`, ignoring rounding errors. Vertices sort as tuples."""
    if isinstance(left, int | float) and isinstance(right, int | float):
        return 0 if math.isclose(left, right, abs_tol=1e-9) else 1 if left > right else -1
    if isinstance(left, int | float) or isinstance(right, int | float):
        raise InputError("a vertex cannot be compared with a number")
    a, b = (sorted(each) if isinstance(each, list) else [each] for each in (left, right))
    return (a > b) - (a < b)
