"""Run another program on maps that expose faults, and name what is wrong with it.

  anyangle test --algo theta -- python3 search.py {map}

{map} becomes each map's file; without it, the file is the last argument. The program
reads an assignment grid; or, with --agent, rows of 0 (free), 1 (blocked), 2 (start)
and 3 (target). It prints its path, its expansions, or both.
It runs with no shell, and in no sandbox.
With --each it runs in each submission's folder, and {submission} becomes its path.
"""

from __future__ import annotations

import argparse
import math
from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from anyangle.checker.grading import reports as marks
from anyangle.checker.running.maps import MapUnderTest, default_test_maps, maps_in
from anyangle.checker.running.minimal_example import MinimalExample
from anyangle.checker.running.program import Program, tidy_on_signals
from anyangle.checker.running.report import ProgramReport
from anyangle.checker.running.runs import attempts
from anyangle.core.errors import InputError
from anyangle.core.labels import counted
from anyangle.core.support.printable import printable
from anyangle.maps.collection import entries_of
from anyangle.maps.files import refuse_to_overwrite, write_text
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli.console import Output, complain, print_json, tell_new_notices, with_progress

SHRINKING_SECONDS = 15
SHRINKING_SECONDS_IN_A_CLASS = 4


def seconds(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds above 0")
    return float(text)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.usage = "anyangle test [options] -- COMMAND..."
    add = parser.add_argument
    add("stray", nargs="*", help=argparse.SUPPRESS)
    parser.set_defaults(program=[])
    add("--maps", metavar="DIR", help="run it on these, in place of the traps and random maps")
    add("--each", metavar="DIR", help="test each folder or file in DIR as a submission")
    add("--timeout", type=seconds, default=10.0, metavar="S", help="for each run (default: 10)")
    add("--out", metavar="DIR", help="for the smallest map (default: here), or a class's feedback")
    add("--csv", nargs="?", const="-", metavar="FILE", help="with --each, the table as CSV")
    shared.add_force(parser)
    shared.add_json(parser)
    shared.add_ascii(parser)
    shared.add_expectations(parser)
    shared.add_reading_options(parser)
    shared.add_search_options(parser, agents=True, own=False)


def run(arguments: argparse.Namespace) -> int:
    shared.refuse_own_code(arguments)
    if arguments.stray or not arguments.program:
        raise InputError("give the command after --, as in: anyangle test -- python3 a.py {map}")
    if arguments.csv and not arguments.each:
        raise InputError("--csv is for the table of --each")
    if arguments.json and arguments.csv == "-":
        raise InputError("--json and --csv both want standard output; give --csv a file")
    command = arguments.program
    if not arguments.each and any("{submission}" in word for word in command):
        raise InputError("{submission} needs --each")
    if not any("{map}" in word for word in command):
        complain("the command has no {map}, so each map's file is its last argument")
        command = [*command, "{map}"]
    options = shared.options_from(arguments)
    if arguments.maps:
        course = maps_in(Path(arguments.maps), options, shared.reading_from(arguments))
    else:
        course = default_test_maps(options)
    told: set[str] = set()
    for trial in course:
        tell_new_notices(trial.query, told)
    with tidy_on_signals():
        job = run_class if arguments.each else run_one
        return job(Program(command, arguments.timeout), course, arguments)


def examine(
    program: Program, course: Sequence[MapUnderTest], arguments: argparse.Namespace
) -> ProgramReport:
    # Even with no --algo, or a long path from A* would pass.
    expectations = replace(shared.expectations_from(arguments), algorithm_is_given=True)
    with closing(attempts(program, course)) as runs:
        made = list(runs if arguments.each else with_progress(runs, len(course), "Running"))
    return ProgramReport(program, made, expectations)


def notes_on(examination: ProgramReport, course: Sequence[MapUnderTest]) -> list[str]:
    notes, made = examination.notes, len(examination.attempts)
    if made < len(course):
        notes.append(f"stopped after {made} of {len(course)} maps")
    return notes


def run_one(program: Program, course: Sequence[MapUnderTest], arguments: argparse.Namespace) -> int:
    folder = Path(arguments.out or ".")
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: --out needs a folder")
    examination = examine(program, course, arguments)
    examination.find_smallest(SHRINKING_SECONDS, shows_progress=True)
    causes, specimen = examination.causes, None
    if examination.smallest:
        try:
            stem = f"smallest-{causes[0].kind}"
            specimen = MinimalExample.saved(examination.smallest, folder, stem, arguments.force)
            causes[0] = replace(causes[0], map=str(specimen.map_file))
        except InputError as error:  # The verdict is worth having without it.
            complain(f"the smallest map could not be saved: {error}")
    notes = notes_on(examination, course)
    if examination.verdict != "valid" and not (arguments.algo or arguments.agent):
        notes.append("it was held to A*; --algo or --agent names another search")
    if examination.unreadable:
        complain(examination.unreadable[0])
    if arguments.json:
        print_json(
            {
                "verdict": examination.verdict,
                "causes": [cause.to_json() for cause in causes],
                "maps": len(examination.attempts),
                "smallest": str(specimen.map_file) if specimen else None,
                "notes": notes,
                "runs": examination.runs(),
            }
        )
    else:
        show(examination, specimen, notes, arguments)
    return marks.exit_status([examination.verdict])


def show(
    examination: ProgramReport,
    specimen: MinimalExample | None,
    notes: Sequence[str],
    arguments: argparse.Namespace,
) -> None:
    output, query = Output(arguments.ascii), examination.attempts[0].trial.query
    width, total = min(output.width, marks.WIDTH), counted(len(examination.attempts), "map")
    valid = sum(each.valid for each in examination.judgements)
    title = f"the {arguments.agent} agent" if arguments.agent else query.algorithm.title
    verdict = examination.verdict.capitalize()
    print(f"{verdict}: as {title} on {query.graph}, it is right on {valid} of {total}.")
    for line in marks.note_lines(notes, width):
        print(line)
    for cause in examination.causes:
        print("", *marks.cause_lines([cause], width), sep="\n")
        if specimen and cause is examination.causes[0]:
            print()
            specimen.draw(cause, output)
            print(f"What it printed there is in {printable(str(specimen.output_file))}")
            print(f"Step through it with: {specimen.command(arguments)}")


def run_class(
    program: Program, course: Sequence[MapUnderTest], arguments: argparse.Namespace
) -> int:
    out = Path(arguments.out) if arguments.out else None
    ours = {Path(each).resolve() for each in (arguments.out, arguments.maps, arguments.csv) if each}
    entries = [
        each
        for each in entries_of(Path(arguments.each))
        if each.name != "__pycache__" and each.resolve() not in ours
    ]
    if not entries:
        raise InputError(f"{arguments.each}: the folder holds no submissions")
    if arguments.csv not in (None, "-") and not arguments.force:
        refuse_to_overwrite(Path(arguments.csv))
    names = [each.name for each in entries]
    pages = marks.prepare_feedback(out, names, arguments.force) if out else []
    submissions = []
    for at, entry in enumerate(with_progress(entries, len(entries), "Testing")):
        own = replace(program, submission=entry.absolute())
        submissions.append(mark(entry.name, own, course, pages[at] if pages else None, arguments))
        if pages:
            marks.write_feedback(pages[at], submissions[-1], arguments.force)

    if arguments.csv == "-":
        print(marks.as_csv(submissions), end="")
    elif arguments.json:
        print_json(marks.as_json(submissions))
    else:
        Output(arguments.ascii).table(marks.HEADINGS, marks.table_rows(submissions), 4)
        print(marks.summary(submissions))
    if arguments.csv not in (None, "-"):
        write_text(Path(arguments.csv), [marks.as_csv(submissions)], arguments.force)
    return marks.exit_status(each.verdict for each in submissions)


def mark(
    name: str,
    program: Program,
    course: Sequence[MapUnderTest],
    page: Path | None,
    arguments: argparse.Namespace,
) -> marks.Submission:
    """Shrinking takes time, so it is done only for a page of feedback."""
    try:
        examination = examine(program, course, arguments)
        if page:
            examination.find_smallest(SHRINKING_SECONDS_IN_A_CLASS)
    except InputError as error:
        complain(f"{name}: {error}")
        return marks.Submission(name, "unreadable", notes=[str(error)])
    causes, notes = examination.causes, notes_on(examination, course)
    if page and examination.smallest:
        folder = page.parent / "maps"
        specimen = MinimalExample.saved(examination.smallest, folder, page.stem, arguments.force)
        causes[0] = replace(causes[0], map=str(specimen.map_file))
        notes.append(f"step through that map with `{specimen.command(arguments)}`")
    return marks.Submission(name, examination.verdict, causes, examination.runs(), notes)
