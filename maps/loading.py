"""Resolve a file name, an example name or `FILE#3` to the problems that it refers to.

>>> load("figure-1#0").start
(4, 1)
"""

from __future__ import annotations

import os
import re
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from anyangle.core.errors import CallError, InputError
from anyangle.core.options import check_choice
from anyangle.core.problem import Problem
from anyangle.core.support.validation import as_flag, as_integer, as_path
from anyangle.maps import formats
from anyangle.maps.examples import EXAMPLES
from anyangle.maps.files import read_bytes
from anyangle.maps.formats.source import Loader, ReadOptions, Source

UNKNOWN_RULES = ("blocked", "free")
POLYGON_MEANINGS = ("obstacles", "free")
INDEXED_NAME = re.compile(r"(.+)#([0-9]{1,9})", re.DOTALL)
"""Matches `FILE#3`, which selects one problem of a file."""


def load(source: str | os.PathLike[str], **reading: Any) -> Problem:
    """Read a map file or a bundled example, and return its `Problem`.

    The format is detected from the content. Whatever the reader had to assume is listed in the
    problem's `notices`.

    Parameters
    ----------
    source : str or path
        A file, or the name of an example. A file takes precedence over an example of the same
        name. If a file holds several problems, `FILE#3` selects one, counting from 0.
    input_format : str, optional
        The format to read, in place of the detected one.
    costs : bool, default False
        Read a matrix as the cost of crossing each cell.
    unknown : "blocked" or "free", default "blocked"
        How to treat the unknown cells of an image or an occupancy grid.
    cell_size : int or "auto", optional
        The side of one cell of an image, in pixels. By default each pixel is a cell.
    polygons : "obstacles" or "free", optional
        What the polygons of a GeoJSON or WKT file are. By default a single polygon is free
        ground, and several are obstacles.
    scenario_map : str or path, optional
        The map for a scenario, in place of the map that the scenario names.

    Returns
    -------
    Problem
        The map, with its start and goal.

    Raises
    ------
    InputError
        If the file is missing or is not a valid map.

    Examples
    --------
    >>> load("figure-1").goal
    (1, 3)
    """
    return load_first(open_loaders(as_path(source), _parse_read_options(reading)))


def load_all(source: str | os.PathLike[str], **reading: Any) -> list[Problem]:
    """Read every problem in a file, such as the rows of a scenario.

    Parameters
    ----------
    source : str or path
        A file, or the name of an example.
    **reading
        The keywords of `load`, such as `input_format` and `scenario_map`.

    Returns
    -------
    list of Problem
        The problems, in the order of the file.

    Raises
    ------
    InputError
        If the file is missing or is not a valid map.

    Examples
    --------
    >>> len(load_all("figure-1"))
    1
    """
    return [loader() for loader in open_loaders(as_path(source), _parse_read_options(reading))]


def _parse_read_options(keywords: dict[str, Any]) -> ReadOptions:
    """Validate the keyword arguments of `load` and convert them to `ReadOptions`."""
    names = [field.name for field in fields(ReadOptions)]
    for name in keywords.keys() - names:
        raise CallError(f"there is no keyword {name!r}: choose from {', '.join(names)}")
    keywords["costs"] = as_flag(keywords.get("costs"), "costs")
    if keywords.get("scenario_map") is not None:
        keywords["scenario_map"] = as_path(keywords["scenario_map"])
    if not isinstance(size := keywords.get("cell_size"), str | None):
        keywords["cell_size"] = as_integer(size, "the cell size")
    return ReadOptions(**keywords)


def load_first(loaders: list[Loader]) -> Problem:
    """Load the first problem, and add a notice if the file holds more."""
    problem = loaders[0]()
    if len(loaders) == 1:
        return problem
    notice = f"this is the first of {len(loaders)} problems; #1 after the name picks the next"
    return replace(problem, notices=(*problem.notices, notice))


def open_loaders(name: str, reading: ReadOptions) -> list[Loader]:
    """Return one loader for each problem in a file or example."""
    check_choice("input format", reading.input_format, formats.READERS)
    check_choice("rule for unknown cells", reading.unknown, UNKNOWN_RULES)
    check_choice("meaning of polygons", reading.polygons, POLYGON_MEANINGS)
    if os.path.lexists(name):
        return formats.read(Source(name, read_bytes(Path(name)), reading))
    if name in EXAMPLES:
        return [lambda: EXAMPLES[name].problem(name)]
    if indexed := INDEXED_NAME.fullmatch(name):
        loaders, number = open_loaders(indexed[1], reading), int(indexed[2])
        if number >= len(loaders):
            raise InputError(f"{name}: its problems run from #0 to #{len(loaders) - 1}")
        return [loaders[number]]
    raise InputError(f"{name}: there is no such file or example{_suggestion(name)}")


def _suggestion(name: str) -> str:
    from difflib import get_close_matches

    return "".join(f"; did you mean {close}?" for close in get_close_matches(name, EXAMPLES, 1))
