"""Independent answers: exact fractions for geometry, and SciPy for shortest paths."""

import math
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise, product

import numpy as np
from scipy import ndimage
from scipy.sparse.csgraph import dijkstra

CORNER_GRAPHS = {"corner8", "corner4", "cube26", "cube6"}
AXIS_ONLY_GRAPHS = {"corner4", "cell4", "cube6"}


def crossings(a, b):
    """The points at which a segment meets a grid line, with its ends, in order."""
    times = {Fraction(0), Fraction(1)}
    for start, end in zip(a, b, strict=True):
        if start != end:
            lines = range(math.ceil(min(start, end)), math.floor(max(start, end)) + 1)
            times |= {(line - start) / (end - start) for line in lines}
    return [tuple(p + t * (q - p) for p, q in zip(a, b, strict=True)) for t in sorted(times)]


def middle(a, b):
    return tuple((p + q) / 2 for p, q in zip(a, b, strict=True))


class Geometry:
    """The movement rules of a grid, in two or three dimensions."""

    def __init__(self, world, graph, gaps):
        self.free = np.pad(~world.blocked.T, 1)
        self.origin = world.origin
        self.on_corners = graph in CORNER_GRAPHS
        self.gaps_closed = gaps == "closed"
        self.longest_move = 1 if graph in AXIS_ONLY_GRAPHS else 3
        sides = (
            range(self.origin, self.origin + n + self.on_corners) for n in world.blocked.T.shape
        )
        self.points = list(product(*sides))
        self.touching = cache(self.touching)

    def exact(self, point):
        shift = Fraction(1 - self.origin) + (0 if self.on_corners else Fraction(1, 2))
        return tuple(Fraction(value).limit_denominator(10**9) + shift for value in point)

    def touching(self, place):
        """Whether each cell that touches a place is free."""
        return self.free[tuple(slice(math.ceil(v) - 1, math.floor(v) + 1) for v in place)]

    def is_closed_gap(self, place):
        return self.gaps_closed and ndimage.label(self.touching(place))[1] > 1

    def sees(self, a, b):
        places = crossings(self.exact(a), self.exact(b))
        middles = [middle(*piece) for piece in pairwise(places)]
        if not self.on_corners:
            return all(self.touching(place).all() for place in places + middles)
        if a == b:
            return True
        return all(self.touching(place).any() for place in middles) and not any(
            map(self.is_closed_gap, places[1:-1] + middles)
        )

    def may_turn_at(self, point):
        return not (self.on_corners and self.is_closed_gap(self.exact(point)))

    def is_edge(self, a, b):
        steps = [abs(p - q) for p, q in zip(a, b, strict=True)]
        return max(steps) == 1 and sum(steps) <= self.longest_move

    def allows(self, path):
        return all(self.sees(*leg) for leg in pairwise(path)) and all(
            map(self.may_turn_at, path[1:-1])
        )

    def shortest(self, start, goal, any_angle=False, cost=math.dist):
        """The length of a shortest path through vertices, or None."""
        if not self.sees(start, start):
            return None
        points = [p for p in self.points if p in (start, goal) or self.may_turn_at(p)]
        lengths = np.zeros((len(points), len(points)))
        for (i, a), (j, b) in combinations(enumerate(points), 2):
            if (any_angle or self.is_edge(a, b)) and self.sees(a, b):
                lengths[i, j] = cost(a, b)
        length = dijkstra(lengths, directed=False, indices=points.index(start))[points.index(goal)]
        return float(length) if length < math.inf else None
