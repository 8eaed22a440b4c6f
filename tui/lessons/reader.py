"""Turns a lesson file into a `Lesson` by playing it once, in a session of its own.

Every placeholder, answer and check is evaluated on that session's search, so a mistake in any step
is reported before the lesson starts.
"""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from anyangle.core.errors import InputError
from anyangle.core.options import Options
from anyangle.tui.lessons import bundled
from anyangle.tui.lessons.document import Entry, read_document
from anyangle.tui.lessons.expressions import Evaluator
from anyangle.tui.lessons.lesson import KeyTask, Lesson, LessonStep, Question
from anyangle.tui.lessons.settings import read_map, read_options
from anyangle.tui.lessons.state import LESSON_KEYS, State, last_step
from anyangle.tui.session.session import Session

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.tui.lessons.lesson import Answer

QUESTION_KEYS = ("answer", "choices", "right", "hint", "wrong")
STEP_KEYS = (
    *("map", "search", "go", "remember", "check", "say", "point", "mark", "line"),
    *("press", "times", "ask", *QUESTION_KEYS),
)
MAX_LESSON_STEPS = 100


class Listing(NamedTuple):
    number: int
    title: str
    summary: str


def listing(number: int) -> Listing:
    fields = read_document(bundled.FILES[number - 1])
    return Listing(number, fields["title"].text(), fields["summary"].text())


def list_lessons() -> list[Listing]:
    return [listing(number) for number in range(1, len(bundled.FILES) + 1)]


def bundled_lesson(number: int) -> Lesson:
    if not 1 <= number <= len(bundled.FILES):
        raise InputError(f"there is no lesson {number}: choose from 1 to {len(bundled.FILES)}")
    return replace(read_lesson(bundled.FILES[number - 1]), number=number)


def read_lesson(path: Path) -> Lesson:
    fields = read_document(path)
    entries = fields["steps"].items("a step")
    if not 1 <= len(entries) <= MAX_LESSON_STEPS:
        raise fields["steps"].error(f"a lesson needs from 1 to {MAX_LESSON_STEPS} steps")
    reader = StepReader(_open(entries[0].fields(STEP_KEYS, ("map", "say"))))
    steps = [reader.read(entry, is_first=not at) for at, entry in enumerate(entries)]
    return Lesson(fields["title"].text(), steps, reader.text(fields.get("recap")))


def _open(fields: dict[str, Entry], previous: Session | None = None) -> Session:
    """Return a session at the beginning of the search that a step sets."""
    problem = previous.problem if previous and "map" not in fields else read_map(fields["map"])
    options = read_options(fields["search"]) if "search" in fields else Options()
    with (fields.get("search") or fields["map"]).located():
        session = Session([lambda: problem], options)
        if session.configuration.fit_to(problem) != session.configuration:
            raise InputError("these options do not all apply to this map")
        last_step(session)
    return session


class StepReader:
    def __init__(self, session: Session) -> None:
        self.values = Evaluator(session)

    def read(self, entry: Entry, is_first: bool) -> LessonStep:
        fields, values = entry.fields(STEP_KEYS, ("say",)), self.values
        for name, needs in {"times": "press", **dict.fromkeys(QUESTION_KEYS, "ask")}.items():
            if name in fields and needs not in fields:
                raise fields[name].error(f"{name} belongs in a step that has {needs}")
        if "press" in fields and "ask" in fields:
            raise fields["ask"].error("a step may have press or ask, but not both")
        if not is_first and ("map" in fields or "search" in fields):
            values.session = _open(fields, values.session)
        if go := fields.get("go"):
            self._go(go)
        for key, value in fields["remember"].pairs() if "remember" in fields else ():
            with value.blamed() as expression:
                values.remember(key.text(), values.value(expression))
        for check in fields["check"].items() if "check" in fields else ():
            with check.blamed() as expression:
                values.check(expression)
        state, text = State.of(values.session), self.text(fields["say"])
        point, marks, line = (self._vertices(fields.get(n)) for n in ("point", "mark", "line"))
        task: KeyTask | Question | None = None
        if "press" in fields:
            task = self._key_task(fields, state)
        elif "ask" in fields:
            task = self._question(entry.fields(STEP_KEYS, ("answer",)))
        return LessonStep(state, text, task, point[0] if point else None, marks, line)

    def text(self, entry: Entry | None) -> str:
        if entry is None:
            return ""
        with entry.blamed() as text:
            return self.values.fill(text)

    def _go(self, entry: Entry) -> None:
        session = self.values.session
        named = {"start": 0, "end": last_step(session)}
        text = entry.text()
        if text not in named and not text.isdecimal():
            raise entry.error("go must be start, end or the number of a step")
        session.stepper.seek(named[text] if text in named else entry.integer(0, named["end"]))

    def _vertices(self, entry: Entry | None) -> list[Point]:
        points = []
        for each in entry.items() if entry else ():
            with each.blamed() as expression:
                points.append(self.values.vertex(expression))
        return points

    def _key_task(self, fields: dict[str, Entry], state: State) -> KeyTask:
        session, key = self.values.session, fields["press"].choice(LESSON_KEYS)
        times = fields["times"].integer(1, 20) if "times" in fields else 1
        if times > 1 and key not in "nN.>":
            raise fields["times"].error("only n, N, . and > can be pressed several times")
        with fields["press"].located():
            for _ in range(times):
                LESSON_KEYS[key].effect(session)
                if state.is_shown(session):
                    raise InputError(f"the key {key} would change nothing here")
                state = State.of(session)
        return KeyTask(key, times, state)

    def _question(self, fields: dict[str, Entry]) -> Question:
        choices = list(map(self.text, fields["choices"].items())) if "choices" in fields else []

        def answers_of(entry: Entry) -> list[Answer]:
            if choices:
                return [entry.integer(1, len(choices))]
            with entry.blamed() as expression:
                value = self.values.value(expression)
            if isinstance(value, int | float) and value < 0:
                raise entry.error("an answer cannot be negative")
            return [*value] if isinstance(value, list) else [value]

        answers, mistakes = answers_of(fields["answer"]), []
        for key, reply in fields["wrong"].pairs() if "wrong" in fields else ():
            for answer in answers_of(key):
                if isinstance(answer, tuple) != isinstance(answers[0], tuple):
                    raise key.error("a wrong answer must be of the same kind as the right one")
                mistakes.append((answer, self.text(reply)))
        text, right, hint = (self.text(fields.get(name)) for name in ("ask", "right", "hint"))
        return Question(text, answers, choices, right, hint, mistakes)
