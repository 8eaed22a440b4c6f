"""Split one line of text into cells, and describe it so that rows can be told from prose."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from anyangle.maps.formats import cells
from anyangle.maps.text import NUMBER, SEPARATORS, Line

if TYPE_CHECKING:
    from numpy.typing import NDArray

ROW_LETTERS = cells.KNOWN_LETTERS | set("23456789")
COMMENT_MARKS = ("#", "%", "//")
TRAILING_COMMENT = re.compile(r"\s(?://|%|#).*")
VALUE = re.compile(rf"{NUMBER.pattern}|[-+]?(?:inf|infinity|nan)", re.IGNORECASE | re.ASCII)
LABEL = re.compile(r"[A-Za-z]+ ?[0-9]+")
SIZE = re.compile(r"[0-9]+(?:[ ,x]+[0-9]+)?")
WORD = re.compile(r"[^\W\d_]{2,}")


@dataclass
class Row:
    """A line that may be a row of a text matrix."""

    line: Line
    cells: str | NDArray[np.float64]
    """The cells: a string with one character for each, or an array of parsed numbers."""
    token_count: int = 1
    """The number of tokens that the separators split the line into."""

    @classmethod
    def of(cls, line: Line) -> Row:
        """Split a line into cells, dropping a trailing comment."""
        tokens = line.text.replace("∞", "inf").translate(SEPARATORS).split()
        joined = "".join(tokens)
        if len(joined) > len(tokens) and not (len(tokens) == 1 and joined.isdigit()):
            if all(map(VALUE.fullmatch, set(tokens))):
                return cls(line, np.array(tokens, float), len(tokens))
            if comment := TRAILING_COMMENT.search(line.text):
                uncommented = cls.of(replace(line, text=line.text[: comment.start()]))
                has_unknown = set(comment[0].translate(SEPARATORS)) - ROW_LETTERS
                if _has_words(comment[0]) or (has_unknown and uncommented.is_numeric):
                    return uncommented
        return cls(line, joined, len(tokens))

    @property
    def has_separators(self) -> bool:
        return self.token_count > 1

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.cells), self.token_count

    @property
    def has_comment_mark(self) -> bool:
        return self.line.text.startswith(COMMENT_MARKS)

    @cached_property
    def is_numeric(self) -> bool:
        return not isinstance(self.cells, str) or (self.cells.isascii() and self.cells.isdigit())

    @cached_property
    def letters(self) -> frozenset[str]:
        return frozenset(self.cells if isinstance(self.cells, str) else "")

    @property
    def unknown_letters(self) -> frozenset[str]:
        """Return the characters that have no known meaning as cells."""
        return self.letters - ROW_LETTERS

    @cached_property
    def has_words(self) -> bool:
        return bool(self.unknown_letters) and _has_words(self.line.text)

    @property
    def is_prose(self) -> bool:
        """Return whether the line looks like a phrase or a label such as `Maze 1`."""
        unknown_letters = self.unknown_letters
        is_phrase = re.search(r"\w\w \w", self.line.text) if unknown_letters else None
        return len(unknown_letters) > 1 or bool(
            is_phrase or (unknown_letters and LABEL.fullmatch(self.line.text))
        )

    @cached_property
    def is_text(self) -> bool:
        return self.has_words or self.is_prose

    def numbers(self) -> NDArray[np.float64] | NDArray[np.uint8]:
        if isinstance(self.cells, str):
            return np.frombuffer(self.cells.encode(), np.uint8) - np.uint8(ord("0"))
        return self.cells


def _has_words(text: str) -> bool:
    """Return whether the text has a word. Runs of cells such as `SE` or `www` are not words."""
    return any(
        not ROW_LETTERS.issuperset(word) and len(set(word)) > (1 if word.islower() else 2)
        for word in WORD.findall(text)
    )
