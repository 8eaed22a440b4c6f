"""The length and the count of expansions that a program states."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from decimal import Decimal

from anyangle.checker.parsing.patterns import N

MAX_STATEMENT = 300
CLAUSES = re.compile(r"[,;|!()]|\. | in | with | after | and | - ")
# Any other word, as in "estimated cost" or "queue length", makes it the length of something else.
_FILLER = (
    r"(?:(?:the|a|an|of|is|was|has|its|total|final|shortest|optimal|best|path|route|solution"
    r"|trajectory|found|goal|reached|travell?ed|number|nodes?|vertices|cells|states|count)\b\W*)*"
)
LENGTH = re.compile(rf"\W*{_FILLER}(length|cost|distance)\b\W*?{_FILLER}({N})(?: units)?\W*")
COUNT = re.compile(
    rf"\W*{_FILLER}(?:(?:expanded|expansions)\b\W*{_FILLER}([0-9]{{1,9}}) ?{_FILLER}"
    rf"|([0-9]{{1,9}}) {_FILLER}(?:expanded|expansions))[ .=*-]*"
)
PUNCTUATION = re.compile(r"[^\w.+-]+|[-.+]{2,}")
WHOLE_RUN = re.compile(r"\b(?:total|trajectory|travell?ed)\b")


@dataclass
class Totals:
    is_agent: bool
    """Each of an agent's searches may state its own, so only what says `total` counts."""
    lengths: set[Decimal] = field(default_factory=set)
    maybe_counts: set[Decimal] = field(default_factory=set)
    """Whole numbers called a length, which may be `len(path)`."""
    counts: set[int] = field(default_factory=set)
    says_no_path: bool = False

    def read(self, said: str) -> bool:
        """Whether the line states either."""
        if len(said) > MAX_STATEMENT:
            return False
        is_stated = False
        for piece in CLAUSES.split(said.lower().replace("_", " ")):
            clause = PUNCTUATION.sub(" ", piece).strip()
            length, count = LENGTH.fullmatch(clause), COUNT.fullmatch(clause)
            is_stated = is_stated or bool(length or count)
            if self.is_agent and not WHOLE_RUN.search(clause):
                continue
            if length and "e" not in length[2]:
                is_doubtful = length[1] == "length" and length[2].rstrip(".").isdigit()
                (self.maybe_counts if is_doubtful else self.lengths).add(Decimal(length[2]))
            if count:
                self.counts.add(int(count[1] or count[2]))
        return is_stated

    def length(self, vertices: int) -> Decimal | None:
        """None unless it states just one."""
        stated = self.lengths | (self.maybe_counts - {vertices, vertices - 1})
        return next(iter(stated)) if len(stated) == 1 and vertices else None

    def count(self) -> int | None:
        return next(iter(self.counts)) if len(self.counts) == 1 else None
