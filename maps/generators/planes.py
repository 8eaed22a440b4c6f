"""Triangles, hexagons, navigation meshes and waypoints, with two far-apart joined endpoints."""

from __future__ import annotations

import cmath
import math
from itertools import product
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.labels import tidy
from anyangle.core.planes import MAX_VERTICES, MAX_WAYPOINTS, Mesh, Plane, Waypoints
from anyangle.core.problem import Problem
from anyangle.core.solving.solve import solve

if TYPE_CHECKING:
    from numpy.random import RandomState

Shape = list[complex]
RISE = math.sqrt(3) / 2


def triangles(random: RandomState, size: tuple[int, ...], blocked: float) -> Problem:
    shapes: list[Shape] = []
    for row, column in _places(size, MAX_VERTICES // 2):
        top = complex(column + row % 2 / 2, row * RISE)
        below = top + complex(0.5, RISE)
        shapes.append([top, top + 1, below])
        shapes.append([top + 1, below + 1, below] if row % 2 == 0 else [top, below, below - 1])
    return _mesh(random, shapes, blocked, "triangles", "tri6")


def hexagons(random: RandomState, size: tuple[int, ...], blocked: float) -> Problem:
    shapes = []
    for row, column in _places(size, MAX_VERTICES // 4):
        centre = complex(1 + 1.5 * column, RISE * (1 + 2 * row + column % 2))
        shapes.append([centre + cmath.rect(1, corner * math.pi / 3) for corner in range(6)])
    return _mesh(random, shapes, blocked, "hexagons", "hex12")


def navmesh(random: RandomState, size: tuple[int, ...], blocked: float) -> Problem:
    """A shaken grid of quadrilaterals, some of them cut in two."""
    places, shapes = _places(size, MAX_VERTICES // 2), []
    shaken = random.uniform(-0.95, 0.95, (size[1] + 1, size[0] + 1, 2)).round(2) @ (1, 1j)
    for row, column in places:
        a, b, c, d = (
            complex(4 * (column + x), 4 * (row + y)) + shaken[row + y, column + x]
            for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))
        )
        cuts = [[a, b, c, d]], [[a, b, c, d]], [[a, b, c], [a, c, d]], [[a, b, d], [b, c, d]]
        shapes += cuts[random.randint(4)]
    return _mesh(random, shapes, blocked, "navmesh", "navmesh")


def waypoints(random: RandomState, size: tuple[int, ...], blocked: float) -> Problem:
    """Circles on a shaken grid, with the blocked share of them left out."""
    centres = 3 * np.array(_places(size, MAX_WAYPOINTS))[:, ::-1]
    circles = np.column_stack(
        [centres + random.uniform(1.4, 2.6, centres.shape), random.uniform(1.6, 2.3, len(centres))]
    )
    kept = random.permutation(len(circles))[: max(round(len(circles) * (1 - blocked)), 1)]
    return _with_endpoints(random, Waypoints(circles[np.sort(kept)].round(2)), "waypoints")


def _places(size: tuple[int, ...], most: int) -> list[tuple[int, int]]:
    if math.prod(size) > most:
        raise InputError(f"this kind of map may have at most {most:,} cells")
    return list(product(range(size[1]), range(size[0])))


def _mesh(
    random: RandomState, shapes: list[Shape], blocked: float, kind: str, graph: str
) -> Problem:
    numbers: dict[tuple[float, float], int] = {}
    vertices: list[tuple[float, float]] = []

    def number(corner: complex) -> int:
        """The same corner of two shapes may differ by rounding error."""
        key = round(corner.real * 100), round(corner.imag * 100 / RISE ** (kind != "navmesh"))
        if key not in numbers:
            numbers[key] = len(vertices)
            vertices.append((round(corner.real, 10) + 0, round(corner.imag, 10) + 0))
        return numbers[key]

    polygons = [[number(corner) for corner in shape] for shape in shapes]
    walls = random.permutation(len(polygons))[: int(blocked * len(polygons))].tolist()
    return _with_endpoints(random, Mesh(vertices, polygons, walls, kind), graph)


def _with_endpoints(random: RandomState, world: Plane, graph: str) -> Problem:
    """Of some random pairs, the widest that a path joins."""
    pairs = world.vertices[random.randint(len(world.vertices), size=(200, 2))].tolist()
    for pair in sorted(pairs, key=lambda pair: -math.dist(*pair)):
        start, goal = sorted(map(tidy, pair))
        problem = Problem(world, start, goal, graph=graph)
        if solve(problem).found:
            return problem
    raise InputError("found no two vertices that a path joins: block fewer cells")
