"""Adaptive A* (Koenig and Likhachev, 2005): each search teaches the next a better h.

A path through an expanded vertex s is no shorter than the shortest, so g(goal) - g(s) never
overestimates what is left from s. It stays consistent while walls are only added and costs
only rise. When a cost falls, all that was learned is forgotten.

>>> [s.expansions for s in navigate(load("fog-figure-2"), agent="adaptive").searches[:2]]
[10, 10]
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.search.astar import AStar
from anyangle.core.support.buffers import floats, ints

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.spaces.space import Space


class AdaptiveAStar(AStar):
    def __init__(self, space: Space, options: Options) -> None:
        AStar.__init__(self, space, options)
        self.learned = floats(space.size)
        self.closed_list = ints(space.size)

    def begin(self, start: int, goal: int) -> None:
        if self.found:
            self.learn()
        AStar.begin(self, start, goal)

    def learn(self) -> None:
        """Set h(s) = g(goal) - g(s) for every vertex s that the last search expanded."""
        for at in range(self.expansions):
            vertex = self.closed_list[at]
            self.learned[vertex] = self.g[self.goal] - self.g[vertex]

    def unlearn(self) -> None:
        """Discard the learned h values, which may overestimate once a cost has fallen."""
        self.learned, self.found = floats(self.space.size), False

    def close(self, vertex: int) -> None:
        self.closed_list[self.expansions] = vertex
        AStar.close(self, vertex)

    def h(self, vertex: int) -> float:
        return max(self.learned[vertex], AStar.h(self, vertex))
