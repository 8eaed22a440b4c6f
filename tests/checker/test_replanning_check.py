"""Judging an agent's moves, its searches and its results file."""

import json
import random
import sys
from dataclasses import replace
from decimal import Decimal
from functools import cache

import pytest

from anyangle.checker.diagnosis.assessment import assess
from anyangle.checker.diagnosis.walks import judge_results
from anyangle.checker.judging.cases import Case, Expectations
from anyangle.checker.parsing.output import PrintedVertex, ProgramOutput
from anyangle.checker.parsing.reader import read_output
from anyangle.checker.parsing.results_file import read_results
from anyangle.core.agents.walk import Walk
from anyangle.core.errors import InputError
from anyangle.core.options import Options
from anyangle.core.solving.query import Query
from anyangle.maps.generators import generate
from anyangle.maps.generators.trap_mazes import trap_mazes
from anyangle.maps.loading import load
from anyangle.maps.saving import WRITERS
from tests import student_agent

AGENTS = "forward", "backward", "adaptive"


def maze(number, side=8):
    return generate("maze", number=number, width=side, height=side, blocked=30)


@cache
def course():
    return [*trap_mazes(), *(maze(number) for number in range(6)), maze(1, 20), maze(2, 20)]


def trap(name):
    return next(each for each in trap_mazes() if each.name == name)


def run_of(problem, agent, switches=(), prints="both"):
    text = WRITERS["matrix"].write(problem).decode()
    printed = student_agent.output(text, agent, switches, prints).encode()
    output, _ = read_output("output", printed, problem, "journey")
    return Case(Query(problem, Options(agent=agent)), output)


def judged(problem, points, **options):
    query = Query(problem, Options(**{"agent": "forward", **options}))
    case = Case(query, ProgramOutput(path=[PrintedVertex(point) for point in points]))
    return assess([case], Expectations(origin=0, row_first=False)).judgements[0]


def kinds_of(assessment):
    return {cause.kind for cause in assessment.causes}


def test_trap_mazes_are_small_and_square():
    for problem in trap_mazes():
        assert problem.grid.width == problem.grid.height <= 8


@pytest.mark.parametrize("agent", AGENTS)
def test_right_programs_pass_whatever_their_habits(agent):
    chance = random.Random(agent)
    for number in range(120):
        habits = [each for each in student_agent.HABITS if chance.random() < 0.35]
        prints = chance.choice(student_agent.PRINTS)
        case = run_of(maze(number, chance.randint(3, 11)), agent, habits, prints)
        assert assess([case], Expectations()).verdict == "valid", (number, habits, prints)


@pytest.mark.parametrize("graph", ["cell4", "cell8", "corner4", "corner8"])
@pytest.mark.parametrize("agent", [*AGENTS, "dstar-lite"])
def test_our_own_walks_pass(agent, graph):
    for number in range(9):
        options = {"agent": agent, "graph": graph, "sight": 1 + number % 3}
        journey = Walk(Query(maze(number), Options(**options))).run()
        judgement = judged(maze(number), journey.trajectory, **options)
        assert judgement.valid and judgement.details["moves"] == journey.moves


@pytest.mark.parametrize("agent", [*AGENTS, "compact"])
@pytest.mark.parametrize("extra", [[], ["--ties", "smaller-g"], ["--sight", "2"]])
def test_our_own_traces_pass(agent, extra, cli, tmp_path):
    for number in range(3):
        file, trace = tmp_path / f"{number}.txt", tmp_path / f"{number}.jsonl"
        file.write_bytes(WRITERS["matrix"].write(maze(number, 12)))
        options = file, "--agent", agent, *extra
        cli("trace", *options, "--format", "jsonl", "-o", trace)
        for half in "--path", "--expansions":
            status, out, err = cli("check", *options, half, trace, "--strict-ties")
            assert status == 0, out + err


