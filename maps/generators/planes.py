"""Generate triangular grids, hexagonal grids, navigation meshes and waypoint graphs.

Each problem has endpoints that are far apart and connected.
"""

from __future__ import annotations

import cmath
import math
from itertools import product
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.labels import normalise_point
from anyangle.core.planes import MAX_VERTICES, MAX_WAYPOINTS, Mesh, Plane, Waypoints
from anyangle.core.problem import Problem
from anyangle.core.solving.solve import solve

if TYPE_CHECKING:
    from numpy.random import RandomState

Shape = list[complex]
TRIANGLE_HEIGHT = math.sqrt(3) / 2
"""The height of an equilateral triangle whose sides have length 1."""


def triangles(random: RandomState, size: tuple[int, ...], blocked: float) -> Problem:
    shapes: list[Shape] = []
    for row, column in _grid_positions(size, MAX_VERTICES // 2):
        top = complex(column + row % 2 / 2, row * TRIANGLE_HEIGHT)
        below = top + complex(0.5, TRIANGLE_HEIGHT)
        shapes.append([top, top + 1, below])
        shapes.append([top + 1, below + 1, below] if row % 2 == 0 else [top, below, below - 1])
    return _mesh_problem(random, shapes, blocked, "triangles", "tri6")


def hexagons(random: RandomState, size: tuple[int, ...], blocked: float) -> Problem:
    shapes = []
    for row, column in _grid_positions(size, MAX_VERTICES // 4):
        centre = complex(1 + 1.5 * column, TRIANGLE_HEIGHT * (1 + 2 * row + column % 2))
        shapes.append([centre + cmath.rect(1, corner * math.pi / 3) for corner in range(6)])
    return _mesh_problem(random, shapes, blocked, "hexagons", "hex12")


def navmesh(random: RandomState, size: tuple[int, ...], blocked: float) -> Problem:
    """Return a jittered grid of quadrilaterals, about half of them split into two triangles."""
    positions, shapes = _grid_positions(size, MAX_VERTICES // 2), []
    jitter = random.uniform(-0.95, 0.95, (size[1] + 1, size[0] + 1, 2)).round(2) @ (1, 1j)
    for row, column in positions:
        a, b, c, d = (
            complex(4 * (column + x), 4 * (row + y)) + jitter[row + y, column + x]
            for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))
        )
        cuts = [[a, b, c, d]], [[a, b, c, d]], [[a, b, c], [a, c, d]], [[a, b, d], [b, c, d]]
        shapes += cuts[random.randint(4)]
    return _mesh_problem(random, shapes, blocked, "navmesh", "navmesh")


def waypoints(random: RandomState, size: tuple[int, ...], blocked: float) -> Problem:
    """Return circles on a jittered grid, with the fraction `blocked` of them left out."""
    centres = 3 * np.array(_grid_positions(size, MAX_WAYPOINTS))[:, ::-1]
    circles = np.column_stack(
        [centres + random.uniform(1.4, 2.6, centres.shape), random.uniform(1.6, 2.3, len(centres))]
    )
    kept = random.permutation(len(circles))[: max(round(len(circles) * (1 - blocked)), 1)]
    return _with_endpoints(random, Waypoints(circles[np.sort(kept)].round(2)), "waypoints")


def _grid_positions(size: tuple[int, ...], limit: int) -> list[tuple[int, int]]:
    if math.prod(size) > limit:
        raise InputError(f"this kind of map may have at most {limit:,} cells")
    return list(product(range(size[1]), range(size[0])))


def _mesh_problem(
    random: RandomState, shapes: list[Shape], blocked: float, kind: str, graph: str
) -> Problem:
    indices: dict[tuple[float, float], int] = {}
    vertices: list[tuple[float, float]] = []

    def vertex_index(corner: complex) -> int:
        """Return a corner's vertex index, merging corners that differ by rounding error."""
        key = (
            round(corner.real * 100),
            round(corner.imag * 100 / TRIANGLE_HEIGHT ** (kind != "navmesh")),
        )
        if key not in indices:
            indices[key] = len(vertices)
            vertices.append((round(corner.real, 10) + 0, round(corner.imag, 10) + 0))
        return indices[key]

    polygons = [[vertex_index(corner) for corner in shape] for shape in shapes]
    walls = random.permutation(len(polygons))[: int(blocked * len(polygons))].tolist()
    return _with_endpoints(random, Mesh(vertices, polygons, walls, kind), graph)


def _with_endpoints(random: RandomState, world: Plane, graph: str) -> Problem:
    """Build a problem from the most distant connected pair among 200 random pairs of vertices."""
    pairs = world.vertices[random.randint(len(world.vertices), size=(200, 2))].tolist()
    for pair in sorted(pairs, key=lambda pair: -math.dist(*pair)):
        start, goal = sorted(map(normalise_point, pair))
        problem = Problem(world, start, goal, graph=graph)
        if solve(problem).found:
            return problem
    raise InputError("found no two vertices that a path joins: block fewer cells")
