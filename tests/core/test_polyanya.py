"""Polyanya against the other exact searches and published lengths, and its mesh against the map."""

import json
from dataclasses import replace

import numpy as np
import pytest
import shapely

from anyangle.core import COMPILED, Grid, solve
from anyangle.core.catalog.graphs import space_of
from anyangle.core.spaces import grid_mesh
from tests.oracle import geometry_of
from tests.strategies import seeded


def with_other_ends(problem, count):
    random, world = np.random.RandomState(0), problem.world
    for _ in range(count):
        if world.kind == "grid":
            ends = random.randint(0, [world.width + 1, world.height + 1], (2, 2)) + world.origin
        else:
            ends = world.vertices[random.randint(len(world.vertices), size=2)]
        start, goal = map(tuple, ends.tolist())
        yield replace(problem, start=start, goal=goal)


def check_against(other, graph, seeds):
    for seed in range(seeds if COMPILED else seeds // 4):
        for gaps in "open", "closed":
            for problem in with_other_ends(seeded(seed, graph, gaps, (6, 12, 20)[seed % 3]), 8):
                expected = pytest.approx(solve(problem, algo=other).length)
                assert solve(problem, algo="polyanya").length == expected, (seed, gaps)


def test_it_agrees_with_anya_on_grids():
    check_against("anya", "corner8", 120)


def test_it_agrees_with_anya_on_grids_that_are_cut_into_tiles(monkeypatch):
    monkeypatch.setattr(grid_mesh, "MAX_CORNERS", 20)
    check_against("anya", "corner8", 32)


@pytest.mark.parametrize("graph", ["tri6", "hex12", "navmesh"])
def test_it_agrees_with_the_visibility_graph_on_meshes(graph):
    check_against("visibility", graph, 16)


@pytest.mark.parametrize("algo", ["polyanya", "visibility"])
def test_a_path_that_must_keep_off_a_closed_gap_turns_in_the_open(algo):
    problem = replace(seeded(10, "tri6", "closed", 12), start=(0, 1.7320508076), goal=(0, 0))
    geometry, result = geometry_of(problem), solve(problem, algo=algo)
    assert geometry.allows(result.path)
    assert result.length == pytest.approx(geometry.shortest(problem.start, problem.goal, True))


def test_it_matches_the_published_lengths(data, cli):
    for name in "AR0500SR.gaps-closed", "losttemple.gaps-open":
        scenario, limit = data / f"any-angle/{name}.scen", 999 if COMPILED else 3
        out = json.loads(
            cli("bench", scenario, "--algo", "polyanya", "--json", "--limit", limit)[1]
        )
        assert (out["mismatches"], out["must_match"]) == (0, True)


@pytest.mark.parametrize("most_corners", [30, 8000])
def test_a_grids_mesh_is_convex_polygons_that_cover_its_free_cells(most_corners, monkeypatch):
    monkeypatch.setattr(grid_mesh, "MAX_CORNERS", most_corners)
    grid = Grid(np.random.RandomState(0).random_sample((17, 23)) < 0.3)
    space = space_of(grid, "corner8", "open")
    mesh = space.polygon_mesh()
    assert mesh is space.polygon_mesh()
    rings = np.split(np.column_stack([mesh.x, mesh.y]), mesh.first_edge[1:-1])
    polygons = [shapely.Polygon(ring) for ring in rings]
    y, x = np.nonzero(~grid.blocked)
    ground = shapely.union_all(shapely.box(x, y, x + 1, y + 1))
    assert all(each.area == each.convex_hull.area > 0 for each in polygons)
    assert sum(each.area for each in polygons) == ground.area
    assert shapely.union_all(polygons).equals(ground)
    span = np.hypot(mesh.x[mesh.after] - mesh.x, mesh.y[mesh.after] - mesh.y)
    assert span[mesh.twin < 0].sum() == ground.length