@pytest.mark.parametrize(("bug", "kind"), student_agent.BUGS.items())
def test_each_planted_fault_is_named_and_no_other(bug, kind):
    agent = "adaptive" if kind == "adaptive-unused" else "forward"
    cases = [run_of(each, agent, [bug]) for each in course()]
    assessment = assess(cases, Expectations(heuristic_is_given=True))
    assert kinds_of(assessment) == {kind}
    assert assessment.verdict == ("harmless" if bug == "duplicates" else "wrong")


@pytest.mark.parametrize("prints", ["walk", "bare"])
@pytest.mark.parametrize("bug", ["knows-all", "sees-diagonals", "bumps", "last-row-missing"])
def test_either_half_of_the_output_shows_what_it_knows(bug, prints):
    cases = [run_of(each, "backward", [bug], prints) for each in course()]
    assert kinds_of(assess(cases, Expectations())) == {student_agent.BUGS[bug]}


def improving_mazes():
    return [each for each in trap_mazes() if each.name.startswith(("second", "late", "learned"))]


@pytest.mark.parametrize("agent", AGENTS)
@pytest.mark.parametrize("bug", ["overwrites", "keeps-key", "no-closed-list"])
def test_astar_bugs_are_named_in_every_agent(agent, bug):
    cases = [run_of(each, agent, [bug, "start-f-zero"]) for each in improving_mazes()]
    assert kinds_of(assess(cases, Expectations())) == {student_agent.BUGS[bug]}


def test_an_astar_bug_is_located_in_the_whole_run():
    case = run_of(trap("second-route-1"), "forward", ["overwrites"], "values")
    [judgement] = assess([case], Expectations()).judgements
    [cause] = judgement.causes
    printed = case.output.expansions[cause.step - 1]
    assert cause.kind == "g-overwritten" and cause.step == judgement.step
    assert f"in search {printed.search}, g of {case.name(printed.point)}" in cause.message


@pytest.mark.parametrize(
    ("agent", "bug"), [("forward", "h-twice"), ("forward", "cost-two"), ("adaptive", "overwrites")]
)
def test_bare_cells_get_no_false_cause(agent, bug):
    cases = [run_of(each, agent, [bug], "bare") for each in improving_mazes()]
    assert kinds_of(assess(cases, Expectations())) <= {student_agent.BUGS[bug], "unknown"}


@pytest.mark.parametrize("habit", ["euclidean", "chebyshev", "h-zero"])
def test_another_admissible_heuristic_is_wrong_only_if_one_was_given(habit):
    cases = [run_of(each, "adaptive", [habit]) for each in improving_mazes()[:3]]
    assessment = assess(cases, Expectations())
    assert assessment.verdict == "valid" and habit.removeprefix("h-") in assessment.notices[0]
    assert kinds_of(assess(cases, Expectations(heuristic_is_given=True))) == {"heuristic"}


def test_a_bug_is_named_beside_another_heuristic():
    cases = [run_of(each, "forward", ["euclidean", "overwrites"]) for each in improving_mazes()]
    assert kinds_of(assess(cases, Expectations())) == {"g-overwritten"}


def test_two_faults_are_both_named():
    cases = [run_of(each, "adaptive", ["sees-two", "never-learns"], "bare") for each in course()]
    assert kinds_of(assess(cases, Expectations())) == {"sees-too-much", "adaptive-unused"}


def test_it_may_give_up_only_when_it_has_seen_that_there_is_no_path():
    split = trap("split-1")
    walk = Walk(Query(split, Options(agent="forward"))).run().trajectory
    assert judged(split, walk).valid and judged(split, []).valid
    assert "it stops at" in judged(split, walk[:-1]).reason
    assert "leave no path" in judged(split, [*walk, walk[-2]]).reason
    assert not judged(trap("open-1"), []).valid


