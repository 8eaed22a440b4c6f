"""`check` on one map, or on results files. Each file is judged as a program of its own."""

from __future__ import annotations

import argparse
import os
import shutil
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from anyangle.checker.diagnosis.assessment import assess
from anyangle.checker.grading import reports as marks
from anyangle.checker.grading.files import Task, contents_of, in_words, unreadable
from anyangle.core.errors import InputError
from anyangle.core.labels import counted
from anyangle.maps.collection import files_in, loaders_for
from anyangle.maps.files import write_text
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli.console import Output, complain, print_json, with_progress

if TYPE_CHECKING:
    from anyangle.checker.judging.verdicts import Cause, Judgement

PATH_COLUMNS = ("length", "excess_grid", "excess_any_angle", "along_edges")
KINDS = {"grid": "grid", "any_angle": "any-angle"}
Judge = Callable[[str], "tuple[Judgement, list[str]]"]
"""From a file's name to its judgement, and notices."""


@dataclass(frozen=True)
class Checked:
    report: dict[str, Any]
    causes: Sequence[Cause] = ()


def check_files(arguments: argparse.Namespace) -> int:
    graph, judge = (_results_judge if arguments.results else _run_judge)(arguments)
    names = [
        str(each)
        for name in arguments.path or arguments.expansions or arguments.results
        for each in (files_in(Path(name)) if os.path.isdir(name) else [name])
    ]
    checked, notices = [], []
    for name in with_progress(names, len(names), "checking") if names[1:] else names:
        about = {"file": name, "graph": graph}
        try:
            judgement, said = judge(name)
        except Exception as error:
            if len(names) == 1 and not isinstance(error, InputError):
                raise
            notices.append(in_words(error))
            checked.append(Checked({**about, **unreadable(in_words(error))}))
            continue
        notices += [f"{name}: {notice}" for notice in said]
        report = {**about, **judgement.to_json()}
        if judgement.is_unreadable:
            notices.append(f"{name}: {judgement.reason}")
            report["unreadable"] = True
        checked.append(Checked(report, judgement.causes))
    for notice in dict.fromkeys(notices):
        complain(notice)
    _report(checked, arguments)
    return marks.exit_status(each.report["verdict"] for each in checked)


def _run_judge(arguments: argparse.Namespace) -> tuple[str, Judge]:
    query, task = shared.query_from(arguments), Task.from_arguments(arguments)
    task.require_checkable(query)

    def judge(name: str) -> tuple[Judgement, list[str]]:
        case, notices = task.read(name, query)
        assessment = assess([case], task.expectations)
        judgement = assessment.judgements[0]
        causes = assessment.causes or judgement.causes
        return replace(judgement, causes=causes), [*notices, *assessment.notices]

    return query.graph, judge


def _results_judge(arguments: argparse.Namespace) -> tuple[str, Judge]:
    from anyangle.checker.diagnosis.walks import judge_results
    from anyangle.checker.parsing.results_file import read_results

    if arguments.algo:
        raise InputError("--results is for agents, so it takes no --algo")
    options = shared.options_from(arguments)
    problems = [load() for load in loaders_for([arguments.map], shared.reading_from(arguments))]
    for notice in dict.fromkeys(notice for each in problems for notice in each.notices):
        complain(f"{arguments.map}: {notice}")

    def judge(name: str) -> tuple[Judgement, list[str]]:
        return judge_results(read_results(name, contents_of(name)), problems, options), []

    return options.graph or problems[0].graph, judge


def _report(checked: Sequence[Checked], arguments: argparse.Namespace) -> None:
    reports = [each.report for each in checked]
    if arguments.csv:
        write_table(_as_csv(checked, bool(arguments.path)), arguments)
    if arguments.csv == "-":
        return
    if arguments.json:
        print_json(reports if len(reports) > 1 else reports[0])
    elif len(reports) > 1:
        rows = [[each.report["file"], _kinds(each), _sentence(each.report)] for each in checked]
        if any(kinds for _, kinds, _ in rows):
            Output().table(["file", "causes", "verdict"], rows, 3)
        else:
            Output().table(["file", "verdict"], [row[::2] for row in rows], 2)
        print(f"{sum(each['valid'] for each in reports)} of {len(reports)} are valid.")
    elif "unreadable" not in reports[0]:
        width = text_width()
        # The verdict is one line, for scripts to search, unless a person is reading.
        said = marks.paragraph(_sentence(reports[0]), width if os.isatty(1) else 10_000)
        causes = marks.cause_lines(checked[0].causes, width, with_maps=bool(arguments.results))
        print(*said, *causes, *marks.note_lines(reports[0]["notes"], width), sep="\n")


def text_width() -> int:
    return max(min(shutil.get_terminal_size().columns - 1, marks.WIDTH), 20)


def write_table(table: str, arguments: argparse.Namespace) -> None:
    if arguments.csv == "-":
        print(table, end="")
    else:
        write_text(Path(arguments.csv), [table], arguments.force)


def _kinds(checked: Checked) -> str:
    return " ".join(dict.fromkeys(cause.kind for cause in checked.causes))


def _as_csv(checked: Sequence[Checked], is_path: bool) -> str:
    from anyangle.core.support.safe_csv import as_csv

    measures = PATH_COLUMNS if is_path else ()
    keys = ["file", "valid", "step", *measures, "reason", "mistake", "verdict"]
    rows = [[*map(each.report.get, keys), _kinds(each)] for each in checked]
    return as_csv([[*keys, "causes"], *rows])


def _sentence(report: dict[str, Any]) -> str:
    if "unreadable" in report:
        return f"Unreadable: {marks.full_stop(report['reason'])}"
    graph = report["graph"]
    if not report["valid"]:
        how = "Wrong" if report["verdict"] == "wrong" else "A harmless departure"
        step = f" at step {report['step']}" if report["step"] else ""
        line = f" (line {report['line']})" if report.get("line") else ""
        return f"{how} on {graph}{step}{line}: {marks.full_stop(report['reason'])}"
    if "rows" in report:
        return f"Valid on {graph}: {counted(report['rows'], 'row')} that correct agents can give."
    if "expansions" in report:
        count = counted(report["expansions"], "expansion")
        return f"Valid on {graph}: {count}, in an order that a correct run can take."
    if "moves" in report:
        count = counted(report["moves"], "move")
        return f"Valid on {graph}: {count}, each on a shortest path past the walls seen so far."
    if "length" not in report:
        return f"Valid on {graph}: there is no path."
    said = f"Valid on {graph}: length {report['length']:.6f}"
    best = "shortest"
    if f"{report['cost']:.6f}" != f"{report['length']:.6f}":
        said, best = f"{said}, cost {report['cost']:.6f}", "cheapest"
    for key, kind in KINDS.items():
        if (excess := report.get(f"excess_{key}")) is not None:
            said += f"; {excess:+.3%} on the {best} {kind} path, {report[f'shortest_{key}']:.6f}"
    return said + ("." if report["along_edges"] else ". It does not keep to the graph's edges.")
