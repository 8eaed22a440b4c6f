"""Paths between any two points of a mesh, against a visibility graph made with Shapely."""

import math
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations, pairwise

import numpy as np
import pytest
import shapely
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from anyangle.core import InputError, Mesh, Problem, solve, solve_many, steps
from anyangle.core.catalog.graphs import space_of
from anyangle.core.labels import name_of
from anyangle.maps import load

FRAMES = {"units": (1, (0, 0)), "degrees": (1e-4, (13.4, 52.5)), "utm": (7.3, (391_000, 5_819_000))}
"""A scale and an origin. The ground is 20 wide, and so 0.002 in degrees."""
RING = [[0, 0], [6, 0], [6, 6], [0, 6], [2, 2], [4, 2], [4, 4], [2, 4]]
SIDES = [[0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]]


def ring(scale=1.0, origin=(0, 0)):
    """A 6x6 room with a 2x2 pillar in its middle."""
    vertices = np.multiply(RING, scale) + origin
    return Problem(Mesh(vertices, SIDES), vertices[0], vertices[2])


def random_ground(random):
    shapes = [
        shapely.MultiPoint(centre + random.uniform(-3, 3, (4, 2))).convex_hull
        for centre in random.uniform(0, 20, (7, 2))
    ]
    shapes += [shapely.box(x, y, x + 3, y + 1) for x, y in random.randint(1, 16, (3, 2))]
    return shapely.box(0, 0, 20, 20).difference(shapely.union_all(shapes))


def triangulated(ground):
    triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(ground))
    corners = np.concatenate([each.exterior.coords[:3] for each in triangles])
    vertices, numbers = np.unique(corners, axis=0, return_inverse=True)
    return vertices, numbers.reshape(-1, 3)


def endpoints(random, vertices, triangles):
    """Three points inside triangles, four on edges, one vertex, and one very near a vertex."""
    weights = [*random.dirichlet([1, 1, 1], 3), (0.5, 0.5, 0), (0, 0.5, 0.5), (0.3, 0, 0.7)]
    weights += [(0.25, 0.75, 0), (1, 0, 0), (0.9998, 0.0001, 0.0001)]
    return np.array(
        [each @ vertices[triangles[random.randint(len(triangles))]] for each in weights]
    )


def true_lengths(ground, points):
    nodes = np.concatenate([points, np.unique(shapely.get_coordinates(ground), axis=0)])
    a, b = np.triu_indices(len(nodes), 1)
    room = ground.buffer(1e-9, join_style="mitre")
    shapely.prepare(room)
    sees = shapely.covers(room, shapely.linestrings(np.stack([nodes[a], nodes[b]], axis=1)))
    lengths = np.zeros((len(nodes), len(nodes)))
    lengths[a, b] = np.where(sees, np.hypot(*(nodes[a] - nodes[b]).T) + 1e-300, 0)
    return dijkstra(csr_array(lengths), directed=False, indices=range(len(points)))


@pytest.mark.parametrize("frame", FRAMES)
@pytest.mark.parametrize("seed", range(2))
def test_lengths_match_a_visibility_graph(seed, frame):
    random, (scale, origin) = np.random.RandomState(seed), FRAMES[frame]
    ground = random_ground(random)
    vertices, triangles = triangulated(ground)
    points = endpoints(random, vertices, triangles)
    truth, room = true_lengths(ground, points), ground.buffer(1e-5)
    placed = points * scale + origin
    problem = Problem(Mesh(vertices * scale + origin, triangles), placed[0], placed[1])
    numbers = list(combinations(range(len(points)), 2))
    for algo in "polyanya", "visibility", "theta", "lazy-theta", "astar", "bidirectional":
        chosen = numbers if algo == "polyanya" else numbers[seed::4]
        results = solve_many(problem, [(placed[a], placed[b]) for a, b in chosen], algo=algo)
        for (a, b), result in zip(chosen, results, strict=True):
            assert result.found == (truth[a, b] < math.inf)
            assert result.notices == ()
            if result.found:
                path = (np.array(result.path) - origin) / scale
                assert np.allclose(path[[0, -1]], points[[a, b]], rtol=0, atol=1e-6)
                assert all(room.covers(shapely.LineString(leg)) for leg in pairwise(path))
                if algo in ("polyanya", "visibility"):
                    slack = 1e-6 if algo == "polyanya" else 1e-6 + 1e-8 / scale
                    assert result.length / scale == pytest.approx(truth[a, b], abs=slack)


