"""Where a list begins and ends, judged by the start and the goal however they are written."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from anyangle.core.problem import Grid

if TYPE_CHECKING:
    from anyangle.checker.parsing.line import ParsedLine
    from anyangle.checker.parsing.output import PrintedVertex
    from anyangle.core.problem import Point, Problem


class Endpoints:
    def __init__(self, problem: Problem) -> None:
        self.world = world = problem.world
        shifts = (0, 1 - 2 * world.origin) if world.has_cells else (0,)
        self.spellings = [(shift, swaps) for swaps in (False, True) for shift in shifts]
        self.pairs = [
            (_spelt(problem.start, *each), _spelt(problem.goal, *each)) for each in self.spellings
        ]
        """The start and the goal, counted from 0 and from 1, and with either axis first."""
        self.starts = {start for start, _ in self.pairs}
        self.all = {point for pair in self.pairs for point in pair}

    def joins(self, claims: Sequence[PrintedVertex]) -> bool:
        ends = claims[0].point, claims[-1].point
        return ends in self.pairs or ends[::-1] in self.pairs

    def is_on_map(self, point: Point) -> bool:
        world = self.world
        return not isinstance(world, Grid) or max(point) <= max(world.blocked.shape) + 1

    def after_walls(self, entries: list[ParsedLine]) -> list[ParsedLine]:
        """Without a list of walls before the first vertex."""
        if entries and entries[0].is_list and entries[1:]:
            rest = entries[1].claims
            if rest and rest[0].point in self.all and self._walls_in(entries[0].claims) > 0:
                return entries[1:]
        return entries

    def leading_walls(self, claims: Sequence[PrintedVertex]) -> int:
        """How many of the first vertices are the map's walls, all of them, before an endpoint."""
        count = self._walls_in(claims)
        if not 0 < count < len(claims) or claims[count].point not in self.all:
            return 0
        return 0 if claims[0].point in self.starts and count < 3 else count

    def _walls_in(self, claims: Sequence[PrintedVertex]) -> int:
        world = self.world
        if not isinstance(world, Grid) or not claims or claims[0].values:
            return 0
        count = int(world.blocked.sum())
        for shift, swaps in self.spellings if count <= len(claims) else ():
            cells = (_spelt(claim.point, -shift, swaps) for claim in claims[:count])
            if all(_is_wall(world, cell) for cell in cells):
                return count if len({claim.point for claim in claims[:count]}) == count else 0
        return 0

    def path_after(self, claims: Sequence[PrintedVertex]) -> int | None:
        """Where a path between the endpoints begins, if one ends this list of expansions."""
        if len(claims) < 3 or claims[-1].point not in self.all:
            return None
        points = [claim.point for claim in claims]
        for start, goal in self.pairs:
            if points[0] != start or points[-1] not in (start, goal) or start == goal:
                continue
            other = start if points[-1] == goal else goal
            at = len(points) - 1 - points[::-1].index(other) if other in points else 0
            if not at:
                continue
            has_arrived = points[at - 1] == goal
            # Lines with values are more expansions, unless the search is over.
            if claims[-1].values and not (has_arrived and other == start):
                continue
            path = points[at:] if other == start else points[: at - 1 : -1]
            if _is_route(path, points[:at], has_arrived):
                return at
        return None


def is_chain(points: Sequence[Point]) -> bool:
    return all(math.dist(a, b) < 1.8 for a, b in pairwise(points))


def _is_route(path: list[Point], expanded: list[Point], has_arrived: bool) -> bool:
    """Each vertex of a path was expanded, and after the one before it."""
    if len(set(path)) < len(path):
        return False
    step = {point: at for at, point in reversed(list(enumerate(expanded)))}
    steps = [step.get(point, -1) for point in path[:-1]]
    if has_arrived:
        return min(steps) >= 0 or is_chain(path)
    return path[-1] not in step and min(steps) >= 0 and steps == sorted(steps)


def _spelt(point: Point, shift: int, swaps: bool) -> Point:
    return tuple([at + shift for at in ((*point[1::-1], *point[2:]) if swaps else point)])


def _is_wall(grid: Grid, cell: Point) -> bool:
    index = grid.index(cell)
    is_inside = all(0 <= at < side for at, side in zip(index, grid.blocked.shape, strict=True))
    return is_inside and bool(grid.blocked[index])
