from decimal import Decimal

import pytest

from anyangle.checker.diagnosis.assessment import assess
from anyangle.checker.judging.cases import Case, Expectations
from anyangle.checker.parsing.output import PrintedVertex, ProgramOutput
from anyangle.core import Options
from anyangle.core.solving.query import Query
from anyangle.maps import generate
from tests.grid_functions import astar, bfs

MAZES = [generate("maze", number=n, width=16, height=14, blocked=25) for n in range(1, 9)]


def assessed(search, count, habits, algo="astar", prints="bare", mazes=MAZES, **expected):
    cases = []
    for maze in mazes:
        query = Query(maze, Options(graph=f"cell{count}", algo=algo))
        log, path = search(maze.grid.blocked.tolist(), query.start, query.goal, count, **habits)
        letters = "ghf" if prints == "values" else ""
        claims = [
            PrintedVertex(cell, 0, dict(zip(letters, map(Decimal, map(str, rest)), strict=False)))
            for cell, *rest in log
        ]
        output = ProgramOutput(None if prints == "path" else claims, [*map(PrintedVertex, path)])
        cases.append(Case(query, output))
    return assess(cases, Expectations(algorithm_is_given=True, **expected))


def kinds(assessment):
    return {cause.kind for cause in assessment.causes}


@pytest.mark.parametrize("prints", ["bare", "values"])
@pytest.mark.parametrize(
    ("count", "habits"),
    [
        (4, {"h": "euclidean", "habits": "no-start"}),
        (4, {"h": "manhattan", "costs": (10, 14), "weight": 10}),
        (8, {"h": "zero", "habits": "fifo"}),
        (8, {"h": "chebyshev", "habits": "lifo no-start"}),
    ],
)
def test_a_correct_a_star_is_valid(count, habits, prints):
    assert assessed(astar, count, habits, prints=prints).verdict == "valid"


def test_a_given_heuristic_is_required():
    assert kinds(assessed(astar, 8, {"h": "euclidean"}, heuristic_is_given=True)) == {"heuristic"}


@pytest.mark.parametrize(
    ("search", "count", "habits", "algo", "verdict"),
    [
        (bfs, 4, {"habits": "early"}, "astar", "valid"),
        (bfs, 8, {"habits": "reversed early"}, "bfs", "valid"),
        (astar, 8, {"h": "chebyshev", "costs": (1, 1)}, "bfs", "valid"),
        (astar, 8, {"h": "euclidean", "habits": "no-closed"}, "astar", "harmless"),
        (bfs, 4, {"habits": "stack"}, "bfs", "wrong"),
    ],
)
def test_the_verdict_on_an_order(search, count, habits, algo, verdict):
    assert assessed(search, count, habits, algo).verdict == verdict


def test_bfs_that_marks_vertices_when_it_pops_them_is_harmless():
    mazes = [generate("maze", number=n, width=6, height=6, blocked=15) for n in range(1, 9)]
    assert assessed(bfs, 4, {"habits": "repeats"}, "bfs", mazes=mazes).verdict == "harmless"


def test_a_path_of_bfs_is_judged_by_its_moves():
    assert assessed(bfs, 8, {}, "bfs", "path").verdict == "valid"
    (cause,) = assessed(bfs, 8, {"habits": "stack"}, "bfs", "path").causes
    assert cause.kind == "not-shortest" and "the fewest possible" in cause.message


@pytest.mark.parametrize("prints", ["bare", "path"])
def test_bfs_is_suggested_when_diagonals_cost_one(prints):
    (cause,) = assessed(astar, 8, {"h": "chebyshev", "costs": (1, 1)}, prints=prints).causes
    assert "--algo bfs" in cause.message


@pytest.mark.parametrize(
    ("habits", "prints", "kind"),
    [
        ({"h": "chebyshev", "costs": (1, 1)}, "values", "edge-cost"),
        ({"h": "euclidean", "costs": (1, 1.5)}, "values", "edge-cost"),
        ({"h": "octile-1.4", "costs": (10, 14), "weight": 10}, "values", "rounding"),
        ({"weight": 1.7}, "bare", "heuristic"),
        ({"weight": 1.07}, "values", "heuristic"),
        ({"h": "squared"}, "values", "heuristic"),
        ({"h": "manhattan"}, "bare", "heuristic"),
        ({"h": "euclidean", "habits": "never"}, "values", "g-not-updated"),
    ],
)
def test_a_bug_gets_its_own_kind(habits, prints, kind):
    assert kinds(assessed(astar, 8, habits, prints=prints)) == {kind}


def test_an_unlisted_cost_gets_no_false_cause():
    assessment = assessed(astar, 8, {"costs": (1, 1.2)})
    assert assessment.verdict == "wrong" and kinds(assessment) <= {"unknown", "not-shortest"}
