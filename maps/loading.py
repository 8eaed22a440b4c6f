"""From a name to the problems that it stands for."""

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
PICK = re.compile(r"(.+)#([0-9]{1,9})", re.DOTALL)


def load(source: str | os.PathLike[str], **reading: Any) -> Problem:
    """Read a map file, or a bundled example by its name. A file of that name wins.

    Of a file with several problems, `FILE#3` picks one, counting from 0. Keywords are
    `input_format`, `costs`, `unknown`, `cell_size` and `scenario_map`, as on the command line.
    """
    return first_of(loaders_in(as_path(source), _reading(reading)))


def load_all(source: str | os.PathLike[str], **reading: Any) -> list[Problem]:
    """Every problem in a file: the mazes of a list, or the rows of a scenario."""
    return [loader() for loader in loaders_in(as_path(source), _reading(reading))]


def _reading(keywords: dict[str, Any]) -> ReadOptions:
    names = [field.name for field in fields(ReadOptions)]
    for name in keywords.keys() - names:
        raise CallError(f"there is no keyword {name!r}: choose from {', '.join(names)}")
    keywords["costs"] = as_flag(keywords.get("costs"), "costs")
    if keywords.get("scenario_map") is not None:
        keywords["scenario_map"] = as_path(keywords["scenario_map"])
    if not isinstance(size := keywords.get("cell_size"), str | None):
        keywords["cell_size"] = as_integer(size, "the cell size")
    return ReadOptions(**keywords)


def first_of(loaders: list[Loader]) -> Problem:
    problem = loaders[0]()
    if len(loaders) == 1:
        return problem
    notice = f"this is the first of {len(loaders)} problems; #1 after the name picks the next"
    return replace(problem, notices=(*problem.notices, notice))


def loaders_in(name: str, reading: ReadOptions) -> list[Loader]:
    check_choice("input format", reading.input_format, formats.READERS)
    check_choice("rule for unknown cells", reading.unknown, UNKNOWN_RULES)
    if os.path.lexists(name):
        return formats.read(Source(name, read_bytes(Path(name)), reading))
    if name in EXAMPLES:
        return [lambda: EXAMPLES[name].problem(name)]
    if pick := PICK.fullmatch(name):
        loaders, number = loaders_in(pick[1], reading), int(pick[2])
        if number >= len(loaders):
            raise InputError(f"{name}: its problems run from #0 to #{len(loaders) - 1}")
        return [loaders[number]]
    raise InputError(f"{name}: there is no such file or example{_suggestion(name)}")


def _suggestion(name: str) -> str:
    from difflib import get_close_matches

    return "".join(f"; did you mean {close}?" for close in get_close_matches(name, EXAMPLES, 1))
