"""Run another program on maps that expose faults, and name what is wrong with it.

A Python function is called as function(grid, start, goal). grid[row][column] is 0 (free)
or 1 (wall), and it returns a list of (row, column), or None if there is no path.
Its neighbours and its corner rule are inferred, unless --graph and --diagonals give them.

In a command, {map} becomes each map's file; without it, the file is the last argument.
By default the file is in the assignment format, and paths join the corners of cells.
--graph cell4, --graph cell8 or --agent supplies a matrix instead: rows of 0 (free),
1 (wall), 2 (start) and 3 (goal). The program prints its path, its expansions, or both.
It runs with no shell, and in no sandbox.
With --each it runs in each submission's folder, and {submission} becomes its path.
"""

from __future__ import annotations

import argparse
import math
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from anyangle.checker.grading import reports
from anyangle.checker.grading.grades import GradedSubmission
from anyangle.checker.grading.programs import (
    ProgramGrader,
    grade_error,
    grade_failed_build,
    grade_report,
)
from anyangle.checker.grading.submissions import find_programs
from anyangle.checker.judging.verdicts import Verdict
from anyangle.checker.running.functions.results import NotRunError
from anyangle.checker.running.functions.testing import FunctionReport
from anyangle.checker.running.maps import MapUnderTest
from anyangle.checker.running.program import CannotStartError, Program, exit_on_signals
from anyangle.checker.running.subjects import Subject, examine
from anyangle.checker.running.summary import opening
from anyangle.core.errors import InputError
from anyangle.core.options import names_a_file
from anyangle.core.support.printable import printable
from anyangle.maps.files import check_not_exists
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli import grading_options as grading
from anyangle.tui.cli.console import (
    Output,
    print_json,
    print_new_notices,
    print_stderr,
    with_progress,
)
from anyangle.tui.cli.function_options import function_from
from anyangle.tui.cli.program_output import replay_command, show_report
from anyangle.tui.cli.verdict_output import exit_status, show_class_table, write_csv

OWN_NAME = "Your program"
"""What Gradescope's feedback calls a program that is tested alone."""


