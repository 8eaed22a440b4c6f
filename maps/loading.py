"""From a name to a problem, and back to a file."""

from __future__ import annotations

import os
from pathlib import Path

from anyangle.core.errors import InputError
from anyangle.core.problem import Problem
from anyangle.maps.examples import EXAMPLES
from anyangle.maps.files import atomic_write, read_bytes
from anyangle.maps.formats import assignment
from anyangle.maps.formats.text import Text


def load(source: str | os.PathLike[str]) -> Problem:
    """Read a map file, or a bundled example by its name. A file of that name wins."""
    name = os.fspath(source)
    if not os.path.lexists(name):
        if name in EXAMPLES:
            return EXAMPLES[name].problem(name)
        raise InputError(f"{name}: there is no such file or example{_suggestion(name)}")
    return assignment.read(Text(name, read_bytes(Path(name))))


def _suggestion(name: str) -> str:
    from difflib import get_close_matches

    return "".join(f"; did you mean {close}?" for close in get_close_matches(name, EXAMPLES, 1))


def save(problem: Problem, path: str | os.PathLike[str], *, overwrite: bool = False) -> None:
    """Write a problem in the assignment format."""
    with atomic_write(Path(path), overwrite) as stream:
        stream.write(assignment.write(problem))
