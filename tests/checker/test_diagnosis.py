import json
import math
import random
from dataclasses import replace
from decimal import Decimal

import pytest

from anyangle.checker.diagnosis.assessment import assess
from anyangle.checker.judging.cases import Case, Expectations
from anyangle.checker.judging.simulation.bug_model import (
    BugModel,
    BugScope,
    GridAxis,
    MapSide,
    SightBug,
)
from anyangle.checker.judging.simulation.faulty_graph import faulty_graph_for
from anyangle.checker.judging.verdicts import Verdict, worst_verdict
from anyangle.checker.parsing.output import PrintedVertex, ProgramOutput
from anyangle.checker.parsing.reader import read_output
from anyangle.core import COMPILED, Options
from anyangle.core.solving.query import Query
from anyangle.maps import generate, load
from anyangle.maps.formats import assignment
from anyangle.maps.generators.traps import traps
from tests import student
from tests.right_programs import assessed, expansions
from tests.strategies import drawn
from tests.textbook import textbook


def case_of(problem, points, algo="astar", **output):
    return Case(
        Query(problem, Options(algo=algo)),
        ProgramOutput([PrintedVertex(p) for p in points], **output),
    )


def kinds(assessment):
    return [cause.kind for cause in assessment.causes]


def test_right_programs_pass_whatever_their_choices():
    for seed in range(200 if COMPILED else 30):
        assert assessed(seed).valid, seed


def test_right_theta_passes_on_a_standard_grid_full_of_equal_parents():
    problem = generate(number=31)
    for seed in range(6):
        points = [vertex for vertex, *_ in expansions(problem, "theta", random.Random(seed))]
        assert assess([case_of(problem, points, "theta")], Expectations()).verdict == "valid"


def test_a_wrong_printed_parent_is_rejected():
    run = list(expansions(load("figure-1"), "theta", random.Random(0)))
    claims = [PrintedVertex(vertex, parent=parent) for vertex, parent, *_ in run]
    claims[1] = replace(claims[1], parent=(5, 1))
    case = Case(Query(load("figure-1"), Options(algo="theta")), ProgramOutput(claims))
    assert "cannot be the parent" in assess([case], Expectations()).judgements[0].reason


MAPS = [*traps(), *(generate(number=n, width=30, height=20, blocked=20) for n in range(8))]


def runs_of(algo, bugs, prints):
    for problem in MAPS:
        printed = student.output(assignment.write(problem).decode(), algo, bugs, prints)
        output, _ = read_output("out", printed.encode(), problem, "both")
        yield Case(Query(problem, Options(algo=algo)), output)


@pytest.mark.parametrize(
    ("algo", "bug"), [(algo, bug) for algo in ("astar", "theta") for bug in student.bugs_for(algo)]
)
@pytest.mark.skipif(not COMPILED, reason="slow, and the diagnosis itself is never compiled")
def test_a_planted_bug_is_named_and_nothing_else_is(algo, bug):
    given, kind = Expectations(algorithm_is_given=True, heuristic_is_given=True), student.BUGS[bug]
    if bug == "line-costs-octile":  # Its g-values are those of a program that sees no line.
        kind = "unknown"
    assert kinds(assess(list(runs_of(algo, [bug], "values")), given)) == [kind]
    if student.BUGS[bug] in ("queue-order", "stale-key", "edge-cost"):
        bare = assess(list(runs_of(algo, [bug], "bare")), given)
        assert set(kinds(bare)) <= {kind, "unknown", "not-shortest"}


def test_it_goes_on_past_the_first_bug():
    bugs = ["border-free-top-left", "root-1.414", "g-overwritten"]
    found = kinds(assess(list(runs_of("astar", bugs, "values")), Expectations()))
    assert sorted(found) == ["border", "g-overwritten", "rounding"]


def test_one_wrong_step_on_one_map_names_nothing():
    problem = replace(generate(width=16, height=10), start=(1, 2), goal=(17, 9))
    for seed in range(12):
        points = [vertex for vertex, *_ in expansions(problem, "astar", random.Random(seed))]
        points[5], points[-2] = points[-2], points[5]
        judgement = assess([case_of(problem, points)], Expectations()).judgements[0]
        assert [c.kind for c in judgement.causes] == ["unknown"] and judgement.mistake is None


def test_a_duplicate_entry_is_harmless_but_not_valid():
    assessment = assess(list(runs_of("astar", ["duplicates"], "values")), Expectations())
    assert assessment.verdict == "harmless" and not all(j.valid for j in assessment.judgements)


def test_a_border_bug_says_which_cells():
    assessment = assess([case_of(drawn("#. ..", (0, 0), (1, 0)), [(0, 0), (1, 0)])], Expectations())
    (cause,) = assessment.causes
    assert (cause.kind, cause.step, cause.walls) == ("border", 2, [(0, 0)])
    assert "between blocked cell (0, 0) and the outside" in cause.message


