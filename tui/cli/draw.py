"""Write one figure of a search or a walk.

FILE's suffix picks the format: .svg, .pdf, .png, .tex (TikZ), or .gif for an animation.
On a small map, each vertex has its g+h and an arrow towards its parent.
"""

from __future__ import annotations

import argparse
from pathlib import Path

from anyangle.core.errors import InputError
from anyangle.maps.files import check_not_exists
from anyangle.maps.loading import load_first, open_loaders
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli.console import print_new_notices, print_stderr
from anyangle.tui.export.draw import HEATS, draw
from anyangle.tui.export.figures import check_suffix


def configure(parser: argparse.ArgumentParser) -> None:
    shared.add_map(parser)
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        metavar="FILE",
        help="the file to write: .svg, .pdf, .png, .tex or .gif",
    )
    shared.add_force(parser)
    add = parser.add_argument_group("the figure").add_argument
    add(
        "--step",
        type=int,
        metavar="N",
        help="show the search just after expansion N (default: the end)",
    )
    add(
        "--versus",
        action="append",
        metavar="CONFIG",
        help='compare with another run, such as "theta weight=2" or agent=backward; give it '
        "up to three times",
    )
    add("--heat", choices=HEATS, help="colour each vertex by this value")
    add("--tree", action="store_true", help="join each vertex to its parent")
    add("--visibility", action="store_true", help="show the whole visibility graph")
    add("--layer", type=int, metavar="Z", help="the layer to show of a map in three dimensions")
    add("--crop", action="store_true", help="show only the part of a grid that is searched")
    add("--paths-only", action="store_true", help="leave out the marks of the search")
    add("--title", metavar="TEXT", help="the title (default: the map and the algorithm)")
    add("--bare", action="store_true", help="leave out the title and caption")
    shared.add_search_options(parser, agents=True, partial_answers=True)


def run(arguments: argparse.Namespace) -> int:
    path = Path(arguments.output)
    check_suffix(path.suffix.lower(), str(path))
    if not arguments.force:
        check_not_exists(path)
    if arguments.sight and not arguments.agent:
        raise InputError("--sight is for an agent; give --agent too")
    if arguments.visibility and not (arguments.algo or arguments.agent):
        arguments.algo = "visibility"
    figure = draw(
        load_first(open_loaders(arguments.map, shared.read_options_from(arguments))),
        shared.options_from(arguments),
        step=arguments.step,
        versus=arguments.versus,
        heat=arguments.heat,
        tree=arguments.tree,
        visibility=arguments.visibility,
        layer=arguments.layer,
        crop=arguments.crop,
        paths_only=arguments.paths_only,
        bare=arguments.bare,
        title=arguments.title,
    )
    printed: set[str] = set()
    for query in figure.queries:
        print_new_notices(query, printed)
    for notice in figure.save(path, arguments.force):
        print_stderr(f"{path}: {notice}")
    return 0 if figure.found else 1
