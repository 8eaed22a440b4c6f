"""Say whether a heuristic is admissible and consistent on a map, for its goal.

With --agent it walks, and tests the h that the agent has after each search, on the walls that
it has seen by then.
"""

from __future__ import annotations

import argparse
from dataclasses import asdict

from anyangle.core.analysis.audit import Audit, AuditResult
from anyangle.core.labels import counted
from anyangle.core.solving.query import Query
from anyangle.core.support.printable import printable
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli.console import print_json

QUESTIONS = {
    "admissible": "Admissible for grid paths",
    "admissible_any_angle": "Admissible for any-angle paths",
    "consistent": "Consistent",
}
WALK_QUESTIONS = "admissible", "consistent"


def configure(parser: argparse.ArgumentParser) -> None:
    shared.add_map(parser)
    shared.add_json(parser)
    shared.add_search_options(parser, agents=True)


def run(arguments: argparse.Namespace) -> int:
    query = shared.query_from(arguments)
    if query.options.agent:
        return audit_agent(query, arguments.json)
    audit, options = Audit(query), query.options
    answers = audit.admissible_along_edges(), audit.admissible_at_any_angle(), audit.consistent()
    verdicts = dict(zip(QUESTIONS, answers, strict=True))
    heuristic = heuristic_name(query)
    if arguments.json:
        failed = {key: asdict(each) for key, each in verdicts.items() if each.holds is False}
        about = {"heuristic": heuristic, "weight": options.weight, "graph": query.graph}
        print_json(
            {**about, **{key: each.holds for key, each in verdicts.items()}, "witnesses": failed}
        )
    else:
        goal = query.name(query.goal)
        print(f"h = {options.weight:g} x {heuristic} on {query.graph}, to {goal}")
        for key, verdict in verdicts.items():
            print(f"{QUESTIONS[key]}: {describe_finding(key, verdict, query)}")
    if not query.algorithm.any_angle:
        # A search along grid edges does not need an h that is admissible at any angle.
        del verdicts["admissible_any_angle"]
    return 1 if any(each.holds is False for each in verdicts.values()) else 0


def audit_agent(query: Query, as_json: bool) -> int:
    from anyangle.core.analysis.walk_audit import WalkAudit

    audit = WalkAudit(query).run()
    heuristic, weight = heuristic_name(query), query.options.weight
    if as_json:
        about = {"agent": query.algorithm.name, "heuristic": heuristic, "weight": weight}
        found = {key: key not in audit.witnesses for key in WALK_QUESTIONS}
        witnesses = {
            key: {**asdict(each.verdict), "after_search": each.searches, "at": each.position}
            for key, each in audit.witnesses.items()
        }
        counts = {"searches": audit.searches, "learned": len(audit.learned)}
        print_json({**about, "graph": query.graph, **counts, **found, "witnesses": witnesses})
        return 1 if audit.witnesses else 0
    target = "the agent" if audit.walk.planner.agent.backward else query.name(query.goal)
    title = printable(query.algorithm.title)
    print(f"{title}, starting from h = {weight:g} x {heuristic} on {query.graph}, to {target}")
    print(f"Tested through {counted(audit.searches, 'search')}, on the walls known at each.")
    if not audit.walk.planner.agent.backward:
        print(f"It changed {counted(len(audit.learned), 'h-value')} on the way.")
    for key in WALK_QUESTIONS:
        if (witness := audit.witnesses.get(key)) is None:
            print(f"{QUESTIONS[key]}: yes.")
            continue
        print(f"{QUESTIONS[key]}: {describe_finding(key, witness.verdict, query)}")
        when = f"after search {witness.searches}" if witness.searches else "before any search"
        print(f"  That is {when}, with the agent at {query.name(witness.position)}.")
    return 1 if audit.witnesses else 0


def heuristic_name(query: Query) -> str:
    """Name the audited heuristic, which is the `h` method if a user's class overrides it."""
    algorithm = query.algorithm
    return f"{algorithm.name}.h" if algorithm.overrides("h") else str(query.options.heuristic)


def describe_finding(question: str, verdict: AuditResult, query: Query) -> str:
    if verdict.vertex is None:
        return (
            "yes." if verdict.holds else "no witness found, but there is no exact test on this map."
        )
    digits = 9 if f"{verdict.h:.5f}" == f"{verdict.bound:.5f}" else 6
    opening = f"no. h({query.name(verdict.vertex)}) = {verdict.h:.{digits}f}, but"
    if verdict.neighbour is None and question == "consistent":
        return f"{opening} it must be 0 at the goal."
    if verdict.neighbour is None:
        return f"{opening} a path from there is only {verdict.bound:.{digits}f}."
    other = query.name(verdict.neighbour)
    return f"{opening} the edge to {other} plus h({other}) is only {verdict.bound:.{digits}f}."
