"""Odd but ordinary values get a right answer, or a clear exception."""

import copy
import math
import os
import pickle
import subprocess
import sys
from contextlib import suppress
from dataclasses import fields
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from anyangle.core import (
    Grid,
    InputError,
    Mesh,
    Options,
    Problem,
    Volume,
    Waypoints,
    navigate,
    solve,
    steps,
)
from anyangle.core.search.ap_theta import APTheta
from anyangle.core.solving.query import Query
from anyangle.maps import generate, load, load_all, save
from tests.oracle import geometry_of
from tests.routes import route_of
from tests.stage import ROOT
from tests.strategies import problems

ODD = [None, True, -1, 0, 1, 3, 10**30, 0.5, 2.0, math.nan, math.inf, 1j, "", "x", "A1", b"x", abs]
ODD += [(), [], {}, {1}, {1: 2}, (1,), (1, 1), [2.0, 1], (1, None), ("1", "1"), (math.nan, 1)]
ODD += [
    (1, 1, 1),
    [(1, 1)],
    [[0, 1], [0]],
    [[]],
    [[None]],
    ["..", "."],
    [""],
    [[math.nan]],
    range(2),
]
ODD += [np.int64(2), np.uint8(1), np.float32(1), np.True_, np.array(1), np.array([1, 1], np.uint8)]
ODD += [np.zeros((2, 2)), np.zeros((0, 2)), np.array(["a"]), Path("nowhere/x"), "\0"]
SQUARE = {"vertices": [[0, 0], [1, 0], [1, 1], [0, 1]], "polygons": [[0, 1, 2], [0, 2, 3]]}
GRID = Grid(["...", ".#.", "..."])
PROBLEM = Problem(GRID, (0, 0), (2, 2))
OPTIONS = " ".join(["options", *(field.name for field in fields(Options))])
READING = "input_format costs unknown cell_size scenario_map"
CALLS = [
    (Grid, {"blocked": [[0]]}, "origin"),
    (Grid.from_costs, {"costs": [[1]]}, "origin"),
    (GRID.with_cells, {"cells": [(0, 0)], "blocked": True}, ""),
    (Volume, {"blocked": [[[0]]]}, "origin"),
    (Mesh, SQUARE, "blocked kind"),
    (Waypoints, {"circles": [[0, 0, 1]]}, ""),
    (
        Problem,
        {"world": GRID, "start": (0, 0), "goal": (1, 0)},
        "name graph gaps notices published",
    ),
    (Options, {}, OPTIONS),
    *((run, {"problem": PROBLEM}, OPTIONS) for run in (solve, steps, navigate)),
    *((read, {"source": "figure-1"}, READING) for read in (load, load_all)),
    (save, {"problem": PROBLEM, "path": "out.json", "overwrite": True}, "output_format"),
    (generate, {"width": 4, "height": 4}, "kind seed number depth blocked solvable"),
]


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(("call", "usual", "more"), CALLS, ids=[c[0].__name__ for c in CALLS])
def test_only_an_input_error_comes_out(call, usual, more):
    escaped = []
    for name in [*usual, *more.split(), "no_such_keyword"]:
        for value in ODD:
            try:
                made = call(**{**usual, name: value})
                if call is steps:
                    list(made)
                elif call is Problem:
                    for use in solve, navigate, lambda p: solve(p, graph="cell4"):
                        with suppress(InputError):
                            use(made)
                    save(made, "out.json", overwrite=True)
            except InputError as error:
                assert name != "no_such_keyword" or isinstance(error, TypeError)
            except Exception as error:
                escaped.append((name, value, error))
    assert escaped == []


FORMS = [list, np.array, lambda p: np.array(p, np.uint8), lambda p: tuple(np.array(p, np.float32))]
CELLS = [
    lambda walls: walls * 255,
    lambda walls: np.asfortranarray(walls, float),
    lambda walls: walls.astype(object),
    lambda walls: np.where(walls, "#", ".").tolist(),
    lambda walls: ["".join(row) for row in np.where(walls, "1", "0")],
]


@settings(max_examples=40)
@given(problems(side=5), st.sampled_from(FORMS), st.sampled_from(CELLS))
def test_any_form_of_a_problem_has_the_same_answer(problem, form, cells):
    world = Grid(cells(problem.grid.blocked), np.int64(problem.world.origin))
    start, goal = form(problem.start), form(problem.goal)
    odd = Problem(world, start, goal, gaps=problem.gaps)
    save(odd, "odd.json", overwrite=True)
    by_options = solve(odd, start=start, goal=goal, prefer=np.array([goal]), seed=np.int8(3))
    shortest = geometry_of(problem).shortest(problem.start, problem.goal)
    for result in solve(odd), by_options, solve(load("odd.json")):
        assert result.length == pytest.approx(shortest)


