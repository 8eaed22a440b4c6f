"""Prints the report of `anyangle test` on one program."""

from __future__ import annotations

import argparse
import shlex
from collections.abc import Sequence
from dataclasses import replace

from anyangle.checker.grading import reports
from anyangle.checker.judging.verdicts import Cause
from anyangle.checker.running.minimal_example import MinimalExample
from anyangle.checker.running.report import ProgramReport
from anyangle.core.labels import counted
from anyangle.core.solving.query import Query
from anyangle.core.support.printable import printable
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli.console import (
    Output,
)

# The command that replays a minimal example repeats these options from the test.
REPEATED_OPTIONS = (
    *("agent", "sight", "graph", "gaps", "heuristic", "weight", "ties", "start", "goal"),
    *("diagonals", "radius", "input_format", "unknown", "cell_size"),
)
REPEATED_SWITCHES = ("costs", "metres", "clear_endpoints", "strict_ties")
OUTPUT_FILE_OPTIONS = ("counts_from", "coordinates")


def show_report(
    report: ProgramReport,
    example: MinimalExample | None,
    notes: Sequence[str],
    arguments: argparse.Namespace,
) -> None:
    output, query = Output(arguments.ascii), report.runs[0].map.query
    width, total = min(output.width, reports.WIDTH), counted(len(report.runs), "map")
    valid = sum(each.valid for each in report.judgements)
    title = f"the {arguments.agent} agent" if arguments.agent else query.algorithm.title
    verdict = report.verdict.capitalize()
    print(f"{verdict}: as {title} on {query.graph}, it is right on {valid} of {total}.")
    for line in reports.note_lines(notes, width):
        print(line)
    for cause in report.causes:
        print("", *reports.cause_lines([cause], width), sep="\n")
        if example and cause is report.causes[0]:
            print()
            show_example(example, cause, output)
            print(f"What it printed there is in {printable(str(example.output_file))}")
            print(f"Step through it with: {replay_command(arguments, example)}")


def show_example(example: MinimalExample, cause: Cause, output: Output) -> None:
    """Draw the minimal example, and highlight the walls and lines that the cause names."""
    from anyangle.tui.view.elements import Role, Segments
    from anyangle.tui.view.presenter import path_scene

    query = example.run.map.query
    query = Query(replace(query.problem, name=str(example.map_file)), query.options)
    scene = path_scene(query, ())
    if cause.lines:
        scene = scene.plus([Segments.of(Role.HIDDEN, "at fault", cause.lines)])
    output.show_picture(query, replace(scene, blockers=cause.walls))


def replay_command(arguments: argparse.Namespace, example: MinimalExample) -> str:
    """Return the shell command that opens the example in the app, with its wrong output."""
    part = example.part_to_replay(shared.expectations_from(arguments))
    words = ["anyangle", str(example.map_file)]
    if not arguments.agent:
        words += ["--algo", arguments.algo or "astar"]
    for name in (*REPEATED_OPTIONS, *(OUTPUT_FILE_OPTIONS if part else ())):
        if (value := getattr(arguments, name)) is not None:
            words += [f"--{name.replace('_', '-')}", str(value)]
    for name in REPEATED_SWITCHES:
        if getattr(arguments, name):
            words.append(f"--{name.replace('_', '-')}")
    if part:
        words += [f"--{part}", str(example.output_file)]
    return printable(shlex.join(words))