def test_a_broken_tie_rule_is_a_note_unless_ties_are_strict():
    case = run_of(trap("open-1"), "forward", ["smaller-g"])
    [judgement] = assess([case], Expectations()).judgements
    assert judgement.valid and "tie rule" in judgement.notes[0]
    assert assess([case], Expectations(strict_ties=True)).verdict == "wrong"


def test_wrong_values_and_counts_fail():
    case = run_of(trap("pocket-1"), "adaptive")
    vertices = list(case.output.expansions)
    vertices[2] = replace(vertices[2], values={"g": Decimal(9)})
    wrong_g = replace(case, output=replace(case.output, expansions=vertices))
    assert assess([wrong_g], Expectations()).judgements[0].step == 3
    wrong_count = replace(case, output=replace(case.output, expansion_count=3))
    assert kinds_of(assess([wrong_count], Expectations())) == {"wrong-total"}


def test_an_any_angle_agent_is_refused():
    with pytest.raises(InputError, match="need not be shortest"):
        judged(maze(1), [], agent="theta")


def test_a_program_is_run_and_its_maze_shrunk(cli, tmp_path):
    command = sys.executable, "-S", student_agent.__file__, "{map}", "--agent", "adaptive"
    status, out, _ = cli(
        "test", "--agent", "adaptive", "--json", "--out", tmp_path,
        "--", *command, "--bug", "never-learns",
    )  # fmt: skip
    report = json.loads(out)
    assert status == 1 and [each["kind"] for each in report["causes"]] == ["adaptive-unused"]
    assert load(report["smallest"]).grid.blocked.size <= 64


def results(**changes):
    row = {"found": True, "path_length": 15, "expanded": 40, "replans": 2, **changes}
    return read_results("results.json", json.dumps([{"maze_id": 0, "fwd": row}]).encode())


@pytest.mark.parametrize(
    ("changes", "kinds"),
    [
        ({}, []),
        ({"path_length": 16}, []),
        ({"found": False}, ["unknown"]),
        ({"path_length": 7}, ["unknown"]),
        ({"path_length": 9, "replans": 0}, ["sees-too-much"]),
        ({"expanded": 4}, ["wrong-total"]),
    ],
)
def test_a_row_of_results(changes, kinds):
    judgement = judge_results(results(**changes), [trap("dead-end-1")], Options())
    assert [cause.kind for cause in judgement.causes] == kinds
    assert judgement.details["rows"] == 1


def test_our_own_results_pass(cli, tmp_path):
    mazes, file = tmp_path / "mazes", tmp_path / "results.json"
    cli("generate", "trap-mazes", "--out", mazes)
    cli("navigate", mazes, "--results", file, "--keys", "fwd", "bwd", "adaptive", "min_g")
    assert cli("check", mazes, "--results", file)[0] == 0


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("[{", "not JSON"),
        ("[]", "a list of mazes"),
        ('[{"maze_id": "a"}]', "maze_id"),
        ('[{"maze_id": 0}]', "no agent"),
        ('[{"fwd": {"found": "yes"}}]', "true or false"),
        ('[{"fwd": {"found": true, "expanded": NaN}}]', "whole number"),
    ],
)
def test_a_bad_results_file_is_refused(data, cause):
    with pytest.raises(InputError, match=f"results.json.*{cause}"):
        read_results("results.json", data.encode())


def test_maze_ids_may_count_from_one_but_must_name_a_maze():
    [row], mazes = results(), [trap("dead-end-1")]
    judgement = judge_results([replace(row, maze=1)], mazes, Options())
    assert judgement.valid and "counting from 1" in judgement.notes[0]
    with pytest.raises(InputError, match="name maze 5"):
        judge_results([replace(row, maze=5)], mazes, Options())


def test_impossible_rows_are_counted():
    rows = [*results(), *results(path_length=16), *results(replans=17)]
    judgement = judge_results(rows, [trap("dead-end-1")], Options())
    assert judgement.step == 2 and "odd number of moves" in judgement.reason
    assert judgement.details["wrong_rows"] == 2
