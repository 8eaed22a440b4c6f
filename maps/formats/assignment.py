"""Read and write the any-angle assignment's format.

The first three lines give the start, the goal and the size. Each later line is `x y blocked`.
"""

from __future__ import annotations

import re
from itertools import islice, takewhile
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.problem import Grid, Problem
from anyangle.maps.formats.titles import check_no_setting
from anyangle.maps.text import NUMBER, quoted

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.maps.formats.source import Loader, Source
    from anyangle.maps.text import Line, TextFile

HEADER = ("the start as `x y`", "the goal as `x y`", "the size as `columns rows`")
DRAWN_ROW = re.compile(r"[#%.SGABTEP ]{3,}")
LABELLED_CELL = re.compile(r"\D+ [0-9]+ [0-9]+ [01]")
CELL = "a cell as `x y blocked`"


def recognise(source: Source) -> bool:
    """Return whether the file begins with pairs of numbers that form this format's header.

    A matrix of two columns, and a matrix with its size above it, also begin with pairs, so both are
    ruled out here.
    """
    text = source.text
    first = text.first_line(lambda line: line.is_numbers)
    lines = list(islice(text.lines(first), 500)) if first else []
    pairs = [_is_pair(line) for line in lines]
    if sum(pairs[:3]) < 2 or (source.reading.costs and all(pairs)):
        return False
    if _is_sparse_csv(lines) or _precedes_ascii_art(text, lines):
        return False
    if not all(pairs):
        return len(lines) < 4 or lines[3].is_numbers or len(lines[3].tokens) > 1
    numbers = [float(token) for line in lines for token in line.tokens]
    marks = [number for number in numbers if number not in (0, 1)]
    is_matrix = not marks or (len(marks) == len(set(marks)) == 2)
    return not is_matrix or (len(lines) == 3 and bool(marks) and min(numbers) > 0)


def _precedes_ascii_art(text: TextFile, lines: list[Line]) -> bool:
    """Return whether the pairs of numbers are followed by an ASCII-art maze.

    This reads the raw lines, because rows that begin with `#` would be skipped as comments.
    """
    if any(line.is_numbers for line in lines[3:]):
        return False
    last = [line for line in lines[:3] if line.is_numbers][-1]
    below = [line.text for line in islice(text.raw_lines(last), 1, 4)]
    is_drawn = len(below) == 3 and all(map(DRAWN_ROW.fullmatch, below))
    return is_drawn and len(set(map(len, below))) == 1 and len(set(below)) > 1


def _is_sparse_csv(lines: list[Line]) -> bool:
    """Return whether this is a CSV of ones and empty fields, whose rows can look like pairs."""
    numbers = {token for line in lines for token in line.tokens if NUMBER.fullmatch(token)}
    return numbers == {"1"} and any(line.text.count(",") > 1 for line in lines)


def _is_pair(line: Line) -> bool:
    """Return whether a line is two numbers. `0 0 # 0` is not, because its `#` is a wall."""
    has_walls = "#" in line.text and set(line.text) <= set("0#,; \t")
    return line.is_numbers and len(line.tokens) == 2 and not has_walls


def read(source: Source) -> list[Loader]:
    text = source.text
    first = text.first_line(_is_data)
    if first is None:
        raise text.error(next(text.lines(), None), f"expected {HEADER[0]}, but found no numbers")
    _skip_title(text, first)
    lines = list(islice(text.lines(first), 4))
    header = [text.integers(line, 2, meaning) for line, meaning in zip(lines, HEADER, strict=False)]
    if len(header) < 3:
        raise text.error(lines[-1], f"the file ends here, without {HEADER[len(header)]}")
    start, goal, (width, height) = header
    text.check_size(lines[2], width, height)

    if len(lines) > 3:
        grid = _read_cells(text, lines[3], width, height)
    else:
        grid = Grid(np.zeros((height, width)), origin=1)
        text.notices.append(f"no cells are listed; took all {width * height} as free")
    low = grid.origin
    for role, (x, y), line in ("start", start, lines[0]), ("goal", goal, lines[1]):
        if not (low <= x <= width + low and low <= y <= height + low):
            hint = "; to count from 0, list a cell at 0, as `0 0 0`"
            raise text.error(
                line,
                f"the {role} ({x}, {y}) is off the map: corners run from "
                f"({low}, {low}) to ({width + low}, {height + low})"
                + (hint if low > 0 and 0 in (x, y) else ""),
            )
    return source.only(Problem(grid, tuple(start), tuple(goal)))


