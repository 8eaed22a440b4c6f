"""A* (Hart, Nilsson and Raphael, 1968).

With a consistent heuristic and a weight of at most 1, it finds a shortest path along the edges
of the graph. With a weight W above 1, the path is at most W times as long.

>>> result = solve(load("figure-1"), algo="astar")
>>> result.path, round(result.length, 3)
(((4, 1), (3, 2), (2, 3), (1, 3)), 3.828)
"""

from __future__ import annotations

from anyangle.core.search.best_first import BestFirst


class AStar(BestFirst):
    """A vertex's parent is one of its neighbours."""

    def update_vertex(self, vertex: int, successor: int, length: float) -> None:
        self.relax(successor, via=vertex, g=self.g[vertex] + length)
