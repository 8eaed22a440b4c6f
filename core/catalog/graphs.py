"""The table of graphs: each is a kind of world and a rule for moving in it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, cast

from anyangle.core.options import DIAGONAL_RULES, cuts_corners
from anyangle.core.spaces.cells import CellSpace
from anyangle.core.spaces.corners import CornerSpace
from anyangle.core.support.cache import Cached

if TYPE_CHECKING:
    from anyangle.core.planes import Mesh, Waypoints
    from anyangle.core.problem import Grid, Volume, World
    from anyangle.core.spaces.space import Space
    from anyangle.core.spaces.square import SquareSpace


@dataclass(frozen=True)
class Graph:
    name: str
    summary: str
    world: str
    """The `kind` of world that it is for."""
    make_space: Callable[[World, Graph, str], Space]
    """Builds the space from a world of that kind, this graph and the gap rule."""
    heuristic: str = "euclidean"
    """The best admissible heuristic for paths along its edges."""
    neighbours: int = 0
    on_corners: bool = True
    """Its vertices are corners, and so the gap rule matters."""
    exact: str | None = None
    """The algorithm, if any, that finds the world's true shortest path on this graph."""


def square_space(
    world: World, graph: Graph, gaps: str, diagonals: str | None = None
) -> SquareSpace:
    if cuts_corners(diagonals):
        return _cutting_space(cast("Grid", world), DIAGONAL_RULES[str(diagonals)])
    grid, corners, cells = cast("Grid", world), CornerSpace, CellSpace
    if grid.costs is not None:
        from anyangle.core.spaces import costs

        corners, cells = costs.CostlyCorners, costs.CostlyCells
    if graph.on_corners:
        return corners(grid, graph.neighbours, gaps == "closed")
    return cells(grid, graph.neighbours)


# The less common spaces are imported when they are first needed, so that starting is quick.
def _cutting_space(grid: Grid, sides: int) -> SquareSpace:
    from anyangle.core.spaces.cutting import CostlyCuttingCells, CuttingCells

    return CuttingCells(grid, sides) if grid.costs is None else CostlyCuttingCells(grid, sides)


def _cube_space(world: World, graph: Graph, gaps: str) -> Space:
    from anyangle.core.spaces.cubes import CubeSpace

    return CubeSpace(cast("Volume", world), graph.neighbours, gaps == "closed")


def _voxel_space(world: World, graph: Graph, gaps: str) -> Space:
    from anyangle.core.spaces.voxels import VoxelSpace

    return VoxelSpace(cast("Volume", world))


def _mesh_space(world: World, graph: Graph, gaps: str) -> Space:
    from anyangle.core.spaces.mesh import MeshSpace

    return MeshSpace(cast("Mesh", world), graph.name, gaps == "closed")


def _waypoint_space(world: World, graph: Graph, gaps: str) -> Space:
    from anyangle.core.spaces.waypoints import WaypointSpace

    return WaypointSpace(cast("Waypoints", world))


_GRAPHS = (
    Graph(
        "corner8", "cell corners, eight neighbours", "grid", square_space, "octile", 8, exact="anya"
    ),
    Graph("corner4", "cell corners, four neighbours", "grid", square_space, "manhattan", 4),
    Graph(
        "cell8",
        "cell centres, eight neighbours",
        "grid",
        square_space,
        "octile",
        8,
        on_corners=False,
    ),
    Graph(
        "cell4",
        "cell centres, four neighbours",
        "grid",
        square_space,
        "manhattan",
        4,
        on_corners=False,
    ),
    Graph("cube26", "cube corners, 26 neighbours", "volume", _cube_space, "octile", 26),
    Graph("cube6", "cube corners, six neighbours", "volume", _cube_space, "manhattan", 6),
    Graph(
        "voxel26",
        "cube centres, 26 neighbours",
        "volume",
        _voxel_space,
        "octile",
        26,
        on_corners=False,
    ),
    Graph("tri6", "triangle corners, all six edges", "triangles", _mesh_space, exact="polyanya"),
    Graph("tri3", "triangle corners, three one-way edges", "triangles", _mesh_space),
    Graph(
        "hex12", "hexagon corners, all of three cells", "hexagons", _mesh_space, exact="polyanya"
    ),
    Graph("hex6", "hexagon corners, edges and long diagonals", "hexagons", _mesh_space),
    Graph("navmesh", "the corners of convex polygons", "navmesh", _mesh_space, exact="polyanya"),
    Graph(
        "waypoints",
        "the centres of overlapping circles",
        "waypoints",
        _waypoint_space,
        on_corners=False,
    ),
)
GRAPHS = {graph.name: graph for graph in _GRAPHS}


def add_graph(graph: Graph) -> None:
    """Register a new graph. The algorithms that run on every graph then run on it too."""
    if graph.name in GRAPHS:
        raise ValueError(f"there is a graph {graph.name!r} already")
    GRAPHS[graph.name] = graph


def graphs_for(kind: str) -> tuple[str, ...]:
    return tuple([name for name, graph in GRAPHS.items() if graph.world == kind])


def space_of(world: World, graph: str, gaps: str, diagonals: str | None = None) -> Space:
    """Return the world's space for these movement rules, from its cache if it is there."""
    row, cache = GRAPHS[graph], world.cache
    if cuts_corners(diagonals):
        return cache.get(
            Cached.SPACE, (graph, diagonals), lambda: square_space(world, row, gaps, diagonals)
        )
    return cache.get(Cached.SPACE, (graph, gaps), lambda: row.make_space(world, row, gaps))
