import math
import random
from dataclasses import replace

import numpy as np
import pytest
from scipy.sparse.csgraph import dijkstra

from anyangle.core import Grid, InputError, Planner, Problem, Volume, line_of_sight, solve
from anyangle.core.catalog.algorithms import ALGORITHMS
from anyangle.core.search.support.jump_stops import JumpStops
from anyangle.maps import load
from tests.oracle import Geometry, blocked_within

WIDTH, HEIGHT = 9, 7


def scipy_cost(walls, costs, graph, gaps, start, goal):
    """The least cost, from an adjacency matrix that is written out from the movement rules."""
    price = np.pad(np.where(walls, np.inf, costs), 1, constant_values=np.inf).tolist()
    corners = graph.startswith("corner")
    points = [(x, y) for x in range(WIDTH + corners) for y in range(HEIGHT + corners)]
    number = {point: at for at, point in enumerate(points)}
    matrix = np.full((len(points),) * 2, np.inf)

    def cell(x, y):
        return price[y + 1][x + 1]

    def is_gap(x, y):
        nw, ne, sw, se = (cell(x - a, y - b) < math.inf for b in (1, 0) for a in (1, 0))
        return nw == se != ne == sw

    closed = {at for at in points if corners and gaps == "closed" and is_gap(*at)} - {start, goal}
    for x, y in set(points) - closed:
        for dx, dy in [(1, 0), (0, 1), (1, 1), (1, -1)][: int(graph[-1]) // 2]:
            to = x + dx, y + dy
            if to not in number or to in closed:
                continue
            if corners:
                beside = cell(x, min(y, y + dy))
                cost = beside if dx and dy else min(beside, cell(x - dy, y - dx))
            elif max(cell(x + dx, y), cell(x, y + dy)) < math.inf:
                cost = (cell(x, y) + cell(*to)) / 2
            else:
                continue
            matrix[number[x, y], number[to]] = cost * math.hypot(dx, dy)
    return dijkstra(matrix, directed=False, indices=number[start])[number[goal]]


def changes(planner, seed, count, with_costs):
    """Change the planner and two arrays alike. Yield them with endpoints that mostly stay."""
    chance = random.Random(seed)
    walls, costs = planner.grid.blocked.copy(), np.ones((HEIGHT, WIDTH))
    cells = [(x, y) for x in range(WIDTH) for y in range(HEIGHT)]
    start, goal = chance.sample(cells, 2)
    for _ in range(count):
        for _ in range(chance.choice([0, 1, 1, 2])):
            some, kind = chance.sample(cells, chance.choice([1, 1, 2, 4])), chance.random()
            index = tuple(np.transpose(some)[::-1])
            if with_costs and kind < 0.3:
                costs[index] = cost = chance.choice([0.1, 0.5, 1, 2, 7.3])
                planner.set_cost(some, cost)
            else:
                walls[index] = blocked = chance.random() < 0.25
                planner.set_blocked(some, blocked)
        if chance.random() < 0.1:
            start, goal = chance.sample(cells, 2)
        elif chance.random() < 0.6:
            start = chance.choice([cell for cell in cells if cell != goal])
        yield walls, costs, start, goal


def random_grid(seed, share=0.25):
    return Grid(np.random.RandomState(seed).random_sample((HEIGHT, WIDTH)) < share)


@pytest.mark.parametrize("with_costs", [False, True])
@pytest.mark.parametrize("algo", ["astar", "dstar-lite"])
@pytest.mark.parametrize(
    "graph, gaps",
    [("cell4", "closed"), ("cell8", "closed"), ("corner8", "open"), ("corner8", "closed")],
)
def test_costs_match_scipy_after_every_change(graph, gaps, algo, with_costs, seed=1):
    grid = random_grid(seed)
    planner = Planner(grid, graph=graph, gaps=gaps, algo=algo)
    for walls, costs, start, goal in changes(planner, seed, 35, with_costs):
        result = planner.plan(start, goal)
        expected = scipy_cost(walls, costs, graph, gaps, start, goal)
        if result.found:
            assert result.cost == pytest.approx(expected)
            assert (result.path[0], result.path[-1]) == (start, goal)
        else:
            assert expected == math.inf and result.reason
    assert (grid.blocked == random_grid(seed).blocked).all() and grid.costs is None


@pytest.mark.parametrize(
    "options",
    [
        *({"algo": name} for name in ALGORITHMS if name != "jps"),
        {"algo": "jps", "graph": "cell8"},
        {"algo": "jps", "graph": "cell8", "radius": 0.6},
        {"graph": "cell8", "diagonals": "any"},
        {"graph": "cell8", "radius": 0.8},
        {"graph": "cell4", "heuristic": math.dist},
    ],
    ids=str,
)
def test_each_search_is_the_one_that_a_new_grid_gives(options, seed=2):
    planner = Planner(random_grid(seed, 0.1), **options)
    with_costs = ALGORITHMS[options.get("algo", "astar")].costs
    for _, _, start, goal in changes(planner, seed, 15, with_costs):
        fresh = solve(Problem(planner.grid, start, goal), **options)
        assert replace(planner.plan(start, goal), seconds=0) == replace(fresh, seconds=0)


def test_goals_and_partial_answers_follow_the_changes():
    planner = Planner(random_grid(7, 0.35), graph="cell8")
    for _, _, start, goal in changes(planner, 7, 15, with_costs=True):
        problem = Problem(planner.grid, start, goal, graph="cell8")
        for more in (
            {"goals": [goal, (4, 4)]},
            {"goal": goal, "closest": True},
            {"goal": goal, "max_expansions": 3},
            {"goal": goal},
        ):
            ours, fresh = planner.plan(start, **more), solve(problem, **more)
            assert replace(ours, seconds=0) == replace(fresh, seconds=0)


@pytest.mark.parametrize("radius", [0.6, 1.5, 2.2, 50])
def test_the_margin_follows_the_walls(radius):
    walls, chance = np.zeros((19, 24), bool), random.Random(3)
    planner = Planner(Grid(walls, origin=1), graph="cell8", radius=radius)
    for turn in range(12):
        x, y = np.argwhere(walls.T)[0] if turn % 3 == 2 else (chance.randrange(24), turn)
        walls[y, x] = turn % 3 != 2
        planner.set_blocked([(x + 1, y + 1)], walls[y, x])
    space = planner._map.space
    assert (space.lattice(space.free) == ~blocked_within(walls, radius)).all()
    assert (planner.grid.blocked == walls).all()


def test_patched_jump_stops_equal_new_ones():
    free = np.pad(~random_grid(4).blocked, 1).view(np.uint8).ravel()
    stops, width = JumpStops(len(free)), WIDTH + 2
    words = stops.of(free.data, width)
    for y, x in np.ndindex(HEIGHT, WIDTH):
        free[cell := (y + 1) * width + x + 1] ^= 1
        stops.refresh(free.data, width, [cell])
        assert words == JumpStops(len(free)).of(free.data, width)


def test_the_sight_table_is_dropped_when_a_wall_comes_or_goes():
    planner = Planner(Grid(np.zeros((30, 30))), graph="cell8", algo="theta")
    for blocked in True, False:
        planner._map.space.measure_clearance()
        planner.set_blocked([(15, 10)], blocked)
        assert (len(planner.plan((0, 0), (27, 18)).path) > 2) == blocked


def test_h_recovers_when_the_cheapest_cell_becomes_dearer():
    planner = Planner(Grid.from_costs(np.full((9, 9), 2)), graph="cell4")
    expansions = []
    for cost in 2, 0.01, 2:
        planner.set_cost([(8, 8)], cost)
        expansions.append(planner.plan((0, 0), (8, 0)).expansions)
    assert expansions[0] == expansions[2] == 8 < expansions[1]


def test_dstar_lite_repairs_and_does_not_start_again():
    planner = Planner(Grid(np.zeros((20, 20))), graph="cell4", algo="dstar-lite")
    first = planner.plan((0, 0), (19, 19))
    assert planner.plan((0, 0), (19, 19)).expansions == 0
    for blocked in True, False:
        planner.set_blocked([(2, 0), (1, 1)], blocked)
        repaired = planner.plan((1, 0), (19, 19))
        assert repaired.length == 37 + 2 * blocked
        assert repaired.expansions < first.expansions / 10


def test_dstar_lite_stays_exact_on_a_long_life_with_large_costs():
    costs, chance = np.random.RandomState(5).uniform(9e4, 1e5, (HEIGHT, WIDTH)), random.Random(5)
    planner = Planner(Grid.from_costs(costs), graph="cell8", algo="dstar-lite")
    for _ in range(60):
        cell, start = ((chance.randrange(1, WIDTH), chance.randrange(HEIGHT)) for _ in range(2))
        planner.set_blocked([cell], cell != start and chance.random() < 0.2)
        fresh = solve(Problem(planner.grid, start, (0, 0), graph="cell8"))
        assert planner.plan(start, (0, 0)).cost == pytest.approx(fresh.cost)


def test_a_copy_of_the_map_does_not_change_later():
    planner = Planner(Grid(["..."]))
    before = planner.grid
    planner.set_blocked(np.array([[1, 0]]))
    assert not before.blocked.any() and planner.grid.blocked.tolist() == [[False, True, False]]


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda p: p.set_blocked([(0, 0), (3, 0)]), "not a cell of this map"),
        (lambda p: p.set_blocked([(0, 0), 0]), "must be a point"),
        (lambda p: p.set_blocked([(0, 0)], "yes"), "True or False"),
        (lambda p: p.set_cost([(0, 0)], math.inf), "set_blocked makes walls"),
        (lambda p: p.set_cost([(0, 0)], math.nan), "must lie between"),
        (lambda p: p.set_cost([(0, 0)], 2), "theta does not run on a map with traversal costs"),
        (lambda p: p.plan((0, 0), (9, 9)), "off the map"),
        (lambda p: p.plan((0, 0)), "a goal"),
        (lambda p: p.plan((0, 0), (1, 0), graph="cell4"), "does not take graph"),
        (lambda p: Planner(p.grid, metres=True), "works in cells"),
        (lambda p: Planner(p.grid, algo="dstar-lite", weight=2), "must not overestimate"),
        (lambda p: Planner(p.grid, algo="dstar-lite").plan((0, 0), goals=[(1, 0)]), "not support"),
        (lambda p: Planner(Volume([[[0]]])), "flat Grid"),
        (lambda p: line_of_sight(p.grid, (0, 0), (4, 0)), "off the map"),
        (lambda p: line_of_sight(p.grid, (0, 0), (1, 0), graph=["cell8"]), "must be a name"),
        (lambda p: line_of_sight([[0]], (0, 0), (1, 0)), "must be a Grid"),
    ],
)
def test_bad_input_is_refused_and_changes_nothing(call, message):
    planner = Planner(Grid(["..."]), algo="theta")
    planner.plan((0, 0), (3, 0))
    with pytest.raises(InputError, match=message):
        call(planner)
    assert not planner.grid.blocked.any() and planner.grid.costs is None


