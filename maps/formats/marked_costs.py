"""Read a table of costs in which letters mark the endpoints, such as `S19` above `11E`."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

import numpy as np

from anyangle.maps.formats import cells
from anyangle.maps.formats.cell_words import replace_cell_words
from anyangle.maps.formats.row import VALUE
from anyangle.maps.text import SEPARATORS, quoted

if TYPE_CHECKING:
    from anyangle.core.problem import Point, Problem
    from anyangle.maps.text import TextFile

STARTS, GOALS, WALLS = frozenset("SsAa"), frozenset("EeGgTtFf"), frozenset("#Xx@")
MARKS = STARTS | GOALS
CELL_RUN = re.compile(f"[0-9{''.join(MARKS | WALLS)}]+")
WORD = re.compile("[A-Za-z]{3}")
MARK_COST = 1.0


def read(text: TextFile) -> Problem | None:
    """Return the problem, or None if the text is not costs with a letter for an endpoint."""
    if not any(mark in text.content for mark in MARKS):
        return None
    notice_count = len(text.notices)
    rows = _rows(text)
    if not any(MARKS.intersection(row) for row in rows.values()):
        del text.notices[notice_count:]
        return None
    numbers, table = list(rows), list(rows.values())
    text.check_size(None, len(table[0]), len(table))
    for number, row in rows.items():
        if len(row) != len(table[0]):
            cause = f"this row has {len(row)} cells, but line {numbers[0]} has {len(table[0])}"
            raise text.error(number, cause)

    def endpoint(role: str, marks: frozenset[str]) -> Point | None:
        places = [(x, y) for y, row in enumerate(table) for x, at in enumerate(row) if at in marks]
        if len(places) > 1:
            cause = f"there is a {role} at {places[0]} and another at {places[1]}"
            raise text.error(numbers[places[1][1]], cause)
        return places[0] if places else None

    start, goal = endpoint("start", STARTS), endpoint("goal", GOALS)
    cost_of = dict.fromkeys(MARKS, MARK_COST) | dict.fromkeys(WALLS, 0.0)
    costs = np.array([[float(cost_of.get(cell, cell)) for cell in row] for row in table])
    text.notices.append(f"took {MARK_COST:g} as the cost of each cell that marks an endpoint")
    return cells.from_costs(costs, lambda y, cause: text.error(numbers[y], cause), start, goal)


def _rows(text: TextFile) -> dict[int, list[str]]:
    """Return the cells of each row by line number, or no rows if a line holds something else."""
    raw_lines = text.content.split("\n")
    replace_cell_words(text, raw_lines)
    rows: dict[int, list[str]] = {}
    for number, raw in enumerate(raw_lines, 1):
        tokens = raw.translate(SEPARATORS).split()
        if len(tokens) == 1 and CELL_RUN.fullmatch(tokens[0]):
            tokens = list(tokens[0])
        if all(each in MARKS or each in WALLS or VALUE.fullmatch(each) for each in set(tokens)):
            if re.search(r"[,;] *[,;]", raw):
                return {}
            if tokens:
                rows[number] = tokens
        elif rows or "=" in raw or not WORD.search(raw) or sum(map(str.isdigit, tokens)) > 1:
            return {}
        else:
            text.notices.append(f"line {number}: took {quoted(raw.strip())} as a title")
    return rows
