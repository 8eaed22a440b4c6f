"""`Canvas`, a character buffer for the visible part of a larger picture."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from rich.segment import Segment
from rich.text import Text

from anyangle.tui.painters.theme import ASCII, Ink, Theme, as_ascii

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

SPACE = ord(" ")


class Span(NamedTuple):
    text: str
    ink: int = Ink.TEXT
    ground: int | None = None


Line = list[Span]


def length(line: Line) -> int:
    return sum(len(span.text) for span in line)


def codes(glyphs: str) -> NDArray[np.uint32]:
    return np.array([ord(glyph) for glyph in glyphs], np.uint32)


class Canvas:
    """Arrays of glyphs, foreground inks and background inks. Drawing outside them does nothing.

    The arrays are indexed from the window's corner, while `put` and `write` take picture
    coordinates.
    """

    def __init__(self, theme: Theme, width: int, height: int, left: int = 0, top: int = 0) -> None:
        self.theme = theme
        self.width, self.height, self.left, self.top = width, height, left, top
        self.glyph = np.full((height, width), SPACE, np.uint32)
        self.ink = np.full((height, width), Ink.TEXT, np.uint8)
        self.ground = np.full((height, width), Ink.PAPER, np.uint8)
        self.notes: set[object] = set()
        """The marks and the (role, sample) line styles that were drawn, for the legend."""
        self.has_value_labels = False
        self.columns = np.arange(left, left + width)
        self.rows = np.arange(top, top + height)

    def put(
        self,
        column: ArrayLike,
        row: ArrayLike,
        glyph: ArrayLike | None = None,
        ink: ArrayLike | None = None,
        ground: ArrayLike | None = None,
    ) -> None:
        """Set single characters. Any argument may be an array."""
        x, y = np.broadcast_arrays(np.asarray(column) - self.left, np.asarray(row) - self.top)
        inside = (x >= 0) & (x < self.width) & (y >= 0) & (y < self.height)
        at = y[inside], x[inside]
        for layer, value in (self.glyph, glyph), (self.ink, ink), (self.ground, ground):
            if value is not None:
                layer[at] = (
                    np.broadcast_to(value, inside.shape)[inside] if np.ndim(value) else value
                )

    def write(self, column: int, row: int, text: str, ink: int, ground: int | None = None) -> None:
        x, y = column - self.left, row - self.top
        first, last = max(x, 0), min(x + len(text), self.width)
        if 0 <= y < self.height and first < last:
            self.glyph[y, first:last] = [ord(glyph) for glyph in text[first - x : last - x]]
            self.ink[y, first:last] = ink
            if ground is not None:
                self.ground[y, first:last] = ground

    def write_line(self, column: int, row: int, line: Line) -> None:
        for span in line:
            self.write(column, row, *span)
            column += len(span.text)

    def fill(self, where: NDArray[np.bool_], glyph: Any, ink: Any, ground: Any = None) -> None:
        """Set every character of the window at which `where` holds."""
        for layer, value in (self.glyph, glyph), (self.ink, ink), (self.ground, ground):
            if value is not None:
                np.copyto(layer, value, where=where, casting="unsafe")

    def paste(self, other: Canvas, column: int, row: int) -> None:
        """Copy another canvas to an offset from this window's corner, clipping it to fit."""
        area = np.s_[row : row + other.height, column : column + other.width]
        part = tuple(map(slice, self.glyph[area].shape))
        self.glyph[area], self.ink[area] = other.glyph[part], other.ink[part]
        self.ground[area] = other.ground[part]

    def inks_shown(self) -> set[int]:
        inks = np.concatenate([self.ink[self.glyph != SPACE], self.ground.ravel()])
        return set(np.flatnonzero(np.bincount(inks)).tolist())

    def _runs(self, y: int) -> list[tuple[str, int, int]]:
        text = self.glyph[y].astype("<u4").tobytes().decode("utf-32-le")
        if self.theme.ascii:
            text = as_ascii(text.translate(ASCII))
        ink, ground = self.ink[y], self.ground[y]
        # A space shows no ink, so it joins the run before it: fewer bytes are sent.
        inked = np.where(self.glyph[y] != SPACE, np.arange(self.width), 0)
        ink = ink[np.maximum.accumulate(inked)]
        breaks = np.flatnonzero((ink[1:] != ink[:-1]) | (ground[1:] != ground[:-1])) + 1
        inks, grounds = ink.tolist(), ground.tolist()
        edges = [0, *breaks.tolist(), self.width]
        return [(text[a:b], inks[a], grounds[a]) for a, b in pairwise(edges) if a < b]

    def segments(self, y: int) -> list[Segment]:
        return [Segment(text, self.theme.style(ink, ground)) for text, ink, ground in self._runs(y)]

    def lines(self) -> list[Text]:
        return [
            Text.assemble(*((text, style or "") for text, style, _ in self.segments(y)))
            for y in range(self.height)
        ]

    def changes(self, old: Canvas) -> list[tuple[int, int, int]]:
        """Return (row, first column, end column) for each row that differs from `old`."""
        differs = (self.glyph != old.glyph) | (self.ground != old.ground)
        differs |= (self.ink != old.ink) & (self.glyph != SPACE)
        rows = np.flatnonzero(differs.any(axis=1))
        firsts, ends = differs[rows].argmax(axis=1), self.width - differs[rows, ::-1].argmax(axis=1)
        return list(zip(rows.tolist(), firsts.tolist(), ends.tolist(), strict=True))


def canvas_from_lines(lines: list[Line], theme: Theme) -> Canvas:
    canvas = Canvas(theme, max(map(length, lines), default=0), len(lines))
    for row, line in enumerate(lines):
        canvas.write_line(0, row, line)
    return canvas
