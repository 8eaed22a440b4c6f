"""Independent answers: exact fractions or Shapely for geometry, and SciPy for shortest paths."""

import math
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise, product

import numpy as np
import shapely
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


def blocked_within(blocked, radius):
    """Each centre against the nearest point of every wall's box, and against every edge."""
    walls, grown = np.argwhere(blocked), blocked.copy()
    for cell in np.ndindex(blocked.shape):
        centre = np.add(cell, 0.5)
        to_walls = np.linalg.norm(np.clip(centre, walls, walls + 1) - centre, axis=1)
        grown[cell] |= min(*to_walls, *centre, *(blocked.shape - centre)) < radius
    return grown


def geometry_of(problem):
    kind = problem.world.kind
    rules = Geometry if kind in ("grid", "volume") else Circles if kind == "waypoints" else Polygons
    return rules(problem.world, problem.graph, problem.gaps)


class Geometry:
    """The movement rules of a grid, in two or three dimensions."""

    def __init__(self, world, graph, gaps, diagonals="both-sides"):
        self.diagonals = diagonals
        self.free = np.pad(~world.blocked.T, 1)
        self.origin = world.origin
        self.on_corners = graph in CORNER_GRAPHS
        self.gaps_closed = gaps == "closed"
        self.longest_move = 1 if graph in AXIS_ONLY_GRAPHS else 3
        sides = (
            range(self.origin, self.origin + n + self.on_corners) for n in world.blocked.T.shape
        )
        self.points = list(product(*sides))
        self.touching, self.sees = cache(self.touching), cache(self.sees)
        self.is_closed_gap = cache(self.is_closed_gap)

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
            return all(map(self.may_touch, places + middles))
        if a == b:
            return True
        return all(self.touching(place).any() for place in middles) and not any(
            map(self.is_closed_gap, places[1:-1] + middles)
        )

    def may_touch(self, place):
        """Between cell centres. Only a corner, where four cells meet, may be cut."""
        free = self.touching(place)
        if self.diagonals == "both-sides" or free.size < 4:
            return free.all()
        return self.diagonals == "any" or ndimage.label(free)[1] == 1

    def may_stand_at(self, point):
        return self.touching(self.exact(point)).any()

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
        if not self.may_stand_at(start):
            return None
        points = [p for p in self.points if p in (start, goal) or self.may_turn_at(p)]
        lengths = np.zeros((len(points), len(points)))
        for (i, a), (j, b) in combinations(enumerate(points), 2):
            forth, back = any_angle or self.is_edge(a, b), any_angle or self.is_edge(b, a)
            if (forth or back) and self.sees(a, b):
                lengths[i, j], lengths[j, i] = forth * cost(a, b), back * cost(a, b)
        length = dijkstra(lengths, indices=points.index(start))[points.index(goal)]
        return float(length) if length < math.inf else None


class Polygons(Geometry):
    def __init__(self, world, graph, gaps):
        self.graph, self.points = graph, list(map(tuple, world.vertices.tolist()))
        self.free = [
            [self.points[corner] for corner in polygon]
            for number, polygon in enumerate(world.polygons)
            if number not in world.blocked
        ]
        shapes = [shapely.Polygon(corners) for corners in self.free]
        self.ground = shapely.union_all([shape.buffer(1e-8) for shape in shapes])
        shapely.prepare(self.ground)
        self.gaps = [p for p in self.points if gaps == "closed" and self.pieces_around(p) > 1]
        self.sees = cache(self.sees)

    def pieces_around(self, point):
        ring = shapely.Point(point).buffer(0.01) - shapely.Point(point).buffer(0.005)
        return shapely.get_num_geometries(ring & self.ground)

    def sees(self, a, b):
        line = shapely.LineString([a, b])
        passed = (gap for gap in self.gaps if gap not in (a, b))
        clear = not any(line.distance(shapely.Point(gap)) < 1e-7 for gap in passed)
        return a == b or (clear and self.ground.covers(line))

    def may_stand_at(self, point):
        return self.ground.covers(shapely.Point(point))

    def may_turn_at(self, point):
        return point not in self.gaps

    def is_edge(self, a, b):
        degrees = round(math.degrees(math.atan2(b[1] - a[1], b[0] - a[0])))
        if self.graph == "tri3" and degrees % 120:
            return False
        if self.graph == "hex6" and round(math.dist(a, b), 6) not in (1, 2):
            return False
        return any(a in corners and b in corners for corners in self.free)


class Circles(Geometry):
    def __init__(self, world, graph, gaps):
        self.points = list(map(tuple, world.vertices.tolist()))
        self.radius = dict(zip(self.points, world.radii.tolist(), strict=True))
        discs = [shapely.Point(p).buffer(r + 2e-6, quad_segs=1024) for p, r in self.radius.items()]
        self.ground = shapely.union_all(discs)
        shapely.prepare(self.ground)

    def sees(self, a, b):
        return a == b or self.ground.covers(shapely.LineString([a, b]))

    def may_stand_at(self, point):
        return True

    def may_turn_at(self, point):
        return True

    def is_edge(self, a, b):
        return math.dist(a, b) <= self.radius[a] + self.radius[b]
