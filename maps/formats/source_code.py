"""Find a maze and its endpoints in source code, without running it.

Many programs hold a table that is no map. A table is taken only if its name says that it is a map,
or if the file holds little else.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING, Any

from anyangle.core.notices import endpoint_notice
from anyangle.maps.formats.literals import COMMENT, STRING, TYPE, LiteralError, Parser
from anyangle.maps.text import MAX_TITLE_LINES, quoted

if TYPE_CHECKING:
    from anyangle.maps.formats.source import Source
    from anyangle.maps.text import TextFile

ASSIGNMENT = re.compile(
    rf"{COMMENT}|{STRING}|(?P<sign>(?<![-+*/|&^<>=!])=(?![=>])|(?<=[\w\]])(?= ?\(?\{{\s*\{{))"
)
DECLARED = re.compile(r"(\w+)((?: *\[[^\[\]]*\])*)(?: *:(?!:)[^=]*|:)? *\Z")
"""Matches the name and the sizes at the end of `int maze[3][4]` or `let maze: Vec<Vec<u8>>`."""
SEVERAL_NAMES = re.compile(r"\s*\w+(?:, *\w+)+ *")
CONSTANT = re.compile(
    r"(?:#define +(\w+) +|\b(\w+)(?:: *\w+)? *= *)(-?[0-9]{1,9}|'.'|\".\") *(?:[,;#]|//|$)", re.M
)
BARE_ROW = re.compile(
    rf"(?:{TYPE})?\{{\s*(?:[-0-9{{]|(?i:true|false)|(?:'.'|\".\")\s*,)"
    r"|vec!|new \w+ *\[|\"#{3,}\",\n"
)
BARE_MATLAB = re.compile(r"\[[^\[\];]*;\s*[^\s\[\]][^\[\]]*\][\s;]*\Z")
TABLE_START = re.compile(rf"\s*(?:[\w.]+\()?(?:{TYPE})?[\[{{](?:\s*(?:{TYPE})?[\[{{]|[0-9., ]+;)")
COMPUTED = re.compile(r".{0,200}(?:\bfor\b|\] *\*|\[\w+; *\w+\])")
STATEMENT_END = re.compile(rf" *(?:as const *)?(?:[;,)}}]|{COMMENT}|$)", re.M)
MAP_WORD = "(?:maze|grid|labyrinth|dungeon|terrain|occupancy|obstacles)"
EXACT_NAME = re.compile(rf"(?i){MAP_WORD}|map|board|level|world")
MAP_NAME = re.compile(
    rf"(?i).*{MAP_WORD}.*"
    r"|(?:my|the|game|tile|world|level|cost|test)?_?"
    r"(?:map|board|level|world|layout|matrix|cells|tiles|field|walls|room|costs?)s?(?:_?data)?_?\d*"
)
COORDINATE_NAME = re.compile(r"(?i).+(?:x|y|row|col|column|_r|_c)|width|height")
BARE_POINT = re.compile(r" *([0-9]{1,9}) *, *([0-9]{1,9}) *(?:#.*)?$", re.M)
NO_LOGIC = re.compile(r"[\W_]*|(?:import|from|using|use|package|#include)\b.*")
HEADER_GUARD = re.compile(r"^# *(?:ifndef|pragma)\b", re.M)
ROW_TOKENS = ("open", "type", "string", "number")
MAX_OTHER_LINES = 2
"""A table of any name may have this many lines of other code, such as a class and a method."""
MAX_ASSIGNMENTS = 2000
MAX_SYMBOLS = 4
STEPS = (-1, 0, 1)


@dataclass
class Assignment:
    name: str
    """The variable's name, or an empty string for a table that stands alone."""
    begin: int
    """The offset of the line on which the assignment begins."""
    end: int
    value: Any = None
    sizes: tuple[Any, ...] = ()
    is_matlab: bool = False
    error: LiteralError | None = None

    @property
    def is_named_as_map(self) -> bool:
        if MAP_NAME.fullmatch(self.name):
            return True
        # The cells tell `nmap` from `colormap` and `keymap`.
        symbols = {str(cell) for row in self.rows for cell in row}
        is_drawn = 0 < len(symbols) <= MAX_SYMBOLS and all(len(each) == 1 for each in symbols)
        return is_drawn and self.name.lower().endswith("map")

    @property
    def rows(self) -> list[Any]:
        rows = self.value.split() if isinstance(self.value, str) else self.value
        return [row for row in rows if isinstance(row, (list, str))] if type(rows) is list else []

    @property
    def size(self) -> int:
        return sum(map(len, self.rows))

    @property
    def can_be_map(self) -> bool:
        """Whether the table is more than one cell, as in `{{0}}`, and is no list of directions."""
        rows = self.rows
        is_steps = all(len(row) in (2, 3) and row[0] in STEPS and row[1] in STEPS for row in rows)
        is_directions = is_steps and any(-1 in (row[0], row[1]) for row in rows)
        return self.size != 1 and not (is_directions and not EXACT_NAME.fullmatch(self.name))

    @property
    def rank(self) -> tuple[bool, bool, bool, int]:
        """The highest is the map. A table that cannot be read may be the largest, so it wins."""
        is_exact = bool(EXACT_NAME.fullmatch(self.name))
        return is_exact, self.is_named_as_map, self.error is not None, self.size

    @property
    def is_table(self) -> bool:
        value = self.value
        if isinstance(value, str):
            return self.is_named_as_map and "\n" in value.strip()
        if isinstance(value, dict):
            return any(MAP_NAME.fullmatch(k) and isinstance(value[k], list) for k in value)
        if not (isinstance(value, list) and value):
            return self.error is not None
        if isinstance(value[0], str):
            is_even = len(value) > 1 and len({len(str(row)) for row in value}) == 1
            return len(value[0]) > 1 and (is_even or self.is_named_as_map)
        return isinstance(value[0], (list, dict))


