"""`Lesson`, a lesson that is ready to show, with every placeholder filled in."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from anyangle.core.labels import name_of

if TYPE_CHECKING:
    from anyangle.core.problem import Point, World
    from anyangle.tui.lessons.state import State

    Answer = float | Point


@dataclass(frozen=True)
class KeyTask:
    """A step that ends when the user's keys have brought the screen to `target`."""

    key: str
    times: int
    target: State


@dataclass(frozen=True)
class Question:
    """A step that ends with a number, a vertex, or the number of one of `choices`."""

    text: str
    answers: Sequence[Answer]
    """Every correct answer. There are several if vertices are tied."""
    choices: Sequence[str]
    right: str
    hint: str
    mistakes: Sequence[tuple[Answer, str]]
    """The wrong answers that the author expects, each with its reply."""

    @property
    def wants_vertex(self) -> bool:
        return isinstance(self.answers[0], tuple)

    @property
    def prompt(self) -> str:
        choices = ", ".join(f"{at} for {each}" for at, each in enumerate(self.choices, 1))
        return f"{self.text}\nType {choices}:" if choices else self.text

    def describe(self, answer: Answer, world: World) -> str:
        if isinstance(answer, tuple):
            return name_of(answer, world)
        if self.choices:
            return f'"{self.choices[int(answer) - 1]}"'
        return f"{round(answer, 2):.12g}"

    def solution(self, world: World) -> str:
        """Return the correct answer in words, or the first few if there are many."""
        return " or ".join(self.describe(each, world) for each in self.answers[:3])


@dataclass(frozen=True)
class LessonStep:
    state: State
    """What the screen must show for the text to be true."""
    text: str
    task: KeyTask | Question | None
    point: Point | None
    marks: Sequence[Point]
    line: Sequence[Point]


@dataclass(frozen=True)
class Lesson:
    title: str
    steps: Sequence[LessonStep]
    recap: str
    number: int | None = None
    """The lesson's place among the bundled ones, counted from 1."""
