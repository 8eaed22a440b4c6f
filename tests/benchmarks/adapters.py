"""Each peer as a function: given a map it builds what it needs, and returns its search.

Only the search is timed, for the peers as for us. A search returns its path as (x, y) points.
If it has a `reset`, that is called before each query, and is not timed either.
"""

import math

import numpy as np


def w9(blocked):
    from w9_pathfinding.envs import DiagonalMovement, Grid
    from w9_pathfinding.pf import AStar

    grid = Grid(
        np.where(blocked, -1, 1).tolist(),
        diagonal_movement=DiagonalMovement.only_when_no_obstacle,
        diagonal_movement_cost_multiplier=math.sqrt(2),
    )
    return AStar(grid).find_path


def pathfinding(blocked):
    from pathfinding.core.diagonal_movement import DiagonalMovement
    from pathfinding.core.grid import Grid
    from pathfinding.finder.a_star import AStarFinder

    grid = Grid(matrix=(~blocked).astype(int).tolist())
    finder = AStarFinder(diagonal_movement=DiagonalMovement.only_when_no_obstacle)

    def search(a, b):
        return [(n.x, n.y) for n in finder.find_path(grid.node(*a), grid.node(*b), grid)[0]]

    def reset():
        grid.cleanup()
        grid.dirty = False

    search.reset = reset
    return search


def pathfinding3d(blocked):
    from pathfinding3d.core.diagonal_movement import DiagonalMovement
    from pathfinding3d.core.grid import Grid
    from pathfinding3d.finder.a_star import AStarFinder

    grid = Grid(matrix=(~blocked.T).astype(np.int8))
    finder = AStarFinder(diagonal_movement=DiagonalMovement.only_when_no_obstacle)

    def search(a, b):
        return [n.identifier for n in finder.find_path(grid.node(*a), grid.node(*b), grid)[0]]

    search.reset = grid.cleanup
    return search


def tcod_graph(blocked):
    """Its costs are whole, so a diagonal is 1.41421; a mask for each diagonal stops corner cuts."""
    from tcod.path import CustomGraph

    free, graph = ~blocked, CustomGraph(blocked.shape)
    cost, padded = free.astype(np.int8), np.pad(free, 1)
    for dy, dx in np.ndindex(3, 3):
        if (dy, dx) != (1, 1):
            height, width = free.shape
            sides = padded[dy : dy + height, 1:-1] & padded[1:-1, dx : dx + width]
            length = 141_421 if dx != 1 != dy else 100_000
            graph.add_edge((dy - 1, dx - 1), length, cost=cost, condition=sides.astype(np.int8))
    graph.set_heuristic(cardinal=100_000, diagonal=141_421)
    return graph


def tcod(blocked):
    from tcod.path import Pathfinder

    graph = tcod_graph(blocked)

    def search(a, b):
        finder = Pathfinder(graph)
        finder.add_root(a[::-1])
        return finder.path_to(b[::-1])[:, ::-1].tolist()

    return search


def motion_planning(name):
    def prepare(blocked):
        import python_motion_planning as peer

        walls = np.where(blocked.T, peer.TYPES.OBSTACLE, peer.TYPES.FREE).astype(np.int8)
        grid = peer.Grid(bounds=[[0, side] for side in walls.shape], type_map=walls)
        return lambda a, b: getattr(peer, name)(map_=grid, start=a, goal=b).plan()[0]

    return prepare
