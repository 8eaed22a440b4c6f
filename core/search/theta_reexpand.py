"""Theta* without its closed list.

Theta* can find a shorter route to a vertex after it has expanded it. This version takes that
route and expands the vertex again. It is still not sure to find a shortest path.

>>> expanded = [step.vertex for step in steps(load("rooms"), algo="theta-reexpand")]
>>> len(set(expanded)) < len(expanded)
True
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.search.theta import Theta
from anyangle.core.support.buffers import ints

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.spaces.space import Space


class ReexpandingTheta(Theta):
    def __init__(self, space: Space, options: Options) -> None:
        Theta.__init__(self, space, options)
        self.expansion_mark = self.workspace.extra("expansion mark", ints)
        self.repeats: list[int] = []

    def begin(self, start: int, goal: int) -> None:
        self.repeats = []
        Theta.begin(self, start, goal)

    def close(self, vertex: int) -> None:
        Theta.close(self, vertex)
        if self.expansion_mark[vertex] == self.closed_mark:
            self.repeats.append(self.expansions)
        self.expansion_mark[vertex] = self.closed_mark

    def repeated_expansions(self) -> list[int]:
        return self.repeats

    def expand(self, vertex: int) -> None:
        self.find_successors(vertex)
        for edge in range(self.edges.count):
            self.update_vertex(vertex, self.edges.to[edge], self.edges.length[edge])
