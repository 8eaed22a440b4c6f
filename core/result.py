"""What a search found."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import Any

from anyangle.core.problem import Point


@dataclass(frozen=True, kw_only=True)
class Result:
    algorithm: str
    graph: str
    found: bool
    length: float | None
    cost: float | None
    """The same as the length, unless the map has traversal costs."""
    path: tuple[Point, ...]
    """Empty if no goal was found, unless `closest` asked for a partial path."""
    expansions: int
    """The goal never counts as expanded."""
    reexpansions: int = 0
    """How many of the expansions took a vertex, or a block, that had been expanded before."""
    generated: int
    los_checks: int
    heading_changes: int
    seconds: float
    """The search alone, without loading the map."""
    reason: str | None = None
    """Why there is no path."""
    limit_reached: bool = False
    """The search stopped at `max_expansions`, so there may be a path although none was found."""
    metres: bool = False
    """The length, the cost and the path are in a ROS map's frame."""
    notices: tuple[str, ...] = ()
    """What was assumed in reading the map, and which options were changed or ignored."""

    def to_json(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}
