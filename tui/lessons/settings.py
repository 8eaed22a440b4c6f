"""Reads the map and the search options that a lesson's step sets."""

from __future__ import annotations

import os
from collections.abc import Collection
from typing import TYPE_CHECKING, Any

from anyangle.core.catalog import AGENTS, ALGORITHMS
from anyangle.core.heuristics import HEURISTICS
from anyangle.core.labels import counted, parse_point
from anyangle.core.options import GAP_RULES, TIE_RULES, Options
from anyangle.core.problem import Grid, Problem
from anyangle.maps import load
from anyangle.maps.examples import EXAMPLES
from anyangle.tui.session.answers import parse_number

if TYPE_CHECKING:
    from anyangle.tui.lessons.document import Entry

CHOICES: dict[str, Collection[str]] = {
    "algo": ALGORITHMS,
    "agent": AGENTS,
    "heuristic": HEURISTICS,
    "ties": TIE_RULES,
    "gaps": GAP_RULES,
}
"""A lesson may name only what is built in, because FILE.py:name would run code."""
OPTIONS = (*CHOICES, "graph", "weight", "sight", "start", "goal")


def read_options(entry: Entry) -> Options:
    options = Options()
    for name, field in entry.fields(OPTIONS).items():
        with field.blamed() as text:
            value: Any = text
            if name in CHOICES:
                value = field.choice(CHOICES[name])
            elif name == "weight":
                value = parse_number(text)
            elif name == "sight":
                value = field.integer(1, 9999)
            options = options.but(**{name: value})
    return options


def read_map(entry: Entry) -> Problem:
    """Read the name of an example, a file's path from the lesson's folder, or an inline map."""
    if entry.is_text:
        with entry.blamed() as name:
            if name in EXAMPLES:
                return EXAMPLES[name].problem(name)
            return load(os.path.join(entry.path.parent, name))  # noqa: PTH118
    fields = entry.fields(("rows", "start", "goal", "vertices", "name"), ("rows", "start", "goal"))
    rows = fields["rows"].text().split()
    for number, row in enumerate(rows, 1):
        if set(row) - set(".#"):
            raise fields["rows"].error(f"row {number} may hold only . for free and # for a wall")
        if len(row) != len(rows[0]):
            raise fields["rows"].error(
                f"row {number} has {counted(len(row), 'cell')}, but the first has {len(rows[0])}"
            )
    on_cells = "vertices" in fields and fields["vertices"].choice(("corners", "cells")) == "cells"
    with fields["rows"].located():
        grid = Grid([[cell == "#" for cell in row] for row in rows], origin=0 if on_cells else 1)
    ends = []
    for role in "start", "goal":
        with fields[role].blamed() as text:
            ends.append(parse_point(text, grid))
    name = fields["name"].text() if "name" in fields else "lesson"
    with entry.located():
        if on_cells:
            return Problem(grid, ends[0], ends[1], name, "cell4", "closed")
        return Problem(grid, ends[0], ends[1], name)
