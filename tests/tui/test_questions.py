"""Counterexamples for several configurations, and audits of agents."""

import json
import math
from itertools import pairwise, product
from pathlib import Path

import pytest
import shapely

from anyangle.core import navigate, solve, steps
from anyangle.core.catalog import user_code
from anyangle.maps import load

AGENTS = """
from anyangle.core.search.adaptive import AdaptiveAStar

class Greedy(AdaptiveAStar):
    def learn(self):
        for vertex in self.closed_list[: self.expansions]:
            self.learned[vertex] = self.g[self.goal] + self.g[vertex]

class PathOnly(AdaptiveAStar):
    def learn(self):
        for vertex in self.route():
            self.learned[vertex] = self.g[self.goal] - self.g[vertex]

def one_more(point, goal):
    return abs(point[0] - goal[0]) + abs(point[1] - goal[1]) + 1
"""


def found(cli, kind, *configurations, count=1):
    flags = [word for each in configurations for word in ("--config", each)]
    status, out, _ = cli("counterexample", kind, *flags, "--count", count, "--json")
    assert status == 0
    return [load(each["file"]) for each in json.loads(out)["maps"]]


def test_grids_that_fail_with_both_heuristics(cli):
    problems = found(cli, "suboptimal", "theta", "theta heuristic=zero", count=4)
    assert len(problems) == 4
    for problem in problems:
        shortest = solve(problem, algo="visibility").length
        for heuristic in "euclidean", "zero":
            assert solve(problem, algo="theta", heuristic=heuristic).length > shortest + 1e-6


def by_the_question(problem, every_ancestor):
    """Return the length and parents of textbook Theta*, or of Question 13's, with open gaps."""
    width, height = problem.grid.blocked.shape[::-1]
    cells = product(range(1, width + 1), range(1, height + 1))
    free = shapely.union_all(
        [
            shapely.box(x, y, x + 1, y + 1)
            for x, y in cells
            if not problem.grid.blocked[y - 1, x - 1]
        ]
    )

    def sees(a, b):
        return free.covers(shapely.LineString([a, b]))

    start, goal = problem.start, problem.goal
    g, parent, closed = {start: 0}, {start: start}, {}
    while True:
        s = min(
            (v for v in g if v not in closed),
            key=lambda v: (round(g[v] + math.dist(v, goal), 9), -g[v]),
        )
        if s == goal:
            return g[s], closed
        closed[s] = parent[s]
        for t in product(range(s[0] - 1, s[0] + 2), range(s[1] - 1, s[1] + 2)):
            if t in closed or not sees(s, t):
                continue
            offers, ancestor = [parent[s] if sees(parent[s], t) else s], parent[s]
            while every_ancestor and ancestor != start:
                ancestor = parent[ancestor]
                offers += [ancestor] if sees(ancestor, t) else []
            for via in offers:
                if g[via] + math.dist(via, t) < g.get(t, math.inf) - 1e-9:
                    g[t], parent[t] = g[via] + math.dist(via, t), via


def test_the_counterexample_and_its_traces_mark_where_f_falls(cli):
    _, out, _ = cli("counterexample", "f-decreases", "--out", "falls")
    assert "f falls at step 4" in out
    # From A2 to E1, f is sqrt(5) + 2 at C1 and sqrt(10) + 1 at D1.
    for extra in (), ("--steps", "4"), ("--format", "latex"):
        _, out, _ = cli("trace", "falls/f-decreases-01.txt", "--algo", "theta", *extra)
        assert out.count("f falls") == 1
        assert "Step 4: expand D1 (f falls from 4.24 to 4.16)" in out


@pytest.mark.parametrize("algo", ["astar", "theta"])
def test_a_table_marks_every_fall_of_f(cli, algo):
    fs = [step.f for step in steps(load("islands"), algo=algo) if step.kind == "expanded"]
    falls = sum(after < before - 1e-6 for before, after in pairwise(fs))
    assert cli("trace", "islands", "--algo", algo)[1].count("f falls") == falls
    assert bool(falls) == (algo == "theta")


def test_a_suboptimal_path_is_drawn_with_the_shortest(cli):
    assert "true shortest" in cli("counterexample", "suboptimal")[1]


def test_theta_can_beat_its_ancestors_variant(cli):
    [problem] = found(cli, "shorter", "theta", "theta-ancestors")
    for algo in "theta", "theta-ancestors":
        length, parents = by_the_question(problem, algo == "theta-ancestors")
        assert solve(problem, algo=algo).length == pytest.approx(length)
        assert {step.vertex: step.parent for step in steps(problem, algo=algo)} == parents
    assert (
        solve(problem, algo="theta").length < solve(problem, algo="theta-ancestors").length - 1e-6
    )
    assert problem.grid.blocked.sum() <= 3


def test_one_agent_can_beat_another(cli):
    [problem] = found(cli, "shorter", "agent=forward", "agent=backward")
    assert navigate(problem, agent="forward").length < navigate(problem, agent="backward").length


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("counterexample shorter --config theta", "two configurations"),
        ("counterexample shorter --config theta --config wait=2", "not a setting"),
        ("counterexample shorter --config theta --config astar,graph=cell4", "between cells"),
        ("counterexample suboptimal --config agent=forward", "one search"),
        ("counterexample suboptimal --config astar,graph=cell8", "corner graph"),
        ("audit islands --agent theta", "any angle"),
    ],
)
def test_refusals(cli, arguments, cause):
    status, _, err = cli(*arguments.split())
    assert status == 2 and cause in err


def audited(cli, *arguments):
    user_code.forget_files()
    Path("mine.py").write_text(AGENTS)
    status, out, _ = cli("audit", "fog-figure-2", *arguments, "--json")
    report = json.loads(out)
    assert status == bool(report["witnesses"])
    return report


@pytest.mark.parametrize("agent", ["adaptive", "forward", "backward", "compact", "dstar-lite"])
def test_built_in_agents_pass(cli, agent):
    report = audited(cli, "--agent", agent)
    assert report["admissible"] and report["consistent"]
    assert report["searches"] == len(navigate(load("fog-figure-2"), agent=agent).searches)
    assert bool(report["learned"]) == (agent == "adaptive")


def test_an_agent_that_learns_too_much(cli):
    witness = audited(cli, "--agent", "mine.py:Greedy")["witnesses"]["admissible"]
    assert witness["after_search"] == 1 and witness["h"] > witness["bound"]


def test_learning_along_the_path_alone_is_admissible_but_not_consistent(cli):
    report = audited(cli, "--agent", "mine.py:PathOnly")
    assert report["admissible"] and not report["consistent"]


def test_a_consistent_h_is_zero_at_the_goal(cli):
    witness = audited(cli, "--heuristic", "mine.py:one_more")["witnesses"]["consistent"]
    assert (witness["vertex"], witness["h"]) == ([4, 4], 1)


def test_both_paths_across_the_ford_pay_and_differ():
    field, theta = (solve(load("ford"), algo=algo) for algo in ("field-d", "theta-costs"))
    # The river is six cells wide, and its cheapest row costs 8 more than open ground.
    assert field.cost > field.length + 7.999 and theta.cost > theta.length + 7.999
    assert shapely.LineString(field.path).hausdorff_distance(shapely.LineString(theta.path)) > 0.25