def recognise(source: Source) -> bool:
    return any(each.is_table for each in _assignments(source.text))


def extract(source: Source) -> tuple[Any, dict[str, Any]] | None:
    """Return the maze and the variables that may give its endpoints, or None if it has no table."""
    text = source.text
    assignments = list(_assignments(text))
    tables = [each for each in assignments if each.is_table]
    if not tables:
        return None
    candidates = [each for each in tables if each.can_be_map] or tables
    maze, *others = sorted(candidates, key=lambda each: each.rank, reverse=True)
    others = [each for each in others if each.is_named_as_map == maze.is_named_as_map]
    if maze.error:
        raise text.error(_line_at(text, maze.error.offset), maze.error.cause)
    helpers = [each for each in tables if not each.can_be_map]
    code = _other_code(text, [maze, *helpers, *filter(_is_setting, assignments)])
    line = _line_at(text, maze.begin)
    # A script that opens with `m = [...]` is about that table, however long it goes on.
    is_subject = 0 < len(maze.name) <= 4 and line <= MAX_TITLE_LINES and code[:1] > [line]
    is_alone = len(code) <= MAX_OTHER_LINES and not others
    is_plausible = (is_alone or is_subject) and not HEADER_GUARD.search(text.content)
    if not (maze.is_named_as_map or is_plausible or source.reading.input_format):
        raise text.error(
            line,
            "this is source code, and no table in it is named as a map; "
            "if this table is one, name it maze or give --input-format code",
        )
    if others:
        names = quoted(", ".join(each.name for each in others))
        text.notices.append(f"line {line}: took {quoted(maze.name)} as the map, not {names}")
    changes = _changes(text, maze)
    if changes:
        more = f" (and {len(changes) - 1} more below)" if changes[1:] else ""
        text.notices.append(
            f"line {changes[0]}: skipped an assignment into {quoted(maze.name)}{more}, "
            "since code is not run"
        )
    if code := [number for number in code if number not in changes]:
        place = "after" if code[0] > line else "around"
        text.notices.append(f"line {code[0]}: skipped the code {place} the maze, which is not run")
    if maze.sizes and isinstance(maze.value, list) and isinstance(maze.value[0], list):
        height, width = len(maze.value), len(maze.value[0])
        if maze.sizes != (height, width):
            text.notices.append(
                f"line {line}: read the {height} rows of {width} that are written, "
                f"though {maze.sizes[0]} of {maze.sizes[1]} are declared"
            )
    if isinstance(maze.value, str):  # Blank lines keep the line numbers in messages true.
        maze.value = "\n" * (line - 1) + maze.value
    return maze.value, _settings(text, maze, assignments)


def _assignments(text: TextFile) -> Iterator[Assignment]:
    """Yield a table that stands alone at the top, and each variable that is given a literal."""
    content, offset = text.content, 0
    if bare := _bare_table(text):
        yield bare
        offset = bare.end
    if (bare and bare.error) or not ("=" in content or re.search(r"\{\s*\{", content)):
        return
    constants = {
        defined or name: value[1] if value[0] in "'\"" else int(value)
        for defined, name, value in CONSTANT.findall(content)
    }
    for _ in range(MAX_ASSIGNMENTS):
        sign = next((each for each in ASSIGNMENT.finditer(content, offset) if each.lastgroup), None)
        if sign is None:
            return
        begin, offset = content.rfind("\n", 0, sign.start()) + 1, sign.end() + (not sign[0])
        head = content[max(begin, sign.start() - 200) : sign.start()]
        if SEVERAL_NAMES.fullmatch(head):
            parser = Parser(content, sign.end(), constants)
            for name in head.split(","):
                found = Assignment(name.strip(), begin, offset)
                _read_value(found, parser, is_alone=False)
                if not (parser.accept(",") or found.value is not None):
                    break
                yield found
        elif not head.lstrip().startswith("def ") and (declared := DECLARED.search(head)):
            sizes = [
                int(size) if size.isdecimal() else constants.get(size)
                for size in re.findall(r"\[ *(\w*) *\]", declared[2])
            ]
            found = Assignment(declared[1], begin, offset)
            if len(sizes) == 2 and all(isinstance(size, int) and size > 0 for size in sizes):
                found.sizes = tuple(sizes)
            _read_value(found, Parser(content, sign.end(), constants))
            offset = max(offset, found.end)
            yield found


