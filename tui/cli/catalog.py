"""List the algorithms, agents, graphs, example maps or file formats, with a line about each.

With no KIND, list the kinds.
"""

from __future__ import annotations

import argparse
from collections.abc import Mapping
from typing import Any

from anyangle.core.catalog import AGENTS, ALGORITHMS, user_code
from anyangle.core.catalog.graphs import GRAPHS
from anyangle.maps.examples import EXAMPLES
from anyangle.maps.formats import READERS
from anyangle.maps.saving import WRITERS
from anyangle.tui.cli import arguments as shared
from anyangle.tui.cli.console import print_json
from anyangle.tui.cli.help_text import two_columns

KINDS = {
    "algorithms": "the searches that --algo accepts",
    "agents": "the walkers in unknown terrain that --agent accepts",
    "graphs": "the vertices and moves that --graph accepts",
    "examples": "the bundled maps, which you can name in place of a file",
    "formats": "the map formats that --input-format and --output-format accept",
}
FORMAT_SUMMARIES = {
    "assignment": "the any-angle assignment's list of cells",
    "matrix": "rows of numbers or letters, one for each cell",
    "letters": "rows of letters, one for each cell (read as matrix)",
    "csv": "comma-separated numbers (read as matrix)",
    "json": "a map or a list of maps in JSON",
    "mazes": "a list of mazes in JSON (read as json)",
    "code": "an array written as source code",
    "npy": "a NumPy array in two or three dimensions",
    "npy-mazes": "a NumPy array that holds a stack of mazes",
    "movingai": "a Moving AI grid (.map)",
    "scenario": "a Moving AI list of problems (.scen)",
    "voxel": "a Moving AI voxel map (.3dmap)",
    "voxel-scenario": "voxel problems (.3dscen, read as scenario)",
    "mesh": "a navigation mesh",
    "image": "a picture, such as a PNG, PGM or JPEG file",
    "png": "a PNG picture (read as image)",
    "pgm": "a PGM picture (read as image)",
    "ros": "a ROS map: a YAML file and its picture",
    "esri": "an Esri ASCII raster",
    "geojson": "polygons in GeoJSON",
    "wkt": "polygons in well-known text",
}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "kind", nargs="?", choices=KINDS, metavar="KIND", help=f"one of {', '.join(KINDS)}"
    )
    shared.add_json(parser)


def rows_of(kind: str | None) -> list[dict[str, Any]]:
    if kind is None:
        return [{"name": name, "summary": summary} for name, summary in KINDS.items()]
    if kind == "formats":
        return [
            {"name": name, "summary": summary, "read": name in READERS, "write": name in WRITERS}
            for name, summary in FORMAT_SUMMARIES.items()
        ]
    tables: dict[str, Mapping[str, Any]] = {
        "algorithms": ALGORITHMS,
        "agents": AGENTS,
        "graphs": GRAPHS,
        "examples": EXAMPLES,
    }
    summaries = {name: each.summary for name, each in tables[kind].items()}
    if kind == "algorithms":
        for name in user_code.installed():
            summaries.setdefault(name, "installed by another package")
    return [{"name": name, "summary": summary} for name, summary in summaries.items()]


def describe(row: Mapping[str, Any]) -> str:
    uses = ", ".join(use for use in ("read", "write") if row.get(use))
    return f"{uses:<13}{row['summary']}" if uses else str(row["summary"])


def run(arguments: argparse.Namespace) -> int:
    rows = rows_of(arguments.kind)
    if arguments.json:
        print_json(rows)
    else:
        print(two_columns({row["name"]: describe(row) for row in rows}), end="")
    return 0