def test_an_ignored_option_warns_the_caller():
    with pytest.warns(UserWarning, match="diagonals") as caught:
        Planner(Grid(["..."]), diagonals="any")
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "graph, gaps, diagonals",
    [
        ("corner8", "open", None),
        ("corner8", "closed", None),
        ("cell8", "closed", "both-sides"),
        ("cell8", "open", "any"),
    ],
)
def test_line_of_sight_matches_exact_geometry(graph, gaps, diagonals):
    grid, chance = random_grid(6, 0.2), random.Random(6)
    geometry = Geometry(grid, graph, gaps, diagonals)
    cells = [(x, y) for x in range(WIDTH) for y in range(HEIGHT)]
    for _ in range(100):
        a, b = chance.sample(cells, 2)
        seen = line_of_sight(grid, a, b, graph=graph, gaps=gaps, diagonals=diagonals)
        assert seen is bool(geometry.sees(a, b))


def test_line_of_sight_from_inside_a_wall_with_a_radius_and_in_a_volume():
    grid = Grid(["##.", "##.", "..."])
    assert [line_of_sight(grid, at, at) for at in [(1, 1), (2, 2)]] == [False, True]
    assert not line_of_sight(grid, (1, 1), (1, 1), graph="cell8")
    assert line_of_sight(grid, (2, 0), (2, 2), graph="cell8")
    assert not line_of_sight(grid, (2, 0), (2, 2), graph="cell8", radius=0.6)
    assert not line_of_sight(Volume([[[0, 1]]]), (0, 0, 0), (2, 1, 1))
    assert line_of_sight(load("figure-1").world, (4, 1), (3, 2))
