"""Phi* (Nash, Koenig and Likhachev, 2009): Theta* that can be repaired.

Each vertex also has a local parent: the neighbour that generated it. Angle bounds keep a Path 2
so close to its chain of local parents that every cell it crosses has a corner on that chain. So
a new wall spoils only the routes whose chains touch its corners.

>>> round(solve(load("figure-7"), algo="phi").length, 3)
3.606
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.search.shared.angles import BoundedTheta
from anyangle.core.support.buffers import ints

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.spaces.corners import CornerSpace
    from anyangle.core.step import Namer, Step, Update


class Phi(BoundedTheta):
    def __init__(self, space: CornerSpace, options: Options) -> None:
        BoundedTheta.__init__(self, space, options)
        self.local = self.workspace.extra("local", ints)

    def begin(self, start: int, goal: int) -> None:
        BoundedTheta.begin(self, start, goal)
        self.local[start] = start
        self.bound(start, -180, 180)

    def update_vertex(self, vertex: int, successor: int, length: float) -> None:
        parent = self.parent[vertex]
        if (
            not self.is_compass_line(parent, successor)
            and self.is_within_bounds(vertex, successor)
            and self.sees(parent, successor)
        ):
            if self.relax_straight(successor, via=parent):  # Path 2
                self.local[successor] = vertex
                self.inherit_bounds(vertex, successor)
        elif self.relax(successor, via=vertex, g=self.g[vertex] + length):  # Path 1
            self.local[successor] = vertex
            self.bound(successor, -45, 45)

    def is_compass_line(self, a: int, b: int) -> bool:
        """Return whether the line runs at a multiple of 45 degrees.

        On such a line Path 1 is as short as Path 2, and keeps the local parents on the line.
        """
        dx = abs(a % self.grid.stride - b % self.grid.stride)
        dy = abs(a // self.grid.stride - b // self.grid.stride)
        return dx == 0 or dy == 0 or dx == dy

    def inherit_bounds(self, vertex: int, successor: int) -> None:
        """Set the successor's angle range after it takes Path 2.

        Later lines must stay within the vertex's range, and must pass between the successor's four
        straight neighbours (the paper's crossbar).
        """
        lower = upper = 0.0
        for direction in range(4):
            angle = self.angle(successor, successor + self.grid.offsets[direction])
            lower, upper = min(lower, angle), max(upper, angle)
        turn = self.angle(vertex, successor)
        self.bound(
            successor, max(lower, self.lower[vertex] - turn), min(upper, self.upper[vertex] - turn)
        )

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        if update.sights:
            return BoundedTheta.explain(self, step, update, name)
        parent, successor = self.grid.vertex(step.parent), self.grid.vertex(update.vertex)
        if self.is_compass_line(parent, successor):
            return f"it lies on a compass line from {name(step.parent)} (Path 1)"
        return f"it lies outside the angle bounds of {name(step.vertex)} (Path 1)"
