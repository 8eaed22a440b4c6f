"""A world from outside the package needs its data, its space and one row."""

import math

import pytest

from anyangle.core import InputError, Options, Problem, solve, steps
from anyangle.core.analysis.shortest import can_find_shortest
from anyangle.core.catalog import ALGORITHMS
from anyangle.core.catalog.graphs import GRAPHS, Graph, add_graph
from anyangle.core.problem import World
from anyangle.core.solving.query import Query
from anyangle.core.spaces.space import Space
from anyangle.maps import load, save

ON_EVERY_GRAPH = [name for name, each in ALGORITHMS.items() if each.only_on is None]


class Road(World):
    kind = "road"
    posts = 5


class RoadSpace(Space):
    def __init__(self, road):
        super().__init__(road.posts, 2)

    def vertex(self, point):
        return point[0]

    def point(self, vertex):
        return vertex, 0

    def successors(self, vertex, goal, edges):
        edges.count = 0
        for other in vertex - 1, vertex + 1:
            if 0 <= other < self.size:
                edges.add(other, 1.0)

    def distance(self, a, b):
        return math.fabs(a - b)

    def estimate(self, heuristic, a, b):
        return heuristic.estimate(abs(a - b), 0)

    def obstacle(self, a, b):
        return -1


@pytest.fixture
def road():
    add_graph(
        Graph("road", "posts in a row", "road", make_space=lambda world, *_: RoadSpace(world))
    )
    yield Problem(Road(), (0, 0), (4, 0), graph="road")
    del GRAPHS["road"]


@pytest.mark.parametrize("algo", ON_EVERY_GRAPH)
def test_it_is_searched(road, algo):
    assert solve(road, algo=algo).length == 4
    assert next(steps(road, algo=algo)).vertex == (0, 0)


def test_what_needs_another_graph_is_refused(road):
    assert not can_find_shortest(Query(road, Options()))
    with pytest.raises(InputError, match="anya does not run on road; those that do: astar"):
        solve(road, algo="anya")


def test_a_name_is_taken_once(road):
    with pytest.raises(ValueError, match="already"):
        add_graph(GRAPHS["road"])


@pytest.mark.parametrize("name", ["road.json", "road.txt", "road.png", "road.scen"])
def test_no_format_holds_it(road, name, tmp_path):
    with pytest.raises(InputError, match="no format can hold a world of the kind 'road'"):
        save(road, name)
    assert not (tmp_path / name).exists()


def test_no_file_makes_one(road, tmp_path):
    head = '"format": "anyangle-map", "version": 1, "start": [0, 0], "goal": [4, 0]'
    (tmp_path / "road.json").write_text(f'{{{head}, "graph": "road"}}')
    with pytest.raises(InputError, match="cannot hold a world of the kind 'road'"):
        load("road.json")
