"""What a search yields."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from anyangle.core.problem import Point

DECLINED = ("kept", "confirmed")
SIDES = ("start", "goal")
Namer = Callable[[Point], str]


@dataclass(frozen=True)
class Sight:
    """One line-of-sight check, as listed in `Update.sights`.

    Attributes
    ----------
    source, target : point
        The ends of the line.
    blocked_by : point or None
        The top left corner of the first cell in the way, or None if the line is free.
    """

    source: Point
    target: Point
    blocked_by: Point | None

    def to_json(self) -> dict[str, Any]:
        """Return the check as a dictionary with the keys "from", "to" and "blocked_by"."""
        return {"from": self.source, "to": self.target, "blocked_by": self.blocked_by}


@dataclass(frozen=True)
class Update:
    """A route that an expansion offered to a successor, as listed in `Step.offers`.

    Attributes
    ----------
    vertex : point
        The successor.
    outcome : str
        What happened. The usual outcomes are "opened" (the first route to the vertex),
        "improved" (a cheaper route) and "kept" (the vertex kept the route that it had).
    g, h, f : float
        The cost of the route, the estimate from the vertex to the goal, and the priority.
    parent : point
        The vertex before the successor on the route.
    sights : tuple of Sight
        The line-of-sight checks that were made for this offer.
    shape : tuple of points
        For a search of intervals or blocks, the outline of the one that `vertex` stands for.
    """

    vertex: Point
    outcome: str
    g: float
    h: float
    f: float
    parent: Point
    sights: tuple[Sight, ...] = ()
    shape: tuple[Point, ...] = ()

    def to_json(self) -> dict[str, Any]:
        """Return the update as a dictionary that `json.dumps` accepts."""
        sights = [sight.to_json() for sight in self.sights]
        return {**_values(self), "outcome": self.outcome, "sights": sights}


@dataclass(frozen=True)
class Step:
    """One expansion of a search, as yielded by `steps`.

    Attributes
    ----------
    number : int
        The position of the step in the search, counting from 1.
    vertex : point
        The vertex that was expanded.
    g, h, f : float
        The vertex's cost from the start, its estimate to the goal, and its priority.
    parent : point
        The vertex's parent. A lazy search reports `g` and `parent` after its line-of-sight check.
    offers : tuple of Update
        Every route that was offered to a successor, in order. `updates` has those that were taken.
    kind : str
        The kind of step, normally "expanded".
    shape : tuple of points
        For a search of intervals or blocks, the outline of the one that `vertex` stands for.
    reexpanded : bool
        Whether the search had expanded this vertex, or block, before.
    notes : tuple of (str, float)
        Further named values that the step gave its vertex, such as the bounds of AP Theta*.
    side : str
        In a bidirectional search, "start" or "goal": the end from which g is measured.
    """

    number: int
    vertex: Point
    g: float
    h: float
    f: float
    parent: Point
    offers: tuple[Update, ...]
    kind: str = "expanded"
    shape: tuple[Point, ...] = ()
    reexpanded: bool = False
    notes: tuple[tuple[str, float], ...] = ()
    side: str = ""

    @property
    def updates(self) -> tuple[Update, ...]:
        """The offers that were taken."""
        return tuple(offer for offer in self.offers if offer.outcome not in DECLINED)

    def to_json(self) -> dict[str, Any]:
        """Return the step as a dictionary that `json.dumps` accepts."""
        notes = {name: value if math.isfinite(value) else None for name, value in self.notes}
        return {
            "step": self.number,
            **_values(self),
            "reexpanded": self.reexpanded,
            **({"notes": notes} if notes else {}),
            **({"side": self.side} if self.side else {}),
            "updates": [update.to_json() for update in self.updates],
            "kept": [offer.to_json() for offer in self.offers if offer.outcome in DECLINED],
        }


def _values(of: Step | Update) -> dict[str, Any]:
    values = {"vertex": of.vertex, "g": of.g, "h": of.h, "f": of.f, "parent": of.parent}
    return {**values, "shape": of.shape} if of.shape else values
