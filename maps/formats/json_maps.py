"""Read and write JSON maps: one maze, a list of mazes, or anyangle's own format (`native.py`).

A literal from source code (`source_code.py`) has the same structure, so it is converted here too.
"""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, islice, takewhile
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.labels import counted
from anyangle.core.problem import MAX_SIDE, Problem, check_size
from anyangle.maps.formats import cells, matrix, native, source_code
from anyangle.maps.formats.endpoint_keys import MAZE_KEYS, normalise_key, with_named_endpoints
from anyangle.maps.formats.literals import LiteralError, Parser
from anyangle.maps.text import MAX_TITLE_LINES

if TYPE_CHECKING:
    from anyangle.maps.formats.source import Loader, Source
    from anyangle.maps.text import TextFile

JSON_START = re.compile(
    r"[ \t]*(?P<name>(?:\w+ *= *)?)(?:[\w.]+\()?"
    r"(?:\{\s*(?:\"|\}|//|#)|\[\s*(?:(?://|#).*\n\s*)*[\[{\"'\]])"
)
END_OF_MAZE = re.compile(r"\]\s*\]|\}")


def recognise(source: Source) -> bool:
    return find_json_start(source.text) is not None


def find_json_start(text: TextFile) -> int | None:
    """Return the offset at which the JSON begins, after any title or `maze =`, or None."""
    top = islice(text.raw_lines(), MAX_TITLE_LINES)
    for line in top:
        if found := JSON_START.match(text.content, line.offset):
            return found.end("name")
        if line.text[0] in "[{":
            break
    return None


def parse(text: TextFile, beginning: int = 0) -> Any:
    """Parse strict JSON, falling back to the looser syntax of source code."""
    content = text.content
    try:
        return json.loads(content[beginning:])
    except json.JSONDecodeError:
        parser = Parser(content, beginning, {})
    except (RecursionError, ValueError):
        raise text.error(None, "this JSON is nested too deeply, or a number is too long") from None
    try:
        value = parser.value()
        parser.accept(";", ",")
        if extra := parser.peek():
            raise LiteralError(extra.start(), "there is more after the last bracket")
    except LiteralError as error:
        line = content.count("\n", 0, error.offset) + 1
        raise text.error(line, f"this is not valid JSON: {error.cause}") from None
    return value


def _check_row_count(text: TextFile) -> None:
    """Reject a maze with too many rows before parsing allocates a list for each row.

    The native format is exempt, because its meshes have long lists of vertices.
    """
    content, limit = text.content, 4 * MAX_SIDE
    if content.count("[") <= limit or '"format"' in content:
        return
    begin = 0
    for end in chain((found.end() for found in END_OF_MAZE.finditer(content)), [len(content)]):
        if content.count("]", begin, end) > limit:
            raise text.error(None, f"this map is too large: it may have {MAX_SIDE} rows")
        begin = end


def read(source: Source) -> list[Loader]:
    text = source.text
    _check_row_count(text)
    value, shared = source_code.extract(source) or (_parse_below_title(text), {})
    if _is_line_drawing(value):
        value = "\n".join(value)
    if isinstance(value, str) and "\n" in value:
        drawing = replace(source, data=value.encode())
        problem = matrix.read(drawing)[0]()
        return [lambda: with_named_endpoints(problem, shared) if shared else problem]
    if isinstance(value, dict) and "format" not in value:
        key = _maze_key(value)
        if key is not None and _is_list_of_mazes(value[key]):
            shared |= {name: value[name] for name in value if name != key}
            value = value[key]
    if not _is_list_of_mazes(value):
        return source.only(_parse_problem(source, source.name, value, shared))
    return [partial(_load_numbered, source, at, maze, shared) for at, maze in enumerate(value)]


def _is_line_drawing(rows: Any) -> bool:
    """Return whether the rows are strings like `+-+`, whose walls only their shape identifies."""
    are_strings = isinstance(rows, list) and all(isinstance(row, str) for row in rows)
    return are_strings and any("|" in row or "│" in row for row in rows)


def _parse_below_title(text: TextFile) -> Any:
    beginning = find_json_start(text) or 0
    if beginning:
        text.note_title([*takewhile(lambda line: line.offset <= beginning, text.raw_lines())][-1])
    return parse(text, beginning)


