"""Run a Moving AI scenario against its lengths.

A search that promises the shortest path of the scenario's kind must match each length, to the
precision that the file gives. For any other, the excess is reported. A length of 0 is taken as
not given.
"""

from __future__ import annotations

import argparse
from statistics import fmean
from typing import TYPE_CHECKING, Any

from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.errors import InputError
from anyangle.core.labels import counted
from anyangle.core.options import cuts_corners
from anyangle.core.solving.no_path import blocked_endpoint
from anyangle.core.solving.query import Query
from anyangle.maps.loading import open_loaders
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli.console import (
    Output,
    print_json,
    print_new_notices,
    print_stderr,
    with_progress,
)

if TYPE_CHECKING:
    from anyangle.core.problem import Published

MAX_LISTED = 20
"""At most this many mismatches or blocked rows are listed, since a scenario has thousands."""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "scenario", metavar="SCENARIO", help="a Moving AI scenario file (.scen or .3dscen)"
    )
    parser.add_argument(
        "--limit",
        type=shared.positive_int,
        metavar="N",
        help="run only the first N rows of the scenario",
    )
    shared.add_json(parser)
    shared.add_reading_options(parser)
    shared.add_search_options(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.start or arguments.goal:
        raise InputError("each row has its own start and goal; `solve FILE#N` takes others")
    loaders = open_loaders(arguments.scenario, shared.read_options_from(arguments))[
        : arguments.limit
    ]
    options, printed, rows = shared.options_from(arguments), set[str](), []
    blocked_rows = 0
    for loader in with_progress(loaders, len(loaders), "searching"):
        query = Query(loader(), options)
        if query.problem.published is None:
            raise InputError(f"{arguments.scenario}: this is a map, not a scenario with lengths")
        print_new_notices(query, printed)
        rows.append(run_row(query, query.problem.published))
        if reason := blocked_endpoint(query):
            blocked_rows += 1
            if blocked_rows <= MAX_LISTED:
                print_stderr(f"{query.problem.name}: {reason}")
    if blocked_rows > MAX_LISTED:
        print_stderr(
            f"{arguments.scenario}: in all, {blocked_rows:,} rows have a blocked start or goal"
        )
    excesses = [row["excess"] for row in rows if row["excess"] is not None] or [0.0]
    report = {
        "algorithm": query.algorithm.name,
        "graph": query.graph,
        "must_match": must_match(query),
        "rows": rows,
        "mismatches": sum(row["mismatch"] for row in rows),
        "mean_excess": fmean(excesses),
        "max_excess": max(excesses),
    }
    if arguments.json:
        print_json(report)
    else:
        show(report)
    return 1 if report["mismatches"] else 0


def uses_scenario_rules(query: Query) -> bool:
    """Return whether the query allows the same moves as the scenario's lengths assume."""
    same_gaps = query.options.gaps == query.problem.gaps or not GRAPHS[query.graph].on_corners
    same_moves = not cuts_corners(query.options.diagonals) and query.problem.world.radius <= 0.5
    return query.graph == query.problem.graph and same_gaps and same_moves


def must_match(query: Query) -> bool:
    """Return whether the search guarantees the lengths that the scenario gives."""
    published = query.problem.published
    same_kind = published is not None and published.any_angle == query.algorithm.any_angle
    return query.finds_shortest and same_kind and uses_scenario_rules(query)


def run_row(query: Query, published: Published) -> dict[str, Any]:
    result = query.run()
    expected = published.length if published.length or query.start == query.goal else None
    if expected is None:
        mismatch = False
    elif result.length is None:
        mismatch = expected > 0 and uses_scenario_rules(query)
    else:
        mismatch = must_match(query) and abs(result.length - expected) > published.tolerance
    return {
        "start": query.start,
        "goal": query.goal,
        "expected": expected,
        "length": result.length,
        "expansions": result.expansions,
        "seconds": result.seconds,
        "excess": result.length / expected - 1 if result.length and expected else None,
        "mismatch": mismatch,
        "reason": result.reason,
    }


def show(report: dict[str, Any]) -> None:
    rows = report["rows"]
    wrong = [
        [f"#{at}", *(str(row[key]) for key in ("start", "goal", "expected", "length"))]
        for at, row in enumerate(rows)
        if row["mismatch"]
    ]
    if wrong:
        Output().table(["row", "start", "goal", "expected", "found"], wrong[:MAX_LISTED], left=3)
    print(
        f"{report['algorithm']} on {report['graph']}: {counted(len(rows), 'row')}, "
        f"{sum(row['expansions'] for row in rows):,} expansions, "
        f"{sum(row['seconds'] for row in rows):.3f} s."
    )
    if no_path := sum(row["length"] is None for row in rows):
        print(f"No path: {counted(no_path, 'row')}.")
    if not_given := sum(row["expected"] is None for row in rows):
        print(f"No length to compare with: {counted(not_given, 'row')}.")
    if not_given == len(rows):
        return
    if report["must_match"] or wrong:
        print(f"Mismatches: {len(wrong):,}.")
    if not report["must_match"]:
        print(
            f"Excess over the scenario's lengths: mean {report['mean_excess']:+.3%}, "
            f"worst {report['max_excess']:+.3%}."
        )
