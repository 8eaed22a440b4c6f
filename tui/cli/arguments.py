"""Defines the arguments that several commands share, and converts them to option objects."""

from __future__ import annotations

import argparse
import re
from collections.abc import Callable, Collection
from dataclasses import fields
from typing import TYPE_CHECKING, Any

from anyangle.core.catalog import AGENTS, ALGORITHMS, user_code
from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.errors import InputError
from anyangle.core.heuristics import HEURISTICS
from anyangle.core.options import DIAGONAL_RULES, GAP_RULES, TIE_RULES, Options, names_a_file
from anyangle.core.queues import QUEUES
from anyangle.core.solving.query import Query
from anyangle.maps.formats import READERS
from anyangle.maps.formats.source import ReadOptions
from anyangle.maps.loading import POLYGON_MEANINGS, UNKNOWN_RULES, load_first, open_loaders
from anyangle.tui.cli.console import print_new_notices

if TYPE_CHECKING:
    from anyangle.checker.grading.files import GradingTask
    from anyangle.checker.judging.cases import Expectations


def positive_int(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of 1 or more")
    return int(text)


def cell_size(text: str) -> int | str:
    if text != "auto" and not (text.isdecimal() and int(text) > 0):
        raise argparse.ArgumentTypeError(f"{text!r} is neither auto nor a number of pixels")
    return text if text == "auto" else int(text)


def name_or_user_code(names: Collection[str]) -> Callable[[str], str]:
    """Return an argparse type that accepts the names or FILE.py:name, which `choices` cannot."""

    def check(text: str) -> str:
        if text in names or names_a_file(text):
            return text
        known = dict.fromkeys([*names, *(user_code.installed() if names is ALGORITHMS else ())])
        if text not in known:
            raise argparse.ArgumentTypeError(
                f"invalid choice: {text!r} (choose from {', '.join(map(repr, known))})"
            )
        return text

    return check


def reject_user_code(arguments: argparse.Namespace) -> None:
    """Reject user-defined code, because judging relies on the guarantees of the built-ins."""
    if names := user_code.names_in(Options(**_fields_set(arguments, Options))):
        raise InputError(
            f"another program can be judged only against what is built in, and {names[0]} is not"
        )


def add_map(
    parser: argparse.ArgumentParser,
    what: str = "a map file, or a name from `anyangle list examples`",
) -> argparse.Action:
    action = parser.add_argument("map", metavar="MAP", help=what)
    add_reading_options(parser)
    return action


def add_reading_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("reading files").add_argument
    add(
        "--input-format",
        choices=READERS,
        metavar="F",
        help="read the file in this format, from `anyangle list formats` (default: detected)",
    )
    add(
        "--costs",
        action="store_true",
        help="read a matrix's numbers as costs; 0 or less is blocked",
    )
    add(
        "--unknown",
        choices=UNKNOWN_RULES,
        help="how to treat a picture's grey cells (default: blocked)",
    )
    add(
        "--cell-size",
        type=cell_size,
        metavar="N",
        help="how many pixels of a picture make the side of a cell, or auto",
    )
    add(
        "--polygons",
        choices=POLYGON_MEANINGS,
        help="whether GeoJSON or WKT polygons are obstacles or free space",
    )
    add(
        "--scenario-map",
        metavar="FILE",
        help="use this map in place of the one that a scenario names",
    )
    add(
        "--clear-endpoints",
        action="store_true",
        help="unblock the start and the goal if they are blocked",
    )


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the result as JSON")


def add_ascii(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--ascii", action="store_true", help="draw with ASCII characters only")


def add_expectations(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the other program").add_argument
    add(
        "--strict-ties",
        action="store_true",
        help="require the program to break ties as --ties says",
    )
    add(
        "--counts-from",
        type=int,
        choices=(0, 1),
        help="the number that the program gives its first row (default: inferred)",
    )
    add(
        "--coordinates",
        choices=("x,y", "row,column"),
        metavar="ORDER",
        help="the order of the program's coordinates: x,y or row,column (default: inferred)",
    )


def add_force(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--force", action="store_true", help="replace files that already exist")


def add_search_options(
    parser: argparse.ArgumentParser,
    algorithms: bool = True,
    agents: bool = False,
    allow_user_code: bool = True,
    partial_answers: bool = False,
) -> None:
    or_class, or_function = (
        (", or FILE.py:Class", ", or FILE.py:function") if allow_user_code else ("", "")
    )
    add = parser.add_argument_group("search options").add_argument
    if algorithms:
        add(
            "--algo",
            type=name_or_user_code(ALGORITHMS),
            metavar="NAME",
            help=f"the algorithm: a name from `anyangle list algorithms`{or_class} (default: "
            "astar)",
        )
    if agents:
        add(
            "--agent",
            type=name_or_user_code(AGENTS),
            metavar="NAME",
            help="the agent that walks through unknown terrain: a name from `anyangle list "
            f"agents`{or_class}",
        )
        add(
            "--sight",
            type=positive_int,
            metavar="R",
            help="how many cells away an agent can see (default: 1)",
        )
        add(
            "--presume",
            type=float,
            metavar="C",
            help="the cost that an agent assumes for an unseen cell (default: 1)",
        )
    add(
        "--graph",
        choices=GRAPHS,
        metavar="NAME",
        help="the vertices and moves: a name from `anyangle list graphs` (default: set by "
        "the file's format)",
    )
    add("--start", metavar="V", help="the start, as X,Y or a label such as A4 (default: the map's)")
    add("--goal", metavar="V", help="the goal, as X,Y or a label such as A4 (default: the map's)")
    add(
        "--heuristic",
        type=name_or_user_code(HEURISTICS),
        metavar="NAME",
        help=f"the heuristic: {', '.join(HEURISTICS)}{or_function} "
        "(default: the best admissible one)",
    )
    add(
        "--weight",
        type=float,
        metavar="W",
        help="multiply the heuristic by W, so that f = g + W*h (default: 1)",
    )
    add = parser.add_argument_group("more search options").add_argument
    add(
        "--gaps",
        choices=GAP_RULES,
        help="whether a path may pass where two walls touch at a corner",
    )
    add(
        "--diagonals",
        choices=DIAGONAL_RULES,
        metavar="RULE",
        help="on cell8, which side cells a diagonal move needs free: both-sides (default), "
        "one-side or any",
    )
    add(
        "--radius",
        type=float,
        metavar="R",
        help="keep a robot of radius R clear of the walls and the map's edge",
    )
    add(
        "--ties",
        choices=TIE_RULES,
        help="which vertex goes first among those with equal f (default: larger-g)",
    )
    add("--queue", choices=QUEUES, help="the data structure for the open list (default: heap)")
    add(
        "--seed",
        type=int,
        metavar="S",
        help="break the remaining ties at random with this seed, instead of first in, first out",
    )
    add(
        "--prefer",
        nargs="+",
        action="extend",
        metavar="V",
        help="expand these vertices first when they are tied on f",
    )
    _add_partial_options(add, partial_answers)
    add(
        "--metres",
        action="store_true",
        help="on a ROS map, give the endpoints, radius and results in metres",
    )
    # Before Python 3.14, argparse takes the value in `--start -2,0.5` for a flag.
    parser._negative_number_matcher = re.compile(r"-\.?\d")


class _NotHere(argparse.Action):
    """Refuses a flag that this command would ignore, and names the commands that take it."""

    def __call__(self, *_: Any, **__: Any) -> None:
        raise InputError(f"{self.option_strings[0]} works only with solve, trace, draw and the app")


def _add_partial_options(add: Callable[..., object], are_supported: bool) -> None:
    if not are_supported:
        for flag in "--goals", "--closest", "--max-expansions":
            add(flag, action=_NotHere, nargs="*", help=argparse.SUPPRESS)
        return
    add(
        "--goals",
        nargs="+",
        action="extend",
        metavar="V",
        help="search for the nearest of these goals",
    )
    add(
        "--closest",
        action="store_true",
        help="if no goal is reached, return a path that ends as near as possible",
    )
    add("--max-expansions", type=positive_int, metavar="N", help="give up after N expansions")


def options_from(arguments: argparse.Namespace) -> Options:
    if getattr(arguments, "agent", None) and getattr(arguments, "algo", None):
        raise InputError("give --algo or --agent, not both: an agent brings its own search")
    is_walk = getattr(arguments, "agent", None) or getattr(arguments, "results", None)
    if getattr(arguments, "presume", None) is not None and not is_walk:
        raise InputError("--presume is for an agent; give --agent too")
    return Options(**_fields_set(arguments, Options))


def read_options_from(arguments: argparse.Namespace) -> ReadOptions:
    return ReadOptions(**_fields_set(arguments, ReadOptions))


def expectations_from(arguments: argparse.Namespace) -> Expectations:
    from anyangle.checker.judging.cases import Expectations

    return Expectations(
        strict_ties=arguments.strict_ties,
        algorithm_is_given=bool(arguments.algo),
        heuristic_is_given=bool(arguments.heuristic),
        ties_is_given=bool(arguments.ties),
        origin=arguments.counts_from,
        row_first=None if arguments.coordinates is None else arguments.coordinates != "x,y",
    )


def task_from(arguments: argparse.Namespace) -> GradingTask:
    from anyangle.checker.grading.files import GradingTask

    return GradingTask(bool(arguments.path), expectations_from(arguments))


def _fields_set(arguments: argparse.Namespace, kind: type[Options | ReadOptions]) -> dict[str, Any]:
    """Return the fields of the dataclass that were set on the command line."""
    given = {field.name: getattr(arguments, field.name, None) for field in fields(kind)}
    return {name: value for name, value in given.items() if value is not None}


def query_from(arguments: argparse.Namespace) -> Query:
    query = Query(
        load_first(open_loaders(arguments.map, read_options_from(arguments))),
        options_from(arguments),
    )
    print_new_notices(query, set())
    return query
