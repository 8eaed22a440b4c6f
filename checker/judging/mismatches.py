"""Record a step that the algorithm could not have taken, and describe it to the user."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import TYPE_CHECKING

from anyangle.checker.judging.verdicts import CauseKind

if TYPE_CHECKING:
    from decimal import Decimal

    from anyangle.core.problem import Point


class MismatchKind(Enum):
    OFF_THE_MAP = auto()
    NOT_OPEN = auto()
    """The vertex had not been generated."""
    REPEATED = auto()
    """The vertex was already closed."""
    OUT_OF_ORDER = auto()
    """Another open vertex had a smaller f."""
    TIE = auto()
    """A tie on f was broken against the tie rule."""
    # A printed value is wrong.
    G = auto()
    H = auto()
    F = auto()
    PARENT = auto()
    STOPS_EARLY = auto()
    """The output ends while a vertex that comes before the goal is open."""
    GOES_ON = auto()
    """The output continues after the goal."""


class RouteKind(Enum):
    """Why a route is not the algorithm's. The members go from the most innocent to the least."""

    LATEST = auto()
    """The route is legal but not the best, and comes from the neighbour expanded last."""
    EARLIER = auto()
    """The route is legal but not the best, and can come from a neighbour expanded earlier."""
    BORDER = auto()
    GAP_RULE = auto()
    LINE_OF_SIGHT = auto()

    @property
    def cause(self) -> CauseKind | None:
        """The kind of bug that the route points to, or None if the route is legal."""
        return {
            RouteKind.BORDER: CauseKind.BORDER,
            RouteKind.GAP_RULE: CauseKind.GAP_RULE,
            RouteKind.LINE_OF_SIGHT: CauseKind.LINE_OF_SIGHT,
        }.get(self)


@dataclass
class RouteTaken:
    """The last move or line by which the program seems to have reached a vertex."""

    kind: RouteKind
    via: Point
    is_move: bool = True
    wall: Point | None = None
    """The cell that blocks the route. None means that it is legal, or a clear line was missed."""


@dataclass
class Mismatch:
    """A difference between a program's output and the algorithm, at one step."""

    step: int
    kind: MismatchKind
    vertex: Point | None = None
    other: Point | None = None
    """The vertex that a correct run could expand instead, or the wrong parent that was printed."""
    actual: float | Decimal = 0.0
    right: float = 0.0
    """The correct value. For `REPEATED`, the step at which the vertex was first expanded."""
    route: RouteTaken | None = None
    counts_moves: bool = False
    """The keys in `actual` and `right` are numbers of moves from the start."""
    # The remaining fields describe `other`, when it was passed over.
    was_improved: bool = False
    """Its g was lowered while it was open."""
    is_confirmed: bool = False
    """It was expanded later with the g that we had, which proves that it was waiting."""

    @property
    def identity(self) -> tuple[int, MismatchKind]:
        """The key by which mismatches from two simulations of one run are matched."""
        return self.step, self.kind

    def reason(self, name: Callable[[Point], str], tie_rule: str = "") -> str:
        vertex, other = (name(each) if each else "" for each in (self.vertex, self.other))
        match self.kind:
            case MismatchKind.OFF_THE_MAP:
                return f"{vertex} is off the map, or is not a vertex"
            case MismatchKind.NOT_OPEN:
                return f"{vertex} is not in the open list"
            case MismatchKind.REPEATED:
                return f"{vertex} is expanded twice: first at step {self.right:.0f}"
            case MismatchKind.OUT_OF_ORDER if self.counts_moves:
                return (
                    f"{vertex} is at depth {self.actual:.0f}, "
                    f"but {other} at depth {self.right:.0f} is still in the queue"
                )
            case MismatchKind.OUT_OF_ORDER:
                actual, right = _format_distinctly(float(self.actual), self.right)
                better = f"{other} (f = {right})"
                return f"{vertex} (f = {actual}) does not have the least f: {better} does"
            case MismatchKind.TIE:
                rule = tie_rule.replace("-", " ")
                return (
                    f"{vertex} ties with {other} on f, and {rule} should go first: "
                    f"g is {self.actual:.4f} against {self.right:.4f}"
                )
            case MismatchKind.PARENT:
                return f"{other} cannot be the parent of {vertex}"
            case MismatchKind.STOPS_EARLY:
                waiting = other if self.counts_moves else f"{other} (f = {self.right:.4f})"
                return f"it stops early: {waiting} is still open, and comes before the goal"
            case MismatchKind.GOES_ON:
                return f"it goes on to {vertex}, after the goal was reached"
        return f"{self.kind.name.lower()} of {vertex} should be {self.right:.6f}, not {self.actual}"


def _format_distinctly(a: float, b: float) -> tuple[str, str]:
    """Format two numbers with enough decimals, from 4 to 9, to tell them apart."""
    decimals = next((n for n in range(4, 9) if f"{a:.{n}f}" != f"{b:.{n}f}"), 9)
    return f"{a:.{decimals}f}", f"{b:.{decimals}f}"
