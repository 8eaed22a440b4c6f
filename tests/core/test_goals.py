"""Several goals, paths to the closest vertex, and limits on expansions, checked against SciPy."""

import math
from itertools import pairwise

import numpy as np
import pytest
from scipy.sparse import lil_matrix
from scipy.sparse.csgraph import dijkstra

from anyangle.core import Grid, InputError, Options, Problem, navigate, solve, solve_many, steps
from anyangle.core.catalog import AGENTS, ALGORITHMS
from anyangle.core.search.theta import Theta
from anyangle.core.solving.query import Query

RULES = [("cell4", "closed"), ("cell8", "closed"), ("corner8", "open"), ("corner8", "closed")]
SIDE = 7


def supporting(option):
    return [name for name, each in ALGORITHMS.items() if option in each.supports]


def random_case(seed, density=0.35):
    """Return walls, a start in or beside a free cell, and four goals."""
    random = np.random.default_rng(seed)
    walls = random.random((SIDE, SIDE)) < density
    start, *goals = map(tuple, random.integers(0, SIDE, (5, 2)).tolist())
    walls[start[::-1]] = False
    return walls, start, goals


def is_gap(walls, x, y):
    (nw, ne), (sw, se) = np.pad(walls, 1, constant_values=True)[y : y + 2, x : x + 2]
    return nw == se != ne == sw


def distances(walls, start, graph, gaps, costs=None):
    """Return the distance to each vertex, indexed [y, x], on a graph built from the rules alone."""
    free, side = ~np.pad(walls, 1, constant_values=True), SIDE + (graph == "corner8")
    matrix = lil_matrix((side * side, side * side))
    for y, x, v, u in np.ndindex(side, side, 3, 3):
        dx, dy = u - 1, v - 1
        if not (0 <= x + dx < side and 0 <= y + dy < side and (dx or dy)):
            continue
        left, top, length = min(x, x + dx), min(y, y + dy), math.hypot(dx, dy)
        if graph == "corner8":
            is_edge = free[top + abs(dy) : top + 2, left + abs(dx) : left + 2].any()
            is_edge &= gaps == "open" or (x, y) == start or not is_gap(walls, x, y)
        else:
            is_edge = free[top + 1 : top + 2 + abs(dy), left + 1 : left + 2 + abs(dx)].all()
            is_edge &= graph == "cell8" or length == 1
        if is_edge:
            price = 1 if costs is None else (costs[y, x] + costs[y + dy, x + dx]) / 2
            matrix[y * side + x, (y + dy) * side + x + dx] = length * price
    return dijkstra(matrix.tocsr(), indices=start[1] * side + start[0]).reshape(side, side)


def assert_unblocked(problem, result, **options):
    space = Query(problem, Options(**options)).space
    route = [space.vertex(point) for point in result.path]
    assert result.path[0] == problem.start
    assert all(space.line_of_sight(a, b) for a, b in pairwise(route))
    assert all(map(space.may_pass, route[1:-1]))
    assert result.length == pytest.approx(sum(math.dist(*ends) for ends in pairwise(result.path)))


@pytest.mark.parametrize(("graph", "gaps"), RULES)
def test_the_nearest_goal_and_the_closest_vertex_agree_with_scipy(graph, gaps):
    for seed in range(25):
        walls, start, goals = random_case(seed)
        true = distances(walls, start, graph, gaps)
        problem = Problem(Grid(walls), start, goals[0])
        for some in goals, goals[1:], goals[:2], goals[3:]:  # Later calls reuse the first search.
            least = min(true[y, x] for x, y in some)
            for algo in "astar", "dijkstra":
                result = solve(problem, algo=algo, graph=graph, gaps=gaps, goals=some, closest=True)
                end = result.path[-1]
                assert result.found == (least < math.inf) == (end in some)
                assert result.length == pytest.approx(least if result.found else true[end[::-1]])
                if not result.found:
                    reached = [
                        (x, y)
                        for y, x in np.argwhere(true < math.inf).tolist()
                        if (graph, gaps) != RULES[3] or (x, y) == start or not is_gap(walls, x, y)
                    ]
                    away = [min(math.dist(at, goal) for goal in some) for at in (end, *reached)]
                    assert away[0] == pytest.approx(min(away))


def test_the_nearest_goal_is_the_cheapest_on_a_map_with_costs():
    for seed in range(10):
        walls, start, goals = random_case(seed, density=0)
        costs = np.random.default_rng(seed).uniform(0.2, 5, walls.shape)
        true = distances(walls, start, "cell4", "closed", costs)
        result = solve(Problem(Grid.from_costs(costs), start, start), graph="cell4", goals=goals)
        assert result.cost == pytest.approx(min(true[y, x] for x, y in goals))


@pytest.mark.parametrize("gaps", ["open", "closed"])
def test_every_search_reaches_a_goal_exactly_when_scipy_does(gaps):
    for seed in range(12):
        walls, start, goals = random_case(seed, density=0.5)
        true = distances(walls, start, "corner8", gaps)
        problem = Problem(Grid(walls), start, goals[0])
        for algo in supporting("goals"):
            result = solve(problem, algo=algo, gaps=gaps, goals=goals)
            assert result.found == any(true[y, x] < math.inf for x, y in goals), (seed, algo)
            if result.found:
                assert result.path[-1] in goals
                assert_unblocked(problem, result, gaps=gaps)


