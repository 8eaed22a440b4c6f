import csv
import json
import random
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from anyangle.checker.judging.expansions import judge_expansions
from anyangle.checker.judging.paths import judge_path
from anyangle.checker.parsing.output import PrintedVertex
from anyangle.core import COMPILED, Options, solve
from anyangle.core.catalog import ALGORITHMS
from anyangle.core.solving.query import Query
from anyangle.maps import generate, load
from tests.oracle import Geometry
from tests.strategies import problems, seeded
from tests.textbook import textbook


def claims_of(trace):
    return [
        PrintedVertex(
            vertex, values={k: Decimal(f"{v:.3f}") for k, v in zip("ghf", values, strict=False)}
        )
        for vertex, *values in trace
    ]


def judged(problem, algo, claims, **options):
    return judge_expansions(Query(problem, Options(algo=algo)), claims, **options)


@pytest.mark.parametrize("algo", ["astar", "theta", "lazy-theta"])
def test_every_correct_run_is_accepted(algo):
    for seed in range(250 if COMPILED else 40):
        problem = seeded(seed, side=22)
        claims = claims_of(textbook(problem, algo, random.Random(seed)))
        without_goal = [claim for claim in claims if claim.point != problem.goal]
        for each in claims, without_goal, [PrintedVertex(claim.point) for claim in claims]:
            assert judged(problem, algo, each).reason is None, seed


@pytest.mark.parametrize("algo", ["astar", "theta"])
@pytest.mark.parametrize("seed", range(6))
def test_each_planted_mistake_is_rejected_at_its_step(algo, seed):
    problem = replace(generate(number=seed, width=16, height=10), start=(1, 2), goal=(17, 9))
    trace = textbook(problem, algo, random.Random(seed))
    claims, at = claims_of(trace), len(trace) // 2
    _, _, _, _, others = trace[at]
    planted = {
        "not in the open list": PrintedVertex(problem.goal),
        "expanded twice": claims[1],
        "does not have the least f": PrintedVertex(max(others, key=others.get)),
        "off the map": PrintedVertex((99, 99)),
    }
    for letter, value in claims[at].values.items():
        planted[f"{letter} of"] = replace(claims[at], values={letter: value + Decimal("0.002")})
    for reason, claim in planted.items():
        judgement = judged(problem, algo, [*claims[:at], claim, *claims[at + 1 :]])
        assert judgement.step == at + 1 and reason in judgement.reason
    early = judged(problem, algo, claims[:at])
    assert early.step == at + 1 and "stops early" in early.reason
    assert judged(problem, algo, [*claims, claims[0]]).step == len(claims) + 1


def test_strict_ties_enforces_the_g_rule():
    printed = [PrintedVertex(point) for point in [(4, 1), (3, 2), (2, 2)]]
    assert judged(load("figure-1"), "theta", printed).valid
    judgement = judged(load("figure-1"), "theta", printed, strict_ties=True)
    assert judgement.step == 3 and "B2 ties with C2 on f, and larger g" in judgement.reason


@given(st.sampled_from(["corner8", "cell8"]).flatmap(problems), st.randoms(use_true_random=False))
def test_a_path_is_judged_as_exact_geometry_judges_it(problem, dice):
    geometry = Geometry(problem.world, problem.graph, problem.gaps)
    a, b = dice.choices(geometry.points, k=2)
    path = [problem.start, a, tuple((p + q) / 2 for p, q in zip(a, b, strict=True)), problem.goal]
    if len(set(path)) == 4:
        judgement = judge_path(Query(problem, Options()), list(map(PrintedVertex, path)))
        assert judgement.valid == geometry.allows(path)


