"""A question with its acceptable answers, and the score of a quiz."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import TYPE_CHECKING

from anyangle.core.labels import counted
from anyangle.core.support.tolerances import SLACK

if TYPE_CHECKING:
    from anyangle.core.problem import Point

HALF_A_HUNDREDTH = 0.005 + SLACK


class Kind(Enum):
    """What a question asks for. The value names it in the score."""

    NEXT = "next vertex"
    G = "g"
    PARENT = "parent"


class DecidingRule(Enum):
    """The rule that decides a successor's g and parent. The value names it in the score."""

    NEW = "of a new successor"
    IMPROVED = "when the route is shorter"
    KEPT = "when the route is no shorter"
    IN_SIGHT = "with line of sight"
    HIDDEN = "without line of sight"
    ASSUMED = "with assumed line of sight"
    CONFIRMED = "after a check that passes"
    REPAIRED = "after a check that fails"


@dataclass(frozen=True, kw_only=True)
class QuizQuestion:
    kind: Kind
    prompt: str
    explanation: str
    """How the answer follows from the search's values."""
    case: DecidingRule | None = None
    vertices: Sequence[Point] = ()
    """Every vertex that is a right answer. The run itself takes the first."""
    numbers: Sequence[float] = ()
    """The exact g, followed by what it comes to when it is worked out from rounded values."""
    subject: Point | None = None
    """The vertex whose g or parent is asked for."""
    sight_from: Point | None = None
    """The other end of the line of sight that the user must judge."""
    givens: str
    """The values from which the answer can be worked out."""

    @property
    def topic(self) -> str:
        return f"{self.kind.value} {self.case.value}" if self.case else self.kind.value

    def accepts(self, answer: Point | float) -> bool:
        """Return whether an answer is right. A number may be rounded or cut to two decimals."""
        if isinstance(answer, tuple):
            return answer in self.vertices
        cut = math.floor(self.numbers[0] * 100 + SLACK) / 100
        return answer == cut or any(abs(answer - g) <= HALF_A_HUNDREDTH for g in self.numbers)


@dataclass
class QuizScore:
    right: int = 0
    skipped: int = 0
    missed: Counter[str] = field(default_factory=Counter)
    """The number of wrong answers on each topic."""

    @property
    def answered(self) -> int:
        return self.right + self.missed.total()

    def add(self, question: QuizQuestion, is_right: bool) -> None:
        if is_right:
            self.right += 1
        else:
            self.missed[question.topic] += 1

    def summary(self) -> str:
        said = f"{self.right} of {counted(self.answered, 'answer')} right"
        if not self.answered:
            said = "no questions answered"
        said = f"Score: {said}{f', {self.skipped} skipped' if self.skipped else ''}."
        missed = "; ".join(f"{topic} ({count})" for topic, count in self.missed.most_common())
        return f"{said} Missed: {missed}." if missed else said
