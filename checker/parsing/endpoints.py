"""Use the start, the goal and the walls to find where an unlabelled list begins and ends.

The program's coordinate convention is not known yet, so every test tries each convention: counting
from 0 or from 1, with either axis first.
"""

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


ADJACENT_DISTANCE = 1.8
"""This is above the longest step between neighbours, √3 in 3D, and below two cells."""


class EndpointMatcher:
    def __init__(self, problem: Problem) -> None:
        self.world = world = problem.world
        shifts = (0, 1 - 2 * world.origin) if world.has_cells else (0,)
        self.conventions = [(shift, swaps) for swaps in (False, True) for shift in shifts]
        self.pairs = [
            (_convert(problem.start, *each), _convert(problem.goal, *each))
            for each in self.conventions
        ]
        """The start and the goal under each convention."""
        self.starts = {start for start, _ in self.pairs}
        self.all = {point for pair in self.pairs for point in pair}

    def are_ends_of(self, vertices: Sequence[PrintedVertex]) -> bool:
        """Return whether the list runs between the start and the goal, in either direction."""
        ends = vertices[0].point, vertices[-1].point
        return ends in self.pairs or ends[::-1] in self.pairs

    def is_on_map(self, point: Point) -> bool:
        """Return whether the point is small enough to be on the map under some convention."""
        world = self.world
        return not isinstance(world, Grid) or max(point) <= max(world.blocked.shape) + 1

    def drop_wall_list(self, parsed_lines: list[ParsedLine]) -> list[ParsedLine]:
        """Drop the first line if it lists the walls and the next line begins at an endpoint."""
        if parsed_lines and parsed_lines[0].is_list and parsed_lines[1:]:
            rest = parsed_lines[1].vertices
            if (
                rest
                and rest[0].point in self.all
                and self._wall_prefix_length(parsed_lines[0].vertices) > 0
            ):
                return parsed_lines[1:]
        return parsed_lines

    def count_leading_walls(self, vertices: Sequence[PrintedVertex]) -> int:
        """Return the number of walls if the list has them all and then an endpoint, or else 0."""
        count = self._wall_prefix_length(vertices)
        if not 0 < count < len(vertices) or vertices[count].point not in self.all:
            return 0
        # One or two walls can coincide with the first vertices of the search under some convention.
        return 0 if vertices[0].point in self.starts and count < 3 else count

    def _wall_prefix_length(self, vertices: Sequence[PrintedVertex]) -> int:
        """Return the number of walls if the list begins with all of them, or else 0."""
        world = self.world
        if not isinstance(world, Grid) or not vertices or vertices[0].values:
            return 0
        count = int(world.blocked.sum())
        for shift, swaps in self.conventions if count <= len(vertices) else ():
            cells = (_convert(vertex.point, -shift, swaps) for vertex in vertices[:count])
            if all(_is_wall(world, cell) for cell in cells):
                return count if len({vertex.point for vertex in vertices[:count]}) == count else 0
        return 0

    def find_trailing_path(self, vertices: Sequence[PrintedVertex]) -> int | None:
        """Return the index at which a path begins, if the list is expansions and then a path."""
        if len(vertices) < 3 or vertices[-1].point not in self.all:
            return None
        points = [vertex.point for vertex in vertices]
        for start, goal in self.pairs:
            if points[0] != start or points[-1] not in (start, goal) or start == goal:
                continue
            other = start if points[-1] == goal else goal
            at = len(points) - 1 - points[::-1].index(other) if other in points else 0
            if not at:
                continue
            has_arrived = points[at - 1] == goal
            # Lines with values are more expansions, unless the search is over.
            if vertices[-1].values and not (has_arrived and other == start):
                continue
            path = points[at:] if other == start else points[: at - 1 : -1]
            if _is_plausible_path(path, points[:at], has_arrived):
                return at
        return None


def are_adjacent(points: Sequence[Point]) -> bool:
    """Return whether each point is a neighbour of the one before."""
    return all(math.dist(a, b) < ADJACENT_DISTANCE for a, b in pairwise(points))


def _is_plausible_path(path: list[Point], expanded: list[Point], has_arrived: bool) -> bool:
    """Return whether a search that made these expansions could have found this path.

    If the goal was expanded, the path must consist of expanded or adjacent vertices. Otherwise
    every vertex but the goal must have been expanded, in the order of the path.
    """
    if len(set(path)) < len(path):
        return False
    step = {point: at for at, point in reversed(list(enumerate(expanded)))}
    steps = [step.get(point, -1) for point in path[:-1]]
    if has_arrived:
        return min(steps) >= 0 or are_adjacent(path)
    return path[-1] not in step and min(steps) >= 0 and steps == sorted(steps)


def _convert(point: Point, shift: int, swaps: bool) -> Point:
    """Return the point with an offset added, and with x and y exchanged if `swaps` is set."""
    return tuple([at + shift for at in ((*point[1::-1], *point[2:]) if swaps else point)])


def _is_wall(grid: Grid, cell: Point) -> bool:
    index = grid.index(cell)
    is_inside = all(0 <= at < side for at, side in zip(index, grid.blocked.shape, strict=True))
    return is_inside and bool(grid.blocked[index])
