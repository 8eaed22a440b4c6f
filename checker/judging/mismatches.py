"""A step that the algorithm could not have taken, in numbers and in words."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from decimal import Decimal

    from anyangle.core.problem import Point


class MismatchKind(Enum):
    OFF_THE_MAP = auto()
    NOT_OPEN = auto()
    REPEATED = auto()
    OUT_OF_ORDER = auto()
    TIE = auto()
    G = auto()
    H = auto()
    F = auto()
    PARENT = auto()
    STOPS_EARLY = auto()
    GOES_ON = auto()


@dataclass
class RouteTaken:
    """How the program must have come to a vertex, if only one kind of route fits."""

    kind: str
    """A kind of cause; or "latest" or "earlier", for a right route that was not the best."""
    via: Point
    is_move: bool = True
    wall: Point | None = None
    """In the way. With none, a clear line from `via` was missed."""


@dataclass
class Mismatch:
    step: int
    sign: MismatchKind
    vertex: Point | None = None
    other: Point | None = None
    """What a right run could take instead; for a parent, the one that was printed."""
    theirs: float | Decimal = 0.0
    right: float = 0.0
    origin: RouteTaken | None = None
    is_in_the_open: bool = False
    """No wall is near the lines from the start to the two, so no line of sight is in doubt."""
    # Of the vertex that was passed over:
    was_improved: bool = False
    is_served_late: bool = False
    """It is expanded later, with no better route offered meanwhile."""
    is_confirmed: bool = False
    """And then it is printed with the g that it had now."""

    @property
    def identity(self) -> tuple[int, MismatchKind]:
        return self.step, self.sign

    def reason(self, name: Callable[[Point], str], tie_rule: str = "") -> str:
        vertex, other = (name(each) if each else "" for each in (self.vertex, self.other))
        match self.sign:
            case MismatchKind.OFF_THE_MAP:
                return f"{vertex} is off the map, or is not a vertex"
            case MismatchKind.NOT_OPEN:
                return f"{vertex} is not in the open list"
            case MismatchKind.REPEATED:
                return f"{vertex} is expanded twice: first at step {self.right:.0f}"
            case MismatchKind.OUT_OF_ORDER:
                theirs, right = _told_apart(float(self.theirs), self.right)
                better = f"{other} (f = {right})"
                return f"{vertex} (f = {theirs}) does not have the least f: {better} does"
            case MismatchKind.TIE:
                rule = tie_rule.replace("-", " ")
                return (
                    f"{vertex} ties with {other} on f, and {rule} goes first: "
                    f"g is {self.theirs:.4f} against {self.right:.4f}"
                )
            case MismatchKind.PARENT:
                return f"{other} cannot be the parent of {vertex}"
            case MismatchKind.STOPS_EARLY:
                waiting = f"{other} (f = {self.right:.4f})"
                return f"it stops early: {waiting} is still open, and comes before the goal"
            case MismatchKind.GOES_ON:
                return f"it goes on to {vertex}, after the goal was reached"
        return f"{self.sign.name.lower()} of {vertex} should be {self.right:.6f}, not {self.theirs}"


def _told_apart(a: float, b: float) -> tuple[str, str]:
    decimals = next((n for n in range(4, 9) if f"{a:.{n}f}" != f"{b:.{n}f}"), 9)
    return f"{a:.{decimals}f}", f"{b:.{decimals}f}"
