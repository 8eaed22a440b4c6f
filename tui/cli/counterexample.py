"""Find and shrink maps on which Theta* breaks a property of A*, or one search beats another.

kinds:
  suboptimal   the search misses the shortest any-angle path
  f-decreases  the search expands a smaller f after a larger one
  shorter      the first --config finds a shorter path than the second

For the first two kinds, each map fails with every --config that is given.
"""

from __future__ import annotations

import argparse
import shlex
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from anyangle.core.agents.walk import Walk
from anyangle.core.analysis.counterexamples import (
    FLAWS,
    MAX_TRIES,
    counterexamples,
    first_fall,
    flawed_in_all,
    is_shorter,
    length_of,
    true_shortest,
)
from anyangle.core.catalog import ALGORITHMS
from anyangle.core.errors import InputError
from anyangle.core.heuristics import HEURISTICS
from anyangle.core.labels import counted
from anyangle.core.options import GAP_RULES, TIE_RULES, Options
from anyangle.core.problem import Grid, Problem
from anyangle.core.solving.query import Query
from anyangle.core.studies.study import parse_configuration
from anyangle.core.support.printable import printable
from anyangle.maps.generators import check_count
from anyangle.maps.saving import save_set
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli.console import Output, print_json, print_stderr

REPEATED_FLAGS = ("algo", "heuristic", "weight", "ties", "gaps")
SHORTER = "shorter"
KINDS = (*FLAWS, SHORTER)
ONE_CELL = Problem(Grid([[0]], 1), (1, 1), (1, 1))
"""A trivial problem, used to find out which graph a configuration selects."""


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("kind", choices=KINDS, metavar="KIND", help="one of the kinds listed above")
    add(
        "--config",
        action="append",
        metavar="C",
        help='a run, such as "theta heuristic=zero", applied on top of the flags below',
    )
    add(
        "--count",
        type=shared.positive_int,
        default=1,
        metavar="N",
        help="how many different maps to find (default: 1)",
    )
    add("--seed", type=int, default=0, metavar="S", help="the random seed of the maps (default: 0)")
    add("--out", metavar="DIR", help="the folder to write the maps to (default: KIND-maps)")
    add(
        "--algo",
        type=shared.name_or_user_code(ALGORITHMS),
        default="theta",
        metavar="NAME",
        help="the algorithm: a name from `anyangle list algorithms`, or FILE.py:Class "
        "(default: theta)",
    )
    add(
        "--heuristic",
        type=shared.name_or_user_code(HEURISTICS),
        metavar="NAME",
        help=f"{', '.join(HEURISTICS)}, or FILE.py:function (default: euclidean)",
    )
    add(
        "--weight",
        type=float,
        metavar="W",
        help="multiply the heuristic by W, so that f = g + W*h (default: 1)",
    )
    add(
        "--ties",
        choices=TIE_RULES,
        help="which vertex goes first among those with equal f (default: larger-g)",
    )
    add(
        "--gaps",
        choices=GAP_RULES,
        help="whether a path may pass where two walls touch at a corner",
    )
    shared.add_force(parser)
    shared.add_json(parser)
    shared.add_ascii(parser)


def run(arguments: argparse.Namespace) -> int:
    check_count(arguments.count)
    kind, configurations = arguments.kind, configurations_from(arguments)
    is_counterexample = (
        partial(is_shorter, configurations[0], configurations[1])
        if kind == SHORTER
        else partial(flawed_in_all, FLAWS[kind], configurations)
    )
    found = list(islice(counterexamples(is_counterexample, arguments.seed), arguments.count))
    if len(found) < arguments.count:
        print_stderr(
            f"found {counted(len(found), 'map')}, and then no new one in {MAX_TRIES:,} tries"
            if found
            else f"found no such map in {MAX_TRIES:,} tries, which does not prove that none exists"
        )
    folder = Path(arguments.out or f"{kind}-maps")
    paths = []
    if found:
        paths = save_set(lambda n: found[n - 1], kind, len(found), folder, arguments.force)
    labels = arguments.config or [""]
    maps = [
        {
            "file": str(path),
            "start": problem.start,
            "goal": problem.goal,
            "flaw": describe(kind, problem, labels, configurations),
            "lengths": [length_of(problem, options) for options in configurations],
        }
        for path, problem in zip(paths, found, strict=True)
    ]
    if arguments.json:
        print_json({"kind": kind, "configurations": arguments.config or [], "maps": maps})
    elif found:
        for entry, problem in zip(maps, found, strict=True):
            named = replace(problem, name=str(entry["file"]))
            for options in configurations if kind == SHORTER else configurations[:1]:
                show(kind, named, options, Output(arguments.ascii))
            print(f"On this map{':' if any(labels) else ''} {entry['flaw']}.\n")
        for label in labels:
            command = shlex.join(["anyangle", str(folder), *flags_for(arguments, label)])
            print(f"Step through them with: {printable(command)}")
    return 0 if len(found) == arguments.count else 1


