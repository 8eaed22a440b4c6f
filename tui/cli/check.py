"""Judge another program's path, its order of expansions, or its walk, and name its bug.

Expansions are replayed with the file's own choice at every tie on f, so any correct
program passes. Several files, or a folder, give one table; - is standard input.
With an --algo that keeps to the edges of the graph, such as astar, a path must too.

If MAP is a folder of maps, FILE is a folder of files named as the maps, or holds one
such folder for each submission. Several maps name a bug far better than one.
"""

from __future__ import annotations

import argparse
import os
from pathlib import Path

from anyangle.core.errors import InputError
from anyangle.maps.files import check_not_exists
from anyangle.tui.cli import arguments as shared


def configure(parser: argparse.ArgumentParser) -> None:
    map_argument = shared.add_map(parser, "a map file, the name of an example, or a folder of maps")
    # A MAP after the files is taken for one of them, so `run` reports it as missing, with a hint.
    map_argument.required = False
    add_input = parser.add_mutually_exclusive_group(required=True).add_argument
    add_input(
        "--path",
        nargs="+",
        metavar="FILE",
        help="judge a path or a walk: its vertices from start to goal",
    )
    add_input(
        "--expansions",
        nargs="+",
        metavar="FILE",
        help="judge a list of vertices in the order they were expanded",
    )
    add_input(
        "--results",
        nargs="+",
        metavar="FILE",
        help="judge a results file: what the agents did in each maze of MAP",
    )
    shared.add_expectations(parser)
    parser.add_argument(
        "--csv",
        nargs="?",
        const="-",
        metavar="FILE",
        help="write the table as CSV (default: to standard output)",
    )
    add = parser.add_argument_group("with a folder of maps").add_argument
    add("--out", metavar="DIR", help="write a feedback file for each submission")
    add(
        "--jobs",
        type=shared.positive_int,
        metavar="N",
        help="how many processes to run at once (default: one for each core, up to 4)",
    )
    shared.add_force(parser)
    shared.add_json(parser)
    shared.add_search_options(parser, agents=True, allow_user_code=False)


def run(arguments: argparse.Namespace) -> int:
    if arguments.map is None:
        raise InputError(
            "MAP is required, and it must come before the files (see anyangle check --help)"
        )
    shared.reject_user_code(arguments)
    if arguments.json and arguments.csv == "-":
        raise InputError("--json and --csv both want standard output; give --csv a file")
    if arguments.sight and not (arguments.agent or arguments.results):
        raise InputError("--sight is for an agent; give --agent too")
    if arguments.csv not in (None, "-"):
        _validate_csv_path(Path(arguments.csv), arguments)
    if os.path.isdir(arguments.map) and not arguments.results:
        from anyangle.tui.cli import check_class

        return check_class.run(arguments)
    if arguments.out:
        raise InputError("--out is for a folder of maps, with --path or --expansions")
    from anyangle.tui.cli import check_files

    return check_files.run(arguments)


def _validate_csv_path(table: Path, arguments: argparse.Namespace) -> None:
    """Raise InputError before the work begins if the CSV file has nowhere to go."""
    if not arguments.force:
        check_not_exists(table)
    if table.is_dir():
        raise InputError(f"{table}: this is a folder, and --csv wants a file")
    will_be_created = arguments.out and Path(arguments.out).resolve() == table.parent.resolve()
    if not (table.parent.is_dir() or will_be_created):
        raise InputError(f"{table.parent}: there is no such folder")
