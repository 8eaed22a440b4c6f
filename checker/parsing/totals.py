"""Collect the path length and the expansion count that a program states in its summary."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from decimal import Decimal

from anyangle.checker.parsing.patterns import NUMBER_PATTERN

MAX_STATEMENT = 300
"""A line with more characters than this is not a summary, and is not searched for totals."""
CLAUSES = re.compile(r"[,;|!()]|\. | in | with | after | and | - ")
# Only these words may surround a total. "Estimated cost" and "queue length" are not about the path.
_FILLER = (
    r"(?:(?:the|a|an|of|is|was|has|its|total|final|shortest|optimal|best|path|route|solution"
    r"|trajectory|found|goal|reached|travell?ed|number|nodes?|vertices|cells|states|count)\b\W*)*"
)
LENGTH = re.compile(
    rf"\W*{_FILLER}(length|cost|distance)\b\W*?{_FILLER}({NUMBER_PATTERN})(?: units)?\W*"
)
COUNT = re.compile(
    rf"\W*{_FILLER}(?:(?:expanded|expansions)\b\W*{_FILLER}([0-9]{{1,9}}) ?{_FILLER}"
    rf"|([0-9]{{1,9}}) {_FILLER}(?:expanded|expansions))[ .=*-]*"
)
PUNCTUATION = re.compile(r"[^\w.+-]+|[-.+]{2,}")
WHOLE_RUN = re.compile(r"\b(?:total|trajectory|travell?ed)\b")


@dataclass
class StatedTotals:
    """The distinct totals found so far. A total is used only if it has a single value."""

    is_agent: bool
    """An agent may state totals for each search, so only totals for the whole run are collected."""
    lengths: set[Decimal] = field(default_factory=set)
    ambiguous_lengths: set[Decimal] = field(default_factory=set)
    """Whole numbers that are called a length, but may count the vertices or moves of the path."""
    counts: set[int] = field(default_factory=set)
    says_no_path: bool = False

    def read(self, text: str) -> bool:
        """Record the totals on a line, and return whether it states any."""
        if len(text) > MAX_STATEMENT:
            return False
        is_stated = False
        for piece in CLAUSES.split(text.lower().replace("_", " ")):
            clause = PUNCTUATION.sub(" ", piece).strip()
            length, count = LENGTH.fullmatch(clause), COUNT.fullmatch(clause)
            is_stated = is_stated or bool(length or count)
            if self.is_agent and not WHOLE_RUN.search(clause):
                continue
            if length and "e" not in length[2]:
                is_doubtful = length[1] == "length" and length[2].rstrip(".").isdigit()
                (self.ambiguous_lengths if is_doubtful else self.lengths).add(Decimal(length[2]))
            if count:
                self.counts.add(int(count[1] or count[2]))
        return is_stated

    def length(self, vertex_count: int) -> Decimal | None:
        """Return the stated length of the path, or None unless exactly one was stated."""
        stated = self.lengths | (self.ambiguous_lengths - {vertex_count, vertex_count - 1})
        return next(iter(stated)) if len(stated) == 1 and vertex_count else None

    def count(self) -> int | None:
        """Return the stated number of expansions, or None unless exactly one was stated."""
        return next(iter(self.counts)) if len(self.counts) == 1 else None
