"""Distance fields agree with SciPy, on graphs that are built from exact geometry."""

import math
from itertools import pairwise, product

import numpy as np
import pytest
from scipy.sparse.csgraph import dijkstra

from anyangle.core import Grid, InputError, Problem, Volume, distance_field, solve
from anyangle.core.catalog.graphs import space_of
from anyangle.core.spaces.space import Edges
from anyangle.maps import generate
from tests.oracle import Geometry, blocked_within

RULES = [
    *[(graph, gaps, None) for graph in ("corner8", "corner4") for gaps in ("open", "closed")],
    *[("cell8", None, diagonals) for diagonals in ("both-sides", "one-side", "any")],
    ("cell4", None, None),
]


def edge_cost(grid, rules, a, b):
    """The mean cost of two cells, or between corners the least of the cells along the edge."""
    if grid.costs is None:
        return math.dist(a, b)
    costs = np.pad(np.where(grid.blocked, np.inf, grid.costs).T, 1, constant_values=np.inf)
    ends = np.array([a, b]) + 1 - grid.origin
    if not rules.on_corners:
        return math.dist(a, b) * costs[tuple(ends.T)].mean()
    beside = tuple(slice(math.ceil(at) - 1, math.floor(at) + 1) for at in ends.mean(axis=0))
    return math.dist(a, b) * costs[beside].min()


def check_against_scipy(grid, graph, gaps, diagonals, random):
    rules = Geometry(grid, graph, gaps, diagonals or "both-sides")
    free = [point for point in rules.points if rules.touching(rules.exact(point)).any()]
    sources = [free[at] for at in random.randint(len(free), size=random.randint(1, 4))]
    number = {point: at for at, point in enumerate(rules.points)}
    edges = np.zeros((len(number), len(number)))
    for a, b in product(free, free):
        if rules.is_edge(a, b) and rules.sees(a, b) and (a in sources or rules.may_turn_at(a)):
            edges[number[a], number[b]] = edge_cost(grid, rules, a, b)
    expected = dijkstra(edges, indices=[number[each] for each in sources], min_only=True)

    field = distance_field(grid, sources, graph=graph, gaps=gaps, diagonals=diagonals)
    np.testing.assert_allclose(field.distance.T.ravel(), expected, rtol=1e-12, atol=1e-7)
    for point, distance in zip(rules.points, expected, strict=True):
        path = field.path(point)
        assert bool(path) == (distance < math.inf)
        if path:
            steps = [edges[number[b], number[a]] for a, b in pairwise(path)]
            assert path[0] == point and path[-1] in sources and all(steps)
            assert sum(steps) == pytest.approx(distance)


@pytest.mark.parametrize(("graph", "gaps", "diagonals"), RULES)
@pytest.mark.parametrize("decades", [None, 0.3, 3, 9])
def test_a_field_on_a_grid(graph, gaps, diagonals, decades):
    """Costs that span nine decades are too far apart for the bucket queue."""
    seed = RULES.index((graph, gaps, diagonals)) + round(100 * (decades or 0))
    random = np.random.RandomState(seed)
    blocked = random.random_sample((5, 7)) < 0.35
    grid = Grid(blocked, origin=seed % 2)
    if decades:
        costs = 10 ** random.uniform(-3, decades - 3, blocked.shape)
        grid = Grid.from_costs(costs * ~blocked, origin=seed % 2)
    check_against_scipy(grid, graph, gaps, diagonals, random)


@pytest.mark.parametrize(
    ("graph", "gaps"),
    [("cube26", "open"), ("cube26", "closed"), ("cube6", "closed"), ("voxel26", None)],
)
def test_a_field_in_a_volume(graph, gaps):
    random = np.random.RandomState(3)
    check_against_scipy(Volume(random.random_sample((2, 3, 3)) < 0.45), graph, gaps, None, random)


@pytest.mark.parametrize("graph", ["cell8", "cell4", "corner8"])
@pytest.mark.parametrize("scale", [0.001, 1, 5000])
def test_a_field_and_a_search_agree_across_a_larger_raster(graph, scale):
    grid = Grid.from_costs(scale * np.random.RandomState(0).uniform(1, 30, (25, 40)))
    result = solve(Problem(grid, (1, 2), (38, 23), graph=graph))
    assert distance_field(grid, (1, 2), graph=graph).distance[23, 38] == pytest.approx(result.cost)


def test_a_radius_grows_the_walls():
    blocked = np.zeros((9, 12), bool)
    blocked[:4, 6] = True
    field = distance_field(Grid(blocked), (2, 2), graph="cell8", radius=1.2)
    grown = distance_field(Grid(blocked_within(blocked, 1.2)), (2, 2), graph="cell8")
    assert np.array_equal(field.distance, grown.distance) and field.distance[2, 9] < math.inf


def test_a_field_outlives_later_searches_on_its_map():
    problem = Problem(Grid(["...", "..."]), (0, 0), (2, 1), graph="cell4")
    field = distance_field(problem, (0, 0))
    solve(problem, start=(2, 1), goal=(0, 0))
    distance_field(problem, (2, 0))
    assert field.distance.tolist() == [[0, 1, 2], [1, 2, 3]]
    assert field.path((2, 0)) == ((2, 0), (1, 0), (0, 0))


@pytest.mark.parametrize(
    "sources", [(1, 0), [1, 0], [(1, 0)] * 2, np.array([1, 0]), np.array([[1, 0]]), {(1, 0)}, "A2"]
)
def test_the_ways_to_give_a_source(sources):
    assert distance_field(Grid(["..."]), sources, graph="cell4").distance.tolist() == [[1, 0, 1]]


@pytest.mark.parametrize(
    ("sources", "options", "message"),
    [
        ([], {}, "at least one source"),
        (None, {}, "must be a list"),
        ([(0, 0), 3], {}, "a source"),
        ((9, 0), {}, "off the map"),
        ((0.5, 0), {}, "between vertices"),
        ((0, 0, 0), {}, "needs 2 coordinates"),
        ((2, 0), {"graph": "cell8"}, "is blocked"),
        ((3, 0), {"graph": "corner8"}, "is blocked"),
        ((0, 0), {"graph": "cell8", "radius": 1}, "in the margin"),
        ((0, 0), {"graph": "cube26"}, "not a graph for this map"),
        ((0, 0), {"algo": "theta"}, "algo"),
    ],
)
def test_bad_arguments(sources, options, message):
    with pytest.raises(InputError, match=message):
        distance_field(Grid(["..#", "..."]), sources, **options)


def test_a_mesh_is_refused():
    with pytest.raises(InputError, match="needs a Grid or a Volume"):
        distance_field(generate("triangles"), (0, 0))


def test_an_ignored_option_warns_the_caller():
    with pytest.warns(UserWarning, match="diagonals") as caught:
        distance_field(Grid(["..."]), (0, 0), graph="cell4", diagonals="any")
    assert caught[0].filename == __file__


@pytest.mark.parametrize("graph", ["cell8", "corner8"])
def test_an_edge_costs_exactly_what_its_line_does(graph):
    random = np.random.RandomState(0)
    costs = random.uniform(0.1, 9, (6, 7)) * (random.random_sample((6, 7)) > 0.2)
    space, edges = space_of(Grid.from_costs(costs), graph, "open"), Edges(8)
    for vertex in filter(space.is_free, map(space.vertex, product(range(7), range(6)))):
        space.successors(vertex, 0, edges)
        for edge in range(edges.count):
            assert edges.length[edge] == space.cost(vertex, edges.to[edge])
