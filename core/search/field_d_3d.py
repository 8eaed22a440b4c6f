"""3D Field D* (Carsten, Ferguson and Stentz, 2006): g is interpolated over the faces of cubes.

The best point on a face has no closed form. As in the paper, it finds the best point on each of
the face's four edges, joins the opposite ones, and tries where the two lines cross.

>>> box = Problem(Volume([[[0] * 4] * 2]), (0, 0, 0), (4, 2, 1), graph="cube26")
>>> 21**0.5 <= solve(box, algo="field-d").length < 4.7
True
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from anyangle.core.search.shared.interpolation import Interpolating, best_place, between, plain
from anyangle.core.support.tolerances import ROUNDING_ERROR, SLIVER

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.problem import Point
    from anyangle.core.search.support.moves import Moves
    from anyangle.core.spaces.cubes import CubeSpace

INFINITY = float("inf")


class FieldD3D(Interpolating):
    """Field D* on the corners of cubes.

    A face is given by its corner `first` and the vertex offsets `u_step` and `v_step` of its two
    sides. A point on the face has coordinates (u, v), each from 0 to 1.
    """

    def __init__(self, space: CubeSpace, options: Options) -> None:
        Interpolating.__init__(self, space, options)
        self.cubes = space
        self.found_moves: Moves | None = None
        """While the path is extracted, this collects the moves. During the search it is None."""

    def look_ahead(self, vertex: int) -> float:
        self.best, self.best_corner = self.to_beat(vertex), self.parent[vertex]
        self.try_faces(
            vertex % self.cubes.stride,
            vertex % self.cubes.plane // self.cubes.stride,
            vertex // self.cubes.plane,
        )
        self.parent[vertex] = self.best_corner
        return self.best

    def place_of(self, vertex: int) -> tuple[float, float, float]:
        row, plane = self.cubes.stride, self.cubes.plane
        return vertex % row, vertex % plane // row, vertex // plane

    def point_at(self, x: float, y: float, z: float) -> Point:
        shift = 1 - self.cubes.origin
        return plain(x - shift), plain(y - shift), plain(z - shift)

    def find_moves(self, moves: Moves, x: float, y: float, z: float) -> None:
        self.found_moves = moves
        self.try_faces(x, y, z)
        self.found_moves = None

    def try_faces(self, x: float, y: float, z: float) -> None:
        """Try each face of each free cube that touches the point, except faces that contain it."""
        self.x, self.y, self.z = x, y, z
        row, plane = self.cubes.stride, self.cubes.plane
        last_i, last_j, last_k = int(x), int(y), int(z)
        for k in range(last_k - (z == last_k), last_k + 1):
            for j in range(last_j - (y == last_j), last_j + 1):
                for i in range(last_i - (x == last_i), last_i + 1):
                    cube = k * plane + j * row + i
                    for far in range(2 * self.cubes.free[cube]):
                        self.try_face(cube + far, row, plane, abs(i + far - x), y - j, z - k)
                        self.try_face(cube + far * row, 1, plane, abs(j + far - y), x - i, z - k)
                        self.try_face(cube + far * plane, 1, row, abs(k + far - z), x - i, y - j)

    def try_face(
        self, first: int, u_step: int, v_step: int, gap: float, u0: float, v0: float
    ) -> None:
        """Try the best points of a face, for a point at distance `gap` above its (u0, v0)."""
        has_latest = self.expanding - first in (0, u_step, v_step, u_step + v_step)
        if gap == 0 or not (has_latest or self.will_repair or self.found_moves is not None):
            return
        self.first, self.u_step, self.v_step = first, u_step, v_step
        self.gap, self.u0, self.v0 = gap, u0, v0
        g00, g10 = self.corner_g(first), self.corner_g(first + u_step)
        g01, g11 = self.corner_g(first + v_step), self.corner_g(first + u_step + v_step)
        if self.found_moves is None and min(g00, g10, g01, g11) + gap >= self.best:
            return
        for corner in range(4):
            i, j = corner & 1, corner >> 1
            self.try_place(i, j, self.corner_g(self.corner(i, j)))
        bottom = best_place(1, hypot(gap, v0), u0, g00, g10)
        top = best_place(1, hypot(gap, 1 - v0), u0, g01, g11)
        left = best_place(1, hypot(gap, u0), v0, g00, g01)
        right = best_place(1, hypot(gap, 1 - u0), v0, g10, g11)
        self.try_place(bottom, 0, between(g00, g10, bottom))
        self.try_place(top, 1, between(g01, g11, top))
        self.try_place(0, left, between(g00, g01, left))
        self.try_place(1, right, between(g10, g11, right))
        slant = 1 - (top - bottom) * (right - left)
        if max(g00, g10, g01, g11) < INFINITY and slant > SLIVER:
            u = (bottom + (top - bottom) * left) / slant
            v = left + (right - left) * u
            if min(u, v) > SLIVER and max(u, v) < 1 - SLIVER:
                self.try_place(u, v, between(between(g00, g10, u), between(g01, g11, u), v))

    def corner(self, u: int, v: int) -> int:
        return self.first + u * self.u_step + v * self.v_step

    def try_place(self, u: float, v: float, g: float) -> None:
        """Try the move to the point (u, v) of the current face, where the interpolated g is `g`."""
        if g == INFINITY:
            return
        cost = hypot(self.gap, hypot(u - self.u0, v - self.v0))
        if self.found_moves is None and cost + g >= self.best - ROUNDING_ERROR:
            return
        row, plane = self.cubes.stride, self.cubes.plane
        x = self.first % row + u * (self.u_step == 1)
        y = self.first % plane // row + u * (self.u_step == row) + v * (self.v_step == row)
        z = self.first // plane + v * (self.v_step == plane)
        if self.is_closed_gap((x + self.x) / 2, (y + self.y) / 2, (z + self.z) / 2):
            return
        if (u % 1 or v % 1) and self.is_closed_gap(x, y, z):
            return
        if self.found_moves is not None:
            self.found_moves.add(cost, g, x, y, z)
        else:
            self.best, self.best_corner = cost + g, self.lowest_corner(u, v)

    def lowest_corner(self, u: float, v: float) -> int:
        """Return the corner of least g among those from which (u, v) is interpolated.

        Using that corner as the parent ensures that the parents never form a cycle.
        """
        lowest = self.corner(u == 1, v == 1)
        for corner in range(4):
            other = self.corner(u > 0 if corner & 1 else u == 1, v > 0 if corner & 2 else v == 1)
            if self.corner_g(other) < self.corner_g(lowest):
                lowest = other
        return lowest

    def is_closed_gap(self, x: float, y: float, z: float) -> bool:
        row, plane = self.cubes.stride, self.cubes.plane
        cube = int(z) * plane + int(y) * row + int(x)
        return self.cubes.is_closed_at(cube, x % 1 == 0, row * (y % 1 == 0), plane * (z % 1 == 0))


def hypot(a: float, b: float) -> float:
    return math.sqrt(a * a + b * b)
