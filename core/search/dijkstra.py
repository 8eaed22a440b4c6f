"""Dijkstra's algorithm (1959): A* with no heuristic. It finds a shortest path along edges.

>>> solve(load("figure-1"), algo="dijkstra").expansions
12
"""

from anyangle.core.search.astar import AStar


class Dijkstra(AStar):
    """The catalog fixes the heuristic at zero, so vertices are expanded in order of g."""
