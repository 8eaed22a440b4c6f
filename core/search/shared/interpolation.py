"""The base class of Field D* in 2D and 3D: the search on interpolated g, and path extraction.

The straight-line distance is not a consistent h here, because a g may be interpolated from a corner
of larger f that is still open. So a single search interpolates from open corners too, and treats an
expanded corner as final. An agent's repairs need exact g values, so an agent scales h down until it
is consistent.

The path is extracted from the goal towards the start. At each point it takes the move that
minimises the move's cost plus the g where it lands. Interpolation can underestimate the g of a
point between two good corners, so such a point is judged by the best move out of it.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from anyangle.core.recording.events import Event
from anyangle.core.search.dstar_lite import DStarLite
from anyangle.core.search.support.moves import Moves
from anyangle.core.support.tolerances import SLIVER

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.problem import Point
    from anyangle.core.spaces.space import Space
    from anyangle.core.step import Namer, Step, Update

INFINITY = float("inf")


class Interpolating(DStarLite):
    def __init__(self, space: Space, options: Options) -> None:
        DStarLite.__init__(self, space, options)
        self.will_repair = options.agent is not None
        self.least_rise = 0.7071
        """An agent scales h by this, just under 1/sqrt(2). It is the least amount by which an
        interpolated g can exceed the g of a corner that it is interpolated from.
        """
        self.expanding = -1
        """The corner being expanded. A single search retries only the sides that touch it."""
        self.moves, self.onward = self.workspace.extra("moves", make_move_buffers)

    def find_moves(self, moves: Moves, x: float, y: float, z: float) -> None:
        """For each far side of each free cell at a place, add the best move to that side."""
        raise NotImplementedError

    def place_of(self, vertex: int) -> tuple[float, float, float]:
        """Return a vertex's (x, y, z) in the padded grid."""
        raise NotImplementedError

    def point_at(self, x: float, y: float, z: float) -> Point:
        """Convert (x, y, z) in the padded grid to a point of the map."""
        raise NotImplementedError

    def h(self, vertex: int) -> float:
        return DStarLite.h(self, vertex) * (self.least_rise if self.will_repair else 1.0)

    def select(self) -> int:
        self.expanding = DStarLite.select(self)
        return self.expanding

    def update(self, vertex: int) -> None:
        """In a single search an rhs can only fall, so most of D* Lite's cases cannot arise."""
        if self.will_repair or self.repaired or vertex == self.start:
            DStarLite.update(self, vertex)
            return
        if self.mark[vertex] < self.open_mark:
            if not (vertex == self.goal or self.space.may_pass(vertex)):
                return
            self.generated += 1
            self.mark[vertex], self.parent[vertex] = self.open_mark, vertex
            self.g[vertex] = self.rhs[vertex] = INFINITY
        elif self.g[vertex] < INFINITY:
            return
        before, rhs = self.rhs[vertex], self.look_ahead(vertex)
        if rhs < before:
            self.rhs[vertex] = rhs
            self.queued_key[vertex] = self.key(vertex)
            if before == INFINITY:
                self.open.insert(vertex, self.queued_key[vertex], rhs)
            else:
                self.open.decrease_key(vertex, self.queued_key[vertex], rhs)
            if self.log is not None:
                self.record(Event.OPENED if before == INFINITY else Event.IMPROVED, vertex)

    def corner_g(self, vertex: int) -> float:
        """Return the value to interpolate from at a corner.

        A single search uses rhs, except at the goal: that may be a closed gap, so no route may
        continue from it.
        """
        if self.mark[vertex] < self.open_mark:
            return INFINITY
        return self.g[vertex] if self.will_repair or vertex == self.goal else self.rhs[vertex]

    def to_beat(self, vertex: int) -> float:
        """Return the rhs that a new route must beat. If the map can change, no old one is valid."""
        return INFINITY if self.will_repair else self.rhs[vertex]

    def trusted_g(self, vertex: int) -> float:
        """Return `corner_g`, or infinity if a repair may have left it out of date.

        That is the case for any vertex whose key is greater than the goal's.
        """
        if self.repaired and self.key(vertex) > self.key(self.goal):
            return INFINITY
        return self.corner_g(vertex)

    def path(self) -> list[Point]:
        """Extract the path by descending the interpolated g from the goal.

        The loop ends because g falls at every move across a cell, and no side is used twice.
        """
        moves, g, at_corner = self.moves, INFINITY, True
        x, y, z = self.place_of(self.goal)
        start_x, start_y, start_z = self.place_of(self.start)
        path = [self.space.point(self.goal)]
        crossed: set[tuple[float, float, float]] = set()
        while x != start_x or y != start_y or z != start_z:
            moves.count = 0
            self.find_moves(moves, x, y, z)
            move = self.best_move(g, at_corner, crossed)
            if moves.bends(move):
                path.append(self.point_at(moves.bend_x[move], moves.bend_y[move], 0))
            x, y, z = moves.x[move], moves.y[move], moves.z[move]
            g, at_corner = moves.g[move], moves.ends_at_corner(move)
            path.append(self.point_at(x, y, z))
            if not at_corner:
                crossed.add(moves.side(move))
        return path[::-1]

    def best_move(self, g: float, at_corner: bool, crossed: set[tuple[float, float, float]]) -> int:
        """Return the index of the best move in `moves` from a point whose value is g.

        One always exists: every corner but the start takes its g from a corner of smaller g.
        """
        moves, best, least = self.moves, -1, INFINITY
        for move in range(moves.count):
            promise = moves.cost[move] + moves.g[move]
            if promise >= least or moves.g[move] > g:
                continue
            to_corner = moves.ends_at_corner(move)
            if moves.g[move] == g and (at_corner or not to_corner):
                continue
            if not to_corner:
                promise = max(promise, moves.cost[move] + self.best_after(move))
            if promise < least and (to_corner or moves.side(move) not in crossed):
                best, least = move, promise
        if best < 0:
            raise RuntimeError("no move leads down the interpolated g")
        return best

    def best_after(self, move: int) -> float:
        """Return the least cost plus g among the moves that can follow this move."""
        onward, least = self.onward, INFINITY
        onward.count = 0
        self.find_moves(onward, self.moves.x[move], self.moves.y[move], self.moves.z[move])
        for each in range(onward.count):
            least = min(least, onward.cost[each] + onward.g[each])
        return least

    def explain(self, step: Step, update: Update, name: Namer) -> str:
        if update.g == INFINITY:
            return DStarLite.explain(self, step, update, name)
        return f"its best route crosses a cell to a point at or beside {name(update.parent)}"


def best_place(cost: float, gap: float, foot: float, g0: float, g1: float) -> float:
    """Return the t in [0, 1] that minimises cost * hypot(gap, t - foot) + g0 + t * (g1 - g0)."""
    if g0 == INFINITY or g1 == INFINITY or abs(g1 - g0) >= cost:
        return 0.0 if g0 < g1 else 1.0
    slope = g1 - g0
    t = foot - slope * gap / math.sqrt(cost * cost - slope * slope)
    return 0.0 if t < SLIVER else 1.0 if t > 1 - SLIVER else t


def between(g0: float, g1: float, t: float) -> float:
    """Interpolate linearly, without letting rounding take the result below both ends."""
    return g0 if t == 0 else g1 if t == 1 else max((1 - t) * g0 + t * g1, min(g0, g1))


def make_move_buffers(vertices: int) -> tuple[Moves, Moves]:
    return Moves(), Moves()


def plain(value: float) -> float:
    """Return a whole number as an int, and any other number unchanged."""
    return int(value) if value == math.floor(value) else value
