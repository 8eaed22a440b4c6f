"""Accelerated A* (Šišlák, Volf and Pěchouček, 2009).

A vertex has four successors, as far away as the largest empty square around it reaches, so open
ground is crossed in long strides. A successor may take any closed vertex as its parent. Paths
are nearly always the shortest, but the time grows with the square of the expansions.

>>> round(solve(load("figure-1"), algo="accelerated-astar").length, 6)
3.650282
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.recording.events import Event
from anyangle.core.search.theta import Theta
from anyangle.core.support.buffers import ints
from anyangle.core.support.tolerances import NEGLIGIBLE

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.spaces.corners import CornerSpace
    from anyangle.core.step import Namer, Step, Update


class AcceleratedAStar(Theta):
    def __init__(self, space: CornerSpace, options: Options) -> None:
        Theta.__init__(self, space, options)
        self.grid = space
        self.closed_list = self.workspace.extra("closed list", ints)
        self.tried = self.workspace.extra("tried", ints)
        """For each open vertex, how many entries of `closed_list` were tried as its parent."""

    def expand(self, vertex: int) -> None:
        self.closed_list[self.expansions - 1] = vertex
        stride = max(self.empty_square(vertex), 1)
        moves = self.grid.moves(vertex)
        for direction in range(8):
            successor = vertex + stride * self.grid.offsets[direction]
            # Two closed gaps can leave a diagonal as the only way to the goal.
            wanted = direction < 4 or successor == self.goal
            if not (wanted and moves >> direction & 1) or self.is_closed(successor):
                continue
            if successor == self.goal or self.grid.may_pass(successor):
                self.find_parent(vertex, successor)

    def empty_square(self, vertex: int) -> int:
        """Return half the side of the largest empty square centred on the vertex.

        The square contains no wall, and the goal is not in its interior.
        """
        width = self.grid.stride
        limit = max(
            abs(vertex % width - self.goal % width), abs(vertex // width - self.goal // width)
        )
        for reach in range(limit):
            first, last = vertex - (reach + 1) * (width + 1), vertex + reach * (width + 1)
            for along in range(2 * reach + 2):
                if not (
                    self.grid.free[first + along]
                    and self.grid.free[last - along]
                    and self.grid.free[first + along * width]
                    and self.grid.free[last - along * width]
                ):
                    return reach
        return limit

    def find_parent(self, vertex: int, successor: int) -> None:
        """Give the successor the best parent among the closed vertices that can see it.

        Only a candidate that would improve g is tested for line of sight. Such candidates lie in an
        ellipse whose foci are the start and the successor.
        """
        via, first = vertex, 0
        best = self.g[vertex] + self.grid.distance(vertex, successor)
        if self.is_generated(successor):
            best, first = min(best, self.g[successor]), self.tried[successor]
        for at in range(first, self.expansions):
            candidate = self.closed_list[at]
            g = self.g[candidate] + self.grid.distance(candidate, successor)
            if g < best + (NEGLIGIBLE if via == vertex else -NEGLIGIBLE):
                self.los_checks += 1
                if self.grid.line_of_sight(candidate, successor):
                    via, best = candidate, g
        self.tried[successor] = self.expansions
        # Failed checks are not logged, because there are too many to show.
        if self.log is not None:
            self.log.add(Event.SEEN, successor, via, 0)
        self.relax_straight(successor, via)

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        stride = max(abs(a - b) for a, b in zip(step.vertex, update.vertex, strict=True))
        return f"it is {stride} away, and {name(update.parent)} is the best closed vertex in sight"
