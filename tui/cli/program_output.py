"""Prints the report of `anyangle test` on one program."""

from __future__ import annotations

import argparse
import shlex
from collections.abc import Sequence

from anyangle.checker.grading import reports
from anyangle.checker.judging.verdicts import Verdict
from anyangle.checker.running import summary
from anyangle.checker.running.maps import MapUnderTest
from anyangle.checker.running.minimal_example import MinimalExample
from anyangle.checker.running.not_run import NotRun, has_other_format
from anyangle.checker.running.report import ProgramReport
from anyangle.checker.running.runs import ProgramRun
from anyangle.core.support.printable import printable
from anyangle.tui.cli.console import (
    Output,
)
from anyangle.tui.cli.example_picture import show_example
from anyangle.tui.cli.function_options import function_replay_command

# The command that replays a minimal example repeats these options from the test.
REPEATED_OPTIONS = (
    *("agent", "sight", "graph", "gaps", "heuristic", "weight", "ties", "start", "goal"),
    *("diagonals", "radius", "input_format", "unknown", "cell_size", "polygons"),
)
REPEATED_SWITCHES = ("costs", "metres", "clear_endpoints", "strict_ties")
OUTPUT_FILE_OPTIONS = ("counts_from", "coordinates")
LINES_SHOWN, LINE_WIDTH = 5, 70
MATRIX = "a matrix (rows of 0 for free, 1 for a wall, 2 for the start and 3 for the goal)"
ASSIGNMENT = (
    "the assignment format (a line each for the start, the goal and the size, "
    'then "x y blocked" for each cell)'
)


def show_report(
    report: ProgramReport,
    example: MinimalExample | None,
    notes: Sequence[str],
    arguments: argparse.Namespace,
) -> None:
    output = Output(arguments.ascii)
    width = min(output.width, reports.WIDTH)
    # Each sentence has its own line, so that the first line can be read or searched alone.
    for sentence in summary.opening(report):
        _print_paragraph(sentence, width)
    if report.not_run:
        _show_not_run(report.not_run, width)
        return
    for cause in report.causes:
        print("", *reports.cause_lines([cause], width), sep="\n")
        if example and cause is report.causes[0]:
            print()
            show_example(report, output, width)
            print(f"Your program's output for this map: {printable(str(example.output_file))}")
            print(f"Step through it with: {replay_command(arguments, example)}")
    if report.verdict is Verdict.UNREADABLE and not report.completed:
        _show_output(report.runs[0])
        _show_format(report.runs[0].map, width)
        return
    print("", *reports.note_lines(notes, width), sep="\n")
    _print_paragraph(summary.verdict_sentence(report), width)


def _print_paragraph(text: str, width: int) -> None:
    print(*reports.paragraph(text, width, hang=""), sep="\n")


def _show_lines(heading: str, lines: Sequence[str]) -> None:
    if lines:
        print("", heading, *(f"    {line}" for line in lines), sep="\n")


def _first_lines(data: bytes) -> list[str]:
    lines = data[:10_000].decode(errors="replace").strip("\n").splitlines()
    short = [line if len(line) <= LINE_WIDTH else f"{line[:LINE_WIDTH]}..." for line in lines]
    return [*map(printable, short[:LINES_SHOWN]), *(["..."] if lines[LINES_SHOWN:] else [])]


def _show_output(run: ProgramRun) -> None:
    name = printable(run.map.name)
    _show_lines(f"On the map {name}, it printed:", _first_lines(run.process.stdout))
    _show_lines(f"On the map {name}, its error output ends:", run.last_errors)


def _show_not_run(not_run: NotRun, width: int) -> None:
    run = not_run.run
    _show_output(run)
    if run.crash and not run.last_errors:
        print(f"\nIt {run.crash}.")
    _show_format(run.map, width, not_run.reads_other_format)


def _show_format(test_map: MapUnderTest, width: int, reads_other: bool = False) -> None:
    """Show the file that the program was given, and the flag that gives it the other format."""
    _show_lines("It was given the name of a file that begins:", _first_lines(test_map.data))
    if test_map.file:
        return
    on_corners = test_map.query.on_corners
    given, other = (ASSIGNMENT, MATRIX) if on_corners else (MATRIX, ASSIGNMENT)
    print()
    _print_paragraph(f"That is {given}.", width)
    if has_other_format(test_map):
        flag = "--graph cell4 or --graph cell8" if on_corners else "--graph corner8"
        if reads_other:
            _print_paragraph(f"Your program does read {other}. To supply it, use {flag}.", width)
        else:
            _print_paragraph(f"To supply {other} instead, use {flag}.", width)
    if not reads_other:
        _print_paragraph("To test it on map files of your own, use --maps DIR.", width)


def replay_command(arguments: argparse.Namespace, example: MinimalExample) -> str:
    """Return the shell command that opens the example in the app, with its wrong output."""
    if arguments.stray:
        return function_replay_command(arguments, example)
    part = example.part
    values = {**vars(arguments), "heuristic": example.heuristic or arguments.heuristic}
    if convention := example.convention:
        values["counts_from"] = convention.origin
        values["coordinates"] = "row,column" if convention.row_first else "x,y"
    words = ["anyangle", str(example.map_file)]
    if not arguments.agent:
        words += ["--algo", arguments.algo or "astar"]
    for name in (*REPEATED_OPTIONS, *(OUTPUT_FILE_OPTIONS if part else ())):
        if (value := values[name]) is not None:
            words += [f"--{name.replace('_', '-')}", str(value)]
    for name in REPEATED_SWITCHES:
        if getattr(arguments, name):
            words.append(f"--{name.replace('_', '-')}")
    if part:
        words += [f"--{part}", str(example.output_file)]
    return printable(shlex.join(words))
