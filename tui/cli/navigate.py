"""Walk through unknown terrain, and say whether the target was reached.

A folder, or a file with several mazes, gets a line for each.
"""

from __future__ import annotations

import argparse
import json
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from anyangle.core.agents.walk import Walk, in_requested_units
from anyangle.core.errors import InputError
from anyangle.core.solving.query import Query
from anyangle.maps.collection import collect_loaders
from anyangle.maps.files import check_not_exists, write_text
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli.console import (
    Output,
    print_json,
    print_new_notices,
    print_stderr,
    with_progress,
)

if TYPE_CHECKING:
    from anyangle.core.agents.journey import Journey

# These are the keys of the course's results files, with the options that each stands for.
RESULT_KEYS: dict[str, dict[str, Any]] = {
    "fwd": {"agent": "forward"},
    "bwd": {"agent": "backward"},
    "adaptive": {"agent": "adaptive"},
    "max_g": {"agent": "forward", "ties": "larger-g"},
    "min_g": {"agent": "forward", "ties": "smaller-g"},
}


def configure(parser: argparse.ArgumentParser) -> None:
    shared.add_map(parser)
    parser.add_argument("--results", metavar="FILE", help="also write the course's results file")
    parser.add_argument(
        "--keys",
        nargs="+",
        choices=RESULT_KEYS,
        help="with --results, run these configurations in place of --agent",
    )
    shared.add_force(parser)
    shared.add_json(parser)
    shared.add_ascii(parser)
    shared.add_search_options(parser, algorithms=False, agents=True)
    parser.set_defaults(agent="forward")


def run(arguments: argparse.Namespace) -> int:
    if arguments.results and not arguments.force:
        check_not_exists(Path(arguments.results))
    options = shared.options_from(arguments)
    own_key = {"forward": "fwd", "backward": "bwd"}.get(arguments.agent, arguments.agent)
    settings = {key: RESULT_KEYS[key] for key in arguments.keys or ()} or {own_key: {}}
    loaders = collect_loaders([arguments.map], shared.read_options_from(arguments))
    walks: list[tuple[int, str, Query, Journey]] = []
    printed: set[str] = set()
    unread = 0
    for number, loader in with_progress(enumerate(loaders), len(loaders), "walking"):
        try:
            problem = loader()
        except InputError as error:
            print_stderr(str(error))
            unread += 1
            continue
        for key, changes in settings.items():
            query = Query(problem, replace(options, **changes))
            print_new_notices(query, printed)
            walks.append((number, key, query, Walk(query).run()))

    if arguments.results:
        write_text(Path(arguments.results), [results_file(walks)], arguments.force)
    if len(loaders) * len(settings) > 1:
        show_many(walks, arguments)
    elif walks:
        show_one(*walks[0][2:], arguments)
    return 2 if unread else 0 if all(journey.found for *_, journey in walks) else 1


def results_file(walks: list[tuple[int, str, Query, Journey]]) -> str:
    mazes: dict[int, dict[str, Any]] = {}
    for number, key, _, journey in walks:
        mazes.setdefault(number, {"maze_id": number})[key] = {
            "found": journey.found,
            "path_length": journey.moves if journey.found else -1,
            "expanded": journey.expansions,
            "replans": max(len(journey.searches) - 1, 0),
            "runtime_ms": journey.seconds * 1000,
        }
    return json.dumps(list(mazes.values()), indent=2) + "\n"


def show_one(query: Query, journey: Journey, arguments: argparse.Namespace) -> None:
    if arguments.json:
        print_json(in_requested_units(query, journey).to_json())
        return
    from anyangle.tui.view import words
    from anyangle.tui.view.walk_presenter import walk_scene

    Output(arguments.ascii).show_picture(query, walk_scene(query, journey.trajectory))
    print(words.describe_arrival(in_requested_units(query, journey)))
    print(f"{words.describe_journey_effort(journey)}, {journey.seconds * 1000:.3f} ms.")


def show_many(walks: list[tuple[int, str, Query, Journey]], arguments: argparse.Namespace) -> None:
    if arguments.json:
        reports = ((query, in_requested_units(query, each)) for *_, query, each in walks)
        print_json([{"map": query.problem.name, **each.to_json()} for query, each in reports])
        return
    rows = [
        [
            Path(query.problem.name).name,
            key,
            "yes" if journey.found else f"no: {journey.reason}",
            *(f"{n:,}" for n in (journey.moves, len(journey.searches), journey.expansions)),
            f"{journey.seconds * 1000:.2f}",
        ]
        for _, key, query, journey in walks
    ]
    headings = ["map", "agent", "reached", "moves", "searches", "expansions", "ms"]
    Output(arguments.ascii).table(headings, rows, left=3)
    print(f"Reached the target in {sum(journey.found for *_, journey in walks)} of {len(walks)}.")