@pytest.mark.parametrize(
    ("printed", "notice"),
    [
        (lambda x, y: (x - 1, y - 1), "counting from 0"),
        (lambda x, y: (y, x), "(row, column)"),
        (lambda x, y: (y - 1, x - 1), "and as (row, column)"),
    ],
)
def test_a_convention_is_inferred_beside_a_bug_and_a_flag_overrules(printed, notice):
    right, wrong = (
        case_of(load("figure-1"), [printed(*point) for point in points])
        for points in ([(4, 1), (3, 2), (2, 3)], [(4, 1), (5, 2)])
    )
    assessment = assess([right], Expectations())
    assert assessment.verdict == "valid" and notice in assessment.notices[0]
    assert assess([wrong], Expectations()).judgements[0].reason.startswith(str(printed(5, 2)))
    assert assess([right], Expectations(origin=1, row_first=False)).judgements[0].step == 1


@pytest.mark.parametrize(
    ("mistake", "settings"),
    [
        ("it takes cells for corners", {"graph": "cell8"}),
        ("the euclidean heuristic", {"h": math.dist}),
    ],
)
def test_one_mistake_that_explains_a_long_run_is_named(mistake, settings):
    problem = replace(generate(width=30, height=20), start=(2, 2), goal=(28, 15))
    points = [vertex for vertex, *_ in textbook(problem, "astar", random.Random(1), **settings)]
    given = Expectations(heuristic_is_given=True)
    assert mistake in assess([case_of(problem, points)], given).judgements[0].mistake


@pytest.mark.parametrize(
    ("path", "length", "expected"),
    [
        ([(4, 1), (3, 2), (2, 3), (1, 3)], "3.83", []),
        ([(4, 1), (3, 2), (2, 3), (1, 3)], "4", []),
        ([(4, 1), (3, 2), (2, 3), (1, 3)], "3.0", ["wrong-total"]),
        ([(4, 1), (4, 2), (3, 2), (2, 3), (1, 3)], None, ["not-shortest"]),
        ([(4, 1), (3, 2), (3, 1), (2, 2), (2, 3), (1, 3)], None, ["line-of-sight"]),
        ([(4, 1), (3, 1), (3, 2), (4, 2), (2, 2), (1, 3)], None, ["closed-list-as-path"]),
    ],
)
def test_a_path_of_a_star(path, length, expected):
    output = ProgramOutput(path=list(map(PrintedVertex, path)), length=length and Decimal(length))
    case = Case(Query(load("figure-1"), Options()), output)
    assert kinds(assess([case], Expectations(algorithm_is_given=True))) == expected


def test_the_worst_verdict_wins():
    assert worst_verdict([]) is Verdict.VALID
    assert worst_verdict([Verdict.HARMLESS, Verdict.WRONG, Verdict.VALID]) is Verdict.WRONG
    assert worst_verdict([Verdict.UNREADABLE, Verdict.WRONG]) is Verdict.UNREADABLE


def test_a_wrong_path_after_right_expansions_is_blamed_on_the_parents():
    path = list(map(PrintedVertex, [(4, 1), (4, 2), (3, 2), (2, 3), (1, 3)]))
    case = case_of(load("figure-1"), [(4, 1), (3, 2), (2, 3)], path=path)
    report = assess([case], Expectations(algorithm_is_given=True)).judgements[0].to_json()
    (cause,) = json.loads(json.dumps(report))["causes"]
    assert (report["verdict"], cause["kind"]) == ("wrong", "not-shortest")
    assert cause["message"].startswith("The expansions are right")
    assert "Its path is 4.414214 long" in cause["message"]
    assert cause["message"].count("Look at") == 1 and "where parents are set" in cause["message"]


@pytest.mark.parametrize(("stated", "expected"), [(3, []), (4, []), (9, ["wrong-total"])])
def test_a_stated_expansion_count_may_be_off_by_the_goal(stated, expected):
    case = case_of(load("figure-1"), [(4, 1), (3, 2), (2, 3)], expansion_count=stated)
    assert kinds(assess([case], Expectations())) == expected


@pytest.mark.parametrize(
    ("a", "b", "bugs", "is_clear"),
    [
        ((0, 0), (1, 0), {"free_sides": MapSide.TOP}, True),
        ((0, 0), (1, 0), {"free_sides": MapSide.LEFT | MapSide.BOTTOM}, False),
        ((0, 0), (1, 0), {"free_sides": MapSide.TOP, "border_scope": BugScope.MOVES}, False),
        ((0, 0), (1, 0), {"wrapped_sides": MapSide.TOP}, True),
        ((1, 0), (1, 1), {"sight": SightBug.UNCHECKED_EDGES, "axes": GridAxis.COLUMN}, True),
        ((1, 0), (1, 1), {"sight": SightBug.UNCHECKED_EDGES, "axes": GridAxis.ROW}, False),
        ((0, 0), (1, 1), {"sight": SightBug.SKIPS_CELL_LEFT}, True),
        ((0, 0), (1, 1), {"sight": SightBug.SKIPS_CELL_INSIDE}, False),
        ((1, 0), (3, 1), {"sight": SightBug.SKIPS_CELL_INSIDE}, True),
        ((1, 0), (3, 1), {"sight": SightBug.SKIPS_CELL_LEFT}, False),
    ],
)
def test_a_simulated_bug_clears_only_its_own_blocked_lines(a, b, bugs, is_clear):
    query = Query(drawn("##. ...", (0, 2), (3, 2)), Options(algo="theta"))
    ends = query.space.vertex(a), query.space.vertex(b)
    assert not query.space.line_of_sight(*ends)
    assert faulty_graph_for(query, BugModel(**bugs)).sees(*ends) == is_clear
