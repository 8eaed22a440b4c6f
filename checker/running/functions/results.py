"""What one call of the user's function gave: a path and expansions, or an error."""

from __future__ import annotations

import linecache
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path

from anyangle.checker.judging.cases import Case
from anyangle.checker.judging.conventions import Convention
from anyangle.checker.parsing.output import PrintedVertex, ProgramOutput
from anyangle.checker.running.functions.contract import Cell
from anyangle.checker.running.program import CannotStartError
from anyangle.core.solving.query import Query
from anyangle.core.support.printable import printable

ROW_FIRST = Convention(origin=0, row_first=True)


class NotRunError(CannotStartError):
    """The function cannot be loaded or called, so nothing is known about its search."""

    def __init__(self, reason: str, adapter: str = "") -> None:
        super().__init__(reason)
        self.adapter = adapter
        """Instructions for writing an adapter, if one would help."""


@dataclass(frozen=True)
class Raised:
    """An exception, with the innermost line of the user's own code."""

    kind: str
    text: str
    file: str
    line: int

    @property
    def place(self) -> str:
        name = printable(Path(self.file).name)
        return f"line {self.line} of {name}" if self.line else name

    @property
    def source(self) -> str:
        linecache.checkcache(self.file)
        return printable(linecache.getline(self.file, self.line).strip())

    @property
    def summary(self) -> str:
        if self.kind == "EOFError":
            return "it waits for input"
        if self.kind == "Overtime":
            return "it did not end"
        return printable(f"{self.kind}: {self.text}" if self.text else self.kind)

    def __str__(self) -> str:
        return f"{self.place}: {self.summary}"


@dataclass(frozen=True)
class ReportedExpansion:
    cell: Cell
    file: str
    line: int
    values: Mapping[str, float] = field(default_factory=dict)
    """Those of g, h and f that the tracer is sure of."""


@dataclass(frozen=True)
class FunctionRun:
    """One call. Cells are (row, column), counting from 0."""

    path: Sequence[Cell] | None
    """The path from the start, [] for no path, or None if the call failed."""
    expansions: Sequence[ReportedExpansion] | None = None
    """None if the search could not be followed."""
    followed: str | None = None
    """What was followed, such as "`current` at line 23"."""
    error: str | None = None
    """How the call failed, as a phrase that follows "The program"."""
    raised: Raised | None = None
    """The exception that ended the call. With an empty path, it was taken to mean no path."""
    returned: str | None = None
    """The result, abbreviated, if it is not a path."""
    has_hung: bool = False
    seconds: float = 0.0

    @property
    def output(self) -> ProgramOutput:
        """The run as a command would have printed it. Each `line` is a line of the source."""
        expansions = [
            PrintedVertex(each.cell, each.line, {k: _exact(v) for k, v in each.values.items()})
            for each in self.expansions or ()
        ]
        path = None if self.path is None else list(map(PrintedVertex, self.path))
        return ProgramOutput(expansions or None, path, is_traced=True)

    def case(self, query: Query) -> Case:
        """Return the run in the map's own coordinates. Its messages use (row, column)."""
        return ROW_FIRST.applied(Case(query, self.output))


def _exact(value: float) -> Decimal:
    """Convert with six decimals, or else a whole number would count as a rounded one."""
    return Decimal(f"{value:.6f}")