def test_solve_steps_and_solve_many_agree_and_share_one_mesh():
    problem, ends = ring(), {"start": (1, 3), "goal": (5, 3.5), "algo": "polyanya"}
    mesh = space_of(problem.world, "navmesh", "open").polygon_mesh()
    result = solve(problem, **ends)
    assert result.path == ((1, 3), (2, 4), (4, 4), (5, 3.5))
    assert len(list(steps(problem, **ends))) == result.expansions
    assert solve_many(problem, [((1, 3), (5, 3.5))], algo="polyanya")[0].path == result.path
    space = space_of(problem.world, "navmesh", "open")
    assert space.polygon_mesh() is mesh
    assert space.size == len(RING)


@pytest.mark.parametrize("algo", ["astar", "theta", "polyanya"])
def test_queries_leave_no_trace_on_one_another_even_across_threads(algo):
    points = [(0, 0), (1, 3), (5, 3), (3, 0.5), (3, 3), (6, 6), (1, 1), (3, 2), (4, 4)]
    pairs = list(combinations(points, 2))
    alone = [solve(ring(), start=a, goal=b, algo=algo).path for a, b in pairs]
    problem = ring()
    with ThreadPoolExecutor(4) as pool:
        found = pool.map(lambda ends: solve(problem, start=ends[0], goal=ends[1], algo=algo), pairs)
        assert [result.path for result in found] == alone
    assert [result.path for result in solve_many(problem, pairs, algo=algo)] == alone


@pytest.mark.parametrize("algo", ["astar", "theta", "visibility", "bidirectional", "polyanya"])
@pytest.mark.parametrize("start", [(0, 0), (1, 3), (3, 3)])
def test_a_point_in_an_obstacle_has_no_path(algo, start):
    result = solve(ring(), start=start, goal=(3, 3), algo=algo)
    assert not result.found
    assert "(3,3) is in an obstacle" in result.reason


def test_a_point_off_the_map_is_refused():
    with pytest.raises(InputError, match=r"\(7, 1\) is off the map, which runs from \(0, 0\) to"):
        solve(ring(), goal=(7, 1))


def test_a_short_path_in_degrees_keeps_its_length():
    problem = ring(0.002 / 6, (13.4, 52.5))
    result = solve(problem, start="13.4001,52.5001", goal="13.4019,52.5001", algo="polyanya")
    assert result.length == pytest.approx(0.0018)
    assert result.notices == ()


@pytest.mark.parametrize(("scale", "origin"), [(1 / 3, (0, 0)), (0.002 / 6, (13.4, 52.5))])
def test_a_vertex_typed_as_it_is_shown_is_that_vertex_with_a_notice(scale, origin):
    problem = ring(scale, origin)
    for vertex in map(tuple, problem.world.vertices[4:].tolist()):
        result = solve(problem, start=name_of(vertex, problem.world))
        assert result.path[0] == vertex
        assert result.notices[0].startswith("moved the start")


def test_numbers_are_moved_only_out_of_an_obstacle_and_never_silently():
    problem = ring()
    solve(problem, start=(0, 0), goal=(6, 6))  # This leaves a search for the next call to reuse.
    free = solve(problem, start=(1.999, 1.998), goal=(6, 6))
    assert (free.path[0], free.notices) == ((1.999, 1.998), ())
    moved = solve(problem, start=(2.001, 2.001), goal=(6, 6))
    assert moved.notices == ("moved the start (2.001, 2.001) onto the vertex (2, 2)",)
    results = solve_many(problem, [((2.001, 2.001), (6, 6)), ((0, 0), (6, 6))])
    assert [result.notices for result in results] == [moved.notices, ()]


def test_a_scenario_of_a_mesh(tmp_path):
    corners = "".join(f"{x - 3} {y}\n" for x, y in RING)
    sides = "".join(f"1 4 {' '.join(str(at + 1) for at in side)} 0 0 0 0\n" for side in SIDES)
    (tmp_path / "ring.mesh").write_text(f"mesh\n3\n8 4\n{corners}{sides}")
    scenario, length = tmp_path / "ring.mesh.scen", 2 + 2 * math.hypot(1.5, 1)
    scenario.write_text(f"version 1\n0\tring.mesh\t6\t6\t-2.5\t3\t2.5\t3\t{length:.9f}\n")
    problem = load(scenario)
    assert (problem.start, problem.graph, problem.published.any_angle) == (
        (-2.5, 3),
        "navmesh",
        True,
    )
    assert solve(problem, algo="polyanya").length == pytest.approx(problem.published.length)
    scenario.write_text("version 1\n0\tring.mesh\t6\t6\t-2.5\t3\t1e400\t3\t5\n")
    with pytest.raises(InputError, match="expected a coordinate"):
        load(scenario)
