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
    """Where an agent went and the searches that it made, as returned by `navigate`.

    Attributes
    ----------
    agent, graph : str
        The names of the agent and the graph that were used.
    found : bool
        Whether the agent reached the goal.
    trajectory : tuple of points
        Every position of the agent, from the start on.
    cost : float
        The true cost of the walk. It defaults to the length, as on a map without costs.
    searches : tuple of SearchSummary
        One record for each search, in order. Each has its `expansions`, the `length` and `cost`
        of its plan, and `move`, the number of moves made before it began.
    seconds : float
        The running time.
    reason : str or None
        Why the goal was not reached.
    metres : bool
        Whether the trajectory and the lengths are in metres, in a ROS map's frame.
    notices : tuple of str
        What was assumed in reading the map, and which options were changed or ignored.

    Examples
    --------
    >>> from anyangle.maps import load
    >>> journey = navigate(load("fog-figure-2"))
    >>> [search.move for search in journey.searches]
    [0, 3, 4]
    """

    agent: str
    graph: str
    found: bool
    trajectory: tuple[Point, ...]
    cost: float = math.nan
    searches: tuple[SearchSummary, ...]
    seconds: float
    reason: str | None = None
    metres: bool = False
    notices: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if math.isnan(self.cost):
            object.__setattr__(self, "cost", self.length)

    @property
    def moves(self) -> int:
        """The number of moves that the agent made."""
        return len(self.trajectory) - 1

    @property
    def length(self) -> float:
        """The Euclidean length of the trajectory."""
        return path_length(self.trajectory)

    @property
    def expansions(self) -> int:
        """The total number of expansions in all the searches."""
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