@pytest.mark.parametrize(
    ("kind", "text", "verdict"),
    [
        ("--path", "Path (4,1) to (1,3):\n(4,1)\n(5,3)\n(1,3)", "at step 1"),
        ("--path", "Move from (4,1) to (3,2)\nMove from (3,2) to (1,3)", "length 3.650282"),
        ("--path", "Grid path: A4 B3 C2 C1\nSmoothed path: A4 B3 C1", "last of 2 paths"),
        ("--path", "Expanded:\nA4\nB3\nC2\nPath:\nA4\nB3\nC1", "length 3.650282"),
        ("--path", "No path found from (4,1) to (1,3)", "it gives no path"),
        ("--path", "I cannot reach the target.", "it gives no path"),
        ("--path", "C1", "it begins at C1, not at A4"),
        ("--expansions", "Expand A4\n  push A5\nExpand B3\n  (2,3) f=3.83\nExpand C2", "Valid"),
        ("--expansions", "A4 g=0 f=nan", "f of A4 should be 3.828427, not NaN"),
        (
            "--expansions",
            "4 1 0 3.83 3.83\n3 2 inf 2.41 inf",
            "g of (3, 2) should be 1.414214, not Infinity",
        ),
        ("--expansions", '{"vertex": [4, 1], "g": Infinity}', "g of (4, 1)"),
    ],
)
def test_the_lines_that_matter_are_judged(kind, text, verdict, cli):
    Path("out.txt").write_text(text)
    assert verdict in "".join(cli("check", "figure-1", kind, "out.txt")[1:])


@pytest.mark.parametrize("name", ["figure-1", "rooms"])
def test_our_own_text_passes(cli, name):
    Path("solve.txt").write_text(cli("solve", name, "--algo", "theta")[1])
    cli("trace", name, "--algo", "theta", "-o", "trace.txt")
    assert cli("check", name, "--path", "solve.txt", "trace.txt")[0] == 0
    assert cli("check", name, "--algo", "theta", "--expansions", "trace.txt")[0] == 0


def test_a_grid_algorithm_must_keep_to_edges(cli):
    Path("class").mkdir()
    Path("class/corners.txt").write_text("0 0\n4 0\n4 4")
    Path("class/diagonal.txt").write_text("0 0\n1 1\n4 4")
    check = "check", "fog-figure-9", "--json", "--path", "class"
    assert [each["along_edges"] for each in json.loads(cli(*check)[1])] == [True, False]
    assert [each["step"] for each in json.loads(cli(*check, "--algo", "astar")[1])] == [None, 1]


@pytest.mark.parametrize("name", ["figure-1", "islands"])
@pytest.mark.parametrize("algo", ALGORITHMS)
def test_our_own_output_passes(cli, algo, name):
    cli("trace", name, "--algo", algo, "-o", "t.jsonl")
    status, _, err = cli("check", name, "--algo", algo, "--expansions", "t.jsonl", "--strict-ties")
    assert status == 0 or "cannot be checked" in err
    assert cli("check", name, "--algo", algo, "--path", "t.jsonl")[0] == 0


def test_a_class_gets_one_table(cli):
    for name, text in {
        "ann": "A4 B3 C1",
        "=bo": "A4 B3 A1 C1",
        "cy": "A4 B3",
        "di": "hello",
    }.items():
        Path(name).write_text(text)
    report = json.loads(cli("check", "figure-1", "--path", "ann", "--json")[1])
    assert (report["valid"], report["step"], report["excess_any_angle"]) == (True, None, 0)
    assert report["shortest_grid"] == pytest.approx(solve(load("figure-1")).length)
    status, out, _ = cli("check", "figure-1", "--path", "=bo", "--json")
    assert (status, json.loads(out)["step"], json.loads(out)["cell"]) == (1, 2, [2, 1])
    status, out, _ = cli("check", "figure-1", "--path", "ann", "=bo", "cy", "di", "--csv")
    rows = list(csv.DictReader(out.splitlines()))
    assert status == 2 and [row["valid"] for row in rows] == ["True", "False", "False", "False"]
    assert rows[1]["file"] == "'=bo" and "ends at B3" in rows[2]["reason"]


def test_a_wrong_path_beside_right_expansions_gets_a_notice(cli):
    Path("out.txt").write_text("Expanding A4\nExpanding B3\nExpanding C2\nPath: A4 B3 C2")
    status, _, err = cli("check", "figure-1", "--expansions", "out.txt")
    assert status == 0 and "the path that it prints is wrong" in err
    Path("out.txt").write_text("Expanding A4\nExpanding B3\nExpanding C2\nPath: A4 B3 C2 C1")
    assert cli("check", "figure-1", "--expansions", "out.txt")[::2] == (0, "")


def test_a_cost_is_not_called_a_length(cli):
    Path("out.txt").write_text("2 4\n23 5\n")
    assert "on the cheapest grid path" in cli("check", "marsh", "--path", "out.txt")[1]


def test_a_corner_surrounded_by_margin_is_reported_as_in_the_margin():
    assert "start O2 is in the margin" in solve(load("islands"), radius=1).reason
