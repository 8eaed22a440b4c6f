"""The result types of an agent's walk: `Journey`, and a summary of each search in it."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from anyangle.core.problem import Point
from anyangle.core.support.polyline import path_length

Setback = Literal["wall", "dearer", "cheaper"]
"""Why an agent abandoned a plan: a wall blocks it, its cost rose, or some cell's cost fell."""


class Surprise(NamedTuple):
    """A cell whose true cost differs from the presumed cost, and the move that revealed it."""

    move: int
    cell: int
    cost: float


@dataclass(frozen=True, slots=True)
class SearchSummary:
    """The statistics of one search. `length` is its plan's length, or None if it found no plan."""

    expansions: int
    length: float | None
    move: int
    """The number of moves that the agent had made when this search began."""
    steps: int = field(repr=False)
    walls_known: int = field(repr=False)
    cost: float | None = field(default=None, repr=False)
    """The cost of the plan, according to what the agent knew at the time."""
    setback: Setback | None = field(default=None, repr=False)
    """Why the agent abandoned the plan, or None if it did not."""


@dataclass(frozen=True, kw_only=True)
class Journey:
    """The result of `navigate`: where the agent went, and the searches that it made.

    `found` says whether the agent reached its target. `trajectory` lists every position from the
    start on, and `searches` has a summary of each search, in order.
    """

    agent: str
    graph: str
    found: bool
    trajectory: tuple[Point, ...]
    cost: float = math.nan
    """The true cost of the walk.

    It defaults to the length, which is right on a map without costs.
    """
    searches: tuple[SearchSummary, ...]
    seconds: float
    reason: str | None = None
    """Why the target was not reached."""
    metres: bool = False
    """Whether the trajectory and the lengths are in metres, in a ROS map's frame."""
    notices: tuple[str, ...] = ()
    """Remarks for the user about the map or the options, like `Result.notices`."""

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
        """Return the journey as a dictionary that `json.dumps` accepts."""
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
