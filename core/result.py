"""What a search found."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import Any

from anyangle.core.problem import Point


@dataclass(frozen=True, kw_only=True)
class Result:
    """The path that a search found and the work that it did, as returned by `solve`.

    Attributes
    ----------
    algorithm, graph : str
        The names of the algorithm and the graph that were used.
    found : bool
        Whether the search reached a goal.
    length : float or None
        The Euclidean length of the path, or None if there is no path.
    cost : float or None
        The cost of the path. It equals the length unless the map has traversal costs.
    path : tuple of points
        The points from the start to the goal. It is empty if no goal was reached, unless the
        option `closest` asked for a partial path.
    expansions : int
        The number of expansions. The goal never counts as expanded.
    reexpansions : int
        How many of the expansions took a vertex, or a block, that had been expanded before.
    generated : int
        The number of vertices that the search generated.
    los_checks : int
        The number of line-of-sight checks.
    heading_changes : int
        The number of turns in the path.
    seconds : float
        The time that the search took, without loading the map.
    reason : str or None
        Why no goal was reached.
    limit_reached : bool
        Whether the search stopped at `max_expansions`. If so, a path may still exist.
    metres : bool
        Whether the length, the cost and the path are in metres, in a ROS map's frame.
    notices : tuple of str
        What was assumed in reading the map, and which options were changed or ignored.

    Examples
    --------
    >>> result = solve(Problem(Grid(["..."]), (0, 0), (2, 0), graph="cell4"))
    >>> result.found, result.length, result.path
    (True, 2.0, ((0, 0), (1, 0), (2, 0)))
    """

    algorithm: str
    graph: str
    found: bool
    length: float | None
    cost: float | None
    path: tuple[Point, ...]
    expansions: int
    reexpansions: int = 0
    generated: int
    los_checks: int
    heading_changes: int
    seconds: float
    reason: str | None = None
    limit_reached: bool = False
    metres: bool = False
    notices: tuple[str, ...] = ()

    def to_json(self) -> dict[str, Any]:
        """Return the result as a dictionary that `json.dumps` accepts."""
        return {field.name: getattr(self, field.name) for field in fields(self)}
