"""Find a maze and its endpoints in the assignments of a Python script, without running it."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from anyangle.maps.text import TextFile

STATEMENT = re.compile(r"^[A-Za-z_]\w*(?: *[=(\[.,]| \w)", re.MULTILINE)
POINT = re.compile(
    r"^(\w+) *= *[(\[]? *([0-9]{1,9}) *, *([0-9]{1,9})(?: *[)\]])? *(?:#.*)?$", re.MULTILINE
)


def end_of_maze(text: TextFile, beginning: int) -> int:
    """Return the offset of the statement after `maze = ...`, or else the end of the text."""
    content = text.content
    is_named = "=" in content[content.rfind("\n", 0, beginning) + 1 : beginning]
    for found in STATEMENT.finditer(content, beginning) if is_named else ():
        if not found[0].startswith(("True", "False", "inf", "None", "dtype")):
            return found.start()
    return len(content)


def points_after(text: TextFile, end: int) -> dict[str, list[int]]:
    """Return the points assigned after the maze, such as `start = (3, 1)`, by name."""
    rest = text.content[end:]
    if code := STATEMENT.search(others := POINT.sub("", rest)):
        number = text.content.count("\n", 0, end) + others.count("\n", 0, code.start()) + 1
        text.notices.append(f"line {number}: skipped the code after the maze, which is not run")
    return {name: [int(x), int(y)] for name, x, y in POINT.findall(rest)}
