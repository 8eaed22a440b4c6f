"""A mesh of convex free polygons, stored in the flat tables that Polyanya reads.

Each polygon is a ring of directed edges, with its inside on their left: the side on which a cross
product is positive. An edge also stands for the corner at which it begins.
"""

from __future__ import annotations

import math
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.support.tolerances import TOUCHING

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Numbers = NDArray[np.int32]

# What a path can do at a corner.
NO_TURN, ROUND_A_WALL, ANY_TURN = 0, 1, 2


def numbers(values: NDArray[np.generic]) -> Numbers:
    return np.ascontiguousarray(values, np.int32)


def ranks(counts: NDArray[np.integer]) -> NDArray[np.intp]:
    """Concatenate `range(count)` for each count: [2, 3] gives [0, 1, 0, 1, 2]."""
    firsts: NDArray[np.intp] = np.repeat(np.cumsum(counts) - counts, counts)
    return np.arange(len(firsts)) - firsts


def rings(sizes: NDArray[np.integer]) -> tuple[Numbers, Numbers]:
    """Return the next and the previous edge of each edge, for polygons stored consecutively."""
    place, size = ranks(sizes), np.repeat(sizes, sizes)
    first = np.arange(len(place)) - place
    return numbers(first + (place + 1) % size), numbers(first + (place - 1) % size)


def twins(vertex: NDArray[np.integer], after: Numbers) -> Numbers:
    """Return the edge that runs the opposite way along each edge, or -1 at a wall."""
    tail = vertex.astype(np.int64)
    own, opposite = tail << 32 | tail[after], tail[after] << 32 | tail
    order = np.argsort(own)
    found = order[np.searchsorted(own[order], opposite).clip(max=len(own) - 1)]
    return numbers(np.where(own[found] == opposite, found, -1))