def _maze_key(value: dict[str, Any]) -> str | None:
    keys = {normalise_key(key): key for key in value if isinstance(value[key], (list, dict))}
    return next((keys[name] for name in MAZE_KEYS if name in keys), None)


def _is_list_of_mazes(value: Any) -> bool:
    if not (isinstance(value, list) and value):
        return False
    first = value[0]
    row = first[0] if isinstance(first, list) and first else None
    return (
        isinstance(first, dict) or isinstance(row, list) or (isinstance(row, str) and len(row) > 1)
    )


def _load_numbered(source: Source, number: int, maze: Any, shared: dict[str, Any]) -> Problem:
    name = f"{source.name}#{number}"
    problem = _parse_problem(source, name, maze, shared)
    return replace(problem, name=name, notices=(*source.notices, *problem.notices))


def _parse_problem(source: Source, name: str, value: Any, parts: dict[str, Any]) -> Problem:
    """Convert one JSON value to a problem.

    `parts` holds the entries of the enclosing objects, which may give the endpoints.
    """
    try:
        if isinstance(value, dict) and "format" in value:
            return native.from_json(value)
        while isinstance(value, dict):
            key = _maze_key(value)
            if key is None:
                raise InputError(
                    f"this object holds no maze: expected a key among {', '.join(MAZE_KEYS[:7])}"
                )
            parts, value = parts | value, value[key]
        if rows := _split_flat_list(value, parts):
            problem = _parse_maze(source, rows)
            notice = f"cut the list into rows of {len(rows[0])}, and took the first as the top"
            problem = replace(problem, notices=(notice, *problem.notices))
        else:
            problem = _parse_maze(source, value)
        return with_named_endpoints(problem, parts) if parts else problem
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _split_flat_list(flat: Any, parts: dict[str, Any]) -> list[Any]:
    """Split a flat list of cells into rows, as a ROS OccupancyGrid requires.

    Return an empty list unless the list is flat and `parts` gives a width and a height.
    """
    size = parts["info"] if isinstance(parts.get("info"), dict) else parts
    width, height = size.get("width"), size.get("height")
    is_flat = isinstance(flat, list) and flat and isinstance(flat[0], (int, float))
    if not (is_flat and isinstance(width, int) and isinstance(height, int)):
        return []
    check_size(width, height)
    if len(flat) != width * height:
        raise InputError(f"the size is {width}x{height}, but the list has {len(flat)} cells")
    return [flat[at : at + width] for at in range(0, len(flat), width)]


def _parse_maze(source: Source, rows: Any) -> Problem:
    def row_error(row: int, cause: str) -> InputError:
        return InputError(f"row {row}: {cause}")

    if not (isinstance(rows, list) and rows and all(isinstance(row, (list, str)) for row in rows)):
        raise InputError("expected a maze, as a list of rows")
    for number, row in enumerate(rows):
        if len(row) != len(rows[0]):
            has = counted(len(row), "cell")
            raise row_error(number, f"it has {has}, but the first has {len(rows[0])}")
    check_size(len(rows[0]), len(rows))
    if isinstance(rows[0][0], str):
        for number, row in enumerate(rows):
            if not all(isinstance(cell, str) and len(cell) == 1 for cell in row):
                raise row_error(number, "each cell must be one letter, as in the first row")
        return cells.from_letters(["".join(row) for row in rows], row_error, source.reading)
    for number, row in enumerate(rows):
        if not set(map(type, row)) <= {int, float, bool}:
            raise row_error(number, "each cell must be a number")
    try:
        table = np.array(rows, float)
    except OverflowError:
        raise InputError("the maze holds a number that is too large") from None
    return cells.from_numbers(table, row_error, source.reading)


def write(problem: Problem) -> bytes:
    return json.dumps(native.to_json(problem)).encode() + b"\n"


def write_many(problems: Sequence[Problem]) -> bytes:
    return b"[\n" + b",\n".join(write(problem).rstrip() for problem in problems) + b"\n]\n"


def write_mazes(problems: Sequence[Problem]) -> bytes:
    """Serialise a plain list of matrices. Endpoints at the default corners are not marked."""
    tables = [
        np.asarray(each.grid.blocked, int)
        if (each.start, each.goal) == cells.corners_of(each.grid)
        else cells.to_numbers(each)
        for each in problems
    ]
    return json.dumps([table.tolist() for table in tables]).encode() + b"\n"