def configurations_from(arguments: argparse.Namespace) -> list[Options]:
    labels = arguments.config or [""]
    if arguments.kind == SHORTER and len(labels) != 2:
        raise InputError(
            f"{SHORTER} needs two configurations: --config theta --config theta-ancestors"
        )
    configurations = [Options(**settings_of(arguments, label)) for label in labels]
    if arguments.kind != SHORTER and any(each.agent for each in configurations):
        raise InputError(f"{arguments.kind} is about one search; only {SHORTER} takes an agent")
    graphs = [Query(ONE_CELL, options).on_corners for options in configurations]
    if arguments.kind == "suboptimal" and not all(graphs):
        raise InputError("the shortest any-angle path joins corners, so it needs a corner graph")
    if len(set(graphs)) > 1:
        raise InputError("a path between corners cannot be compared with one between cells")
    return configurations


def settings_of(arguments: argparse.Namespace, label: str) -> dict[str, Any]:
    """Return the options from the flags, overridden by those that one --config sets."""
    flags = {name: getattr(arguments, name) for name in REPEATED_FLAGS}
    options = parse_configuration(label)
    names = (word.rpartition("=")[0] or "algo" for word in label.replace(",", " ").split())
    overrides = {name: getattr(options, name) for name in names}
    if "agent" in overrides:
        if "algo" in overrides:
            raise InputError(f"{label!r} names an algorithm and an agent, which brings its own")
        del flags["algo"]
    return {name: value for name, value in (flags | overrides).items() if value is not None}


def flags_for(arguments: argparse.Namespace, label: str) -> Iterator[str]:
    for name, value in settings_of(arguments, label).items():
        if value is not False:
            yield f"--{name.replace('_', '-')}"
        if not isinstance(value, bool):
            yield str(value)


def describe(kind: str, problem: Problem, labels: list[str], configurations: list[Options]) -> str:
    named = list(zip(map(printable, labels), configurations, strict=True))
    if kind == SHORTER:
        return ", and ".join(
            f"the path of {label} is {length_of(problem, options):.6f} long"
            for label, options in named
        )
    return "; ".join(
        f"{f'with {label}, ' if label else ''}{FLAWS[kind](problem, options)}"
        for label, options in named
    )


def show(kind: str, problem: Problem, options: Options, output: Output) -> None:
    """Draw the path, with the evidence of its flaw."""
    from anyangle.tui.view.elements import Mark, Role, Segments
    from anyangle.tui.view.presenter import path_scene

    query = Query(problem, options)
    path = Walk(query).run().trajectory if query.options.agent else query.run().path
    scene = path_scene(query, path)
    if kind == "suboptimal":
        path = true_shortest(problem, options).path
        # It lies underneath, so that the search's path stays whole where the two coincide.
        shortest = Segments.along(Role.SHORTEST, "true shortest", path)
        scene = replace(scene, segments=[shortest, *scene.segments])
    elif kind == "f-decreases" and (fall := first_fall(problem, options)):
        _, step = fall
        meaning = f"f falls at step {step.number}"
        scene = scene.plus(marks=[Mark(step.vertex, Role.CURRENT, meaning)])
    output.show_picture(query, scene)
