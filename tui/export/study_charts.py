"""Draws a study's charts with text characters, so that they can be read in a terminal."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
from rich.text import Text

from anyangle.core.studies.study import MEASURES
from anyangle.core.support.printable import printable
from anyangle.tui.export.study_series import Curves, Points
from anyangle.tui.export.study_tables import difference, difference_title, label, number
from anyangle.tui.export.trace import prose
from anyangle.tui.painters import tables
from anyangle.tui.painters.characters.canvas import Canvas
from anyangle.tui.painters.theme import Ink, Theme

if TYPE_CHECKING:
    from anyangle.core.studies.pairing import Sample, SummaryRow
    from anyangle.core.studies.study import RunRecord

PAIRED_KEY = (
    "Each dot is the difference on one map, and ^ tops a pile that is too tall to show. "
    "Under them, [=*=] is the mean with its 95% interval. The upright line is zero."
)


def paired(samples: Sequence[Sample], theme: Theme, width: int) -> Iterator[Text]:
    """Draw a dot plot of the differences from the baseline. The samples must share one measure."""
    rows, width = [each.row() for each in samples], max(min(width, 100), 20)
    spans = [
        (row["difference"] - (margin := row["difference_margin"] or 0), row["difference"] + margin)
        for row in rows
    ]
    values = [0, *(value for each in (*spans, *(s.differences for s in samples)) for value in each)]
    low, high = min(values), max(values)
    title = difference_title(samples)
    if low == high:
        yield from prose(f"{title}: 0 on every map", theme, width, Ink.TITLE)
        return
    yield from prose(title, theme, width, Ink.TITLE)
    scale = (width - 5) / (high - low)
    zero = 1 + math.ceil(-low * scale)

    def column(value: float) -> int:
        """Return a value's column, rounded away from zero.

        An interval therefore touches the zero line only if it contains zero.
        """
        return zero + int(math.copysign(math.ceil(abs(value) * scale), value))

    for sample, row, (first, last) in zip(samples, rows, spans, strict=True):
        said = difference(row).replace("±", "+-" if theme.ascii else "±")
        yield from prose(f"{label(row)}: {said}", theme, width)
        piles = Counter(map(column, sample.differences))
        height = min(math.ceil(max(piles.values()) / 2), 4 if len(samples) < 3 else 2)
        canvas = Canvas(theme, width, height + 1)
        canvas.write(column(first), height, "[" + "=" * (column(last) - column(first)), Ink.PATH)
        canvas.write(column(last), height, "]", Ink.PATH)
        canvas.put(zero, range(height + 1), ord("│"), Ink.FAINT)
        canvas.write(column(row["difference"]), height, "*", Ink.PATH)
        for at, count in piles.items():
            for level, dots in enumerate(_pile(count, height)):
                canvas.write(at, height - 1 - level, dots, Ink.CLOSED)
        yield from canvas.lines()
    axis, ends = Canvas(theme, width, 1), [number(float(f"{end:.3g}")) for end in (low, high)]
    if zero > len(ends[0]) + 1:
        axis.write(1, 0, ends[0], Ink.FAINT)
    if (start := column(high) + 1 - len(ends[1])) > zero + 1:
        axis.write(start, 0, ends[1], Ink.FAINT)
    axis.write(zero, 0, "0", Ink.FAINT)
    yield from axis.lines()


def _pile(count: int, height: int) -> str:
    """Return the characters of a stack of dots from the bottom up, with two dots to a character."""
    pile = ":" * (count // 2) + "." * (count % 2)
    return pile if len(pile) <= height else pile[: height - 1] + "^"


def bars(rows: Sequence[SummaryRow], theme: Theme, width: int) -> Iterator[Text]:
    indent, top = max(len(label(row)) for row in rows) + 1, max(row["mean"] for row in rows) or 1
    yield Text(MEASURES[rows[0]["measure"]], theme.style(Ink.FAINT))
    for row in rows:
        length = round(max(min(width, 100) - indent - 12, 5) * row["mean"] / top)
        yield Text.assemble(
            (theme.text(label(row).ljust(indent)), theme.style(Ink.TEXT)),
            (theme.text("█" * length), theme.style(Ink.CLOSED)),
            (f" {number(row['mean'])}", theme.style(Ink.TEXT)),
        )


def chart(series: Curves | Points, theme: Theme, width: int) -> Iterator[Text]:
    yield from prose(series.title, theme, width, Ink.TITLE)
    width = max(min(width, 100), 40)
    if isinstance(series, Curves):
        yield from _curves(series, theme, width)
    else:
        yield from _points(series, theme, width)


def _curves(series: Curves, theme: Theme, width: int) -> Iterator[Text]:
    """Draw our curves, and under them a table of their values and the published ones."""
    values = [y for ys in series.ours.values() for y in ys]
    low, high, xs = min(values), max(values), series.xs
    height = 1 if math.isclose(low, high, abs_tol=1e-9) else 9
    canvas = Canvas(theme, width, height + 2)
    columns = [11 + round((x - xs[0]) / (xs[-1] - xs[0] or 1) * (width - 16)) for x in xs]
    canvas.put(9, range(height), ord("│"), Ink.GRID)
    canvas.write(9, height, "└" + "─" * width, Ink.GRID)
    for row, value in (0, high), (height - 1, low):
        canvas.write(0, row, number(value).rjust(8), Ink.FAINT)
    for column, x in zip(columns, xs, strict=True):
        canvas.write(column, height + 1, f"{x:g}", Ink.FAINT)
    marks: dict[tuple[int, int], str] = {}
    table, between = [[series.x_label, *(f"{x:g}" for x in xs)]], range(columns[0], columns[-1], 2)
    for mark, (name, ys) in zip("ox+v", series.ours.items(), strict=False):
        rows = [(high - y) / (high - low or 1) * (height - 1) for y in ys]
        if len(series.ours) == 1:  # The dots of several curves cannot be told apart.
            line = np.interp(between, columns, rows).round().astype(int)
            canvas.put(np.array(between, int), line, ord("."), Ink.FAINT)
        for at in zip(columns, map(round, rows), strict=True):
            marks[at] = "*" if at in marks else mark
        table.append([f"{mark} {name}", *map(number, ys)])
        if name in series.published:
            table.append(["    published", *map(number, series.published[name])])
    for at, mark in marks.items():
        canvas.write(*at, mark, Ink.PATH)
    yield from canvas.lines()
    yield from tables.as_lines(table, theme)
    notes = ["* marks points that overlap."] * ("*" in marks.values())
    notes += [f"Published: {series.source}."] * bool(series.published)
    if notes:
        yield from prose(" ".join(notes), theme, width, Ink.FAINT)


def _points(series: Points, theme: Theme, width: int) -> Iterator[Text]:
    """Give each point a row of its own, slowest first, so that its name fits beside it."""
    points = sorted(series.points.items(), key=lambda each: -each[1][1])
    xs = [x for _, (x, _) in points]
    low, span = min(xs), max(xs) - min(xs) or 1
    canvas = Canvas(theme, width, len(points) + 1)
    canvas.put(9, range(len(points)), ord("│"), Ink.GRID)
    canvas.write(9, len(points), "└" + "─" * width, Ink.GRID)
    for row, (name, (x, time)) in enumerate(points):
        column, text = 11 + round((x - low) / span * (width - 13)), f"{name} ({x:.4f})"
        canvas.write(0, row, number(float(f"{time:.3g}")).rjust(8), Ink.FAINT)
        start = column + 2 if column + 2 + len(text) <= width else max(column - 1 - len(text), 10)
        canvas.write(start, row, text, Ink.TEXT)
        canvas.write(column, row, "o", Ink.PATH)
    yield from canvas.lines()
    key = f"Rows: milliseconds, slowest first. Across, and in brackets: {series.x_label}."
    yield from prose(key, theme, width, Ink.FAINT)


def goals_picture(run: RunRecord, theme: Theme, width: int) -> Iterator[Text]:
    """Draw the goals, with each blocked cell between the marks of its two upper corners."""
    yield from prose(f"{run['configuration']} on {printable(run['map'])}", theme, width, Ink.TITLE)
    inks = {"o": Ink.OPEN, ".": Ink.FAINT, "S": Ink.ENDPOINT, " ": Ink.TEXT, "#": Ink.TEXT}
    has_room = 2 * len(run["picture"][0]) - 1 <= width
    for goals, walls in zip(run["picture"], [*run["walls"], ""], strict=True):
        pairs = zip(goals, walls.ljust(len(goals)), strict=True)
        row = "".join(goal + wall for goal, wall in pairs).rstrip() if has_room else goals
        yield Text.assemble(*((mark, theme.style(inks[mark])) for mark in row))
    key = "S is the start. The path to a goal o is a shortest one, and to a goal . it is longer. "
    key += "A blank goal is unreachable. "
    key += (
        "# is the blocked cell below and between two goals."
        if has_room
        else "The walls need a wider terminal."
    )
    yield from prose(key, theme, width, Ink.FAINT)