class PolygonMesh:
    """`vertex`, `x` and `y` list the corners polygon by polygon, and `sizes` counts them."""

    def __init__(
        self,
        vertex: NDArray[np.integer],
        x: NDArray[np.number],
        y: NDArray[np.number],
        sizes: NDArray[np.integer],
        gaps_closed: bool,
        tolerance: float = TOUCHING,
    ) -> None:
        self.vertex, self.x, self.y = numbers(vertex), x.astype(float), y.astype(float)
        self.extent = float(max(np.ptp(self.x), np.ptp(self.y))) if len(x) else 1.0
        self.tolerance = tolerance
        self.first_edge = numbers(np.concatenate([[0], np.cumsum(sizes)]))
        self.polygon = numbers(np.repeat(np.arange(len(sizes)), sizes))
        self.after, self.before = rings(sizes)
        self.twin = twins(self.vertex, self.after)
        self._link_corners()
        self._find_turns(gaps_closed)
        self._find_dead_ends()
        self._fill_buckets()
        for table in vars(self).values():
            if isinstance(table, np.ndarray):
                table.flags.writeable = False

    @property
    def polygons(self) -> int:
        return len(self.first_edge) - 1

    def _link_corners(self) -> None:
        """Build `same_vertex`, a circular list of the edges that begin at each vertex."""
        order = np.argsort(self.vertex, kind="stable")
        following, _ = rings(np.unique(self.vertex, return_counts=True)[1])
        self.same_vertex = np.empty_like(self.vertex)
        self.same_vertex[order] = order[following]

    def _find_turns(self, gaps_closed: bool) -> None:
        """Classify how a path may turn at each corner.

        It examines each fan: the polygons around a vertex, from a wall that leaves the vertex to a
        wall that arrives at it.
        """
        leaving = np.flatnonzero(self.twin < 0)
        arriving = self.before[leaving]
        while (inner := self.twin[arriving] >= 0).any():
            arriving[inner] = self.before[self.twin[arriving[inner]]]
        sine, cosine = self._angle(leaving, self.after[leaving], arriving)
        distinct, at = np.unique(self.vertex, return_inverse=True)
        is_gap = np.bincount(at[leaving], minlength=len(distinct)) > 1
        turn, walls = np.full(len(distinct), NO_TURN), np.zeros((2, len(distinct)), int)
        walls[:, at[leaving]] = self.after[leaving], arriving
        turn[at[leaving[sine < 0]]] = ROUND_A_WALL
        turn[at[leaving[(sine == 0) & (cosine > 0)]]] = ANY_TURN  # The tip of a wall with no width.
        self.has_wide_gaps = gaps_closed and bool(is_gap[at[leaving[sine <= 0]]].any())
        """Whether a taut path could touch a closed gap. To avoid one, it may turn at any vertex."""
        if self.has_wide_gaps:
            turn[:] = ANY_TURN
        turn[is_gap] = NO_TURN if gaps_closed else ANY_TURN
        self.turn = turn[at].astype(np.uint8)
        self.wall_leaving, self.wall_arriving = numbers(walls[0, at]), numbers(walls[1, at])
        """The far ends of the two walls at a corner."""
        is_flat = self._angle(np.arange(len(at)), self.after, self.before)[0] == 0
        self.is_passed_unseen = (self.turn == ANY_TURN) | (is_flat & (self.turn != NO_TURN))
        """For each corner, whether a path may turn there even if no interval ends there."""

    def _find_dead_ends(self) -> None:
        """Peel off each polygon that has one way out, until none is left.

        `way_in` is then the edge that leads into it from outside, and is -1 for the rest.
        """
        is_open = self.twin >= 0
        ways = np.bincount(self.polygon, is_open + 2 * (self.turn == ANY_TURN), self.polygons)
        ways_out, way_in = ways.astype(int).tolist(), [-1] * self.polygons
        first, twin, polygon = self.first_edge.tolist(), self.twin.tolist(), self.polygon.tolist()
        leaves = np.flatnonzero(ways == 1).tolist()
        for leaf in leaves:
            for other in twin[first[leaf] : first[leaf + 1]]:
                if other >= 0 and way_in[polygon[other]] < 0:
                    way_in[leaf] = other
                    ways_out[polygon[other]] -= 1
                    if ways_out[polygon[other]] == 1:
                        leaves.append(polygon[other])
        self.way_in = numbers(np.array(way_in))
        is_open[self.way_in[self.way_in >= 0]] = False
        self.leads_on = is_open.view(np.uint8)
        """For each edge, whether it is neither a wall nor the entrance to a dead end."""

    def _angle(
        self, apex: NDArray[np.integer], a: Numbers, b: Numbers
    ) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """Return the cross and dot products of the vectors from `apex` to corners a and b."""
        ax, ay = self.x[a] - self.x[apex], self.y[a] - self.y[apex]
        bx, by = self.x[b] - self.x[apex], self.y[b] - self.y[apex]
        cross, slack = ax * by - ay * bx, self.tolerance * (abs(ax) + abs(ay) + abs(bx) + abs(by))
        return np.where(abs(cross) <= slack, 0.0, cross), ax * bx + ay * by

    def _fill_buckets(self) -> None:
        """Build a spatial index: a coarse grid that lists polygons by their bounding boxes."""
        self._buckets = self._members = np.zeros(0, int)
        self._left, self._top, self._side = 0.0, 0.0, 1.0
        if not self.polygons:
            return
        reach = 2 * self.tolerance  # A point just outside a polygon may count as on its edge.
        self._left, self._top = float(self.x.min()) - 2 * reach, float(self.y.min()) - 2 * reach
        self._side = self.extent / math.isqrt(self.polygons // 4 + 1)
        places, firsts = np.stack([self.x - self._left, self.y - self._top]), self.first_edge[:-1]
        low = ((np.minimum.reduceat(places, firsts, 1) - reach) // self._side).astype(np.int64)
        high = ((np.maximum.reduceat(places, firsts, 1) + reach) // self._side).astype(np.int64)
        (left, top), (width, height) = low, high - low + 1
        member = np.repeat(np.arange(self.polygons), width * height)
        down, along = np.divmod(ranks(width * height), width[member])
        bucket = (top[member] + down) << 32 | left[member] + along
        order = np.argsort(bucket, kind="stable")
        self._buckets, self._members = bucket[order], member[order]

    def polygons_near(self, x: float, y: float) -> list[int]:
        """Return a short list of polygons that includes every one that contains the point."""
        if x < self._left or y < self._top:
            return []
        column, row = (x - self._left) // self._side, (y - self._top) // self._side
        bucket = int(row) << 32 | int(min(column, 2**31))
        first, end = self._buckets.searchsorted((bucket, bucket + 1))
        near: list[int] = self._members[first:end].tolist()
        return near

    @cached_property
    def inner_edges(self) -> NDArray[np.float64]:
        """The edges between two polygons, in an array indexed `[start or end, edge, x or y]`."""
        edges = np.flatnonzero(self.twin > np.arange(len(self.twin)))
        places: NDArray[np.float64] = np.column_stack([self.x, self.y])
        return np.stack([places[edges], places[self.after[edges]]])