def test_odd_values_in_hooks():
    paths = os.pathsep.join([*filter(None, sys.path), str(ROOT)])
    command = [sys.executable, "-X", "faulthandler", "-m", "tests.core.odd_hooks"]
    done = subprocess.run(
        command,
        env={**os.environ, "PYTHONPATH": paths},
        capture_output=True,
        text=True,
        timeout=300,
        check=False,
    )
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize(
    "clone", [lambda w: w, copy.copy, copy.deepcopy, lambda w: pickle.loads(pickle.dumps(w))]
)
def test_a_world_cannot_change(clone):
    worlds = GRID, GRID.with_cells([(0, 0)], True), Grid.from_costs([[1, 2]]), Volume([[[0]]])
    for world in map(clone, (*worlds, Mesh(**SQUARE), Waypoints([[0, 0, 1], [1, 0, 1]]))):
        for name, value in vars(world).items():
            with pytest.raises(AttributeError):
                setattr(world, name, value)
            if isinstance(value, np.ndarray):
                with pytest.raises(ValueError):
                    value[...] = 1
                with pytest.raises(ValueError):
                    value.flags.writeable = True
    with pytest.raises(TypeError):
        clone(Mesh(**SQUARE)).polygons[0].reverse()
    assert solve(clone(PROBLEM)).path == solve(PROBLEM).path


@pytest.mark.parametrize("cells", [[[0.5]], [[math.nan]], [[1, 9]], [["S", "."]], "..", [[None]]])
def test_doubtful_cells_are_refused(cells):
    with pytest.raises(InputError):
        Grid(cells)


@pytest.mark.parametrize("cell", [(-1, 0), (3, 0), (0.5, 0), (0,), (0, 0, 0)])
def test_a_cell_off_the_map_is_refused(cell):
    with pytest.raises(InputError, match="not a cell"):
        GRID.with_cells([cell], True)


def test_a_mask_blocks_polygons():
    assert Mesh(**SQUARE, blocked=np.array([False, True])).blocked == {1}
    with pytest.raises(InputError):
        Mesh(**SQUARE, blocked=[True])


@pytest.mark.parametrize(
    ("run", "options"),
    [
        (navigate, {"algo": "theta"}),
        (navigate, {"agent": "compact", "queue": "buckets"}),
        (solve, {"agent": "forward"}),
        (solve, {"sight": 2}),
        (solve, {"algo": "dijkstra", "heuristic": "octile"}),
        (solve, {"algo": "dijkstra", "weight": 2}),
        (solve, {"algo": "field-d", "ties": "larger-g"}),
        (solve, {"graph": "cell8", "gaps": "open"}),
    ],
)
def test_an_ignored_option_warns(run, options):
    with pytest.warns(UserWarning) as caught:
        result = run(PROBLEM, **options)
    assert [(str(each.message), each.filename) for each in caught] == [
        (result.notices[-1], __file__)
    ]


def test_notices_are_on_every_result():
    problem = Problem(GRID, (0, 0), (0, 0), notices=["assumed"])
    with pytest.raises(StopIteration) as end:
        next(steps(problem))
    for result in solve(problem), navigate(problem), end.value.value:
        assert result.to_json()["notices"] == ("assumed",)


def test_a_step_that_never_ends_is_stopped():
    class Mine(APTheta):
        def update_vertex(self, vertex, successor, length):
            while self.sees(vertex, successor):
                pass

    with pytest.raises(InputError, match="never to end"):
        solve(PROBLEM, algo=Mine)


def test_a_subclass_that_is_built_by_hand_is_checked_too():
    query = Query(load("rooms"), Options(algo="ap-theta"))
    path = query.run().path
    search = type("Mine", (APTheta,), {})(query.space, query.options)
    assert tuple(route_of(search, query)[1]) == path
    with pytest.raises(InputError, match="not a vertex"):
        search.grid.is_wall(10**9)


def test_a_fraction_beside_zeros_is_a_wall_with_a_warning():
    with pytest.warns(UserWarning, match="0.5 is taken as a wall"):
        assert Grid([[0, 0.5]]).blocked.tolist() == [[False, True]]
