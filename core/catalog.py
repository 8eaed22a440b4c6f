"""The tables of graphs and algorithms. The picker, `--help` and the property tests read them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

from anyangle.core.spaces.corners import CornerSpace

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.problem import Grid
    from anyangle.core.search.search import Search
    from anyangle.core.spaces.square import SquareSpace


@dataclass(frozen=True)
class Graph:
    name: str
    summary: str
    heuristic: str
    """The best admissible heuristic for paths along its edges."""
    build: Callable[[Grid, bool], SquareSpace]
    """Makes the space, given the world and whether gaps are closed."""


@dataclass(frozen=True)
class Algorithm:
    name: str
    title: str
    summary: str
    source: str
    """The class, as `module.Class` under `anyangle.core.search`. It is imported on first use."""
    graphs: tuple[str, ...]
    any_angle: bool = False
    optimal: bool = False
    """With its default options it finds a shortest path of its kind, grid or any-angle."""

    def build(self, space: SquareSpace, options: Options) -> Search:
        module, _, name = self.source.rpartition(".")
        kind = getattr(import_module(f"anyangle.core.search.{module}"), name)
        search: Search = kind(space, options)
        return search


GRAPHS = {
    graph.name: graph
    for graph in (
        Graph(
            "corner8",
            "cell corners, eight neighbours",
            "octile",
            lambda grid, closed: CornerSpace(grid, 8, closed),
        ),
    )
}
EVERY_GRAPH = tuple(GRAPHS)

ALGORITHMS = {
    algorithm.name: algorithm
    for algorithm in (
        Algorithm(
            "astar",
            "A*",
            "the shortest path along grid edges",
            "astar.AStar",
            EVERY_GRAPH,
            optimal=True,
        ),
        Algorithm(
            "theta",
            "Theta*",
            "takes the parent's parent when it is in sight",
            "theta.Theta",
            EVERY_GRAPH,
            any_angle=True,
        ),
    )
}

_spaces: WeakKeyDictionary[Grid, dict[tuple[str, str], SquareSpace]] = WeakKeyDictionary()


def space_of(world: Grid, graph: str, gaps: str) -> SquareSpace:
    """The one space for these rules. It lives as long as the world does."""
    spaces = _spaces.setdefault(world, {})
    if (graph, gaps) not in spaces:
        spaces[graph, gaps] = GRAPHS[graph].build(world, gaps == "closed")
    return spaces[graph, gaps]
