"""Computes the distance from every vertex to a goal, for audits and studies to compare with."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from anyangle.core.solving.timing import timed_advance
from anyangle.core.support.compiled import compiled_member, is_built_in_class, source_member

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.search.shared.flood import Flood
    from anyangle.core.solving.query import Query
    from anyangle.core.spaces.space import Space


def distances_to_goal(query: Query, any_angle: bool = False) -> dict[int, float]:
    """Return the distance to the goal from each vertex that can reach it, nearest first.

    Distances along edges are exact. With `any_angle` they come from Theta*, so they are upper
    bounds.
    """
    return distances_to(query.space.vertex(query.goal), query.space, query.options, any_angle)


def distances_to(
    goal: int, space: Space, options: Options, any_angle: bool = False
) -> dict[int, float]:
    options = replace(options, heuristic="zero", prefer=(), picks={})
    kind = (compiled_member if is_built_in_class(type(space)) else source_member)(
        "search.shared.flood.Flood"
    )
    flood: Flood = kind(space, options, any_angle)
    flood.begin(goal, goal)
    timed_advance(flood)
    flood.release()
    return flood.distances
