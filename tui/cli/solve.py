"""Run one search, and print its result with a picture of the path."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from anyangle.core.analysis.shortest import ShortestPathSearch, can_find_shortest
from anyangle.core.errors import InputError
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli.console import Output, print_json

if TYPE_CHECKING:
    from anyangle.core.result import Result
    from anyangle.core.solving.query import Query


def configure(parser: argparse.ArgumentParser) -> None:
    shared.add_map(parser)
    parser.add_argument(
        "--excess",
        action="store_true",
        help="also say how much longer the path is than the true shortest path",
    )
    shared.add_json(parser)
    shared.add_ascii(parser)
    shared.add_search_options(parser, partial_answers=True)


def run(arguments: argparse.Namespace) -> int:
    query = shared.query_from(arguments)
    if arguments.excess and not can_find_shortest(query):
        raise InputError(
            "--excess needs a flat grid or a mesh, with one goal and no traversal costs"
        )
    result = query.run()
    shortest = ShortestPathSearch(query).advance() if arguments.excess else None
    if arguments.json:
        report = query.in_requested_units(result).to_json()
        if shortest:
            length = query.frame.length(shortest.length) if query.frame else shortest.length
            report |= {"shortest": length, "excess": shortest.excess(result)}
        print_json(report)
    else:
        show(query, result, Output(arguments.ascii))
        if shortest and result.found:
            from anyangle.tui.view.words import describe_excess

            print(describe_excess(shortest, result, query.frame, subject="The path"))
    return 0 if result.found else 1


def show(query: Query, result: Result, output: Output) -> None:
    from anyangle.tui.export import trace
    from anyangle.tui.view.presenter import path_scene

    output.show_picture(query, path_scene(query, result.path, result.found))
    for line in trace.result_lines(result, query, output.theme, output.width):
        print(line.plain)
    print(f"The search took {result.seconds * 1000:.3f} ms.")
