"""Runs `anyangle check` on one map or on results files, and prints a verdict for each file."""

from __future__ import annotations

import argparse
import os
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from anyangle.checker.grading import reports
from anyangle.checker.grading.files import (
    CheckedFile,
    FileJudge,
    check_files,
    judge_output_file,
    judge_results_file,
)
from anyangle.checker.judging.verdicts import Verdict
from anyangle.core.errors import InputError
from anyangle.core.labels import counted
from anyangle.core.support.safe_csv import as_csv
from anyangle.maps.collection import collect_loaders
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli.console import Output, print_json, print_stderr, with_progress
from anyangle.tui.cli.verdict_output import exit_status, text_width, write_csv

PATH_COLUMNS = ("length", "excess_grid", "excess_any_angle", "along_edges")
PATH_KINDS = {"grid": "grid", "any_angle": "any-angle"}
UNWRAPPED_WIDTH = 10_000


def run(arguments: argparse.Namespace) -> int:
    graph, judge = (_results_judge if arguments.results else _output_judge)(arguments)
    names = arguments.path or arguments.expansions or arguments.results
    files = check_files(names, graph, judge, with_progress)
    for notice in dict.fromkeys(notice for file in files for notice in file.notices):
        print_stderr(notice)
    _report(files, arguments)
    return exit_status(file.judgement.verdict for file in files)


def _output_judge(arguments: argparse.Namespace) -> tuple[str, FileJudge]:
    """Return the graph's name, and the judge for --path or --expansions."""
    query, task = shared.query_from(arguments), shared.task_from(arguments)
    task.require_checkable(query)
    return query.graph, partial(judge_output_file, task, query)


def _results_judge(arguments: argparse.Namespace) -> tuple[str, FileJudge]:
    """Return the graph's name, and the judge for --results."""
    if arguments.algo:
        raise InputError("--results is for agents, so it takes no --algo")
    options = shared.options_from(arguments)
    problems = [
        load() for load in collect_loaders([arguments.map], shared.read_options_from(arguments))
    ]
    for notice in dict.fromkeys(notice for each in problems for notice in each.notices):
        print_stderr(f"{arguments.map}: {notice}")
    return options.graph or problems[0].graph, partial(judge_results_file, problems, options)


def _report(files: Sequence[CheckedFile], arguments: argparse.Namespace) -> None:
    if arguments.csv:
        write_csv(_as_csv(files, bool(arguments.path)), arguments)
    if arguments.csv == "-":
        return
    if arguments.json:
        print_json([file.to_json() for file in files] if len(files) > 1 else files[0].to_json())
    elif len(files) > 1:
        rows = [[file.name, _cause_kinds(file), _describe(file)] for file in files]
        if any(kinds for _, kinds, _ in rows):
            Output().table(["file", "causes", "verdict"], rows, 3)
        else:
            Output().table(["file", "verdict"], [row[::2] for row in rows], 2)
        print(f"{sum(file.judgement.valid for file in files)} of {len(files)} are valid.")
    elif not (judgement := files[0].judgement).is_unreadable:
        width = text_width()
        # The verdict is wrapped only on a terminal, so that a script can search it as one line.
        verdict = reports.paragraph(_describe(files[0]), width if os.isatty(1) else UNWRAPPED_WIDTH)
        causes = reports.cause_lines(judgement.causes, width, with_maps=bool(arguments.results))
        print(*verdict, *causes, *reports.note_lines(judgement.notes, width), sep="\n")


def _cause_kinds(file: CheckedFile) -> str:
    return " ".join(dict.fromkeys(cause.kind for cause in file.judgement.causes))


def _as_csv(files: Sequence[CheckedFile], is_path: bool) -> str:
    """Return a table whose columns are keys of the JSON report."""
    measures = PATH_COLUMNS if is_path else ()
    keys = ["file", "valid", "step", *measures, "reason", "mistake", "verdict"]
    rows = [[*map(file.to_json().get, keys), _cause_kinds(file)] for file in files]
    return as_csv([[*keys, "causes"], *rows])


def _describe(file: CheckedFile) -> str:
    judgement = file.judgement
    if judgement.verdict == Verdict.VALID:
        return f"Valid on {file.graph}: {_describe_valid_run(judgement.details)}"
    reason = reports.full_stop(str(judgement.reason))
    if judgement.verdict == Verdict.UNREADABLE:
        return f"Unreadable: {reason}"
    heading = "Wrong" if judgement.verdict == Verdict.WRONG else "A harmless departure"
    step = f" at step {judgement.step}" if judgement.step else ""
    line = f" (line {judgement.details['line']})" if judgement.details.get("line") else ""
    return f"{heading} on {file.graph}{step}{line}: {reason}"


def _describe_valid_run(details: Mapping[str, Any]) -> str:
    if "rows" in details:
        return f"{counted(details['rows'], 'row')} that correct agents can give."
    if "expansions" in details:
        count = counted(details["expansions"], "expansion")
        return f"{count}, in an order that a correct run can take."
    if "moves" in details:
        count = counted(details["moves"], "move")
        return f"{count}, each on a shortest path past the walls seen so far."
    if "length" not in details:
        return "there is no path."
    text, best = f"length {details['length']:.6f}", "shortest"
    if f"{details['cost']:.6f}" != f"{details['length']:.6f}":
        text, best = f"{text}, cost {details['cost']:.6f}", "cheapest"
    for key, kind in PATH_KINDS.items():
        if (excess := details.get(f"excess_{key}")) is not None:
            text += f"; {excess:+.3%} on the {best} {kind} path, {details[f'shortest_{key}']:.6f}"
    return text + ("." if details["along_edges"] else ". It does not keep to the graph's edges.")
