"""Counterexamples for several configurations, and audits of agents."""

import json
from pathlib import Path

import pytest

from anyangle.core import navigate, solve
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


def test_theta_can_beat_its_ancestors_variant(cli):
    [problem] = found(cli, "shorter", "theta", "theta-ancestors")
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
