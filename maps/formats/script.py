"""A maze at the top of a Python script. Nothing in it is run."""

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
    """Where the next statement begins, if the maze is given a name."""
    content = text.content
    is_named = "=" in content[content.rfind("\n", 0, beginning) + 1 : beginning]
    for found in STATEMENT.finditer(content, beginning) if is_named else ():
        if not found[0].startswith(("True", "False", "inf", "None", "dtype")):
            return found.start()
    return len(content)


def points_after(text: TextFile, end: int) -> dict[str, list[int]]:
    """Such as `start = (3, 1)`."""
    rest = text.content[end:]
    if code := STATEMENT.search(others := POINT.sub("", rest)):
        number = text.content.count("\n", 0, end) + others.count("\n", 0, code.start()) + 1
        text.notices.append(f"line {number}: skipped the code after the maze, which is not run")
    return {name: [int(x), int(y)] for name, x, y in POINT.findall(rest)}
