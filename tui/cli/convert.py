"""Change a map's format, and warn of anything that the new one cannot hold."""

from __future__ import annotations

import argparse
from dataclasses import replace

from anyangle.core.solving.query import Query
from anyangle.maps.loading import open_loaders
from anyangle.maps.saving import WRITERS, save
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli.console import print_json, print_new_notices, print_stderr


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("map", metavar="IN", help="a map file, or the name of an example")
    add("out", metavar="OUT", help="the file to write; its suffix picks the format")
    add(
        "--output-format",
        choices=WRITERS,
        metavar="F",
        help="write this format, from `anyangle list formats`",
    )
    add("--start", metavar="V", help="the start, as X,Y or a label such as A4 (default: the map's)")
    add("--goal", metavar="V", help="the goal, as X,Y or a label such as A4 (default: the map's)")
    shared.add_force(parser)
    shared.add_json(parser)
    shared.add_reading_options(parser)


def run(arguments: argparse.Namespace) -> int:
    problems, printed = [], set[str]()
    for loader in open_loaders(arguments.map, shared.read_options_from(arguments)):
        query = Query(loader(), shared.options_from(arguments))
        print_new_notices(query, printed)
        problems.append(replace(query.problem, start=query.start, goal=query.goal))
    warnings = save(
        problems, arguments.out, output_format=arguments.output_format, overwrite=arguments.force
    )
    for warning in warnings:
        print_stderr(f"{arguments.out}: {warning}")
    if arguments.json:
        print_json({"file": arguments.out, "warnings": warnings})
    return 0
