import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from anyangle.core import Options, solve, steps
from anyangle.core.analysis.audit import Audit
from anyangle.core.solving.query import Query
from anyangle.maps import load
from tests.oracle import Geometry
from tests.strategies import problems


@pytest.mark.parametrize(
    ("heuristic", "answers"),
    [("euclidean", [True] * 3), ("octile", [True, False, True]), ("manhattan", [False] * 3)],
)
def test_the_audit_answers_question_2(cli, heuristic, answers):
    status, out, _ = cli("audit", "figure-7", "--heuristic", heuristic, "--json")
    report = json.loads(out)
    assert [report[key] for key in ("admissible", "admissible_any_angle", "consistent")] == answers
    assert status == (not answers[0]) and len(report["witnesses"]) == answers.count(False)
    any_angle = cli("audit", "figure-7", "--heuristic", heuristic, "--algo", "theta")
    assert any_angle[0] == (not all(answers))
    assert cli("audit", "figure-7", "--heuristic", heuristic)[1].count("yes.") == answers.count(
        True
    )


@given(
    problems(gaps="open", side=3),
    st.sampled_from(["octile", "manhattan"]),
    st.sampled_from([0.9, 1]),
)
def test_the_audit_agrees_with_brute_force(problem, heuristic, weight):
    audit = Audit(Query(problem, Options(heuristic=heuristic, weight=weight)))
    geometry = Geometry(problem.world, problem.graph, problem.gaps)
    for any_angle, verdict in enumerate(
        (audit.admissible_along_edges(), audit.admissible_at_any_angle())
    ):
        true = {p: geometry.shortest(p, problem.goal, any_angle) for p in geometry.points}
        over = [
            p
            for p, d in true.items()
            if d is not None and audit.h(audit.space.vertex(p)) > d + 1e-7
        ]
        assert verdict.holds == (not over)
        assert verdict.holds or (
            verdict.vertex in over and verdict.bound == pytest.approx(true[verdict.vertex])
        )


@given(problems("cell4", side=12))
def test_manhattan_distance_is_consistent_on_four_neighbours(problem):
    assert Audit(Query(problem, Options(heuristic="manhattan"))).consistent().holds


@pytest.mark.parametrize(
    ("kind", "heuristic"),
    [("suboptimal", "euclidean"), ("suboptimal", "zero"), ("f-decreases", "euclidean")],
)
def test_counterexamples_are_real_small_and_different(cli, kind, heuristic):
    status, out, _ = cli("counterexample", kind, "--count", 4, "--heuristic", heuristic, "--json")
    found = [load(each["file"]) for each in json.loads(out)["maps"]]
    assert status == 0 and len({str(each.world.blocked) for each in found}) == 4
    for problem in found:
        assert problem.world.blocked.sum() <= 6
        if kind == "suboptimal":
            best = Geometry(problem.world, "corner8", "open").shortest(
                problem.start, problem.goal, True
            )
            assert solve(problem, algo="theta", heuristic=heuristic).length > best + 1e-7
        else:
            values = [step.f for step in steps(problem, algo="theta", heuristic=heuristic)]
            assert values != sorted(values)


def test_no_counterexample_is_an_answer(cli, monkeypatch):
    monkeypatch.setattr("anyangle.core.analysis.counterexamples.MAX_TRIES", 100)
    status, _, err = cli("counterexample", "f-decreases", "--algo", "astar")
    assert status == 1 and "found no such map" in err
