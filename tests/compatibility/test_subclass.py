"""The subclass that the release's docs/architecture.md shows gives the released result."""

import pytest

from anyangle.core import Options, steps
from anyangle.core.search.theta import Theta
from anyangle.core.solving.query import Query
from anyangle.maps import load
from tests.compatibility.surface import recorded


# A user's code: it must go on working as it is written here.
class NearSighted(Theta):
    """Theta* that trusts a line of sight for ten units only."""

    def update_vertex(self, vertex, successor, length):
        parent = self.parent[vertex]
        if self.space.distance(parent, successor) <= 10 and self.sees(parent, successor):
            self.relax_straight(successor, via=parent)
        else:
            self.relax(successor, via=vertex, g=self.g[vertex] + length)

    def explain(self, step, update, name):
        return f"{name(update.parent)} is near, and in sight"


def outcome(name):
    problem = load(name)
    options = Options(algo="theta", graph=problem.graph, gaps="open", heuristic="euclidean")
    step, space = next(steps(problem, options)), Query(problem, options).space
    search = NearSighted(space, options)
    search.begin(space.vertex(problem.start), space.vertex(problem.goal))
    search.advance(100_000)
    return {
        "path": [list(point) for point in search.path()],
        "expansions": search.expansions,
        "los_checks": search.los_checks,
        "explanation": search.explain(step, step.updates[0], str),
    }


@pytest.mark.parametrize("name", ["figure-1", "islands", "rooms"])
def test_the_documented_subclass(name):
    assert outcome(name) == recorded("subclass.json")[name]
