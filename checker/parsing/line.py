"""The result of parsing one line, which the scanner passes to the later stages."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from anyangle.checker.parsing.topics import Topic

if TYPE_CHECKING:
    from anyangle.checker.parsing.output import PrintedVertex


class UnreadableError(Exception):
    """A line cannot be parsed. The user sees the error only if the line turns out to be needed."""


@dataclass(slots=True)
class ParsedLine:
    """One line of output, or consecutive lines that differ only in their numbers."""

    line: int
    """The number of the first line, counting from 1, or 0 for an item of a JSON array."""
    text: str
    topic: Topic | None = None
    """What the words on the line say that it lists."""
    label: str = ""
    """The words before the first vertex, in lower case."""
    vertices: list[PrintedVertex] = field(default_factory=list)
    error: str | None = None
    """Why the vertices could not be parsed, if they could not."""
    line_count: int = 1
    indent: int = 0
    is_heading: bool = False
    is_list: bool = False
    """Whether a single line names several vertices."""
    is_bare: bool = False
    """Whether the vertices are plain numbers, with no brackets."""
    is_understood: bool = False
    """Whether the line can be left out of the result without a "skipped" notice."""
    uses_labels: bool = False
    names_axes: bool = False
    unnamed_values: int = 0
    """How many numbers follow the vertex. Three are stored as g, h and f, and reordered later."""
    begins_search: bool = False
    is_trace_step: bool = False
    """Whether the line is a step of a JSON trace that anyangle wrote."""

    @property
    def has_vertices(self) -> bool:
        return bool(self.vertices or self.error)


def vertices_of(parsed_lines: list[ParsedLine]) -> list[PrintedVertex]:
    vertices: list[PrintedVertex] = []
    for parsed in parsed_lines:
        vertices += parsed.vertices
    return vertices