def _skip_title(text: TextFile, first: Line) -> None:
    """Skip the lines above the start, unless one holds a cell or changes what the cells mean."""
    for line in takewhile(lambda line: line.number < first.number, text.raw_lines()):
        check_no_setting(text, line, costs=False)
        if LABELLED_CELL.fullmatch(" ".join(line.tokens)):
            raise text.error(line, f"expected {HEADER[0]}, but found {quoted(line.text)}")
    text.note_title(first)


def _is_data(line: Line) -> bool:
    """Return whether a line is data, rather than a title such as `2024 grid`."""
    return bool(NUMBER.fullmatch(line.tokens[0])) and not re.search(
        "[a-zA-Z]{2}", line.after(1).text
    )


def _read_cells(text: TextFile, first: Line, width: int, height: int) -> Grid:
    """Parse the `x y blocked` lines. Cells count from 1, unless some coordinate is 0."""
    table = text.table(first, 3, CELL)
    x, y, state = table.T

    def line_where(wrong: NDArray[np.bool_]) -> tuple[Line, str]:
        row = wrong.argmax()
        return text.line_of_row(first, row), f"cell ({x[row]:.10g}, {y[row]:.10g})"

    if (wrong := (x != np.floor(x)) | (y != np.floor(y))).any():
        line, cell = line_where(wrong)
        raise text.error(line, f"{cell} needs whole coordinates")
    if (wrong := (state != 0) & (state != 1)).any():
        line, cell = line_where(wrong)
        raise text.error(line, f"{cell} must be 0 (free) or 1 (blocked), not {line.tokens[2]}")

    origin = 0 if (zero := (x == 0) | (y == 0)).any() else 1
    if (wrong := _outside(x - origin, y - origin, width, height)).any():
        line, cell = line_where(wrong)
        cause = f"{cell} lies outside the stated {width} columns and {height} rows"
        if not _outside(x - origin, y - origin, height, width).any():
            cause += "; columns and rows look swapped"
        elif origin == 0:
            cause += f", counted from 0 as on line {line_where(zero)[0].number}"
        raise text.error(line, cause)
    if origin == 0:
        text.notices.append("cells are counted from 0, so the start and the goal are too")

    index = ((y - origin) * width + x - origin).astype(np.intp)
    blocked, free = np.zeros((2, width * height), bool)
    blocked[index[state == 1]] = True
    free[index[state == 0]] = True
    if (wrong := blocked[index] & free[index]).any():
        same_cell = index == index[wrong.argmax()]
        earlier, cell = line_where(same_cell)
        later, _ = line_where(same_cell & (state != state[wrong.argmax()]))
        raise text.error(later, f"{cell} contradicts line {earlier.number}: blocked or free?")
    if missing := width * height - np.count_nonzero(blocked | free):
        text.notices.append(
            f"{missing} of {width * height} cells are not listed; took them as free"
        )
    return Grid(blocked.reshape(height, width), origin)


def _outside(
    x: NDArray[np.float64], y: NDArray[np.float64], width: int, height: int
) -> NDArray[np.bool_]:
    return (x < 0) | (x >= width) | (y < 0) | (y >= height)


def write(problem: Problem) -> bytes:
    """Serialise a problem column by column. Coordinates in the file always count from 1."""
    grid = problem.grid
    shift = 1 - grid.origin
    parts = [f"{x + shift} {y + shift}\n" for x, y in (problem.start, problem.goal)]
    parts.append(f"{grid.width} {grid.height}\n")
    endings = np.array([[f" {y + 1} {state}\n" for y in range(grid.height)] for state in (0, 1)])
    for x, column in enumerate(grid.blocked.T, 1):
        parts.append(str(x).join(["", *np.where(column, endings[1], endings[0]).tolist()]))
    return "".join(parts).encode()
