"""Write a set of random maps, or the trap maps. The same seed gives the same files."""

from __future__ import annotations

import argparse
import textwrap
from pathlib import Path

from anyangle.core.errors import InputError
from anyangle.core.labels import counted
from anyangle.core.problem import Problem
from anyangle.core.solving.solve import solve
from anyangle.core.support.printable import printable
from anyangle.maps.files import check_not_exists, make_folder
from anyangle.maps.generators import DEFAULT_COUNT, GENERATORS, generate
from anyangle.maps.generators.trap_mazes import trap_mazes
from anyangle.maps.generators.traps import traps
from anyangle.maps.saving import save, save_set
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli.console import print_json

FIXED_SETS = {
    "traps": (traps, "small grids that expose the usual faults of A* and Theta*"),
    "trap-mazes": (trap_mazes, "small mazes that expose the usual faults of replanning"),
}


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "kind",
        choices=[*GENERATORS, *FIXED_SETS],
        metavar="KIND",
        help="one of the kinds listed below",
    )
    add(
        "--count",
        type=shared.positive_int,
        metavar="N",
        help="how many maps to write (default: 50, or all the traps)",
    )
    add("--seed", type=int, default=0, metavar="S", help="the random seed (default: 0)")
    add("--out", metavar="DIR", help="the folder to write the maps to (default: KIND-maps)")
    add(
        "--width",
        type=shared.positive_int,
        metavar="COLUMNS",
        help="the width of each map (default: see the kinds below)",
    )
    add("--height", type=shared.positive_int, metavar="ROWS", help="the height of each map")
    add(
        "--depth",
        type=shared.positive_int,
        metavar="LAYERS",
        help="the number of layers, for cubes",
    )
    add("--blocked", type=float, metavar="PERCENT", help="the percentage of each map to block")
    add("--solvable", action="store_true", help="leave out worlds that have no path")
    shared.add_force(parser)
    shared.add_json(parser)
    summaries = {name: kind.describe() for name, kind in GENERATORS.items()}
    summaries |= {name: summary for name, (_, summary) in FIXED_SETS.items()}
    parser.epilog = "kinds:\n" + "\n".join(
        textwrap.fill(summary, 78, initial_indent=f"  {name:<12}", subsequent_indent=" " * 14)
        for name, summary in summaries.items()
    )


def write_fixed_set(arguments: argparse.Namespace, folder: Path) -> list[Path]:
    """Write one file for each trap. Without --force, write none if any already exists."""
    for flag in "width", "height", "depth", "blocked":
        if getattr(arguments, flag) is not None:
            raise InputError(f"the trap maps are fixed, so --{flag} does not apply")
    make, _ = FIXED_SETS[arguments.kind]
    problems = [each for each in make() if not arguments.solvable or solve(each).found]
    files = {folder / f"{each.name}.txt": each for each in problems[: arguments.count]}
    for path in () if arguments.force else files:
        check_not_exists(path)
    make_folder(folder)
    for path, problem in files.items():
        save(problem, path, overwrite=arguments.force)
    return list(files)


def run(arguments: argparse.Namespace) -> int:
    def make(number: int) -> Problem:
        return generate(
            arguments.kind,
            seed=arguments.seed,
            number=number,
            width=arguments.width,
            height=arguments.height,
            depth=arguments.depth,
            blocked=arguments.blocked,
            solvable=arguments.solvable,
        )

    folder = Path(arguments.out or f"{arguments.kind}-maps")
    if arguments.kind in FIXED_SETS:
        paths = write_fixed_set(arguments, folder)
    else:
        count = arguments.count or DEFAULT_COUNT
        paths = save_set(make, arguments.kind, count, folder, arguments.force)
    if arguments.json:
        print_json({"kind": arguments.kind, "seed": arguments.seed, "files": list(map(str, paths))})
    else:
        print(f"Wrote {counted(len(paths), 'map')} to {printable(str(folder))}")
    return 0
