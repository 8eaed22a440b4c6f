"""Angle-Propagation Theta* (Nash, Daniel, Koenig and Felner, 2007, as corrected in 2010).

It never walks a line of sight, so an expansion takes constant time. Each vertex works out, from
the walls and vertices beside it, a range of angles in which its parent surely sees its
neighbours. The range errs on the safe side, so paths are a little longer than Theta*'s.

>>> result = solve(load("figure-7"), algo="ap-theta")
>>> round(result.length, 3), result.los_checks
(3.606, 0)
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.search.shared.angles import BoundedTheta
from anyangle.core.support.tolerances import NEGLIGIBLE

if TYPE_CHECKING:
    from anyangle.core.step import Namer, Step, Update

INFINITY = float("inf")


class APTheta(BoundedTheta):
    def update_vertex(self, vertex: int, successor: int, length: float) -> None:
        if vertex != self.start and self.is_within_bounds(vertex, successor):
            self.relax_straight(successor, via=self.parent[vertex])  # Path 2
        else:
            self.relax(successor, via=vertex, g=self.g[vertex] + length)  # Path 1

    def expand(self, vertex: int) -> None:
        self.lower[vertex], self.upper[vertex] = -INFINITY, INFINITY
        if vertex != self.start:
            for quadrant in range(4):
                cell = vertex - (quadrant & 1) - (quadrant >> 1) * self.grid.stride
                if not self.grid.free[cell]:
                    self.narrow_by_wall(vertex, cell)
            moves = self.grid.moves(vertex)
            for direction in range(8):
                if moves >> direction & 1:
                    self.narrow_by_neighbour(vertex, vertex + self.grid.offsets[direction])
        self.note(vertex, self.lower[vertex], self.upper[vertex])
        BoundedTheta.expand(self, vertex)

    def narrow_by_wall(self, vertex: int, cell: int) -> None:
        """If a wall lies wholly on one side of the ray from the parent, exclude that side."""
        parent = self.parent[vertex]
        below = above = True
        for quadrant in range(4):
            corner = cell + (quadrant & 1) + (quadrant >> 1) * self.grid.stride
            angle = self.angle(vertex, corner)
            nearer = self.grid.distance(parent, corner) <= self.grid.distance(parent, vertex)
            if corner != parent and not (angle == 0 and nearer):
                below, above = below and angle < 0, above and angle > 0
        if below:
            self.lower[vertex] = 0
        if above:
            self.upper[vertex] = 0

    def narrow_by_neighbour(self, vertex: int, neighbour: int) -> None:
        """Tighten the vertex's angle range with what is known about one neighbour."""
        parent, angle = self.parent[vertex], self.angle(vertex, neighbour)
        if neighbour == parent:
            return
        if self.is_closed(neighbour) and self.parent[neighbour] == parent:
            # What hides things from a sibling hides them from this vertex too.
            if self.lower[neighbour] + angle <= NEGLIGIBLE:
                self.lower[vertex] = max(self.lower[vertex], self.lower[neighbour] + angle)
            if self.upper[neighbour] + angle >= -NEGLIGIBLE:
                self.upper[vertex] = min(self.upper[vertex], self.upper[neighbour] + angle)
        elif self.grid.distance(parent, neighbour) < self.grid.distance(parent, vertex):
            # Nothing is known of this nearer neighbour, so a wall may stand behind it.
            if angle < 0:
                self.lower[vertex] = max(self.lower[vertex], angle)
            if angle > 0:
                self.upper[vertex] = min(self.upper[vertex], angle)

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        if step.vertex == step.parent:
            return "it is one move from the start"
        where, path = ("outside", 1) if update.parent == step.vertex else ("within", 2)
        number = self.grid.vertex
        angle = self.grid.angle(number(step.vertex), number(step.parent), number(update.vertex))
        bounds = ", ".join([f"{value:.0f}".replace("inf", "∞") for _, value in step.notes])
        return f"its angle, {angle:.0f}°, is {where} {name(step.vertex)}'s [{bounds}] (Path {path})"
