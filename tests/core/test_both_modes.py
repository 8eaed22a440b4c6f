"""C's division, overflow and rounding differ from Python's. The results must not."""

import subprocess
import sys
from importlib import import_module

import numpy as np
import pytest

from anyangle.core import COMPILED, Grid, Options, Problem
from anyangle.core.catalog import ALGORITHMS
from anyangle.core.options import TIE_RULES
from anyangle.core.solving.query import Query
from anyangle.core.spaces import plane
from anyangle.core.support.compiled import COMPILED_PACKAGE
from anyangle.maps import load
from tests.fingerprint import fingerprint
from tests.routes import route_of
from tests.stage import ROOT, interpreted_environment
from tests.strategies import seeded

pytestmark = pytest.mark.skipif(not COMPILED, reason="this run is the interpreted one")


@pytest.mark.filterwarnings("ignore::UserWarning")  # Every search gets every option.
def test_compiled_and_interpreted_take_the_same_steps(tmp_path):
    interpreted = subprocess.run(
        [sys.executable, "-m", "tests.fingerprint"],
        env=interpreted_environment(tmp_path),
        capture_output=True,
        text=True,
        check=True,
    )
    assert interpreted.stdout.splitlines() == ["compiled: False", *fingerprint()]


def uncompiled(module):
    """A module's source, run by the interpreter on top of the compiled rest."""
    source = ROOT.joinpath("core", *module.split(".")).with_suffix(".py").read_text("utf-8")
    names = {}
    exec(source, names)
    return names


@pytest.mark.parametrize("base", ["plane", "waypoints"])
def test_a_world_needs_no_pxd(base, monkeypatch):
    query = Query(load("waypoints"), Options(algo="theta"))
    if base == "plane":
        monkeypatch.setattr(plane, "PlaneSpace", uncompiled("spaces.plane")["PlaneSpace"])
    space = uncompiled("spaces.waypoints")["WaypointSpace"](query.problem.world)
    search = query.algorithm.build(space, query.options)
    assert route_of(search, query) == route_of(query.begin(), query)


@pytest.mark.parametrize("algo", ["astar", "theta", "lazy-theta", "jps", "field-d"])
@pytest.mark.parametrize("graph", ["cell8", "cell4", "corner8"])
def test_a_joined_loop_is_the_ordinary_one(algo, graph):
    row = ALGORITHMS[algo]
    module, _, name = row.source.partition(".")
    ordinary = getattr(import_module(f"{COMPILED_PACKAGE}.search.{module}"), name)
    for seed in range(30 if graph in row.graphs else 0):
        settings = {"weight": (1, 1, 0.5, 3)[seed % 4], "ties": TIE_RULES[seed % 3 == 0]}
        options = Options(algo=algo, seed=seed % 5 or None, **settings)
        query = Query(seeded(seed, graph, side=60), options)
        searches = row.build(query.space, query.options), ordinary(query.space, query.options)
        assert type(searches[0]) is not ordinary
        joined, plain = (
            (route_of(each, query), each.expansions, each.generated, each.los_checks)
            for each in searches
        )
        assert joined == plain


@pytest.mark.parametrize("graph", ["cell8", "cell4", "corner8"])
@pytest.mark.parametrize("scale", [0.001, 1, 5000])
def test_a_joined_loop_over_costs_is_the_ordinary_one(graph, scale):
    random = np.random.RandomState(0)
    costs = scale * random.choice([0, 1, 1, 1.5, 4, 90], (60, 60))
    costs[:3] = costs[:, -3:] = scale * 7
    query = Query(Problem(Grid.from_costs(costs), (0, 0), (59, 59), graph=graph), Options())
    joined, plain = (
        (route_of(each, query), each.expansions, each.generated)
        for each in (query.begin(), query.begin(joined=False))
    )
    assert joined == plain
