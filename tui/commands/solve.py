"""Run one search, and print its result with a picture of the path."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from anyangle.tui.commands import arguments as shared
from anyangle.tui.terminal import Output, print_json

if TYPE_CHECKING:
    from anyangle.core.query import Query
    from anyangle.core.result import Result


def configure(parser: argparse.ArgumentParser) -> None:
    shared.add_map(parser)
    shared.add_json(parser)
    shared.add_ascii(parser)
    shared.add_search_options(parser)


def run(arguments: argparse.Namespace) -> int:
    query = shared.query_from(arguments)
    result = query.run()
    if arguments.json:
        print_json(result.to_json())
    else:
        show(query, result, Output(arguments.ascii))
    return 0 if result.found else 1


def show(query: Query, result: Result, output: Output) -> None:
    from anyangle.tui.render import trace
    from anyangle.tui.render.story import path_scene

    output.show_picture(query, path_scene(query, result.path))
    for line in trace.result_lines(result, query.name, output.look, output.width):
        print(line.plain)
    print(f"The search took {result.seconds * 1000:.3f} ms.")
