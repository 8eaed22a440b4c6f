"""Meshes built from polygons, checked against Shapely and a visibility graph."""

import math
from itertools import combinations

import numpy as np
import pytest
import shapely
from scipy.sparse.csgraph import dijkstra
from shapely import affinity, box

from anyangle.core import InputError, Mesh, Problem, solve
from anyangle.core.support.polygons import pieces
from anyangle.maps import load, save

ROOM = box(-3, -3, 13, 13)


def ground_of(mesh):
    return shapely.union_all([shapely.Polygon(mesh.vertices[each]) for each in mesh.polygons])


def random_obstacles(seed):
    """Return rotated L shapes and frames, and boxes on a lattice, which often touch."""
    random = np.random.default_rng(seed)
    shapes = box(0, 0, 2, 2) - box(1, 1, 2, 2), box(0, 0, 2, 2) - box(0.5, 0.5, 1.5, 1.5)
    turned = [affinity.rotate(shapes[at % 2], random.uniform(0, 90)) for at in range(4)]
    boxes = [box(x, y, x + 2, y + 2) for x, y in 2 * random.integers(0, 5, (6, 2))]
    return [affinity.translate(each, *random.uniform(0, 8, 2)) for each in turned] + boxes


def shortest(ground, start, goal):
    points = np.vstack([start, goal, shapely.get_coordinates(ground)])
    pairs = np.array(list(combinations(range(len(points)), 2)))
    lines, roomy = shapely.linestrings(points[pairs]), ground.buffer(1e-7)
    shapely.prepare(roomy)
    lengths = np.zeros((len(points), len(points)))
    lengths[tuple(pairs.T)] = shapely.length(lines) * shapely.covers(roomy, lines)
    return dijkstra(lengths, directed=False, indices=0)[1]


@pytest.mark.parametrize("seed", range(8))
def test_the_mesh_is_the_free_ground_and_gives_shortest_paths(seed, monkeypatch):
    if seed % 2:
        monkeypatch.setattr(pieces, "MAX_CORNERS", 20)
    obstacles = random_obstacles(seed)
    mesh, ground = Mesh.from_polygons(obstacles, ROOM), ROOM - shapely.union_all(obstacles)
    assert (ground_of(mesh) ^ ground).area < 1e-5
    result = solve(Problem(mesh, (-3, -3), (13, 13)), algo="polyanya")
    assert result.length == pytest.approx(shortest(ground, (-3, -3), (13, 13)))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("offset", [(0, 0), (391_000, 5_819_000)])
def test_a_radius_is_kept_and_barely_exceeded(seed, offset):
    room, *obstacles = (affinity.translate(s, *offset) for s in [ROOM, *random_obstacles(seed)])
    ground, radius = room - shapely.union_all(obstacles), 0.1 + seed / 8
    found = ground_of(Mesh.from_polygons(obstacles, room, radius))
    assert ground.covers(found) and found.distance(ground.boundary) >= radius
    assert (ground.buffer(-1.03 * radius) - found).area < 1e-6


def test_obstacles_that_touch_along_a_slanted_side_leave_no_crack():
    halves = box(-5, 0, 1, 1), box(1, 0.3, 5, 0.7)
    walls = [affinity.rotate(each, 17, (0, 0)) for each in halves]
    mesh = Mesh.from_polygons(walls, box(-3, -3, 3, 3))
    assert not solve(Problem(mesh, (-3, -3), (3, 3)), algo="polyanya").found


def test_a_round_room_and_a_single_list_of_points():
    room = shapely.Point(0, 0).buffer(5, quad_segs=50)
    assert ground_of(Mesh.from_polygons([], room)).area == pytest.approx(room.area)
    assert ground_of(Mesh.from_polygons([(0, 0), (4, 0), (0, 4)])).area == pytest.approx(36 - 8)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([[ROOM, [(0, 0), (2, 2), (2, 0), (0, 2)]]], r"obstacle 1 .* self-intersection at \(1 1\)"),
        ([[[(0, 0), (1, 1), (2, 2)]]], "obstacle 0 has no area"),
        ([[[(0, 0), (1, 1)]]], "3 or more"),
        ([[[(0, 0), (1, 1), (math.nan, 0)]]], "obstacle 0"),
        ([[shapely.LineString([(0, 0), (1, 1)])]], "is a LineString"),
        ([[]], "needs a boundary"),
        ([ROOM, box(0, 0, 1, 1)], "the obstacles leave no free ground"),
        ([[], ROOM, 9], "a radius of 9 leaves no free ground"),
        ([[], ROOM, -1], "the radius must be"),
    ],
)
def test_bad_polygons_get_a_clear_error(arguments, message):
    with pytest.raises(InputError, match=message):
        Mesh.from_polygons(*arguments)


@pytest.mark.parametrize("algo", ["polyanya", "visibility", "theta"])
@pytest.mark.parametrize("angle", [0, 0.4])
def test_a_t_junction_is_not_a_wall(algo, angle, tmp_path):
    places = np.array([0, 2, 2 + 2j, 2j, 4, 4 + 0.5j, 2 + 0.5j, 4 + 2j]) * np.exp(1j * angle)
    vertices = np.column_stack([places.real, places.imag]).tolist()
    mesh = Mesh(vertices, [[0, 1, 2, 3], [1, 4, 5, 6], [6, 5, 7, 2]])
    save(problem := Problem(mesh, vertices[0], vertices[7]), tmp_path / "room.json")
    for each in problem, load(tmp_path / "room.json"):
        assert solve(each, algo=algo).length == pytest.approx(math.hypot(4, 2))


def test_an_old_geos_is_named(monkeypatch):
    def refuse(regions):
        raise shapely.errors.UnsupportedGEOSVersionError

    monkeypatch.setattr(shapely, "constrained_delaunay_triangles", refuse)
    with pytest.raises(InputError, match=r"GEOS 3\.10"):
        Mesh.from_polygons([], ROOM)
    with pytest.raises(InputError, match=r"GEOS 3\.10"):
        solve(load("figure-1"), algo="polyanya", gaps="closed")


@pytest.mark.parametrize("radius", [0, 0.5])
def test_without_a_boundary_the_endpoints_may_be_far_outside(radius):
    problem = Problem(Mesh.from_polygons([box(0, -1, 2, 1)]), (-20, 0), (22, 0))
    result = solve(problem, algo="polyanya", radius=radius)
    assert result.length == pytest.approx(
        2 + 2 * math.hypot(20, 1 + radius), abs=0.02 * radius + 1e-9
    )
