"""Draws a study's charts with text characters, so that they can be read in a terminal."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from string import ascii_lowercase
from typing import TYPE_CHECKING

from rich.text import Text

from anyangle.core.studies.study import MEASURES
from anyangle.core.support.printable import printable
from anyangle.tui.export.study_tables import difference, difference_title, label, number
from anyangle.tui.export.trace import prose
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


def scatter(
    across: Sequence[SummaryRow], up: Sequence[SummaryRow], theme: Theme, width: int
) -> Iterator[Text]:
    """Draw a scatter plot. The x axis is logarithmic, because times span orders of magnitude."""
    canvas = Canvas(theme, max(min(width, 100) - 2, 30), 17)
    xs, ys = [math.log(max(row["mean"], 1e-6)) for row in across], [row["mean"] for row in up]
    top, low, span = max(ys) or 1, min(xs), max(xs) - min(xs) or 1
    canvas.put(7, range(16), ord("│"), Ink.GRID)
    canvas.write(7, 15, "└" + "─" * canvas.width, Ink.GRID)
    canvas.write(0, 0, f"{top:6.3g}", Ink.FAINT)
    canvas.write(5, 14, "0", Ink.FAINT)
    ends = f"{math.exp(low):.3g}", f"{math.exp(low + span):.3g}"
    canvas.write(8, 16, ends[0], Ink.FAINT)
    canvas.write(canvas.width - len(ends[1]), 16, ends[1], Ink.FAINT)
    taken: set[tuple[int, int]] = set()
    for letter, x, y in zip(ascii_lowercase, xs, ys, strict=False):
        column, row = 8 + round((x - low) / span * (canvas.width - 12)), 14 - round(14 * y / top)
        while (column, row) in taken:
            column += 1
        taken.add((column, row))
        canvas.write(column, row, letter, Ink.PATH)
    axes = f"{MEASURES[up[0]['measure']]}, against {MEASURES[across[0]['measure']]} on a log scale"
    yield Text(axes, theme.style(Ink.FAINT))
    yield from canvas.lines()
    key = ", ".join(
        f"{letter}={label(row)}" for letter, row in zip(ascii_lowercase, up, strict=False)
    )
    yield from prose(key, theme, width)


def goals_picture(run: RunRecord, theme: Theme) -> Iterator[Text]:
    yield from prose(
        f"{run['configuration']} on {printable(run['map'])}: o shortest, . longer", theme
    )
    inks = {"o": Ink.OPEN, ".": Ink.FAINT, "S": Ink.ENDPOINT, " ": Ink.TEXT}
    gap = " " if len(run["picture"][0]) <= 40 else ""
    for row in run["picture"]:
        yield Text.assemble(*((mark + gap, theme.style(inks[mark])) for mark in row))
