"""Writes CSV in which no cell can become a spreadsheet formula or control a terminal."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Sequence

from anyangle.core.support.printable import printable


def as_csv(rows: Iterable[Sequence[object]]) -> str:
    """Return the rows as CSV. Text that looks like a formula gets a leading apostrophe."""
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows(map(_escape, row) for row in rows)
    return stream.getvalue()


def _escape(cell: object) -> object:
    if not isinstance(cell, str):
        return cell
    is_formula = cell.lstrip().startswith(("=", "+", "-", "@"))
    return printable(f"'{cell}" if is_formula else cell)
