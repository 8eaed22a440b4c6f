"""Write every step of a search.

A small map gets a figure for each expansion, with its open list. A large one gets
a table of the steps and the final picture. html is a page that replays the run.
"""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from anyangle.core.errors import InputError
from anyangle.maps.files import check_not_exists, write_text
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli.console import print_stderr, wants_ascii
from anyangle.tui.export.formats import SUFFIXES, export, format_for
from anyangle.tui.export.trace import StepRange
from anyangle.tui.painters.theme import Theme


def configure(parser: argparse.ArgumentParser) -> None:
    shared.add_map(parser)
    parser.add_argument(
        "--format",
        choices=SUFFIXES,
        help="the output format (default: set by FILE's suffix, or text)",
    )
    parser.add_argument(
        "-o", "--output", metavar="FILE", help="write to this file (default: standard output)"
    )
    parser.add_argument(
        "--steps",
        default=":",
        metavar="A:B",
        help="write only steps A to B, counting from 1 and including both",
    )
    shared.add_force(parser)
    shared.add_ascii(parser)
    shared.add_search_options(parser, agents=True, partial_answers=True)


def run(arguments: argparse.Namespace) -> int:
    path = Path(arguments.output) if arguments.output not in (None, "-") else None
    if path and not arguments.force:
        check_not_exists(path)
    form = arguments.format or format_for(path)
    if path and path.suffix and not (arguments.format or path.name.endswith(SUFFIXES[form])):
        print_stderr(f"{path}: writing {form}; --format chooses among {', '.join(SUFFIXES)}")
    if arguments.sight and not arguments.agent:
        raise InputError("--sight is for an agent; give --agent too")
    theme = Theme(ascii=wants_ascii(arguments.ascii))
    found, pieces = export(
        shared.query_from(arguments), form, StepRange.parse(arguments.steps), theme
    )
    if path:
        write_text(path, pieces, arguments.force)
    else:
        sys.stdout.writelines(pieces)
    return 0 if found else 1
