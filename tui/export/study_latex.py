"""Lays out a study's summary as LaTeX tables that fit an article's page and need no package."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from textwrap import wrap
from typing import TYPE_CHECKING

from anyangle.core.studies.pairing import omissions, summarise
from anyangle.tui.export.study_tables import KEY, extra_table, measure_tables
from anyangle.tui.painters.tables import Rows, as_latex, for_latex

if TYPE_CHECKING:
    from anyangle.core.studies.study import RunRecord, Study

LINE_WIDTH = 70
"""How many digits of small type fit across an article's page, at 10, 11 or 12 points."""
COLUMN_GAP = 1.75
"""The padding of a column, in digits."""
MAX_LINES = 38
"""A tabular cannot break across pages, so one with more lines than this is split."""


def latex_summary(study: Study, runs: Sequence[RunRecord]) -> str:
    summary = summarise(study, runs)
    tables = filter(None, [*measure_tables(summary, stand_alone=True), extra_table(study, runs)])
    notes = omissions(study, runs)
    if any(row["equal"] is not None for row in summary):
        notes.append(KEY)
    parts = [
        "\\begin{center}\\small\\setlength{\\tabcolsep}{4pt}\n"
        + as_latex(page, 1, heading_lines)
        + "\\end{center}\n"
        for table in tables
        for page, heading_lines in _pages(table)
    ]
    parts += [f"\\begin{{flushleft}}\n{for_latex(note)}\n\\end{{flushleft}}\n" for note in notes]
    return "\n".join(parts)


def _width(text: str) -> float:
    """Estimate the width of text in Computer Modern, in digits."""
    return sum(
        0.7 if each in " .,-:fijlrst" else 1.6 if each.isupper() or each in "mw+±%<=" else 1.05
        for each in text
    )


def _pages(table: Rows) -> Iterator[tuple[Rows, int]]:
    """Wrap the names in the first column to the room left, and split the table into pages.

    Each page comes with the number of its lines that are the heading.
    """
    _, *widths = (max(map(_width, column)) + COLUMN_GAP for column in zip(*table, strict=True))
    room = max(LINE_WIDTH - COLUMN_GAP - sum(widths), 10)

    def lines_of(row: Sequence[str]) -> list[list[str]]:
        letters = int(room * len(row[0]) / max(_width(row[0]), 1))
        first, *rest = wrap(row[0], max(letters, 1)) or [""]
        return [[first, *row[1:]], *([line] + [""] * len(widths) for line in rest)]

    heading, *rows = map(lines_of, table)
    page = list(heading)
    for lines in rows:
        if len(page) + len(lines) > MAX_LINES and page != heading:
            yield page, len(heading)
            page = list(heading)
        page += lines
    yield page, len(heading)
