"""What one line of a program's output says."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from anyangle.checker.parsing.output import PrintedVertex


class UnreadableError(Exception):
    """Why a line cannot be read. It matters only if the line turns out to be wanted."""


@dataclass(slots=True)
class ParsedLine:
    """One line, or several in a row that differ only in their numbers."""

    line: int
    text: str
    topic: str | None = None
    """What its own words say that it lists: a key of `topics.TOPICS`."""
    label: str = ""
    """The words before its first vertex."""
    claims: list[PrintedVertex] = field(default_factory=list)
    fault: str | None = None
    lines: int = 1
    indent: int = 0
    is_heading: bool = False
    is_list: bool = False
    """It names several vertices."""
    is_bare: bool = False
    """Its vertices are plain numbers, with no brackets."""
    is_understood: bool = False
    """Leaving it out needs no notice."""
    by_labels: bool = False
    names_axes: bool = False
    unnamed_values: int = 0
    """How many numbers follow its vertex. Three are kept as g, h and f, whatever their order."""
    begins_search: bool = False

    @property
    def has_vertices(self) -> bool:
        return bool(self.claims or self.fault)


def claims_of(entries: list[ParsedLine]) -> list[PrintedVertex]:
    claims: list[PrintedVertex] = []
    for entry in entries:
        claims += entry.claims
    return claims
