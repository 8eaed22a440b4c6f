"""Field D* (Ferguson and Stentz, 2006): D* Lite with g interpolated along cell edges.

A corner's route may cross a cell to any point on a far edge, so paths turn at any angle, and
traversal costs come for free. Interpolation is only an estimate: the path has small needless
turns, and its cost differs a little from the goal's g.

>>> path = solve(Problem(Grid([[0, 0, 0, 0]] * 2), (0, 0), (4, 1)), algo="field-d").path
>>> [(x, round(y, 1)) for x, y in path]
[(0, 0), (1, 0), (2, 0.4), (3, 0.7), (4, 1)]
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
    from anyangle.core.spaces.corners import CornerSpace

INFINITY = float("inf")


class FieldD(Interpolating):
    def __init__(self, space: CornerSpace, options: Options) -> None:
        Interpolating.__init__(self, space, options)
        self.grid = space

    def look_ahead(self, vertex: int) -> float:
        """Return the least interpolated g over the eight triangles around the vertex.

        Each triangle has the vertex, a straight neighbour and a diagonal neighbour as its corners.
        """
        best, width, latest = self.to_beat(vertex), self.grid.stride, self.expanding - vertex
        for quadrant in range(4):
            dx, dy = 2 * (quadrant & 1) - 1, ((quadrant & 2) - 1) * width
            cell = vertex + min(dx, 0) + min(dy, 0)
            if self.grid.free[cell]:
                if self.will_repair or latest in (dx, dx + dy):
                    best = self.try_triangle(vertex, cell, dx, dy, best)
                if self.will_repair or latest in (dy, dx + dy):
                    best = self.try_triangle(vertex, cell, dy, dx, best)
        return best

    def try_triangle(self, vertex: int, cell: int, ahead: int, aside: int, best: float) -> float:
        straight, diagonal = vertex + ahead, vertex + ahead + aside
        g1, g2 = self.corner_g(straight), self.corner_g(diagonal)
        offer = crossing(self.grid.cell_cost(cell), self.grid.cell_cost(cell - aside), g1, g2)
        if offer >= best - ROUNDING_ERROR:
            return best
        self.parent[vertex] = straight if g1 <= g2 else diagonal
        return offer

    def place_of(self, vertex: int) -> tuple[float, float, float]:
        return vertex % self.grid.stride, vertex // self.grid.stride, 0

    def point_at(self, x: float, y: float, z: float) -> Point:
        shift = 1 - self.grid.origin
        return plain(x - shift), plain(y - shift)

    def find_moves(self, moves: Moves, x: float, y: float, z: float) -> None:
        last_column, last_row = int(x), int(y)
        for row in range(last_row - (y == last_row), last_row + 1):
            for column in range(last_column - (x == last_column), last_column + 1):
                if self.grid.free[row * self.grid.stride + column]:
                    for far in range(2):
                        self.add_moves(moves, x, y, column, row, far, True)
                        self.add_moves(moves, x, y, column, row, far, False)

    def add_moves(
        self, moves: Moves, x: float, y: float, column: int, row: int, far: int, level: bool
    ) -> None:
        """Add the moves from (x, y) to one edge of a cell.

        The edge is horizontal if `level` is true. `far` is 0 for top or left, and 1 for bottom or
        right.
        """
        width = self.grid.stride
        along, across = 1 if level else width, width if level else 1
        cell = row * width + column
        gap = abs(row + far - y) if level else abs(column + far - x)
        foot = x - column if level else y - row
        cost, first = self.grid.cell_cost(cell), cell + far * across
        g0, g1 = self.trusted_g(first), self.trusted_g(first + along)
        if gap > 0:
            inside = best_place(cost, gap, foot, g0, g1)
        else:  # The point is on this edge, so the move costs what the cheaper side does.
            inside = 0.0
            cost = min(cost, self.grid.cell_cost(cell + (2 * far - 1) * across))
        for place in range(3 if 0 < inside < 1 else 2):
            t = inside if place == 2 else place
            g, length = between(g0, g1, t), math.sqrt(gap * gap + (t - foot) * (t - foot))
            if g < INFINITY and length > 0:
                to_x, to_y = column + (t if level else far), row + (far if level else t)
                moves.add(cost * length, g, to_x, to_y, 0)
        if gap == 0 and foot in (0, 1) and cost < self.grid.cell_cost(cell):
            self.add_detour(moves, x, y, cell, cost, level)

    def add_detour(
        self, moves: Moves, x: float, y: float, cell: int, cheap: float, level: bool
    ) -> None:
        """Add a bent move: along a cheaper neighbour's edge, then across to the opposite corner."""
        width, dear = self.grid.stride, self.grid.cell_cost(cell)
        dx, dy = 1 - 2 * (x - cell % width), 1 - 2 * (y - cell // width)
        opposite, run = int((y + dy) * width + x + dx), 1 - refracted(dear, cheap)
        if run > SLIVER and self.trusted_g(opposite) < INFINITY:
            cost = cheap * run + dear * math.sqrt(1 + (1 - run) * (1 - run))
            moves.add(cost, self.trusted_g(opposite), x + dx, y + dy, 0)
            moves.bend_last(x + dx * run * level, y + dy * run * (not level))


def crossing(cost: float, beside: float, straight_g: float, diagonal_g: float) -> float:
    """Return the least g through one triangle, by the paper's closed form.

    `cost` is the cost of the triangle's cell. `beside` is that of the cell on the other side of the
    edge to the straight neighbour.
    """
    if straight_g <= diagonal_g:
        return min(cost, beside) + straight_g
    saving = straight_g - diagonal_g
    if saving <= beside and saving < INFINITY:  # Straight to a point on the far edge.
        y = refracted(cost, saving)
        return cost * math.sqrt(1 + y * y) + saving * (1 - y) + diagonal_g
    if beside < cost:  # Along the cheaper cell's edge first.
        rest = refracted(cost, beside)
        return cost * math.sqrt(1 + rest * rest) + beside * (1 - rest) + diagonal_g
    return cost * math.sqrt(2) + diagonal_g


def refracted(cost: float, rate: float) -> float:
    """Return the best sideways offset for crossing a cell whose edge costs `rate` per unit."""
    return 1.0 if cost <= rate else min(rate / math.sqrt(cost * cost - rate * rate), 1.0)
