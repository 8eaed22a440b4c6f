"""Formats the runs of a study as a sortable table that fits a given width."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from rich.cells import cell_len
from rich.text import Text

from anyangle.core.support.printable import printable
from anyangle.tui.export.study_tables import number
from anyangle.tui.painters import tables

if TYPE_CHECKING:
    from anyangle.core.studies.study import RunRecord, Study
    from anyangle.tui.painters.theme import Theme

SHORT_NAMES = {
    "milliseconds": "ms",
    "heading_changes": "turns",
    "los_checks": "sight",
    "excess": "excess %",
    "expansions": "expanded",
    "reexpansions": "again",
    "exact_goals": "exact %",
    "megabytes": "MB",
}
MIN_NAME_WIDTH = 9
"""The map and configuration columns are never shortened below this many characters."""


class RunTable:
    def __init__(self, study: Study, runs: Sequence[RunRecord]) -> None:
        self.runs, self.columns = runs, ["map", "configuration", *study.measures]
        self.column, self.descending = 0, False

    def order(self) -> list[int]:
        """Return the indices of the runs in sorted order. Runs that lack the value come last."""
        key = self.columns[self.column]
        values = {at: at if key == "map" else run.get(key) for at, run in enumerate(self.runs)}
        known = {at: value for at, value in values.items() if value is not None}
        ranked = sorted(known, key=lambda at: known[at], reverse=self.descending)
        return ranked + [at for at in values if at not in known]

    def lines(self, theme: Theme, width: int) -> list[Text]:
        """Return the heading, followed by one line for each run in sorted order."""
        heading = [SHORT_NAMES.get(name, name.replace("_", " ")) for name in self.columns]
        heading[self.column] += "↓" if self.descending else "↑"
        rows = [heading, *(self._cells(self.runs[at]) for at in self.order())]
        widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
        for _ in range(sum(widths) + 2 * (len(widths) - 1) - width):
            wider = 0 if widths[0] >= widths[1] else 1
            widths[wider] = max(widths[wider] - 1, MIN_NAME_WIDTH)
        for row in rows:
            row[1] = _shorten(row[1], widths[1], keep=5)
            row[0] = _shorten(row[0], widths[0], keep=0)
        return tables.as_lines(rows, theme, 2)

    def _cells(self, run: RunRecord) -> list[str]:
        missing = "" if run["found"] else "no path"
        values = (number(run.get(measure)) or missing for measure in self.columns[2:])
        return [printable(run["map"]), run["configuration"], *values]


def _shorten(text: str, width: int, keep: int) -> str:
    """Shorten text to `width`, keeping its first `keep` characters and its end.

    The end is kept because names differ mostly there.
    """
    if cell_len(text) <= width:
        return text
    tail = text[keep:]
    while cell_len(tail) > width - keep - 1:
        tail = tail[1:]
    return f"{text[:keep]}…{tail}"