@pytest.mark.parametrize("algo", supporting("closest"))
def test_a_partial_path_is_unblocked_wherever_the_search_stops(algo):
    for seed in range(4):
        walls, start, _ = random_case(seed)
        walls[-1, -1] = True
        problem = Problem(Grid(walls), start, (SIDE, SIDE))
        for limit in 1, 4, 9, 20, None:
            result = solve(problem, algo=algo, gaps="closed", closest=True, max_expansions=limit)
            assert not result.found
            assert_unblocked(problem, result, gaps="closed")


@pytest.mark.parametrize("algo", supporting("max_expansions"))
def test_a_limit_stops_only_a_search_that_needs_more(algo):
    walls = np.zeros((6, 6), bool)
    walls[:5, 3] = True
    problem = Problem(Grid(walls), (0, 0), (5, 0))
    whole = solve(problem, algo=algo)
    assert solve(problem, algo=algo, max_expansions=whole.expansions).path == whole.path
    limit = whole.expansions - 1
    cut = solve(problem, algo=algo, max_expansions=limit)
    assert (cut.found, cut.limit_reached, cut.path, cut.expansions) == (False, True, (), limit)
    assert "limit" in cut.reason
    assert len(list(steps(problem, algo=algo, max_expansions=limit))) == limit


def test_a_users_search_and_heuristic_take_the_options():
    class Plain(Theta):
        pass

    class Aimed(Theta):
        def h(self, vertex):
            return self.space.distance(vertex, self.goal)

    problem, goals = Problem(Grid(np.zeros((9, 9))), (0, 0), (9, 9)), [(9, 9), (3, 4)]
    assert solve(problem, algo=Plain, goals=goals).length == 5
    assert solve(problem, algo="theta", heuristic=math.dist, goals=goals).length == 5
    assert solve(problem, algo=Plain, closest=True, max_expansions=3).path[-1] == (2, 2)
    with pytest.raises(InputError, match="overrides h"):
        solve(problem, algo=Aimed, goals=goals)


@pytest.mark.parametrize("option", [{"goals": [(1, 1)]}, {"closest": True}, {"max_expansions": 3}])
def test_what_cannot_support_an_option_refuses_it(option):
    problem, (name,) = Problem(Grid(np.zeros((3, 3))), (0, 0), (2, 2)), option
    for algo in set(ALGORITHMS) - set(supporting(name)):
        with pytest.raises(InputError, match=f"{algo} does not support {name}"):
            solve(problem, algo=algo, **option)
    with pytest.raises(InputError, match=f"does not support {name}"):
        navigate(problem, **option)
    with pytest.raises(InputError, match=f"does not support {name}"):
        solve_many(problem, [((0, 0), (1, 1))], **option)


@pytest.mark.parametrize(
    "options",
    [
        *({"goals": goals} for goals in ([], [(1, 1), 1], [(9, 9)], [""], 3)),
        {"goals": [(1, 1)], "goal": (1, 1)},
        *({"max_expansions": limit} for limit in (0, 1.5)),
    ],
)
def test_bad_values_are_refused_even_after_a_good_call(options):
    problem = Problem(Grid(np.zeros((3, 3))), (0, 0), (2, 2))
    solve(problem, goals=[(1, 1)])
    with pytest.raises(InputError):
        solve(problem, **options)


@pytest.mark.parametrize("dimensions", [2, 3])
def test_a_start_that_is_the_goal_is_not_found_inside_solid_wall(dimensions):
    from anyangle.core import Volume
    from anyangle.core.catalog.graphs import graphs_for

    walls = np.ones((3,) * dimensions, bool)
    walls[(2,) * dimensions] = False
    world = (Grid if dimensions == 2 else Volume)(walls)
    for graph in graphs_for(world.kind):
        for at, is_free in (1, False), (2, True):
            problem = Problem(world, (at,) * dimensions, (at,) * dimensions, graph=graph)
            for name, each in ALGORITHMS.items():
                if graph in each.graphs:
                    assert solve(problem, algo=name).found == is_free, (graph, name)
            for name, each in AGENTS.items():
                if graph in each.graphs:
                    assert navigate(problem, agent=name).found == is_free, (graph, name)


def test_a_start_that_is_the_goal_is_not_found_inside_a_blocked_polygon():
    from anyangle.core import Mesh

    mesh = Mesh([(0, 0), (1, 0), (1, 1), (0, 1)], [(0, 1, 2), (0, 2, 3)], blocked=[1])
    for name, each in ALGORITHMS.items():
        if "navmesh" in each.graphs:
            for point, is_free in ((0, 1), False), ((1, 0), True):
                problem = Problem(mesh, point, point, graph="navmesh")
                assert solve(problem, algo=name).found == is_free, name
