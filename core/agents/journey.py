"""What an agent did."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from anyangle.core.problem import Point
from anyangle.core.support.polyline import path_length

Setback = Literal["wall", "dearer", "cheaper"]


class Surprise(NamedTuple):
    """A cell that does not cost what was presumed, and after which move it was seen."""

    move: int
    cell: int
    cost: float


@dataclass(frozen=True, slots=True)
class SearchSummary:
    """One search. `length` is that of its plan, or None if it found none."""

    expansions: int
    length: float | None
    move: int
    """How many moves the agent had made."""
    steps: int = field(repr=False)
    walls_known: int = field(repr=False)
    cost: float | None = field(default=None, repr=False)
    """That of its plan, as the agent then believed."""
    setback: Setback | None = field(default=None, repr=False)
    """Why the plan was given up, if it was."""


@dataclass(frozen=True, kw_only=True)
class Journey:
    agent: str
    graph: str
    found: bool
    trajectory: tuple[Point, ...]
    cost: float = math.nan
    """What the walk truly cost. It is the length unless given, as on a map with costs."""
    searches: tuple[SearchSummary, ...]
    seconds: float
    reason: str | None = None
    """Why the target was not reached."""
    metres: bool = False
    """The trajectory and the lengths are in a ROS map's frame."""
    notices: tuple[str, ...] = ()
    """As those of a `Result`."""

    def __post_init__(self) -> None:
        if math.isnan(self.cost):
            object.__setattr__(self, "cost", self.length)

    @property
    def moves(self) -> int:
        return len(self.trajectory) - 1

    @property
    def length(self) -> float:
        return path_length(self.trajectory)

    @property
    def expansions(self) -> int:
        return sum(search.expansions for search in self.searches)

    def to_json(self) -> dict[str, Any]:
        keys = "agent graph found moves length cost expansions trajectory seconds reason metres"
        searches = [
            {
                "expansions": each.expansions,
                "length": each.length,
                "cost": each.cost,
                "move": each.move,
            }
            for each in self.searches
        ]
        plain = {key: getattr(self, key) for key in keys.split()}
        return {**plain, "notices": self.notices, "searches": searches}


Attempt = SearchSummary
"""Journeys that release 9ecceea pickled refer to the class by this name."""