def seconds(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds above 0")
    return float(text)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.usage = (
        "anyangle test FILE.py:function [options]\n       anyangle test [options] -- COMMAND..."
    )
    add = parser.add_argument
    add("stray", nargs="*", help=argparse.SUPPRESS)
    parser.set_defaults(program=[])
    add(
        "--watch",
        metavar="EXPR",
        help="a Python expression for the cell that a function expands (default: inferred)",
    )
    add(
        "--maps",
        metavar="DIR",
        help="use these maps in place of the built-in traps and random maps",
    )
    add("--each", metavar="DIR", help="test each folder or file in DIR as a submission")
    add(
        "--timeout",
        type=seconds,
        default=10.0,
        metavar="S",
        help="the time limit for each run, in seconds (default: 10)",
    )
    add(
        "--out",
        metavar="DIR",
        help="the folder for the smallest failing map (default: the current folder), or for "
        "a class's feedback",
    )
    add(
        "--csv",
        nargs="?",
        const="-",
        metavar="FILE",
        help="with --each, write the table as CSV (default: to standard output)",
    )
    shared.add_force(parser)
    shared.add_json(parser)
    shared.add_ascii(parser)
    grading.add_options(parser)
    shared.add_expectations(parser)
    shared.add_reading_options(parser)
    shared.add_search_options(parser, agents=True, allow_user_code=False)


def run(arguments: argparse.Namespace) -> int:
    shared.reject_user_code(arguments)
    is_function = len(arguments.stray) == 1 and names_a_file(arguments.stray[0])
    if is_function == bool(arguments.program) or (arguments.stray and not is_function):
        raise InputError(
            "give a function, as in: anyangle test search.py:astar; "
            "or give the command after --, as in: anyangle test -- python3 a.py {map}"
        )
    if arguments.csv and not arguments.each:
        raise InputError("--csv is for the table of --each")
    if arguments.json and arguments.csv == "-":
        raise InputError("--json and --csv both want standard output; give --csv a file")
    subject, maps = function_from(arguments) if is_function else _command_from(arguments)
    printed: set[str] = set()
    for test_map in maps:
        print_new_notices(test_map.query, printed)
    with exit_on_signals():
        return (run_class if arguments.each else run_one)(subject, maps, arguments)


def _command_from(arguments: argparse.Namespace) -> tuple[Program, list[MapUnderTest]]:
    command = arguments.program
    if arguments.watch:
        raise InputError("--watch is for a function, as in: anyangle test search.py:astar")
    if not arguments.each and any("{submission}" in word for word in command):
        raise InputError("{submission} needs --each")
    if not any("{map}" in word for word in command):
        print_stderr("the command has no {map}, so each map's file is its last argument")
        command = [*command, "{map}"]
    options = shared.options_from(arguments)
    maps = grading.maps_from(arguments, options)
    return Program(command, arguments.timeout), maps


def run_one(program: Subject, maps: Sequence[MapUnderTest], arguments: argparse.Namespace) -> int:
    folder = Path(arguments.out or ".")
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: --out needs a folder")
    build, results_files = grading.build_from(arguments), grading.prepare_gradescope(arguments)
    if build and (failure := build.run()):
        graded = grade_failed_build(OWN_NAME, failure, len(maps))
        grading.write_gradescope(results_files, graded, arguments)
        grading.show_failed_build(graded, arguments)
        return exit_status([graded.verdict])
    try:
        report = examine(program, maps, shared.expectations_from(arguments), with_progress)
    except InputError as error:
        graded = grade_error(OWN_NAME, error, len(maps))
        grading.write_gradescope(results_files, graded, arguments)
        if isinstance(error, CannotStartError):
            return _report_cannot_start(error, graded, arguments)
        raise
    report.find_smallest(progress=with_progress)
    example = None
    if report.smallest:
        try:
            stem = f"smallest-{report.causes[0].kind}"
            example = report.save_smallest(folder, stem, arguments.force)
        except InputError as error:  # The verdict is still useful without the map.
            print_stderr(f"the smallest map could not be saved: {error}")
    notes = report.notes
    has_bug = report.causes and not report.other_rule
    if has_bug and not (arguments.algo or arguments.agent or arguments.stray):
        notes.append(
            "if your program is not meant to be A*, name its search with --algo or --agent"
        )
    if report.parse_errors:
        print_stderr(report.parse_errors[0])
    graded = grade_report(OWN_NAME, report, notes)
    grading.write_gradescope(results_files, graded, arguments)
    if arguments.json:
        print_json(
            {
                "verdict": report.verdict,
                "summary": " ".join(opening(report)),
                "causes": [cause.to_json() for cause in report.causes],
                "maps": len(report.runs),
                "smallest": str(example.map_file) if example else None,
                "notes": notes,
                "runs": [each.to_json() for each in graded.runs],
                "scores": graded.to_json()["scores"],
            }
        )
    else:
        show_report(report, example, notes, arguments)
        if isinstance(report, FunctionReport) and report.adapter:
            print(
                f"\nIt gave no path on any map, so it may expect other arguments.\n{report.adapter}"
            )
    return exit_status([report.verdict])


def _report_cannot_start(
    error: CannotStartError, graded: GradedSubmission, arguments: argparse.Namespace
) -> int:
    reason, adapter = str(error), ""
    if isinstance(error, NotRunError):
        summary, adapter = f"Not run: {printable(reason).rstrip('.')}.", error.adapter
    else:
        summary = "Not run: the command could not be started."
        print_stderr(reason)
    if arguments.json:
        nothing = {"causes": [], "maps": 0, "smallest": None, "notes": [reason], "runs": []}
        nothing["scores"] = graded.to_json()["scores"]
        print_json({"verdict": Verdict.NOT_RUN, "summary": summary, **nothing})
    else:
        print(f"{summary}\n\n{adapter}".rstrip())
    return exit_status([Verdict.NOT_RUN])


def run_class(program: Subject, maps: Sequence[MapUnderTest], arguments: argparse.Namespace) -> int:
    not_submissions = filter(
        None, (arguments.out, arguments.maps, arguments.csv, arguments.gradescope)
    )
    submissions = find_programs(arguments.each, not_submissions)
    if arguments.csv not in (None, "-") and not arguments.force:
        check_not_exists(Path(arguments.csv))
    build, names = grading.build_from(arguments), [each.name for each in submissions]
    results_files, feedback_files = grading.prepare_gradescope(arguments, names), []
    if arguments.out:
        feedback_files = reports.prepare_feedback(Path(arguments.out), names, arguments.force)
    expectations, command = shared.expectations_from(arguments), partial(replay_command, arguments)
    grader = ProgramGrader(program, maps, expectations, arguments.force, command, build)
    graded = []
    for index, submission in enumerate(with_progress(submissions, len(submissions), "Testing")):
        feedback_file = feedback_files[index] if feedback_files else None
        result = grader.grade(submission, feedback_file)
        graded.append(result)
        for notice in result.notices:
            print_stderr(f"{result.name}: {notice}")
        if feedback_file:
            reports.write_feedback(feedback_file, result, arguments.force)
        grading.write_gradescope(results_files[index : index + 1], result, arguments)

    if arguments.json:
        print_json(reports.as_json(graded))
    elif arguments.csv != "-":
        show_class_table(graded, Output(arguments.ascii))
        print(reports.summary(graded))
    if arguments.csv:
        write_csv(reports.as_csv(graded), arguments)
    return exit_status(each.verdict for each in graded)
