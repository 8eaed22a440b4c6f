"""The options of `anyangle test` for teaching assistants: --build, --size and --gradescope."""

from __future__ import annotations

import argparse
import math
import re
from collections.abc import Callable, Sequence
from pathlib import Path

from anyangle.checker.grading import gradescope, reports
from anyangle.checker.grading.grades import GradedSubmission
from anyangle.checker.running.build import BUILD_SECONDS, Build
from anyangle.checker.running.fixed_size import GridSize
from anyangle.checker.running.maps import MapUnderTest, default_test_maps, maps_in, require_size
from anyangle.checker.running.shrinking import MIN_SIDE
from anyangle.core.errors import InputError
from anyangle.core.labels import counted
from anyangle.core.options import Options
from anyangle.maps.files import check_not_exists, make_folder
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli.console import print_json, print_stderr
from anyangle.tui.cli.verdict_output import text_width

MAX_SIDE = 512
"""All the test maps are held in memory, and an assignment grid takes a line for each cell."""


def size(text: str) -> GridSize:
    match = re.fullmatch(r"(\d{1,9})[xX](\d{1,9})", text)
    if not match:
        raise argparse.ArgumentTypeError(f"{text!r} is not columns x rows, such as 100x50")
    return GridSize(*map(int, match.groups()))


def points(text: str) -> gradescope.PointsAvailable:
    try:
        values = [float(part) for part in text.split(",")]
    except ValueError:
        values = []
    if len(values) not in (1, 2) or not all(0 <= value < math.inf for value in values):
        raise argparse.ArgumentTypeError(f"{text!r} is not one or two numbers, such as 80,20")
    return gradescope.PointsAvailable(*values)


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("grading").add_argument
    add("--build", metavar="COMMAND", help="compile first, as in --build 'javac *.java'")
    add("--size", type=size, metavar="WxH", help="give every map W columns and H rows of cells")
    add(
        "--gradescope",
        metavar="FILE",
        help="write Gradescope's results.json; with --each, a folder of such files",
    )
    add(
        "--points",
        type=points,
        metavar="P,E",
        help="the Gradescope points for paths and for expansions (default: 100,0)",
    )


def build_from(arguments: argparse.Namespace) -> Build | None:
    if arguments.build is None:
        return None
    if "{submission}" in arguments.build and not arguments.each:
        raise InputError("{submission} needs --each")
    return Build.parse(arguments.build, max(BUILD_SECONDS, arguments.timeout))


def maps_from(
    arguments: argparse.Namespace,
    options: Options,
    built_in: Callable[[Options, GridSize | None], list[MapUnderTest]] = default_test_maps,
) -> list[MapUnderTest]:
    """Return the maps that --maps and --size ask for."""
    wanted: GridSize | None = arguments.size
    if arguments.maps:
        maps = maps_in(Path(arguments.maps), options, shared.read_options_from(arguments))
        return require_size(maps, wanted) if wanted else maps
    if wanted and not MIN_SIDE <= min(wanted) <= max(wanted) <= MAX_SIDE:
        raise InputError(f"--size {wanted}: each side must be from {MIN_SIDE} to {MAX_SIDE} cells")
    maps = built_in(options, wanted)
    if wanted and (left_out := len(built_in(options, None)) - len(maps)):
        print_stderr(f"--size {wanted} leaves out {counted(left_out, 'larger trap')}")
    return maps


def prepare_gradescope(arguments: argparse.Namespace, names: Sequence[str] = ()) -> list[Path]:
    """Return a results file for each submission. Fail now if one could not be written later."""
    if arguments.gradescope is None:
        if arguments.points:
            raise InputError("--points is for --gradescope")
        return []
    path = Path(arguments.gradescope)
    if arguments.gradescope in ("", "-"):
        raise InputError("--gradescope needs a name, such as results.json")
    if arguments.each:
        if path.suffix == ".json" or path.is_file():
            raise InputError(f"{path}: with --each, --gradescope needs a folder, for a file each")
        return reports.prepare_feedback(path, names, arguments.force, ".json")
    if path.is_dir():
        raise InputError(f"{path}: --gradescope needs a file, such as {path / 'results.json'}")
    if not arguments.force:
        check_not_exists(path)
    make_folder(path.parent)
    return [path]


def write_gradescope(
    paths: Sequence[Path], graded: GradedSubmission, arguments: argparse.Namespace
) -> None:
    """Write the submission's results file. `paths` is empty without --gradescope."""
    worth = arguments.points or gradescope.PointsAvailable()
    for path in paths:
        gradescope.write_results(path, graded, worth, arguments.force)


def show_failed_build(graded: GradedSubmission, arguments: argparse.Namespace) -> None:
    if arguments.json:
        report = {key: value for key, value in graded.to_json().items() if key != "name"}
        summary = "Not run: the build failed."
        print_json({**report, "summary": summary, "maps": 0, "smallest": None})
        return
    print(*reports.build_failure_lines(graded, text_width()), sep="\n")
