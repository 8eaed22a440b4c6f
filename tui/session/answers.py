"""Typing and reading the answers that lessons and the quiz ask for."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from typing import TYPE_CHECKING

from anyangle.core.errors import InputError
from anyangle.core.labels import parse_point

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.solving.query import Query

MAX_LENGTH = 24
NUMBER = re.compile(r"\d+[.,]?\d*|[.,]\d+")
TOLERANCE = 0.01 + 1e-9
"""Adding two values that the screen rounds to two decimals can be wrong by this much."""


@dataclass
class AnswerField:
    """The text typed so far."""

    text: str = ""

    def press(self, key: str, character: str | None, starts_with: str) -> bool:
        """Edit the text, and return whether the key was used.

        While the field is empty, it takes only the characters in `starts_with`, so that other keys
        keep their commands. After that it takes every character, and Esc clears it.
        """
        if character and (self.text or character in starts_with):
            self.text = (self.text + character)[:MAX_LENGTH]
        elif key == "backspace":
            self.text = self.text[:-1]
        elif key in ("escape", "ctrl+u") and self.text:
            self.text = ""
        else:
            return False
        return True

    def take(self) -> str:
        """Return the text and clear the field."""
        text, self.text = self.text.strip(), ""
        return text


NUMBER_STARTS = "0123456789."


def vertex_starts(query: Query) -> str:
    """Return the characters that can begin a vertex: a digit, a bracket or a row's letter."""
    world, letters = query.problem.world, ""
    if world.has_labels:
        rows = round(query.space.nearest((world.origin, 10**6))[1]) - world.origin + 1
        letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"[:rows]
    return "0123456789(" + letters + letters.lower()


def parse_number(text: str) -> float:
    """Read a number, with a decimal point or a decimal comma."""
    if not NUMBER.fullmatch(text.strip()):
        raise InputError(f"{text!r} is not a number: write it like 2.41")
    return float(text.replace(",", "."))


def is_close(answer: float, value: float) -> bool:
    """Return whether an answer gives the value to two decimals."""
    return math.isclose(answer, value, rel_tol=0, abs_tol=TOLERANCE)


def parse_vertex(text: str, query: Query) -> Point:
    """Read a label or coordinates, and raise InputError unless they name a vertex of the map."""
    return query.space.point(query.space.vertex(parse_point(text, query.problem.world)))
