"""Run one of the courses' experiments. With no name, list them."""

from __future__ import annotations

import argparse
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from anyangle.core.errors import InputError
from anyangle.core.studies.catalog import STUDIES, custom_study
from anyangle.core.studies.pairing import summarise
from anyangle.core.studies.runner import run_cases
from anyangle.maps.study_maps import default_study_maps, load_study_maps
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli.console import Output, print_json, print_stderr, with_progress
from anyangle.tui.export import study_files, study_report

if TYPE_CHECKING:
    from anyangle.core.studies.study import RunRecord

INTERRUPTED = 130


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "name",
        nargs="?",
        choices=[*STUDIES, "custom"],
        metavar="NAME",
        help="the study to run, or custom to compare your own --config values",
    )
    add(
        "--maps",
        action="append",
        metavar="DIR",
        help="use this folder or file in place of the study's standard maps",
    )
    add("--count", type=shared.positive_int, metavar="N", help="how many maps to use")
    add(
        "--seed",
        type=int,
        default=0,
        metavar="S",
        help="the random seed of the standard maps (default: 0)",
    )
    add(
        "--jobs",
        type=shared.positive_int,
        default=1,
        metavar="N",
        help="how many processes to run at once (default: 1)",
    )
    add("--out", metavar="DIR", help="write the runs, the summary and the settings to this folder")
    add(
        "--config",
        action="append",
        metavar="C",
        help='a run for the custom study, such as "theta weight=1.5"; repeat it for each run',
    )
    shared.add_force(parser)
    shared.add_json(parser)
    shared.add_ascii(parser)
    shared.add_reading_options(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.name is None:
        return list_studies(arguments)
    if arguments.config and arguments.name != "custom":
        raise InputError("--config is for `study custom`")
    study = (
        custom_study(arguments.config) if arguments.name == "custom" else STUDIES[arguments.name]
    )
    if arguments.clear_endpoints:
        study = replace(study, common=f"{study.common} clear_endpoints=1")
    if arguments.maps and not study.accepts_maps:
        raise InputError(f"{study.name} makes its own empty worlds, and takes no maps")
    if arguments.maps:
        cases = load_study_maps(arguments.maps, shared.read_options_from(arguments))[
            : arguments.count
        ]
    else:
        cases = default_study_maps(study, arguments.count, arguments.seed)
    # Check the output files first, so that a long study is not lost to a name that is taken.
    paths = (
        study_files.reserve(study, Path(arguments.out), arguments.force) if arguments.out else {}
    )

    runs: list[RunRecord] = []
    errors, printed, interrupted = [], set[str](), False
    try:
        for outcome in with_progress(
            run_cases(study, cases, arguments.jobs), len(cases), study.name
        ):
            runs += outcome.runs
            if outcome.error:
                errors.append(outcome.error)
                print_stderr(f"skipped: {outcome.error}")
            for notice in [each for each in dict.fromkeys(outcome.notices) if each not in printed]:
                printed.add(notice)
                print_stderr(f"{outcome.runs[0]['map']}: {notice}")
    except KeyboardInterrupt:
        interrupted = True
        print_stderr(
            f"stopped; keeping {len(runs) // len(study.configurations)} of {len(cases)} maps"
        )
    if not runs and not interrupted:
        raise InputError("no map could be run")

    origin = study_files.MapSource(
        arguments.maps, arguments.count, arguments.seed, shared.read_options_from(arguments)
    )
    settings = study_files.settings_of(study, origin, errors, interrupted)
    if paths and runs:
        study_files.write(paths, study, runs, settings, arguments.force)
    if arguments.json:
        public = [{key: run[key] for key in run if key != "prepared"} for run in runs]
        print_json({**settings, "runs": public, "summary": summarise(study, runs)})
    else:
        output = Output(arguments.ascii)
        output.show(study_report.report(study, runs, output.theme, output.width))
    return INTERRUPTED if interrupted else 0


def list_studies(arguments: argparse.Namespace) -> int:
    rows = [[each.name, each.serves, each.question] for each in STUDIES.values()]
    rows.append(["custom", "", "Compare the configurations that you give with --config."])
    if arguments.json:
        questions = {name: question for name, _, question in rows}
        print_json({"studies": questions, "serves": {name: use for name, use, _ in rows if use}})
    else:
        Output(arguments.ascii).table(["study", "for", "question"], rows, left=3)
        print("\nProject Q1 is the any-angle project's Question 1; extra 1 is its Extra Credit 1.")
        print("Replanning 2 is the replanning assignment's Part 2.")
    return 0