def _read_value(found: Assignment, parser: Parser, is_alone: bool = True) -> None:
    content, begin = parser.content, parser.offset
    if is_alone and (point := BARE_POINT.match(content, begin)):
        found.value, found.end = [int(point[1]), int(point[2])], point.end()
        return
    try:
        value = parser.value()
        if not STATEMENT_END.match(content, parser.offset):
            raise LiteralError(parser.offset, "code goes on to change this table, and is not run")
    except LiteralError as error:
        # A table that is computed, as by `[[0] * n for ...]`, must not hide one further down.
        is_written_out = TABLE_START.match(content, begin) and not COMPUTED.match(content, begin)
        found.error = error if found.is_named_as_map and is_written_out else None
        return
    if found.sizes and isinstance(value, list) and value:
        flat = [cell for row in value for cell in row] if parser.has_row_ends else value
        height, width = found.sizes
        if len(flat) == height * width and not isinstance(flat[0], list) and width > 1:
            value = [flat[at : at + width] for at in range(0, len(flat), width)]
    found.value, found.end = value, parser.offset
    found.is_matlab = parser.has_row_ends and "{" not in content[begin : parser.offset]


def _bare_table(text: TextFile) -> Assignment | None:
    """Return a table, or a run of rows, that has no declaration before it."""
    content = text.content
    top = islice(text.raw_lines(), MAX_TITLE_LINES)
    line = next((each for each in top if re.match(r'[\[{"]|vec!|new |.*[={]', each.text)), None)
    if line is None:
        return None
    begin = content.index(line.text[0], line.offset)
    if not (BARE_ROW.match(content, begin) or BARE_MATLAB.match(content, begin)):
        return None
    parser = Parser(content, begin, {})
    rows: list[Any] = []
    try:
        while not rows or ((token := parser.peek()) and token.lastgroup in ROW_TOKENS):
            rows.append(parser.value())
            parser.accept(",", ";")
    except LiteralError as error:
        return Assignment("", line.offset, begin, error=error)
    return Assignment("", line.offset, parser.offset, rows if rows[1:] else rows[0])


def _changes(text: TextFile, maze: Assignment) -> list[int]:
    """Return the lines below the table that assign into it, such as `grid[2][2] = 1`."""
    if not maze.name:
        return []
    index = r"\[(?:[^\[\]\n]|\[[^\[\]\n]*\])*\]|\((?:[^()\n]|\([^()\n]*\))*\)"
    change = re.compile(
        rf"{COMMENT}|{STRING}|(?P<change>\b{re.escape(maze.name)}(?: *(?:{index}))+"
        r" *(?:[-+*/|&^]?=(?![=>])|\+\+|--))"
    )
    lines, line, offset = set(), 1, 0
    for found in change.finditer(text.content, maze.end):
        if found["change"]:
            line += text.content.count("\n", offset, found.start())
            offset = found.start()
            lines.add(line)
    return sorted(lines)


def _is_setting(assignment: Assignment) -> bool:
    """Return whether a variable holds one number, one letter or a point."""
    value = assignment.value
    if isinstance(value, (list, dict)):
        numbers = value.values() if isinstance(value, dict) else value
        return len(value) in (2, 3) and all(isinstance(each, (int, float)) for each in numbers)
    return isinstance(value, int) or (isinstance(value, str) and len(value) == 1)


def _settings(text: TextFile, maze: Assignment, assignments: list[Assignment]) -> dict[str, Any]:
    """Return the points and coordinates, by name. Of two with one name, the less indented wins."""

    def indent(each: Assignment) -> int:
        head = text.content[each.begin : each.begin + 80]
        return len(head) - len(head.lstrip())

    settings = {
        each.name: each.value
        for each in sorted(filter(_is_setting, assignments), key=indent, reverse=True)
        if isinstance(each.value, (list, dict)) or COORDINATE_NAME.fullmatch(each.name)
    }
    if maze.is_matlab and settings:
        names = quoted(", ".join(settings))
        cause = f"skipped {names}, since MATLAB counts from 1; give --start X,Y and --goal X,Y"
        text.notices.append(endpoint_notice(f"{cause}, as column and row from 0"))
        return {}
    return settings


def _other_code(text: TextFile, used: list[Assignment]) -> list[int]:
    """Return the numbers of the lines that hold code besides these assignments and imports."""
    content, parts, offset = text.content, [], 0
    for each in sorted(used, key=lambda each: each.begin):
        begin = max(offset, each.begin)
        parts += [content[offset:begin], "\n" * content.count("\n", begin, each.end)]
        offset = max(begin, each.end)
    rest = "".join(parts) + content[offset:]
    rest = re.sub(rf"#define +\w+ +\d+|{COMMENT}", lambda found: "\n" * found[0].count("\n"), rest)
    lines = enumerate(rest.split("\n"), 1)
    return [number for number, line in lines if not NO_LOGIC.fullmatch(line.strip())]


def _line_at(text: TextFile, offset: int) -> int:
    return text.content.count("\n", 0, offset) + 1
