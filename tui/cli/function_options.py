"""The parts of `anyangle test` that apply only to a Python function."""

from __future__ import annotations

import argparse
import shlex
from dataclasses import replace

from anyangle.checker.running.functions.maps import as_matrix, function_test_maps
from anyangle.checker.running.functions.rules import usable_options
from anyangle.checker.running.functions.runner import arguments_for
from anyangle.checker.running.functions.testing import FunctionUnderTest
from anyangle.checker.running.maps import MapUnderTest
from anyangle.checker.running.minimal_example import MinimalExample
from anyangle.core.errors import InputError
from anyangle.core.support.printable import printable
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli import grading_options as grading


def function_from(arguments: argparse.Namespace) -> tuple[FunctionUnderTest, list[MapUnderTest]]:
    """Return the function that the arguments name, and the maps to run it on."""
    if arguments.counts_from or arguments.coordinates == "x,y":
        raise InputError("a function's points are (row, column) from 0. An adapter converts others")
    given = shared.options_from(arguments)
    # The maps take the endpoints and the margin with them, as the function knows of no options.
    plain = replace(given, start=None, goal=None, radius=None, metres=False)
    function = FunctionUnderTest(
        arguments.stray[0], arguments.timeout, arguments.watch, size=arguments.size, given=plain
    )
    options = usable_options(given)[0]
    # This also validates --size and the options that need --maps.
    maps = grading.maps_from(arguments, options, function_test_maps)
    if arguments.maps:
        options = usable_options(plain)[0]
        for index, each in enumerate(maps):
            problem = replace(each.query.problem, start=each.query.start, goal=each.query.goal)
            arguments_for(problem)  # Fail now if the function cannot be given this map.
            maps[index] = replace(as_matrix(problem, options), has_fixed_size=each.has_fixed_size)
    return function, maps


def function_replay_command(arguments: argparse.Namespace, example: MinimalExample) -> str:
    """Return the command that replays the function in the app, under the rule of the verdict."""
    options = example.run.map.query.options
    words = ["anyangle", str(example.map_file), "--program", arguments.stray[0]]
    words += ["--algo", str(options.algo), "--graph", str(options.graph)]
    if options.graph == "cell8":
        words += ["--diagonals", str(options.diagonals)]
    if example.heuristic:
        words += ["--heuristic", example.heuristic]
    for name in "watch", "heuristic", "weight", "ties":
        if (value := getattr(arguments, name)) is not None:
            words += [f"--{name}", str(value)]
    return printable(shlex.join(words + ["--strict-ties"] * arguments.strict_ties))
