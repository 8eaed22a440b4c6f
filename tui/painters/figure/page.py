"""The graphics primitives that a figure is made of.

Lengths are in points, y grows downward, and colours are written #rrggbb.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Places = NDArray[np.float64]
    """Rows of (x, y)."""

INK, FAINT, PAPER = "#1c1c1c", "#5f5f5f", "#ffffff"


class Pen(NamedTuple):
    """A line style. Line caps and joins are always round."""

    colour: str
    width: float
    dashes: tuple[float, ...] = ()


@dataclass(frozen=True)
class Lines:
    paths: Sequence[Places]
    pen: Pen


@dataclass(frozen=True)
class Polygons:
    outlines: Sequence[Places]
    fill: str | None
    pen: Pen | None = None


@dataclass(frozen=True)
class Circles:
    centres: Places
    radius: float
    fill: str | None
    pen: Pen | None = None


@dataclass(frozen=True)
class Cells:
    """A grid of squares, filled where the `[row, column]` mask is true."""

    left: float
    top: float
    side: float
    filled: NDArray[np.bool_]
    colour: str

    def runs(self) -> list[list[int]]:
        """Return the column, row and length of each horizontal run of filled squares."""
        rows, ends = np.nonzero(np.diff(np.pad(self.filled, ((0, 0), (1, 1))), axis=1))
        return list(np.column_stack([ends[::2], rows[::2], ends[1::2] - ends[::2]]).tolist())


@dataclass(frozen=True)
class Text:
    """One line of text, with its baseline at y."""

    x: float
    y: float
    words: str
    size: int
    anchor: Literal["start", "middle", "end"] = "start"
    colour: str = INK


Item = Lines | Polygons | Circles | Cells | Text


@dataclass(frozen=True)
class Page:
    """A complete figure. Later items cover earlier ones."""

    width: float
    height: float
    items: Sequence[Item]
    title: str = ""


def rectangle(left: float, top: float, right: float, bottom: float) -> Places:
    return np.array([(left, top), (right, top), (right, bottom), (left, bottom)], float)


def width_of(words: str, size: int) -> float:
    """Estimate the width of text, erring on the wide side because each medium has its own font."""

    def ems(letter: str) -> float:
        if letter in " .,:;'|!iljtfrI()[]·-":
            return 0.36
        if letter in "mwMW@%" or ord(letter) > 0x2000:
            return 1.0
        return 0.76 if letter.isupper() or letter in "+=×&#<>~^" else 0.62

    return size * sum(map(ems, words))


def wrapped(words: str, size: int, width: float) -> Iterator[str]:
    """Break text into lines that fit `width`, splitting any word that is wider than a line."""
    while words:
        fits = max(int((np.cumsum([width_of(c, size) for c in words]) <= width).sum()), 1)
        if fits < len(words) and (space := words.rfind(" ", 0, fits + 1)) > 0:
            fits = space
        yield words[:fits]
        words = words[fits:].lstrip()
