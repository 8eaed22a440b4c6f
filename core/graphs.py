"""The table of graphs: each is a world and a rule for moving in it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

from anyangle.core.spaces.cells import CellSpace
from anyangle.core.spaces.corners import CornerSpace

if TYPE_CHECKING:
    from anyangle.core.problem import Grid
    from anyangle.core.spaces.square import SquareSpace


@dataclass(frozen=True)
class Graph:
    name: str
    summary: str
    heuristic: str
    """The best admissible heuristic for paths along its edges."""
    neighbours: int
    on_corners: bool = True

    def build(self, world: Grid, gaps: str) -> SquareSpace:
        if world.costs is not None:
            from anyangle.core.spaces.costs import CostlyCells, CostlyCorners

            if self.on_corners:
                return CostlyCorners(world, self.neighbours, gaps == "closed")
            return CostlyCells(world, self.neighbours)
        if self.on_corners:
            return CornerSpace(world, self.neighbours, gaps == "closed")
        return CellSpace(world, self.neighbours)


_GRAPHS = (
    Graph("corner8", "cell corners, eight neighbours", "octile", 8),
    Graph("corner4", "cell corners, four neighbours", "manhattan", 4),
    Graph("cell8", "cell centres, eight neighbours", "octile", 8, on_corners=False),
    Graph("cell4", "cell centres, four neighbours", "manhattan", 4, on_corners=False),
)
GRAPHS = {graph.name: graph for graph in _GRAPHS}
SQUARE_GRAPHS = ("corner8", "corner4", "cell8", "cell4")

_spaces: WeakKeyDictionary[Grid, dict[tuple[str, str], SquareSpace]] = WeakKeyDictionary()


def space_of(world: Grid, graph: str, gaps: str) -> SquareSpace:
    """The one space for these rules. It lives as long as the world does."""
    spaces = _spaces.setdefault(world, {})
    if (graph, gaps) not in spaces:
        spaces[graph, gaps] = GRAPHS[graph].build(world, gaps)
    return spaces[graph, gaps]
