"""What a search found."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields
from itertools import pairwise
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
    expansions: int
    """The goal never counts as expanded."""
    generated: int
    los_checks: int
    heading_changes: int
    seconds: float
    """The search alone, without loading the map."""
    reason: str | None = None
    """Why there is no path."""

    def to_json(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}


def path_length(path: Sequence[Point]) -> float:
    return math.fsum(math.dist(a, b) for a, b in pairwise(path))


def turning_points(path: Sequence[Point]) -> list[Point]:
    headings = [
        [(to - at) / math.dist(a, b) for at, to in zip(a, b, strict=True)]
        for a, b in pairwise(path)
    ]
    return [
        point
        for point, (before, after) in zip(path[1:], pairwise(headings), strict=False)
        if math.dist(before, after) > 1e-11
    ]
