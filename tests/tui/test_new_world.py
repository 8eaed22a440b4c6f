"""A world that the package has never heard of: its data, its space, its drawing and one row."""

import math

import numpy as np
import pytest

from anyangle.core import InputError, Options, Problem, solve
from anyangle.core.catalog.graphs import GRAPHS, Graph, add_graph
from anyangle.core.problem import World
from anyangle.core.solving.query import Query
from anyangle.core.spaces.space import Space
from anyangle.tui.export.formats import SUFFIXES, export
from anyangle.tui.export.trace import StepRange
from anyangle.tui.painters.theme import Theme
from anyangle.tui.view.drawing import Drawing, Shapes
from anyangle.tui.view.elements import Box
from anyangle.tui.view.vertices import ScatteredVertices
from anyangle.tui.view.worlds import draw_world
from tests.tui.driver import using


class Pond(World):
    """Twelve stones round a pond, as the hours on a clock. A line may skip two of them."""

    kind = "pond"
    stones = [
        (round(10 * math.cos(hour * math.pi / 6)), round(10 * math.sin(hour * math.pi / 6)))
        for hour in range(12)
    ]


class PondSpace(Space):
    def __init__(self, pond):
        super().__init__(12, max_degree=2)
        self.stones = pond.stones

    def vertex(self, point):
        if point not in self.stones:
            raise InputError(f"{point} is not a stone")
        return self.stones.index(point)

    def point(self, vertex):
        return self.stones[vertex]

    def nearest(self, point):
        return min(self.stones, key=lambda stone: math.dist(stone, point))

    def successors(self, vertex, goal, edges):
        edges.count = 0
        for other in (vertex + 1) % 12, (vertex - 1) % 12:
            edges.add(other, self.distance(vertex, other))

    def distance(self, a, b):
        return math.dist(self.stones[a], self.stones[b])

    def estimate(self, heuristic, a, b):
        return heuristic.estimate(*np.abs(np.subtract(self.stones[a], self.stones[b])))

    def obstacle(self, a, b):
        return -1 if min((a - b) % 12, (b - a) % 12) <= 3 else a


WATER = Shapes(polygons=[np.array([(6, 0), (0, 6), (-6, 0), (0, -6)])], blocked=frozenset([0]))


@draw_world.register(Pond)
def draw_pond(pond, scene):
    vertices = ScatteredVertices(scene, pond.stones)
    return Drawing.of(scene, Box(-10, -10, 10, 10), vertices, shapes=WATER, is_small=True)


@pytest.fixture
def problem():
    add_graph(Graph("shore", "stones round a pond", "pond", lambda pond, *_: PondSpace(pond)))
    yield Problem(Pond(), (10, 0), (-10, 0), "pond", graph="shore")
    del GRAPHS["shore"]


def test_it_is_solved(problem):
    assert solve(problem).length == pytest.approx(4 * math.sqrt(26) + 2 * math.sqrt(32))
    assert solve(problem, algo="theta").length == pytest.approx(2 * math.sqrt(200))


async def test_it_shows_in_the_app(problem):
    async with using(problem, algo="theta", colours=0) as user:
        await user.press("n n right e")
        await user.wait()
        assert "Path of length 28.284271" in user.words and "██████" in user.screen


@pytest.mark.parametrize("form", SUFFIXES)
def test_it_is_exported(problem, form):
    found, pieces = export(Query(problem, Options(algo="theta")), form, StepRange(), Theme())
    assert found and ("28.28427" if form != "posthoc" else '"end"') in "".join(pieces)
